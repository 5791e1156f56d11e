"""The results that pass between subjects: emissions, and a modeled source."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from calc.sheet import NoteKind, Output, Sheet

ESTIMATE_CAUTION = NoteKind.provisional(
    "estimate-caution", "A point that could undo a pass came with the emissions."
)
MODEL_CAUTION = NoteKind.provisional(
    "model-caution", "A point that could undo a pass came with a dispersion model's result."
)

PUBLISHED_FACTOR, OUTLYING_FACTOR, ASSUMED_SHARE = "factor", "outlying-factor", "assumed-share"
BASES = {
    PUBLISHED_FACTOR: "A published factor",
    OUTLYING_FACTOR: "A published factor that looks far too high",
    ASSUMED_SHARE: "Our default share of hexavalent chromium",
}
"""What an estimate may rest on, where that changes how a result is read."""


class Emitted(NamedTuple):
    """One pollutant from one source."""

    origin_row: str
    """The path of the row of answers that it was worked out from, if there is one."""
    source: str
    pollutant: str
    rate: float
    controlled_rate: float | None = None
    hours_per_day: float | None = None
    hours_per_year: float | None = None
    """With these, the rates are the highest hour's."""
    is_after_control_only: bool = False
    """`rate` already allows for some control, and the rate without any is not known."""
    basis: str | None = None
    """A key of `BASES`."""


class Emissions(NamedTuple):
    worksheet: str
    """Where they were worked out, in words."""
    unit: str
    rows: Sequence[Emitted]
    is_average: bool = False
    """Each rate is a year's average after control. Otherwise it is steady, and before control."""


class SourceResult(NamedTuple):
    """What a dispersion model found for one source. Concentrations are µg/m³ for each g/s."""

    name: str
    source_type: str
    unit_concentration: float
    factors: Mapping[str, float]
    """Its persistence factors, by input name."""
    usual_factors: frozenset[str]
    """Those of them that are only SCREEN3's defaults, which an agency may replace with its own."""
    in_scope: bool
    profile: Sequence[tuple[float, float]]
    summary: str


EMISSIONS = Output[Emissions]("emissions", caution=ESTIMATE_CAUTION, is_part_of_a_site=True)
MODELED_SOURCE = Output[SourceResult](
    "a modeled source", caution=MODEL_CAUTION, is_part_of_a_site=True
)


def give_emissions(sheet: Sheet, emissions: Emissions, gaps: Iterable[str] = ()) -> None:
    """Give the emissions, with what they leave out and the sheet's cautions so far."""
    sheet.give(EMISSIONS, emissions, [*gaps, *sheet.cautions()])
