"""The arithmetic of the one hour that governs. The tests hold it to the model's own result."""

from typing import NamedTuple

from calc.dispersion.models.aermod.area import Area, AreaPlume
from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.dividing_streamline import BY_DAY, level_share
from calc.dispersion.models.aermod.downwash.air import Profiles
from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.plume import (
    LEAST_MEAN_WIND_SQUARED,
    MEANDER_TIME,
    MICROGRAMS,
    ConvectivePlume,
    Part,
    Plume,
    StablePlume,
    plume_of,
)
from calc.dispersion.models.aermod.reflections import in_the_mixed_layer, under_a_lid
from calc.dispersion.models.aermod.run import Findings, Scenario
from calc.dispersion.models.aermod.screening import WorstHour
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.support.aermod.wake_lines import explain_wake
from calc.dispersion.support.model_result import AERMOD, CONCENTRATION
from calc.dispersion.support.source import ModeledSource
from calc.sheet import PI, Sheet, Stated, Traced, exp, larger, smaller, sqrt, total

_PER_METER = "per m"
_EFFECTIVE = "The mean over the layer that the plume crosses to reach the receptor"


class _Ground(NamedTuple):
    """Under the receptor, and at the top of its hill, in m above the source's base."""

    height: float
    hill: float


class _Lines(NamedTuple):
    """What the concentration needs from one part of the plume."""

    wind: Traced
    sigma_y: Traced
    meander: Traced
    vertical: Traced


def explain(sheet: Sheet, scenario: Scenario, findings: Findings, source: ModeledSource) -> Traced:
    """Write the governing hour's lines, and return its concentration as a formula."""
    worst, modeled, receptors = findings.maximum, scenario.source, scenario.receptors
    sheet.part("The hour and distance that govern", "AERSCREEN: the matrix of weather")
    found = Stated(worst.distance, "m", f"Found by searching {findings.hours:,} hours")
    x = sheet.line("x", "Distance", found, result="maximum_distance")
    if worst.concentration == 0:
        return Stated(0, CONCENTRATION, "The plume reaches no receptor")
    layer = scenario.site.layer(worst.hour)
    _hour(sheet, layer)
    if isinstance(modeled, Area):
        return _area(sheet, AreaPlume(modeled, layer, receptors.height), worst, source.rate)
    ground = _Ground(worst.ground, receptors.terrain.highest)
    if ground.height:
        origin = "The worst of all heights up to the highest ground at x"
        _stated(sheet, "zt", "Ground under the receptor", ground.height, "m", origin)
    plume = plume_of(modeled, layer, receptors.height)
    if not (worst.block and isinstance(modeled, Stack)):
        return _ordinary(sheet, plume, x, ground, source)
    wake = WakePlume(modeled, plume, Profiles(layer), Wake(worst.block))
    in_the_wake = explain_wake(sheet, wake, worst, source.rate)
    if (weight := wake.weight(worst.distance, worst.ground)) == 1:
        return in_the_wake
    share = _stated(sheet, "Γ", "Weight of the wake", weight, "", "It fades outside the wake")
    without = _ordinary(sheet, plume, x, ground, source)
    without = sheet.line("Ca", "Concentration without the building", without, CONCENTRATION)
    return share * in_the_wake + (1 - share) * without


def _area(sheet: Sheet, plume: AreaPlume, worst: WorstHour, rate: Traced) -> Traced:
    sheet.part("The concentration", f"{AERMOD}: area source")
    x, area = worst.distance, plume.area
    _stated(sheet, "α", "Wind's angle to the long side", worst.angle, "deg", "The worst tried")
    if x >= plume.is_a_point_from(worst.angle):
        crosswind, sigma_y = plume.from_a_point(x)
        origin = "This far away, all the gas is taken to come from the center"
        term = _stated(sheet, "J", "Vertical term over the wind", crosswind, "s/m²", origin)
        spread = _stated(sheet, "σy", "Sideways spread", sigma_y, "m", origin)
        return MICROGRAMS * rate * term / (sqrt(2 * PI) * spread)
    size = _stated(sheet, "A", "Area", area.long_side * area.short_side, "m²", "From its sides")
    origin = "The plumes of all the strips that are upwind, summed as AERMOD sums them"
    integral = _stated(sheet, "I", "Integral", plume.integral(x, worst.angle), "s/m", origin)
    return MICROGRAMS * rate * integral / size


