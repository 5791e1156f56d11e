"""The readable part of Idaho's landfarming table, from `offsets.csv`, as cited figures."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

from calc.sheet import show
from calc.sheet.cited_tables import CitedTable, cited_table
from calc.sheet.data_files import DataError
from calc.sheet.figures import Figure

_UNREADABLE = "unreadable"


class OffsetTable(NamedTuple):
    rows: list[Figure]
    """Volumes of soil, rising."""
    columns: list[Figure]
    """Concentrations, rising."""
    cells: dict[tuple[Figure, Figure], Figure]
    """Offsets by row and column. A cell that cannot be trusted is absent."""

    def first_readable_row(self, least: Figure, column: Figure) -> Figure:
        """The first row, from `least` down, whose cell in this column can be read.

        More soil never needs less room, so a later row can stand in for an earlier one.
        """
        return next(
            row for row in self.rows if row.value >= least.value and (row, column) in self.cells
        )


@cache
def offset_table() -> OffsetTable:
    cited = cited_table("calc.idaho.offsets")
    try:
        return as_figures(cited)
    except ValueError as error:
        raise DataError(f"calc/idaho/offsets.csv: {error}") from None


def as_figures(cited: CitedTable) -> OffsetTable:
    _, citation, (_, *headings), records = cited

    def figure(name: str, label: str, number: str, unit: str) -> Figure:
        entry = {"label": label, "value": int(number), "unit": unit, "citation": citation}
        return Figure(f"idaho.offsets.{name}", entry)

    columns = [figure(f"column_{it}", "Column of the table", it, "mg/kg") for it in headings]
    table = OffsetTable([], columns, {})
    for volume, *offsets in records:
        row = figure(f"row_{volume}", "Row of the table", volume, "yd3")
        table.rows.append(row)
        for column, offset in zip(columns, offsets, strict=True):
            if offset != _UNREADABLE:
                label = f"Offset for {show(row)} at {show(column)}"
                name = f"offset_{row.name}_{column.name}"
                table.cells[row, column] = figure(name, label, offset, "ft")
    _check(table)
    return table


def _check(table: OffsetTable) -> None:
    """Raise `ValueError` unless the offsets rise along every row and column.

    Rounding up, and letting a later row stand in, are safe only in a table that rises.
    """
    rows, columns, cells = table
    across = [[cells[row, it] for it in columns if (row, it) in cells] for row in rows]
    down = [[cells[it, column] for it in rows if (it, column) in cells] for column in columns]
    for series in (rows, columns, *across, *down):
        for earlier, later in pairwise(series):
            if later.value < earlier.value:
                raise ValueError(f"{show(later)} follows {show(earlier)}, but the table must rise")
    if not rows or any((rows[-1], column) not in cells for column in columns):
        raise ValueError("end the table with a row that is readable throughout")
