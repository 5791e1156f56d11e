"""The arithmetic of SCREEN3's two fumigations, and why either may not apply."""

from calc.dispersion.models.screen3 import fumigation
from calc.dispersion.models.screen3.fumigation import Fumigation
from calc.dispersion.models.screen3.gaussian import MICROGRAMS
from calc.dispersion.models.screen3.stack import STEADY_STABLE_WIND
from calc.dispersion.support import note_kinds
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import CONCENTRATION, SCREEN3, meters
from calc.dispersion.support.screen3.model_run import ModelRun
from calc.dispersion.support.screen3.result import BREAKUP, SHORELINE
from calc.sheet import PI, Result, Sheet, Stated, Traced, sqrt

FUMIGATION_RESULTS = {
    "breakup_maximum": Result(BREAKUP, CONCENTRATION, is_detail=True),
    "breakup_distance": Result("Its distance, at sunrise", "m", is_detail=True),
    "shoreline_maximum": Result(SHORELINE, CONCENTRATION, is_detail=True),
    "shoreline_distance": Result("Its distance, at the shore", "m", is_detail=True),
}

_NOT_CLEAN_AIR = "Its result of 0 means that the method was not applied, not that the air is clean."
_FARTHEST_REPORTED = 99_999.99  # m, as in EPA's program


def explain_fumigation(
    sheet: Sheet, inputs: SourceInputs, run: ModelRun, rate: Traced
) -> list[Traced]:
    """Write the lines of each fumigation that was asked for, and return its concentrations."""
    if run.breakup is None:
        if inputs.fumigation:
            text = (
                "Fumigation was not worked out. SCREEN3's method is only for rural land, and for "
                f"a release at least {fumigation.LOWEST_STACK} m high."
            )
            sheet.note(note_kinds.NO_FUMIGATION, text)
        return []
    sheet.part(BREAKUP, f"{SCREEN3}: inversion break-up")
    found = [_lines(sheet, run.breakup, rate, "breakup", BREAKUP, fumigation.NEAREST_BREAKUP)]
    if (inland := inputs.distance_to_shore) is None:
        return found
    sheet.part(SHORELINE, f"{SCREEN3}: shoreline fumigation")
    if inland.value > fumigation.FARTHEST_SHORE:
        limit = meters(fumigation.FARTHEST_SHORE)
        text = f"The shoreline method is meant for a source within {limit} of the water."
        sheet.note(note_kinds.FAR_FROM_SHORE, text)
    if run.shoreline is None:
        inside = "The plume starts inside the mixed layer that grows from the shore"
        nothing = Stated(0, CONCENTRATION, inside)
        sheet.line("Cf", SHORELINE, nothing, result="shoreline_maximum")
        sheet.note(
            note_kinds.NO_FUMIGATION, f"{inside}, so it is not fumigated there. {_NOT_CLEAN_AIR}"
        )
        return found
    nearest = fumigation.NEAREST_SHORELINE
    return [*found, _lines(sheet, run.shoreline, rate, "shoreline", SHORELINE, nearest)]


def _lines(
    sheet: Sheet, found: Fumigation, rate: Traced, name: str, label: str, nearest: float
) -> Traced:
    origin = "Where the mixed layer reaches the plume's top, found by repetition"
    distance = Stated(min(found.distance, _FARTHEST_REPORTED), "m", origin)
    sheet.line("xf", "Distance", distance, result=f"{name}_distance")
    concentration: Traced
    if found.holds:
        stable = "In class F, with a wind of 2.5 m/s"
        height = sheet.line("Hf", "Plume height", Stated(found.plume_height, "m", stable))
        sigma_y = sheet.line("σyf", "Sideways spread", Stated(found.sigma_y, "m", stable))
        sigma_z = sheet.line("σzf", "Vertical spread", Stated(found.sigma_z, "m", stable))
        top = sheet.line(
            "Ht", "The plume's top", height + fumigation.SIGMAS_TO_THE_TOP * sigma_z, "m"
        )
        width = sigma_y + height / fumigation.HEIGHT_PER_SPREAD
        concentration = MICROGRAMS * rate / (sqrt(2 * PI) * STEADY_STABLE_WIND * width * top)
    else:
        too_near = f"The method does not hold within {meters(nearest)}"
        concentration = Stated(0, CONCENTRATION, too_near)
        text = f"{label} would be at {meters(found.distance)}. {too_near}. {_NOT_CLEAN_AIR}"
        sheet.note(note_kinds.NO_FUMIGATION, text)
    return sheet.line("Cf", label, concentration, CONCENTRATION, result=f"{name}_maximum")
