"""In format 1 each dispersion form ran both models, and passed on the higher or the chosen result.

Now a form passes on its own result, so an old run may have to open on the other form.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from calc import catalog
from calc.dispersion.support.inputs import BUILDING_SIDES
from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import Choice, Inputs
from calc.sheet.cautions import Caution, cautions_in, with_cautions
from calc.sheet.display import show_typed
from calc.sheet.notes import NoteKind
from calc.sheet.problems import Unreadable
from calc.sites.differences import is_blank

AERMOD, SCREEN3 = "dispersion-aermod", "dispersion-screen"
_NAMES = {AERMOD: "AERMOD", SCREEN3: "SCREEN3"}
_FARTHEST = {AERMOD: "5 km", SCREEN3: "50 km"}
_CHOICE = Choice("", {"higher": "The higher", "aermod": "AERMOD's", "screen3": "SCREEN3's"})
_FACTORS = ("three_hour_factor", "eight_hour_factor", "daily_factor", "annual_factor")

_MODEL_CHANGED = NoteKind.warning(
    "model-changed", "A run of format 1 opened in the form of the model whose result it passed on."
)


def with_one_model(
    form: str, answers: Mapping[str, Any], choice: object, *, feeds_a_verdict: bool
) -> tuple[str, dict[str, Any]]:
    """The worksheet that a run opens as, and its answers there. `choice` was `model_to_carry`."""
    with suppress(Unreadable):
        choice = _CHOICE.read(choice, Inputs()).value
    other, inputs = AERMOD if form == SCREEN3 else SCREEN3, dict(answers)
    moved = inputs | (
        {"farthest_receptor": _FARTHEST[form]} if _lacks(inputs, "farthest_receptor") else {}
    )
    if form == SCREEN3:
        opens_there = choice != "screen3" and not _lacks(inputs, "land_cover")
        opens_there = opens_there and (choice == "aermod" or _aermod_gives_more(inputs, moved))
    else:
        opens_there = choice == "screen3" or (
            feeds_a_verdict and choice != "aermod" and _screen3_went_on(inputs, moved)
        )
    if opens_there:
        form, inputs = other, _explained(form, other, moved)
    # The question's hint had said to choose a model only if the agency asks for it.
    return form, inputs | ({"agency_accepts_screen3": "yes"} if choice == "screen3" else {})


def _lacks(inputs: Mapping[str, Any], name: str) -> bool:
    return is_blank(inputs.get(name))


def _result(form: str, inputs: Mapping[str, Any], *without: str) -> SourceResult | None:
    typed = {name: it for name, it in inputs.items() if name not in without}
    given = catalog.worksheet(form).draft(typed).outcome.gives.get(MODELED_SOURCE)
    return given.value if given else None


def _aermod_gives_more(on_screen3: Mapping[str, Any], on_aermod: Mapping[str, Any]) -> bool:
    """Whether AERMOD alone covers the source, or gives more for the hour or for the year."""
    screen3 = _result(SCREEN3, on_screen3)
    aermod = screen3 and _result(AERMOD, on_aermod, *_FACTORS)
    if not (screen3 and aermod):
        return False
    if aermod.in_scope and not screen3.in_scope:
        return True
    ratio = aermod.unit_concentration / screen3.unit_concentration
    theirs, own = (it.factors.get("annual_factor") for it in (aermod, screen3))
    return ratio > 1 or bool(theirs and own and ratio * theirs > own)


def _screen3_went_on(on_aermod: Mapping[str, Any], on_screen3: Mapping[str, Any]) -> bool:
    """Whether SCREEN3 covers the source, and gave more than AERMOD on flat and open ground."""
    screen3 = _result(SCREEN3, on_screen3)
    if not (screen3 and screen3.in_scope):
        return False
    aermod = _result(AERMOD, on_aermod, *BUILDING_SIDES, "terrain")
    return aermod is not None and screen3.unit_concentration > aermod.unit_concentration


def _explained(old: str, new: str, inputs: dict[str, Any]) -> dict[str, Any]:
    """The answers with a note of the move. The old model's factor may only raise the new one's."""
    text = (
        f"This run was saved on the {_NAMES[old]} form, which ran both models. It opens as a run "
        f"of {_NAMES[new]}, whose result you had chosen, or which gave more."
    )
    typed = [name for name in _FACTORS if not _lacks(inputs, name)]
    if typed and (usual := _result(new, inputs, *typed)) and (given := _result(new, inputs)):
        for name in (it for it in typed if given.factors[it] < usual.factors.get(it, 0)):
            label, was = catalog.worksheet(new).inputs.fields[name].label, inputs.pop(name)
            text += f" “{label}” was {show_typed(was)} for {_NAMES[old]}, and is now blank."
    return with_cautions(inputs, [*cautions_in(inputs), Caution.of(_MODEL_CHANGED, text)])
