"""The arithmetic of the one case that governs. The tests hold it to the model's own result."""

from calc.dispersion.models.screen3 import gaussian
from calc.dispersion.models.screen3.area_search import WorstAreaCase
from calc.dispersion.models.screen3.cavity import CAVITY_MIXING, Cavity
from calc.dispersion.models.screen3.gaussian import MICROGRAMS, Curve
from calc.dispersion.models.screen3.stack import RISE_PER_SPREAD, InWake, SchulmanScire, StackPlume
from calc.dispersion.models.screen3.weather import ANEMOMETER_HEIGHT, Weather
from calc.dispersion.support.model_result import CONCENTRATION, SCREEN3
from calc.dispersion.support.screen3.model_run import GoverningCase
from calc.sheet import PI, Sheet, Stated, Traced, exp, larger, smaller, sqrt


def explain(
    sheet: Sheet, worst: GoverningCase, rate: Traced, height: Traced, receptor: Traced
) -> Traced:
    """Write the governing case's lines, and return its concentration as a formula."""
    sheet.part("The weather and distance that govern", f"{SCREEN3}: weather cases")
    found = "Found by searching every case and distance"
    sheet.line("x", "Distance", Stated(worst.distance, "m", found), result="maximum_distance")
    wind = _wind(sheet, worst.curve.weather, height)
    if worst.concentration == 0:
        return Stated(0, CONCENTRATION, "The plume reaches no receptor")
    if isinstance(worst, WorstAreaCase):
        return _area(sheet, worst, rate, wind)
    curve, x = worst.curve, worst.distance
    if isinstance(curve, StackPlume):
        plume_height, sigma_y, sigma_z = _stack(sheet, curve, x, height, wind)
    else:
        sheet.part("The plume there", f"{SCREEN3}: volume source")
        plume_height = sheet.line("H", "Plume height", height)
        origin = f"The class {curve.weather.letter} curve, set back to start at the initial spread"
        sigma_y = sheet.line("σy", "Sideways spread", Stated(curve.plume(x)[1], "m", origin))
        sigma_z = sheet.line("σz", "Vertical spread", Stated(curve.plume(x)[2], "m", origin))
    if ground := curve.terrain.height_at(x):
        origin = "The terrain there, cut off at the release height"
        sheet.line("T", "Height of the ground", Stated(ground, "m", origin))
        lowered = Stated(curve.over_ground(x)[0], "m", "H − T, but not below the ground")
        plume_height = sheet.line("Hg", "Plume height over that ground", lowered)
    sheet.part("The concentration", f"{SCREEN3}: Gaussian plume")
    vertical = _vertical(sheet, curve, receptor, plume_height, sigma_z)
    return MICROGRAMS * rate * vertical / (2 * PI * wind * sigma_y * sigma_z)


def _wind(sheet: Sheet, weather: Weather, height: Traced) -> Traced:
    sheet.result("stability", weather.letter)
    tried = Stated(weather.speed, "m/s", f"In stability class {weather.letter}")
    speed = sheet.line("u10", "Wind at 10 m", tried, result="wind_speed")
    land = "urban" if weather.urban else "rural"
    power = sheet.line("p", "Wind exponent", Stated(weather.exponent, "", f"For {land} land"))
    raised = speed * larger(1, height / ANEMOMETER_HEIGHT) ** power
    return sheet.line("u", "Wind at the release", raised, "m/s")


