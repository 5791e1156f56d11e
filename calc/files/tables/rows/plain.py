"""The rows of a file, and the reading in which each of them is one row of the table."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from operator import itemgetter
from typing import Any

from calc.files.tables.choices import MustAsk
from calc.files.tables.columns.header import Headed
from calc.files.tables.findings import BadCell, Findings, Record, Value
from calc.files.tables.rows.cells import CellReader
from calc.files.tables.rows.sources import Source
from calc.files.tables.rows.split_numbers import SplitNumbers
from calc.sheet.fields.table import Table
from calc.sheet.problems import Unreadable, quoted
from calc.sheet.progress import with_progress

NOTES = "Notes and headings"

_HEADER_AGAIN = "Repeats of the header"

_FEWEST_COLUMNS_TO_TELL_A_NOTE = 3
_MOST_REMEMBERED = 5000
_DASHES = "-–—=_"
_LONE_DASHES = ("-", "–", "—", "--")


def data_rows(
    headed: Headed, numeric: Iterable[Source], found: Findings, *, unbroken: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Each row that holds data. Notes and repeats of the header are left out and counted.

    In an `unbroken` series a lone dash is a missed reading, and not a ruled line.
    """
    titles = [it.title for it in headed.columns]
    width = len(titles)
    usual = Counter(len(cells) for _, cells in headed.rows()).most_common(1)
    widest = max(width, usual[0][0] if usual else 0)
    split = SplitNumbers(headed, {it.column.position for it in numeric})
    for number, cells in headed.rows():
        found.rows_read += 1
        if cells == titles:
            found.leave_out(_HEADER_AGAIN, number)
        elif _is_a_note(cells, width) and not (unbroken and cells[0] in _LONE_DASHES):
            found.leave_out(NOTES, number)
        elif headed.grid.separator and (len(cells) > widest or any(cells[width:])):
            # Its values may have shifted, as when 1,200 is not in quotation marks.
            message = (
                f"This has {len(cells)} cells, and the header has {width}. "
                "Look for a separator inside a value."
            )
            found.object_to(BadCell(number, "", "", message))
        elif figure := split.first_in(cells):
            message = (
                f"{quoted(figure)} looks like one number, but its comma makes two cells. "
                "Remove the comma if it is one, or save the file as .xlsx."
            )
            found.object_to(BadCell(number, "", "", message))
        else:
            yield number, cells


def _is_a_note(cells: list[str], width: int) -> bool:
    """Words in the first cell alone, or a rule of dashes."""
    lone = width >= _FEWEST_COLUMNS_TO_TELL_A_NOTE and not any(cells[1:])
    return lone or not (cells[0].strip(_DASHES) or "".join(cells).strip(_DASHES))


def read_values(
    table: Table[Any],
    sources: Mapping[str, Source],
    reader: CellReader,
    found: Findings,
    row: tuple[int, list[str]],
) -> dict[str, Value]:
    """A row's cell for each of `sources`. One that cannot be read is noted and left out."""
    number, cells = row
    values = {}
    for name, source in sources.items():
        try:
            typed = reader.read(table.row.fields[name], source, cells)
        except (Unreadable, MustAsk) as trouble:
            found.note_trouble(trouble, number, source.column.label, name)
            continue
        if table.bulk and isinstance(typed, dict):  # as text, a long table takes half the room
            typed = f"{typed['value']} {typed['unit']}"
        values[name] = Value(typed, number, source.column.label)
    return values


def plain_records(
    table: Table[Any],
    rows: Iterable[tuple[int, list[str]]],
    sources: Mapping[str, Source],
    reader: CellReader,
    found: Findings,
) -> list[Record]:
    each = with_progress(list(rows))
    if table.bulk:
        records = _bulk_records(table, each, sources, reader, found)
    else:
        records = [Record(row[0], read_values(table, sources, reader, found, row)) for row in each]
    if table.unbroken:
        _object_to_gaps([it.row for it in records], table.row_noun, found)
    found.used = len(records)
    return records


def _object_to_gaps(rows: list[int], noun: str, found: Findings) -> None:
    """Closing up a missed reading would make neighbors of others. A file may be double-spaced."""
    harmless = list(found.left_out.get(_HEADER_AGAIN, ()))
    if rows and found.headed and len(found.headed.columns) > 1:
        # A missed reading would have kept its time, so a row with nothing in it is only a space.
        grid = found.headed.grid.rows
        harmless += (it for it in range(rows[0], rows[-1]) if not any(grid[it - 1]))
    steps = list(pairwise(sorted([*rows, *harmless])))
    usual = min((later - earlier for earlier, later in steps), default=1)
    for earlier, later in steps:
        if later - earlier > usual:
            message = (
                f"Above this, row {earlier + usual:,} has no {noun}. Fill it in, or read the "
                "rows on each side of it apart. If none was missed, delete it."
            )
            found.object_to(BadCell(later, "", "", message))


def _bulk_records(
    table: Table[Any],
    rows: Iterable[tuple[int, list[str]]],
    sources: Mapping[str, Source],
    reader: CellReader,
    found: Findings,
) -> list[Record]:
    """A column's cells repeat, so each distinct one is read once, with the unit beside it."""
    columns: list[tuple[str, str, itemgetter[Any], dict[object, object]]] = [
        (name, it.column.label, itemgetter(*(each.position for each in it.columns())), {})
        for name, it in sources.items()
    ]
    width = 1 + max((each.position for it in sources.values() for each in it.columns()), default=0)
    # A workbook's 1.250 and the text 1.250 are equal strings that may be read differently.
    remembers = found.headed is not None and bool(found.headed.grid.separator)
    records = []
    for number, cells in rows:
        padded = cells if len(cells) >= width else cells + [""] * (width - len(cells))
        values = {}
        for name, label, bearing_on, known in columns:
            if (typed := known.get(key := bearing_on(padded))) is not None:
                values[name] = Value(typed, number, label)
            else:
                values |= read_values(table, {name: sources[name]}, reader, found, (number, cells))
                if remembers and name in values and len(known) < _MOST_REMEMBERED:
                    known[key] = values[name].typed
        records.append(Record(number, values))
    return records
