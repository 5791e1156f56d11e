"""A JSON Schema for a saved site. Like a worksheet's, it checks names and shapes only."""

from typing import Any

from calc import catalog
from calc.files import FORMAT, SITE
from calc.files.schema import DIALECT, answers_schema, closed_object
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE
from calc.sites.site import FROM, ID, KEEP, MOST_RUNS, NAME, ROW


def site_schema() -> dict[str, Any]:
    worksheets = catalog.worksheets()
    link = {
        "from": _text("The id of the run whose result fills in some of these inputs."),
        "keep": _texts("The inputs whose typed answers are used in place of that run's."),
    }
    row_keys = {
        ID: _text("Tells a typed row from the others, for the runs that are linked to this one."),
        FROM: _text("The id of the run that gives this row. Its other answers are added to that."),
        ROW: _text("Which of that run's rows it is, if that gives several."),
        NAME: _text("The name that the row had when the site was saved."),
        KEEP: _texts("The columns whose typed answers are used in place of that run's."),
    }
    run = {
        "id": _text("Tells this run from the site's others."),
        "name": _text("What people call it, such as North stack."),
        "worksheet": {"enum": list(worksheets)},
        "inputs": {"type": "object"},
        "links": {"type": "array", "items": closed_object(link) | {"required": ["from"]}},
        "trial": {"type": "boolean", "description": "It is not part of the site."},
        "checked": {
            "type": "object",
            "additionalProperties": _texts("The cautions about that run that have been checked."),
        },
    }
    inputs_by_worksheet = [
        {
            "if": {"properties": {"worksheet": {"const": key}}},
            "then": {"properties": {"inputs": answers_schema(worksheet, row_keys)}},
        }
        for key, worksheet in worksheets.items()
    ]
    each_run = {"required": ["id", "worksheet", "inputs"], "allOf": inputs_by_worksheet}
    parts = {
        "format": {"const": FORMAT},
        "kind": {"const": SITE},
        "name": _text("The site's name."),
        "details": closed_object({name: {} for name in ASKED_ONCE_FOR_A_SITE}),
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
        "description": "Every run of a worksheet at one site, and the links between them.",
        **closed_object(parts),
        "required": ["format", "kind", "runs"],
    }


def _text(description: str) -> dict[str, str]:
    return {"type": "string", "description": description}


def _texts(description: str) -> dict[str, object]:
    return {"type": "array", "items": {"type": "string"}, "description": description}
