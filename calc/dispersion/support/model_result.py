"""What either model found, in the one form in which results are drawn and passed on."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calc.sheet import NoteKind, Result, Traced, show

AERMOD, SCREEN3 = "AERMOD", "SCREEN3"
CONCENTRATION = "ug/m3"
PER_GRAM_A_SECOND = "ug/m3 per g/s"
PLUME = "The plume"
KEY_RESULTS = {
    "one_hour": Result("Highest 1-hour", CONCENTRATION),
    "unit_concentration": Result("For each g/s", PER_GRAM_A_SECOND),
    "annual": Result("Annual", CONCENTRATION),
    "maximum_distance": Result("Distance to the highest", "m"),
}

Point = tuple[float, float]
"""A distance in m, and the 1-hour concentration there in µg/m³ for each g/s."""


class Caution(NamedTuple):
    """A way in which a result could be too low. It goes wherever the result goes."""

    kind: NoteKind
    text: str


class ModelResult(NamedTuple):
    model: str
    unit_concentration: float
    """The highest 1-hour value at the receptors, in µg/m³ for each g/s."""
    governed_by: str
    """`PLUME`, or what else gives that value."""
    plume_maximum: Point
    curve: Sequence[Point]
    """The plume alone. It takes in the nearest receptor and the maximum, and may start nearer."""
    profile: Sequence[Point]
    """From the nearest receptor outward, with all that counts toward the highest value."""
    no_result_within: float
    """Nearer than this the model gives nothing in some weather, whatever is in the air."""
    factors: Mapping[str, Traced]
    """Its persistence factors, by input name."""
    cautions: Sequence[Caution]


def meters(distance: float) -> str:
    """A distance as a sentence shows it."""
    return show(Traced(distance, "m"))


def micrograms(concentration: float) -> str:
    """A concentration as a sentence shows it."""
    return show(Traced(concentration, CONCENTRATION))
