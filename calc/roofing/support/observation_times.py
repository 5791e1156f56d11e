"""Stopwatch times, and the worst hour in a series of them."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import fsum
from typing import NamedTuple

from calc.sheet import Bounds, Entered, Inputs, Quantity
from calc.sheet.fields.base import Field, Reading, as_text
from calc.sheet.fields.quantity import Amount
from calc.sheet.problems import Unreadable, quoted

_CLOCK = re.compile(r"(?:([0-9]{1,2}):(?=[0-5][0-9]:))?([0-9]{0,3}):([0-5][0-9](?:\.[0-9]+)?)")
_LONGEST_STRETCH = 240  # minutes; it catches a spreadsheet's turning 15:00 into 15 hours

Span = tuple[float, float]
"""The start and end of a time with visible emissions, in seconds."""


def read_clock(text: str) -> float:
    """The seconds in a time written as min:sec or h:min:sec.

    >>> read_clock("4:20"), read_clock("1:02:03")
    (260.0, 3723.0)
    """
    if not (found := _CLOCK.fullmatch(text.strip())):
        raise Unreadable(f"{quoted(text)} is not a time. Type minutes and seconds, such as 4:20.")
    hours, minutes, seconds = (float(it or 0) for it in found.groups())
    return (hours * 60 + minutes) * 60 + seconds


def show_clock(seconds: float) -> str:
    return f"{round(seconds) // 60}:{round(seconds) % 60:02}"


class StopwatchTime(Quantity):
    """A field for a time in minutes and seconds, or as a number of minutes."""

    without_suffix = True

    def __init__(self, label: str, *, may_be_zero: bool) -> None:
        bounds = Bounds(above=None if may_be_zero else 0, at_most=_LONGEST_STRETCH)
        super().__init__(label, "min", bounds=bounds, hint="In min:sec, such as 4:20.")

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        reading = super().read(typed, owner)
        minutes, seconds = divmod(round(reading.value.value * 60, 3), 60)
        echo = f"{minutes:g} min" + (f" {seconds:g} s" if seconds else "")
        reading.value.origin = f"Entered as {echo}"
        return reading._replace(echo=echo)

    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        if ":" in text:
            return Amount(read_clock(text), "s")
        return super().read_amount(text, chosen_unit)

    def without_unit(self, typed: object) -> str:
        text = self.text_and_unit(typed)[0]
        return text if ":" in text else super().without_unit(typed)

    def accepts(self) -> str:
        return "minutes and seconds, such as 4:20"


class Spans(Field[list[Span]]):
    """A field for a list of periods within a stretch, such as `0:30-1:10, 5:00-5:20`."""

    kind = "text"

    def read(self, typed: object, owner: Inputs) -> Reading[list[Span]]:
        spans, text = [], as_text(typed, self.accepts())
        for part in filter(str.strip, re.split(r"[,;]", text)):
            ends = re.split(r"[-–]|\bto\b", part)
            if len(ends) != 2:
                raise Unreadable(f"{quoted(part)} is not a period. {self.ask()}")
            spans.append((read_clock(ends[0]), read_clock(ends[1])))
        times = [it for span in spans for it in span]
        if times != sorted(times):
            raise Unreadable("These are out of order, or overlap. List them as they happened.")
        return Reading(spans, text)

    def accepts(self) -> str:
        return "periods from the start of the stretch, such as 0:30-1:10, 5:00-5:20"


class Window(NamedTuple):
    start: float
    seen: float


def worst_window(spans: Sequence[Span], length: float, watched: float) -> Window:
    """The `length` of watching that holds the most of `spans`, which are in order."""
    starts = [start for start, _ in spans]
    before = [0, *accumulate(end - start for start, end in spans)]

    def seen_by(time: float) -> float:
        begun = bisect_right(starts, time)
        return before[begun] - (max(0, spans[begun - 1][1] - time) if begun else 0)

    # Sliding a window forward to the next emission loses nothing, so only these need trying.
    tried = [min(it, max(0, watched - length)) for it in starts] or [0]
    return max(
        (Window(it, seen_by(it + length) - seen_by(it)) for it in tried),
        key=lambda window: window.seen,
    )


def runs_of_rows(durations: Sequence[float], length: float) -> Iterator[slice]:
    """Every run of consecutive rows, up to the first that reaches `length`."""
    for first in range(len(durations)):
        for last, watched in enumerate(accumulate(durations[first:]), first + 1):
            yield slice(first, last)
            if round(watched, 6) >= length:
                break


def most_possible(durations: Sequence[float], emissions: Sequence[float], length: float) -> float:
    """The most emission time that any `length` of watching could hold, from totals alone.

    Each row's emissions may have come at whichever end of it is worst.

    >>> most_possible([15, 18, 18, 18, 18], [0, 7, 0, 0, 7], 60)
    14.0
    """
    rows = list(zip(pairwise([0, *accumulate(durations)]), emissions, strict=True))

    def held(opens: float) -> float:
        overlaps = (
            (min(end, opens + length) - max(start, opens), seen) for (start, end), seen in rows
        )
        return fsum(max(0, min(it)) for it in overlaps)

    # `held` is piecewise linear. It peaks where an edge of the window just takes in a whole total.
    edges = (it for (start, end), seen in rows for it in (end - seen, start + seen - length))
    return max(map(held, edges), default=0)
