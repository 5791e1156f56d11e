"""A JSON Schema for a worksheet's saved file.

It checks names and shapes. Values stay as people type them, in more spellings than a schema could
list, and a half-filled form is a good file. So only running the worksheet checks the answers.
"""

from typing import Any

from calc.files.description import explanation
from calc.files.saved import FORMAT, IN_DOUBT
from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.choices import Choice, YesNo
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table
from calc.sheet.worksheet import Worksheet

DIALECT = "https://json-schema.org/draft/2020-12/schema"
_TYPED = ["string", "number", "null"]


def json_schema(worksheet: Worksheet[Any]) -> dict[str, Any]:
    parts = {
        "format": {"const": FORMAT},
        "worksheet": {"const": worksheet.id},
        "inputs": answers_schema(worksheet.inputs),
    }
    return {
        "$schema": DIALECT,
        "title": worksheet.title,
        "description": worksheet.summary,
        **closed_object(parts | {IN_DOUBT: {"type": "boolean"}}),
        "required": list(parts),
    }


def answers_schema(inputs: type[Inputs]) -> dict[str, Any]:
    return closed_object(
        {
            name: {"title": field.label, "description": explanation(field), **_shape(field)}
            for name, field in inputs.fields.items()
        }
    )


def _shape(field: Field[Any]) -> dict[str, Any]:
    if isinstance(field, Table):
        return {"type": ["array", "null"], "items": answers_schema(field.row)}
    if isinstance(field, Quantity):
        unit = {"type": ["string", "null"], "examples": list(field.offered)}
        return closed_object({"value": {"type": _TYPED}, "unit": unit}) | {
            "type": [*_TYPED, "object"]
        }
    if isinstance(field, YesNo):
        return {"type": ["boolean", *_TYPED], "examples": [True, False]}
    if isinstance(field, Choice):
        return {"type": _TYPED, "examples": list(field.options)}
    return {"type": _TYPED}


def closed_object(properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "properties": properties, "additionalProperties": False}
