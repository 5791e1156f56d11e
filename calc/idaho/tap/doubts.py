"""Figures for a pollutant that are probably slips, judged beside the rest of the project."""

from calc.chemicals.averaging import STACK_FACTORS
from calc.idaho.support import ambient_levels
from calc.idaho.tap.inputs import Pollutant, Project
from calc.sheet import Sheet, Traced, show
from calc.sheet.units import convert

# Annual µg/m³ for each lb/h from a tall stack. A screening level must be safe for a short one.
_GOOD_DISPERSION = 0.1
# Refined modeling gains a factor of a few, or a few tens. A neighboring unit gains a thousand.
_MOST_GAINED_BY_REFINING = 200
# In lb/h for each mg/m³. At that rate an ordinary stack gives about a hundredth of the OEL.
_MOST_PER_OEL = 1
_ORDINARY_STACK = 100  # µg/m³ for each g/s, to compare with when no screening model was run


def check_plausibility(sheet: Sheet, project: Project, pollutant: Pollutant) -> None:
    unit_risk = project.unit_risk_of(pollutant)
    ambient_levels.compare_with_published(
        sheet, pollutant, pollutant.name, unit_risk=unit_risk, oel=pollutant.oel
    )
    _check_screening_level(sheet, pollutant, unit_risk)
    _check_refined(sheet, project, pollutant, "refined_annual", "annual_factor")
    _check_refined(sheet, project, pollutant, "refined_eight_hour", "eight_hour_factor")


def _check_screening_level(sheet: Sheet, pollutant: Pollutant, unit_risk: Traced | None) -> None:
    level = pollutant.screening_level
    if level is None:
        return
    risk = 0 if unit_risk is None else level.value * _GOOD_DISPERSION * unit_risk.value
    too_high = pollutant.oel is not None and level.value > _MOST_PER_OEL * pollutant.oel.value
    if too_high or risk > ambient_levels.ACCEPTABLE_RISK.value:
        text = (
            f"{show(level)} is far more than a pollutant this toxic would be allowed. Check the "
            "exponent, and that the level and the emission rate are not swapped."
        )
        sheet.doubt(pollutant, "screening_level", text)


def _check_refined(
    sheet: Sheet, project: Project, pollutant: Pollutant, name: str, factor_name: str
) -> None:
    refined, rate = pollutant.answer_to(name), pollutant.emission_rate.value
    if refined is None or rate == 0:
        return
    if refined.value == 0:
        sheet.doubt(pollutant, name, "This is zero. Enter the model's result without rounding it.")
    else:
        modeled = project.unit_concentration
        one_hour = convert(rate, "lb/h", "g/s") * (
            _ORDINARY_STACK if modeled is None else modeled.value
        )
        screened = Traced(one_hour * STACK_FACTORS[factor_name].value, ambient_levels.AIR)
        if refined.value * _MOST_GAINED_BY_REFINING < screened.value:
            text = (
                f"Screening would give about {show(screened)}, and refining seldom gains so "
                "much. Check the unit, and the emission rate that was modeled."
            )
            sheet.doubt(pollutant, name, text)
