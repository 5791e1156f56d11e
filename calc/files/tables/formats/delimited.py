"""Split text into cells, whichever separator it uses."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from calc.files.tables.grid import MOST_ROWS, Grid, check_shape
from calc.sheet.problems import Unreadable

_SEPARATORS = "\t;|,"
_SPACES = "\t\v\f\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000"
_MAY_PAD = ('"', " \r", " \n", *_SPACES, *map(chr, range(0x2000, 0x200B)))
_SAMPLED_CHARACTERS = 50_000
_SAMPLED_ROWS = 200
_DECLARED = re.compile(r'"?sep=(.)"?\r?\n', re.IGNORECASE)
_OPENING_COMMENTS = re.compile(r"(?:#[^\r\n]*+[\r\n]++)*+")


def read_delimited(text: str, separator: str = "") -> Grid:
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    # Counting line ends costs next to nothing, so a file that is too long is refused unread.
    check_shape(max(text.count("\n"), text.count("\r")), 0)
    # EPA's files open with pages of comments, whose punctuation says nothing of the table's.
    table = _OPENING_COMMENTS.sub("", text, count=1) or text
    separator = separator or max(_SEPARATORS, key=lambda it: _regularity(table, it))
    try:
        return Grid(_rows(text, separator), separator)
    except Unreadable:
        # The csv module forgives spaces before a quoted cell, but not after one.
        unpadded = re.sub(rf'" +(?={re.escape(separator)}|\r|$)', '"', text, flags=re.MULTILINE)
        return Grid(_rows(unpadded, separator), separator)


def _rows(text: str, separator: str) -> list[list[str]]:
    # Strict, or an unclosed quotation mark would swallow the rest of the file unnoticed.
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True
    )
    rows: list[list[str]] = []
    # Most long files have nothing to strip, and a few searches show that far more quickly.
    marks = {*_MAY_PAD, f" {separator}"} - {separator}
    padded = text.endswith(" ") or any(it in text for it in marks)
    try:
        read = islice(reader, MOST_ROWS + 1)
        rows += (list(map(str.strip, cells)) for cells in read) if padded else read
    except csv.Error:
        message = f"Row {len(rows) + 1:,} cannot be read. Look for a stray quotation mark."
        raise Unreadable(message) from None
    check_shape(len(rows), max(map(len, rows), default=0))
    return rows


def _regularity(text: str, separator: str) -> tuple[bool, int]:
    """Whether it splits all rows alike, and how many separators the commonest width's rows hold."""
    sample = io.StringIO(text[:_SAMPLED_CHARACTERS], newline="")
    reader = csv.reader(sample, delimiter=separator, skipinitialspace=True)
    widths = Counter(len(cells) for cells in islice(reader, _SAMPLED_ROWS))
    count = max(((width - 1) * rows for width, rows in widths.items()), default=0)
    return len(widths) == 1 and count > 0, count
