"""A stack's plume in one case of weather, clear of a building's wake or caught in it."""

from collections.abc import Iterable
from math import hypot, pi, sqrt

from calc.dispersion.models.screen3.gaussian import DEEPEST, ROOT_TWO_PI, Curve
from calc.dispersion.models.screen3.rise import Rise, Stack
from calc.dispersion.models.screen3.spread import cubic_root, spread_in
from calc.dispersion.models.screen3.wake import HUBER_SNYDER, SCHULMAN_SCIRE, Wake, treatment
from calc.dispersion.models.screen3.weather import Weather

RISE_PER_SPREAD = 3.5  # a rising plume stirs itself, which adds a spread of its rise over this
STEADY_STABLE_WIND = 2.5  # m/s at the release
_ENTRAINMENT = 0.6  # β: how fast a bent-over plume's radius grows with its rise
_LEAST_CUBED_RISE = 1e-5  # m³


def stack_curve(stack: Stack, weather: Weather, receptor_height: float) -> "StackPlume":
    """The stack's plume in this weather, with whichever treatment of a wake applies."""
    rise = Rise.under(stack.as_modeled(), weather)
    kinds = {"": StackPlume, HUBER_SNYDER: HuberSnyder, SCHULMAN_SCIRE: SchulmanScire}
    return kinds[treatment(rise)](weather, rise, receptor_height)


def steady_stable_plume(stack: Stack, urban: bool) -> "StackPlume":
    """The plume for complex terrain and fumigation: class F, or E in a town, with no building."""
    at_10_m = Weather("E" if urban else "F", 1, urban)
    weather = at_10_m._replace(speed=STEADY_STABLE_WIND / at_10_m.wind_at(stack.height))
    return stack_curve(stack._replace(building=None), weather, 0)


class StackPlume(Curve):
    """A plume clear of any wake: H = h′ + Δh, and σ = √[S² + (G/3.5)²] each way, in m.

    It stands at its final height however near. The gradual rise G only adds to its spread.
    """

    def __init__(self, weather: Weather, rise: Rise, receptor_height: float) -> None:
        super().__init__(weather, rise.stack.height, receptor_height)
        self.rise = rise
        self.spread = spread_in(weather)
        self._height = rise.downwashed_height + rise.final

    def plume(self, x: float) -> tuple[float, float, float]:
        added, spread = self.rise.gradual(x) / RISE_PER_SPREAD, self.spread
        sigma_z = hypot(spread.vertical(x), added)
        return self._height, hypot(spread.sideways(x), added), min(sigma_z, DEEPEST)

    def jumps(self) -> Iterable[float]:
        return (self.rise.end,)

    def steps(self) -> Iterable[float]:
        return (*self.spread.steps(), self.rise.buoyant_end, self.rise.momentum_end)


class InWake(StackPlume):
    """A plume caught in a wake. It gives no result nearer than the wake's start, 3L."""

    def __init__(self, weather: Weather, rise: Rise, receptor_height: float) -> None:
        super().__init__(weather, rise, receptor_height)
        self.wake = treatment(rise)
        self.in_wake = Wake(rise, self.spread)
        self.nearest = self.in_wake.start

    def jumps(self) -> Iterable[float]:
        return (self.rise.end, self.in_wake.start, self.in_wake.end)

    def steps(self) -> Iterable[float]:
        return (*super().steps(), *self.in_wake.steps())


class HuberSnyder(InWake):
    """A plume from well above the roof: H = h′ + G, and σ = √[W² + (G/3.5)²] each way, in m."""

    def plume(self, x: float) -> tuple[float, float, float]:
        risen, wake = self.rise.gradual(x), self.in_wake
        added = risen / RISE_PER_SPREAD
        sigma_z = min(hypot(wake.vertical(x), added), DEEPEST)
        return self.rise.downwashed_height + risen, hypot(wake.sideways(x), added), sigma_z


class SchulmanScire(InWake):
    """A plume from near the roof, which the wake dilutes from the start, so that it rises less.

    H = h + Z, and the spreads are the wake's alone. The rise Z, in m, is the positive root of

        Z³ + [3Y/(πβ) + 3R/β] Z² + [6RY/(πβ²) + 3R²/β²] Z = K

    The plume starts with the radius R = √2 Wz(3L) and the line length Y = √(2π) [Wy(3L) − Wz(3L)].
    K is the cube of the rise that it would have had undiluted.
    """

    def __init__(self, weather: Weather, rise: Rise, receptor_height: float) -> None:
        super().__init__(weather, rise, receptor_height)
        wake, beta = self.in_wake, _ENTRAINMENT
        depth, width = wake.vertical(wake.start), wake.sideways(wake.start)
        radius = sqrt(2) * depth
        line = ROOT_TWO_PI * max(0, width - depth) if wake.widens else 0
        self._quadratic = 3 * line / (pi * beta) + 3 * radius / beta
        self._linear = 6 * radius * line / (pi * beta**2) + 3 * radius**2 / beta**2
        self._final = self._risen(rise.end)

    def plume(self, x: float) -> tuple[float, float, float]:
        risen = self._risen(x) if x < self.rise.end else self._final
        wake = self.in_wake
        return self.rise.stack.height + risen, wake.sideways(x), min(wake.vertical(x), DEEPEST)

    def _risen(self, x: float) -> float:
        """The rise Z by the distance x, in m. K is the larger of 3 Fb x² / (2β²u³) and the jet's J.

        In classes E and F they are limited to 6 Fb / (β² u s) and 3 Fm x / (βj² u²).
        """
        rise, u, beta = self.rise, self.wind, _ENTRAINMENT
        by_buoyancy = 3 * rise.buoyancy * min(x, rise.buoyant_end) ** 2 / (2 * beta**2 * u**3)
        by_momentum = rise.cubed_jet(x)
        if rise.s:
            by_buoyancy = min(by_buoyancy, 6 * rise.buoyancy / (beta**2 * u * rise.s))
            reach = min(x, rise.end, rise.jet_length)
            by_momentum = min(by_momentum, 3 * rise.momentum * reach / (rise.entrainment * u) ** 2)
        # The root rises with the right-hand side, so only the larger need be solved for.
        cubed = max(by_buoyancy, by_momentum, _LEAST_CUBED_RISE)
        return cubic_root(self._quadratic, self._linear, cubed)
