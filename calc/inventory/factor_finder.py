"""Appendix I, live: the factors that the library has for a kind of source, and those it lacks."""

from collections import defaultdict

from calc.inventory.estimating import factor_table
from calc.inventory.estimating.code_descriptions import RETIRED_CODE, CodeList
from calc.inventory.estimating.factor_search import (
    SCC,
    Search,
    SearchResult,
    counted_in_appendix_i,
    search,
)
from calc.inventory.estimating.library import FAMILY_DIGITS, Factor, count, pollutant_key
from calc.inventory.estimating.library_inputs import WithLibrary
from calc.inventory.support.outputs import SOURCE_CODE
from calc.sheet import Example, NoteKind, Result, ResultTable, Sheet, Traced, Worksheet
from calc.sheet.display import counted
from calc.sheet.problems import quoted
from calc.sheet.results import Plain

_FACTORS_WITHOUT_CODE = NoteKind.remark(
    "factors-without-code", "Some factors that were found have no code, and so match no source."
)
_NOT_IN_LIBRARY = NoteKind.warning(
    "not-in-library", "The library has no factor for what was sought."
)

_MOST_BUTTONS = 5


class Finder(WithLibrary):
    scc = Search("SCC, SIC code or words", hint="Such as `3-05-002-06`, `2951` or `asphalt dryer`.")


def calculate(sheet: Sheet, finder: Finder) -> None:
    query = finder.scc
    found = search(query, finder.factor_library, finder.code_list)
    finder.note_unused_factors(sheet)
    full, family = _counts(found.factors)
    sheet.result("eight_digit_factors", Traced(full))
    sheet.result("six_digit_factors", Traced(family))
    if loose := len(found.factors) - full - family:
        sheet.result("uncoded_factors", Traced(loose))
        text = "A factor with no code matches no source. To use it, enter it as your own."
        sheet.note(_FACTORS_WITHOUT_CODE, text)
    if not found.factors:
        text = (
            f"This library has no factor for {quoted(query.text)}. That does not mean no emissions."
        )
        sheet.note(_NOT_IN_LIBRARY, text)

    _by_pollutant(
        sheet, found.factors, counted_in_appendix_i(query.text) if query.kind == SCC else {}
    )
    sheet.rows("factors", list(map(factor_table.cells, found.factors)))
    _without_factor(sheet, found)
    _codes(sheet, finder, found)
    if query.kind == SCC:
        _about_the_code(sheet, finder, query.text, has_factors=bool(found.factors))


def _counts(factors: list[Factor]) -> tuple[int, int]:
    lengths = [len(it.scc) for it in factors]
    return sum(it > FAMILY_DIGITS for it in lengths), lengths.count(FAMILY_DIGITS)


def _by_pollutant(sheet: Sheet, factors: list[Factor], printed: dict[str, dict[str, str]]) -> None:
    grouped: dict[str, list[Factor]] = defaultdict(list)
    for factor in factors:
        grouped[factor.key].append(factor)
    rows: list[tuple[Plain, ...]] = []
    for key, its in grouped.items():
        then = printed[key]["Factors"] if key in printed else ""
        counts = len(its), *_counts(its), int(then) if then.isdecimal() else None
        rows.append((its[0].cas, its[0].pollutant, *counts))
    sheet.rows("by_pollutant", rows)


def _without_factor(sheet: Sheet, found: SearchResult) -> None:
    seen = {it.key for it in found.factors}
    rows = []
    for known_pollutant in found.known_pollutants:
        if (key := pollutant_key(known_pollutant.cas or known_pollutant.pollutant)) not in seen:
            seen.add(key)
            rows.append((known_pollutant.cas or None, *known_pollutant[1:]))
    sheet.rows("without_factor", rows)
    sheet.result("pollutants_without_factor", Traced(len(rows)))


def _codes(sheet: Sheet, finder: Finder, found: SearchResult) -> None:
    codes, filed = finder.code_list, finder.factor_library.by_code
    rows = [
        (code, codes.description(code) or None, count(filed.get(code, {})), _status(codes, code))
        for code in found.codes
    ]
    sheet.rows("codes", rows)
    promising = [it for it in found.codes if it in filed and it != finder.scc.text]
    for scc in promising[:_MOST_BUTTONS]:
        sheet.offer(f"Look under {scc}: {counted(count(filed[scc]), 'factor')}", finder, scc=scc)


def _status(codes: CodeList, scc: str) -> str | None:
    if not codes.is_retired(scc):
        return None
    successor = codes.successor(scc) or codes.entries[scc].map_to
    return f"Retired, and replaced by {successor}" if successor else "Retired"


def _about_the_code(sheet: Sheet, finder: Finder, scc: str, *, has_factors: bool) -> None:
    if description := finder.code_list.description(scc):
        sheet.result("description", description)
    if status := _status(finder.code_list, scc):
        sheet.note(RETIRED_CODE, f"{scc}: {status}.")
    if successor := finder.code_list.successor(scc):
        sheet.offer(f"Look under its successor, {successor}", finder, scc=successor)
    if has_factors:
        sheet.give(SOURCE_CODE, scc, ())


_POLLUTANT = {"cas": Result("CAS"), "pollutant": Result("Pollutant")}

WORKSHEET = Worksheet(
    "inventory-factor-finder",
    title="Factor finder",
    summary="Which factors there are for a kind of source, and which of its pollutants have none.",
    source="inventory",
    inputs=Finder,
    calculate=calculate,
    gives=(SOURCE_CODE,),
    results={
        "description": Result("Source"),
        "eight_digit_factors": Result("Factors under a full code", ""),
        "six_digit_factors": Result("Factors under six digits", ""),
        "uncoded_factors": Result("Factors with no code", ""),
        "pollutants_without_factor": Result("Known pollutants with no factor", ""),
    },
    tables={
        "by_pollutant": ResultTable(
            "Factors for each pollutant",
            _POLLUTANT
            | {
                "factors": Result("Factors", ""),
                "eight_digit_factors": Result("Under a full code", ""),
                "six_digit_factors": Result("Under six digits", ""),
                "appendix_i": Result("Counted in Appendix I", ""),
            },
            hides_blank_columns=True,
        ),
        "factors": ResultTable("The factors", factor_table.COLUMNS),
        "without_factor": ResultTable(
            "Known to be emitted, with no factor here",
            _POLLUTANT | {"known_for": Result("Known for"), "reference": Result("Reference")},
        ),
        "codes": ResultTable(
            "Related codes",
            {
                "scc": Result("SCC"),
                "description": Result("Description"),
                "factors": Result("Factors filed under it", ""),
                "status": Result("Status"),
            },
            hides_blank_columns=True,
        ),
    },
    example=Example(
        "A gas-fired asphalt heater has no factors of its own, so it falls back on 305002.",
        inputs={"scc": "3-05-002-06"},
        verdict=None,
        # Appendix I's counts for the 15 pollutants that Idaho's excerpts cover add up to 30.
        results={"eight_digit_factors": 0, "six_digit_factors": 30},
    ),
)
