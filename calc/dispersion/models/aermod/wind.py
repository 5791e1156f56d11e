"""The wind speed at each of AERMOD's levels."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import lru_cache
from math import exp, log
from operator import sub

from calc.dispersion.models.aermod.levels import LAST_STEP, LEVELS, STEPS
from calc.dispersion.models.aermod.weather import VON_KARMAN, Hour, convective_corrections

_OBSTACLE_HEIGHT = 7  # roughness lengths
_LEAST_TABLED = 0.01  # m/s
_AT_THE_ANEMOMETER = 0.1  # m: a level this near takes the anemometer's own reading


def wind_at_levels(hour: Hour, lid: float) -> tuple[list[float], float]:
    """The wind in m/s at every level, and between the levels at the mixing height `lid`.

    It follows the similarity profile up to the lid, is constant above, and is scaled to meet the
    anemometer's reading. Below 7 z0, among the obstacles, it falls straight to zero. If the
    anemometer is above the lid, it is constant there too.
    """
    profile = _profile(hour[:6], hour.anemometer_height > lid)
    under_lid = bisect_right(LEVELS, lid)
    winds = profile.up_to(under_lid)
    winds += [profile.above(lid)] * (len(LEVELS) - len(winds))
    nearest = bisect_right(LEVELS, hour.anemometer_height + 2 * _AT_THE_ANEMOMETER) - 1
    if abs(hour.anemometer_height - LEVELS[nearest]) <= _AT_THE_ANEMOMETER:
        winds[nearest] = hour.wind
    i = min(under_lid - 1, LAST_STEP)
    return winds, winds[i] + (winds[i + 1] - winds[i]) * (lid - LEVELS[i]) / STEPS[i]


def _stable_corrections(heights: Iterable[float], obukhov_length: float) -> list[float]:
    """ψ at each height in a stable hour: −17 [1 − exp(−0.29 z/L)]."""
    return [-17 * (1 - exp(-0.29 * z / obukhov_length)) for z in heights]


class _Profile:
    """The wind in m/s, before any lid. It is a multiple of the similarity profile:

    U(z) = (u∗/0.4) [ln(z/z0) − ψ(z) + ψ(z0)]

    `hour` has the first six values of an `Hour`, which leave out its mixing heights.
    """

    def __init__(self, hour: tuple[float, ...], anemometer_aloft: bool) -> None:
        reading, anemometer, _, roughness, friction, self._length = hour
        self._corrections = _stable_corrections if self._length > 0 else convective_corrections
        self._offset = self._corrections([roughness], self._length)[0] - log(roughness)
        self._scale = friction / VON_KARMAN
        obstacles = _OBSTACLE_HEIGHT * roughness
        at_obstacles, at_anemometer = self._similarity([obstacles, anemometer])
        if anemometer_aloft:
            factor = reading / at_obstacles if anemometer < obstacles else 1
            low = [factor * at_obstacles] * bisect_left(LEVELS, obstacles)
        else:
            clear = anemometer > obstacles
            factor = reading / at_anemometer if clear else 1
            slope = factor * at_obstacles / obstacles if clear else reading / anemometer
            low = [slope * z for z in LEVELS[: bisect_right(LEVELS, obstacles)]]
        self._scale *= factor
        self._winds, self._low = [max(it, _LEAST_TABLED) for it in low], len(low)
        self._aloft = factor * reading if anemometer_aloft else None

    def up_to(self, end: int) -> list[float]:
        """The wind at the levels before `end`, and at any others among the obstacles."""
        if end > len(self._winds):
            self._winds += self._at(LEVELS[len(self._winds) : end])
        return self._winds[: max(end, self._low)]

    def above(self, lid: float) -> float:
        """The constant wind above a lid."""
        return self._at([lid])[0] if self._aloft is None else self._aloft

    def _at(self, heights: list[float]) -> list[float]:
        return [u if u > _LEAST_TABLED else _LEAST_TABLED for u in self._similarity(heights)]

    def _similarity(self, heights: list[float]) -> list[float]:
        scale, offset = self._scale, self._offset
        bent = map(sub, map(log, heights), self._corrections(heights, self._length))
        return [scale * (it + offset) for it in bent]


# Hours that differ only in their mixing heights come one after another, and share a profile.
_profile = lru_cache(maxsize=2)(_Profile)
