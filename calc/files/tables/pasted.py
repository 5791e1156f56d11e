"""A block of cells copied from a spreadsheet, laid over one of a worksheet's tables."""

from collections.abc import Mapping, Sequence
from typing import Any

from calc.files.tables.columns.header import find_header
from calc.files.tables.columns.roles import roles_of
from calc.files.tables.formats.delimited import read_delimited
from calc.files.tables.rows.conventions import decimal_mark_in, with_point
from calc.sheet import Table
from calc.sheet.fields.quantity import Quantity, given_unit
from calc.sheet.intake import Answer, Intake
from calc.sheet.problems import Unreadable
from calc.sheet.worksheet import Worksheet

_FEWEST_TITLES = 2


def paste(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, Any],
    at: tuple[str, int, str],
    text: str,
    shown: Sequence[str] = (),
) -> dict[str, Any]:
    """The inputs with `text` pasted across and down from `at`: a table, a row and a column.

    `shown` names the columns that the form is showing. The cells skip hidden ones between them.
    """
    name, first_row, first_column = at
    table = worksheet.inputs.fields[name]
    before = _intake(worksheet, inputs)
    rows = [dict(row) for row in inputs.get(name, [])]
    filled, rows_before = set(), len(rows)
    units: dict[str, object] = {}
    for index, cells in enumerate(read_cells(text, table, first_column, shown), first_row):
        rows += [{} for _ in range(index + 1 - len(rows))]
        for column, cell in cells.items():
            path = f"{name}[{index}].{column}"
            if index < rows_before:  # a row that the paste adds repeats the units above it
                units[column] = _unit_on_show(rows[index].get(column), before.answers.get(path))
            unit = units.get(column)
            rows[index][column] = {"value": cell, "unit": unit} if unit else cell
            filled.add(path)
    pasted = {**inputs, name: rows}
    # The form hides such a box, so the value would vanish and a stale one would stay in its place.
    for stray in _intake(worksheet, pasted).strays:
        if stray.field in filled:
            raise Unreadable(
                f"A value would land in “{stray.label}”, which does not apply there. "
                f"Leave that cell blank. {_order(table, first_column, shown)}"
            )
    return pasted


def read_cells(
    text: str, table: Table[Any], first_column: str, shown: Sequence[str] = ()
) -> list[dict[str, str]]:
    """Rows of text by column name. A first row of column names or labels sets the order."""
    # A blank line stays a row, or the cells below it would land one row too high.
    rows = [line or [""] for line in read_delimited(text, "\t").rows]
    columns = _columns_from(table, first_column, shown)
    if rows and (header := _header(rows[0], table)):
        columns, rows = header, rows[1:]
    if len(rows) > table.most_rows:
        raise Unreadable(f"That is {len(rows):,} rows. Paste at most {table.most_rows:,}.")
    if any(any(row[len(columns) :]) for row in rows):
        raise Unreadable(
            f"The pasted cells have too many columns. {_order(table, first_column, shown)}"
        )
    return _with_points([dict(zip(columns, row, strict=False)) for row in rows], table)


def is_a_whole_table(text: str, table: Table[Any]) -> bool:
    """Whether it has a header that needs matching, as a file's would."""
    grid = read_delimited(text)
    if not grid.rows or (grid.separator == "\t" and _header(grid.rows[0], table)):
        return False
    return find_header(grid, roles_of(table)).known_titles >= _FEWEST_TITLES


def _with_points(rows: list[dict[str, str]], table: Table[Any]) -> list[dict[str, str]]:
    """Beside `2,5`, `1,250` is no longer a thousand. With no such sign, cells read as if typed."""
    numeric = {name for name, it in table.row.fields.items() if isinstance(it, Quantity)}
    if mark := decimal_mark_in(row[name] for row in rows for name in numeric & row.keys()):
        for row in rows:
            row.update({name: with_point(row[name], mark) for name in numeric & row.keys()})
    return rows


def _intake(worksheet: Worksheet[Any], inputs: Mapping[str, Any]) -> Intake:
    intake = Intake()
    intake.read(worksheet.inputs(), inputs)
    return intake


def _unit_on_show(typed: object, answer: Answer | None) -> object:
    """A bare number pasted over `20 years` means years too."""
    if answer and (unit := given_unit(answer.reading.value)):
        return unit
    return typed.get("unit") if isinstance(typed, Mapping) else None


def _columns_from(table: Table[Any], first_column: str, shown: Sequence[str] = ()) -> list[str]:
    names = list(table.row.fields)
    last_shown = names.index(shown[-1]) if shown else 0
    skipped = set(names[:last_shown]) - set(shown)
    return [name for name in names[names.index(first_column) :] if name not in skipped]


def _order(table: Table[Any], first_column: str, shown: Sequence[str] = ()) -> str:
    labels = (table.row.fields[name].label for name in _columns_from(table, first_column, shown))
    return f"From here the columns go: {', '.join(labels)}."


def _header(cells: list[str], table: Table[Any]) -> list[str] | None:
    known = {
        title.casefold(): name
        for name, field in table.row.fields.items()
        for title in (name, field.label)
    }
    names = [known.get(cell.casefold(), "") for cell in cells]
    return names if all(names) and len(set(names)) == len(names) else None
