"""A block of cells copied from a spreadsheet, laid over a table's columns."""

import csv
import io
from typing import Any

from calc.sheet.fields.table import Table
from calc.sheet.problems import Unreadable


def read_pasted(text: str, table: Table[Any], first_column: str) -> list[dict[str, str]]:
    """Rows of text by column name. A first row of column names or labels sets the order."""
    try:
        lines = list(
            csv.reader(io.StringIO(text.rstrip(), newline=""), delimiter="\t", strict=True)
        )
    except csv.Error:
        raise Unreadable(
            "The pasted cells cannot be read. Look for a stray quotation mark."
        ) from None
    # A blank line stays a row, or the cells below it would land one row too high.
    rows = [[cell.strip() for cell in line] or [""] for line in lines]
    names = list(table.row.fields)
    columns = names[names.index(first_column) :]
    if rows and (header := _header(rows[0], table)):
        columns, rows = header, rows[1:]
    if any(any(row[len(columns) :]) for row in rows):
        labels = ", ".join(table.row.fields[name].label for name in columns)
        raise Unreadable(f"The pasted cells have too many columns. From here they go: {labels}.")
    return [dict(zip(columns, row, strict=False)) for row in rows]


def _header(cells: list[str], table: Table[Any]) -> list[str] | None:
    known = {
        title.casefold(): name
        for name, field in table.row.fields.items()
        for title in (name, field.label)
    }
    names = [known.get(cell.casefold(), "") for cell in cells]
    return names if names and all(names) and len(set(names)) == len(names) else None