def _ordinary(
    sheet: Sheet, plume: Plume, x: Traced, ground: _Ground, source: ModeledSource
) -> Traced:
    """Write the lines of a plume with no building, and return its concentration."""
    start = _release(sheet, plume, source.height)
    if isinstance(plume, StablePlume):
        parts = [(Traced(1), _stable(sheet, plume, x, ground, start, source.receptor_height))]
    elif isinstance(plume, ConvectivePlume):
        parts = _convective(sheet, plume, x, ground, start)
    sheet.part("The concentration", f"{AERMOD}: meander")
    (_, first), *others = parts
    if not others:
        return MICROGRAMS * source.rate * _dilution(sheet, "χ", first, first.meander, x)
    meander = total(share * part.meander for share, part in parts)
    meander = sheet.line("M", "Share that wanders, of the whole plume", meander, "")
    dilutions = (
        share * _dilution(sheet, symbol, part, meander, x)
        for symbol, (share, part) in zip(("χ1", "χ3"), parts, strict=True)
    )
    return MICROGRAMS * source.rate * total(dilutions)


def _stated(sheet: Sheet, symbol: str, label: str, value: float, unit: str, origin: str) -> Traced:
    return sheet.line(symbol, label, Stated(value, unit, origin))


def _hour(sheet: Sheet, layer: BoundaryLayer) -> None:
    hour = layer.hour
    tried = "One of the values tried"
    sheet.line("ur", "Wind at the anemometer", Stated(hour.wind, "m/s", tried), result="wind_speed")
    _stated(sheet, "T", "Air temperature", hour.temperature, "K", tried)
    _stated(sheet, "z0", "Roughness length", hour.roughness_length, "m", "Of this hour's surface")
    origin = "From the wind, the surface and the heat flux" + ", with the town's" * layer.urban
    _stated(sheet, "u∗", "Friction velocity", layer.friction_velocity, "m/s", origin)
    _stated(sheet, "L", "Monin-Obukhov length", layer.obukhov_length, "m", origin)
    _stated(sheet, "zi", "Mixing height", layer.mixing_height, "m", origin)
    if not hour.stable:
        _stated(sheet, "w∗", "Convective velocity", hour.convective_velocity, "m/s", tried)


def _release(sheet: Sheet, plume: Plume, height: Traced) -> Traced:
    """Write how a stack starts its plume, and return the height that it starts from."""
    release = plume.release
    if not release.buoyancy_flux:
        return height
    sheet.part("At the release", f"{AERMOD}: the source")
    profile, fluxes = "From this hour's profile", "From the diameter, velocity and temperatures"
    _stated(sheet, "us", "Wind at the release", release.wind, "m/s", profile)
    _stated(sheet, "Ta", "Air temperature there", release.air_temperature, "K", profile)
    _stated(sheet, "Fb", "Buoyancy flux", release.buoyancy_flux, "m⁴/s³", fluxes)
    _stated(sheet, "Fm", "Momentum flux", release.momentum_flux, "m⁴/s²", fluxes)
    tip = "Less any downwash at the stack's tip"
    return _stated(sheet, "h′", "Stack height", release.start, "m", tip)


def _stable(
    sheet: Sheet, plume: StablePlume, x: Traced, ground: _Ground, start: Traced, z: Traced
) -> _Lines:
    sheet.part("The plume there", f"{AERMOD}: stable plume")
    if plume.rise:
        origin = "The least of the stable, neutral, bent-over and calm rises"
        start += _stated(sheet, "Δ", "Rise at x", plume.rise.at(x.value), "m", origin)
    height = sheet.line("H", "Plume height", start, "m")
    [part] = plume.parts(x.value, *ground)
    wind, sigma_y, meander = _sideways(sheet, part, x, "")
    *_, deep, lid = plume.shape(x.value, ground.height)
    origin = "From the turbulence and the stratification, with the plume's own spread"
    sigma_z = _stated(sheet, "σz", "Vertical spread", deep, "m", origin)
    terms = exp(-0.5 * ((z - height) / sigma_z) ** 2) + exp(-0.5 * ((z + height) / sigma_z) ** 2)
    vertical = terms / (sqrt(2 * PI) * sigma_z)
    riding = under_a_lid(z.value, height.value, deep, lid)
    if (reflected := riding - vertical.value) > riding * 1e-9:
        origin = f"The sum of the plume's images in a lid {lid:,.0f} m up"
        vertical += _stated(sheet, "R", "Reflections", reflected, _PER_METER, origin)
    if ground.height:
        vertical = sheet.line("Vr", "Vertical term, riding over the ground", vertical, _PER_METER)
        value = under_a_lid(z.value + ground.height, height.value, deep, lid)
        level = _stated(sheet, "Vl", "Vertical term, staying level", value, _PER_METER, "At zt + z")
        climb = min(ground.hill, ground.height + height.value)
        value = level_share(plume.layer, climb, height.value, deep, lid)
        origin = "Half, and half of what is below the dividing streamline"
        share = _stated(sheet, "f", "Share that stays level", value, "", origin)
        vertical = share * level + (1 - share) * vertical
    return _Lines(wind, sigma_y, meander, sheet.line("V", "Vertical term", vertical, _PER_METER))


