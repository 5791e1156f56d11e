"""A plume from where it enters the wake: its spreads there, and how the wake grows them."""

from bisect import bisect_right
from collections.abc import Callable
from math import hypot, inf, pi, sqrt

from calc.dispersion.models.aermod.downwash.spreads import Growth, Nodes, Spread, Turbulence
from calc.dispersion.models.aermod.downwash.wake import Wake

RISE_PER_SPREAD = 3.5
_RADIUS_PER_SPREAD = sqrt(pi / 2)


class Entry:
    """A plume that enters at the distance `x` and the `height`, after a `rise` from its stack.

    Each pair of values is vertical, then sideways. The height leaves out the streamlines' lift.
    """

    def __init__(
        self,
        wake: Wake,
        turbulences: tuple[Turbulence, Turbulence],
        x: float,
        height: float,
        rise: float,
        *,
        rough: bool,
    ) -> None:
        self.x, self.place = x, x - wake.face
        self.nodes = Nodes(wake, self.place, max(it.end for it in turbulences), rough=rough)
        self.growths = [Growth(self.nodes, it) for it in turbulences]
        stirred = max(0, rise) / RISE_PER_SPREAD
        self.initial = [hypot(it.ambient_spread(x, height), stirred) for it in turbulences]
        self._grown = [
            growth.grown(sigma, 0, self.place)
            for growth, sigma in zip(self.growths, self.initial, strict=True)
        ]
        self.level_spreads = self.spreads(lambda _: height)
        """As if the plume stayed at its height, which is all that is known while it rises."""
        self._segment = 0.0, 0.0, 0.0, 0.0, 0.0

    def spreads(self, height: Callable[[float], float]) -> list[Spread]:
        """σz and σy against ξ, for a plume at this height for each x."""
        return [
            Spread(growth, sigma, grown, height, self.nodes.from_entry)
            for growth, sigma, grown in zip(self.growths, self.initial, self._grown, strict=True)
        ]

    def forced_growth(self, place: float) -> float:
        """κ = √(π/2) dσz/dξ: how fast the wake's turbulence widens the plume's radius."""
        near, far, at_near, at_far, slope = self._segment
        if not near <= place < far:
            places = self.level_spreads[0].places
            after = bisect_right(places, place)
            if not after:
                return 0
            if after == len(places):
                self._segment = places[-1], inf, 0, 0, 0
                return 0
            at_near = at_far if far == places[after - 1] else self._growth_at(after - 1)
            near, far, at_far = places[after - 1], places[after], self._growth_at(after)
            slope = (at_far - at_near) / (far - near)
            self._segment = near, far, at_near, at_far, slope
        return at_near + slope * (place - near)

    def _growth_at(self, index: int) -> float:
        spread = self.level_spreads[0]
        gain = spread.at_node(spread.kept[index]) - spread.at_node(spread.kept[index] - 1)
        return _RADIUS_PER_SPREAD * gain / self.nodes.step
