"""`--from`: feed one saved worksheet's result into another."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import cast

from calc import catalog
from calc.files.saved import open_saved
from calc.sheet.outcome import Carry
from calc.sheet.problems import InputError, Problem


def with_carried(
    worksheet_id: str, inputs: Mapping[str, object], paths: Sequence[Path]
) -> dict[str, object]:
    """The inputs, with another saved worksheet's result filled in.

    What is carried replaces what the inputs say, as it does in the page.
    """
    carried = dict(inputs)
    for path in paths:
        try:
            saved = open_saved(path)
            outcome = catalog.worksheet(saved.worksheet).run(saved.inputs).outcome
        except InputError as error:
            raise InputError(
                Problem("--from", f"{path}, {it.field}: {it.message}") for it in error.problems
            ) from None
        offers = [it for it in outcome.carries if it.worksheet == worksheet_id]
        if not offers:
            message = f"{path} is for {saved.worksheet}, and has nothing for {worksheet_id}."
            raise InputError([Problem("--from", message)])
        carried |= _answers(offers[0], carried)
    return carried


def _answers(carry: Carry, inputs: Mapping[str, object]) -> Mapping[str, object]:
    if not (key := carry.row_key):
        return carry.answers
    ((table, [row]),) = cast("Mapping[str, list[dict[str, object]]]", carry.answers).items()
    rows = inputs.get(table) or []
    if not isinstance(rows, list):
        return {}  # which is an error of its own
    same = [it for it in rows if isinstance(it, dict) and str(it.get(key)) == row[key]]
    return {table: [it | row if it in same else it for it in rows] if same else [*rows, row]}
