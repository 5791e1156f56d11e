"""The hours, the throughput or the use of coatings that would keep a site below every threshold."""

from collections.abc import Sequence
from math import fsum, inf

from calc.equipment.support.estimate import UnitEmissions
from calc.equipment.support.inputs import Equipment
from calc.equipment.support.totals import Total
from calc.equipment.support.units import Unit
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import Result, ResultTable, Sheet, Traced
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
    """Fill the table for each unit that a threshold holds back, and advise a major source."""
    rows: list[tuple[str, float | None, float | None, float | None]] = []
    is_major = any(it.is_major for it in totals)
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
            if is_major and len(rows) <= _MOST_ADVISED:
                _advise(sheet, unit, most)
    sheet.rows("limits", rows)


def _advise(sheet: Sheet, unit: Unit, hours: float) -> None:
    if unit.annual_throughput is None:
        sheet.change(unit, "hours_per_year", Traced(hours), "down", "run it at most {} a year.")
    else:
        tons = unit.rating * hours
        sheet.change(unit, "annual_throughput", tons, "down", "make at most {} a year.")


def _at_most(tie: float) -> float:
    return just_past(tie, _DIGITS, "down")
