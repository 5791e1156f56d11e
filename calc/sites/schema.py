"""A JSON Schema for a saved site. Like a worksheet's, it checks names and shapes only."""

from typing import Any

from calc import catalog
from calc.files import FORMAT, SITE
from calc.files.schema import DIALECT, answers_schema, closed_object
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE
from calc.sites.site import FROM, ID, KEEP, MOST_RUNS, NAME, ROW


def _text(description: str) -> dict[str, object]:
    return {"type": "string", "description": description}


def _texts(description: str) -> dict[str, object]:
    return {"type": "array", "items": {"type": "string"}, "description": description}


ROW_MARKS = {
    ID: _text("Tells a typed row from the others, for the runs that are linked to this one."),
    FROM: _text("The id of the run that gives this row. Its other answers are added to that."),
    ROW: _text("Which of that run's rows it is, if that gives several."),
    NAME: _text("The name that the row had when the site was saved."),
    KEEP: _texts("The columns whose typed answers are used in place of that run's."),
}
_LINK = {
    "from": _text("The id of the run whose result fills in some of these inputs."),
    "keep": _texts("The inputs whose typed answers are used in place of that run's."),
}
RUN = {
    "id": _text("Tells this run from the site's others."),
    "name": _text("What people call it, such as North stack."),
    "worksheet": _text("Its worksheet's id."),
    "inputs": {"type": "object"},
    "links": {"type": "array", "items": closed_object(_LINK, "from")},
    "trial": {"type": "boolean", "description": "It is not part of the site."},
    "checked": {
        "type": "object",
        "additionalProperties": _texts("The cautions about that run that have been checked."),
    },
}


def outline(run: dict[str, Any] = RUN, **about_a_run: object) -> dict[str, Any]:
    """The schema as far as it is the same for every worksheet."""
    each_run = closed_object(run, "id", "worksheet", "inputs") | about_a_run
    parts = {
        "format": {"const": FORMAT},
        "kind": {"const": SITE},
        "name": _text("The site's name."),
        "details": closed_object({name: {} for name in ASKED_ONCE_FOR_A_SITE}),
        "runs": {"type": "array", "minItems": 1, "maxItems": MOST_RUNS, "items": each_run},
    }
    return closed_object(parts, "format", "kind", "runs")


def site_schema() -> dict[str, Any]:
    worksheets = catalog.worksheets()
    inputs_by_worksheet = [
        {
            "if": {"properties": {"worksheet": {"const": key}}},
            "then": {"properties": {"inputs": answers_schema(worksheet, ROW_MARKS)}},
        }
        for key, worksheet in worksheets.items()
    ]
    return {
        "$schema": DIALECT,
        "title": "A site",
        "description": "Every run of a worksheet at one site, and the links between them.",
        **outline(RUN | {"worksheet": {"enum": list(worksheets)}}, allOf=inputs_by_worksheet),
    }
