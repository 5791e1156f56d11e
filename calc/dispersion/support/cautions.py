"""Cautions that hold for either model. Each goes wherever the result goes."""

from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import Caution, meters
from calc.sheet import Sheet, show
from calc.sheet.precision import rounded


def warn_of_assumptions(sheet: Sheet, inputs: SourceInputs) -> None:
    """Add the cautions that follow from the answers, before any model is run."""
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
    if inputs.receptor_height.value > 0:
        text = (
            f"The results are for {show(inputs.receptor_height)} above the ground. "
            "Run ground level too, which may get more."
        )
        sheet.note("raised-receptor", text, warning=True)


def receptor_too_near(inside: str, within: float) -> Caution:
    """The caution for a nearest receptor that is `inside` something, which ends at `within` m."""
    return Caution(
        "receptor-too-near",
        f"The nearest receptor is inside {inside}. The model cannot give the plume there, "
        f"within {meters(within)}, so a low value does not mean clean air.",
    )


def higher_beyond(model: str, distance: float) -> Caution:
    """The caution for a plume that is higher at this distance than at any receptor."""
    return Caution(
        "higher-beyond",
        f"{model}'s plume is higher past the farthest receptor, at about "
        f"{meters(rounded(distance, 2))}. Unless nobody can be there, enter a longer distance.",
    )
