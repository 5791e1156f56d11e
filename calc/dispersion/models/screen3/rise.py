"""How far a stack's plume rises, by Briggs's equations."""

from math import pi, sin, sqrt
from typing import NamedTuple

from calc.dispersion.models.screen3.weather import GRAVITY, Weather, stability

_THIRD = 1 / 3
_LEAST = 1e-5
_TINY = 1e-10
_STRONG_BUOYANCY = 55


class Building(NamedTuple):
    height: float
    shorter: float
    longer: float


class Stack(NamedTuple):
    height: float
    diameter: float
    velocity: float
    gas_temperature: float
    air_temperature: float
    building: Building | None = None

    def as_modeled(self) -> "Stack":
        """A cold plume does not sink, and nothing may be exactly zero."""
        return self._replace(
            diameter=max(self.diameter, _LEAST),
            velocity=max(self.velocity, _LEAST),
            gas_temperature=max(self.gas_temperature, self.air_temperature),
        )

    @property
    def buoyancy_flux(self) -> float:
        excess = self.gas_temperature - self.air_temperature
        return GRAVITY * self.velocity * self.diameter**2 * excess / (4 * self.gas_temperature)

    @property
    def momentum_flux(self) -> float:
        ratio = self.air_temperature / self.gas_temperature
        return (self.velocity * self.diameter) ** 2 * ratio / 4


class Rise:
    """For one wind at the stack's top. `s` is the stability parameter: zero unless stable."""

    def __init__(self, stack: Stack, wind: float, s: float = 0) -> None:
        self.stack, self.wind, self.s = stack, wind, s
        self.buoyancy, self.momentum = stack.buoyancy_flux, stack.momentum_flux
        v, d = stack.velocity, stack.diameter
        self.downwashed_height = max(0, stack.height - 2 * d * max(0, 1.5 - v / wind))
        self.entrainment = _THIRD + wind / v
        self._jet_rise = 3 * d * v / wind
        self.jet_length = 4 * d * (v + 3 * wind) ** 2 / (v * wind)
        if s:
            self.buoyant, self.final = self._final_if_stable()
            self.buoyant_end = 2.0715 * wind / sqrt(s)
            self.momentum_end = pi / 2 * wind / sqrt(s)
        else:
            self.buoyant, self.final, self.buoyant_end = self._final_otherwise()
            self.momentum_end = self.jet_length
        self.end = max(self.buoyant_end, self.momentum_end)
        self._buoyant_scale = 1.6 * max(self.buoyancy, _TINY) ** _THIRD / wind

    @classmethod
    def under(cls, stack: Stack, weather: Weather) -> "Rise":
        s = GRAVITY * stability(weather.letter).gradient / stack.air_temperature
        return cls(stack, weather.wind_at(stack.height), s)

    def _final_if_stable(self) -> tuple[bool, float]:
        stack, u, s, flux = self.stack, self.wind, self.s, self.buoyancy
        crossover = 0.019582 * stack.air_temperature * stack.velocity * sqrt(s)
        if stack.gas_temperature - stack.air_temperature >= crossover:
            return True, min(2.6 * (flux / (u * s)) ** _THIRD, 4 * flux**0.25 * s**-0.375)
        return False, min(1.5 * (self.momentum / (u * sqrt(s))) ** _THIRD, self._jet_rise)

    def _final_otherwise(self) -> tuple[bool, float, float]:
        _, d, v, gas, air, _ = self.stack
        flux = self.buoyancy
        if flux < _STRONG_BUOYANCY:
            crossover = 0.0297 * gas * (v / d**2) ** _THIRD
            rise, end = 21.425 * flux**0.75, 49 * flux**0.625 or self.jet_length
        else:
            crossover = 0.00575 * gas * (v**2 / d) ** _THIRD
            rise, end = 38.71 * flux**0.6, 119 * flux**0.4
        buoyant = gas - air >= crossover
        return buoyant, rise / self.wind if buoyant else self._jet_rise, end

    def cubed_jet(self, x: float) -> float:
        """J(x)."""
        x, u = min(x, self.momentum_end), self.wind
        reach = sin(x * sqrt(self.s) / u) / sqrt(self.s) if self.s else x / u
        return 3 * self.momentum * reach / (self.entrainment**2 * u)

    def by_momentum(self, x: float) -> float:
        """M(x)."""
        cubed = max(self.cubed_jet(x), _TINY) if self.s else self.cubed_jet(x)
        return float(min(cubed**_THIRD, self._jet_rise))

    def gradual(self, x: float) -> float:
        """G(x): how far it has risen by distance x."""
        if x >= self.end:
            return self.final
        by_buoyancy = self._buoyant_scale * max(1, min(x, self.buoyant_end)) ** (2 / 3)
        if by_buoyancy >= self.final:
            return self.final
        return float(min(max(by_buoyancy, self.by_momentum(x)), self.final))