def _convective(
    sheet: Sheet, plume: ConvectivePlume, x: Traced, ground: _Ground, start: Traced
) -> list[tuple[Traced, _Lines]]:
    sheet.part("The plume in the mixed layer", f"{AERMOD}: direct and indirect plume")
    mixed, *penetrated = plume.parts(x.value, *ground)
    origin = "A bent-over plume's, from Fb, Fm and us"
    start += _stated(sheet, "Zd", "Rise at x", plume.direct_rise(x.value), "m", origin)
    risen = sheet.line("H", "Plume height, before the drafts", start, "m")
    wind, sigma_y, meander = _sideways(sheet, mixed, x, "")
    z, lid, delay = plume.receptor_height, plume.layer.mixing_height, plume.delay(x.value)
    terms = []
    drafts = zip(
        (1, 2), ("updrafts", "downdrafts"), plume.shape(x.value, ground.height)[-1], strict=True
    )
    for n, name, (weight, height, sigma_z) in drafts:
        skew = "From the skewed spread of vertical velocities"
        share = _stated(sheet, f"λ{n}", f"Share in {name}", weight, "", skew)
        _stated(sheet, f"ΔH{n}", f"Carried up by {name}", height - risen.value, "m", skew)
        _stated(sheet, f"σz{n}", f"Vertical spread in {name}", sigma_z, "m", skew)
        riding, level = (
            in_the_mixed_layer(it, height, delay, sigma_z, lid) if it <= lid else 0
            for it in (z, z + ground.height)
        )
        value = riding + BY_DAY * (level - riding)
        origin = "The plume, with its images in the ground and the lid"
        origin += ". Half stays level, and half rides over the ground" * bool(ground.height)
        terms.append(
            share * _stated(sheet, f"V{n}", f"Vertical term of {name}", value, _PER_METER, origin)
        )
    below_lid = _Lines(
        wind, sigma_y, meander, sheet.line("V", "Vertical term", total(terms), _PER_METER)
    )
    if not penetrated:
        return [(Traced(1), below_lid)]

    sheet.part("The plume above the lid", f"{AERMOD}: penetrated plume")
    [part], origin = penetrated, "From Fb, us and the inversion at zi"
    share = _stated(sheet, "p", "Share that penetrates", plume.penetrating, "", origin)
    _stated(sheet, "H3", "Its height", plume.penetrated_height, "m", origin)
    sideways = _sideways(sheet, part, x, "3")
    origin = "The plume, with its images in the ground and a lid above it"
    vertical = _stated(sheet, "V3", "Its vertical term", part[-1], _PER_METER, origin)
    rest = _stated(sheet, "q", "Share that stays below", 1 - plume.penetrating, "", "The rest")
    return [(rest, below_lid), (share, _Lines(*sideways, vertical))]


def _sideways(sheet: Sheet, part: Part, x: Traced, n: str) -> tuple[Traced, Traced, Traced]:
    """Write and return a part's effective wind, its σy and the share of it that wanders."""
    wind = _stated(sheet, f"u{n}", "Effective wind", part[2], "m/s", _EFFECTIVE)
    sigma_v = _stated(sheet, f"σv{n}", "Effective sideways turbulence", part[3], "m/s", _EFFECTIVE)
    origin = "From σv and the time of travel, with the plume's own spread"
    sigma_y = _stated(sheet, f"σy{n}", "Sideways spread", part[4], "m", origin)
    steady = larger(wind**2 - 2 * sigma_v**2, LEAST_MEAN_WIND_SQUARED)
    turned = 1 - exp(-x / (wind * MEANDER_TIME))
    meander = smaller(1, (2 * sigma_v**2 + steady * turned) / wind**2)
    return wind, sigma_y, sheet.line(f"M{n or 1}", "Share that wanders", meander, "")


def _dilution(sheet: Sheet, symbol: str, part: _Lines, meander: Traced, x: Traced) -> Traced:
    across = meander / (2 * PI * x) + (1 - meander) / (sqrt(2 * PI) * part.sigma_y)
    return sheet.line(
        symbol, "Concentration over the rate", across * part.vertical / part.wind, "s/m3"
    )
