"""The tables and the chart of a site's emissions."""

from collections.abc import Mapping, Sequence

from calc.equipment.support import limits
from calc.equipment.support.estimate import Estimate, UnitEmissions
from calc.equipment.support.pollutants import Pollutant
from calc.equipment.support.totals import CRITERIA, Total
from calc.sheet import (
    Bar,
    BarChart,
    Limit,
    Result,
    ResultTable,
    Sheet,
    Traced,
    show,
    total,
    with_unit,
)
from calc.sheet.display import show_quantity
from calc.sheet.problems import some_of

_RATES = {"hourly": Result("Highest hour", "lb/h"), "annual": Result("Year", "lb/yr")}

TABLES = {
    "totals": ResultTable(
        "Totals, against the thresholds of a major source",
        {
            "total": Result("Total"),
            "annual": Result("As entered", "ton/yr"),
            "potential": Result("All year, without control", "ton/yr"),
            "threshold": Result("Threshold", "ton/yr"),
            "left_out": Result("No factor for"),
        },
        hides_blank_columns=True,
    ),
    "limits": limits.TABLE,
    "by_pollutant": ResultTable(
        "Each pollutant, after control",
        {"pollutant": Result("Pollutant"), "cas": Result("CAS number"), **_RATES}
        | {"hap": Result("HAP?")},
    ),
    "by_unit": ResultTable(
        "Each unit's pollutants, after control",
        {
            "unit": Result("Unit"),
            "pollutant": Result("Pollutant"),
            "cas": Result("CAS number", for_programs=True),
            **_RATES,
            "origin": Result("From"),
            "upper_bound": Result("Upper bound?"),
        },
    ),
}
_MOST_NAMED = 4


def list_totals(sheet: Sheet, totals: Sequence[Total], gaps: Mapping[str, list[str]]) -> None:
    by_label = {it.label: it for it in totals}
    for label in {**by_label, **{it: None for it, _ in CRITERIA.values() if it in gaps}}:
        each = by_label.get(label)
        sheet.row(
            "totals",
            total=label,
            annual=each and each.tons,
            potential=each and each.potential,
            threshold=each and each.threshold,
            left_out=some_of(gaps[label], _MOST_NAMED) if label in gaps else None,
        )


def list_emissions(sheet: Sheet, units: Sequence[UnitEmissions], *, written_out: bool) -> None:
    """Fill the two long tables. They stay live in a workbook if their lines are `written_out`."""
    by_pollutant: dict[Pollutant, list[Estimate]] = {}
    for estimate in (e for it in units for e in it.estimates):
        by_pollutant.setdefault(estimate.pollutant, []).append(estimate)
    sums = [
        (it, total(e.hourly for e in estimates), total(e.annual for e in estimates))
        for it, estimates in by_pollutant.items()
    ]
    for pollutant, hourly, annual in sorted(sums, key=lambda it: -it[2].value):
        if not written_out:
            hourly, annual = Traced(hourly.value), Traced(annual.value)
        sheet.row(
            "by_pollutant",
            pollutant=pollutant.name,
            cas=pollutant.cas or None,
            hourly=with_unit(hourly, "lb/h"),
            annual=with_unit(annual, "lb/yr"),
            hap=bool(pollutant.hap),
        )
    rows = [
        (
            each.unit.name,
            it.pollutant.name,
            it.pollutant.cas or None,
            it.hourly.value,
            it.annual.value,
            it.origin,
            it.factor is not None and it.factor.is_below_detection,
        )
        for each in units
        for it in sorted(each.estimates, key=lambda estimate: -estimate.annual.value)
    ]
    sheet.rows("by_unit", rows)


def chart(sheet: Sheet, totals: Sequence[Total]) -> None:
    ranked = sorted(totals, key=lambda it: -it.share)
    bars = [Bar(it.label, it.share * 100, show(it.tons)) for it in ranked]
    share = show_quantity(bars[0].value, "%")
    summary = f"The highest is {ranked[0].label}, at {share} of its threshold."
    title = "Each total, as a share of its threshold"
    sheet.chart(BarChart(title, summary, bars, Limit("Major source", 100)))
