"""A rectangle that emits evenly, in one hour. Distances are in m, from its center.

Each point of it is a small volume. At the distance ξ downwind of a point, that gives J = V/u and
σy. A strip across the wind from η₋ to η₊ then adds J [Φ(η₊/σy) − Φ(η₋/σy)], where Φ is the normal
distribution function. The sums are as coarse as AERMOD's, since they are part of its answer.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import atan2, ceil, cos, degrees, erfc, log, radians, sin, sqrt
from typing import NamedTuple

from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.plume import MICROGRAMS, plume_of
from calc.dispersion.models.aermod.reflections import ROOT_TWO_PI
from calc.dispersion.models.volume import Volume

NEAREST_UPWIND = 1.01  # m: nearer parts of the area are left out
_ANGLE_STEP = 5  # degrees
_PLUME_EDGE = 3.9  # σy
_SHORTEST_SIDE = 0.01  # m along the wind
_EDGE_PRECISION = 1.002
_GAUSS_POINT = 0.2886751
_ROOT_HALF = sqrt(0.5)

Corner = tuple[float, float]
"""ξ and η: the distance upwind of the receptor, and the offset across the wind."""


class Area(NamedTuple):
    """A rectangle, in m. `wind_angle` is in degrees from the long side, or None for the worst."""

    height: float
    long_side: float
    short_side: float
    sigma_z: float = 0
    wind_angle: float | None = None

    def angles(self) -> list[float]:
        """The angles to try: the given one, or steps of 5° until they reach the diagonal.

        >>> Area(0, 100, 30).angles(), Area(0, 100, 30, wind_angle=150).angles()
        ([0, 5, 10, 15, 20], [30])
        """
        if self.wind_angle is not None:
            return [min(self.wind_angle % 180, -self.wind_angle % 180)]
        diagonal = degrees(atan2(self.short_side, self.long_side))
        return [_ANGLE_STEP * n for n in range(ceil(round(diagonal / _ANGLE_STEP, 9)) + 1)]

    def chord(self, angle: float) -> float:
        """The length along the wind through the center."""
        turn = radians(angle)
        return 1 / max(cos(turn) / self.long_side, sin(turn) / self.short_side)


class AreaPlume:
    """An area's concentration against distance in one hour, in µg/m³ for each g/s."""

    def __init__(self, area: Area, layer: BoundaryLayer, receptor_height: float) -> None:
        self.area, self.layer = area, layer
        self._point = plume_of(Volume(area.height, 0, area.sigma_z), layer, receptor_height)
        self._known: dict[float, tuple[float, float]] = {}

    def from_a_point(self, upwind: float) -> tuple[float, float]:
        """J = V/u in s/m², and σy in m, for a point at this distance upwind."""
        if (known := self._known.get(upwind)) is None:
            _, _, wind, _, sigma_y, vertical = self._point.parts(upwind)[0]
            known = self._known[upwind] = vertical / wind, sigma_y
        return known

    def is_a_point_from(self, angle: float) -> float:
        """The distance from which all the gas is taken to come from the center."""
        turn, (_, long, short, *_) = radians(angle), self.area
        along, across = long * cos(turn) + short * sin(turn), long * sin(turn) + short * cos(turn)
        return 1.5 * along + _widths_to_a_point(self.layer) * across

    def at(self, x: float, angle: float) -> float:
        """The concentration straight downwind of the center, which may be inside the area."""
        if x >= self.is_a_point_from(angle):
            crosswind, sigma_y = self.from_a_point(x)
            return MICROGRAMS * crosswind / (ROOT_TWO_PI * sigma_y)
        return MICROGRAMS * self.integral(x, angle) / (self.area.long_side * self.area.short_side)

    def integral(self, x: float, angle: float) -> float:
        """∫ J Φ(η/σy) dξ once round the part of the outline that is upwind, in s/m."""
        corners = list(self._outline(x, angle))
        total, full = 0.0, list[tuple[float, float]]()
        for start, end in pairwise(corners + corners[:1]):
            if abs(end[0] - start[0]) >= _SHORTEST_SIDE:
                total += self._along_a_side(start, end, full)
        for near, far, sign in _joined(full):
            total += sign * _coarse_integral(lambda it: self.from_a_point(it)[0], near, far)
        return abs(total)

    def _outline(self, x: float, angle: float) -> Iterator[Corner]:
        along, across = cos(radians(angle)), sin(radians(angle))
        p, r = self.area.long_side / 2, self.area.short_side / 2
        corners = [
            (x - a * along - b * across, a * across - b * along)
            for a, b in ((-p, -r), (-p, r), (p, r), (p, -r), (-p, -r))
        ]
        for (upwind, offset), (next_upwind, next_offset) in pairwise(corners):
            if upwind >= NEAREST_UPWIND:
                yield upwind, offset
            if (upwind >= NEAREST_UPWIND) != (next_upwind >= NEAREST_UPWIND):
                share = (NEAREST_UPWIND - upwind) / (next_upwind - upwind)
                yield NEAREST_UPWIND, offset + share * (next_offset - offset)

    def _along_a_side(self, start: Corner, end: Corner, full: list[tuple[float, float]]) -> float:
        """The integral along one side. Stretches on which Φ is 1 are added to `full` instead."""
        slope = (end[1] - start[1]) / (end[0] - start[0])

        def spreads_out(upwind: float) -> float:
            return (start[1] + slope * (upwind - start[0])) / self.from_a_point(upwind)[1]

        def integrand(upwind: float) -> float:
            return self.from_a_point(upwind)[0] * erfc(-_ROOT_HALF * spreads_out(upwind)) / 2

        first, last = start[0], end[0]
        at_first, at_last = spreads_out(first), spreads_out(last)
        if max(at_first, at_last) < -_PLUME_EDGE:
            return 0
        if min(at_first, at_last) > _PLUME_EDGE:
            full.append((first, last))
            return 0
        if abs(at_first) > _PLUME_EDGE:
            first = _edge_of_the_plume(spreads_out, start[0], end[0])
            full += [(start[0], first)] * (at_first > 0)
        if abs(at_last) > _PLUME_EDGE:
            last = _edge_of_the_plume(spreads_out, end[0], start[0])
            full += [(last, end[0])] * (at_last > 0)
        return _coarse_integral(integrand, first, last)


