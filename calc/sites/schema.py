"""A JSON Schema for a saved site. Like a worksheet's, it checks names and shapes only."""

from typing import Any

from calc import catalog
from calc.files.saved import SITE
from calc.files.schema import DIALECT, answers_schema, closed_object
from calc.sites.saved import FORMAT, MOST_RUNS


def site_schema() -> dict[str, Any]:
    worksheets = catalog.worksheets()
    carried = {
        "from": _text("The id of the run whose result fills in some of these inputs."),
        "answers": {"type": "object", "description": "What was last taken from it."},
        "row_key": _text("The columns that tell the carried rows apart, with spaces between."),
    }
    run = {
        "id": _text("Tells this run from the site's others."),
        "name": _text("What people call it, such as North stack."),
        "worksheet": {"enum": list(worksheets)},
        "inputs": {"type": "object"},
        "carried": {"type": "array", "items": closed_object(carried) | {"required": ["from"]}},
    }
    inputs_by_worksheet = [
        {
            "if": {"properties": {"worksheet": {"const": key}}},
            "then": {"properties": {"inputs": answers_schema(worksheet.inputs)}},
        }
        for key, worksheet in worksheets.items()
    ]
    each_run = {"required": ["id", "worksheet", "inputs"], "allOf": inputs_by_worksheet}
    parts = {
        "format": {"const": FORMAT},
        "kind": {"const": SITE},
        "name": _text("The site's name."),
        "runs": {
            "type": "array",
            "minItems": 1,
            "maxItems": MOST_RUNS,
            "items": closed_object(run) | each_run,
        },
    }
    return {
        "$schema": DIALECT,
        "title": "A site",
        "description": "Every run of a worksheet at one site, and what each took from the others.",
        **closed_object(parts),
        "required": ["format", "kind", "runs"],
    }


def _text(description: str) -> dict[str, str]:
    return {"type": "string", "description": description}
