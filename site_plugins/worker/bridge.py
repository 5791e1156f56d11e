"""The worker's way into `calc`: one JSON request in, one JSON reply out."""

import json
import traceback
from binascii import b2a_base64
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from calc import catalog
from calc.files import html_report
from calc.files.exports import EXPORTS, ExportRequest
from calc.files.markup import element
from calc.files.svg_charts import sketch_figure
from calc.sheet.charts import Sketch
from calc.sheet.kept_results import Postponed, keeping_in
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Unreadable
from calc.sheet.progress import reporting_to
from calc.sheet.typed_columns import TypedColumns
from calc.sheet.worksheet import Worksheet
from calc.sites.computing import compute_site
from calc.sites.link_list import link_list
from calc.sites.site import Document, Site
from site_plugins.worker.archives import MissingResource, archives_on_demand
from site_plugins.worker.kept_results import DeviceResults
from site_plugins.worker.readings import linked_cells, readings, without_units

_LONGEST_TEXT = 500_000
RESULTS = DeviceResults(Path("/lib/results.json"))
_ON_SHOW: dict[str, Outcome | None] = {}
"""A form's latest outcome if its tables were cut short, for when it asks for more rows."""


def handle(
    request: str,
    on_progress: Callable[[float], object] = lambda _: None,
    on_result: Callable[[str, str], object] | None = None,
) -> str | bytes | MissingResource:
    """The JSON reply to a JSON request, or what the worker must fetch before it asks again.

    `on_result` gets each question that a model has newly answered, and the result to keep for it.
    Without it, results last only as long as this process.
    """
    try:
        asked = json.loads(request)
        RESULTS.on_result = on_result or RESULTS.on_result
        RESULTS.postpones = asked.pop("postpone", False)
        keeping = keeping_in(RESULTS) if on_result else nullcontext()
        with archives_on_demand(), reporting_to(on_progress), keeping:
            reply = _answer(**asked)
    except Postponed as postponed:
        reply = _meanwhile(asked.get("worksheet", ""), postponed)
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
    if action in _ACTIONS:
        return _ACTIONS[action](catalog.worksheet(worksheet), **asked)
    from site_plugins.worker.whole_site import ACTIONS  # not needed for a first answer

    return ACTIONS[action](**asked)


def prepare(worksheet_id: str) -> MissingResource | None:
    """Import a worksheet before its first request, or return the archive that this needs first."""
    try:
        with archives_on_demand():
            blank = {"id": "", "worksheet": worksheet_id, "inputs": {}}
            _draft(catalog.worksheet(worksheet_id), {"runs": [blank]}, "")
    except MissingResource as missing:
        return missing
    except Exception:
        pass  # a bug of ours, which the first request will meet again and report
    return None


def _draft(
    worksheet: Worksheet[Any], site: Document, run: str, columns: Mapping[str, Any] = {}
) -> dict[str, object]:
    """One run's result. Its long tables may come apart from the site, as `columns`."""
    read = Site.from_json(site)
    typed = {**read.runs[run].inputs, **{name: TypedColumns(it) for name, it in columns.items()}}
    computed = compute_site(read.with_runs(read.runs[run]._replace(inputs=typed)), [run])[run]
    intake, outcome, *_ = computed.draft
    own = computed.run.inputs
    cut_short = html_report.tables_cut_short(outcome)
    _ON_SHOW[worksheet.id] = outcome if cut_short else None
    return {
        # A link may have given rows that have no place yet, or renamed some.
        "inputs": own if computed.run.links and own != typed else None,
        "linked": linked_cells(computed.linked),
        "links": link_list(read, computed),
        "problems": [problem._asdict() for problem in intake.problems],
        "doubts": {it.field: it.text for it in outcome.doubts},
        "readings": readings(intake),
        "withoutUnit": without_units(intake),
        "mattering": _inputs_that_matter(outcome),
        "inapplicable": intake.inapplicable,
        "summary": html_report.summary(worksheet, outcome, live=True),
        "views": html_report.views(worksheet, outcome, live=True),
        "cutShort": cut_short,
        "sketch": _drawn(outcome.sketch),
        "exports": []
        if intake.problems
        else [k for k, it in EXPORTS.items() if it.applies(outcome)],
        "announcement": "" if intake.problems else _announcement(worksheet, outcome),
    }


def _rows(worksheet: Worksheet[Any], firsts: Mapping[str, int]) -> dict[str, object]:
    outcome = _ON_SHOW.get(worksheet.id)  # none if Python has been restarted
    return {"views": outcome and html_report.views(worksheet, outcome, live=True, firsts=firsts)}


def _meanwhile(worksheet_id: str, postponed: Postponed) -> dict[str, object]:
    """What a form can show while a model is still to be run. The overview has no worksheet."""
    if (outcome := postponed.outcomes.get(worksheet_id)) is None:
        return {"postponed": True}
    reply: dict[str, object] = {"postponed": True, "sketch": _drawn(outcome.sketch)}
    if outcome.tables:  # without one, there is too little to replace the last result with
        reply["meanwhile"] = {
            "summary": element("p", "The model is running. This is what is known so far."),
            "views": html_report.views(catalog.worksheet(worksheet_id), outcome, live=True),
            "exports": [],
            "announcement": "",
        }
    return reply


def _drawn(sketch: Sketch | None) -> str:
    return sketch_figure(sketch) if sketch else ""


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

    return read_table(worksheet, **request)


def _export(
    worksheet: Worksheet[Any], site: Document, run: str, kind: str, table: str = ""
) -> dict[str, object]:
    export, draft = EXPORTS[kind], compute_site(Site.from_json(site), [run])[run].draft
    if draft.intake.problems or not export.applies(draft.outcome):
        raise Unreadable(f"Complete the form to get the {export.label}.")
    name = "-".join(filter(None, (worksheet.id, table.replace("_", "-"))))
    # A site's name in the browser is easily changed, so it counts only for lack of the other.
    site_name = "" if "site_name" in draft.intake.answers else site.get("name", "")
    whose = f"{site_name} {run.removeprefix(worksheet.id)}".strip()
    content = export.write(ExportRequest(worksheet, draft, table, whose))
    return _file(f"{name}.{export.extension}", export.media_type, content)


def _blank(worksheet: Worksheet[Any], table: str) -> dict[str, object]:
    from calc.files.exports.blank_workbook import blank_workbook

    content = blank_workbook(worksheet.input_tables[table])
    return _file(f"{worksheet.id}-{table}.xlsx", EXPORTS["xlsx"].media_type, content)


def _file(name: str, media_type: str, content: bytes) -> dict[str, object]:
    return {"name": name, "type": media_type, "base64": b2a_base64(content).decode()}


_ACTIONS: dict[str, Callable[..., dict[str, object]]] = {
    "draft": _draft,
    "rows": _rows,
    "paste": _paste,
    "read-table": _read_table,
    "export": _export,
    "blank": _blank,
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
        results = ((worksheet.results[name], it.text) for name, it in outcome.results.items())
        said = [f"{it.label}: {text}." for it, text in results if not it.is_detail]
    return " ".join([*said, *(note.text for note in outcome.warnings)])
