"""The periods in which a rolling average is on the wrong side of its reference."""

from collections.abc import Callable
from datetime import datetime, timedelta
from itertools import chain, groupby
from operator import attrgetter
from statistics import fmean
from typing import NamedTuple

from calc.roofing.temperature_record.clock_changes import HOUR
from calc.roofing.temperature_record.rolling_average import Window, windows
from calc.roofing.temperature_record.usable_readings import Record

NOISE = 1e-7  # °C: above the error of a running sum, and far below any sensor's step


class Period(NamedTuple):
    """A run of failing windows next to each other."""

    start: datetime
    end: datetime
    hours: float
    worst: Window


class ExcessAnalysis:
    """A record's rolling averages, each as a distance on the wrong side of the reference.

    `sign` is 1 if the wrong side is above it, and -1 if below.
    """

    def __init__(self, record: Record, reference: float, sign: int) -> None:
        self.record, self._reference, self._sign = record, reference, sign
        self._wrong = [sign * (it - reference) for it in record.celsius]
        self.stretches = record.stretches
        self._length = record.averaging_time.value * HOUR
        # A reading a day says nothing about six hours.
        often_enough = 0 < record.interval < self._length
        self.windows = [
            list(windows(record.seconds, record.weights, self._wrong, stretch, self._length))
            if often_enough
            else []
            for stretch in self.stretches
        ]

    def celsius(self, window: Window) -> float:
        return self._reference + self._sign * window.average

    def worst(self) -> Window | None:
        return max(chain(*self.windows), key=average_of, default=None)

    def periods(self) -> list[Period]:
        seconds, timestamps = self.record.seconds, self.record.timestamps
        periods = []
        for each in self.windows:
            for failing, group in groupby(each, lambda window: window.average > NOISE):
                if failing:
                    run = list(group)
                    opened, first = seconds[run[0].last] - self._length, run[0].first
                    # From the nearest reading, since the clocks may change within the window.
                    start = timestamps[first] - timedelta(seconds=seconds[first] - opened)
                    hours = (seconds[run[-1].last] - opened) / HOUR
                    periods.append(
                        Period(start, timestamps[run[-1].last], hours, max(run, key=average_of))
                    )
        return periods

    def short_stretches(self) -> list[Window]:
        return [
            Window(stretch[0], stretch[-1], self._average(slice(stretch.start, stretch.stop)))
            for stretch, found in zip(self.stretches, self.windows, strict=True)
            if not found
        ]

    def weights_in(self, window: Window) -> list[float]:
        """The seconds that each of a window's readings stands for within it."""
        seconds = self.record.seconds
        first, *others = self.record.weights[window.first : window.last + 1]
        return [min(first, seconds[window.first] - seconds[window.last] + self._length), *others]

    def _average(self, readings: slice) -> float:
        weights = self.record.weights[readings]
        # A record with only one time has no logging interval, so its reading has no weight.
        return fmean(self._wrong[readings], weights if any(weights) else None)


average_of: Callable[[Window], float] = attrgetter("average")
