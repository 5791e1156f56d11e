"""Add up what the counties report, and say which returns deserve a second look (section 4.4)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import fsum
from statistics import median
from typing import Any, NamedTuple, TypeVar, cast

from calc.paving.support.asphalt import OUTLIER, AsphaltKind, AsphaltRow, unusual_diluent
from calc.paving.support.counties import CountyIndex, Place, may_be_one_state, normalized_name
from calc.paving.support.county_inventory import CountyEmissions, InventoryDetails
from calc.sheet import NoteKind, Objection, Sheet, Stated, Table, Traced, total
from calc.sheet.problems import Unreadable, all_of, quoted
from calc.sheet.progress import with_progress

_REPEATED_RETURN = NoteKind.warning("repeated-return", "Two returns are the same, and both count.")
_SIMILAR_COUNTIES = NoteKind.warning(
    "similar-counties", "Two counties' names differ by one letter."
)

_NO_RETURN = NoteKind.warning("no-return", "Some counties have no return, and so no emissions.")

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
            yield from _ambiguous_counties(self.answer_to("usage"))
            return
        county_index = self.county_index
        for row in [it for it in self.answer_to("usage") if "county" in it.answers]:
            try:
                county_index.find(row.county, row.answers.get("fips"), row.answers.get("state"))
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


def _ambiguous_counties(rows: Sequence[AsphaltRow]) -> Iterator[Objection]:
    """An error for each row that does not say which of two counties of one name it is for."""
    named = [it for it in rows if "county" in it.answers]
    known = _known_places(named)
    for row in named:
        if len(_places_that_fit(known, row)) > 1:
            message = "Two counties here have this name. Give this row its state or FIPS code."
            yield Objection(row, "county", message)


def _as_written(row: AsphaltRow) -> Place:
    state, fips = (cast("str | None", row.answers.get(it)) for it in ("state", "fips"))
    return Place(row.answer_to("county"), state, fips)


def _fits(place: Place, other: Place) -> bool:
    """Whether two counties of one name may be the same. A FIPS code settles it."""
    if place.fips and other.fips:
        return place.fips == other.fips
    return may_be_one_state(place.state, other.state)


def _known_places(rows: Iterable[AsphaltRow]) -> dict[str, list[Place]]:
    """The different counties, by name. A state or a code need be given only once."""
    known: dict[str, list[Place]] = defaultdict(list)
    written = dict.fromkeys(map(_as_written, rows))
    for place in sorted(written, key=lambda it: (not it.fips, not it.state)):
        namesakes = known[normalized_name(place.county)]
        fitting = [index for index, it in enumerate(namesakes) if _fits(it, place)]
        if not fitting:
            namesakes.append(place)
        elif len(fitting) == 1:
            same = namesakes[fitting[0]]
            namesakes[fitting[0]] = same._replace(state=same.state or place.state)
    return known


def _places_that_fit(known: Mapping[str, list[Place]], row: AsphaltRow) -> list[Place]:
    place = _as_written(row)
    return [it for it in known[normalized_name(place.county)] if _fits(it, place)]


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
    _flag(sheet, OUTLIER, [*_unusual_diluents(rows), *_outlying_amounts(sheet, rows)])
    _flag(sheet, _REPEATED_RETURN, list(_repeats(rows, places)))
    if not survey.answer_to("counties"):
        _flag(sheet, _SIMILAR_COUNTIES, list(_similar([it for it in by_place if not it.fips])))
    return SurveyTotals(by_kind, [CountyEmissions(*it) for it in by_place.items()])


def _places(survey: Survey, rows: Sequence[AsphaltRow]) -> list[Place]:
    if survey.answer_to("counties"):
        named = list(map(_as_written, rows))
        found = [survey.county_index.find(it.county, it.fips, it.state).place for it in named]
        codes = {place: it.fips for place, it in zip(found, named, strict=True) if it.fips}
        return [it._replace(fips=codes.get(it, it.fips)) for it in found]
    known = _known_places(rows)
    return [_places_that_fit(known, it)[0] for it in rows]


def _flag(sheet: Sheet, kind: NoteKind, doubts: list[str]) -> None:
    for doubt in doubts[:_MOST_FLAGGED]:
        sheet.note(kind, doubt)
    if len(doubts) > _MOST_FLAGGED:
        sheet.note(kind, f"There are {len(doubts) - _MOST_FLAGGED:,} more like that.")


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
    for name, place in {normalized_name(it.county): it for it in places}.items():
        near = {name, *(name[:at] + name[at + 1 :] for at in range(len(name)))}
        others = {first.setdefault(it, place) for it in near if len(it) >= _SHORTEST_MISSPELLING}
        if others := others - {place}:
            names = all_of(map(quoted, sorted(it.county for it in (*others, place))))
            yield f"{names} are counted as different counties. Is one misspelt?"


def warn_of_missing_returns(sheet: Sheet, survey: Survey, totals: SurveyTotals) -> None:
    """Warn of counties with no return, for the methods that do not estimate them."""
    if (silent := len(survey.answer_to("counties") or ()) - len(totals.counties)) > 0:
        text = f"Counties in your table with no return, and so no emissions here: {silent:,}."
        sheet.note(_NO_RETURN, f"{text} The limited survey can estimate them.")
