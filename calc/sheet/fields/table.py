"""A list of rows, each with the same fields."""

from collections.abc import Callable, Iterable, Mapping
from typing import Generic, NamedTuple

from calc.sheet.fields.base import Field, InputsT, Objection
from calc.sheet.fields.references import check_references
from calc.sheet.trace import Traced


class LabLayout(NamedTuple):
    """Which of a table's columns a laboratory's results go in."""

    location: str
    results: Mapping[str, str]
    """Each column that takes a result, and the kind of sample that it is from. The usual first."""
    analyte: str = ""
    """The column that names the chemical, if the table takes any."""
    only: str = ""
    """Or else the one chemical that the table is about."""
    date: str = ""
    """With it each sampling date makes a row; without, all dates make one."""


class Stopwatches(NamedTuple):
    """Two stopwatches that add a row for each stretch watched. These name its columns."""

    began: str
    watched: str
    seen: str
    seen_when: str
    watching: tuple[Traced, Traced]
    """When a break falls due, and the longest watch."""
    resting: tuple[Traced, Traced]
    """The shortest and the longest break."""


class Table(Field[list[InputsT]], Generic[InputsT]):
    """Rows declared by an `Inputs` class.

    `key` is a column that names a row uniquely; `named_by` are columns that only name it. `check`
    gets the rows whose answers are all usable. `origin` is a text field beside the table, in which
    a form records what was taken from a file.

    A `bulk` table may be very long, and no column's meaning hangs on another's. In an `unbroken`
    one, a blank row among the others is an error. A table with a `cover`, which is a title and
    instructions, is offered as a blank workbook. `agency_files` names the published layouts that it
    reads, and a file is narrowed to one value of the column `chosen_by`.
    """

    kind = "table"

    def __init__(
        self,
        label: str,
        row: type[InputsT],
        *,
        row_noun: str,
        most_rows: int,
        key: str | None = None,
        named_by: tuple[str, ...] = (),
        check: Callable[[list[InputsT]], Iterable[Objection]] = lambda rows: (),
        lab: LabLayout | None = None,
        origin: str = "",
        bulk: bool = False,
        unbroken: bool = False,
        cover: tuple[str, ...] = (),
        agency_files: tuple[str, ...] = (),
        chosen_by: str = "",
        stopwatches: Stopwatches | None = None,
        hint: str = "",
    ) -> None:
        super().__init__(label, hint=hint)
        self.row = row
        self.row_noun = row_noun
        self.most_rows = most_rows
        self.key = key
        self.named_by = (key,) if key else named_by
        check_references(row, filter(None, (*self.named_by, chosen_by)))
        self.check = check
        self.lab = lab
        self.origin = origin
        self.bulk = bulk
        self.unbroken = unbroken
        self.cover = cover
        self.agency_files = agency_files
        self.chosen_by = chosen_by
        self.stopwatches = stopwatches

    def is_blank(self, typed: object) -> bool:
        if isinstance(typed, list | tuple):
            # A required table keeps its first blank row, so that each cell can ask for itself.
            return not typed or (not self.required and all(map(self.is_blank_row, typed)))
        return super().is_blank(typed)

    def is_blank_row(self, typed: object) -> bool:
        columns = self.row.fields
        return isinstance(typed, dict) and all(
            name in columns and columns[name].is_blank(cell) for name, cell in typed.items()
        )

    def ask(self) -> str:
        return f"Add at least one {self.row_noun}."

    def accepts(self) -> str:
        return f"a list with an object for each {self.row_noun}"
