"""A table of results with several rows for each source. There may be millions in all."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, chain
from typing import Generic, TypeVar, overload

from calc.sheet.results import Plain

Row = Sequence[Plain]
_Source = TypeVar("_Source")


class RowsOnDemand(Sequence[Row], Generic[_Source]):
    """A list of rows that makes each source's rows only when they are asked for.

    `count` says how many rows `rows_of` will give for a source.
    """

    def __init__(
        self,
        sources: Sequence[_Source],
        count: Callable[[_Source], int],
        rows_of: Callable[[_Source], Sequence[Row]],
    ) -> None:
        self._sources, self._rows_of = sources, rows_of
        self._starts = [0, *accumulate(map(count, sources))]
        # Reports ask for rows in order, so the next is mostly from the same source.
        self._rows_at = lru_cache(maxsize=1)(lambda place: rows_of(sources[place]))

    def __len__(self) -> int:
        return self._starts[-1]

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        found = range(len(self))[index]
        if isinstance(found, range):
            return [self[it] for it in found]
        place = bisect_right(self._starts, found) - 1
        return self._rows_at(place)[found - self._starts[place]]

    def __iter__(self) -> Iterator[Row]:
        return chain.from_iterable(map(self._rows_of, self._sources))
