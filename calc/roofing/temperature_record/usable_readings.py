"""A logger's usable readings, the time that each stands for, and the gaps between them."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple, cast

from calc.roofing.temperature_record.clock_changes import HOUR
from calc.roofing.temperature_record.logger_rows import Entry, NoReading
from calc.sheet import Edition


class Gap(NamedTuple):
    """A time with no usable reading, long enough that no average may span it."""

    start: datetime
    end: datetime
    hours: float
    error_hours: float
    """The hours of it in which the sensor reported errors, with no mark of a stop."""
    unexplained_hours: float
    """The hours of it in which the process was not marked as stopped."""


class Record:
    """The usable readings in order, as parallel lists, since there may be 300,000 of them.

    A reading stands for the time since the row before it: that is its weight, in seconds. The
    first one, and the first after a gap, stands for one logging interval.
    """

    def __init__(self, entries: Sequence[Entry], edition: Edition) -> None:
        figures = edition.figures("calc.roofing.temperature")
        self.averaging_time = figures["averaging_time"]
        self.longest_dropout = figures["longest_gap"].value * HOUR
        """The longest time without a usable reading that is never a gap, in seconds."""
        usable = [entry for entry in entries if type(entry.celsius) is float]
        self.seconds = [entry.seconds for entry in usable]
        self.celsius = cast("list[float]", [entry.celsius for entry in usable])
        self.timestamps = [entry.timestamp for entry in usable]
        if usable and usable[0].timestamp.tzinfo:
            self.timestamps = [it.replace(tzinfo=None) for it in self.timestamps]
        self.weights: list[float] = []
        self.gaps: list[Gap] = []
        self.error_hours = 0.0
        """All the time that the sensor reported errors, in gaps and in short dropouts."""
        self.interval = median_low([b.seconds - a.seconds for a, b in pairwise(entries)] or [0])
        self._longest_step = max(
            self.longest_dropout, figures["longest_gap_intervals"].value * self.interval
        )
        self._cuts: list[int] = []
        self._read(entries)

    @property
    def stretches(self) -> list[range]:
        """The indexes of each run of readings between gaps."""
        ends = sorted({0, *self._cuts, len(self.seconds)})
        return [range(*it) for it in pairwise(ends)]

    def _read(self, entries: Sequence[Entry]) -> None:
        last_usable, before = -1, 0.0
        longest, weights = self._longest_step, self.weights
        for index, (seconds, _, celsius) in enumerate(entries):
            step, before = seconds - before if index else self.interval, seconds
            if type(celsius) is float:
                if index > last_usable + 1 or step > longest:
                    self._note_any_gap(entries[max(last_usable, 0) : index + 1])
                weights.append(step if step <= longest else self.interval)
                last_usable = index
        if last_usable < len(entries) - 1:
            self._note_any_gap(entries[max(last_usable, 0) :])

    def _note_any_gap(self, entries: Sequence[Entry]) -> None:
        """Add a gap if `entries`, from one usable reading to the next or to an end, make one."""
        first, last = entries[0], entries[-1]
        errors, stopped = self._time_in_error(entries), _time_stopped(entries)
        self.error_hours += errors / HOUR
        length = last.seconds - first.seconds
        between_readings = isinstance(first.celsius, float) and isinstance(last.celsius, float)
        # A record may begin or end with the process stopped, and that is no gap.
        missing = length if between_readings else length - stopped
        if errors > self.longest_dropout or missing > self._longest_step:
            start, end = (it.timestamp.replace(tzinfo=None) for it in (first, last))
            hours = (it / HOUR for it in (length, errors, length - stopped))
            self.gaps.append(Gap(start, end, *hours))
            self._cuts.append(len(self.weights))

    def _time_in_error(self, entries: Sequence[Entry]) -> float:
        """The seconds of sensor errors. Each stands for the time since the row before it."""
        seconds = self.interval if entries[0].celsius is NoReading.SENSOR_ERROR else 0.0
        for before, entry in pairwise(entries):
            if entry.celsius is NoReading.SENSOR_ERROR:
                step = entry.seconds - before.seconds
                still_failing = before.celsius is NoReading.SENSOR_ERROR
                seconds += step if still_failing or step <= self._longest_step else self.interval
        return seconds


def _time_stopped(entries: Sequence[Entry]) -> float:
    """The seconds that the process was stopped: from each row marked so until the next row."""
    return sum(
        after.seconds - entry.seconds
        for entry, after in pairwise(entries)
        if entry.celsius is NoReading.STOPPED
    )
