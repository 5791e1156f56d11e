"""The worst place on a slope, for one plume at one distance.

A table of ground heights gives only the highest ground at each distance. So our rule is that a
receptor may stand at any height up to that, on a hill as high as the highest in the whole table.
The worst place is usually where the slope meets the plume, and not its top.
"""

from typing import Protocol

from calc.dispersion.models.terrain import Terrain

_HALVINGS = 6
_LEAST_STEP = 0.5  # m


class OverGround(Protocol):
    def at(self, x: float, ground: float = 0, hill: float = 0) -> float: ...
    def grounds_to_try(self, x: float) -> list[float]: ...


def highest_trial(plume: OverGround, x: float, terrain: Terrain) -> tuple[float, float]:
    """The highest concentration at a few likely heights of ground, and that height."""
    top, hill = terrain.height_at(x), terrain.highest
    grounds = {0, top, *(min(it, top) for it in plume.grounds_to_try(x) if it > 0)}
    return max((plume.at(x, ground, hill), ground) for ground in grounds)


def highest_ground(plume: OverGround, x: float, terrain: Terrain) -> tuple[float, float]:
    """The same, after closing in on the worst height by steps that halve."""
    if not (top := terrain.height_at(x)):
        return plume.at(x), 0
    best = highest_trial(plume, x, terrain)
    step = min(top / 4, max(plume.grounds_to_try(x)[0] / 4, best[1] / 4, _LEAST_STEP))
    for _ in range(_HALVINGS):
        beside = {max(best[1] - step, 0), min(best[1] + step, top)} - {best[1]}
        best = max([best, *((plume.at(x, it, terrain.highest), it) for it in beside)])
        step /= 2
    return best
