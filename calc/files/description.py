"""What a worksheet asks for and gives back, as data and as text."""

from collections.abc import Iterator, Mapping
from typing import Any

from calc.files.plain_text import columns, document, paragraph, section
from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.choices import Choice, YesNo
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table
from calc.sheet.problems import all_of
from calc.sheet.results import Result
from calc.sheet.worksheet import Worksheet


def listing(worksheet: Worksheet[Any]) -> dict[str, Any]:
    return {"id": worksheet.id, "title": worksheet.title, "summary": worksheet.summary}


def json_description(worksheet: Worksheet[Any]) -> dict[str, Any]:
    return listing(worksheet) | {
        "inputs": _json_fields(worksheet.inputs.fields),
        "results": {name: _described(result) for name, result in worksheet.results.items()},
        "tables": {
            name: {key: _described(column) for key, column in table.columns.items()}
            for name, table in worksheet.tables.items()
        },
        "verdicts": headlines(worksheet),
    }


def text_description(worksheet: Worksheet[Any]) -> str:
    return document(
        [
            f"{worksheet.id}: {worksheet.title}\n{paragraph(worksheet.summary)}",
            section("Inputs", list(_text_fields(worksheet.inputs))),
            section("Results", columns(every_result(worksheet))),
            section("Verdicts", columns(list(headlines(worksheet).items()))),
            f"For a file to start from: downwind example {worksheet.id}",
        ]
    )


def every_input(inputs: type[Inputs], prefix: str = "") -> Iterator[tuple[str, Field[Any]]]:
    """Each field with its path. A table's columns follow it, as `points[].flow`."""
    for name, field in inputs.fields.items():
        yield prefix + name, field
        if isinstance(field, Table):
            yield from every_input(field.row, f"{name}[].")


def explanation(field: Field[Any]) -> str:
    """The hint, what the field takes, and when it applies."""
    takes = f"Takes {field.accepts()}"
    if isinstance(field, Quantity):
        takes += f"; {field.bounds.describe(field.unit)}"
        if field.usual_ranges:
            takes += f". Usually {all_of(it.describe(field.unit) for it in field.usual_ranges)}"
    if field.condition:
        takes += f". Applies {field.condition_in_words()}"
    if field.first_edition:
        takes += f". Used from the edition {field.first_edition} on"
    if field.dropped_in_edition:
        takes += f". Used only before the edition {field.dropped_in_edition}"
    return f"{field.hint} {takes}.".strip()


def every_result(worksheet: Worksheet[Any]) -> list[tuple[str, str, str]]:
    """The name, label and unit of each result, and of each column of results."""
    return [(name, it.label, it.unit or "") for name, it in worksheet.results.items()] + [
        (f"{name}[].{key}", column.label, column.unit or "")
        for name, table in worksheet.tables.items()
        for key, column in table.columns.items()
    ]


def _described(result: Result) -> dict[str, str | None]:
    return {"label": result.label, "unit": result.unit}


def headlines(worksheet: Worksheet[Any]) -> dict[str, str]:
    """Each verdict's headline, by its id.

    Where one id has several headlines, the last describes it.
    """
    return {it.id: it.headline for it in worksheet.verdicts if it.id}


def _json_fields(fields: Mapping[str, Field[Any]]) -> dict[str, Any]:
    described = {}
    for name, field in fields.items():
        entry: dict[str, Any] = {
            "kind": field.kind,
            "label": field.label,
            "hint": field.hint,
            "required": field.required,
        }
        if field.default:
            entry["default"] = field.default[0]
        if field.condition:
            entry["only_when"] = {field.condition[0]: list(field.condition[1])}
        if field.first_edition:
            entry["since_edition"] = field.first_edition
        if field.dropped_in_edition:
            entry["before_edition"] = field.dropped_in_edition
        if isinstance(field, Quantity):
            entry |= {"unit": field.unit, "unit_required": field.unit_required}
        elif isinstance(field, Choice | YesNo):
            entry["options"] = dict(field.options)
        elif isinstance(field, Table):
            entry["columns"] = _json_fields(field.row.fields)
        described[name] = entry
    return described


def _text_fields(inputs: type[Inputs]) -> Iterator[str]:
    for path, field in every_input(inputs):
        yield f"  {path}{'' if field.required else ' (optional)'}: {field.label}"
        yield paragraph(explanation(field), " " * 6)
