"""Ground that rises above the source's base."""

from bisect import bisect_right
from typing import NamedTuple

# A receptor at a step's own distance is on that step, whichever way a unit's conversion rounds.
_INCLUSIVE = 1 + 1e-14


class Terrain(NamedTuple):
    """Steps, in m. Each height holds from its distance to the next, and the last for ever."""

    distances: tuple[float, ...] = ()
    heights: tuple[float, ...] = ()

    @property
    def highest(self) -> float:
        return max(self.heights, default=0)

    def height_at(self, x: float) -> float:
        """The ground's height at the distance x. Nearer than the first step it is 0."""
        step = bisect_right(self.distances, x * _INCLUSIVE)
        return self.heights[step - 1] if step else 0.0

    def cut_off_at(self, release_height: float) -> "Terrain":
        """This ground as SCREEN3's plume model takes it: T = min(Tg, h)."""
        return self._replace(heights=tuple(min(it, release_height) for it in self.heights))


FLAT = Terrain()
