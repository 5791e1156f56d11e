"""How far a stack's plume rises. Heights, rises and distances are in m."""

from math import atan, cbrt, pi, sin, sqrt

from calc.dispersion.models.aermod.boundary_layer import FREE_AIR_GRADIENT, GRAVITY, BoundaryLayer
from calc.dispersion.models.aermod.sources import Release

_ENTRAINMENT = 0.6  # β: how fast a bent-over plume's radius grows with its rise
STRONG_BUOYANCY = 55  # m⁴/s³
_STABLE_RISE, _CALM_RISE = 2.66, 4
_FREQUENCY_SHARE = 0.7  # N′/N: the air that a plume drags along slows its bobbing
_LEAST_FREQUENCY = 1e-10  # 1/s
_LEAST_RISE = 1e-5
# AERMOD goes on for at least six rounds. Once two agree this well, more change nothing.
_SETTLED = 2e-5


def bent_over_terms(release: Release, wind: float) -> tuple[float, float]:
    """The coefficients of x and of x² in the cube of a bent-over plume's rise.

    Z(x)³ = 3 Fm x / (β² u²) + 3 Fb x² / (2 β² u³),  β = 0.6
    """
    scale = 3 / (_ENTRAINMENT * wind) ** 2
    return scale * release.momentum_flux, scale * release.buoyancy_flux / (2 * wind)


def distance_to_final_rise(buoyancy_flux: float) -> float:
    """Briggs's xb: 49 Fb^⅝ while Fb is under 55 m⁴/s³, and 119 Fb^⅖ from there on."""
    weak = buoyancy_flux < STRONG_BUOYANCY
    return float(49 * buoyancy_flux**0.625 if weak else 119 * buoyancy_flux**0.4)


def penetration(
    release: Release, layer: BoundaryLayer, wind: float, gradient: float
) -> tuple[float, float]:
    """The share p of a plume that breaks through an inversion at zi, and that share's rise.

        r = [2.6³ Fb θi / (u g G D³) + (⅔)³]^⅓,  D = zi − h′ > 0

    r is the height at which the plume would settle, as a share of D. The plume reaches from half
    to 1.5 times that height, so p = 1.5 − 1/r, kept from 0 to 1. G is the inversion's γ.
    """
    room = layer.mixing_height - release.start
    strength = release.buoyancy_flux * layer.lid_temperature / (wind * GRAVITY * gradient * room**3)
    r = cbrt(17.576 * strength + 0.296296)
    if r <= 2 / 3:
        return 0, 0
    return (1.5 - 1 / r, (0.75 * r + 0.5) * room) if r < 2 else (1, r * room)


class StableRise:
    """The rise of a plume in stable air. `final` is the rise Δf that it reaches at `end`.

    The rise depends on the wind u and the buoyancy frequency N = √(g γ/θ) along the way, which
    depend on the rise. So each estimate is made with the air halfway up the one before.
    """

    def __init__(self, release: Release, layer: BoundaryLayer) -> None:
        self._release, self._layer = release, layer
        self._gradient, self._theta = layer.temperature_at(release.height)
        self._at_stack = release.wind, _frequency(self._gradient, self._theta)
        self._bent_over = bent_over_terms(release, release.wind)
        self._momentum_time = release.momentum_flux / release.buoyancy_flux
        air = self._at_stack
        estimate = self._final_estimate(*air)
        for _ in range(5):
            air = self._air_for(estimate)
            earlier, estimate = estimate, self._final_estimate(*air)
            if abs(estimate - earlier) < 0.01 * estimate:
                break
        else:
            estimate = (earlier + estimate) / 2
        self.final = estimate
        slowed = _FREQUENCY_SHARE * air[1]
        self.end = air[0] / slowed * self._last_phase(slowed)

    def at(self, x: float) -> float:
        """The rise Δ by the distance x. It is never more than a bent-over plume's."""
        if x >= self.end:
            return self.final
        estimate = self._gradual_estimate(x, *self._at_stack)
        for count in range(2, 12):
            earlier, estimate = estimate, self._gradual_estimate(x, *self._air_for(estimate))
            if abs(estimate - earlier) < (_SETTLED if count < 6 else 0.001) * estimate:
                estimate = max(estimate, _LEAST_RISE)
                break
        else:
            estimate = (earlier + estimate) / 2
        by_momentum, by_buoyancy = self._bent_over
        return min(estimate, cbrt((by_momentum + by_buoyancy * x) * x), self.final)

    def _air_for(self, rise: float) -> tuple[float, float]:
        """u and N for a trial rise, from the means of the air at the stack and halfway up."""
        halfway = self._release.start + rise / 2
        gradient, theta = self._layer.temperature_at(halfway)
        wind = (self._release.wind + self._layer.wind_at(halfway)) / 2
        return wind, _frequency(self._gradient + gradient, self._theta + theta)

    def _last_phase(self, slowed: float) -> float:
        """The value of N′ x/u at which the plume stops rising: π − arctan(N′ Fm/Fb)."""
        return pi - atan(slowed * self._momentum_time)

    def _neutral_limit(self, wind: float) -> float:
        """The rise at which turbulence breaks the plume up: 1.2 ℓ^⅗ (h′ + 1.2 ℓ)^⅖.

        ℓ = Fb / (u u∗²)
        """
        friction = self._layer.friction_velocity
        length = self._release.buoyancy_flux / (wind * friction * friction)
        return float(1.2 * length**0.6 * (self._release.start + 1.2 * length) ** 0.4)

    def _final_estimate(self, wind: float, frequency: float) -> float:
        """The least of 2.66 [Fb / (N² u)]^⅓, the neutral limit, Z(xb) and 4 Fb^¼ N^−¾.

        Three of the four have no momentum in them, so a jet with no buoyancy does not rise. Over a
        town, a plume that would reach the top of the mixed layer penetrates it instead.
        """
        release, layer, flux = self._release, self._layer, self._release.buoyancy_flux
        by_momentum, by_buoyancy = bent_over_terms(release, wind)
        distance = distance_to_final_rise(flux)
        estimate: float = min(
            _STABLE_RISE * cbrt(flux / (frequency * frequency * wind)),
            self._neutral_limit(wind),
            cbrt((by_momentum + by_buoyancy * distance) * distance),
            _CALM_RISE * flux**0.25 * frequency**-0.75,
        )
        if layer.urban and release.start < layer.mixing_height <= release.start + estimate:
            return penetration(release, layer, wind, FREE_AIR_GRADIENT)[1] or estimate
        return estimate

    def _gradual_estimate(self, x: float, wind: float, frequency: float) -> float:
        """The least of the final rise, the neutral limit and, with a = N′ x/u,

        2.66 {Fb [(N′ Fm/Fb) sin a + 2 sin²(a/2)] / (N² u)}^⅓
        """
        slowed = _FREQUENCY_SHARE * frequency
        phase = slowed * x / wind
        if phase > pi / 2:
            phase = min(phase, self._last_phase(slowed))
        swing = slowed * self._momentum_time * sin(phase) + 2 * sin(phase / 2) ** 2
        cubed = self._release.buoyancy_flux * swing / (frequency * frequency * wind)
        return min(_STABLE_RISE * cbrt(cubed), self._neutral_limit(wind), self.final)


def _frequency(gradient: float, theta: float) -> float:
    return sqrt(GRAVITY * gradient / theta) if gradient > 1e-18 else _LEAST_FREQUENCY
