"""Each pollutant's concentration at the most exposed spot, and the risk and hazard from it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import fsum
from typing import NamedTuple

from calc.chemicals.health.figures import KINDS, health_figure
from calc.chemicals.health.library import Substance
from calc.modeling.emissions import key_of
from calc.modeling.sources import (
    HOURS_IN_A_YEAR,
    PER_GRAM_A_SECOND,
    TO_GRAMS_A_SECOND,
    ModeledSource,
)
from calc.modeling.yearly_emissions import YearlyEmission
from calc.risk.support.inputs import AIR, OwnValues, Site
from calc.sheet import Sheet, Stated, Traced, figures_beside, larger, show, smaller, total
from calc.sheet.display import counted
from calc.sheet.problems import Unanswered

PEAK_MULTIPLIER = figures_beside("calc.risk.screening")["peak_multiplier"]
_AGES = figures_beside("calc.chemicals.health.early_life")
_MOST_ROWS_WRITTEN_OUT = 100  # beyond that, the kit keeps no record of each row's answers


class Dilution(NamedTuple):
    """The concentration that a source causes for each pound that it emits."""

    source: ModeledSource
    annual: Traced
    """µg/m³ for each lb/yr, where people live."""
    one_hour: Traced
    """µg/m³ for each lb/h, at the worst spot."""
    annual_at_worst: Traced
    """µg/m³ for each lb/yr, at the worst spot."""


class Contribution(NamedTuple):
    """What one row of emissions adds to its pollutant's concentrations, in µg/m³."""

    row: YearlyEmission
    source: ModeledSource
    annual: float
    one_hour: float
    annual_at_worst: float


class Exposure(NamedTuple):
    """One pollutant, from all sources. A result is None where there is no value to judge it by."""

    substance: Substance
    contributions: Sequence[Contribution]
    """Empty until all its rows are complete."""
    annual: Traced
    one_hour: Traced
    values: Mapping[str, Traced]
    """The health values used, by the names in `KINDS`."""
    own_kinds: Sequence[str]
    """Which of them are the user's."""
    cancer_risk: Traced | None
    hazard_quotient: Traced | None
    acute_quotient: Traced | None
    share_of_a_life: Traced | None
    """What the cancer risk is scaled by, if the sources run for only some years."""

    @property
    def has_emergency_level(self) -> bool:
        """Whether its acute quotient rests on a level that was set for emergencies."""
        benchmark = self.substance.acute_benchmark
        is_published = "acute_benchmark" not in self.own_kinds
        return benchmark is not None and benchmark.is_emergency_level and is_published

    def affects(self, organ: str) -> bool:
        """A pollutant with no organ listed counts toward every organ."""
        organs = self.substance.organs
        return self.hazard_quotient is not None and (not organs or organ in organs)


_Emitted = tuple[YearlyEmission, Dilution]


def exposures(sheet: Sheet, site: Site) -> list[Exposure]:
    """Write the lines for each source and then for each pollutant."""
    sources = site.matched.sources.items()
    dilutions = {name: _dilution(sheet, it, site.nearest_home) for name, it in sources}
    share = None if site.years is None else _share_of_a_life(sheet, site.years)
    by_pollutant: dict[str, list[_Emitted]] = {}
    for row in site.emissions:
        dilution = dilutions.get(row.source.casefold())
        if dilution is None:
            raise Unanswered  # the first row that names this source has the error
        by_pollutant.setdefault(key_of(row.pollutant), []).append((row, dilution))
    in_full = len(site.emissions) <= _MOST_ROWS_WRITTEN_OUT
    return [
        _exposure(sheet, emitted, site.own_values.get(key), share, in_full=in_full)
        for key, emitted in by_pollutant.items()
    ]


def _highest_hour(row: YearlyEmission) -> Traced:
    """The rate in lb/h: as entered, or else the higher of two estimates."""
    if row.hourly is not None:
        return row.hourly
    usual = PEAK_MULTIPLIER * row.annual / HOURS_IN_A_YEAR
    return usual if row.hours_per_year is None else larger(usual, row.annual / row.hours_per_year)


def _contribution(row: YearlyEmission, dilution: Dilution) -> Contribution:
    """The same arithmetic on plain floats, which a table of thousands of rows needs."""
    annual, hourly, hours = row.annual.value, row.hourly, row.hours_per_year
    if hourly is None:
        usual = PEAK_MULTIPLIER.value * annual / HOURS_IN_A_YEAR.value
        highest = usual if hours is None else max(usual, annual / hours.value)
    else:
        highest = hourly.value
    return Contribution(
        row,
        dilution.source,
        annual * dilution.annual.value,
        highest * dilution.one_hour.value,
        annual * dilution.annual_at_worst.value,
    )


