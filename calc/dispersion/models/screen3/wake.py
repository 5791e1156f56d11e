"""Whether a building's wake catches a plume, and how much the wake spreads it."""

from collections.abc import Iterable
from math import hypot
from typing import cast

from calc.dispersion.models.screen3.rise import Building, Rise
from calc.dispersion.models.screen3.spread import Spread
from calc.sheet.precision import at_most

HUBER_SNYDER, SCHULMAN_SCIRE = "Huber-Snyder", "Schulman-Scire"
_GROWTH = 0.067
# A receptor at exactly 3L or 10L has reached it, whichever way a unit's conversion rounds.
_INCLUSIVE = 1 - 1e-14


def length_scale(building: Building) -> float:
    """L: the lesser of its height and its diagonal."""
    return min(building.height, hypot(building.shorter, building.longer))


def _height_at_the_building(rise: Rise, building: Building) -> float:
    return rise.stack.height + rise.by_momentum(2 * building.height)


def treatment(rise: Rise) -> str:
    """Empty where the plume clears the wake."""
    if (building := rise.stack.building) is None:
        return ""
    scale = length_scale(building)
    clearance = _height_at_the_building(rise, building) - building.height
    if at_most(rise.stack.height, building.height + 0.5 * scale):
        return SCHULMAN_SCIRE if clearance <= 2 * scale else ""
    return HUBER_SNYDER if clearance <= 1.5 * scale else ""


class Wake:
    """From `start` to `end` the building sets the spread. Then the air takes over from there."""

    def __init__(self, rise: Rise, spread: Spread) -> None:
        building = cast("Building", rise.stack.building)
        height, width = building.height, hypot(building.shorter, building.longer)
        scale, plume = length_scale(building), _height_at_the_building(rise, building)
        self.start, self.end = 3 * scale * _INCLUSIVE, 10 * scale * _INCLUSIVE
        self.widens = plume <= 1.2 * height
        decays = treatment(rise) == SCHULMAN_SCIRE and plume > height
        self._decay = 1 - (plume - height) / (2 * scale) if decays else 1
        self._spread, self._scale = spread, scale
        self._last_depth = 1.2 * self._decay * scale
        squat = at_most(height, width) and at_most(width, 5 * height)
        self._first_width = 0.35 * (width if squat else scale)
        last_width = 0.35 * width + 0.5 * height if squat else 0.85 * scale
        self._head_start = max(0, spread.distance_to_sideways(last_width) - self.end)

    def sideways(self, x: float) -> float:
        """Wy(x)."""
        if not self.widens:
            return self._spread.sideways(x)
        if x < self.end:
            return max(self._first_width + _GROWTH * (x - self.start), self._spread.sideways(x))
        return self._spread.sideways(x + self._head_start)

    def vertical(self, x: float) -> float:
        """Wz(x)."""
        spread = self._spread
        if x < self.end:
            by_building = self._decay * (0.7 * self._scale + _GROWTH * (x - self.start))
            return max(by_building, spread.vertical(x))
        virtual = spread.distance_to_vertical(self._last_depth, x - self.end)
        return spread.vertical(x + max(0, virtual - self.end))

    def steps(self) -> Iterable[float]:
        return (it + self.end for it in self._spread.steps(self._last_depth))
