"""Read a whole form, keeping every usable answer and collecting every problem."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from calc.sheet.bulk import read_quickly
from calc.sheet.doubts import Doubt
from calc.sheet.editions import Edition
from calc.sheet.fields.base import Field, Inputs, InputsT, Reading
from calc.sheet.fields.quantity import Entered
from calc.sheet.fields.table import Table
from calc.sheet.notes import Note
from calc.sheet.problems import Problem, Unanswered, Unreadable, printable, quoted, suggestion
from calc.sheet.progress import with_progress

_MOST_ALIKE = 3
_MOST_ROWS_ECHOED = 100
_MOST_PROBLEMS_IN_A_TABLE = 500


class Answer(NamedTuple):
    """An answer that the user gave, and how it was read."""

    field: Field[Any]
    label: str
    reading: Reading[Any]
    implied: bool = False
    """Left blank, and taken from another answer."""


class _ReadTable(NamedTuple):
    typed: object
    intake: "Intake"
    rows: object


TableCache = dict[str, _ReadTable]
"""One worksheet's long tables as last read, so that editing another answer does not reread them."""


class Intake:
    """The reader of a form's answers, and all that it found: values, problems, notes and doubts."""

    def __init__(
        self,
        cache: TableCache | None = None,
        edition: Edition | None = None,
        row_number: Callable[[int], int] | None = None,
    ) -> None:
        """`row_number` gives the number in a file of a table's row, for messages that cite it."""
        self._cache, self._edition, self._row_number = cache, edition, row_number
        self.typed: dict[str, tuple[Field[Any], object]] = {}
        """Every answer that was given, usable or not."""
        self.answers: dict[str, Answer] = {}
        self.unechoed: Counter[str] = Counter()
        """How many rows of each long table, by its label, are usable but not in `answers`."""
        self.problems: list[Problem] = []
        self.doubts: list[Doubt] = []
        self._notes: list[tuple[Field[Any], Note]] = []
        self.inapplicable: list[str] = []
        self.strays: list[Problem] = []
        """Answers to fields that do not apply. A form hides them; in a file they are errors."""

    @property
    def notes(self) -> list[Note]:
        """The notes about the answers. One that repeats down a column is given just once."""
        totals = Counter((field, note.code) for field, note in self._notes)
        seen: Counter[tuple[Field[Any], str]] = Counter()
        notes = []
        for field, note in self._notes:
            kind = field, note.code
            seen[kind] += 1
            if totals[kind] <= _MOST_ALIKE:
                notes.append(note)
            elif seen[kind] == 1:
                more = f"The same rule applies in {totals[kind] - 1:,} more rows."
                notes.append(note._replace(text=f"{note.text} {more}"))
        return notes

    def read(self, owner: InputsT, typed: Mapping[str, object]) -> InputsT:
        """Fill in `owner` from what was typed, and return it."""
        for name in typed:
            if name not in owner.fields:
                mend = suggestion(str(name), owner.fields)
                message = f"There is no input called {quoted(name)}. {mend}"
                self.problems.append(Problem(owner.path_to(printable(name)), message))
        for name, field in owner.fields.items():
            self._read_field(field, typed.get(name), owner)
        self._cross_check(owner)
        self._check_plausibility(owner)
        return owner

    def _check_plausibility(self, owner: Inputs) -> None:
        for name, check in owner.plausibility_checks:
            if owner.answers.get(name) is not None:
                # A check waits for its answers; whichever is missing has its own problem.
                with suppress(Unanswered):
                    if found := check(owner):
                        self.doubts.append(found)

    def _cross_check(self, owner: Inputs) -> None:
        for rule in owner.rules:
            # A rule waits for its answers; whichever is missing has its own problem.
            with suppress(Unanswered):
                if rule.field in owner.answers and (objection := rule.objection(owner)):
                    self._reject(owner, rule.field, objection)
        with suppress(Unanswered):
            for row, column, message in owner.objections():
                self._reject(row, column, message, missing=row.answers.get(column) is None)

    def _read_field(self, field: Field[Any], typed: object, owner: Inputs) -> None:
        applies = _applies(field, owner)
        if applies is False:
            self._set_aside(field, typed, owner)
        elif self._edition and not _is_asked_in(self._edition, field):
            self._leave_to_other_editions(field, typed, owner)
        elif field.is_blank(typed):
            if applies and (implied := field.implied(owner)):
                self._read_answer(field, implied, owner, implied=True)
            elif applies:
                self._read_blank(field, owner)
        elif isinstance(field, Table):
            self.recall_table(field, typed, owner)
        else:
            self._read_answer(field, typed, owner)

    def _read_answer(
        self, field: Field[Any], typed: object, owner: Inputs, *, implied: bool = False
    ) -> None:
        self.typed[owner.path_to(field.name)] = (field, typed)
        try:
            reading = field.read(typed, owner)
        except Unreadable as error:
            self._reject(owner, field.name, str(error))
        except Unanswered:
            pass  # its meaning hangs on an earlier answer, which has its own problem
        else:
            owner.answers[field.name] = reading.value
            answer = Answer(field, owner.label_of(field.name), reading, implied)
            self.answers[owner.path_to(field.name)] = answer
            self._notes += [(field, note) for note in reading.notes]

    def _read_blank(self, field: Field[Any], owner: Inputs) -> None:
        if field.required:
            self._reject(owner, field.name, field.ask(), missing=True)
        elif field.default is None:
            owner.answers[field.name] = None
            self._notes += [(field, note) for note in field.blank_notes()]
        else:
            typed, because = field.default
            value, echo, _ = field.read(typed, owner)
            if isinstance(value, Entered):
                value.is_default, value.origin = True, "Left blank: the default"
            owner.answers[field.name] = value
            text = f"{owner.label_of(field.name)} was left blank and counts as {echo}, {because}."
            self._notes.append((field, Note("default-used", text)))

    def _set_aside(self, field: Field[Any], typed: object, owner: Inputs) -> None:
        path = owner.path_to(field.name)
        self.inapplicable.append(path)
        if not field.required and field.default is None:
            owner.answers[field.name] = None
        if not field.is_blank(typed):
            message = f"This applies {field.condition_in_words()}. Remove it."
            self.strays.append(Problem(path, message, owner.label_of(field.name)))

    def _leave_to_other_editions(self, field: Field[Any], typed: object, owner: Inputs) -> None:
        """An answer here is no error, so that one file can be run under each edition."""
        self.inapplicable.append(owner.path_to(field.name))
        owner.answers[field.name] = None
        if not field.is_blank(typed):
            text = f"The answer to “{field.label}” is not used, since this edition does not ask it."
            self._notes.append((field, Note("other-edition", text)))

    def recall_table(self, table: Table[Inputs], typed: object, owner: Inputs) -> None:
        """Read a table, unless it is a long one that the cache has as it is now."""
        if not table.bulk or (cache := self._cache) is None:
            self.read_table(table, typed, owner)
            return
        if (read := cache.get(table.name)) is None or read.typed != typed:
            alone = Intake(edition=self._edition)
            alone.read_table(table, typed, owner)
            read = cache[table.name] = _ReadTable(typed, alone, owner.answers.get(table.name))
        if read.rows is not None:
            owner.answers[table.name] = read.rows
        self.typed |= read.intake.typed
        self.answers |= read.intake.answers
        self.unechoed += read.intake.unechoed
        self.problems += read.intake.problems
        self.doubts += read.intake.doubts
        self.inapplicable += read.intake.inapplicable
        self.strays += read.intake.strays
        self._notes += read.intake._notes

    def read_table(self, table: Table[Inputs], typed: object, owner: Inputs) -> None:
        if not isinstance(typed, list | tuple):
            self._reject(owner, table.name, f"Give {table.accepts()}.")
            return
        filled = [index for index, row in enumerate(typed) if not table.is_blank_row(row)]
        if table.unbroken and filled:
            filled = list(range(filled[-1] + 1))
        if len(filled) > table.most_rows:
            message = f"This has {len(filled):,} rows. Bring it down to {table.most_rows:,}."
            self._reject(owner, table.name, message)
            return
        quick: list[Inputs | None] = [None] * len(typed)
        if table.bulk and len(filled) > _MOST_ROWS_ECHOED:
            quick[_MOST_ROWS_ECHOED:] = read_quickly(table, typed, _MOST_ROWS_ECHOED)
            self.unechoed[table.label] += len(list(filter(None, map(quick.__getitem__, filled))))
        if read := self._read_rows(table, typed, filled or [0], quick, owner):
            rows, usable = read
            for objection in list(islice(table.check(usable), _MOST_PROBLEMS_IN_A_TABLE)):
                self._reject(*objection)
            owner.answers[table.name] = rows

    def _read_rows(
        self,
        table: Table[Inputs],
        typed: Sequence[object],
        indexes: list[int],
        quick: list[Inputs | None],
        owner: Inputs,
    ) -> tuple[list[Inputs], list[Inputs]] | None:
        """All the rows, and those that have no problem. None if there are too many problems."""
        kind, problems = table.row, self.problems
        checked = kind.rules or kind.plausibility_checks or kind.objections is not Inputs.objections
        each = checked or table.key or self._row_number
        unread = indexes if each else [index for index in indexes if quick[index] is None]
        faulty: set[int] = set()
        names: set[str] = set()
        most_problems = len(problems) + _MOST_PROBLEMS_IN_A_TABLE
        long = len(unread) > _MOST_ROWS_ECHOED and not table.bulk
        for index in with_progress(unread, end=0.6) if long else unread:
            if (problems_before := len(problems)) > most_problems:
                return None
            if (row := quick[index]) is None:
                row = quick[index] = self._read_row(table, index, typed[index], owner)
            elif checked:
                self._cross_check(row)
                self._check_plausibility(row)
            if self._row_number:
                row.number_in_file = self._row_number(index)
            if table.key and table.key in row.answers:
                self._check_name(row, table.key, names)
            if len(problems) > problems_before:
                faulty.add(index)
        rows = list(filter(None, map(quick.__getitem__, indexes)))
        return rows, [row for n, row in zip(indexes, rows, strict=True) if n not in faulty]

    def _check_name(self, row: Inputs, key: str, taken: set[str]) -> None:
        name = str(row.answers[key])
        if name.casefold() in taken:
            self._reject(row, key, f"{quoted(name)} is already in use. Give each row its own name.")
        taken.add(name.casefold())

    def _read_row(self, table: Table[Inputs], index: int, cells: object, owner: Inputs) -> Inputs:
        row = table.row(*_row_place(table, index, cells, owner))
        if isinstance(cells, Mapping):
            return self.read(row, cells)
        message = f"Give an object with {', '.join(row.fields)}."
        self.problems.append(Problem(row.row_path, message, row.row_title))
        return row

    def _reject(self, owner: Inputs, name: str, message: str, *, missing: bool = False) -> None:
        """Withdraw an answer, so that nothing is computed from it."""
        owner.answers.pop(name, None)
        if self._cache:  # a row that has lost an answer is no longer as it was read
            self._cache.pop(owner.row_path.partition("[")[0], None)
        self.answers.pop(owner.path_to(name), None)
        self.problems.append(Problem(owner.path_to(name), message, owner.label_of(name), missing))


def _is_asked_in(edition: Edition, field: Field[Any]) -> bool:
    if field.dropped_in_edition and edition.includes(field.dropped_in_edition):
        return False
    return not field.first_edition or edition.includes(field.first_edition)


def _applies(field: Field[Any], owner: Inputs) -> bool | None:
    """Whether a field's `only_when` holds. None while the answer that it depends on is missing."""
    if field.condition is None:
        return True
    earlier, answers = field.condition
    if earlier in owner.answers:
        return owner.fields[earlier].as_condition(owner.answers[earlier]) in answers
    return False if _applies(owner.fields[earlier], owner) is False else None


def _row_place(table: Table[Inputs], index: int, cells: object, owner: Inputs) -> tuple[str, str]:
    """A row's path, such as `points[0]`, and its title: its name, or else "Point 1"."""
    title = f"{table.row_noun.capitalize()} {index + 1}"
    if table.named_by and isinstance(cells, Mapping):
        with suppress(Unreadable):
            names = [table.row.fields[it].read(cells.get(it), owner).echo for it in table.named_by]
            title = ", ".join(names) if all(names) else title
    return f"{owner.path_to(table.name)}[{index}]", title
