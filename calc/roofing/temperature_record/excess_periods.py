"""The periods in which a rolling average is on the wrong side of its reference."""

from datetime import datetime, timedelta
from itertools import groupby
from statistics import fmean
from typing import NamedTuple

from calc.roofing.temperature_record.clock_changes import HOUR
from calc.roofing.temperature_record.rolling_average import Window, Windows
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
        self._length = record.averaging_time.value * HOUR
        # A reading a day says nothing about six hours.
        often_enough = 0 < record.interval < self._length
        self.windows: list[Windows] = []
        """Those of each stretch that is long enough to have any."""
        self.short_stretches: list[Window] = []
        for stretch in record.stretches:
            series = record.seconds, record.weights, self._wrong
            if often_enough and (found := Windows(*series, stretch, self._length)).averages:
                self.windows.append(found)
            else:
                average = self._average(slice(stretch.start, stretch.stop))
                self.short_stretches.append(Window(stretch[0], stretch[-1], average))

    def celsius(self, window: Window) -> float:
        return self._reference + self._sign * window.average

    def worst(self) -> Window | None:
        highest = (each.highest() for each in self.windows)
        return max(highest, key=lambda window: window.average, default=None)

    def periods(self) -> list[Period]:
        periods = []
        for each in self.windows:
            stop = 0
            for failing, run in groupby(each.averages, NOISE.__lt__):
                start, stop = stop, stop + len(list(run))
                if failing:
                    periods.append(self._period(each, start, stop))
        return periods

    def _period(self, windows: Windows, start: int, stop: int) -> Period:
        seconds, timestamps = self.record.seconds, self.record.timestamps
        (first, ends, _), last = windows.at(start), windows.at(stop - 1).last
        opened = seconds[ends] - self._length
        # From the nearest reading, since the clocks may change within the window.
        began = timestamps[first] - timedelta(seconds=seconds[first] - opened)
        hours = (seconds[last] - opened) / HOUR
        return Period(began, timestamps[last], hours, windows.highest(start, stop))

    def weights_in(self, window: Window) -> list[float]:
        """The seconds that each of a window's readings stands for within it."""
        seconds = self.record.seconds
        first, *others = self.record.weights[window.first : window.last + 1]
        return [min(first, seconds[window.first] - seconds[window.last] + self._length), *others]

    def _average(self, readings: slice) -> float:
        weights = self.record.weights[readings]
        # A record with only one time has no logging interval, so its reading has no weight.
        return fmean(self._wrong[readings], weights if any(weights) else None)
