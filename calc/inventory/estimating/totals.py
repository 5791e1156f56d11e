"""An inventory's totals: by source, pollutant, sector, group, location and month."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from math import fsum
from typing import NamedTuple, TypeVar

from calc.inventory.estimating import note_kinds
from calc.inventory.estimating.code_descriptions import CodeList, sector_of
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_selection import FactorSelection, SelectedFactor
from calc.inventory.estimating.inputs import MONTHS, InventorySource
from calc.inventory.support import bc_list
from calc.sheet import Bar, BarChart, Emission, NoteKind, Result, ResultTable, Sheet
from calc.sheet.results import Plain
from calc.sheet.units import convert

_MONTHS_ASSUMED_EVEN = NoteKind.remark(
    "months-assumed-even", "A source with no activity by month is spread evenly over the year."
)

_Key = TypeVar("_Key")
_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_MOST_BARS = 10
_WORD = re.compile("[a-z]{4}")
_EMISSIONS = {"emissions": Result("Emissions", "kg")}
_SOURCES = {"sources": Result("Sources", "")}
_UNMATCHED = {"unmatched": Result("Of them, with no estimate", "")}

TABLES = {
    "by_pollutant": ResultTable(
        "By pollutant",
        {"cas": Result("CAS"), "pollutant": Result("Pollutant"), "group": Result("Group")}
        | _SOURCES
        | _EMISSIONS
        | {"remark": Result("Remark")},
        hides_blank_columns=True,
    ),
    "by_source": ResultTable(
        "By source",
        {
            "source": Result("Source"),
            "scc": Result("SCC"),
            "searched_scc": Result("Looked under"),
            "description": Result("Description"),
            "eight_digit_factors": Result("Factors, full code", ""),
            "six_digit_factors": Result("Factors, six digits", ""),
            "pollutants": Result("Pollutants estimated", ""),
            **_EMISSIONS,
            "six_digit_only": Result("Only under six digits, and not added"),
        },
        hides_blank_columns=True,
    ),
    "by_sector": ResultTable(
        "By Table 9 sector",
        {"category": Result("Category"), "group": Result("Group"), "sector": Result("Sector")}
        | _SOURCES
        | _UNMATCHED
        | _EMISSIONS,
    ),
    "by_group": ResultTable(
        "By Appendix III group",
        {"group": Result("Group"), "pollutants": Result("Pollutants", "")}
        | _EMISSIONS
        | {"remark": Result("Remark")},
        hides_blank_columns=True,
    ),
    "by_location": ResultTable(
        "By location", {"location": Result("Location")} | _SOURCES | _UNMATCHED | _EMISSIONS
    ),
    "by_month": ResultTable(
        "By month", {"month": Result("Month")} | _EMISSIONS | {"share": Result("Share", "%")}
    ),
}


class _Pollutant(NamedTuple):
    cas: str
    name: str
    group: str | None
    sources: int
    kilograms: float
    zeros: int
    """How many of the sources have a factor of zero."""


def write_totals(
    sheet: Sheet,
    estimates: list[Estimate],
    selections: Mapping[FactorSelection, list[Estimate]],
    codes: CodeList,
) -> None:
    pollutants = sorted(_pollutants(selections), key=lambda pollutant: -pollutant.kilograms)
    sheet.rows("by_pollutant", [(*it[:-1], _zero_remark(it.zeros)) for it in pollutants])
    sheet.rows("by_group", list(_groups(pollutants)))
    addable = {selection: "; ".join(addable_names(selection)) or None for selection in selections}
    sheet.rows("by_source", [_source_row(it, codes, addable[it.selection]) for it in estimates])
    sectors = _subtotals(estimates, lambda source: sector_of(source.scc, source.sector))
    sheet.rows("by_sector", [(*sector, *figures) for sector, figures in sectors])
    places = _subtotals(estimates, lambda source: source.location)
    if any(place for place, _ in places):
        sheet.rows("by_location", [(place or "Not given", *figures) for place, figures in places])
    _months(sheet, estimates)
    _chart(sheet, [it for it in pollutants if it.kilograms > 0])


def addable_names(selection: FactorSelection) -> list[str]:
    return [selection.sets.family[key][0].pollutant for key in selection.addable]


def filed_as(item: SelectedFactor) -> str:
    """A pollutant's code for an inventory, or its name if it has none."""
    if item.key.startswith("TEMP-"):
        return f"{item.pollutant} ({item.key})"
    # The key is in capitals, which would make a name of one word pass for a code.
    return item.cas if _WORD.search(item.cas) else item.key