def _widths_to_a_point(layer: BoundaryLayer) -> float:
    """κ, by a stability class that follows from the rural L and z0."""
    length, rough = layer.hour.obukhov_length, log(min(max(layer.hour.roughness_length, 0.01), 0.5))
    if layer.stable:
        classes = [
            (length >= 327 / (0.627 - rough), 12.5, 10.5),
            (length >= 70 / (0.295 - rough), 15.5, 15.5),
            (True, 25.5, 15.5),
        ]
    else:
        classes = [
            (-length <= 70 / (4.35 - rough), 3.5, 3.5),
            (-length <= 85.2 / (0.502 - rough), 5.5, 3.5),
            (-length <= 245 / (0.05 - rough), 7.5, 5.5),
            (True, 12.5, 10.5),
        ]
    return next(urban if layer.urban else rural for fits, rural, urban in classes if fits)


def _edge_of_the_plume(
    spreads_out: Callable[[float], float], outside: float, toward: float
) -> float:
    """Where a side that starts `outside` the plume comes within 3.9 σy of its center line."""
    side = 1 if spreads_out(outside) > 0 else -1
    while max(outside / toward, toward / outside) > _EDGE_PRECISION:
        middle = sqrt(outside * toward)
        if side * spreads_out(middle) > _PLUME_EDGE:
            outside = middle
        else:
            toward = middle
    return (outside + toward) / 2


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float, int]]:
    """Signed stretches as ranges from near to far, with a sign. Opposite ones cancel.

    >>> _joined([(1, 5), (5, 9), (3, 1)])
    [(3, 9, 1)]
    """
    ranges: list[tuple[float, float, int]] = []
    for near, far in pairwise(sorted({end for stretch in stretches for end in stretch})):
        sign = sum((a <= near < b) - (b <= near < a) for a, b in stretches)
        if ranges and ranges[-1][1:] == (near, sign):
            ranges[-1] = ranges[-1][0], far, sign
        elif sign:
            ranges.append((near, far, sign))
    return ranges


def _coarse_integral(function: Callable[[float], float], start: float, end: float) -> float:
    """Gauss's rule of two points for a short range, and otherwise Romberg's to about 2 %."""
    width = end - start
    if abs(width) < 5 * min(start, end):
        middle, offset = (start + end) / 2, _GAUSS_POINT * width
        return width * (function(middle - offset) + function(middle + offset)) / 2
    means, intervals = [(function(start) + function(end)) / 2], 1
    while intervals < 512:
        added = sum(function(start + width * (n + 0.5) / intervals) for n in range(intervals))
        finer = [(means[0] + added / intervals) / 2]
        for order, coarser in enumerate(means, 1):
            finer.append(finer[-1] + (finer[-1] - coarser) / (4**order - 1))
        change, means, intervals = abs(finer[-1] - means[-1]), finer, 2 * intervals
        size = abs(means[-1])
        if intervals >= 8 and (change <= 0.02 * size or size < 1e-5 or abs(width) < intervals):
            break
    return width * means[-1]