def _stack(
    sheet: Sheet, curve: StackPlume, x: float, height: Traced, wind: Traced
) -> tuple[Traced, Traced, Traced]:
    rise, spread = curve.rise, curve.in_wake if isinstance(curve, InWake) else curve.spread
    sheet.part("The plume there", f"{SCREEN3}: {curve.wake or 'plume rise and spread'}")

    def stated(symbol: str, label: str, value: float, unit: str, origin: str) -> Traced:
        return sheet.line(symbol, label, Stated(value, unit, origin))

    fluxes = "From the diameter, velocity and temperatures"
    stated("Fb", "Buoyancy flux", rise.buoyancy, "m⁴/s³", fluxes)
    stated("Fm", "Momentum flux", rise.momentum, "m⁴/s²", fluxes)
    origin = f"The class {curve.weather.letter} curve at x" + (
        ", in the wake" if curve.wake else ""
    )
    sideways = stated("Sy", "Sideways spread by the air", spread.sideways(x), "m", origin)
    vertical = stated("Sz", "Vertical spread by the air", spread.vertical(x), "m", origin)
    if isinstance(curve, SchulmanScire):
        risen = curve.plume(x)[0] - rise.stack.height
        lifted = height + stated("Z", "Rise at x", risen, "m", "The root of the wake's cubic")
    else:
        tip = "Less any downwash at the stack's tip"
        base = stated("h′", "Stack height", rise.downwashed_height, "m", tip)
        kind = "buoyant plume" if rise.buoyant else "jet"
        final = stated("Δh", "Final rise", rise.final, "m", f"Briggs's equation for a {kind}")
        gradual = stated("G", "Rise at x", rise.gradual(x), "m", "Briggs's gradual rise")
        lifted = base + (gradual if curve.wake else final)
        sideways, vertical = (
            sqrt(it**2 + (gradual / RISE_PER_SPREAD) ** 2) for it in (sideways, vertical)
        )
    return (
        sheet.line("H", "Plume height", lifted, "m"),
        sheet.line("σy", "Sideways spread", sideways, "m"),
        sheet.line("σz", "Vertical spread", smaller(vertical, gaussian.DEEPEST), "m"),
    )


def _vertical(
    sheet: Sheet, curve: Curve, receptor: Traced, height: Traced, sigma_z: Traced
) -> Traced:
    terms = exp(-0.5 * ((receptor - height) / sigma_z) ** 2)
    terms += exp(-0.5 * ((receptor + height) / sigma_z) ** 2)
    if not curve.weather.stable:
        by_wind = Traced(gaussian.LID_PER_SPEED) * curve.weather.speed
        lid = sheet.line("zi", "Mixing height", larger(by_wind, height + 1), "m")
        whole = gaussian.vertical_term(receptor.value, height.value, sigma_z.value, lid.value)
        if lid.value < gaussian.NO_LID and sigma_z.value >= gaussian.EVENLY_MIXED * lid.value:
            terms = sqrt(2 * PI) * sigma_z / lid
        elif (reflected := whole - terms.value) > whole * 1e-12:
            origin = "The sum of the plume's images in the lid"
            terms += sheet.line("R", "Reflections", Stated(reflected, "", origin))
    return sheet.line("V", "Vertical term", terms, "")


def _area(sheet: Sheet, worst: WorstAreaCase, rate: Traced, wind: Traced) -> Traced:
    area = worst.curve.area
    sheet.part("The sum over the area", f"{SCREEN3}: area source")
    origin = "The worst whole degree" if area.wind_angle is None else "As entered"
    sheet.line("ψ", "Wind angle", Stated(worst.angle, "deg", origin))
    size = sheet.line("A", "Area", Traced(area.long_side) * area.short_side, "m²")
    integral = worst.curve.integral(worst.distance, worst.angle)
    origin = "Each strip's vertical term times its share of the plume, integrated upwind"
    summed = sheet.line("I", "Integral over the strips", Stated(integral, "", origin))
    return MICROGRAMS * rate / size * summed / wind


def explain_cavity(sheet: Sheet, cavity: Cavity, rate: Traced, building_height: Traced) -> Traced:
    sheet.part(
        f"The cavity, with the {cavity.across:g} m side across the wind", f"{SCREEN3}: cavity"
    )
    shape = "From the building's shape"
    sheet.line("Hc", "Cavity height", Stated(cavity.height, "m", shape))
    sheet.line("Lc", "Cavity length", Stated(cavity.length, "m", shape))
    if cavity.dilution_speed is None:
        escapes = Stated(0, CONCENTRATION, "The plume escapes at every wind speed")
        return sheet.line("Cc", "In the cavity", escapes)
    origin = "Half the wind that pushes the plume into the cavity, kept from 1 to 10 m/s"
    speed = sheet.line("ud", "Dilution speed", Stated(cavity.dilution_speed, "m/s", origin))
    trapped = MICROGRAMS * rate / (Traced(CAVITY_MIXING) * cavity.across * building_height * speed)
    return sheet.line("Cc", "In the cavity", trapped, CONCENTRATION)
