"""The worker's way into `calc`: one JSON request in, one JSON reply out."""

import json
import traceback
from binascii import a2b_base64, b2a_base64
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from importlib import import_module
from typing import Any

from calc import catalog
from calc.files import html_report
from calc.files.exports import EXPORTS, ExportRequest
from calc.sheet.intake import TableCache
from calc.sheet.outcome import Outcome
from calc.sheet.problems import InputError, Unreadable, quoted
from calc.sheet.progress import reporting_to
from calc.sheet.typed_columns import TypedColumns
from calc.sheet.worksheet import Draft, Worksheet
from site_plugins.worker.archives import (
    SUBJECTS,
    MissingResource,
    archives_on_demand,
    import_subjects_of,
)
from site_plugins.worker.readings import readings, without_units

_Origins = Mapping[str, Any]
_LONGEST_TEXT = 500_000


def handle(
    request: str, on_progress: Callable[[float], object] = lambda _: None, subjects: str = "{}"
) -> str | bytes | MissingResource:
    """The JSON reply to a JSON request, or what the worker must fetch before it asks again.

    `subjects` is JSON, and names the package that holds each worksheet.
    """
    try:
        if not SUBJECTS:
            SUBJECTS.update(json.loads(subjects))
        with archives_on_demand(), reporting_to(on_progress):
            reply = _answer(**json.loads(request))
    except MissingResource as missing:
        return missing
    except Unreadable as error:
        reply = {"refusal": str(error)}
    except Exception:
        # A bug of ours. The page apologizes, and the console gets the details.
        reply = {"fault": traceback.format_exc()}
    text = json.dumps(reply, separators=(",", ":"))
    # Pyodide hands text over a character at a time, which takes seconds for a long table.
    return text if len(text) < _LONGEST_TEXT else text.encode()


def _answer(action: str, worksheet: str = "", **asked: object) -> dict[str, object]:
    if not worksheet:
        from site_plugins.worker.sites.whole_site import ACTIONS  # only the overview needs it

        return ACTIONS[action](**asked)
    import_subjects_of([worksheet])
    return _ACTIONS[action](catalog.worksheet(worksheet), **asked)


def prepare(worksheet_id: str, subject: str) -> MissingResource | None:
    """Import a worksheet before its first request, or return the archive that this needs first."""
    try:
        with archives_on_demand():
            import_module(f"calc.{subject}")
            _draft(catalog.worksheet(worksheet_id), {})
    except MissingResource as missing:
        return missing
    except Exception:
        pass  # a bug of ours, which the first request will meet again and report
    return None


@lru_cache(maxsize=1)
def _cache_for(worksheet: Worksheet[Any]) -> TableCache:
    return {}


def _checked_draft(
    worksheet: Worksheet[Any], inputs: Mapping[str, object], origins: _Origins | None
) -> Draft:
    """The draft, with a note on whether any carried figures still hold."""
    draft = worksheet.draft(inputs, _cache_for(worksheet))
    if not origins:
        return draft
    from site_plugins.worker.sites.carrying import checked  # most forms take nothing from another

    return checked(worksheet, draft, **origins)


def _draft(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, object],
    origins: _Origins | None = None,
    columns: Mapping[str, Any] | None = None,
) -> dict[str, object]:
    inputs = {**inputs, **{name: TypedColumns(it) for name, it in (columns or {}).items()}}
    intake, outcome, *_ = _checked_draft(worksheet, inputs, origins)
    return {
        "problems": [problem._asdict() for problem in intake.problems],
        "doubts": {it.field: it.text for it in outcome.doubts},
        "readings": readings(intake),
        "withoutUnit": without_units(intake),
        "mattering": _inputs_that_matter(outcome),
        "inapplicable": intake.inapplicable,
        "inDoubt": any(note.origin for note in outcome.notes),
        "summary": html_report.summary(worksheet, outcome, live=True),
        "views": html_report.views(outcome, live=True),
        "exports": []
        if intake.problems
        else [k for k, it in EXPORTS.items() if it.applies(outcome)],
        "announcement": "" if intake.problems else _announcement(worksheet, outcome),
    }


