"""The ways in which the model's result could be too low. Each goes wherever the result goes."""

from calc.dispersion.support.screen3.inputs import Screen3Inputs
from calc.dispersion.support.screen3.model_run import ModelRun
from calc.sheet import Sheet, Traced, show
from calc.sheet.precision import below, rounded


def warn(sheet: Sheet, source: Screen3Inputs, run: ModelRun, unit_concentration: float) -> None:
    _about_scope(sheet, source)
    _about_choices(sheet, source)
    _about_receptors(sheet, source, run, unit_concentration)


def _about_scope(sheet: Sheet, source: Screen3Inputs) -> None:
    # Each answer, what a blank assumes, and what the model then does not cover.
    limits = [(source.flat_terrain, "the ground is flat", "ground that rises toward the plume")]
    if source.source_type == "point":
        uncovered = "a flare, or a stack that is capped or points sideways"
        limits.append((source.open_stack, "the stack is open and points up", uncovered))
        if source.building_height is None and source.building_nearby is None:
            limits.append((None, "no building is near the stack", ""))
    for answer, _, uncovered in limits:
        if answer is False:
            text = f"The model does not cover {uncovered}, so the result may be far too low."
            sheet.note("out-of-scope", f"{text} Ask your agency which model to use.", warning=True)
    if assumed := [assumption for answer, assumption, _ in limits if answer is None]:
        sheet.unconfirmed(f"{'; '.join(assumed)}. Otherwise the result may be far too low.")


def _about_choices(sheet: Sheet, source: Screen3Inputs) -> None:
    if source.wind_angle is not None:
        text = "Only one wind angle was tried. For screening, leave it blank to find the worst."
        sheet.note("one-wind-angle", text, warning=True)
    if source.receptor_height.value > 0:
        text = (
            f"The results are for {show(source.receptor_height)} above the ground. "
            "Run ground level too, which may get more."
        )
        sheet.note("raised-receptor", text, warning=True)


def _about_receptors(
    sheet: Sheet, source: Screen3Inputs, run: ModelRun, unit_concentration: float
) -> None:
    nearest, rate = source.nearest_receptor.value, source.emission_rate.value
    if below(nearest, run.no_result_within):
        where = "the building's near wake" if run.cavities else "the source itself"
        within = show(Traced(run.no_result_within, "m"))
        text = (
            f"The nearest receptor is inside {where}. The model cannot give the plume there, "
            f"within {within}, so a low value does not mean clean air."
        )
        sheet.note("receptor-too-near", text, warning=True)
    for cavity in run.cavities:
        if cavity.concentration > unit_concentration and nearest <= cavity.length + cavity.along:
            text = (
                f"A cavity at {show(Traced(cavity.concentration * rate, 'ug/m3'))} ends "
                f"{show(Traced(cavity.length, 'm'))} behind the building. If the receptor is that "
                "near its wall, enter the distance from the wall."
            )
            sheet.note("cavity-nearby", text, warning=True)
    if run.beyond:
        text = (
            "The plume is higher past the farthest receptor, at about "
            f"{show(Traced(rounded(run.beyond.distance, 2), 'm'))}. Unless nobody can be there, "
            "leave that distance blank."
        )
        sheet.note("higher-beyond", text, warning=True)
