"""What the stages of an import return."""

from collections.abc import Callable, Collection, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from calc.files.tables.columns.header import Column, HeadedGrid


class Value(NamedTuple):
    """An answer, and the cell that it is from. Without a `row`, the user gave it."""

    typed: object
    row: int = 0
    column: str = ""


class Record(NamedTuple):
    """A row of the table, with the cell that each answer is from."""

    row: int
    values: dict[str, Value]

    def typed(self, name: str) -> object:
        return self.values[name].typed if name in self.values else ""


class Sample(NamedTuple):
    """A place that the file has results for."""

    name: str
    results: int
    used: bool
    column: str = ""
    """Where its results go, if not in the usual column."""


class Analyte(NamedTuple):
    """A name that is the user's to decide on."""

    name: str
    doubt: str
    options: tuple[str, ...]
    """The pollutants that it might be."""
    decision: str


class Layout(Enum):
    ROW_PER_RESULT = "A row for each result"
    COLUMN_PER_ANALYTE = "A column for each analyte"
    COLUMN_PER_SAMPLE = "A column for each sample"
    ROW_PER_MINUTE = "A row for each minute"


class RowFilter(NamedTuple):
    """A column that names states or sensors, of which the user may keep one."""

    label: str
    values: Sequence[str]


class Contents(NamedTuple):
    """The answers that a file's rows hold, before the user's are added and all are checked."""

    answers: Mapping[str, list[object]] = {}
    """Each field's answer in each row, or None."""
    numbers: Sequence[int] = ()
    """Each row's number in the file."""
    record_at: Callable[[int], Record] = lambda _: Record(0, {})
    """Where the row at an index is from. A long table works that out only for a message."""
    used: int = 0
    """How many of the file's rows or results went into them."""
    columns: Sequence[Column] = ()
    lacking: Sequence[str] = ()
    """Required fields that the file has no column for."""
    unread: Collection[str] = ()
    """Incidental fields whose columns could not be read."""
    row_filter: RowFilter | None = None
    layout: Layout = Layout.ROW_PER_RESULT
    samples: Sequence[Sample] = ()
    analytes: Sequence[Analyte] = ()

    def holding(self, records: Sequence[Record]) -> "Contents":
        """The same account, with these records for its rows."""
        names = dict.fromkeys(name for it in records for name in it.values)
        answers = {name: [it.typed(name) or None for it in records] for name in names}
        numbers = [it.row for it in records]
        return self._replace(answers=answers, numbers=numbers, record_at=records.__getitem__)


class Located(NamedTuple):
    """Where the table is in a file. Each part is empty until the import has come that far."""

    sheets: Sequence[str] = ()
    sheet: str = ""
    headed: HeadedGrid | None = None
    rows_read: int = 0
    columns: Sequence[Column] = ()
    """Those that hold anything, and those made from headings among the rows."""
    matched: Mapping[str, Column] = {}
