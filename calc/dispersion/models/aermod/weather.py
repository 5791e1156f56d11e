"""The hours of weather that AERSCREEN tries, as its program MAKEMET (version 16216) makes them.

The formulas need an albedo under 1, a Bowen ratio above 0, and an anemometer well above z0. Several
loops stop short of the exact answer, and the results are rounded. Both are as in MAKEMET, and both
move the concentration by more than 1 %.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from math import acos, asin, atan, cos, degrees, exp, log, pi, radians, sin, sqrt
from typing import NamedTuple

VON_KARMAN = 0.4
_GRAVITY = 9.80655  # m/s², which is not quite AERMOD's own value
_HEAT_CAPACITY = 1.2 * 1004  # ρ cp of air, J/(m³ K)
_STEFAN_BOLTZMANN = 5.67e-8  # W/(m² K⁴)
_CLEAR_SKY_RADIATION = 5.31e-13  # W/(m² K⁶)
_RADIATION_PER_TENTH_OF_CLOUD = 6  # W/m²
# Sunlight under a clear sky is 990 sin φ − 30 W/m², with the sun φ degrees high.
_FULL_SUN, _SUN_OFFSET = 990, 30
_NEVER_HIGH_ENOUGH = 92  # degrees
_MIXING_PER_FRICTION = 2300  # zm = 2300 u∗^1.5, in m and m/s
_LONGEST_OBUKHOV = 8888  # m
_MOST_DOWNWARD_HEAT = 64  # W/m²
_DEEPEST_STABLE, _DEEPEST_STABLE_COPY, _DEEPEST_CONVECTIVE = 4000, 400, 3000  # m
_CLOSE_ENOUGH = 0.01

_STABLE_WINDS = (0.5, 1, 1.5, 2, 2.5, 4, 5, 7, 10, 18)  # m/s
_CONVECTIVE_WINDS = (0.5, 1, 1.5, 2, 3, 4, 6, 10)  # m/s
_CONVECTIVE_VELOCITIES = (0.1, 0.3, 0.6, 1.2, 1.8)  # w∗, m/s
_SUN_ELEVATIONS = (15, 30, 60, 90)  # degrees
_SHARES_OF_CRITICAL_ELEVATION = (0, 0.4, 0.95)


class Surface(NamedTuple):
    """The ground in one season. The Bowen ratio is its sensible heat flux over its latent one."""

    albedo: float
    bowen_ratio: float
    roughness_length: float


class Climate(NamedTuple):
    """What the hours are made from, in K, m/s and m. The defaults are AERSCREEN's."""

    surfaces: tuple[Surface, ...]
    minimum_temperature: float = 250
    maximum_temperature: float = 310
    minimum_wind: float = 0.5
    anemometer_height: float = 10


class Hour(NamedTuple):
    """One hour of weather over rural land. w∗ and zc are zero in a stable hour."""

    wind: float
    anemometer_height: float
    temperature: float
    roughness_length: float
    friction_velocity: float
    obukhov_length: float
    mechanical_height: float
    convective_velocity: float = 0
    convective_height: float = 0

    @property
    def stable(self) -> bool:
        """Whether the ground cools the air, as at night."""
        return self.obukhov_length > 0

    def rounded(self) -> "Hour":
        """This hour as MAKEMET's text file holds it."""
        return Hour(
            round(self.wind, 2),
            round(self.anemometer_height, 1),
            round(self.temperature, 1),
            round(self.roughness_length, 4),
            round(self.friction_velocity, 3),
            round(self.obukhov_length, 1),
            max(1, round(self.mechanical_height)),
        )


@lru_cache(maxsize=2)
def distinct_hours(climate: Climate) -> list[Hour]:
    """Every surface's hours, without duplicates: about 550 for each surface."""
    surfaces = dict.fromkeys(climate.surfaces)
    return list(dict.fromkeys(hour for it in surfaces for hour in hours_over(it, climate)))


def hours_over(surface: Surface, climate: Climate) -> list[Hour]:
    """The stable and then the convective hours over one surface."""
    return [*_stable_hours(surface, climate), *_convective_hours(surface, climate)]


