"""The site's totals, each held to the threshold of a major source."""

from collections.abc import Callable, Mapping, Sequence
from math import fsum
from typing import NamedTuple

from calc.equipment.support import kinds
from calc.equipment.support.estimate import UnitEmissions
from calc.equipment.support.kinds import FIGURES
from calc.equipment.support.pollutants import (
    CARBON_MONOXIDE,
    DIESEL_PARTICULATE,
    NOX,
    PM10,
    SULFUR_DIOXIDE,
    VOC,
    Pollutant,
)
from calc.equipment.support.units import Unit
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import Sheet, Stated, Traced, is_below, total
from calc.sheet.precision import below

CRITERIA = {
    "nox": ("NOx", NOX),
    "co": ("CO", CARBON_MONOXIDE),
    "voc": ("VOC", VOC),
    "pm10": ("PM10", PM10),
    "so2": ("SO₂", SULFUR_DIOXIDE),
}
"""The label and the pollutant of each total, by its result's name."""

_POUNDS_PER_TON = FIGURES["pounds_per_ton"]
_NOT_BURNERS = ("asphalt-silo", "asphalt-load-out", kinds.COATING)


class Total(NamedTuple):
    """One total, in ton/yr."""

    label: str
    tons: Traced
    potential: Traced
    """At the highest hour's rate all year, without the controls that the user entered."""
    threshold: Traced
    by_unit: Mapping[Unit, float]

    @property
    def is_major(self) -> bool:
        return not is_below(self.tons, self.threshold)

    @property
    def could_be_major(self) -> bool:
        return not is_below(self.potential, self.threshold)

    @property
    def share(self) -> float:
        return self.tons.value / self.threshold.value

    @property
    def potential_share(self) -> float:
        return self.potential.value / self.threshold.value


def add_up(sheet: Sheet, units: Sequence[UnitEmissions], *, written_out: bool) -> list[Total]:
    """Write and check each total to which some unit adds."""

    def summed(terms: list[Traced]) -> Traced:
        if written_out:
            return total(terms)
        return Stated(total(terms).value_or_none, "", "Summed over the table of each unit")

    def held_to(
        threshold: str, label: str, counts: Callable[[Pollutant], bool], result: str | None
    ) -> list[Total]:
        counted = [(it, [e for e in it.estimates if counts(e.pollutant)]) for it in units]
        pounds = {it.unit: it.annual(estimates) for it, estimates in counted if estimates}
        if not pounds:
            return []
        tons = summed([*pounds.values()]) / _POUNDS_PER_TON
        tons = sheet.line("", label, tons, "ton/yr", result=result)
        rate = fsum(e.uncontrolled.value for _, estimates in counted for e in estimates)
        rate_line = sheet.line(
            "",
            f"{label}: highest hour without control",
            Stated(rate, "lb/h", "Each unit's rate without the controls entered, added up"),
        )
        potential = rate_line * HOURS_IN_A_YEAR / _POUNDS_PER_TON
        potential = sheet.line("", f"{label}: all year without control", potential, "ton/yr")
        limit = FIGURES[threshold]
        sheet.check(f"{label}: below the threshold, as entered?", tons, "<", limit)
        sheet.check(f"{label}: below it all year without control?", potential, "<", limit)
        by_unit = {unit: it.value / _POUNDS_PER_TON.value for unit, it in pounds.items()}
        return [Total(label, tons, potential, limit, by_unit)]

    sheet.part("All units together", FIGURES["criteria_threshold"].citation)
    diesel = [e.annual for it in units for e in it.estimates if e.pollutant == DIESEL_PARTICULATE]
    if diesel:
        sheet.line("", "Diesel particulate", summed(diesel), "lb/yr", result="diesel_particulate")
    totals = held_to("total_hap_threshold", "All HAPs", lambda it: bool(it.hap), "total_hap")
    for hap in _largest_haps(units):
        totals += held_to("one_hap_threshold", hap, _counts_under(hap), None)
    for result, (label, pollutant) in CRITERIA.items():
        totals += held_to("criteria_threshold", label, pollutant.__eq__, result)
    return totals


def _counts_under(hap: str) -> Callable[[Pollutant], bool]:
    return lambda pollutant: pollutant.hap == hap


def _largest_haps(units: Sequence[UnitEmissions]) -> list[str]:
    """The largest HAP as entered and all year, and any other that could reach the threshold."""
    pounds: dict[str, float] = {}
    potential: dict[str, float] = {}
    for estimate in (e for it in units for e in it.estimates if e.pollutant.hap):
        hap, annual = estimate.pollutant.hap, estimate.annual.value
        pounds[hap] = pounds.get(hap, 0) + annual
        all_year = estimate.uncontrolled.value * HOURS_IN_A_YEAR.value
        potential[hap] = potential.get(hap, 0) + max(annual, all_year)
    limit = FIGURES["one_hap_threshold"].value * _POUNDS_PER_TON.value
    ranked = sorted(pounds, key=lambda hap: -pounds[hap])
    largest = (*ranked[:1], max(potential, key=potential.__getitem__, default=""))
    return [hap for hap in ranked if hap in largest or not below(potential[hap], limit)]


def without_a_factor(units: Sequence[UnitEmissions]) -> dict[str, list[str]]:
    """By each total's label, the names of the units that emit it and have no factor for it."""
    gaps: dict[str, list[str]] = {}
    for each in (it for it in units if it.unit.kind != kinds.COATING):
        has = {it.pollutant for it in each.estimates}
        for label, pollutant in CRITERIA.values():
            is_from_fuel = pollutant in (NOX, SULFUR_DIOXIDE)
            if pollutant not in has and not (is_from_fuel and each.unit.kind in _NOT_BURNERS):
                gaps.setdefault(label, []).append(each.unit.name)
    return gaps
