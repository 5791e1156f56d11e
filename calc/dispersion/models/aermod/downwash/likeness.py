"""Which hours are alike, as a wake sees them. The weights are our own, and were found by trial."""

from bisect import bisect_left
from heapq import nsmallest
from itertools import compress, repeat
from math import dist, inf, log
from operator import lt

from calc.dispersion.models.aermod.plume import Plume
from calc.dispersion.models.aermod.sources import Stack

_DEPTH = 4  # building heights


class Likeness:
    """The hours as points, so that like ones are near each other. An hour is named by its index.

    `ranked` spreads evenly through them: it starts with the lightest wind, and always goes on to
    the hour that is least like any before it.
    """

    def __init__(
        self, stack: Stack, plumes: list[Plume], building_height: float, count: int
    ) -> None:
        depth, per_kelvin = _DEPTH * building_height, _weight_of_temperature(stack)
        self._points = [_coordinates(it, depth, per_kelvin) for it in plumes]
        self.ranked = _farthest_first(self._points, count)
        self._nearest: dict[tuple[int, int | None, int], list[int]] = {}

    def nearest(self, hour: int, pool: int | None, count: int) -> list[int]:
        """The hours most like one, among the first `pool` that are ranked, or else among all."""
        if (hour, pool, count) not in self._nearest:
            hours = range(len(self._points)) if pool is None else self.ranked[:pool]
            points = self._points if pool is None else map(self._points.__getitem__, hours)
            gaps = list(map(dist, points, repeat(self._points[hour])))
            places = nsmallest(count + 1, range(len(gaps)), key=gaps.__getitem__)
            self._nearest[hour, pool, count] = [hours[it] for it in places]
        return self._nearest[hour, pool, count]


def _farthest_first(points: list[tuple[float, ...]], count: int) -> list[int]:
    order = sorted(range(len(points)), key=points.__getitem__)
    points = [points[it] for it in order]
    winds, gaps, ranked = [it[0] for it in points], [inf] * len(points), list[int]()
    while len(ranked) < count and (widest := max(gaps)):
        last = gaps.index(widest)
        ranked.append(order[last])
        # A point whose wind alone is farther off than the widest gap cannot come any nearer.
        start, end = (bisect_left(winds, winds[last] + it) for it in (-widest, widest))
        to_the_last = list(map(dist, points[start:end], repeat(points[last])))
        for n in compress(range(end - start), map(lt, to_the_last, gaps[start:end])):
            gaps[start + n] = to_the_last[n]
        gaps[last] = 0
    return ranked


def _weight_of_temperature(stack: Stack) -> float:
    """The air's temperature matters through the gas's buoyancy, so most of all for a cool gas."""
    if stack.gas_temperature is None:
        return 0.002
    return 1.4 / max(70, stack.gas_temperature - 280)


def _coordinates(plume: Plume, depth: float, per_kelvin: float) -> tuple[float, ...]:
    layer, release = plume.layer, plume.release
    top = depth if layer.stable else min(depth, layer.mixing_height)
    wind, sigma_v, sigma_w = layer.air_between(0.5, max(top, 0.5))
    return (
        4 * log(release.wind),
        3 * log(wind / release.wind),
        1.5 * log(sigma_w / wind),
        0.7 * log(sigma_v / wind),
        0.7 * log(layer.friction_velocity / wind),
        1.5 * log(max(0.002, layer.temperature_at(release.height)[0])),
        layer.hour.temperature * per_kelvin,
        0.15 * log(layer.mixing_height),
        0.1 * log(layer.hour.roughness_length),
        0.5 * layer.stable,
    )
