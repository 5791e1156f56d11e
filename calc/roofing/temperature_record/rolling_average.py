"""Rolling averages, weighted by time, in one pass."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple


class Window(NamedTuple):
    """The average of readings `first` to `last`, both included."""

    first: int
    last: int
    average: float


class Windows:
    """A window over (t − length, t] for each time t in a stretch, once readings cover that much.

    Each reading stands for the `weights` seconds that end at its time. The earliest one in a
    window counts only for its part inside.
    """

    def __init__(
        self,
        seconds: Sequence[float],
        weights: Sequence[float],
        values: Sequence[float],
        stretch: range,
        length: float,
    ) -> None:
        part = slice(stretch.start, stretch.stop)
        self._start, self._seconds, self._length = stretch.start, seconds[part], length
        seconds, weights, values = self._seconds, weights[part], values[part]
        sums, times = [0, *accumulate(map(mul, weights, values))], [0, *accumulate(weights)]
        self._first_end = bisect_left(seconds, seconds[0] - weights[0] + length)
        self.averages: list[float] = []
        first = 0
        for after, time in enumerate(seconds[self._first_end :], self._first_end + 1):
            opens = time - length
            while seconds[first] <= opens:
                first += 1
            weighted, covered = sums[after] - sums[first], times[after] - times[first]
            if (outside := opens - seconds[first] + weights[first]) > 0:
                weighted, covered = weighted - outside * values[first], covered - outside
            self.averages.append(weighted / covered)

    def at(self, index: int) -> Window:
        """The window that has this index in `averages`."""
        last = self._first_end + index
        first = bisect_right(self._seconds, self._seconds[last] - self._length)
        return Window(self._start + first, self._start + last, self.averages[index])

    def highest(self, start: int = 0, stop: int | None = None) -> Window:
        """The earliest window with the highest average, of those from `start` up to `stop`."""
        return self.at(self.averages.index(max(self.averages[start:stop]), start))
