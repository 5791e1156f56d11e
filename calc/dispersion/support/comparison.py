"""Which model covers a source, and whose result goes on to the next worksheet."""

from typing import NamedTuple

from calc.dispersion.support.averages import PERIODS
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import (
    AERMOD,
    CONCENTRATION,
    PER_GRAM_A_SECOND,
    SCREEN3,
    ModelResult,
    micrograms,
)
from calc.sheet import Result, ResultTable, Sheet, Stated, Traced, show
from calc.sheet.precision import below

COMPARISON_RESULTS = {
    "covered_by": Result("Covered by"),
    "carried_model": Result("Carried onward"),
    "carried_unit_concentration": Result("Carried, for each g/s", PER_GRAM_A_SECOND),
}
BOTH_MODELS = ResultTable(
    "The two models side by side",
    {
        "model": Result("Model"),
        "covers": Result("Covers this source"),
        "one_hour": Result("Highest 1-hour", CONCENTRATION),
        "annual_factor": Result("Annual factor", ""),
        "carried": Result("Carried onward"),
    },
)


class Comparison(NamedTuple):
    carried: ModelResult
    other: ModelResult | None
    """The model that is not carried, if it was run."""
    in_scope: bool
    """Whether the carried result is at least that of a model which covers the source."""


def left_out_by(model: str, inputs: SourceInputs) -> list[str]:
    """What this source has that the model does not allow for. Empty if it covers the source."""
    if model == AERMOD:
        features = {
            "an area": inputs.source_type == "area",
            "a building": inputs.has_building,
            "rising ground": inputs.has_hill,
        }
    else:
        hill = "rising ground" + " whose heights are not given" * (inputs.source_type != "area")
        features = {
            "a stack that is capped or points sideways": inputs.stack_outlet not in (None, "open"),
            "a building whose size is not given": inputs.has_building
            and inputs.building_height is None,
            hill: inputs.has_hill and not inputs.describes_a_hill,
        }
    return [feature for feature, present in features.items() if present]


def compare_models(
    sheet: Sheet, inputs: SourceInputs, own: ModelResult, other: ModelResult | None
) -> Comparison:
    """Choose the result to carry, and write the cautions that go with it.

    `own` is from the worksheet's own model. `other` is None if that one could not be run.
    """
    left_out = {model: left_out_by(model, inputs) for model in (AERMOD, SCREEN3)}
    covering = [model for model, features in left_out.items() if not features]
    results = [it for it in (own, other) if it]
    # A flat result is a floor for a site with a building or a hill. An open stack's result says
    # nothing about a capped one.
    telling = [it for it in results if it.model == AERMOD or covering != [AERMOD]] or results
    chosen = [it for it in results if it.model.lower() == inputs.model_to_carry]
    carried = max(chosen or telling, key=lambda result: result.unit_concentration)
    in_scope = any(
        modeled.model in covering and modeled.unit_concentration <= carried.unit_concentration
        for modeled in results
    )
    comparison = Comparison(carried, own if carried is other else other, in_scope)

    sheet.result("covered_by", " and ".join(covering) or "Neither model")
    sheet.note("model-coverage", " ".join(_coverage(*it) for it in left_out.items()))
    for result in results:
        for caution in result.cautions if result in telling or result is carried else ():
            sheet.note(*caution, warning=True)
    _warn_about_scope(sheet, inputs, comparison, left_out)
    if comparison.other:
        _tabulate(sheet, inputs, results, carried, covering)
        if comparison.other.model in covering:
            _warn_if_the_other_is_higher(sheet, carried, comparison.other)
    return comparison


def _coverage(model: str, left_out: list[str]) -> str:
    if left_out:
        return f"{model}, as we run it, does not cover {' or '.join(left_out)}."
    return f"{model} covers this source."


