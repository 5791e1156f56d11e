"""One hour's air as the wake calculation sees it."""

from math import cbrt, exp, hypot, inf, sqrt

from calc.dispersion.models.aermod.boundary_layer import DRY_LAPSE_RATE, GRAVITY, BoundaryLayer
from calc.dispersion.models.aermod.downwash.wake import WAKE_LENGTH, Wake
from calc.dispersion.models.aermod.levels import LAST_STEP, LEVELS, STEPS, level_below
from calc.dispersion.models.aermod.plume import LOWEST_RELEASE, SIDEWAYS_FIT
from calc.dispersion.models.aermod.reflections import ROOT_TWO_PI

_DENSITY_AT_THE_GROUND = 1.2  # kg/m³
_GAS_CONSTANT = 287.026  # J/(kg K)
_LOWEST_AVERAGED = 0.5  # m

Step = tuple[float, float, float, float, float, float, float, float, float, float]
"""The air between two levels: their heights, then u, γ, the temperature and the density, each as
its value at the lower level and its slope."""


class Profiles:
    """Wind, temperature and density between the levels of one hour's table."""

    def __init__(self, layer: BoundaryLayer) -> None:
        self.layer = layer
        # AERMOD works out the density before it allows for a town.
        self._rural = BoundaryLayer(layer.hour, 0, layer.base_elevation) if layer.urban else layer
        self._steps: dict[int, Step] = {}

    def step_at(self, z: float) -> Step:
        i = level_below(z)
        if (step := self._steps.get(i)) is None:
            ends = zip(self._at_level(i), self._at_level(i + 1), strict=True)
            lines = [it for low, high in ends for it in (low, (high - low) / STEPS[i])]
            top = LEVELS[i + 1] if i < LAST_STEP else inf
            step = self._steps[i] = (LEVELS[i], top, *lines)  # type: ignore[assignment]
        return step  # type: ignore[return-value]

    def _at_level(self, i: int) -> tuple[float, float, float, float]:
        """ρ = 1.2 (T/Tz) exp[−2 g z / (287.026 (T + Tz))], where T is the hour's temperature."""
        winds, gradients, thetas = self.layer.columns(i + 1)
        z, ground = LEVELS[i], self.layer.hour.temperature
        cooling = DRY_LAPSE_RATE * (z + self.layer.base_elevation)
        rural = self._rural.columns(i + 1)[2][i] - cooling
        thinning = exp(-2 * GRAVITY * z / (_GAS_CONSTANT * (ground + rural)))
        density = _DENSITY_AT_THE_GROUND * ground / rural * thinning
        return winds[i], gradients[i], thetas[i] - cooling, density


class Ambient:
    """The mean air over a wake's depth, and the spreads that it would give without the building."""

    def __init__(self, layer: BoundaryLayer, wake: Wake) -> None:
        self._layer = layer
        top = wake.top(WAKE_LENGTH * wake.scale)
        top = max(top if layer.stable else min(top, layer.mixing_height), _LOWEST_AVERAGED)
        self.wind, self.sigma_v, self.sigma_w = layer.air_between(_LOWEST_AVERAGED, top)
        stratified = layer.stable and not layer.urban
        self._gradient = layer.gradient_between(_LOWEST_AVERAGED, top) if stratified else 0

    def sideways(self, x: float, z: float) -> float:
        """σy at the distance x from the stack, for a plume at the height z."""
        layer, travel = self._layer, self.sigma_v * x / self.wind
        slowing = SIDEWAYS_FIT / (z if z > LOWEST_RELEASE else LOWEST_RELEASE)
        if layer.stable:
            slowing /= layer.hour.mechanical_height
        else:
            slowing = (slowing if slowing > 0.7 else 0.7) / layer.mixing_height
        return travel / (1 + slowing * travel) ** 0.3  # type: ignore[no-any-return]

    def vertical(self, x: float, z: float) -> float:
        """σz at the distance x from the stack, for a plume at the height z."""
        layer, t = self._layer, x / self.wind
        share, travel = z / layer.mixing_height, self.sigma_w * t
        friction, length = layer.friction_velocity * t, layer.obukhov_length
        if not layer.stable:
            if share >= 0.1:
                return travel
            return hypot((0.6 + 4 * share) * travel, (0.5 - 5 * share) * friction**2 / length)
        surface = 2 / ROOT_TWO_PI * friction / cbrt(1 + 0.7 * x / length)
        if not z:
            return surface
        n = sqrt(GRAVITY * self._gradient / layer.temperature_at(z)[1]) if self._gradient else 0
        elevated = travel / sqrt(1 + travel / (0.72 * z) + n * t / 0.54)
        return elevated if share >= 1 else surface + share * (elevated - surface)
