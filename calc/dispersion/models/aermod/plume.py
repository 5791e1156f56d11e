"""One source's plume in one hour: its spreads, and the concentration under its center line."""

from math import cbrt, exp, hypot, pi, sqrt

from calc.dispersion.models.aermod.boundary_layer import (
    GRAVITY,
    INVERSION_GRADIENT,
    BoundaryLayer,
)
from calc.dispersion.models.aermod.dividing_streamline import BY_DAY, level_share
from calc.dispersion.models.aermod.reflections import ROOT_TWO_PI, in_the_mixed_layer, under_a_lid
from calc.dispersion.models.aermod.rise import (
    StableRise,
    bent_over_terms,
    distance_to_final_rise,
    penetration,
)
from calc.dispersion.models.aermod.sources import Release, Stack, release_of
from calc.dispersion.models.volume import SIGMAS_TO_THE_EDGE, Volume

MICROGRAMS = 1e6  # in a gram
MEANDER_TIME = 86_400  # s, after which the mean wind has had time to turn any way
LEAST_MEAN_WIND_SQUARED = 0.01  # m²/s²
_SPREAD_PER_RISE = 0.4 / sqrt(2)  # a rising plume stirs itself, to a radius of 0.4 times its rise
_NEAR_THE_GROUND = 5  # m
_PAST_THE_JUMP = 5.0001  # m
_LOWEST_BOTTOM, _LOWEST_TOP = 0.5, 0.51  # m
SIDEWAYS_FIT, LOWEST_RELEASE = 35.88, 0.46  # m: empirical, in the sideways spread
_LEAST_PENETRATING_SHARE = 1e-4  # a smaller share is not followed, which is our shortcut

Part = tuple[float, float, float, float, float, float]
"""A part of a plume: its share of the gas, its height, its effective u and σv, its σy, and V."""
Draft = tuple[float, float, float]
"""The gas in updrafts or in downdrafts: its weight λ, its mean height and its σz."""


def plume_of(source: Stack | Volume, layer: BoundaryLayer, receptor_height: float) -> "Plume":
    """The plume is convective if it starts inside a daytime mixed layer, and otherwise stable."""
    convective = not layer.stable and source.height < layer.mixing_height
    kind = ConvectivePlume if convective else StablePlume
    return kind(release_of(source, layer), layer, receptor_height)


