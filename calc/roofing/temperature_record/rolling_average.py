"""Rolling averages, weighted by time, in one pass."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple


class Window(NamedTuple):
    """The average of readings `first` to `last`, both included."""

    first: int
    last: int
    average: float


def windows(
    seconds: Sequence[float],
    weights: Sequence[float],
    values: Sequence[float],
    stretch: range,
    length: float,
) -> Iterator[Window]:
    """A window over (t − length, t] for each time t, once readings cover that much.

    Each reading stands for the `weights` seconds that end at its time. The earliest one in a
    window counts only for its part inside.
    """
    start, first = stretch.start, stretch.start
    part = slice(start, stretch.stop)
    sums = [0, *accumulate(map(mul, weights[part], values[part]))]
    times = [0, *accumulate(weights[part])]
    covered_from = seconds[start] - weights[start] + length
    for last in stretch:
        if seconds[last] < covered_from:
            continue
        opens = seconds[last] - length
        while seconds[first] <= opens:
            first += 1
        if (outside := opens - seconds[first] + weights[first]) < 0:
            outside = 0
        weighted = sums[last + 1 - start] - sums[first - start] - outside * values[first]
        time = times[last + 1 - start] - times[first - start] - outside
        yield Window(first, last, weighted / time)
