"""Cautions that hold for either model. Each goes wherever the result goes."""

from calc.dispersion.support import note_kinds
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import AERMOD, SCREEN3, Caution, ModelResult, meters
from calc.sheet import Sheet, show
from calc.sheet.notes import OUT_OF_SCOPE
from calc.sheet.precision import rounded


def write_cautions(sheet: Sheet, inputs: SourceInputs, result: ModelResult) -> None:
    """Add every way in which the result could be too low."""
    if left_out := left_out_by(result.model, inputs):
        text = (
            f"The model does not cover {' or '.join(left_out)}, so the result may be far too low."
        )
        sheet.note(OUT_OF_SCOPE, f"The model does not cover {' or '.join(left_out)}.")
        sheet.note(note_kinds.NOT_COVERED, " ".join([text, *left_out.values()]))
    _warn_of_assumptions(sheet, inputs)
    if result.model == AERMOD:
        _warn_of_what_aermod_lacks(sheet, inputs)
    for caution in result.cautions:
        sheet.note(*caution)


def left_out_by(model: str, inputs: SourceInputs) -> dict[str, str]:
    """What this source has that the model does not allow for, each with its mend."""
    left_out = {}
    if model == SCREEN3 and inputs.stack_outlet not in (None, "open"):
        left_out["a stack that is capped or points sideways"] = "AERMOD covers such a stack."
    if inputs.has_building and inputs.building_size is None:
        left_out["a building whose size is not given"] = "Enter the building's size."
    if inputs.has_hill and inputs.source_type == "area":
        left_out["an area below rising ground"] = "Ask your agency which model to use."
    elif inputs.has_hill and not inputs.describes_a_hill:
        left_out["rising ground whose heights are not given"] = "Enter the ground's heights."
    return left_out


def _warn_of_what_aermod_lacks(sheet: Sheet, inputs: SourceInputs) -> None:
    if inputs.building_size and inputs.stack_distance is None:
        sheet.unconfirmed(
            "the stack's place by the building. The worst of 48 likely places was assumed. Enter "
            "the real one, which may move the result either way."
        )
    if inputs.fumigation:
        sheet.unconfirmed(
            "fumigation, which only SCREEN3 checks. Open this source in its worksheet. If that "
            "gives no more, answer no to fumigation here."
        )


def _warn_of_assumptions(sheet: Sheet, inputs: SourceInputs) -> None:
    stack, flare = inputs.source_type == "point", inputs.source_type == "flare"
    unanswered = {
        "the ground is flat": inputs.flat_terrain is None and not inputs.terrain,
        "the stack is open and points up": stack and inputs.stack_outlet is None,
        "no building is near the stack": (stack or flare)
        and inputs.building_height is None
        and inputs.building_nearby is None,
    }
    if assumed := [assumption for assumption, blank in unanswered.items() if blank]:
        sheet.unconfirmed(f"{'; '.join(assumed)}. Otherwise the result may be far too low.")
    if inputs.wind_angle is not None:
        text = "Only one wind angle was tried. For screening, leave it blank to find the worst."
        sheet.note(note_kinds.ONE_WIND_ANGLE, text)
    if inputs.receptor_height.value > 0:
        text = (
            f"The results are for {show(inputs.receptor_height)} above the ground. "
            "Run ground level too, which may get more."
        )
        sheet.note(note_kinds.RAISED_RECEPTOR, text)


def receptor_too_near(inside: str, within: float) -> Caution:
    """The caution for a nearest receptor that is `inside` something, which ends at `within` m."""
    return Caution(
        note_kinds.RECEPTOR_TOO_NEAR,
        f"The nearest receptor is inside {inside}. The model cannot give the plume there, "
        f"within {meters(within)}, so a low value does not mean clean air.",
    )


def higher_beyond(model: str, distance: float) -> Caution:
    """The caution for a plume that is higher at this distance than at any receptor."""
    return Caution(
        note_kinds.HIGHER_BEYOND,
        f"{model}'s plume is higher past the farthest receptor, at about "
        f"{meters(rounded(distance, 2))}. Unless nobody can be there, enter a longer distance.",
    )