class Plume:
    """Concentration against distance in one hour, in µg/m³ for each g/s. Lengths are in m.

    The receptor may stand on `ground` that is above the source's base, on a `hill` whose top is at
    least as high. The share f of the plume then stays level, and the rest rides over the ground:

        V = f V(ground + z) + (1 − f) V(z)
    """

    def __init__(self, release: Release, layer: BoundaryLayer, receptor_height: float) -> None:
        self.release, self.layer, self.receptor_height = release, layer, receptor_height

    def parts(self, x: float, ground: float = 0, hill: float = 0) -> tuple[Part, ...]:
        """The plume at the distance x: one part, or two if some of it has penetrated the lid."""
        raise NotImplementedError

    def at(self, x: float, ground: float = 0, hill: float = 0) -> float:
        """The 1-hour concentration. In a light wind, the share M wanders all round the compass.

            C = 10⁶ Σ share × [M / (2π x) + (1 − M) / (√(2π) σy)] V / u
            M = [2σv² + (u² − 2σv²) (1 − exp(−x / (86,400 u)))] / u², at most 1

        The parts use one M, which is the mean of their own, weighted by their shares.
        """
        meander = wandering = straight = 0.0
        for share, _, wind, sigma_v, sigma_y, vertical in self.parts(x, ground, hill):
            random, squared = 2 * sigma_v * sigma_v, wind * wind
            steady = squared - random
            if steady < LEAST_MEAN_WIND_SQUARED:
                steady = LEAST_MEAN_WIND_SQUARED
            own = (random + steady * (1 - exp(-x / (wind * MEANDER_TIME)))) / squared
            meander += share * own if own < 1 else share
            crosswind = share * vertical / wind
            wandering += crosswind
            straight += crosswind / sigma_y
        return MICROGRAMS * (
            meander * wandering / (2 * pi * x) + (1 - meander) * straight / ROOT_TWO_PI
        )

    def grounds_to_try(self, x: float) -> list[float]:
        """Heights of ground at which the concentration may peak, with the plume's own first."""
        raise NotImplementedError

    def _grounds_near(self, height: float, *others: float) -> list[float]:
        """The same for a plume at a height. The effective air jumps as a receptor passes 5 m."""
        z = self.receptor_height
        low = height <= _NEAR_THE_GROUND and z <= _NEAR_THE_GROUND
        return [it - z for it in (height, *others, *[_PAST_THE_JUMP] * low)]

    def _crossed_layer(
        self, height: float, sigma_z: float, ground: float, *, aloft: bool
    ) -> tuple[float, float]:
        """The bottom and top of the layer whose mean air is the plume's effective air.

        It runs from the plume toward the receptor, for at most 2.15 σz. If both are within 5 m of
        the ground it is those 5 m, unless the plume has penetrated and is `aloft`.
        """
        z, reach = self.receptor_height + ground, SIGMAS_TO_THE_EDGE * sigma_z
        if height <= _NEAR_THE_GROUND and z <= _NEAR_THE_GROUND and not aloft:
            return _LOWEST_BOTTOM, min(_NEAR_THE_GROUND, self.layer.mixing_height)
        if height > z:
            bottom, top = height - reach if height - reach > z else z, height
        else:
            bottom, top = height, min(height + reach, z)
        return (
            bottom if bottom > _LOWEST_BOTTOM else _LOWEST_BOTTOM,
            top if top > _LOWEST_TOP else _LOWEST_TOP,
        )

    def _stable_sideways(self, travel: float, height: float) -> float:
        """Sy = σv t / [1 + 35.88 σv t / (zm max(H, 0.46))]^0.3, given `travel`, which is σv t."""
        lifted = height if height > LOWEST_RELEASE else LOWEST_RELEASE
        slowing = SIDEWAYS_FIT * travel / (self.layer.hour.mechanical_height * lifted)
        return float(travel / (1 + slowing) ** 0.3)

    def _elevated_vertical(self, t: float, sigma_w: float, height: float, n: float) -> float:
        """Sz = σw t / √[1 + σw t / (0.72 max(h, H)) + N t / 0.54], after t seconds."""
        scale = height if height > self.release.height else self.release.height
        travel = sigma_w * t
        return travel / sqrt(1 + travel / (0.72 * (scale if scale > 1e-4 else 1e-4)) + n * t / 0.54)


