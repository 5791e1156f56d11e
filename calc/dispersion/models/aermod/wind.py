"""The wind speed at each of AERMOD's levels."""

from bisect import bisect_right
from functools import lru_cache
from math import exp, log

from calc.dispersion.models.aermod.levels import LAST_STEP, LEVELS, STEPS
from calc.dispersion.models.aermod.weather import VON_KARMAN, Hour, convective_correction

_OBSTACLE_HEIGHT = 7  # roughness lengths
_LEAST_TABLED = 0.01  # m/s
_AT_THE_ANEMOMETER = 0.1  # m: a level this near takes the anemometer's own reading


def wind_at_levels(hour: Hour, lid: float) -> tuple[list[float], float]:
    """The wind in m/s at every level, and between the levels at the mixing height `lid`.

    It follows the similarity profile up to the lid, is constant above, and is scaled to meet the
    anemometer's reading. Below 7 z0, among the obstacles, it falls straight to zero. If the
    anemometer is above the lid, it is constant there too.
    """
    profile = _similarity_profile(
        hour.friction_velocity, hour.obukhov_length, hour.roughness_length
    )
    reading, anemometer, obstacles = hour.wind, hour.anemometer_height, profile.obstacle_height
    low = bisect_right(LEVELS, obstacles)
    if anemometer > lid:
        low -= LEVELS[low - 1] == obstacles
        shape, aloft = [profile.at_obstacles] * low, reading
        scale = reading / profile.at_obstacles if anemometer < obstacles else 1
    elif anemometer > obstacles:
        shape, aloft = [profile.at_obstacles * z / obstacles for z in LEVELS[:low]], profile.at(lid)
        scale = reading / profile.at(anemometer)
    else:
        shape, aloft, scale = [reading * z / anemometer for z in LEVELS[:low]], profile.at(lid), 1
    under_lid = bisect_right(LEVELS, lid)
    shape += profile.at_levels(low, under_lid)
    winds = [wind if (wind := scale * it) > _LEAST_TABLED else _LEAST_TABLED for it in shape]
    winds += [max(scale * aloft, _LEAST_TABLED)] * (len(LEVELS) - len(winds))
    nearest = bisect_right(LEVELS, anemometer + 2 * _AT_THE_ANEMOMETER) - 1
    if abs(anemometer - LEVELS[nearest]) <= _AT_THE_ANEMOMETER:
        winds[nearest] = reading
    i = min(under_lid - 1, LAST_STEP)
    return winds, winds[i] + (winds[i + 1] - winds[i]) * (lid - LEVELS[i]) / STEPS[i]


def _stable_correction(z: float, obukhov_length: float) -> float:
    """ψ in a stable hour, which has no unit: −17 [1 − exp(−0.29 z/L)]."""
    return -17 * (1 - exp(-0.29 * z / obukhov_length))


class _SimilarityProfile:
    """The wind in m/s above z0: U(z) = (u∗/0.4) [ln(z/z0) − ψ(z) + ψ(z0)]."""

    def __init__(self, friction_velocity: float, obukhov_length: float, roughness: float) -> None:
        self._scale, self._length = friction_velocity / VON_KARMAN, obukhov_length
        self._correction = _stable_correction if obukhov_length > 0 else convective_correction
        self._offset = self._correction(roughness, obukhov_length) - log(roughness)
        self._at_levels = [0.0]
        self.obstacle_height = _OBSTACLE_HEIGHT * roughness
        self.at_obstacles = self.at(self.obstacle_height)

    def at(self, z: float) -> float:
        return self._scale * (log(z) - self._correction(z, self._length) + self._offset)

    def at_levels(self, first: int, end: int) -> list[float]:
        self._at_levels += map(self.at, LEVELS[len(self._at_levels) : end])
        return self._at_levels[first:end]


# Hours that differ only in their mixing heights come one after another, and share a profile.
_similarity_profile = lru_cache(maxsize=1)(_SimilarityProfile)