def _warn_about_scope(
    sheet: Sheet, inputs: SourceInputs, comparison: Comparison, left_out: dict[str, list[str]]
) -> None:
    carried, other, in_scope = comparison
    missed = " or ".join(left_out[carried.model])
    could_run_aermod = other is None and not left_out[AERMOD]
    if not in_scope:
        text = f"The model does not cover {missed}, so the result may be far too low."
        sheet.note("out-of-scope", f"{text} {_mend(inputs, carried, left_out)}", warning=True)
    elif missed:
        text = (
            f"{carried.model}'s result leaves out {missed}. It is higher than that of the model "
            "which allows for that, but EPA's full AERSCREEN may give more than either."
        )
        sheet.note("partly-covered", text, provisional=True)
    elif could_run_aermod and inputs.land_cover is None and inputs.model_to_carry != "screen3":
        text = (
            "Only SCREEN3 was run, and AERMOD often gives more: several times more for a short, "
            "cool stack. Say what covers the ground to run both, or choose to carry SCREEN3's."
        )
        sheet.note("one-model-only", text, warning=True)


def _mend(inputs: SourceInputs, carried: ModelResult, left_out: dict[str, list[str]]) -> str:
    """What would bring the source within a model's scope."""
    other = SCREEN3 if carried.model == AERMOD else AERMOD
    if not left_out[other]:
        if inputs.land_cover is None:
            return "AERMOD covers it: say what covers the ground."
        return f"{other} covers it, so carry its result."
    if inputs.source_type != "area" and inputs.stack_outlet in (None, "open"):
        return "Give the building's size or the ground's heights, so that SCREEN3 can allow for it."
    return "Ask your agency which model to use."


def _warn_if_the_other_is_higher(sheet: Sheet, carried: ModelResult, other: ModelResult) -> None:
    if below(carried.unit_concentration, other.unit_concentration):
        higher = show(Traced(other.unit_concentration, PER_GRAM_A_SECOND))
        text = f"{carried.model}'s result was chosen, but {other.model} gives more: {higher}."
        sheet.note("other-model-higher", text, warning=True)
        return
    periods = [
        label.lower()
        for period, label in PERIODS.items()
        if (name := f"{period}_factor") in carried.factors.keys() & other.factors.keys()
        and below(
            carried.unit_concentration * carried.factors[name].value,
            other.unit_concentration * other.factors[name].value,
        )
    ]
    if periods:
        text = (
            f"{carried.model} has the higher 1-hour value, but {other.model} has larger factors, "
            f"and gives more for these averages: {', '.join(periods)}. Check its result too."
        )
        sheet.note("other-model-higher", text, warning=True)


def _tabulate(
    sheet: Sheet,
    inputs: SourceInputs,
    results: list[ModelResult],
    carried: ModelResult,
    covering: list[str],
) -> None:
    sheet.result("carried_model", carried.model)
    sheet.part("What is carried onward", "The higher of the two models, unless one was chosen")
    unit = Stated(carried.unit_concentration, PER_GRAM_A_SECOND, f"{carried.model}'s result")
    sheet.line(
        "", "Carried, for each g/s", unit, result="carried_unit_concentration", rounding="up"
    )
    for result in results:
        sheet.row(
            "models",
            model=result.model,
            covers=result.model in covering,
            one_hour=Traced(result.unit_concentration * inputs.emission_rate.value, CONCENTRATION),
            annual_factor=result.factors.get("annual_factor"),
            carried=result is carried,
        )


def say_if_the_other_is_carried(
    sheet: Sheet, inputs: SourceInputs, own: ModelResult, comparison: Comparison
) -> None:
    """Warn that this form's figures are not those that go on. Call it after carrying them."""
    if (carried := comparison.carried) is not own:
        one_hour = micrograms(carried.unit_concentration * inputs.emission_rate.value)
        text = (
            f"The concentrations on this form are {own.model}'s. What goes on is "
            f"{carried.model}'s result, whose highest 1-hour value is {one_hour}."
        )
        sheet.note("other-model-carried", text, warning=True)
