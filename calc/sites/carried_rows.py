"""Find the rows that were carried into a table, although the user may have edited them since."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calc.sheet.display import show_typed
from calc.sites.site import Carried, Run

Row = Mapping[str, object]
Key = tuple[str, ...]


def table_of(carried: Carried) -> str:
    """The name of the table that the carried rows join. Empty if they are not rows."""
    tables = (name for name, it in carried.answers.items() if isinstance(it, list))
    return next(tables, "") if carried.row_key else ""


def rows_of(carried: Carried) -> dict[Key, Row]:
    """The carried rows, by what they have in the key's columns."""
    rows: Any = carried.answers.get(table_of(carried), ())
    return {key_of(row, carried.row_key): row for row in rows}


def key_of(row: Row, row_key: str) -> Key:
    return tuple(show_typed(row.get(column)) for column in row_key.split())


def locate(
    rows: Sequence[Row], table: str, records: Sequence[Carried]
) -> dict[tuple[str, Key], int]:
    """Where in `rows` each carried row is now, by its origin and its key.

    A row is known by its key or, if that was edited, by its figures. The closest matches are
    settled first, so two stacks with one name each keep their own row.
    """
    matches = [
        (-likeness, index, record.origin, key)
        for record in records
        if table_of(record) == table
        for key, index, likeness in _candidates(rows, record)
    ]
    found: dict[tuple[str, Key], int] = {}
    taken: set[int] = set()
    # The sort is stable, so of two equal claims on a row the earlier record's wins.
    for _, index, origin, key in sorted(matches, key=lambda match: match[:2]):
        if index not in taken and (origin, key) not in found:
            found[origin, key] = index
            taken.add(index)
    return found


def _candidates(rows: Sequence[Row], record: Carried) -> Iterator[tuple[Key, int, int]]:
    """Each carried row's key, a row that may be it, and how many of their cells agree."""
    by_key, by_cell = defaultdict(set), defaultdict(set)
    for index, row in enumerate(rows):
        by_key[key_of(row, record.row_key)].add(index)
        for column, cell in row.items():
            by_cell[column, show_typed(cell)].add(index)
    for key, carried in rows_of(record).items():
        cells = {(column, show_typed(cell)) for column, cell in carried.items() if cell}
        figures = [
            it for it in cells if it[0] not in record.row_key.split() and it[1][:1].isdigit()
        ]
        same_figures = set.intersection(*(by_cell[it] for it in figures)) if figures else set()
        for index in by_key[key] | same_figures:
            yield key, index, sum(index in by_cell[it] for it in cells)


def filled_rows(run: Run, table: str) -> list[dict[str, object]]:
    """Copies of the table's rows, less the blank ones that a form keeps to type in."""
    rows: Any = run.inputs.get(table) or ()
    return [dict(row) for row in rows if as_text(row)]


def as_text(typed: object) -> str:
    """What was typed, in a form to compare. A unit beside an empty box is no answer."""
    if isinstance(typed, list):
        return "\n".join(filter(None, map(as_text, typed)))
    if isinstance(typed, dict) and "value" not in typed:
        cells = ((name, as_text(cell)) for name, cell in sorted(typed.items()))
        return "; ".join(f"{name}: {text}" for name, text in cells if text)
    return "" if isinstance(typed, dict) and typed["value"] in ("", None) else show_typed(typed)
