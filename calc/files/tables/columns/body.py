"""A table's rows of data, without its header, notes and headings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import compress
from operator import itemgetter, not_

from calc.files.tables.columns.header import Column, HeadedGrid
from calc.files.tables.columns.titles import unit_or_none
from calc.files.tables.import_log import ImportLog
from calc.sheet.fields.quantity import Quantity

Matched = Mapping[str, Column]
"""The column for each role, by the role's name."""


@dataclass(frozen=True)
class Body:
    """Each of its rows has a cell for each of its columns."""

    headed: HeadedGrid
    columns: list[Column]
    numbers: list[int]
    rows: list[list[str]]
    section_unit: Column | None = None
    """Holds the unit in the heading above each row."""
    table_unit: str = ""
    """The unit that a title or a footnote gives for the whole table."""
    _distinct: dict[int, list[str]] = field(default_factory=dict)

    def cells(self, column: Column) -> list[str]:
        return list(map(itemgetter(column.position), self.rows))

    def distinct(self, column: Column) -> list[str]:
        """A column's different values, in order and without the blank."""
        if column.position not in self._distinct:
            self._distinct[column.position] = list(filter(None, dict.fromkeys(self.cells(column))))
        return self._distinct[column.position]

    def unit_for(self, quantity: Quantity) -> str:
        """The whole table's unit, if it is one for this quantity."""
        unit = unit_or_none(self.table_unit)
        return unit if unit and quantity.fits(unit) else ""

    def filled_columns(self) -> list[Column]:
        return [it for it in self.columns if it.title or self.distinct(it)]

    def besides(self, taken: Iterable[Column]) -> list[Column]:
        """The columns other than those `taken`."""
        positions = {it.position for it in taken}
        return [it for it in self.columns if it.position not in positions]

    def keeping(self, kept: list[bool], log: ImportLog, reason: str = "") -> "Body":
        """Only the rows that are `kept`. With a `reason`, the others are left out for it."""
        if reason:
            log.leave_out(reason, *compress(self.numbers, map(not_, kept)))
        numbers, rows = list(compress(self.numbers, kept)), list(compress(self.rows, kept))
        return replace(self, numbers=numbers, rows=rows, _distinct={})