def convective_corrections(heights: Iterable[float], obukhov_length: float) -> list[float]:
    """ψ at each height: how convection bends the logarithmic wind profile. It needs L < 0.

    ψ = 2 ln[(1 + μ)/2] + ln[(1 + μ²)/2] − 2 arctan μ + π/2,  μ = (1 − 16 z/L)^¼
    """
    scale, offset = -16 / obukhov_length, pi / 2 - log(8)
    mus = [sqrt(sqrt(1.0 + scale * z)) for z in heights]
    return [log((1.0 + mu) * (1.0 + mu) * (1.0 + mu * mu)) - 2.0 * atan(mu) + offset for mu in mus]


def _winds(speeds: tuple[float, ...], least: float) -> list[float]:
    return [least] * (least < speeds[0]) + [it for it in speeds if it >= least]


def _absorbed_share(surface: Surface, elevation: float, cloud: int) -> float:
    """The share of clear-sky sunlight that the ground takes in, under n tenths of cloud.

    K (1 − A),  K = 1 − 0.75 (n/10)^3.4,  A = A0 + (1 − A0) exp[−0.1 φ − (1 − A0)²/2]
    """
    dark = 1 - surface.albedo
    albedo = surface.albedo + dark * exp(-0.1 * elevation - dark**2 / 2)
    return float((1 - 0.75 * (cloud / 10) ** 3.4) * (1 - albedo))


def _long_wave_gain(cloud: int, temperature: float) -> float:
    """The ground's net gain of heat radiation in W/m²: W = 5.31×10⁻¹³ T⁶ − 5.67×10⁻⁸ T⁴ + 6n."""
    from_the_sky = _CLEAR_SKY_RADIATION * temperature**6 + _RADIATION_PER_TENTH_OF_CLOUD * cloud
    return from_the_sky - _STEFAN_BOLTZMANN * temperature**4


def _critical_elevation(surface: Surface, cloud: int, temperature: float, guess: float) -> float:
    """The sun's height in degrees at which net radiation is zero.

    sin φc = [30 − W / (K (1 − A(φc)))] / 990
    """
    gain = _long_wave_gain(cloud, temperature)
    for _ in range(21):
        absorbed = _absorbed_share(surface, guess, cloud)
        sine = (_SUN_OFFSET - gain / absorbed) / _FULL_SUN
        if not 0 < sine <= 1:
            return _NEVER_HIGH_ENOUGH if sine > 1 else 0
        earlier, guess = guess, degrees(asin(sine))
        if abs(guess - earlier) <= _CLOSE_ENOUGH * guess:
            break
    return guess


def _stable_hours(surface: Surface, climate: Climate) -> Iterator[Hour]:
    """Night and dusk, clear and overcast. A shallow mixed layer is also tried 5 and 10 times over.

    θ0 = 0.09 [1 − (n/10)²/2] (1 − f²), with the sun at the share f of its critical elevation
    L = T u∗² / (0.4 g θ∗)
    """
    skies = list(product((1, 10), (climate.minimum_temperature, climate.maximum_temperature)))
    site = (climate.anemometer_height, surface.roughness_length)
    for wind in _winds(_STABLE_WINDS, climate.minimum_wind):
        for cloud, temperature in skies if wind <= 4 else (skies[0], skies[-1]):
            has_dusk = _critical_elevation(surface, cloud, temperature, 10) > 0
            for share in _SHARES_OF_CRITICAL_ELEVATION:
                start = 0.09 * (1 - (cloud / 10) ** 2 / 2) * (1 - (share * has_dusk) ** 2)
                friction, scale = _stable_scales(wind, temperature, start, *site)
                length = temperature * friction**2 / (VON_KARMAN * _GRAVITY * scale)
                length = min(max(length, 1), _LONGEST_OBUKHOV)
                depth = min(_MIXING_PER_FRICTION * friction**1.5, _DEEPEST_STABLE)
                deeper = (n * depth for n in (5, 10) if n * depth <= _DEEPEST_STABLE_COPY)
                for each in (depth, *deeper):
                    hour = Hour(wind, site[0], temperature, site[1], friction, length, each)
                    yield hour.rounded()