def _paste(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, object],
    at: tuple[str, int, str],
    text: str,
    shown: Sequence[str] = (),
) -> dict[str, object]:
    from calc.files.tables.pasted import is_a_whole_table, paste  # not needed for a first answer

    if is_a_whole_table(text, worksheet.inputs.fields[at[0]]):
        return {"wholeTable": True}
    return {"inputs": paste(worksheet, inputs, at, text, shown)}


def _read_table(worksheet: Worksheet[Any], **request: Any) -> dict[str, object]:  # noqa: ANN401
    from site_plugins.worker.tables.reading import read_table  # not needed for a first answer

    return read_table(worksheet, cache=_cache_for(worksheet), **request)


def _take_carried(worksheet: Worksheet[Any], **request: Any) -> dict[str, object]:  # noqa: ANN401
    from site_plugins.worker.sites.carrying import take

    return take(worksheet, **request)


def _update_carried(worksheet: Worksheet[Any], **request: Any) -> dict[str, object]:  # noqa: ANN401
    from site_plugins.worker.sites.carrying import update

    return update(worksheet, **request)


def _export(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, object],
    kind: str,
    table: str = "",
    origins: _Origins | None = None,
) -> dict[str, object]:
    export, draft = EXPORTS[kind], _checked_draft(worksheet, inputs, origins)
    if draft.intake.problems or not export.applies(draft.outcome):
        raise Unreadable(f"Complete the form to get the {export.label}.")
    name = "-".join(filter(None, (worksheet.id, table.replace("_", "-"))))
    content = export.write(ExportRequest(worksheet, draft, table))
    return _file(f"{name}.{export.extension}", export.media_type, content)


def _blank(worksheet: Worksheet[Any], table: str) -> dict[str, object]:
    from calc.files.exports.blank_workbook import blank_workbook

    content = blank_workbook(worksheet.input_tables[table])
    return _file(f"{worksheet.id}-{table}.xlsx", EXPORTS["xlsx"].media_type, content)


def _open(worksheet: Worksheet[Any], base64: str) -> dict[str, object]:
    from calc.files import saved as files  # seldom needed

    try:
        document = files.read_document(a2b_base64(base64))
        if files.is_site(document):
            return {"isSite": True}
        saved = files.read_worksheet(document)
    except InputError as error:
        newer = isinstance(error, files.NewerFormat)
        why = "is from a newer Downwind" if newer else "is damaged, or is not a saved worksheet"
        raise Unreadable(f"This {why}. Your answers are as they were.") from None
    if saved.worksheet != worksheet.id:
        return {"belongsTo": saved.worksheet}
    if misfit := next(files.misfits(worksheet.inputs, saved.inputs), None):
        raise Unreadable(
            f"This form has no place for {quoted(misfit)}. Your answers are as they were."
        )
    return {"inputs": saved.inputs, "inDoubt": bool(files.doubts_in(document))}


def _file(name: str, media_type: str, content: bytes) -> dict[str, object]:
    return {"name": name, "type": media_type, "base64": b2a_base64(content).decode()}


_ACTIONS: dict[str, Callable[..., dict[str, object]]] = {
    "draft": _draft,
    "paste": _paste,
    "read-table": _read_table,
    "export": _export,
    "blank": _blank,
    "open": _open,
    "take-carried": _take_carried,
    "update-carried": _update_carried,
}


def _inputs_that_matter(outcome: Outcome) -> list[str]:
    """The inputs that decided the verdict, could change it or have a warning. None stays folded."""
    deciding = outcome.conclusion.deciding_input if outcome.conclusion else ""
    changing = (change.input for change in outcome.changes)
    return list(filter(None, (deciding, *changing, *(note.field for note in outcome.warnings))))


def _announcement(worksheet: Worksheet[Any], outcome: Outcome) -> str:
    """What a screen reader says when the result changes."""
    if outcome.conclusion:
        said = [f"{outcome.headline}.", outcome.reason]
    else:
        said = [
            f"{worksheet.results[name].label}: {it.text}." for name, it in outcome.results.items()
        ]
    return " ".join([*said, *(note.text for note in outcome.warnings)])
