"""One table of results as CSV, at full precision."""

import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice

from calc.files.exports import ExportRequest
from calc.sheet.problems import Unreadable, quoted, suggestion
from calc.sheet.results import Plain

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r")
_NEEDS_QUOTES = re.compile(r'[,"\r\n]')
_BATCH = 1000


def write(request: ExportRequest) -> bytes:
    tables = request.draft.outcome.tables
    name = request.table or next(iter(tables))
    if name not in tables:
        raise Unreadable(f"There is no table {quoted(name)}. {suggestion(name, tables)}")
    titles = [
        f"{key} ({it.unit})" if it.unit else key for key, it in tables[name].table.columns.items()
    ]
    # Without the byte order mark, Excel garbles any letter beyond ASCII.
    return csv_bytes("\ufeff", titles, tables[name].values())


def csv_bytes(preamble: str, titles: Sequence[str], rows: Iterable[Sequence[Plain]]) -> bytes:
    content = io.BytesIO()
    content.write(preamble.encode())
    remaining = chain([titles], rows)
    while batch := list(islice(remaining, _BATCH)):
        columns = map(_written, zip(*batch, strict=True))
        # A row of one empty cell is quoted, or it would read back as no row.
        lines = (",".join(cells) or '""' for cells in zip(*columns, strict=True))
        content.write(("\r\n".join(lines) + "\r\n").encode())
    return content.getvalue()


def _written(column: Sequence[Plain]) -> Iterable[str]:
    """A column's cells as CSV text, with each distinct one converted once.

    With `csv.writer`, a third of a long run would go on repeats.
    """
    fields = {it: _field(it) for it in set(column)}
    return map(fields.__getitem__, column)


def _field(cell: Plain) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    # An apostrophe keeps a spreadsheet from running someone's text as a formula.
    text = f"'{cell}" if cell.startswith(_STARTS_A_FORMULA) else cell
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
