"""A computed site as plain data and as text, for the command line."""

from collections.abc import Mapping, Sequence
from typing import Any

from calc.files.json_report import json_report
from calc.files.plain_text import document, paragraph, section
from calc.files.text_report import text_report
from calc.sheet.problems import Problem, printable
from calc.sheet.taking import SPLIT_SITE
from calc.sites.computing import Computed
from calc.sites.progress import key_figures, needs_of, next_step, standing_of


def problems_of(site: Mapping[str, Computed]) -> list[Problem]:
    """Every run's problems, each with the run's id before its field."""
    return [
        problem._replace(field=f"{printable(key)}.{problem.field}")
        for key, computed in site.items()
        for problem in computed.problems
    ]


def site_json(name: str, site: Mapping[str, Computed]) -> dict[str, Any]:
    runs = [_run_json(computed) for computed in site.values()]
    warnings = [
        f"About “{each.title}”: {note.text}"
        for each in site.values()
        for note in each.outcome.notes
        if note.code == SPLIT_SITE.code
    ]
    return {"site": name, "warnings": warnings, "next_step": next_step(site).text, "runs": runs}


def _run_json(computed: Computed) -> dict[str, Any]:
    about = {
        "id": computed.run.id,
        "name": computed.run.name,
        "worksheet": computed.run.worksheet,
        "trial": computed.run.trial,
        "standing": standing_of(computed).name.lower(),
        "carried": [
            {"from": it.id, "state": "waiting" if it.waiting else "current"}
            for it in computed.linked.origins.values()
        ],
    }
    if not computed.problems:
        return about | json_report(computed.worksheet, computed.draft)
    errors = [{"field": it.field, "message": it.message} for it in computed.problems]
    return about | {"verdict": None, "errors": errors}


def site_text(
    name: str, site: Mapping[str, Computed], tables_read: Mapping[str, Sequence[str]]
) -> str:
    """The summary, and then each finished run's whole report."""
    numbered = list(enumerate(site.values(), 1))
    summary = [_summary(number, computed) for number, computed in numbered]
    step = section("Next step", [paragraph(next_step(site).text, "  ")])
    reports = (
        f"=== Part {number}. {it.title} ===\n\n"
        + text_report(it.worksheet, it.draft, tables_read.get(it.run.id, ())).rstrip()
        for number, it in numbered
        if not it.problems
    )
    return document([printable(name, 100), *summary, step, *reports])


def _summary(number: int, computed: Computed) -> str:
    outcome = computed.outcome
    if computed.problems:
        lines = [needs_of(computed)]
    else:
        lines = [outcome.headline, *(f"{label}: {text}" for label, text in key_figures(computed))]
    lines += [f"Takes figures from “{it.title}”." for it in computed.linked.origins.values()]
    written = [paragraph(line, "   ") for line in lines if line]
    grave = (it for it in outcome.warnings if it.provisional and not computed.problems)
    written += [paragraph(note.text, "   ", "! ") for note in grave]
    standing = f"{'Trial: ' * computed.run.trial}{standing_of(computed)}"
    return "\n".join([f"{number}. {computed.title} [{standing}]", *written])
