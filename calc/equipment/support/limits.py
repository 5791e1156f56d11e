"""The hours, the throughput or the use of coatings that would keep a site below every threshold."""

from collections.abc import Sequence
from itertools import islice
from math import fsum, inf

from calc.equipment.support.estimate import UnitEmissions
from calc.equipment.support.inputs import Equipment
from calc.equipment.support.totals import Total
from calc.equipment.support.units import Unit
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import Result, ResultTable, Sheet
from calc.sheet.precision import just_past

TABLE = ResultTable(
    "What keeps the site below every threshold: one unit at a time, with the rest as entered",
    {
        "unit": Result("Unit"),
        "most_hours": Result("Hours a year, at most", "h"),
        "most_throughput": Result("Throughput, at most", "ton/yr"),
        "most_use": Result("All its products, in the same mix, at most", "gal/yr"),
    },
    hides_blank_columns=True,
)
_DIGITS = 3
_MOST_ADVISED = 3


def most_times(unit: Unit, totals: Sequence[Total]) -> float:
    """The multiple of a unit's year at which the first total reaches its threshold.

    It is zero or less if the other units alone reach one.
    """
    multiples = [inf]
    for each in totals:
        if own := each.by_unit.get(unit):
            multiples.append((each.threshold.value - (each.tons.value - own)) / own)
        elif each.is_major:
            return 0
    return min(multiples)


def list_limits(
    sheet: Sheet, site: Equipment, units: Sequence[UnitEmissions], totals: Sequence[Total]
) -> None:
    """Fill the table for each unit that a threshold holds back."""
    rows: list[tuple[str, float | None, float | None, float | None]] = []
    for unit, _, hours in units:
        if not 0 < (times := most_times(unit, totals)) < inf:
            continue
        if hours is None:
            gallons = fsum(it.annual_use.value for it in site.products_of(unit))
            rows.append((unit.name, None, None, _at_most(gallons * times)))
        elif (most := hours.value * times) <= HOURS_IN_A_YEAR.value:
            makes_tons = unit.rating.unit == "ton/h"
            tons = _at_most(most * unit.rating.value) if makes_tons else None
            rows.append((unit.name, _at_most(most), tons, None))
    sheet.rows("limits", rows)


def advise(sheet: Sheet, units: Sequence[UnitEmissions], totals: Sequence[Total]) -> None:
    """Advise a major source of the units whose hours alone could make it minor."""
    times = ((each, most_times(each.unit, totals)) for each in units)
    for each, most in islice((it for it in times if it[1] > 0), _MOST_ADVISED):
        advise_a_shorter_year(sheet, each, most)


def advise_a_shorter_year(sheet: Sheet, each: UnitEmissions, share: float) -> None:
    """Advise this share of a unit's hours or throughput. A booth has neither."""
    unit = each.unit
    if unit.annual_throughput is not None:
        tons = unit.annual_throughput * share
        sheet.change(unit, "annual_throughput", tons, "down", "make at most {} a year.")
    elif each.hours is not None and each.hours.value * share >= 1:
        hours = each.hours * share
        sheet.change(unit, "hours_per_year", hours, "down", "run it at most {} a year.")


def _at_most(tie: float) -> float:
    return just_past(tie, _DIGITS, "down")
