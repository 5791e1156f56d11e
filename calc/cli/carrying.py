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
    if not (columns := carry.row_key.split()):
        return carry.answers
    table = next(iter(carry.answers))
    carried = cast("list[dict[str, object]]", carry.answers[table])
    given = inputs.get(table) or []
    if not isinstance(given, list) or not all(isinstance(row, dict) for row in given):
        return {}  # which is an error of its own

    def key_of(row: Mapping[str, object]) -> tuple[str, ...]:
        return tuple(str(row.get(column)) for column in columns)

    new = {key_of(row): row for row in carried}
    renewed = [row | new.pop(key_of(row), {}) for row in given]
    return {**carry.answers, table: [*renewed, *new.values()]}
