"""Read a long table's rows quickly: a column at a time, and each distinct cell only once."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import compress, count, repeat
from operator import is_
from typing import Any

from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.problems import Unanswered, Unreadable
from calc.sheet.progress import with_progress
from calc.sheet.typed_columns import TypedColumns

_UNUSUAL = object()
_MANY_OBJECTS = 20_000


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the search for cycles, which would go over a long table's rows again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def mark_as_long_lived() -> None:
    """Move every object to the collector's oldest generation, without a look at any of them.

    A long file's rows would be searched for cycles twice on their way there, and have none.
    """
    if gc.get_count()[0] > _MANY_OBJECTS:
        gc.freeze()
        gc.unfreeze()


def read_columns(
    table: Table[Inputs], typed: Sequence[Any], first: int
) -> tuple[dict[str, list[Any]], set[int]]:
    """Each field's answers, with no echo, and the indexes of the rows that need the full reading.

    Those are the rows before `first`, blank rows, and any that needs a message or a note.
    """
    fields, unusual = table.row.fields, set(range(first))
    cells = (
        typed.columns if isinstance(typed, TypedColumns) else _cells_by_column(typed, set(fields))
    )
    for name in cells.keys() - fields.keys():
        unusual.update(n for n, it in enumerate(cells[name]) if it is not None)
    if all(map(_may_be_none, fields.values())):
        unusual.update(compress(count(), map(table.is_blank_row, typed)))
    columns: dict[str, list[Any]] = {}
    for name, field in with_progress(list(fields.items()), end=0.6):
        if name in cells or not _may_be_none(field):
            columns[name] = _column(table, field, cells.get(name) or [None] * len(typed), first)
            unusual.update(compress(count(), map(is_, columns[name], repeat(_UNUSUAL))))
        else:
            columns[name] = [None] * len(typed)
    return columns, unusual


def _cells_by_column(typed: Sequence[Any], fields: set[str]) -> dict[str, list[Any]]:
    """A row that holds anything besides `fields` has a cell under the empty name."""
    rows = [it if type(it) is dict else {"": True} for it in typed]
    names = set().union(*rows)
    cells = {name: list(map(dict.get, rows, repeat(name))) for name in names & fields}
    if not names <= fields:
        cells[""] = [None if row.keys() <= fields else True for row in rows]
    return cells


def _column(table: Table[Inputs], field: Field[Any], cells: list[Any], first: int) -> list[object]:
    kinds = set(map(type, cells))
    if kinds == {str} and (at_once := field.values_at_once(cells)):
        return at_once
    keys = cells
    if not kinds <= {str, type(None)}:  # 1, 1.0 and True would be one key
        keys = [it if type(it) is str else f"\0{it!r}" for it in cells]
    first_row_with = dict(zip(reversed(keys), range(len(keys) - 1, first - 1, -1), strict=False))
    row, blank = table.row(), None if _may_be_none(field) else _UNUSUAL
    known: dict[object, object] = {}
    for key, index in first_row_with.items():
        cell, row.row_path = cells[index], f"{table.name}[{index}]"
        try:
            is_filled = (type(cell) is str and cell.strip()) or not field.is_blank(cell)
            known[key] = field.value_of(cell, row) if is_filled else blank
        except (Unreadable, Unanswered):
            known[key] = _UNUSUAL
    return list(map(known.get, keys))


def _may_be_none(field: Field[Any]) -> bool:
    return not (field.required or field.default or field.blank_notes())
