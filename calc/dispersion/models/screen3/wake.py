"""Whether a building's wake catches a plume, and how much the wake spreads it."""

from collections.abc import Iterable
from math import hypot
from typing import cast

from calc.dispersion.models.screen3.rise import Building, Rise
from calc.dispersion.models.screen3.spread import Spread
from calc.sheet.precision import at_most

HUBER_SNYDER, SCHULMAN_SCIRE = "Huber-Snyder", "Schulman-Scire"
_GROWTH = 0.067  # m of spread for each m downwind, in the near wake
# A receptor at exactly 3L or 10L has reached it, whichever way a unit's conversion rounds.
_INCLUSIVE = 1 - 1e-14


def length_scale(building: Building) -> float:
    """The wake's length scale L in m: the lesser of the building's height and its diagonal."""
    return min(building.height, hypot(building.shorter, building.longer))


def _height_at_the_building(rise: Rise, building: Building) -> float:
    """The height Hm in m to which momentum has carried the plume, two building heights downwind."""
    return rise.stack.height + rise.by_momentum(2 * building.height)


def treatment(rise: Rise) -> str:
    """The name of the wake treatment that applies, or "" where the plume clears the wake.

    Schulman-Scire: h ≤ Hb + 0.5 L and Hm ≤ Hb + 2 L
    Huber-Snyder:   h > Hb + 0.5 L and Hm ≤ Hb + 1.5 L
    """
    if (building := rise.stack.building) is None:
        return ""
    scale = length_scale(building)
    clearance = _height_at_the_building(rise, building) - building.height
    if at_most(rise.stack.height, building.height + 0.5 * scale):
        return SCHULMAN_SCIRE if clearance <= 2 * scale else ""
    return HUBER_SNYDER if clearance <= 1.5 * scale else ""


class Wake:
    """Huber and Snyder's spreads behind a building of height Hb and diagonal W, in m.

    From `start`, 3L, to `end`, 10L, the building sets the spread. Beyond that the air's own curves
    take over, set back so as to go on from the wake's last size.
    """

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
        """The sideways spread Wy at the distance x: max[y1 + 0.067 (x − 3L), Sy] up to 10L.

        It grows from y1 = 0.35 W to 0.35 W + 0.5 Hb if Hb ≤ W ≤ 5 Hb, and otherwise from 0.35 L to
        0.85 L. A plume with Hm above 1.2 Hb is not widened.
        """
        if not self.widens:
            return self._spread.sideways(x)
        if x < self.end:
            return max(self._first_width + _GROWTH * (x - self.start), self._spread.sideways(x))
        return self._spread.sideways(x + self._head_start)

    def vertical(self, x: float) -> float:
        """The vertical spread Wz at the distance x: max{A [0.7 L + 0.067 (x − 3L)], Sz} up to 10L.

        It ends at 1.2 A L. The decay A is 1, except that for Schulman-Scire it falls to 0 as Hm
        goes from the roof to 2L above it.
        """
        spread = self._spread
        if x < self.end:
            by_building = self._decay * (0.7 * self._scale + _GROWTH * (x - self.start))
            return max(by_building, spread.vertical(x))
        virtual = spread.distance_to_vertical(self._last_depth, x - self.end)
        return spread.vertical(x + max(0, virtual - self.end))

    def steps(self) -> Iterable[float]:
        return (it + self.end for it in self._spread.steps(self._last_depth))