def _share_of_a_life(sheet: Sheet, years: Traced) -> Traced:
    """The share of a lifetime's risk that some years give, if they start at birth."""
    sheet.part("A project of some years", "EPA's weights for childhood, used for every carcinogen")
    infancy, childhood = _AGES["infancy"], _AGES["childhood"]
    weighted = (
        _AGES["infancy_weight"] * smaller(years, infancy)
        + _AGES["childhood_weight"] * larger(0, smaller(years, childhood) - infancy)
        + larger(0, years - childhood)
    )
    share = smaller(1, weighted / _AGES["lifetime"])
    return sheet.line("Y", "Share of a lifetime's cancer risk", share, "")


def _dilution(sheet: Sheet, source: ModeledSource, home: Traced | None) -> Dilution:
    sheet.part(f"Source {source.row_title}", "The dispersion model's result, for each pound")
    with sheet.about(source.row_title):
        per_rate = TO_GRAMS_A_SECOND * source.unit_concentration
        one_hour = sheet.line(
            "D1", "1-hour concentration for each lb/h", per_rate, "ug/m3 per lb/h"
        )
        at_worst = per_pound = one_hour * source.factor("annual_factor") / HOURS_IN_A_YEAR
        if home is not None and source.profile is not None:
            highest = source.profile.reaching(source.unit_concentration.value).highest_from(
                home.value
            )
            found = Stated(highest, PER_GRAM_A_SECOND, "From the concentration by distance")
            at_home = sheet.line("Uh", f"Highest at or beyond {show(home)}", found)
            per_pound = (
                TO_GRAMS_A_SECOND * at_home * source.factor("annual_factor") / HOURS_IN_A_YEAR
            )
        annual = sheet.line(
            "Da", "Annual concentration for each lb/yr", per_pound, "ug/m3 per lb/yr"
        )
    return Dilution(source, annual, one_hour, at_worst)


def _exposure(
    sheet: Sheet,
    emitted: list[_Emitted],
    own: OwnValues | None,
    share: Traced | None,
    *,
    in_full: bool,
) -> Exposure:
    substance = emitted[0][0].substance
    contributions: list[Contribution] = []
    with suppress(Unanswered):
        contributions = [_contribution(row, dilution) for row, dilution in emitted]
    if in_full or not contributions:
        annual = total(row.annual * dilution.annual for row, dilution in emitted)
        one_hour = total(_highest_hour(row) * dilution.one_hour for row, dilution in emitted)
    else:
        rows = f"Sum over {counted(len(emitted), 'row')} of"
        annual = Stated(fsum(it.annual for it in contributions), AIR, f"{rows} emissions × Da")
        one_hour = Stated(
            fsum(it.one_hour for it in contributions), AIR, f"{rows} highest hour × D1"
        )

    sheet.part(substance.name, "Every source at its own maximum, as if all fell on one spot")
    with sheet.about(substance.name):
        annual = sheet.line("Ca", "Annual concentration", annual, AIR)
        one_hour = sheet.line("C1", "1-hour concentration", one_hour, AIR)
        own_values = _own_values(sheet, own) if own else {}
        values = {
            kind: figure for kind in KINDS if (figure := health_figure(substance, kind)) is not None
        }
        used: dict[str, Traced] = {**values, **own_values}
        risk = hazard = acute = None
        if "unit_risk" in used:
            lifetime = annual * used["unit_risk"]
            risk = sheet.line(
                "R", "Cancer risk", lifetime if share is None else lifetime * share, ""
            )
        if "reference_value" in used:
            hazard = sheet.line("HQ", "Hazard quotient", annual / used["reference_value"], "")
        if "acute_benchmark" in used:
            acute = sheet.line("AQ", "Acute quotient", one_hour / used["acute_benchmark"], "")
    return Exposure(
        substance,
        contributions,
        annual,
        one_hour,
        used,
        list(own_values),
        risk,
        hazard,
        acute,
        share,
    )


def _own_values(sheet: Sheet, own: OwnValues) -> dict[str, Traced]:
    return {
        kind: sheet.line(symbol, f"{own.fields[kind].label}, your own", own.answer_to(kind))
        for kind, (_, symbol, _) in KINDS.items()
        if own.answer_to(kind) is not None
    }
