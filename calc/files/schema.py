"""A JSON Schema for a worksheet's saved file, and a check of a document against such a schema.

It checks names and shapes. Values stay as people type them, in more spellings than a schema could
list, and a half-filled form is a good file. So only running the worksheet checks the answers.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from calc.files import FORMAT
from calc.files.description import explanation
from calc.sheet.cautions import CAUTIONS
from calc.sheet.fields.base import EDITION, Field, Inputs
from calc.sheet.fields.choices import Choice, YesNo
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table
from calc.sheet.problems import Problem, one_of, printable, quoted
from calc.sheet.worksheet import Worksheet

DIALECT = "https://json-schema.org/draft/2020-12/schema"
_TYPED = ["string", "number", "null"]
_TYPES: dict[str, tuple[type, str]] = {
    "string": (str, "text"),
    "object": (dict, "an object"),
    "array": (list, "a list"),
    "boolean": (bool, "true or false"),
}


def json_schema(worksheet: Worksheet[Any]) -> dict[str, Any]:
    parts = {
        "format": {"const": FORMAT},
        "worksheet": {"const": worksheet.id},
        "inputs": answers_schema(worksheet),
    }
    return {
        "$schema": DIALECT,
        "title": worksheet.title,
        "description": worksheet.summary,
        **closed_object(parts, *parts),
    }


def answers_schema(worksheet: Worksheet[Any], row_keys: Mapping[str, Any] = {}) -> dict[str, Any]:
    """`row_keys` has the schema of whatever else a table's rows may hold."""
    caution = {
        "code": {"type": "string"},
        "text": {"type": "string"},
        "source": {"type": "string"},
        "provisional": {"type": "boolean"},
        "table": {"type": "string"},
    }
    cautions = {
        "description": "Warnings that came with figures from another run, or from a file.",
        "type": "array",
        "items": closed_object(caution, "code", "text"),
    }
    kept = {EDITION: {"const": worksheet.source.edition}, CAUTIONS: cautions}
    return closed_object(kept | _fields(worksheet.inputs, row_keys))


def _fields(inputs: type[Inputs], row_keys: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: {"title": field.label, "description": explanation(field), **_shape(field, row_keys)}
        for name, field in inputs.fields.items()
    }


def _shape(field: Field[Any], row_keys: Mapping[str, Any]) -> dict[str, Any]:
    if isinstance(field, Table):
        columns = {**_fields(field.row, {}), **row_keys}
        return {"type": ["array", "null"], "items": closed_object(columns)}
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


def closed_object(properties: Mapping[str, Any], *required: str) -> dict[str, Any]:
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | ({"required": [*required]} if required else {})


def shape_faults(value: object, schema: Mapping[str, Any], path: str = "") -> Iterator[Problem]:
    """Where a value has the wrong type or keys. A full validator is too large for the browser."""
    kind, words = _TYPES.get(schema.get("type", ""), (object, ""))
    if not isinstance(value, kind):
        yield Problem(path, f"Give {words} here.")
    elif isinstance(value, list) and "items" in schema:
        for index, item in enumerate(value):
            yield from shape_faults(item, schema["items"], f"{path}[{index}]")
    elif isinstance(value, dict) and "additionalProperties" in schema:
        known = schema.get("properties", {})
        for key in dict.fromkeys([*schema.get("required", ()), *value]):
            where = f"{path}.{printable(key)}".lstrip(".")
            if (part := known.get(key, schema["additionalProperties"])) is False:
                mend = f"Use {one_of(known)}, or remove it."
                yield Problem(where, f"{quoted(key)} does not belong here. {mend}")
            else:
                yield from shape_faults(value.get(key), part, where)
