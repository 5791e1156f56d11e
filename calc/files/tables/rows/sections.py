"""Tell headings and notes from data, and follow what the headings say down a table."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise, zip_longest
from typing import Any

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import is_a_pollutant, name_and_unit
from calc.files.tables.columns.header import DATE, HeadedGrid
from calc.files.tables.columns.matching import HEADING
from calc.files.tables.columns.roles import required_quantities, roles_of
from calc.files.tables.columns.titles import key_of, splits, unit_or_none
from calc.files.tables.options import ImportOptions
from calc.files.tables.rows.headings import (
    FOOTNOTE,
    UNIT_HEADING,
    UNSURE,
    labels_in,
    names_an_analyte,
    said_by,
    unit_in,
)
from calc.sheet import DateAndTime, Table

NOTES, HEADER_AGAIN = "Notes and headings", "Repeats of the header"
OTHER_TITLES = "Rows of other titles or units"

_FEWEST_COLUMNS_TO_TELL_A_NOTE = 3
_MOST_LABELS = 30
_DASHES = "-–—=_"
_LONE_DASHES = ("-", "–", "—", "--")
_LOCATIONS, _UNITS = set(lab_terms.LOCATION), set(lab_terms.UNIT)
_LAB_LABELS = {*_LOCATIONS, *_UNITS, *lab_terms.DATE}


def _name_and_unit(text: str) -> tuple[str, str]:
    """A title without the unit that it ends in, and that unit. Either may be all of the text."""
    if (unit := unit_or_none(text)) and not text[0].isdigit():  # `1000 lb` may be a figure
        return "", unit
    known = ((it.name, unit) for it in splits(text) if it.name and (unit := unit_or_none(it.unit)))
    return next(known, None) or name_and_unit(text)


class Sections:
    """Follows the headings down a table, and what each says of the rows below it."""

    def __init__(self, headed: HeadedGrid, table: Table[Any], width: int) -> None:
        self._table, self._width = table, width
        self.titles = [column.title for column in headed.columns]
        self._first_units = [it.unit or _name_and_unit(it.title)[1] for it in headed.columns]
        self._is_a_log = table.bulk and any(
            isinstance(it, DateAndTime) for it in table.row.fields.values()
        )
        self._header = "\t".join(filter(None, self.titles)).casefold()
        self._quantities = required_quantities(table)
        self._known = _LAB_LABELS if table.lab else _UNITS
        self._said: dict[int, dict[str, str]] = {0: {}}
        """What holds from each row of data on, by that row's index."""
        self._notes: dict[int, list[str]] = {}
        for cells in filter(any, headed.grid.rows[: max(headed.header_row - 1, 0)]):
            self._take_heading(cells, 0)
        self._above = dict(self._said[0])
        self._said[0].pop(UNIT_HEADING, None)

    def may_begin_with(self, cell: str) -> bool:
        """Whether a row that begins with these words could be anything but data."""
        labels = key_of(cell) in self._known or (self._table.lab and name_and_unit(cell)[1])
        heads = self._header.startswith(cell.casefold()) or any(self._first_units[:1])
        return bool(labels or heads or ":" in cell or not cell.strip(_DASHES))

    def why_no_data(self, cells: list[str], index: int) -> str:
        """Empty for a row of data. `index` is how many of those there are above it."""
        filled = list(filter(None, cells))
        if "\t".join(filled).casefold() == self._header:
            return HEADER_AGAIN
        if reason := self._as_titles(cells):
            return reason
        if self._table.unbroken and cells[0] in _LONE_DASHES:
            return ""  # a missed reading, and not a ruled line
        if not "".join(filled).strip(_DASHES):
            return NOTES
        if len(filled) == 1 and not self._may_stand_alone(cells, filled[0]):
            return ""
        if self._take_heading(cells, index):
            return NOTES
        if self._table.lab and not any(map(lab_terms.is_like_a_result, filled)):
            # It may name new samples in units of their own, or a group of analytes and its method.
            said = said_by(filled[0], self._quantities)
            self._begin(index, said if said.keys() == {UNIT_HEADING} else {})
        return ""

    def _as_titles(self, cells: list[str]) -> str:
        """Whether a later row of titles or units repeats the first. Empty for any other row."""
        reasons = set()
        for cell, title, old in zip_longest(cells, self.titles, self._first_units, fillvalue=""):
            name, unit = _name_and_unit(cell)
            if old and unit and not name[:1].isdigit():
                is_same = key_of(name) in ("", key_of(_name_and_unit(title)[0]))
                is_same = is_same and unit in (old, unit_or_none(old))
                reasons.add(HEADER_AGAIN if is_same else OTHER_TITLES)
            elif key_of(cell) not in ("", key_of(title), *_UNITS):
                return ""
        return OTHER_TITLES if OTHER_TITLES in reasons else "".join(reasons)

    def _may_stand_alone(self, cells: list[str], text: str) -> bool:
        """Whether a lone cell is a heading or a note, and not a row with its other cells blank."""
        if cells[0] and (self._width >= _FEWEST_COLUMNS_TO_TELL_A_NOTE or FOOTNOTE.match(text)):
            return True
        if names_an_analyte(text) or not text[0].isalpha():
            return False
        if self._is_a_log and cells[0]:
            return not DATE.match(text)
        names_rows = self._table.lab and key_of(self.titles[0]) not in _LOCATIONS and cells[0]
        return bool(names_rows or unit_in(text, self._quantities))

    def _take_heading(self, cells: list[str], index: int) -> bool:
        text, *more = filter(None, cells)
        labels = labels_in(cells, self._known)
        if more and not labels:
            return False
        said = {label: value for label, value in (labels or {}).items() if value}
        for label in [it for it in said if key_of(it) in _UNITS]:
            said[UNIT_HEADING] = said.pop(label)
        if not more and UNIT_HEADING not in said:
            alone = said_by(text, self._quantities)
            said |= {it: alone[it] for it in alone if it == UNIT_HEADING or not said}
        self._notes.setdefault(index, []).append(said.get(UNIT_HEADING, ""))
        self._begin(index, said)
        return True

    def _begin(self, index: int, said: Mapping[str, str]) -> None:
        held = self._said[next(reversed(self._said))]
        if index not in self._said:
            held = self._said[index] = dict(held)
            if UNIT_HEADING in held:
                held[UNIT_HEADING] = held[UNIT_HEADING].rstrip(UNSURE) + UNSURE
        held |= {it: said[it] for it in said if it in held or len(held) < _MOST_LABELS}

    def table_unit(self, count: int) -> str:
        """The unit in the titles above the table or the notes below it, if they agree on one."""
        units = {self._above.get(UNIT_HEADING, ""), *self._notes.get(count, ())} - {""}
        return units.pop() if len(units) == 1 else ""

    def columns(self, count: int, options: ImportOptions) -> Iterator[tuple[str, list[str]]]:
        """A title and `count` cells for each thing that the headings tell about the rows."""
        starts = [index for index in self._said if index < count]
        titles = dict.fromkeys(title for index in starts for title in self._said[index])
        values = {title: [self._said[n].get(title, "") for n in starts] for title in titles}
        varying = {title for title, each in values.items() if len(set(each)) > 1}
        for title, each in values.items():
            if self._matters(title, each, varying, options):
                yield title, _down_the_rows(dict(zip(starts, each, strict=True)), count)

    def _matters(
        self, title: str, values: list[str], varying: set[str], options: ImportOptions
    ) -> bool:
        if title == HEADING:
            # Where the first rows have no heading, later ones may just be notes.
            numbered = any(re.search("[0-9]", it) for it in values)
            if title in varying:
                return numbered or bool(values[0])
            return numbered and title not in self._above and not self._is_given(_LOCATIONS, options)
        if title in varying or title == UNIT_HEADING or is_a_pollutant(values[0]):
            return True
        # Above a laboratory's table, a bare `Date` or `Location` may be the report's or the town's.
        if not (self._table.lab and re.search("(?i)sampl|collect|well|client|field|point", title)):
            return False
        others_vary = any(it == HEADING or key_of(it) in _LOCATIONS for it in varying)
        is_a_location = key_of(title) in _LOCATIONS
        return key_of(title) in _LAB_LABELS and not (
            (is_a_location and others_vary) or self._is_given({key_of(title)}, options)
        )

    def _is_given(self, keys: set[str], options: ImportOptions) -> bool:
        roles = roles_of(self._table)
        return any(keys & set(roles[name].keys) for name in options.given if name in roles)


def _down_the_rows(changes: Mapping[int, str], count: int) -> list[str]:
    """A cell for each of `count` rows, given the index of the row at which each value begins."""
    spans = zip(changes.values(), pairwise([*changes, count]), strict=True)
    return [value for value, (start, end) in spans for _ in range(start, end)]
