"""A list of rows, each with the same fields."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Self, cast

from calc.sheet.agency_files import AgencyReader
from calc.sheet.emission_layout import EmissionLayout
from calc.sheet.fields.base import Field, InputsT, Objection
from calc.sheet.fields.references import check_references
from calc.sheet.trace import Traced
from calc.sheet.typed_columns import TypedColumns

if TYPE_CHECKING:
    from calc.sheet.rows import Rows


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
    """The columns that two stopwatches fill, and the times at which they call for a break."""

    began: str
    watched: str
    seen: str
    seen_when: str
    watching: tuple[Traced, Traced]
    """When a break falls due, and the longest watch."""
    resting: tuple[Traced, Traced]
    """The shortest and the longest break."""


class Table(Field[list[InputsT]], Generic[InputsT]):
    """A list of rows, whose columns are the fields of an `Inputs` class.

    Every table can be typed, pasted or read from a file. The methods that return the table itself
    add what only some tables need.

    Args:
        row: The class that declares the columns.
        row_noun: What one row is, in the singular, as in "Add another sample".
        most_rows: The limit on rows. Set it well above real use.
        key: A column that gives each row a name of its own. A repeated name is an error.
        named_by: Columns that name a row in messages, without having to be unique.
        check: Yields an `Objection` for rows that contradict each other. It gets only the rows
            whose answers are all usable.
        bulk: The table may have thousands of rows. Each distinct cell of a column is then read
            only once, so how a cell is read must not depend on the other cells in its row.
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
        bulk: bool = False,
        hint: str = "",
    ) -> None:
        super().__init__(label, hint=hint)
        self.row = row
        self.row_noun = row_noun
        self.most_rows = most_rows
        self.key = key
        self.named_by = (key,) if key else named_by
        self.check: Callable[[Any], Iterable[Objection]] = check
        self.bulk = bulk
        self.name_column = key or ""
        self.refers_to = ""
        self.told_apart_by: tuple[str, Callable[[str], str]] = ("", str)
        self.lab: LabLayout | None = None
        self.emissions: EmissionLayout | None = None
        self.origin = ""
        self.unbroken = False
        self.seconds_apart = 0.0
        self.cover: tuple[str, ...] = ()
        self.agency_files: tuple[AgencyReader, ...] = ()
        self.chosen_by = self.lookup_column = ""
        self.is_held_by_column = self.is_always_cards = False
        self.stopwatches: Stopwatches | None = None
        check_references(row, self.named_by)

    @property
    def naming_columns(self) -> tuple[str, ...]:
        """The columns that say what a row is about, such as its source and its pollutant."""
        return tuple(filter(None, (self.name_column, self.told_apart_by[0])))

    def linked_by(
        self,
        column: str,
        *,
        refers_to: str = "",
        told_apart_by: tuple[str, Callable[[str], str]] = ("", str),
    ) -> Self:
        """Say which column names a row, for a table without a `key` in a form that takes links.

        Args:
            refers_to: The table whose rows the column names. It then follows a row's renaming.
            told_apart_by: Another column that tells apart the rows of one name, and a function that
                gives the same text for every way of writing one answer there.
        """
        check_references(self.row, filter(None, [column, told_apart_by[0]]))
        self.name_column, self.refers_to, self.told_apart_by = column, refers_to, told_apart_by
        return self

    def reading_lab_results(self, layout: LabLayout, *, recorded_in: str) -> Self:
        """Let a laboratory's file fill the table.

        `recorded_in` is a text field beside the table, where the form notes what it took.
        """
        self.lab, self.origin = layout, recorded_in
        return self

    def reading_emissions(self, layout: EmissionLayout) -> Self:
        """Let the table read emissions as inventories and permit applications list them."""
        columns = (layout.pollutant, layout.amount, layout.source, layout.highest_hour)
        check_references(self.row, filter(None, columns))
        self.emissions = layout
        return self

    def reading_agency_files(self, *readers: AgencyReader, filtered_by: str = "") -> Self:
        """Let the table read files in layouts that agencies publish.

        With `filtered_by`, the user can keep only the rows that have one value in that column.
        """
        check_references(self.row, filter(None, [filtered_by]))
        self.agency_files, self.chosen_by = readers, filtered_by
        return self

    def with_blank_workbook(self, title: str, *instructions: str) -> Self:
        """Offer the table as an empty workbook, to send to those who will fill it in."""
        self.cover = (title, *instructions)
        return self

    def always_as_cards(self) -> Self:
        """Show each row as a card on any screen, since a grid has no room for the columns."""
        self.is_always_cards = True
        return self

    def with_stopwatches(self, stopwatches: Stopwatches) -> Self:
        """Show two stopwatches above the table, which add its rows."""
        self.stopwatches = stopwatches
        return self

    def without_gaps(self, *, seconds_apart: float) -> Self:
        """Make a blank row among the others an error, for readings at a fixed interval.

        Any times in a file are checked against that interval.
        """
        self.unbroken, self.seconds_apart = True, seconds_apart
        return self

    def held_by_column(
        self, check: "Callable[[Rows[InputsT]], Iterable[Objection]] | None" = None
    ) -> "Field[Rows[InputsT]]":
        """Answer with `Rows` in place of a list, for a calculation that takes whole columns.

        Give the table's `check` here, since it gets `Rows` too.
        """
        self.is_held_by_column, self.check = True, check or self.check
        return cast("Field[Rows[InputsT]]", self)

    def looked_up_by(self, column: str) -> "Field[Rows[InputsT]]":
        """Make this a table of reference, of which a run uses only the rows that it looks up.

        A fault in any other row does not stop the run. Raise `Rows.objections_to` for those used.
        """
        check_references(self.row, [column])
        self.lookup_column = column
        return self.held_by_column()

    def is_blank(self, typed: object) -> bool:
        if isinstance(typed, list | tuple | TypedColumns):
            # A required table keeps its first blank row, so that each cell can ask for itself.
            return not typed or (not self.required and self.has_only_blank_rows(typed))
        return super().is_blank(typed)

    def has_only_blank_rows(self, typed: object) -> bool:
        if not isinstance(typed, list | tuple | TypedColumns):
            return False
        return all(self.is_blank_row(typed[index]) for index in range(len(typed)))

    def is_blank_row(self, typed: object) -> bool:
        if not isinstance(typed, dict):
            return False
        for name, cell in typed.items():
            if type(cell) is str and cell.strip():  # nearly every row of a long table ends here
                return False
            if name not in self.row.fields or not self.row.fields[name].is_blank(cell):
                return False
        return True

    def ask(self) -> str:
        return f"Add at least one {self.row_noun}."

    def accepts(self) -> str:
        return f"a list with an object for each {self.row_noun}"
