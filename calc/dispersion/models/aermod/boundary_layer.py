"""Wind, turbulence and temperature against height, in one hour of weather.

AERMOD works these out at fixed levels, and interpolates between them ever after. The formulas would
give other answers between the levels, so we keep the same table. It is filled from the ground up,
only as far as a plume asks, and it does not depend on the source.
"""

from bisect import bisect_right
from itertools import accumulate
from math import exp, hypot, log, sqrt
from operator import add, mul

from calc.dispersion.models.aermod.levels import HALF_BELOW, LAST_STEP, LEVELS, STEPS, trapezoid
from calc.dispersion.models.aermod.weather import VON_KARMAN, Hour
from calc.dispersion.models.aermod.wind import wind_at_levels

GRAVITY = 9.80616  # m/s²
DRY_LAPSE_RATE = 0.00977  # K/m
INVERSION_GRADIENT, FREE_AIR_GRADIENT = 0.02, 0.005  # K/m: in the 500 m over zi, and higher
_INVERSION_DEPTH = 500  # m
_LEAST_STABLE_GRADIENT, _URBAN_GRADIENT = 0.002, 1e-5  # K/m
_THERMOMETER_HEIGHT, _SURFACE_LAYER = 2, 100  # m
_THERMOMETER_LEVEL = LEVELS.index(_THERMOMETER_HEIGHT)
_UP_TO_THE_THERMOMETER = trapezoid(0, _THERMOMETER_HEIGHT)[2]
LEAST_WIND, _LEAST_SIGMA_V, _LEAST_SIGMA_W = 0.2828, 0.2, 0.02  # m/s
_LEAST_SIGMA_V_PER_WIND = 0.05
_VARIANCE_ALOFT = 0.25  # m²/s², the most of σv² that each kind of turbulence keeps above its layer
_REFERENCE_POPULATION, _REFERENCE_URBAN_DEPTH = 2_000_000, 400  # people, m

Air = tuple[float, float, float]
"""u, σv and σw, in m/s. A plain tuple, since a search makes tens of thousands."""


