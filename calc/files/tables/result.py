"""What the stages of an import return."""

from collections.abc import Callable, Collection, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from calc.files.tables.columns.header import Column, HeadedGrid
from calc.files.tables.import_log import BadCell
from calc.files.tables.options import Question


class Value(NamedTuple):
    """An answer, and the cell that it is from. Without a `row`, the user gave it."""

    typed: object
    row: int = 0
    column: str = ""


class Record(NamedTuple):
    """A row of the table, with the cell that each answer is from."""

    row: int
    values: dict[str, Value]

    def typed(self) -> dict[str, object]:
        return {name: value.typed for name, value in self.values.items() if value.typed}


class Sample(NamedTuple):
    """A place that the file has results for."""

    name: str
    results: int
    used: bool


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

    rows: Sequence[dict[str, object]] = ()
    record_at: Callable[[int], Record] = lambda _: Record(0, {})
    """Where the row at an index is from. A long table works that out only for a message."""
    used: int = 0
    """How many of the file's rows or results went into them."""
    columns: Sequence[Column] = ()
    lacking: Sequence[str] = ()
    """Required fields that the file has no column for."""
    unread: Collection[str] = ()
    """Incidental fields whose columns could not be read."""
    layout: Layout = Layout.ROW_PER_RESULT
    row_filter: RowFilter | None = None
    samples: Sequence[Sample] = ()
    analytes: Sequence[Analyte] = ()


class Located(NamedTuple):
    """Where the table is in a file. Each part is empty until the import has come that far."""

    sheets: Sequence[str]
    sheet: str = ""
    headed: HeadedGrid | None = None
    rows_read: int = 0
    columns: Sequence[Column] = ()
    """Those that hold anything, and those made from headings among the rows."""
    matched: Mapping[str, Column] = {}


class ImportResult(NamedTuple):
    """A table's rows, which are fit to use only if `ready`, and the account of the file."""

    rows: Sequence[dict[str, object]]
    located: Located
    contents: Contents
    left_out: Mapping[str, Sequence[int]]
    remarks: Sequence[str]
    warnings: Sequence[str]
    questions: Mapping[tuple[str, str], Question]
    bad_cells: Mapping[tuple[int, str], BadCell]

    @property
    def ready(self) -> bool:
        return bool(self.rows) and not (self.questions or self.bad_cells)

    def without_rows(self) -> "ImportResult":
        """Only the account, which frees a long file's memory."""
        contents = self.contents._replace(rows=(), record_at=Contents().record_at)
        return self._replace(rows=(), located=self.located._replace(headed=None), contents=contents)

    @property
    def unused_columns(self) -> list[Column]:
        used = {it.position for it in (*self.located.matched.values(), *self.contents.columns)}
        return [it for it in self.located.columns if it.position not in used]
