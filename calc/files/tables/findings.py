"""What reading a file has found: its rows, what it left out, and what stands in the way."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from calc.files.tables.choices import MustAsk, Question
from calc.files.tables.columns.header import Column, Headed
from calc.sheet.problems import Unreadable


class Value(NamedTuple):
    """An answer, and the cell that it is from. Without a `row`, the user gave it."""

    typed: object
    row: int = 0
    column: str = ""


class Record(NamedTuple):
    """A row of the table, while it still knows where each answer is from."""

    row: int
    values: dict[str, Value]


class BadCell(NamedTuple):
    row: int
    column: str
    name: str
    """The table's column."""
    message: str

    def __str__(self) -> str:
        where = f"Row {self.row:,}, column “{self.column}”" if self.column else f"Row {self.row:,}"
        return f"{where}: {self.message}"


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


class Findings:
    def __init__(self) -> None:
        self.headed: Headed | None = None
        self.sheets: list[str] = []
        self.sheet = ""
        self.matched: dict[str, Column] = {}
        self.unused_columns: list[Column] = []
        self.layout = "long"
        """`wide` with a column for each analyte, `across` with one for each sample."""
        self.lacking: list[str] = []
        """Required columns that the file does not have."""
        self.groups: list[str] = []
        """The values that the file could be narrowed to."""
        self.samples: list[Sample] = []
        self.analytes: list[Analyte] = []

        self.rows: list[dict[str, object]] = []
        self.rows_read = 0
        self.used = 0
        self.left_out: dict[str, list[int]] = {}
        """Row numbers by reason. A row that holds several results is there once for each."""
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self.questions: dict[tuple[str, str], Question] = {}
        self.bad_cells: dict[tuple[int, str], BadCell] = {}
        self.troubles: dict[str, str] = {}
        """The first thing that went wrong in a cell, for each of the table's columns."""

    @property
    def ready(self) -> bool:
        return bool(self.rows) and not (self.questions or self.bad_cells)

    def leave_out(self, reason: str, row: int) -> None:
        self.left_out.setdefault(reason, []).append(row)

    def ask(self, question: Question) -> None:
        """The first question on a matter stands for all that follow."""
        self.questions.setdefault((question.topic, question.about), question)

    def object_to(self, cell: BadCell) -> None:
        self.bad_cells.setdefault((cell.row, cell.column), cell)

    @contextmanager
    def reading(self, row: int, column: str, name: str) -> Iterator[None]:
        """Note what goes wrong with one cell, and carry on with the next."""
        try:
            yield
        except (Unreadable, MustAsk) as trouble:
            self.note_trouble(trouble, row, column, name)

    def note_trouble(self, trouble: Unreadable | MustAsk, row: int, column: str, name: str) -> None:
        self.troubles.setdefault(name, f"Row {row:,}: {trouble}")
        if isinstance(trouble, Unreadable):
            self.object_to(BadCell(row, column, name, str(trouble)))
        elif (question := trouble.question).topic == "unit":  # which is about the whole column
            self.ask(question)
        else:
            self.ask(question._replace(text=str(BadCell(row, column, name, question.text))))
