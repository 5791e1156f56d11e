"""`--from`: feed one saved worksheet's result into another."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from calc import catalog
from calc.files.saved import open_saved
from calc.sheet.problems import InputError, Problem
from calc.sheet.worksheet import Worksheet
from calc.sites.carrying import take
from calc.sites.site import Carried, Run


def with_carried(
    worksheet: Worksheet[Any], inputs: Mapping[str, object], paths: Sequence[Path]
) -> Mapping[str, object]:
    """The inputs, with other saved worksheets' results filled in.

    What is carried replaces what the inputs say, as it does in the page.
    """
    run = Run("", worksheet.id, inputs)
    origins: dict[str, str] = {}
    for path in paths:
        try:
            saved = open_saved(path)
            outcome = catalog.worksheet(saved.worksheet).run(saved.inputs).outcome
        except InputError as error:
            raise InputError(
                Problem("--from", f"{path}, {it.field}: {it.message}") for it in error.problems
            ) from None
        offer = next((it for it in outcome.carries if it.worksheet == worksheet.id), None)
        if offer is None:
            message = f"{path} is for {saved.worksheet}, and has nothing for {worksheet.id}."
            raise InputError([Problem("--from", message)])
        origin = str(path.resolve())
        siblings = {key for key, it in origins.items() if it == saved.worksheet} - {origin}
        origins[origin] = saved.worksheet
        # Rows cannot join what is not a table, and running the worksheet reports that.
        if not (offer.row_key and _has_a_damaged_table(worksheet, inputs)):
            run = take(run, Carried(origin, offer.answers, offer.row_key), siblings)
    return run.inputs


def _has_a_damaged_table(worksheet: Worksheet[Any], inputs: Mapping[str, object]) -> bool:
    tables = (inputs.get(name) or [] for name in worksheet.input_tables)
    return not all(
        isinstance(it, list) and all(isinstance(row, dict) for row in it) for it in tables
    )
