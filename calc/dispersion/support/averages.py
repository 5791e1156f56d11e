"""Longer averages: the 1-hour maximum times a persistence factor. Each model has its own."""

from collections.abc import Mapping

from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import CONCENTRATION, KEY_RESULTS
from calc.sheet import Result, Sheet, Traced, figures_beside, larger
from calc.sheet.notes import DEFAULT_USED

PERIODS = {"three_hour": "3-hour", "eight_hour": "8-hour", "daily": "24-hour", "annual": "Annual"}
AVERAGE_RESULTS = {
    name: Result(label, CONCENTRATION, is_detail=True)
    for name, label in PERIODS.items()
    if name not in KEY_RESULTS
}

_FIGURES = figures_beside("calc.dispersion.aermod")
AERSCREEN_FACTORS = {f"{period}_factor": _FIGURES[f"{period}_factor"] for period in PERIODS}
"""By the name of the input that can replace each."""
AREA_FACTORS = {it: _FIGURES["area_factor"] for it in AERSCREEN_FACTORS if it != "annual_factor"}


def factors_for(inputs: SourceInputs, usual: Mapping[str, Traced]) -> dict[str, Traced]:
    """A model's factors, by input name: those that were entered, or else its `usual` ones."""
    entered = {name: inputs.answer_to(name) for name in AERSCREEN_FACTORS}
    return {**usual, **{name: it for name, it in entered.items() if it is not None}}


def write_averages(
    sheet: Sheet,
    one_hour: Traced,
    factors: Mapping[str, Traced],
    least_daily: Traced | None = None,
) -> None:
    """Write a line for each period that has a factor."""
    sheet.part("Longer averages", "The 1-hour value times a persistence factor")
    for name, label in PERIODS.items():
        if (factor := factors.get(f"{name}_factor")) is not None:
            average = one_hour * factor
            if name == "daily" and least_daily is not None:
                average = larger(average, least_daily)
            sheet.line("", label, average, CONCENTRATION, result=name)


def note_usual_factors(sheet: Sheet, inputs: SourceInputs, whose: str) -> None:
    """Say so if any factor was left blank. `whose` completes "A factor left blank is"."""
    if any(inputs.answer_to(name) is None for name in AERSCREEN_FACTORS):
        text = f"A factor that was left blank is {whose}. Your agency may set its own."
        sheet.note(DEFAULT_USED, text)
