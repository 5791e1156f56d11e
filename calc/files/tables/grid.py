"""A file's cells as text, and the limits on how many there may be."""

from typing import NamedTuple

from calc.sheet.problems import Unreadable

# Well above real use: a quarter of one-minute readings is 130,000 rows and about 5 MB.
MOST_BYTES = 50_000_000
MOST_ROWS = 500_000
MOST_COLUMNS = 1000
MOST_UNPACKED_BYTES = 250_000_000
MOST_CELLS = 25_000_000


class StoredNumber(str):
    """A number that a workbook stored as one, so its decimal mark is beyond doubt."""


class Grid(NamedTuple):
    rows: list[list[str]]
    """Blank rows are kept, so that row numbers are the ones a spreadsheet shows."""
    separator: str = ""
    remarks: tuple[str, ...] = ()
    is_hidden: bool = False
    refusal: str = ""
    """Why this sheet cannot be read, which matters only if it is the one chosen."""


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Unreadable(
            f"This file is over the limit of {MOST_BYTES // 10**6} MB. Export only the samples "
            "that you need."
        )


def check_shape(rows: int, columns: int) -> None:
    for count, most, what in ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns")):
        if count > most:
            raise Unreadable(
                f"This table is over the limit of {most:,} {what}. Keep only those that you need."
            )


def column_letters(index: int) -> str:
    """0 is `A`, and 26 is `AA`."""
    earlier, last = divmod(index, 26)
    return (column_letters(earlier - 1) if earlier else "") + chr(ord("A") + last)
