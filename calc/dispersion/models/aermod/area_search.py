"""The worst hour and wind angle for an area, at each distance and in all.

One integral is too slow to work out for every hour. So the hours are ranked by a cheap score, which
treats the area as a strip along the wind, and only the leaders are worked out in full. The limits
here were found by trial. The tests hold the search to a scan of every hour and angle.
"""

from collections.abc import Iterable
from heapq import nlargest
from itertools import repeat
from math import erf, hypot, log2, sqrt
from operator import add, mul

from calc.dispersion.models.aermod.area import NEAREST_UPWIND, Area, AreaPlume
from calc.dispersion.models.aermod.screening import (
    Receptors,
    Site,
    WorstHour,
    boundary_layers,
    highest,
)
from calc.dispersion.models.peaks import log_grid
from calc.sheet.progress import with_progress

_PER_DECADE = 12
_LEADERS, _LEADING_SCORE = 30, 0.7
_CLOSE_ANGLE, _CLOSE_HOUR = 0.85, 0.93  # of the highest concentration
_OTHER_HOURS, _THEIR_ANGLES = 3, 2
# The coarse sums give the curve small teeth, so a peak is scanned in fine steps.
_FINE_STEP, _FINE_STEPS, _HALVINGS = 1.005, 37, 3


class AreaSearch:
    """An area at one site. Distances are from its center."""

    def __init__(self, area: Area, site: Site, receptors: Receptors) -> None:
        self._nearest, self._farthest, height, _ = receptors
        layers = with_progress(boundary_layers(site), 0.3, 0.35)
        self._plumes = {layer.hour: AreaPlume(area, layer, height) for layer in layers}
        self._hours, self._angles = list(self._plumes), area.angles()
        self._strip = area.chord(self._angles[0])
        self._strip_width = area.long_side * area.short_side / self._strip
        self._columns: dict[int, list[float]] = {}
        self._tried: list[WorstHour] = []
        edges = [area.chord(angle) / 2 + NEAREST_UPWIND for angle in self._angles]
        edges.append(hypot(area.long_side, area.short_side) / 2 + NEAREST_UPWIND)
        grid = {
            *log_grid(self._nearest, self._farthest, _PER_DECADE),
            *filter(self._in_range, edges),
        }
        self.profile = [self._worst(x) for x in with_progress(sorted(grid), 0.35, 0.95)]
        self.maximum = self._highest()

    def at_each(self, distances: Iterable[float]) -> dict[float, WorstHour]:
        """The worst hour at any distances, inside the searched range or not."""
        return {x: self._worst(x) for x in distances}

    def _in_range(self, x: float) -> bool:
        return self._nearest <= x <= self._farthest

    def _column(self, doubling: int) -> list[float]:
        """For each hour, what a meter of the strip gives at 1.01 × 2ⁿ m: J erf[w / (√8 σy)]."""
        if doubling not in self._columns:
            upwind, half = NEAREST_UPWIND * 2**doubling, self._strip_width / sqrt(8)
            points = (plume.from_a_point(upwind) for plume in self._plumes.values())
            self._columns[doubling] = [j * erf(half / sigma_y) for j, sigma_y in points]
        return self._columns[doubling]

    def _scores(self, x: float) -> list[float]:
        """Each hour's integral along the strip, with one midpoint between each two columns."""
        near, end = max(NEAREST_UPWIND, x - self._strip / 2), x + self._strip / 2
        doubling = int(log2(near / NEAREST_UPWIND))
        weights = {doubling: 1e-9}  # so that a strip which is all too near still has a score
        while near < end:
            far = min(end, NEAREST_UPWIND * 2 ** (doubling + 1))
            share = log2((near + far) / 2 / NEAREST_UPWIND) - doubling
            weights[doubling] += (far - near) * (1 - share)
            weights[doubling + 1] = (far - near) * share
            near, doubling = far, doubling + 1
        scores = [0.0] * len(self._hours)
        for doubling, weight in weights.items():
            scores = list(map(add, scores, map(mul, self._column(doubling), repeat(weight))))
        return scores

    def _worst(self, x: float) -> WorstHour:
        scores = self._scores(x)
        ranked = nlargest(_LEADERS, range(len(scores)), key=scores.__getitem__)
        least = _LEADING_SCORE * scores[ranked[0]]
        first, *others = (self._hours[it] for it in ranked if scores[it] >= least)
        tried = [self._at(WorstHour(0, x, first, angle=angle)) for angle in self._angles]
        angles = {highest(tried).angle, self._angles[0]}
        tried += [self._at(WorstHour(0, x, hour, angle=it)) for hour in others for it in angles]
        if (best := highest(tried)).hour != first:
            tried += [self._at(best._replace(angle=it)) for it in self._angles if it not in angles]
        self._tried += tried
        return highest(tried)

    def _at(self, case: WorstHour) -> WorstHour:
        return case._replace(concentration=self._plumes[case.hour].at(case.distance, case.angle))

    def _highest(self) -> WorstHour:
        """Scan round the best try for each angle, and then round those of a few unlike hours."""
        tried = sorted(self._tried, key=lambda case: case.concentration)
        by_angle = {it.angle: it for it in tried}.values()
        least = _CLOSE_ANGLE * tried[-1].concentration
        peaks = [self._peak_near(it) for it in by_angle if it.concentration >= least]
        angles = [it.angle for it in nlargest(_THEIR_ANGLES, peaks)]
        by_kind = {(it.hour.wind, it.hour.roughness_length): it for it in tried}.values()
        for case in nlargest(1 + _OTHER_HOURS, by_kind)[1:]:
            if case.concentration > _CLOSE_HOUR * tried[-1].concentration:
                peaks += [self._peak_near(case._replace(angle=it)) for it in angles]
        best = highest(peaks)
        return highest((best, self._worst(best.distance)))

    def _peak_near(self, start: WorstHour) -> WorstHour:
        def highest_of(distances: Iterable[float]) -> WorstHour:
            in_range = filter(self._in_range, distances)
            return highest(self._at(start._replace(distance=x)) for x in in_range)

        step, powers = _FINE_STEP, range(-_FINE_STEPS, _FINE_STEPS + 1)
        peak = highest_of(start.distance * step**n for n in sorted(powers, key=abs))
        for _ in range(_HALVINGS):
            step **= 0.5
            peak = highest_of(peak.distance * step**n for n in (0, -1, 1))
        return peak
