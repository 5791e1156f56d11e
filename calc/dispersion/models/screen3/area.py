"""A rectangle that emits evenly, such as a pond: the sum of the plumes from every strip of it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from math import cos, erf, hypot, radians, sin, sqrt
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import (
    LEAST_EXPONENT,
    MICROGRAMS,
    ROOT_TWO_PI,
    mixing_height,
    vertical_term,
)
from calc.dispersion.models.screen3.spread import spread_in
from calc.dispersion.models.screen3.weather import Weather

NEAREST_STRIP = 1.01  # m upwind of the receptor
_FARTHEST_STRIP = 120_000  # m

# Three-point Gauss-Legendre, on 0 to 1.
_NODES = ((0.5 - sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + sqrt(0.15), 5 / 18))
# A panel may span this ratio of distances, and this change in the plume's vertical exponent.
_WIDEST_PANEL, _STEEPEST_PANEL = 2.2, 2.5
_NEGLIGIBLE_SHARE = 1e-5
_SIGMAS_FROM_A_CROSSING = (-4, -1.5, 0, 1.5, 4)

# The normal distribution as EPA's program has it: a table at steps of 0.1, with its three slips.
_TABLE_END = 3.9
_UPPER_HALF = [round((1 + erf(n / 10 / sqrt(2))) / 2, 4) for n in range(39)] + [1.0]
_UPPER_HALF[4], _UPPER_HALF[6], _UPPER_HALF[20] = 0.6555, 0.7258, 0.9773
_NORMAL = [1 - it for it in _UPPER_HALF[:0:-1]] + _UPPER_HALF + [1.0]


class Area(NamedTuple):
    """A rectangle's height and sides, in m. It may be up to ten times as long as it is wide."""

    height: float
    long_side: float
    short_side: float
    wind_angle: float | None = None
    """Between the wind and the long side, in degrees; None for the worst."""

    @property
    def edge(self) -> float:
        """How far the rectangle can reach downwind of its center."""
        if self.wind_angle is None:
            return hypot(self.long_side, self.short_side) / 2
        along, across = _directions(self.wind_angle)
        return min(self.long_side / along, self.short_side / across) / 2


def _directions(angle: float) -> tuple[float, float]:
    """The sizes of the angle's cosine and sine, kept above zero so that each can divide."""
    return max(abs(cos(radians(angle))), 1e-9), max(abs(sin(radians(angle))), 1e-9)


def normal(deviations: float) -> float:
    """The standard normal distribution function Φ, interpolated in the program's table."""
    if deviations >= _TABLE_END:
        return 1.0
    if deviations <= -_TABLE_END:
        return 0.0
    place = (deviations + _TABLE_END) * 10
    index = int(place)
    return _NORMAL[index] + (_NORMAL[index + 1] - _NORMAL[index]) * (place - index)


class AreaPlume:
    """An area's plume in one class of weather, out to 50 km from its center."""

    def __init__(self, area: Area, weather: Weather, receptor_height: float) -> None:
        self.area, self.weather, self.receptor_height = area, weather, receptor_height
        self.wind = weather.wind_at(area.height)
        self.spread = spread_in(weather)
        self._lid = mixing_height(weather, area.height)
        self._panel_ends = list(self._panels())
        self._whole_panels = dict(pairwise(self._panel_ends))
        self._kept_strips: dict[float, list[tuple[float, float, float]]] = {}

    def at(self, x: float, angle: float) -> float:
        """The concentration in µg/m³ for each g/s: 10⁶ × the integral / (u × the area)."""
        area = self.area
        return MICROGRAMS * self.integral(x, angle) / (self.wind * area.long_side * area.short_side)

    def integral(self, x: float, angle: float) -> float:
        """The sum over the strips at each distance t upwind of the receptor, which has no unit.

            ∫ F(t) [Φ(y₊/Sy) − Φ(y₋/Sy)] dt,  F = V / (√(2π) Sz)

        y₊ and y₋ are the strip's two ends, measured across the wind. The quadrature is our own.
        """
        along, across = _directions(angle)
        tangent, cotangent = across / along, along / across
        long_reach, short_reach = self.area.long_side / 2 / across, self.area.short_side / 2 / along
        total = 0.0
        for end, start in pairwise(reversed(self._cuts(x, along, across))):
            part = 0.0
            for t, weight, sigma_y in self._strips(start, end):
                # Where the strip crosses each pair of parallel sides.
                by_long, by_short = (t - x) * cotangent, (x - t) * tangent
                upper = min(by_long + long_reach, by_short + short_reach)
                lower = max(by_long - long_reach, by_short - short_reach)
                part += weight * (normal(upper / sigma_y) - normal(lower / sigma_y))
            total += part
            # Nearer still, a raised plume has not come down, and what it adds only shrinks.
            faint = part < total * _NEGLIGIBLE_SHARE and self._whole_panels.get(start) == end
            if faint and self._exponent(end) > _STEEPEST_PANEL * 4:
                break
        return max(total, 0.0)

    def _cuts(self, x: float, along: float, across: float) -> list[float]:
        """Distances between which the integrand is smooth."""
        a, b = self.area.long_side / 2, self.area.short_side / 2
        outer, inner = a * along + b * across, abs(a * along - b * across)
        ends = self._panel_ends
        first, last = max(x - outer, ends[0]), x + outer
        if first >= last:
            return []
        cuts = {x - inner, x + inner, *ends[bisect_right(ends, first) : bisect_left(ends, last)]}
        # Where a side crosses the center line, the share of the plume changes within a few Sy.
        for reach, run in ((a / along, across / along), (b / across, along / across)):
            for crossing in (x - reach, x + reach):
                width = run * self.spread.sideways(min(max(crossing, first), last))
                cuts.update(crossing + it * width for it in _SIGMAS_FROM_A_CROSSING)
        return [first, *sorted(it for it in cuts if first + 1e-4 < it < last - 1e-4), last]

    def _strips(self, start: float, end: float) -> list[tuple[float, float, float]]:
        """Each node's distance, its weight times F, and its Sy. Whole panels recur, so are kept."""
        whole = self._whole_panels.get(start) == end
        if whole and start in self._kept_strips:
            return self._kept_strips[start]
        strips, spread, length = [], self.spread, end - start
        for place, weight in _NODES:
            t = start + place * length
            sigma_z = spread.vertical(t)
            v = vertical_term(self.receptor_height, self.area.height, sigma_z, self._lid)
            strips.append((t, weight * length * v / (ROOT_TWO_PI * sigma_z), spread.sideways(t)))
        if whole:
            self._kept_strips[start] = strips
        return strips

    def _panels(self) -> Iterator[float]:
        """The ends of the quadrature's panels, which are narrower where F changes fast."""
        t = NEAREST_STRIP
        while self._exponent(t * 1.05) > -LEAST_EXPONENT and t < _FARTHEST_STRIP:
            t *= 1.05  # nothing has reached the receptor yet
        while t < _FARTHEST_STRIP:
            yield t
            ratio = _WIDEST_PANEL
            while self._exponent(t) - self._exponent(t * ratio) > _STEEPEST_PANEL:
                ratio = 1 + (ratio - 1) * 0.7
            t *= ratio
        yield t

    def _exponent(self, t: float) -> float:
        """How far the plume is from the receptor's height at t: (z − h)² / 2Sz²."""
        return ((self.receptor_height - self.area.height) / self.spread.vertical(t)) ** 2 / 2
