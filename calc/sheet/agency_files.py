"""What the reader of an agency's published file is given, and what it gives back.

A subject writes such a reader and hands it to `Table.reading_agency_files`. The table reader calls
it before matching columns, and so needs to know no subject.
"""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from calc.sheet.fields.base import Inputs


class RawFile(NamedTuple):
    """A file's cells as text, and the table that they are meant for."""

    rows: list[list[str]]
    """Blank rows are kept, so that row numbers are the ones a spreadsheet shows."""
    separator: str
    """What split the cells. Empty for a workbook."""
    columns: type[Inputs]


class Reshaped(NamedTuple):
    """An agency's file, rewritten with one row of titles."""

    name: str
    """What the file was recognized as."""
    titles: list[str]
    rows: list[list[str]]
    """One for each row of the file, so that numbers match. Any but a row of data is empty."""
    left_out: dict[str, list[int]]
    """Row numbers by reason."""
    header_row: int
    """The file's own, counting from 1. It is 0 if there is none."""
    roles: Mapping[str, str] = {}
    """The title of each field's column, for a file that keeps its own titles."""
    doubts: Mapping[str, Sequence[int]] = {}
    """Row numbers, by what could undo a pass if they are used."""


AgencyReader = Callable[[RawFile], Reshaped | None]
"""Returns None for a file in any other layout."""


def key_of(title: str) -> str:
    """A column's title without its case and punctuation, for comparing.

    >>> {key_of(it) for it in ("Sample Date", "sample_date", "SampleDate")}
    {'sampledate'}
    """
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", title).casefold())
