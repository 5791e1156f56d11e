"""What the stages of an import have to tell the user, or to ask."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from calc.files.tables.options import MustAsk, Question
from calc.sheet.problems import Unreadable


class BadCell(NamedTuple):
    row: int
    column: str
    name: str
    """The table's column."""
    message: str

    def __str__(self) -> str:
        where = f"Row {self.row:,}, column “{self.column}”" if self.column else f"Row {self.row:,}"
        return f"{where}: {self.message}"


class ImportLog:
    """Stages add to it. They pass their data to each other as return values."""

    def __init__(self) -> None:
        self.left_out: dict[str, list[int]] = {}
        """Row numbers by reason. A row that holds several results is there once for each."""
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self.questions: dict[tuple[str, str], Question] = {}
        self.bad_cells: dict[tuple[int, str], BadCell] = {}

    @property
    def is_clear(self) -> bool:
        return not (self.questions or self.bad_cells)

    def leave_out(self, reason: str, *rows: int) -> None:
        if rows:
            self.left_out.setdefault(reason, []).extend(rows)

    def ask(self, question: Question) -> None:
        """The first question on a matter stands for all that follow."""
        self.questions.setdefault((question.topic, question.about), question)

    def object_to(self, row: int, message: str, column: str = "", name: str = "") -> None:
        self.bad_cells.setdefault((row, column), BadCell(row, column, name, message))

    @contextmanager
    def reading(self, row: int, column: str, name: str) -> Iterator[None]:
        """Note what goes wrong with one cell, and carry on with the next."""
        try:
            yield
        except (Unreadable, MustAsk) as trouble:
            self.note_trouble(trouble, row, column, name)

    def note_trouble(self, trouble: Unreadable | MustAsk, row: int, column: str, name: str) -> None:
        if isinstance(trouble, Unreadable):
            self.object_to(row, str(trouble), column, name)
        elif (question := trouble.question).topic == "unit":  # which is about the whole column
            self.ask(question)
        else:
            self.ask(question._replace(text=str(BadCell(row, column, name, question.text))))
