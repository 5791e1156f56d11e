"""Let a table's own readers recognize an agency's file, before its columns are matched."""

from typing import Any

from calc.files.tables.columns.header import Headed, columns_titled
from calc.files.tables.grid import Grid
from calc.sheet.agency_files import RawFile, Reshaped
from calc.sheet.fields.table import Table


def reshape(grid: Grid, table: Table[Any]) -> Reshaped | None:
    """The file in the table's own columns, if one of the table's readers knows its layout."""
    file = RawFile(grid.rows, grid.separator, table.row)
    return next(filter(None, (reader(file) for reader in table.agency_files)), None)


def headed(reshaped: Reshaped, original: Grid) -> Headed:
    first = next((number for number, it in enumerate(reshaped.rows, 1) if it), 1)
    remarks = (*original.remarks, f"This is {reshaped.name}.")
    columns = columns_titled(reshaped.titles, [])
    grid = Grid(reshaped.rows, original.separator, remarks)
    return Headed(grid, reshaped.header_row, first, columns, len(columns))