def emissions(estimates: list[Estimate]) -> Iterator[Emission]:
    """The records for an FF10 file.

    A factor of zero gives no record, which would declare that nothing is emitted.
    """
    tons = convert(1, "kg", "ton")
    for each in estimates:
        fips, scc, point = each.source.fips, each.source.scc, each.source.point
        release = each.source.release
        for item, kilograms in zip(each.selection.items, each.kilograms, strict=True):
            if note_kinds.ZERO_FACTOR not in item.flags:
                yield Emission(
                    each.name, fips, scc, filed_as(item), kilograms * tons, point, release
                )


def _pollutants(selections: Mapping[FactorSelection, list[Estimate]]) -> Iterator[_Pollutant]:
    names: dict[str, tuple[str, str]] = {}
    parts: dict[str, list[tuple[int, float, int]]] = defaultdict(list)
    for selection, estimates in selections.items():
        columns = zip(*(it.kilograms for it in estimates), strict=True)
        for item, column in zip(selection.items, columns, strict=True):
            names.setdefault(item.key, (item.cas, item.pollutant))
            zeros = len(column) * (note_kinds.ZERO_FACTOR in item.flags)
            parts[item.key].append((len(column), fsum(column), zeros))
    for key, (cas, name) in names.items():
        sources, kilograms, zeroed = zip(*parts[key], strict=True)
        group = bc_list.group_of(cas)
        yield _Pollutant(cas, name, group, sum(sources), fsum(kilograms), sum(zeroed))


def _zero_remark(zeros: int) -> str | None:
    return "Has factors of zero: not shown to be absent" if zeros else None


def _groups(pollutants: list[_Pollutant]) -> Iterator[tuple[Plain, ...]]:
    for group in bc_list.GROUPS:
        if members := [it for it in pollutants if it.group == group]:
            remark = _zero_remark(sum(it.zeros for it in members))
            yield group, len(members), fsum(it.kilograms for it in members), remark


def _source_row(estimate: Estimate, codes: CodeList, addable: str | None) -> tuple[Plain, ...]:
    selection, scc = estimate.selection, estimate.source.scc
    return (
        estimate.name,
        scc,
        None if selection.scc == scc else selection.scc,
        codes.description(scc) or None,
        *selection.counts,
        len(selection.items),
        estimate.total if selection.items else None,
        addable,
    )


def _subtotals(
    estimates: list[Estimate], key: Callable[[InventorySource], _Key]
) -> list[tuple[_Key, tuple[int, int, float | None]]]:
    """Each key's sources, how many have no estimate, and their emissions. The largest first."""
    groups: dict[_Key, list[Estimate]] = defaultdict(list)
    for each in estimates:
        groups[key(each.source)].append(each)
    subtotals = []
    for name, members in groups.items():
        totals = [it.total for it in members if it.selection.items]
        figures = len(members), len(members) - len(totals), fsum(totals) if totals else None
        subtotals.append((name, figures))
    return sorted(subtotals, key=lambda subtotal: -(subtotal[1][2] or 0))


def _months(sheet: Sheet, estimates: list[Estimate]) -> None:
    patterns: dict[tuple[float, ...], float] = defaultdict(float)
    for each in estimates:
        patterns[tuple(each.source.months)] += each.total
    if (even := patterns.pop((), 0.0)) > 0:
        text = "A source with no activity by month is spread evenly over the days of the year."
        sheet.note(_MONTHS_ASSUMED_EVEN, text)
        patterns[_DAYS] += even
    if not (whole := fsum(patterns.values())):
        return
    weights = [(shares, total / fsum(shares)) for shares, total in patterns.items()]
    rows = []
    for index, month in enumerate(MONTHS):
        kilograms = fsum(shares[index] * weight for shares, weight in weights)
        rows.append((InventorySource.fields[month].label, kilograms, 100 * kilograms / whole))
    sheet.rows("by_month", rows)


def _chart(sheet: Sheet, pollutants: list[_Pollutant]) -> None:
    if len(pollutants) < 2:
        return
    largest = pollutants[:_MOST_BARS]
    bars = [Bar.of(it.name, it.kilograms, "kg") for it in largest]
    summary = f"{bars[0].label} is the largest by mass, at {bars[0].text}. Mass is not toxicity."
    if len(pollutants) > len(bars):
        summary += f" These are the {len(bars)} largest of {len(pollutants):,}."
    sheet.chart(BarChart("Emissions by pollutant", summary, bars))