class StablePlume(Plume):
    """A plume at night, or above the day's mixed layer: one Gaussian, under a lid that it lifts."""

    def __init__(self, release: Release, layer: BoundaryLayer, receptor_height: float) -> None:
        super().__init__(release, layer, receptor_height)
        self.rise = StableRise(release, layer) if release.buoyancy_flux else None
        self._last_rise = -1.0, 0.0
        self._downwashed_by_day = not layer.stable and release.start < layer.mixing_height / 10

    def parts(self, x: float, ground: float = 0, hill: float = 0) -> tuple[Part, ...]:
        height, wind, sigma_v, sigma_y, sigma_z, lid = self.shape(x, ground)
        vertical = under_a_lid(self.receptor_height, height, sigma_z, lid)
        if ground:
            level = under_a_lid(self.receptor_height + ground, height, sigma_z, lid)
            share = level_share(self.layer, min(hill, ground + height), height, sigma_z, lid)
            vertical += share * (level - vertical)
        return ((1, height, wind, sigma_v, sigma_y, vertical),)

    def grounds_to_try(self, x: float) -> list[float]:
        # A low plume is often worst a little above its center, where a faster wind keeps it thin.
        height = self.release.start + self._risen(x)
        sigma_z = self.shape(x, max(height, _PAST_THE_JUMP) - self.receptor_height)[4]
        return self._grounds_near(height, height + sigma_z / 2)

    def _risen(self, x: float) -> float:
        if self.rise and x != self._last_rise[0]:  # on a hill, each distance is tried many times
            self._last_rise = x, self.rise.at(x)
        return self._last_rise[1]

    def shape(self, x: float, ground: float = 0) -> tuple[float, float, float, float, float, float]:
        """The height H, the effective u and σv, σy, σz, and the lid max(zi, H + 2.15 σz).

        The rise Δ and a volume's initial spread add to the air's own spread in quadrature. The σz
        that places the lid is from the air at H, and counts a town's stratification.
        """
        release, layer = self.release, self.layer
        risen = self._risen(x)
        height, stirred = release.start + risen, _SPREAD_PER_RISE * risen
        initial = hypot(stirred, release.sigma_z)
        wind, _, sigma_w = layer.air_at(height)
        gradient, theta = layer.temperature_at(height)
        frequency = sqrt(GRAVITY * gradient / theta) if gradient > 0 else 0.0
        trial = for_lid = self._vertical(x, wind, sigma_w, height, frequency, None)
        if layer.urban or self._downwashed_by_day:
            own = 0.0 if layer.urban else frequency
            trial = self._vertical(x, wind, sigma_w, height, own, release.start)
        bottom, top = self._crossed_layer(height, hypot(trial, initial), ground, aloft=False)
        wind, sigma_v, sigma_w = layer.air_between(bottom, top)
        gradient = 0.0 if layer.urban else layer.gradient_between(bottom, top)
        frequency = sqrt(GRAVITY * gradient / theta) if gradient > 0 else 0.0
        sigma_z = hypot(self._vertical(x, wind, sigma_w, height, frequency, height), initial)
        sigma_y = hypot(self._stable_sideways(sigma_v * x / wind, height), stirred, release.sigma_y)
        lid = max(layer.mixing_height, height + SIGMAS_TO_THE_EDGE * hypot(for_lid, initial))
        return height, wind, sigma_v, sigma_y, sigma_z, lid

    def _vertical(
        self, x: float, wind: float, sigma_w: float, height: float, n: float, y: float | None
    ) -> float:
        """The air's own vertical spread: (1 − k) Sg + k Sz, where k = min(1, H/zi).

        At night, Sg = √(2/π) u∗ t (1 + 0.7 x/L)^−⅓. By day it is 0, unless downwash has taken the
        plume below zi/10 and the height y is given. Then Sg = 0.5 (1 − 10 y/zi) (u∗ x/us)² / |L|.
        """
        layer, t = self.layer, x / wind
        elevated = self._elevated_vertical(t, sigma_w, height, n)
        if (share := height / layer.mixing_height) >= 1:
            return elevated
        friction, length = layer.friction_velocity, layer.obukhov_length
        if layer.stable:
            surface = 2 / ROOT_TWO_PI * friction * t / cbrt(1 + 0.7 * x / length)
        elif self._downwashed_by_day and y is not None:
            low = 1 - 10 * y / layer.mixing_height
            surface = 0.5 * low * (friction * x / self.release.wind) ** 2 / -length
        else:
            surface = 0
        return (1 - share) * surface + share * elevated


