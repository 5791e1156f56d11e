"""The inventory area's counties, and finding the one that a survey return names."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Generic, NamedTuple, TypeVar

from calc.paving.support import census_file
from calc.sheet import Bounds, Fips, Inputs, Objection, Quantity, Table, Text
from calc.sheet.fields.base import Field
from calc.sheet.problems import Unreadable, one_of, quoted

_OTHER_KINDS = re.compile(
    r"(?:parish|cityandborough|borough|censusarea|municipality|planningregion|city)$"
)
_MOST_SUGGESTED = 20


def county_field() -> Text:
    return Text("County").also_titled("county name").carried_down()


def state_field() -> Field[str | None]:
    return Text("State").also_titled("state name").carried_down().optional()


class Place(NamedTuple):
    county: str
    state: str | None
    fips: str | None

    @property
    def full_name(self) -> str:
        return f"{self.county}, {self.state}" if self.state else self.county


class County(Inputs):
    county = Text("County").also_titled("county name")
    state = state_field()
    fips = Fips().optional()

    @property
    def place(self) -> Place:
        return Place(self.county, self.state, self.fips)


class _Surrogate(Inputs):
    surrogate = Quantity(
        "Surrogate",
        "",
        bounds=Bounds(at_most=1e15),
        hint="Such as miles paved or population.",
    )


class WithSurrogate(County, _Surrogate):
    pass


CountyT = TypeVar("CountyT", bound=County)


def county_table(row: type[CountyT], hint: str) -> Table[CountyT]:
    return Table(
        "Counties",
        row,
        row_noun="county",
        most_rows=5000,
        named_by=("county",),
        check=_repeats,
        bulk=True,
        hint=f"{hint} The Census Bureau's county population file works as it is.",
    ).reading_agency_files(census_file.reshape, filtered_by="state")


@lru_cache(maxsize=16384)
def normalized_name(name: str) -> str:
    """A county's name, reduced so that all the usual ways to write it are equal.

    >>> [normalized_name(it) for it in ("Saint Mary’s County", "ST MARYS", "Doña Ana Co.")]
    ['stmarys', 'stmarys', 'donaana']
    """
    words = re.findall(
        r"[^\W_]+", re.sub(r"[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", name.casefold()))
    )
    if len(words) > 1 and words[-1] in ("county", "co"):
        words.pop()
    return "".join("st" if it == "saint" else it for it in words) or name


def _repeats(rows: Sequence[County]) -> Iterator[Objection]:
    first: dict[object, County] = {}
    for row in rows:
        name = normalized_name(row.county), normalized_name(row.state or "")
        for column, key in (("county", name), ("fips", row.fips)):
            if key and (earlier := first.setdefault(key, row)) is not row:
                said = f"{quoted(row.answer_to(column))} is also in row {earlier.row_number}"
                yield Objection(row, column, f"{said}. Keep one row for each county.")
                break


def may_be_one_state(one: str | None, other: str | None) -> bool:
    """Whether either is blank, or they are the same, or one may be the other's postal code.

    >>> may_be_one_state("ID", "Idaho"), may_be_one_state("Idaho", "Oregon")
    (True, False)
    """
    short, long = sorted((normalized_name(it or "") for it in (one, other)), key=len)
    return short in ("", long) or (len(short) == 2 and short[0] == long[0] and short[1] in long[1:])


class CountyIndex(Generic[CountyT]):
    """The counties, found by name, by name and state, or by FIPS code."""

    def __init__(self, counties: Iterable[CountyT]) -> None:
        self._exact: dict[str, list[CountyT]] = {}
        self._loose: dict[str, list[CountyT]] = {}
        self._suggested = 0
        for row in counties:
            name, state = normalized_name(row.county), normalized_name(row.state or "")
            for index, key in ((self._exact, name), (self._loose, _OTHER_KINDS.sub("", name))):
                for each in {key, f"{key},{state}", row.fips or key}:
                    index.setdefault(each, []).append(row)

    def find(self, name: str, fips: str | None, state: str | None = None) -> CountyT:
        key = ",".join(map(normalized_name, name.split(","))).zfill(5 * name.isdecimal())
        found = self._exact.get(key) or self._loose.get(key)
        if not found:
            raise Unreadable(f"{quoted(name)} is not in the table of counties. {self._mend(key)}")
        if fips and not (found := [it for it in found if it.fips in (fips, None)]):
            raise Unreadable(f"The table of counties has another FIPS code for {quoted(name)}.")
        if state and not (found := [it for it in found if may_be_one_state(it.state, state)]):
            raise Unreadable(f"The table of counties has no {quoted(name)} in {quoted(state)}.")
        if len(found) > 1:
            options = one_of([quoted(it.place.full_name) for it in found[:3]])
            raise Unreadable(f"{len(found)} counties have this name. Type it as {options}.")
        return found[0]

    def _mend(self, key: str) -> str:
        from difflib import get_close_matches  # only the error path pays for this import

        self._suggested += 1  # each is slow, and a wrong file makes thousands
        close = self._suggested <= _MOST_SUGGESTED and get_close_matches(key, self._exact, 1, 0.7)
        if close:
            return f"Did you mean {self._exact[close[0]][0].county}?"
        return "Check its spelling, or add it there."
