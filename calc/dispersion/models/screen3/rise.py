"""How far a stack's plume rises, by Briggs's equations.

A buoyant plume rises as 1.6 Fb^⅓ x^⅔ / u, the "two-thirds law", until it levels off. Most of the
constants below follow from that law. They keep the program's rounding, so that results match it.
"""

from math import pi, sin, sqrt
from typing import NamedTuple

from calc.dispersion.models.screen3.weather import GRAVITY, Weather, stability

_THIRD = 1 / 3
_LEAST_SIZE = 1e-5  # of a diameter in m, or a velocity in m/s
_TINY = 1e-10
_TWO_THIRDS_LAW = 1.6
_DOWNWASH_RATIO = 1.5  # gas slower than this many times the wind is pulled down behind the tip

# Classes A to D. The plume levels off at 49 Fb^0.625 m, or at 119 Fb^0.4 m from this flux on.
_STRONG_BUOYANCY = 55  # m⁴/s³
_WEAK_DISTANCE, _STRONG_DISTANCE = 49, 119
# The two-thirds law at those distances: 1.6 × 49^⅔ and 1.6 × 119^⅔.
_WEAK_RISE, _STRONG_RISE = 21.425, 38.71
# Where those rises equal a jet's 3 d v / u: (4/g)(3/21.425)^(4/3) and (4/g)(3/38.71)^(5/3).
_WEAK_CROSSOVER, _STRONG_CROSSOVER = 0.0297, 0.00575

# Classes E and F: the coefficients of a buoyant plume in a wind, of one in a calm, and of a jet.
_STABLE_RISE, _CALM_RISE, _STABLE_JET_RISE = 2.6, 4, 1.5
# Where the two-thirds law reaches the stable rise: (2.6/1.6)^1.5.
_STABLE_DISTANCE = 2.0715
# Where the stable rise equals a stable jet's: (1.5/2.6)³/g, in s²/m.
_STABLE_CROSSOVER = 0.019582


class Building(NamedTuple):
    """A box beside the stack: its height and the two sides of its plan, in m."""

    height: float
    shorter: float
    longer: float


class Stack(NamedTuple):
    """An open, upright stack, in m, m/s and K."""

    height: float
    diameter: float
    velocity: float
    gas_temperature: float
    air_temperature: float
    building: Building | None = None

    def as_modeled(self) -> "Stack":
        """A copy with no zero to divide by, and with gas no colder than the air: none sinks."""
        return self._replace(
            diameter=max(self.diameter, _LEAST_SIZE),
            velocity=max(self.velocity, _LEAST_SIZE),
            gas_temperature=max(self.gas_temperature, self.air_temperature),
        )

    @property
    def buoyancy_flux(self) -> float:
        """The buoyancy flux in m⁴/s³: Fb = g v d² (Ts − Ta) / (4 Ts).

        >>> round(Stack(100, 2, 15, 450, 293).buoyancy_flux, 3)  # EPA's example
        51.319
        """
        excess = self.gas_temperature - self.air_temperature
        return GRAVITY * self.velocity * self.diameter**2 * excess / (4 * self.gas_temperature)

    @property
    def momentum_flux(self) -> float:
        """The momentum flux in m⁴/s²: Fm = v² d² Ta / (4 Ts)."""
        ratio = self.air_temperature / self.gas_temperature
        return (self.velocity * self.diameter) ** 2 * ratio / 4


