"""One worksheet's answers, from format 1 to format 2. Whatever is damaged passes through."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from typing import Any

from calc import catalog
from calc.outputs import ESTIMATE_CAUTION, MODEL_CAUTION
from calc.sheet import Inputs, YesNo, sources
from calc.sheet.cautions import Caution, cautions_in, with_cautions
from calc.sheet.display import show_typed
from calc.sheet.notes import NoteKind
from calc.sheet.problems import InputError, Unreadable, printable
from calc.sites import linking
from calc.sites.differences import is_blank

UNCHECKED = NoteKind.provisional(
    "carried-unchecked",
    "In format 1, figures were copied from a run that is unfinished, gone or in doubt.",
)

CAUTION_CELLS = ("cautions", "model_cautions")
DISPERSION = ("dispersion-aermod", "dispersion-screen")
Place = tuple[str, int]
"""A table's name and a row's index. `OUTSIDE_A_TABLE` stands for the other answers."""
OUTSIDE_A_TABLE = ("", 0)

_WITH_CAUTION_CELLS = ("risk-screening", "washington-first-tier", "idaho-tap-screening")
_ESTIMATE = "Emission factors"
_GAVE_AVERAGES = (_ESTIMATE, "Speciation")
_MAY_BE_OUTDATED = (
    "These emissions were copied from an estimate, and the file does not say whose factors that "
    "used. The bundled ones are over thirty years old, and can understate a risk many times over. "
    "Check that the factors were current, or estimate the emissions again."
)
_IN_DOUBT = (
    "When this was saved, figures carried into it from another run were in doubt. Check them."
)


def upgraded_worksheet(document: Mapping[str, Any]) -> dict[str, Any]:
    upgraded = {key: it for key, it in document.items() if key != "carried_in_doubt"}
    worksheet, old = document.get("worksheet"), document.get("inputs")
    if isinstance(worksheet, str) and isinstance(old, dict):
        upgraded["worksheet"], inputs = upgraded_run(worksheet, old, feeds_a_verdict=False)
        doubts = [Caution.of(UNCHECKED, _IN_DOUBT)] * bool(document.get("carried_in_doubt"))
        cautions = [*cautions_in(inputs), *cautions_in_cells(worksheet, old), *doubts]
        upgraded["inputs"] = with_cautions(inputs, cautions)
    return upgraded


def upgraded_run(
    worksheet: str, old: Mapping[str, Any], *, feeds_a_verdict: bool
) -> tuple[str, dict[str, Any]]:
    """The worksheet that a run opens as, and its answers. Choosing may take a model's run."""
    inputs = upgraded_answers(worksheet, old)
    if worksheet not in DISPERSION:
        return worksheet, inputs
    from calc.upgrade.dispersion import with_one_model  # it needs the models

    choice = old.get("model_to_carry")
    return with_one_model(worksheet, inputs, choice, feeds_a_verdict=feeds_a_verdict)


def upgraded_answers(worksheet: str, old: Mapping[str, Any]) -> dict[str, Any]:
    """The answers under today's names, less the cells that held cautions."""
    inputs = dict(old)
    with suppress(InputError):  # the reader names a worksheet that does not exist
        first, *later = sources.editions(catalog.worksheet(worksheet).source_id)
        if later and is_blank(old.get("edition")):
            inputs["edition"] = first
    if worksheet in DISPERSION:
        inputs.pop("model_to_carry", None)
    if worksheet == "dispersion-screen" and "open_stack" in old:
        inputs = _with_an_outlet(inputs)
    if worksheet == "idaho-tap-screening":
        from calc.upgrade.idaho import upgraded_screening  # it needs the health values

        inputs = upgraded_screening(inputs)
    if worksheet in _WITH_CAUTION_CELLS:
        for name in ("sources", "emissions"):
            if rows := rows_in(old, name):
                inputs[name] = [{k: it for k, it in row.items() if k != "cautions"} for row in rows]
    return inputs


def _with_an_outlet(old: Mapping[str, Any]) -> dict[str, Any]:
    inputs = dict(old)
    if is_blank(answer := inputs.pop("open_stack")):
        inputs.pop("stack_outlet", None)  # the form had hidden it
        return inputs
    with suppress(Unreadable):
        is_open = YesNo("").read(answer, Inputs()).value
        # The question's hint said to answer no for a rain cap, which is also the worst case.
        answer = "open" if is_open else inputs.get("stack_outlet") or "capped"
    return inputs | {"stack_outlet": answer}


def rows_in(inputs: Mapping[str, Any], name: str) -> list[dict[str, Any]]:
    """A table's rows, or none if it is not a list of rows."""
    return linking.rows_in(inputs.get(name)) or []


def caution_text(cells: Mapping[str, Any]) -> str:
    return "".join(show_typed(cells.get(name)) for name in CAUTION_CELLS).strip()


def caution_of(table: str, cells: Mapping[str, Any]) -> Iterator[Caution]:
    """The caution in a row's cell, or in the box that Idaho's form had."""
    if text := caution_text(cells):
        source = show_typed(cells.get("source")).strip() if table == "sources" else ""
        if table == "emissions":
            yield Caution.of(ESTIMATE_CAUTION, f"About the emissions: {text}")
        else:
            about = f"the model of {printable(source)}" if source else "the model"
            yield Caution.of(MODEL_CAUTION, f"About {about}: {text}", source)


def cautions_in_cells(
    worksheet: str, old: Mapping[str, Any], settled: Collection[Place] = ()
) -> Iterator[Caution]:
    """The cautions that were typed among the answers, except at the `settled` places."""
    if worksheet not in _WITH_CAUTION_CELLS:
        return
    if OUTSIDE_A_TABLE not in settled and worksheet == "idaho-tap-screening":
        yield from caution_of("", old)
    for name in ("sources", "emissions"):
        rows = [it for at, it in enumerate(rows_in(old, name)) if (name, at) not in settled]
        yield from (caution for row in rows for caution in caution_of(name, row))
        if any(row.get("carried_from") == _ESTIMATE for row in rows):
            yield Caution.of(UNCHECKED, _MAY_BE_OUTDATED)
        # Only an estimate's first row held its caution, which was lost if that row was deleted.
        are_averages = any(row.get("carried_from") in _GAVE_AVERAGES for row in rows)
        has_the_caution = any("a year's average" in caution_text(row) for row in rows)
        if worksheet == "washington-first-tier" and are_averages and not has_the_caution:
            from calc.modeling.hourly_emissions import AVERAGED

            yield from caution_of(name, {"cautions": AVERAGED})
