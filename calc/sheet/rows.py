"""A table's rows, held a column at a time so that a long table needs no object for each."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar, overload

from calc.sheet.fields.base import Field, InputsT, Objection
from calc.sheet.fields.table import Table
from calc.sheet.problems import Problem, quoted

T = TypeVar("T")


class Rows(Sequence[InputsT]):
    """A sequence of rows, each of which is made only when it is asked for.

    `columns` has an entry for every typed row, and `indexes` are those of the rows that count.
    """

    def __init__(
        self,
        table: Table[InputsT],
        columns: Mapping[str, list[Any]],
        indexes: Sequence[int],
        numbers: Sequence[int] = (),
    ) -> None:
        self._table, self._columns, self._indexes, self._numbers = table, columns, indexes, numbers
        self._made: dict[int, InputsT] = {}
        self.faults: dict[int, list[Problem]] = {}
        """By index, the problems that matter only if their row is looked up."""

    def column(self, field: Field[T]) -> list[T]:
        """What each row gives for this field."""
        return self._column(field.name, {n: getattr(it, field.name) for n, it in self._counted()})

    def look_up(self, value: object) -> list[InputsT]:
        """The rows that have this value in the column that the table is `looked_up_by`."""
        return list(map(self.at, self._by_value.get(value, ())))

    def objections_to(self, value: object) -> Iterator[Objection]:
        """What is wrong with the rows that `look_up` gives."""
        for place, index in enumerate(self._by_value.get(value, ())):
            if place and (key := self._table.key):
                yield Objection(self.at(index), key, name_in_use(str(value)))
            for problem in self.faults.get(index, ()):
                yield Objection(self.at(index), problem.field.rpartition(".")[2], problem.message)

    def at(self, index: int) -> InputsT:
        """The row at this index among the typed rows, which may include blank ones."""
        if index in self._made:
            return self._made[index]
        table = self._table
        row = table.row(f"{table.name}[{index}]", f"{table.row_noun.capitalize()} {index + 1}")
        row.answers = {name: column[index] for name, column in self._columns.items()}
        return self.put(index, row)

    def put(self, index: int, row: InputsT) -> InputsT:
        """Hold a row that was read in full, in place of what the columns have for it."""
        if self._numbers:
            row.number_in_file = self._numbers[index]
        self._made[index] = row
        return row

    @property
    def usable(self) -> "Rows[InputsT]":
        """The rows that have no fault."""
        return self.without(set(self.faults))

    def without(self, indexes: set[int]) -> "Rows[InputsT]":
        """The same rows, less those at these indexes."""
        kept = [it for it in self._indexes if it not in indexes] if indexes else self._indexes
        rest = Rows(self._table, self._columns, kept, self._numbers)
        rest._made = self._made
        return rest

    @cached_property
    def _by_value(self) -> dict[object, list[int]]:
        name, found = self._table.lookup_column, defaultdict(list)
        values = self._column(name, {n: it.answers.get(name) for n, it in self._counted()})
        for index, value in zip(self._indexes, values, strict=True):
            found[value].append(index)
        return found

    def _counted(self) -> Iterator[tuple[int, InputsT]]:
        """The rows that have been made, with their indexes."""
        counts = self._indexes if isinstance(self._indexes, range) else set(self._indexes)
        return (it for it in self._made.items() if it[0] in counts)

    def _column(self, name: str, of_made_rows: Mapping[int, T]) -> list[T]:
        values = dict(of_made_rows) if name not in self._columns else self._columns[name].copy()
        for index, value in of_made_rows.items():
            values[index] = value
        if isinstance(values, list) and self._indexes == range(len(values)):
            return values
        return list(map(values.__getitem__, self._indexes))

    def __len__(self) -> int:
        return len(self._indexes)

    @overload
    def __getitem__(self, place: int) -> InputsT: ...
    @overload
    def __getitem__(self, place: slice) -> list[InputsT]: ...
    def __getitem__(self, place: int | slice) -> InputsT | list[InputsT]:
        if isinstance(place, slice):
            return list(map(self.at, self._indexes[place]))
        return self.at(self._indexes[place])

    def __iter__(self) -> Iterator[InputsT]:
        return map(self.at, self._indexes)


def name_in_use(name: str) -> str:
    return f"{quoted(name)} is already in use. Give each row its own name."
