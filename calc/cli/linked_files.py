"""`--from`: feed one saved worksheet's result into another."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from calc import catalog
from calc.files.saved import content_of, doubts_in, read_document, read_worksheet
from calc.sheet.notes import Note
from calc.sheet.problems import InputError, Problem
from calc.sheet.worksheet import Worksheet
from calc.sites.carrying import take
from calc.sites.site import Carried, Run


def with_carried(
    worksheet: Worksheet[Any], inputs: Mapping[str, object], paths: Sequence[Path]
) -> tuple[Mapping[str, object], list[Note]]:
    """The inputs, with other saved worksheets' results filled in, and those files' own doubts.

    What is carried replaces what the inputs say, as it does in the page.
    """
    run = Run("", worksheet.id, inputs)
    origins: dict[str, str] = {}
    doubts: list[Note] = []
    for path in paths:
        try:
            document = read_document(content_of(path))
            saved = read_worksheet(document)
            outcome = catalog.worksheet(saved.worksheet).run(saved.inputs).outcome
        except InputError as error:
            raise InputError(
                Problem("--from", f"{path}, {it.field}: {it.message}") for it in error.problems
            ) from None
        offer = next((it for it in outcome.carries if it.worksheet == worksheet.id), None)
        if offer is None:
            message = f"{path} is for {saved.worksheet}, and has nothing for {worksheet.id}."
            raise InputError([Problem("--from", message)])
        doubts += (it._replace(text=f"{path}: {it.text}") for it in doubts_in(document))
        origin = str(path.resolve())
        siblings = {key for key, it in origins.items() if it == saved.worksheet} - {origin}
        origins[origin] = saved.worksheet
        # Rows cannot join what is not a table, and running the worksheet reports that.
        if not (offer.row_key and _has_a_damaged_table(worksheet, inputs)):
            run = take(run, Carried(origin, offer.answers, offer.row_key), siblings)
    return run.inputs, doubts


def _has_a_damaged_table(worksheet: Worksheet[Any], inputs: Mapping[str, object]) -> bool:
    tables = (inputs.get(name) or [] for name in worksheet.input_tables)
    return not all(
        isinstance(it, list) and all(isinstance(row, dict) for row in it) for it in tables
    )
