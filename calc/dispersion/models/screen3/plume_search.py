"""The worst weather and the true maximum for a stack or a volume.

EPA's program walks to a local peak, and can miss a higher one. Here each case of weather is a curve
of its own, nearly smooth, so its peaks are easy to bracket.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calc.dispersion.models.peaks import brackets, either_side, golden_section_peak, log_grid
from calc.dispersion.models.screen3.gaussian import Curve
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.models.screen3.stack import stack_curve
from calc.dispersion.models.screen3.volume import VolumePlume
from calc.dispersion.models.screen3.weather import (
    CLASSES,
    FAR,
    LEAST_SPEED_WHEN_FAR,
    Weather,
    all_weather,
)
from calc.dispersion.models.terrain import FLAT, Terrain
from calc.dispersion.models.volume import Volume

_PER_DECADE = 8
# Between grid points a curve rises by well under this, so a lower one cannot hold the maximum.
_CONTENDER = 0.7
_TOLERANCE = 1e-7


class WorstCase(NamedTuple):
    """The highest concentration at a distance, in µg/m³ for each g/s, and its case of weather."""

    concentration: float
    distance: float
    curve: Curve


class PlumeModel:
    def __init__(
        self, source: Stack | Volume, urban: bool, receptor_height: float, terrain: Terrain = FLAT
    ) -> None:
        self.curves: Sequence[Curve]
        self._far: Sequence[Curve]
        if isinstance(source, Stack):
            self.curves = [stack_curve(source, it, receptor_height) for it in all_weather(urban)]
            self._far = [it for it in self.curves if it.weather.speed >= LEAST_SPEED_WHEN_FAR]
        else:
            self.curves, self._far = (
                [VolumePlume(source, Weather(it, speed, urban), receptor_height) for it in CLASSES]
                for speed in (1, LEAST_SPEED_WHEN_FAR)
            )
        self.terrain = terrain.cut_off_at(source.height) if terrain.distances else FLAT
        for curve in (*self.curves, *self._far):
            curve.terrain = self.terrain
        self._known: dict[float, list[float]] = {}

    def at(self, x: float) -> WorstCase:
        """The worst case at the distance x. Of equal cases, the first is taken."""
        values = self._all_at(x)
        highest = max(values)
        return WorstCase(highest, x, self._curves_at(x)[values.index(highest)])

    def profile(self, nearest: float, farthest: float) -> list[WorstCase]:
        """The worst case at each distance of a coarse grid, for a chart."""
        jumps = {*self.terrain.distances, *(it.nearest for it in self.curves)}
        starts = either_side(jumps, nearest, farthest)
        return [self.at(x) for x in sorted({*log_grid(nearest, farthest, _PER_DECADE), *starts})]

    def maximum(self, nearest: float, farthest: float) -> WorstCase:
        """The worst case anywhere between two distances."""
        spans = [(nearest, farthest)]
        if nearest <= FAR < farthest:
            spans = [(nearest, FAR), (min(FAR + 1e-6, farthest), farthest)]
        return self.at(max((self._highest(*it) for it in spans), key=lambda peak: peak[0])[1])

    def _highest(self, nearest: float, farthest: float) -> tuple[float, float]:
        grid = log_grid(nearest, farthest, _PER_DECADE)
        columns = zip(*map(self._all_at, grid), strict=True)
        traces, best = [], (0.0, nearest)
        for curve, values in zip(self._curves_at(farthest), columns, strict=True):
            trace = dict(zip(grid, values, strict=True))
            jumps = (*curve.jumps(), *self.terrain.distances)
            trace |= {x: curve.at(x) for x in either_side(jumps, nearest, farthest)}
            x = max(trace, key=trace.__getitem__)
            traces.append((trace[x], curve, trace))
            best = max(best, (trace[x], x), key=lambda point: point[0])
        for highest, curve, trace in sorted(traces, key=lambda traced: -traced[0]):
            if highest <= best[0] * _CONTENDER:
                break
            for left, right in brackets(sorted(trace.items()), best[0] * _CONTENDER):
                best = max(
                    [best, *_peaks_between(curve, left, right, best[0])], key=lambda point: point[0]
                )
        return best

    def _curves_at(self, x: float) -> Sequence[Curve]:
        return self._far if x > FAR else self.curves

    def _all_at(self, x: float) -> list[float]:
        if x not in self._known:
            self._known[x] = [curve.at(x) for curve in self._curves_at(x)]
        return self._known[x]


def _peaks_between(
    curve: Curve, left: float, right: float, to_beat: float
) -> list[tuple[float, float]]:
    """Each candidate peak's concentration and distance. None if a rough look falls short."""
    if golden_section_peak(curve.at, left, right, 0.02)[0] < to_beat * 0.97:
        return []
    steps = (it * side for it in curve.steps() for side in (1 - 1e-10, 1 + 1e-10))
    cuts = sorted({left, right, *(x for x in steps if left < x < right)})
    spans = (span for span in pairwise(cuts) if span[1] > span[0] * (1 + _TOLERANCE))
    return [(curve.at(x), x) for x in cuts] + [
        golden_section_peak(curve.at, *it, _TOLERANCE) for it in spans
    ]