class Rise:
    """A plume's rise in one wind u at the stack's top, in m/s and above zero.

    `s` is the stability parameter g θ′ / Ta in 1/s², and is zero in classes A to D. In m:

    - `downwashed_height` is h′ = h − 2 d (1.5 − v/u), kept from 0 to h.
    - `final` is the final rise Δh, which is the buoyant one if `buoyant`, and otherwise a jet's.
    - `jet_length` is xn = 4 d (v + 3u)² / (v u), where a jet levels off in classes A to D.
    - `buoyant_end` and `momentum_end` are the distances xb and xm at which each kind of rise ends.
      In E and F they are 2.0715 u/√s and (π/2) u/√s. `end` is the larger, xf.

    `entrainment` is the jet's entrainment coefficient, βj = ⅓ + u/v.
    """

    def __init__(self, stack: Stack, wind: float, s: float = 0) -> None:
        self.stack, self.wind, self.s = stack, wind, s
        self.buoyancy, self.momentum = stack.buoyancy_flux, stack.momentum_flux
        v, d = stack.velocity, stack.diameter
        self.downwashed_height = max(0, stack.height - 2 * d * max(0, _DOWNWASH_RATIO - v / wind))
        self.entrainment = _THIRD + wind / v
        self._jet_rise = 3 * d * v / wind
        self.jet_length = 4 * d * (v + 3 * wind) ** 2 / (v * wind)
        if s:
            self.buoyant, self.final = self._final_if_stable()
            self.buoyant_end = _STABLE_DISTANCE * wind / sqrt(s)
            self.momentum_end = pi / 2 * wind / sqrt(s)
        else:
            self.buoyant, self.final, self.buoyant_end = self._final_if_not_stable()
            self.momentum_end = self.jet_length
        self.end = max(self.buoyant_end, self.momentum_end)
        self._buoyant_scale = _TWO_THIRDS_LAW * max(self.buoyancy, _TINY) ** _THIRD / wind

    @classmethod
    def under(cls, stack: Stack, weather: Weather) -> "Rise":
        """The rise in one case of weather."""
        s = GRAVITY * stability(weather.letter).gradient / stack.air_temperature
        return cls(stack, weather.wind_at(stack.height), s)

    def _final_if_stable(self) -> tuple[bool, float]:
        """Whether the plume is buoyant, and its final rise in m, in classes E and F.

        It is buoyant if Ts − Ta ≥ 0.019582 Ta v √s.

            buoyant: Δh = min[2.6 (Fb / (u s))^⅓, 4 Fb^¼ s^−⅜]
            jet:     Δh = min[1.5 (Fm / (u √s))^⅓, 3 d v / u]
        """
        stack, u, s, flux = self.stack, self.wind, self.s, self.buoyancy
        crossover = _STABLE_CROSSOVER * stack.air_temperature * stack.velocity * sqrt(s)
        if stack.gas_temperature - stack.air_temperature >= crossover:
            in_wind = _STABLE_RISE * (flux / (u * s)) ** _THIRD
            return True, min(in_wind, _CALM_RISE * flux**0.25 * s**-0.375)
        as_jet = _STABLE_JET_RISE * (self.momentum / (u * sqrt(s))) ** _THIRD
        return False, min(as_jet, self._jet_rise)

    def _final_if_not_stable(self) -> tuple[bool, float, float]:
        """Whether the plume is buoyant, its final rise and xb, in m, in classes A to D.

                      buoyant if Ts − Ta ≥       Δh                   xb
            Fb < 55   0.0297 Ts (v/d²)^⅓         21.425 Fb^¾ / u      49 Fb^⅝
            Fb ≥ 55   0.00575 Ts (v²/d)^⅓        38.71 Fb^⅗ / u       119 Fb^⅖

        A jet rises by 3 d v / u. With no buoyancy at all, xb is the jet's length.
        """
        _, d, v, gas, air, _ = self.stack
        flux = self.buoyancy
        if flux < _STRONG_BUOYANCY:
            crossover = _WEAK_CROSSOVER * gas * (v / d**2) ** _THIRD
            rise, end = _WEAK_RISE * flux**0.75, _WEAK_DISTANCE * flux**0.625 or self.jet_length
        else:
            crossover = _STRONG_CROSSOVER * gas * (v**2 / d) ** _THIRD
            rise, end = _STRONG_RISE * flux**0.6, _STRONG_DISTANCE * flux**0.4
        buoyant = gas - air >= crossover
        return buoyant, rise / self.wind if buoyant else self._jet_rise, end

    def cubed_jet(self, x: float) -> float:
        """The cube of a jet's rise by the distance x, in m³. It stops growing at xm.

        A to D:  J = 3 Fm x / (βj² u²)
        E and F: J = 3 Fm sin(x √s / u) / (βj² u √s)
        """
        x, u = min(x, self.momentum_end), self.wind
        time = sin(x * sqrt(self.s) / u) / sqrt(self.s) if self.s else x / u
        return 3 * self.momentum * time / (self.entrainment**2 * u)

    def by_momentum(self, x: float) -> float:
        """The rise from momentum alone by the distance x, in m: M = min(J^⅓, 3 d v / u)."""
        cubed = max(self.cubed_jet(x), _TINY) if self.s else self.cubed_jet(x)
        return float(min(cubed**_THIRD, self._jet_rise))

    def gradual(self, x: float) -> float:
        """The rise by the distance x, in m: G = min[max(B, M), Δh], and Δh from xf on.

        B = 1.6 Fb^⅓ x^⅔ / u is the two-thirds law, with x kept from 1 m to xb.
        """
        if x >= self.end:
            return self.final
        by_buoyancy = self._buoyant_scale * max(1, min(x, self.buoyant_end)) ** (2 / 3)
        if by_buoyancy >= self.final:
            return self.final
        return float(min(max(by_buoyancy, self.by_momentum(x)), self.final))
