"""A table's answers as typed, held a column at a time, as a long file's are on their way in."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress, repeat
from operator import is_not
from typing import Any, overload

TypedRow = dict[str, object]


class TypedColumns(Sequence[TypedRow]):
    """It stands for a list of typed rows, and is far quicker to make, send and compare.

    A blank cell is None. With `numbers`, messages cite those in place of 1, 2, 3, so that they
    name the rows of a file.
    """

    def __init__(self, columns: Mapping[str, list[Any]], numbers: Sequence[int] = ()) -> None:
        self.columns, self.numbers = dict(columns), numbers

    def __len__(self) -> int:
        return max([len(self.numbers), *map(len, self.columns.values())])

    @overload
    def __getitem__(self, index: int) -> TypedRow: ...
    @overload
    def __getitem__(self, index: slice) -> list[TypedRow]: ...
    def __getitem__(self, index: int | slice) -> TypedRow | list[TypedRow]:
        if isinstance(at := range(len(self))[index], range):
            return [self[it] for it in at]
        return {name: it[at] for name, it in self.columns.items() if it[at] is not None}

    def __iter__(self) -> Iterator[TypedRow]:
        rows: list[TypedRow] = [{} for _ in range(len(self))]
        for name, cells in self.columns.items():
            filled = map(is_not, cells, repeat(None))
            for row, cell in compress(zip(rows, cells, strict=True), filled):
                row[name] = cell
        return iter(rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TypedColumns):
            return (self.columns, self.numbers) == (other.columns, other.numbers)
        return isinstance(other, list) and list(self) == other

    __hash__ = None  # type: ignore[assignment]


def with_plain_rows(typed: Mapping[str, object]) -> dict[str, Any]:
    """A copy of a form's answers in which every table is a list, as a saved file has it."""
    return {name: list(it) if isinstance(it, TypedColumns) else it for name, it in typed.items()}
