"""Read a long table's rows quickly: a column at a time, and each distinct cell only once."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import compress, count, repeat
from operator import is_
from typing import Any

from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.problems import Unanswered, Unreadable
from calc.sheet.progress import with_progress

_UNUSUAL = object()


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


def read_quickly(table: Table[Inputs], typed: Sequence[Any], first: int) -> list[Inputs | None]:
    """The rows from the index `first` on, with no echo.

    A row is None if it needs a message or a note, and so the full reading.
    """
    fields, noun = table.row.fields, table.row_noun.capitalize()
    cells = [it if type(it) is dict else {None: None} for it in typed[first:]]
    rows = [table.row(f"{table.name}[{n}]", f"{noun} {n + 1}") for n in range(first, len(typed))]
    present = set().union(*cells)
    unusual: set[int] = set()
    if not present <= fields.keys():
        unusual = {n for n, row in enumerate(cells) if not row.keys() <= fields.keys()}
    blank: dict[str, object] = {
        name: None for name, it in fields.items() if name not in present and _may_be_none(it)
    }
    for row in rows if blank else ():
        row.answers = blank.copy()
    for name in with_progress([it for it in fields if it not in blank], end=0.6):
        for row, value in zip(rows, values := _column(fields[name], cells, rows), strict=True):
            row.answers[name] = value
        unusual.update(compress(count(), map(is_, values, repeat(_UNUSUAL))))
    quick: list[Inputs | None] = list(rows)
    for index in unusual:
        quick[index] = None
    return quick


def _column(
    field: Field[Any], cells: Sequence[Mapping[Any, object]], rows: Sequence[Inputs]
) -> list[object]:
    name, blank = field.name, None if _may_be_none(field) else _UNUSUAL
    known: dict[object, object] = {None: blank}

    def read(cell: object, key: object, row: Inputs) -> object:
        try:
            is_filled = (type(cell) is str and cell.strip()) or not field.is_blank(cell)
            value = known[key] = field.value_of(cell, row) if is_filled else blank
        except (Unreadable, Unanswered):
            value = known[key] = _UNUSUAL
        return value

    typed = [it.get(name) for it in cells]
    keys = typed
    if not set(map(type, typed)) <= {str, type(None)}:  # 1, 1.0 and True would be one key
        keys = [it if type(it) is str else f"\0{it!r}" for it in typed]
    each = zip(typed, keys, rows, strict=True)
    return [known[key] if key in known else read(cell, key, row) for cell, key, row in each]


def _may_be_none(field: Field[Any]) -> bool:
    return not (field.required or field.default or field.blank_notes())
