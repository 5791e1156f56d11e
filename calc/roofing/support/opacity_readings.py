"""An observer's opacity readings, some of which may be missed, and the averages over them."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from calc.sheet import NOT_A_FRACTION, PERCENT, Entered, Inputs, Quantity
from calc.sheet.fields.base import Reading

_DASH = re.compile(r"[-–—−]{1,3}")


class Opacity(Quantity):
    """A field for a percentage, or for a dash where a reading was missed, which is unknown."""

    def __init__(self) -> None:
        super().__init__("Opacity", "%", bounds=PERCENT)
        self.also_titled("reading").usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION)

    def is_code(self, text: str) -> bool:
        return bool(_DASH.fullmatch(text))

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        if not self.is_code(self.text_and_unit(typed)[0]):
            return super().read(typed, owner)
        missed = self.unanswered(owner)
        missed.code, missed.origin = "-", "A missed reading"
        return Reading(missed, "a missed reading")

    def accepts(self) -> str:
        return "a number in %, or a dash for a missed reading"


def complete_averages(readings: Sequence[float | None], count: int) -> dict[int, float]:
    """The mean of each `count` readings in a row with none missed, by the first one's index.

    >>> complete_averages([10, 20, None, 30, 40, 50], 2)
    {0: 15.0, 3: 35.0, 4: 45.0}
    """
    return {
        first: total / count for first, total, taken in _sums(readings, count) if taken == count
    }


def highest_across_gaps(readings: Sequence[float | None], count: int) -> float:
    """The highest mean if missed readings are skipped, or else taken to be like those near them.

    >>> highest_across_gaps([0, 30, None, 40, 0], 2), highest_across_gaps([0, 30, None, 0, 0], 2)
    (40.0, 30.0)
    """
    closed_up = complete_averages([it for it in readings if it is not None], count).values()
    of_those_taken = (total / taken for _, total, taken in _sums(readings, count) if taken)
    return max([*closed_up, *of_those_taken], default=0)


def separate_sets(readings: Sequence[float | None], count: int) -> int:
    """The number of sets of `count` readings in a row, with none missed and no two overlapping.

    >>> separate_sets([5, 5, 5, None, 5, 5, 5, 5], 2)
    3
    """
    runs = groupby(it is not None for it in readings)
    return sum(len(list(run)) // count for taken, run in runs if taken)


def _sums(readings: Sequence[float | None], count: int) -> Iterator[tuple[int, float, int]]:
    """The first index, sum and number taken, for each `count` places in a row."""
    sums = [0, *accumulate(it or 0 for it in readings)]
    taken = [0, *accumulate(it is not None for it in readings)]
    for first, after in enumerate(range(count, len(sums))):
        yield first, sums[after] - sums[first], taken[after] - taken[first]
