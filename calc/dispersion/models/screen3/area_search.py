"""The worst weather, wind angle and distance for an area.

Every whole degree in every class at every distance would take minutes. So a few angles show which
classes can matter, and only their peaks are climbed.
"""

from collections.abc import Iterable
from functools import partial
from math import atan2, degrees
from typing import NamedTuple

from calc.dispersion.models.peaks import brackets, golden_section_peak, log_grid
from calc.dispersion.models.screen3.area import NEAREST_STRIP, Area, AreaPlume
from calc.dispersion.models.screen3.weather import CLASSES, Weather
from calc.sheet.progress import with_progress

_LOW_RELEASE = 2  # m
_PER_DECADE = 8
_CONTENDING_CLASS, _CONTENDING_PEAK = 0.4, 0.7
_TOLERANCE = 1e-5
_COARSE_ANGLES = range(0, 91, 10)
_BEYOND_THE_EDGE = (0, 1, 2, 4, 8, 16)


class WorstAreaCase(NamedTuple):
    """The highest concentration at a distance, in µg/m³ for each g/s, with its class and angle."""

    concentration: float
    distance: float
    curve: AreaPlume
    angle: float


def _concentration(worst: WorstAreaCase) -> float:
    return worst.concentration


class AreaModel:
    def __init__(self, area: Area, urban: bool, receptor_height: float) -> None:
        # For a low release, EPA's program tries only the stable classes.
        letters = CLASSES if area.height > _LOW_RELEASE else "F" if urban else "EF"
        self.plumes = [AreaPlume(area, Weather(it, 1, urban), receptor_height) for it in letters]
        self._area = area
        self._diagonal = round(degrees(atan2(area.short_side, area.long_side)))
        self._known: dict[tuple[AreaPlume, float, float], WorstAreaCase] = {}
        self._by_class: dict[float, list[WorstAreaCase]] = {}

    def at(self, x: float) -> WorstAreaCase:
        return max(self._each_class_at(x), key=_concentration)

    def profile(self, nearest: float, farthest: float) -> list[WorstAreaCase]:
        return [self.at(x) for x in with_progress(self._grid(nearest, farthest), 0, 0.7)]

    def maximum(self, nearest: float, farthest: float) -> WorstAreaCase:
        grid = self._grid(nearest, farthest)
        best = max(map(self.at, grid), key=_concentration)
        starts = []
        for trace in zip(*map(self._each_class_at, grid), strict=True):
            points = [(it.distance, it.concentration) for it in trace]
            for left, right in brackets(points, best.concentration * _CONTENDING_PEAK):
                inside = (it for it in trace if left <= it.distance <= right)
                starts.append((max(inside, key=_concentration), left, right))
        for start, left, right in with_progress(starts, 0.7, 0.95):
            best = max(best, self._climb(start, left, right), key=_concentration)
        return max(best, self.at(best.distance), key=_concentration)

    def _grid(self, nearest: float, farthest: float) -> list[float]:
        """The distances to try. They crowd just past the edge, where a low source peaks sharply."""
        beyond = (self._area.edge + it * NEAREST_STRIP for it in _BEYOND_THE_EDGE)
        between = (x for x in beyond if nearest < x < farthest)
        return sorted({*log_grid(nearest, farthest, _PER_DECADE), *between})

    def _each_class_at(self, x: float) -> list[WorstAreaCase]:
        """Each class's result: at its worst angle if it could govern, else the worst of three."""
        if x not in self._by_class:
            fixed = self._area.wind_angle
            angles = {0, self._diagonal, 90} if fixed is None else {fixed}
            tried = [max(self._tried(it, x, angles), key=_concentration) for it in self.plumes]
            least = max(map(_concentration, tried)) * _CONTENDING_CLASS
            self._by_class[x] = [
                self._worst_angle(trial.curve, x)
                if fixed is None and trial.concentration > least
                else trial
                for trial in tried
            ]
        return self._by_class[x]

    def _worst_angle(self, plume: AreaPlume, x: float) -> WorstAreaCase:
        tried = self._tried(plume, x, {*_COARSE_ANGLES, self._diagonal})
        best = max(tried, key=_concentration)
        for index, peak in enumerate(tried):
            beside = tried[max(index - 1, 0) : index + 2]
            if max(beside, key=_concentration) is peak and peak[0] > best[0] * _CONTENDING_PEAK:
                best = max(best, self._uphill(peak), key=_concentration)
        return best

    def _uphill(self, here: WorstAreaCase) -> WorstAreaCase:
        for step in (5, 2, 1):
            while True:
                nearby = self._tried(here.curve, here.distance, _beside(here.angle, step))
                if (higher := max(nearby, key=_concentration)).concentration <= here.concentration:
                    break
                here = higher
        return here

    def _climb(self, start: WorstAreaCase, left: float, right: float) -> WorstAreaCase:
        """The peak between two distances, found by improving the distance and the angle in turn."""
        plume = start.curve

        def best_at(angle: float) -> WorstAreaCase:
            value, x = golden_section_peak(partial(plume.at, angle=angle), left, right, _TOLERANCE)
            return WorstAreaCase(value, x, plume, angle)

        ridge = {start.angle: best_at(start.angle)}
        while self._area.wind_angle is None:
            best = max(ridge.values(), key=_concentration)
            worst_there = self._worst_angle(plume, best.distance).angle
            if not (untried := {worst_there, *_beside(best.angle, 1)} - ridge.keys()):
                break
            ridge |= {it: best_at(it) for it in sorted(untried)}
        return max(start, *ridge.values(), key=_concentration)

    def _tried(self, plume: AreaPlume, x: float, angles: Iterable[float]) -> list[WorstAreaCase]:
        keys = [(plume, x, angle) for angle in sorted(angles)]
        for key in keys:
            if key not in self._known:
                self._known[key] = WorstAreaCase(plume.at(x, key[2]), x, plume, key[2])
        return [self._known[key] for key in keys]


def _beside(angle: float, step: int) -> set[float]:
    return {it for it in (angle - step, angle + step) if 0 <= it <= 90}
