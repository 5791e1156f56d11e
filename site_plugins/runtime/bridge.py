"""The worker's way into `calc`: one JSON request in, one JSON reply out.

This file ships to the browser, so it may import only `calc` and the standard library.
"""

import json
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from calc import catalog
from calc.files import html_report
from calc.files.pasted_cells import paste
from calc.sheet.display import show_unit
from calc.sheet.fields.choices import option_for
from calc.sheet.fields.quantity import Quantity, given_unit
from calc.sheet.intake import Answer, Intake
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Unreadable
from calc.sheet.worksheet import Worksheet


def handle(request: str) -> str:
    try:
        asked = json.loads(request)
        action = _ACTIONS[asked.pop("action")]
        reply = action(catalog.worksheet(asked.pop("worksheet")), **asked)
    except Exception:
        # A bug of ours. The page apologizes, and the console gets the details.
        reply = {"fault": traceback.format_exc()}
    return json.dumps(reply)


def _draft(worksheet: Worksheet[Any], inputs: Mapping[str, object]) -> dict[str, object]:
    intake, outcome = worksheet.draft(inputs)
    return {
        "problems": [problem._asdict() for problem in intake.problems],
        "readings": {path: _reading(answer) for path, answer in intake.answers.items()},
        "withoutUnit": _without_units(intake),
        "inapplicable": intake.inapplicable,
        "summary": html_report.summary(worksheet, outcome, live=True),
        "details": html_report.details(worksheet, outcome),
        "announcement": "" if intake.problems else _announcement(worksheet, outcome),
    }


def _paste(
    worksheet: Worksheet[Any], inputs: Mapping[str, object], at: tuple[str, int, str], text: str
) -> dict[str, object]:
    try:
        return {"inputs": paste(worksheet, inputs, at, text)}
    except Unreadable as error:
        return {"refusal": str(error)}


_ACTIONS: dict[str, Callable[..., dict[str, object]]] = {"draft": _draft, "paste": _paste}


def _reading(answer: Answer) -> dict[str, str]:
    value, echo, _ = answer.reading
    if answer.field.kind == "choice":
        return {"option": option_for(value)}
    if answer.field.kind == "text":
        return {}
    reading = {"echo": f"Read as {echo}"}
    if unit := given_unit(value):
        reading |= {"unit": unit, "unitLabel": show_unit(unit)}
    return reading


def _without_units(intake: Intake) -> dict[str, str]:
    """What each box should hold if the user now picks a unit from its chooser."""
    texts = {}
    for path, (field, typed) in intake.typed.items():
        if isinstance(field, Quantity):
            with suppress(Unreadable):
                texts[path] = field.without_unit(typed)
    return texts


def _announcement(worksheet: Worksheet[Any], outcome: Outcome) -> str:
    """What a screen reader says when the result changes."""
    if outcome.conclusion:
        said = [f"{outcome.conclusion.verdict.headline}.", outcome.conclusion.reason]
    else:
        said = [
            f"{worksheet.results[name].label}: {it.text}." for name, it in outcome.results.items()
        ]
    return " ".join([*said, *(note.text for note in outcome.notes if note.warning)])
