"""Answers that are possible, but are probably slips. They get a note and never an error."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from calc.sheet.display import counted
from calc.sheet.notes import IMPLAUSIBLE, Note

_MOST_LISTED_IN_A_COLUMN = 3
_ROW_NUMBER = re.compile(r"\[\d+\]")


class Doubt(NamedTuple):
    """Why one answer looks like a slip. `field` is a path such as `points[0].flow`."""

    field: str
    label: str
    text: str
    """What is odd and the likely mend. It stands under the field, so it need not name it."""

    @property
    def message(self) -> str:
        return f"Check “{self.label}”. {self.text}"


def far_below_the_rest(values: Sequence[float], ratio: float) -> list[int]:
    """The indexes of the values that lie below a step of more than `ratio` times.

    Where most lie below it, the high value may be the odd one, so the step must be twice as large.

    >>> far_below_the_rest([0.031, 0.0027, 0.035], 4), far_below_the_rest([0.03, 0.03, 0.2], 4)
    ([1], [])
    >>> far_below_the_rest([0.006, 0.006, 0.06], 4)
    [0, 1]
    """
    in_order = sorted(range(len(values)), key=values.__getitem__)
    for count in range(len(values) - 1, 0, -1):
        step = ratio if count <= len(values) / 2 else 2 * ratio
        if values[in_order[count - 1]] * step < values[in_order[count]]:
            return sorted(in_order[:count])
    return []


def one_for_each_field(doubts: Iterable[Doubt]) -> list[Doubt]:
    """The first doubt about each field. One slip often fails several checks."""
    first: dict[str, Doubt] = {}
    for each in doubts:
        first.setdefault(each.field, each)
    return list(first.values())


def as_notes(doubts: list[Doubt]) -> Iterator[Note]:
    """A note for each doubt. Many in one column of a table share a note, which counts them."""
    by_column: dict[str, list[Doubt]] = {}
    for each in one_for_each_field(doubts):
        by_column.setdefault(_ROW_NUMBER.sub("", each.field), []).append(each)
    for first, *others in by_column.values():
        if len(others) < _MOST_LISTED_IN_A_COLUMN:
            yield from (_note(it, it.message) for it in (first, *others))
        else:
            more = f"This column is also in doubt in {counted(len(others), 'more row')}."
            yield _note(first, f"{first.message} {more}")


def _note(doubt: Doubt, text: str) -> Note:
    return IMPLAUSIBLE.note(text, doubt.field)