class ConvectivePlume(Plume):
    """A plume in the day's mixed layer, which updrafts and downdrafts carry up and down.

    The share `penetrating` breaks through the lid, and stays at `penetrated_height`.
    """

    def __init__(self, release: Release, layer: BoundaryLayer, receptor_height: float) -> None:
        super().__init__(release, layer, receptor_height)
        lid, start, flux = layer.mixing_height, release.start, release.buoyancy_flux
        share, risen = penetration(release, layer, release.wind, INVERSION_GRADIENT)
        self.penetrating = share if share > _LEAST_PENETRATING_SHARE else 0
        self.penetrated_height, self._penetrated_spread = (
            start + risen,
            _SPREAD_PER_RISE * share * risen,
        )
        if self.penetrating:
            wind, _, sigma_w = layer.air_at(start + risen)
            gradient, theta = layer.temperature_at(start + risen)
            self._air_aloft = wind, sigma_w, sqrt(GRAVITY * max(gradient, 0) / theta)
        self._by_momentum, self._by_buoyancy = bent_over_terms(release, release.wind)
        self._mixed_at = lid * layer.mixing_ratio
        self._risen_at = min(distance_to_final_rise(flux), 0.8 * self._mixed_at)
        self._risen_to = min(start + self.direct_rise(self._risen_at), lid)
        self._sideways_slowing = max(0.7, SIDEWAYS_FIT / max(release.height, LOWEST_RELEASE)) / lid

    def direct_rise(self, x: float) -> float:
        """The bent-over rise Zd by the distance x. It never levels off."""
        return cbrt((self._by_momentum + self._by_buoyancy * x) * x)

    def parts(self, x: float, ground: float = 0, hill: float = 0) -> tuple[Part, ...]:
        if not self.penetrating:
            return (self._mixed(x, ground),)
        return self._mixed(x, ground), self._penetrated(x, ground)

    def grounds_to_try(self, x: float) -> list[float]:
        centroid = self._centroid(x, self.direct_rise(x))
        return self._grounds_near(centroid, *[self.penetrated_height] * (self.penetrating > 0))

    def _centroid(self, x: float, risen: float) -> float:
        """The mean height Hc of the gas in the mixed layer. It rises, then drifts to the middle."""
        lid = self.layer.mixing_height
        if x >= self._mixed_at:
            return lid / 2
        if x < self._risen_at:
            return min(self.release.start + risen, lid)
        share = (x - self._risen_at) / (self._mixed_at - self._risen_at)
        return self._risen_to + (lid / 2 - self._risen_to) * share

    def _mixed(self, x: float, ground: float) -> Part:
        """The direct and the indirect plume together: V = λ1 V(updrafts) + λ2 V(downdrafts)."""
        centroid, wind, sigma_v, sigma_y, drafts = self.shape(x, ground)
        z, lid, vertical = self.receptor_height, self.layer.mixing_height, 0.0
        if z <= lid and self.penetrating < 1:
            delay = self.delay(x)
            for weight, height, sigma_z in drafts:
                vertical += weight * in_the_mixed_layer(z, height, delay, sigma_z, lid)
            if ground:
                vertical *= 1 - BY_DAY
                for weight, height, sigma_z in drafts if z + ground <= lid else ():
                    level = in_the_mixed_layer(z + ground, height, delay, sigma_z, lid)
                    vertical += BY_DAY * weight * level
        return 1 - self.penetrating, centroid, wind, sigma_v, sigma_y, vertical

    def shape(
        self, x: float, ground: float = 0
    ) -> tuple[float, float, float, float, tuple[Draft, Draft]]:
        """In the mixed layer: the centroid Hc, the effective u and σv, σy, and the two drafts.

            σy² = {σv t / [1 + max(0.7, 35.88 / max(h, 0.46)) σv t / zi]^0.3}² + b² + σy0²
            λ1 = w2 / (w2 − w1),  λ2 = 1 − λ1,  Hj = h′ + Zd + wj t

        b is the spread that the rise adds. The trial σz takes σw at the release, not at Hc.
        """
        release, layer = self.release, self.layer
        lid, risen = layer.mixing_height, self.direct_rise(x)
        centroid, stirred = self._centroid(x, risen), _SPREAD_PER_RISE * risen
        initial = hypot(stirred, release.sigma_z)
        clear = 10 * centroid / lid if 10 * centroid < lid else 1.0
        trial = self._drafts(x / layer.wind_at(centroid), release.sigma_w, clear, initial)
        bottom, top = self._crossed_layer(centroid, (trial[2] + trial[3]) / 2, ground, aloft=False)
        wind, sigma_v, sigma_w = layer.air_between(bottom, top if top < lid else lid)
        t = x / wind
        sideways = sigma_v * t / (1 + self._sideways_slowing * sigma_v * t) ** 0.3
        up, down, sigma_up, sigma_down = self._drafts(t, sigma_w, clear, initial)
        height, rising = release.start + risen, down / (down - up)
        drafts = (rising, height + up * t, sigma_up), (1 - rising, height + down * t, sigma_down)
        return centroid, wind, sigma_v, hypot(sideways, stirred, release.sigma_y), drafts

    def _drafts(
        self, t: float, sigma_w: float, clear: float, initial: float
    ) -> tuple[float, float, float, float]:
        """The mean velocities w1 and w2 of updrafts and downdrafts in m/s, and the σz of each.

            w = σw [5S/26 ± ½ √((5S/13)² + 0.8)], with the skewness S = 0.125 c (w∗/σw)³
            σz² = [2 (0.6 + 0.4 c) w t]² + [0.5 (1 − c) (u∗ t)² / |L|]² + initial²

        `clear` is c = min(1, 10 Hc/zi), which is under 1 for a plume in the lowest tenth.
        """
        layer = self.layer
        ratio = layer.hour.convective_velocity / sigma_w
        mean = 5 / 26 * 0.125 * clear * ratio * ratio * ratio
        half_range = sqrt(mean * mean + 0.2)
        up, down = sigma_w * (mean + half_range), sigma_w * (mean - half_range)
        if clear < 1:
            surface = 0.5 * (1 - clear) * (layer.friction_velocity * t) ** 2 / layer.obukhov_length
            initial = hypot(surface, initial)
        growth = (1.2 + 0.8 * clear) * t
        return up, down, hypot(growth * up, initial), hypot(growth * down, initial)

    def delay(self, x: float) -> float:
        """The added rise Zr that keeps buoyant gas at the lid for a while before it comes down.

        Zr = t √[2 Fb zi / (1.4 us Y)],  Y = [0.4 (zi − h′)]² + 0.025 × 2.3^1.5 (w∗ t)²,  t = x/us
        """
        release, layer = self.release, self.layer
        t, lid = x / release.wind, layer.mixing_height
        room, lofted = 0.4 * (lid - release.start), layer.hour.convective_velocity * t
        section = room * room + 0.025 * 2.3**1.5 * lofted * lofted
        return t * sqrt(2 * release.buoyancy_flux * lid / (1.4 * release.wind * section))

    def _penetrated(self, x: float, ground: float) -> Part:
        """The gas above the lid, which spreads like a stable plume but with N = 0."""
        layer, height, initial = self.layer, self.penetrated_height, self._penetrated_spread
        wind, sigma_w, frequency = self._air_aloft
        trial = hypot(self._elevated_vertical(x / wind, sigma_w, height, 0), initial)
        for_lid = hypot(self._elevated_vertical(x / wind, sigma_w, height, frequency), initial)
        bottom, top = self._crossed_layer(height, trial, ground, aloft=True)
        wind, sigma_v, sigma_w = layer.air_between(bottom, top)
        sigma_y = hypot(self._stable_sideways(sigma_v * x / wind, height), initial)
        sigma_z = hypot(self._elevated_vertical(x / wind, sigma_w, height, 0), initial)
        lid = height + SIGMAS_TO_THE_EDGE * for_lid
        vertical = under_a_lid(self.receptor_height, height, sigma_z, lid)
        if ground:
            level = under_a_lid(self.receptor_height + ground, height, sigma_z, lid)
            vertical += BY_DAY * (level - vertical)
        return self.penetrating, height, wind, sigma_v, sigma_y, vertical
