"""Add up what the counties report, and say which returns deserve a second look (section 4.4)."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from math import fsum
from statistics import median
from typing import Any, NamedTuple, TypeVar

from calc.paving.support.asphalt import AsphaltKind, AsphaltRow, unusual_diluent
from calc.paving.support.counties import CountyIndex, Place, normalized_name
from calc.paving.support.county_inventory import CountyEmissions, InventoryDetails
from calc.sheet import Objection, Sheet, Stated, Table, Traced, total
from calc.sheet.problems import Unreadable, all_of, quoted
from calc.sheet.progress import with_progress

ReturnT = TypeVar("ReturnT", bound=AsphaltRow)

_MOST_WORKED = 30
_MOST_FLAGGED = 5
# The guidance sets no test for an outlier. A slip between tons and pounds is 2,000-fold.
_OUTLYING_RATIO, _SLIP_RATIO = 100, 500
_FEWEST_TO_COMPARE = 3
_SHORTEST_MISSPELLING = 4


_INSTRUCTIONS = (
    "Department of transportation for:",
    "Contact and phone number:",
    "Calendar year:",
    "List each cutback and emulsified asphalt that you used in that year. Leave out hot mix.",
    "Give amounts and contents before aggregate is added. Select a cell to see its hint.",
    "For an ozone inventory, also tell us in which months you used each.",
    "For an inventory of hazardous air pollutants, attach each product's safety data sheet.",
)


def usage_table(row: type[ReturnT], workbook_title: str) -> Table[ReturnT]:
    return Table(
        "Asphalt used",
        row,
        row_noun="return",
        most_rows=50_000,
        bulk=True,
        hint="One row for each asphalt in each county.",
    ).with_blank_workbook(workbook_title, *_INSTRUCTIONS)


class Survey(InventoryDetails):
    """The inputs of a survey method. Each subclass declares `usage` and an optional `counties`."""

    @cached_property
    def county_index(self) -> CountyIndex[Any]:
        return CountyIndex(self.answer_to("counties") or ())

    def objections(self) -> Iterator[Objection]:
        if not self.answer_to("counties"):
            yield from _conflicting_codes(self.answer_to("usage"))
            return
        county_index = self.county_index
        for row in [it for it in self.answer_to("usage") if "county" in it.answers]:
            try:
                county_index.find(row.county, row.answers.get("fips"))
            except Unreadable as error:
                yield Objection(row, "county", str(error))


def _conflicting_codes(rows: Sequence[AsphaltRow]) -> Iterator[Objection]:
    """An error for each row whose FIPS code an earlier row gave to another county.

    Two states may each have an Ada County, but one code cannot have two names.
    """
    first: dict[object, AsphaltRow] = {}
    for row in [it for it in rows if it.answers.get("fips") and "county" in it.answers]:
        earlier = first.setdefault(row.answers["fips"], row)
        if normalized_name(row.answer_to("county")) != normalized_name(
            name := earlier.answer_to("county")
        ):
            message = (
                f"Row {earlier.row_number} has this FIPS code for {quoted(name)}. Correct one."
            )
            yield Objection(row, "county", message)


class SurveyTotals(NamedTuple):
    by_kind: dict[AsphaltKind, Traced]
    counties: list[CountyEmissions]


def add_up_returns(
    sheet: Sheet, survey: Survey, rows: Sequence[ReturnT], work: Callable[[Sheet, ReturnT], Traced]
) -> SurveyTotals:
    """The VOC of all the returns, by kind of asphalt and by county.

    `work` gives a return's VOC in pounds. Only the first few write their lines.
    """
    worked = sheet.for_each(rows[:_MOST_WORKED], work)
    with sheet.off_the_sheet():
        rest = sheet.for_each(with_progress(rows[_MOST_WORKED:], 0.6, 0.9), work)
    pounds = [it.value for it in (*worked, *rest)]

    sheet.part("By asphalt", "The sum of the returns")
    by_kind: dict[AsphaltKind, Traced] = {}
    kinds = [it.kind for it in rows]
    for kind in dict.fromkeys(kinds):
        terms = [it for its, it in zip(kinds, worked, strict=False) if its == kind]
        if others := [
            it.value for its, it in zip(kinds[_MOST_WORKED:], rest, strict=True) if its == kind
        ]:
            summed = Stated(fsum(others), "lb", "Each worked out in the same way")
            terms.append(sheet.line("", f"{len(others):,} more returns", summed))
        by_kind[kind] = sheet.line("", str(kind).capitalize(), total(terms), "lb")

    places = _places(survey, rows)
    by_place: dict[Place, dict[AsphaltKind, float]] = defaultdict(lambda: defaultdict(float))
    for place, kind, voc in zip(places, kinds, pounds, strict=True):
        by_place[place][kind] += voc
    _flag(sheet, "outlier", [*_unusual_diluents(rows), *_outlying_amounts(sheet, rows)])
    _flag(sheet, "repeated-return", list(_repeats(rows, places)))
    if not survey.answer_to("counties"):
        _flag(sheet, "similar-counties", list(_similar([it for it in by_place if not it.fips])))
    return SurveyTotals(by_kind, [CountyEmissions(*it) for it in by_place.items()])


def _places(survey: Survey, rows: Sequence[AsphaltRow]) -> list[Place]:
    named = [(it.answer_to("county"), it.answer_to("fips")) for it in rows]
    if survey.answer_to("counties"):
        found = [survey.county_index.find(*it).place for it in named]
        codes = {place: fips for place, (_, fips) in zip(found, named, strict=True) if fips}
        return [it._replace(fips=codes.get(it, it.fips)) for it in found]
    # A county's code need be given only once.
    coded = {normalized_name(name): fips for name, fips in named if fips}
    places: dict[object, Place] = {}
    return [
        places.setdefault((normalized_name(name), code), Place(name, None, code))
        for name, fips in named
        for code in [fips or coded.get(normalized_name(name))]
    ]


def _flag(sheet: Sheet, code: str, doubts: list[str]) -> None:
    for doubt in doubts[:_MOST_FLAGGED]:
        sheet.note(code, doubt, warning=True)
    if len(doubts) > _MOST_FLAGGED:
        sheet.note(code, f"There are {len(doubts) - _MOST_FLAGGED:,} more like that.", warning=True)


def _named(row: AsphaltRow) -> str:
    return f"{row.row_title} ({row.answer_to('county')})"


def _unusual_diluents(rows: Sequence[AsphaltRow]) -> Iterator[str]:
    for row in rows:
        diluent = row.answers.get("diluent")
        if isinstance(diluent, Traced) and (why := unusual_diluent(row.kind, diluent)):
            yield f"{_named(row)} has {why}. Check it."


def _outlying_amounts(sheet: Sheet, rows: Sequence[AsphaltRow]) -> Iterator[str]:
    """Warnings about amounts far from the median. The very lowest are doubted instead."""
    used = [(it, it.answer_to("amount")) for it in rows if it.answer_to("amount").value > 0]
    if len(used) >= _FEWEST_TO_COMPARE:
        usual = median(it.value for _, it in used)
        for row, amount in used:
            if amount.value < usual / _SLIP_RATIO:
                text = f"This is less than 1/{_SLIP_RATIO} of the median return. Check its unit."
                sheet.doubt(row, "amount", text)
            elif not usual / _OUTLYING_RATIO <= amount.value <= usual * _OUTLYING_RATIO:
                how = "above" if amount.value > usual else "below"
                yield f"{_named(row)} is far {how} the others' amounts. Check its unit."


def _repeats(rows: Sequence[AsphaltRow], places: Sequence[Place]) -> Iterator[str]:
    first: dict[object, AsphaltRow] = {}
    for row, place in zip(rows, places, strict=True):
        figures = (it.value for it in map(row.answers.get, row.fields) if isinstance(it, Traced))
        earlier = first.setdefault((place, row.kind, row.answers.get("grade"), *figures), row)
        if earlier is not row:
            said = f"{_named(row)} is the same as row {earlier.row_number}"
            yield f"{said} of the table, not counting titles or headings. Both are counted."


def _similar(places: Sequence[Place]) -> Iterator[str]:
    """A warning for each pair of counties whose names differ by one letter.

    Names that differ by one letter have a spelling in common once it is dropped.
    """
    first: dict[str, Place] = {}
    for place in places:
        name = normalized_name(place.county)
        near = {name, *(name[:at] + name[at + 1 :] for at in range(len(name)))}
        others = {first.setdefault(it, place) for it in near if len(it) >= _SHORTEST_MISSPELLING}
        if others := others - {place}:
            names = all_of(map(quoted, sorted(it.county for it in (*others, place))))
            yield f"{names} are counted as different counties. Is one misspelt?"


def warn_of_missing_returns(sheet: Sheet, survey: Survey, totals: SurveyTotals) -> None:
    """Warn of counties with no return, for the methods that do not estimate them."""
    if (silent := len(survey.answer_to("counties") or ()) - len(totals.counties)) > 0:
        text = f"Counties in your table with no return, and so no emissions here: {silent:,}."
        sheet.note("no-return", f"{text} The limited survey can estimate them.", warning=True)