def _stable_scales(
    wind: float, temperature: float, scale: float, anemometer: float, roughness: float
) -> tuple[float, float]:
    """u∗ in m/s and the temperature scale θ∗ in K, from its first value θ0.

        u∗ = ½ Cd u [1 + √(1 − uc²/u²)],  uc = √[20 zr g θ0 / (T Cd)],  Cd = 0.4 / ln(zr/z0)

    Below the critical wind uc the root drops out, and θ∗ falls in proportion to the wind. If the
    downward heat flux would pass 64 W/m², u∗ is the root of the cubic that holds it there.
    """
    drag = VON_KARMAN / log(anemometer / roughness)
    critical = sqrt(20 * anemometer * _GRAVITY * scale / (temperature * drag))
    friction = drag * wind / 2
    if wind >= critical:
        friction *= 1 + sqrt(1 - (critical / wind) ** 2)
    else:
        scale *= wind / critical
    most = _MOST_DOWNWARD_HEAT / _HEAT_CAPACITY
    if friction * scale > most:
        p = drag * wind / 3
        q = 1 - 5 * anemometer * _GRAVITY * most * drag / (2 * temperature * p**3)
        if q >= -1:
            friction = p * (1 + 2 * cos(acos(q) / 3))
        scale = most / friction
    return friction, scale


def _heat_fluxes(surface: Surface, climate: Climate) -> Iterator[tuple[float, float]]:
    """Each daytime temperature, with the sensible heat flux in W/m² if that is upward.

    H0 = 0.9 [K (1 − A) (990 sin φ − 30) + W] / [1.12 (1 + 1/B)]
    """
    least, most = climate.minimum_temperature, climate.maximum_temperature
    temperatures = (least, (least + most) / 2, most)
    for cloud, temperature, elevation in product((1, 7, 10), temperatures, _SUN_ELEVATIONS):
        critical = _critical_elevation(surface, cloud, temperature, elevation)
        if elevation < critical and elevation != _SUN_ELEVATIONS[0]:
            continue
        raised = (critical + 30) / 2 if elevation < critical else elevation
        sunlight = _FULL_SUN * sin(radians(raised)) - _SUN_OFFSET
        net = _absorbed_share(surface, elevation, cloud) * sunlight
        net += _long_wave_gain(cloud, temperature)
        if net > 0:
            yield temperature, 0.9 * net / (1.12 * (1 + 1 / surface.bowen_ratio))


def _convective_hours(surface: Surface, climate: Climate) -> Iterator[Hour]:
    """Daytime, with zc = −0.4 L (w∗/u∗)³. A layer too shallow for its heat flux is left out."""
    site = (climate.anemometer_height, surface.roughness_length)
    winds = _winds(_CONVECTIVE_WINDS, climate.minimum_wind)
    for wind, (temperature, flux) in product(winds, _heat_fluxes(surface, climate)):
        friction, length = _convective_scales(wind, temperature, flux, *site)
        mechanical = _MIXING_PER_FRICTION * friction**1.5
        if mechanical > _DEEPEST_CONVECTIVE:
            continue
        shared = Hour(wind, site[0], temperature, site[1], friction, length, mechanical).rounded()
        for velocity in _CONVECTIVE_VELOCITIES[0 if wind <= 1.5 else 2 :]:
            depth = -VON_KARMAN * length * (velocity / friction) ** 3
            least = flux if velocity == _CONVECTIVE_VELOCITIES[0] else 2 * flux
            if least <= depth <= _DEEPEST_CONVECTIVE:
                yield Hour(*shared[:-2], velocity, max(1, round(depth)))


def _convective_scales(
    wind: float, temperature: float, flux: float, anemometer: float, roughness: float
) -> tuple[float, float]:
    """u∗ in m/s and L in m, each found from the other in turn until L settles.

    L = −ρ cp T u∗³ / (0.4 g H0),  u∗ = 0.4 u / [ln(zr/z0) − ψ(zr) + ψ(z0)]
    """
    neutral = log(anemometer / roughness)
    per_cube = -_HEAT_CAPACITY * temperature / (VON_KARMAN * _GRAVITY * flux)
    length = per_cube * (VON_KARMAN * wind / neutral) ** 3
    while True:  # each round leaves at most three quarters of the error
        at_anemometer, at_roughness = convective_corrections((anemometer, roughness), length)
        friction = VON_KARMAN * wind / (neutral - at_anemometer + at_roughness)
        earlier, length = length, per_cube * friction**3
        if abs(length - earlier) <= -_CLOSE_ENOUGH * length:
            return friction, min(max(length, -_LONGEST_OBUKHOV), -1)