class BoundaryLayer:
    """One hour's table. `population` is 0 for rural land, and the elevation is in m.

    In a town, `friction_velocity`, `obukhov_length` and `mixing_height` may differ from the hour's.
    `mixing_ratio` is the mean of u over the mean of σw below the rural zi, in a convective hour.
    `lid_temperature` is θ at the rural zi.
    """

    def __init__(self, hour: Hour, population: float = 0, base_elevation: float = 0) -> None:
        self.hour, self.base_elevation, self.stable = hour, base_elevation, hour.stable
        self.friction_velocity, self.obukhov_length = hour.friction_velocity, hour.obukhov_length
        self.mixing_height = self._rural_height = max(
            hour.mechanical_height, hour.convective_height
        )
        self.urban, self._urban_depth, self._urban_velocity = False, 0.0, 0.0
        self._wind, self._wind_at_lid = wind_at_levels(hour, self.mixing_height)
        self._clear()
        self.mixing_ratio = 0.0 if self.stable else self._rural_mixing_ratio()
        self.lid_temperature = self._rural_lid_temperature()
        if population:
            self._add_town(population)

    def wind_at(self, z: float) -> float:
        """u at a height, with AERMOD's floor."""
        i, u = bisect_right(LEVELS, z, 1, LAST_STEP + 1) - 1, self._wind
        wind = u[i] + (u[i + 1] - u[i]) * (z - LEVELS[i]) / STEPS[i]
        return wind if wind > LEAST_WIND else LEAST_WIND

    def air_at(self, z: float) -> Air:
        """u, σv and σw at a height, with AERMOD's floors."""
        i = bisect_right(LEVELS, z, 1, LAST_STEP + 1) - 1
        u, v, w = self._wind, self._sigma_v, self._sigma_w
        if i + 2 > len(v):
            self._fill_turbulence(i + 2)
        share = (z - LEVELS[i]) / STEPS[i]
        return _floored(
            u[i] + (u[i + 1] - u[i]) * share,
            v[i] + (v[i + 1] - v[i]) * share,
            w[i] + (w[i + 1] - w[i]) * share,
        )

    def air_between(self, bottom: float, top: float) -> Air:
        """The means of u, σv and σw over a layer, with AERMOD's floors."""
        if top - bottom < 1e-6:
            return self.air_at(bottom)
        first, end, weights = trapezoid(bottom, top)
        if end > len(self._sigma_v):
            self._fill_turbulence(end)
        depth = top - bottom
        return _floored(
            sum(map(mul, weights, self._wind[first:end])) / depth,
            sum(map(mul, weights, self._sigma_v[first:end])) / depth,
            sum(map(mul, weights, self._sigma_w[first:end])) / depth,
        )

    def temperature_at(self, z: float) -> tuple[float, float]:
        """γ in K/m and θ in K at a height."""
        i = bisect_right(LEVELS, z, 1, LAST_STEP + 1) - 1
        gamma, theta = self._gradient, self._theta
        if i + 2 > len(gamma):
            self._fill_temperature(i + 2)
        share = (z - LEVELS[i]) / STEPS[i]
        return (
            gamma[i] + (gamma[i + 1] - gamma[i]) * share,
            theta[i] + (theta[i + 1] - theta[i]) * share,
        )

    def gradient_between(self, bottom: float, top: float) -> float:
        """The mean of γ over a layer, in K/m."""
        if top - bottom < 1e-6:
            return self.temperature_at(bottom)[0]
        first, end, weights = trapezoid(bottom, top)
        if end > len(self._gradient):
            self._fill_temperature(end)
        return float(sum(map(mul, weights, self._gradient[first:end])) / (top - bottom))

    def columns(self, end: int) -> tuple[list[float], list[float], list[float]]:
        """u, γ and θ at each level, at least up to the one before `end`. u has no floor."""
        if end > len(self._gradient):
            self._fill_temperature(end)
        return self._wind, self._gradient, self._theta

    def _clear(self) -> None:
        self._sigma_v: list[float] = []
        self._sigma_w: list[float] = []
        self._gradient: list[float] = []
        self._theta: list[float] = []

    def _rural_mixing_ratio(self) -> float:
        _, end, weights = trapezoid(0, self.mixing_height)
        self._fill_turbulence(end)
        return float(sum(map(mul, weights, self._wind)) / sum(map(mul, weights, self._sigma_w)))

    def _rural_lid_temperature(self) -> float:
        lid = self.mixing_height
        if self.stable:
            return self.temperature_at(lid)[1]
        # θ is constant up to the last level under the lid, so those levels need not be tabled.
        last = LEVELS[bisect_right(LEVELS, lid) - 1]
        return self.temperature_at(0)[1] + INVERSION_GRADIENT / 2 * (lid - last)

    def _add_town(self, population: float) -> None:
        """Stir the air as a town's own heat does, unless the day's convection is deeper already.

            depth:      zu = 400 (P / 2,000,000)^¼, for P of 100 or more
            heat flux:  Hu = 0.36 u∗ [1 + 0.1 ln(P / 2,000,000)], in K m/s
            velocity:   wu = (g Hu zu / T)^⅓

        u∗ is raised until its σw matches that of wu at the height zs = 7 max(1, z0).
        """
        hour, size = self.hour, population / _REFERENCE_POPULATION
        depth = _REFERENCE_URBAN_DEPTH * size**0.25
        if hour.convective_height > depth:
            return
        flux = 0.36 * hour.friction_velocity * (1 + 0.1 * log(size))
        velocity = (GRAVITY * flux * depth / hour.temperature) ** (1 / 3)
        self.urban, self._urban_depth, self._urban_velocity = True, depth, velocity
        self.mixing_height = max(depth, hour.mechanical_height)
        low = 7 * max(1, hour.roughness_length)
        sigma_w = velocity * sqrt(1.6) * (low / depth) ** (1 / 3)
        matched = sigma_w / (1.3 * sqrt(1 - low / self.mixing_height))
        self.friction_velocity = max(hour.friction_velocity, matched)
        length = hour.temperature * self.friction_velocity**3 / (VON_KARMAN * GRAVITY * flux)
        self.obukhov_length = max(hour.obukhov_length, length if self.stable else -length)
        self._clear()

    def _fill_turbulence(self, end: int) -> None:
        """Table σv and σw up to the level before `end`. The parts of each σ² add up.

            mechanical σv²:  3.6 u∗² at the ground, falling straight to at most 0.25 at zm
            mechanical σw²:  1.69 u∗² (1 − z/zi), and 0 above zi
            residual σw²:    [0.02 u(zi) min(1, z/zi)]²

        These use the rural u∗ and zi. Convection and a town each add a part.
        """
        hour, start, lid = self.hour, len(self._sigma_v), self._rural_height
        levels, mixed = LEVELS[start:end], hour.mechanical_height
        at_ground = 3.6 * hour.friction_velocity**2
        aloft = min(at_ground, _VARIANCE_ALOFT)
        slope = (aloft - at_ground) / mixed
        sideways = [sqrt(at_ground + slope * z if z < mixed else aloft) for z in levels]
        shear, residual = 1.69 * hour.friction_velocity**2 / lid, 0.02 * self._wind_at_lid
        growth = (residual / lid) ** 2
        vertical = [
            sqrt(shear * (lid - z) + growth * z * z) if z < lid else residual for z in levels
        ]
        daytime, town = hour[-2:], (self._urban_velocity, self._urban_depth)
        for velocity, depth in (daytime, town):
            if depth:
                more_sideways, more_vertical = _convective_turbulence(levels, velocity, depth)
                sideways = list(map(hypot, sideways, more_sideways))
                vertical = list(map(hypot, vertical, more_vertical))
        self._sigma_v += sideways
        self._sigma_w += vertical

    def _fill_temperature(self, end: int) -> None:
        """Table γ and θ. At 2 m, θ = T + 0.00977 (2 + zb). The trapezoid rule gives the rest."""
        gamma, theta = self._gradient, self._theta
        levels = LEVELS[len(gamma) : max(end, _THERMOMETER_LEVEL + 1)]
        in_town = bisect_right(levels, self._urban_depth) if self.urban else 0
        gradients = _stable_gradients if self.stable else _convective_gradients
        gamma += [_URBAN_GRADIENT] * in_town
        gamma += gradients(levels[in_town:], self.hour, self._rural_height)
        if not theta:
            warming = sum(map(mul, _UP_TO_THE_THERMOMETER, gamma))
            above_the_sea = _THERMOMETER_HEIGHT + self.base_elevation
            theta.append(self.hour.temperature + DRY_LAPSE_RATE * above_the_sea - warming)
        known = len(theta)
        steps = map(mul, map(add, gamma[known - 1 :], gamma[known:]), HALF_BELOW[known:])
        theta[-1:] = accumulate(steps, initial=theta[-1])


