"""The arithmetic of a building's wake, in the one hour and wind direction that govern."""

from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.plume import MICROGRAMS
from calc.dispersion.models.aermod.screening import WorstHour
from calc.dispersion.support.model_result import AERMOD, CONCENTRATION
from calc.sheet import PI, Sheet, Stated, Traced, sqrt, total

_SOURCES = {
    "plume": ("p", "the plume itself"),
    "inside": ("c", "the gas in the cavity"),
    "leaving": ("f", "the gas that has left the cavity"),
}


def explain_wake(sheet: Sheet, plume: WakePlume, worst: WorstHour, rate: Traced) -> Traced:
    """Write the wake's lines, and return its concentration before any blending."""

    def stated(symbol: str, label: str, value: float, unit: str, origin: str) -> Traced:
        return sheet.line(symbol, label, Stated(value, unit, origin))

    wake, x = plume.wake, worst.distance
    sheet.part("The building, as that wind meets it", "BPIPPRM: projection")
    projected = "From the building's sides and the stack's place"
    stated("Bw", "Width across the wind", wake.width, "m", projected)
    stated("Bl", "Length along the wind", wake.length, "m", projected)
    stated("x0", "From the stack to the upwind face", wake.face, "m", projected)
    stated("η", "From the stack to the middle, across the wind", wake.offset, "m", projected)
    stated("Λ", "Length of the cavity", wake.cavity_length, "m", "From the height, Bw and Bl")

    sheet.part("The plume in the wake", f"{AERMOD}: PRIME")
    path, profile = "Its path, followed step by step", "From this hour's profile"
    wind = stated("uw", "Wind at the stack's top", plume.ordinary.release.wind, "m/s", profile)
    stated("Hw", "Plume height at x", plume.path.height(x), "m", path)
    stated("fc", "Share that the cavity catches", plume.caught, "", "From its height and spread")
    terms = []
    for kind, share, sigma_y, sigma_z, vertical in plume.sources(x, worst.ground):
        n, name = _SOURCES[kind]
        spread, images = "From the wake's turbulence", "With its reflections"
        counted = stated(f"q{n}", f"Share of {name}", share, "", "From fc and the receptor's place")
        across = stated(f"σy{n}", "Its sideways spread", sigma_y, "m", spread)
        stated(f"σz{n}", "Its vertical spread", sigma_z, "m", spread)
        terms.append(
            counted * stated(f"V{n}", "Its vertical term", vertical, "per m", images) / across
        )
    in_the_wake = MICROGRAMS * rate * total(terms) / (sqrt(2 * PI) * wind)
    return sheet.line("Cw", "Concentration in the wake", in_the_wake, CONCENTRATION)
