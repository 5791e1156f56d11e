"""One import of a file into a table: what goes into it, and all that it finds."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from calc.files.tables.columns.header import Column
from calc.files.tables.options import ImportOptions, MustAsk, Question, Topic
from calc.files.tables.result import Contents, Located
from calc.sheet import Table
from calc.sheet.problems import Unreadable
from calc.sheet.typed_columns import TypedColumns


class BadCell(NamedTuple):
    row: int
    column: str
    name: str
    """The table's column."""
    message: str

    def __str__(self) -> str:
        where = f"Row {self.row:,}, column “{self.column}”" if self.column else f"Row {self.row:,}"
        return f"{where}: {self.message}"


class Job:
    """Stages add what the user should know, or must answer. They return their data."""

    def __init__(self, table: Table[Any], options: ImportOptions) -> None:
        self.table, self.options, self.fields = table, options, table.row.fields
        self.located, self.contents = Located(), Contents()
        self.rows = TypedColumns({})
        """The table's rows, which are fit to use only if it is `ready`."""
        self.left_out: dict[str, list[int]] = {}
        """Row numbers by reason. A row that holds several results is there once for each."""
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self.doubts: list[str] = []
        """The warnings that could undo a pass."""
        self.questions: dict[tuple[str, str], Question] = {}
        self.bad_cells: dict[tuple[int, str], BadCell] = {}

    @property
    def is_clear(self) -> bool:
        return not (self.questions or self.bad_cells)

    @property
    def ready(self) -> bool:
        return bool(self.rows) and self.is_clear

    @property
    def unused_columns(self) -> list[Column]:
        used = {it.position for it in (*self.located.matched.values(), *self.contents.columns)}
        return [it for it in self.located.columns if not used & {it.position, it.owner}]

    def drop_rows(self) -> None:
        """Keep only the account, which frees a long file's memory."""
        self.rows, self.contents = TypedColumns({}), self.contents.holding([])
        self.located = self.located._replace(headed=None)

    def leave_out(self, reason: str, *rows: int) -> None:
        if rows:
            self.left_out.setdefault(reason, []).extend(rows)

    def ask(self, topic: Topic, text: str, about: str = "") -> None:
        """The first question on a matter stands for all that follow."""
        self.questions.setdefault((topic, about), Question(topic, text, about))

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
            self.ask(*question)
        else:
            self.ask(*question._replace(text=str(BadCell(row, column, name, question.text))))