def _stable_gradients(levels: list[float], hour: Hour, lid: float) -> list[float]:
    """γ at each level, in K/m and at least 0.002.

    It is T u∗² (1 + 5z/L) / (0.16 g L z) from 2 to 100 m, and constant below. Above, it decays as
    exp[−(z − 100) / (0.44 max(100, zi))].
    """
    length, decay = hour.obukhov_length, 0.44 * max(_SURFACE_LAYER, lid)
    scale = hour.temperature * hour.friction_velocity**2 / (VON_KARMAN**2 * GRAVITY * length)
    low = bisect_right(levels, _SURFACE_LAYER)
    gradients = [scale * (1 / max(z, _THERMOMETER_HEIGHT) + 5 / length) for z in levels[:low]]
    at_top = scale * (1 / _SURFACE_LAYER + 5 / length)
    gradients += [at_top * exp((_SURFACE_LAYER - z) / decay) for z in levels[low:]]
    return [it if it > _LEAST_STABLE_GRADIENT else _LEAST_STABLE_GRADIENT for it in gradients]


def _convective_gradients(levels: list[float], _hour: Hour, lid: float) -> list[float]:
    """γ at each level, in K/m: none in the mixed layer, which an inversion caps."""
    mixed, capped = bisect_right(levels, lid), bisect_right(levels, lid + _INVERSION_DEPTH)
    above = [INVERSION_GRADIENT] * (capped - mixed) + [FREE_AIR_GRADIENT] * (len(levels) - capped)
    return [0.0] * mixed + above


def _convective_turbulence(
    levels: list[float], velocity: float, depth: float
) -> tuple[list[float], list[float]]:
    """The parts of σv and σw at each level from convection with the scale w∗ and the depth zc.

    σv²:  0.35 w∗² up to zc, then falling straight to at most 0.25 at 1.2 zc
    σw²:  1.6 w∗² (z/zc)^⅔ up to 0.1 zc, 0.35 w∗² up to zc, then times exp[−6 (z − zc)/zc]
    """
    variance = 0.35 * velocity**2
    mixed, fall = sqrt(variance), variance - min(variance, _VARIANCE_ALOFT)
    low, top = bisect_right(levels, 0.1 * depth), bisect_right(levels, depth)
    above = [z / depth - 1 for z in levels[top:]]
    sideways = [mixed] * top + [sqrt(variance - fall * min(1, it / 0.2)) for it in above]
    near_ground = sqrt(1.6) * velocity / depth ** (1 / 3)
    vertical = [near_ground * z ** (1 / 3) for z in levels[:low]] + [mixed] * (top - low)
    return sideways, vertical + [mixed * exp(-3 * it) for it in above]


def _floored(wind: float, sigma_v: float, sigma_w: float) -> Air:
    # Conditionals, since calls to `max` would slow the whole search.
    least = _LEAST_SIGMA_V_PER_WIND * wind
    if least < _LEAST_SIGMA_V:
        least = _LEAST_SIGMA_V
    return (
        wind if wind > LEAST_WIND else LEAST_WIND,
        sigma_v if sigma_v > least else least,
        sigma_w if sigma_w > _LEAST_SIGMA_W else _LEAST_SIGMA_W,
    )
