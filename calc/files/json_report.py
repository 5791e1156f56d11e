"""An outcome as plain data: what `--format json` prints and `calc.run` returns."""

from collections.abc import Iterator
from typing import Any

from calc import catalog
from calc.files.packet_contents import figures_version
from calc.sheet.cautions import with_cautions
from calc.sheet.notes import Note
from calc.sheet.outcome import Conclusion, Line, Outcome
from calc.sheet.results import Rows
from calc.sheet.taking import taken
from calc.sheet.worksheet import Draft, Worksheet


def json_report(worksheet: Worksheet[Any], draft: Draft) -> dict[str, Any]:
    outcome, source = draft.outcome, draft.source
    return {
        "worksheet": worksheet.id,
        "verdict": outcome.conclusion.verdict.id if outcome.conclusion else None,
        "conclusion": _conclusion(outcome, outcome.conclusion) if outcome.conclusion else None,
        "changes": [change._asdict() for change in outcome.changes],
        "carries": list(_carries(worksheet, draft)),
        "results": {
            name: {"value": result.value, "unit": result.unit}
            for name, result in outcome.results.items()
        },
        "tables": {name: _table(rows) for name, rows in outcome.tables.items()},
        "lines": [_line(line) for line in outcome.lines],
        "figures": [
            {
                "name": figure.name,
                "label": figure.label,
                "value": figure.value,
                "unit": figure.unit,
                "citation": figure.citation,
            }
            for figure in outcome.figures
        ],
        "notes": [_note(note) for note in outcome.notes],
        "source": {
            "edition": source.edition,
            "title": source.title,
            "standing": source.notice,
            "figures_version": figures_version(source.id),
        },
    }


def _carries(worksheet: Worksheet[Any], draft: Draft) -> Iterator[dict[str, Any]]:
    """What a form offers as buttons: first this worksheet's own answers, and then others'."""
    keys = ("label", "worksheet", "inputs", "row_key")
    for label, answers, adds_rows in draft.outcome.offers:
        entry = label, worksheet.id, dict(answers), "new" if adds_rows else None
        yield dict(zip(keys, entry, strict=True))
    for taker_id, label in catalog.takers(worksheet, draft.outcome).items():
        taker = catalog.worksheet(taker_id)
        answers, tables, cautions = taken(taker, draft)
        rows = {name: [dict(row.cells) for row in it] for name, it in tables.items()}
        inputs = with_cautions({**answers, **rows}, cautions)
        row_key = " ".join(it for name in tables for it in taker.input_tables[name].naming_columns)
        yield dict(zip(keys, (label, taker_id, inputs, row_key or None), strict=True))


def _table(rows: Rows) -> dict[str, Any]:
    columns = rows.table.columns
    return {
        "units": {key: it.unit for key, it in columns.items() if it.unit is not None},
        "rows": [dict(zip(columns, row, strict=True)) for row in rows.values()],
    }


def _note(note: Note) -> dict[str, str]:
    return {"code": note.code, "text": note.text} | ({"field": note.field} if note.field else {})


def _conclusion(outcome: Outcome, conclusion: Conclusion) -> dict[str, Any]:
    return {
        "headline": outcome.headline,
        "passes": conclusion.verdict.passes,
        "provisional": outcome.provisional,
        "reason": conclusion.reason,
        "deciding_input": conclusion.deciding_input,
        "next_steps": list(conclusion.next_steps),
    }


def _line(line: Line) -> dict[str, Any]:
    return {
        "part": line.part,
        "number": line.number,
        "label": line.label,
        "formula": line.formula,
        "substituted": line.substituted,
        "value": line.result.value,
        "unit": line.result.unit,
        "citation": line.citation,
    }
