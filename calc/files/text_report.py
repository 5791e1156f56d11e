"""An outcome as plain text: the verdict first, then all that a reviewer needs to check it."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import Any

from calc import catalog
from calc.files.plain_text import bullets, columns, document, paragraph, section
from calc.sheet.outcome import Line, Offer, Outcome
from calc.sheet.working import show
from calc.sheet.worksheet import Draft, Worksheet

_MOST_ROWS = 300


def text_report(worksheet: Worksheet[Any], draft: Draft, tables_read: Sequence[str] = ()) -> str:
    """The whole report. `tables_read` has an account of each file that filled a table."""
    outcome = draft.outcome
    next_steps = outcome.conclusion.next_steps if outcome.conclusion else ()
    answers = [f"{each.label} → {each.reading.echo}" for each in draft.intake.answers.values()]
    answers += [f"{label}: {count:,} more rows" for label, count in draft.intake.unechoed.items()]
    figures = (f"{each.label}: {show(each)}. {each.citation}." for each in outcome.figures)
    onward = (
        f"{label}: run a file for {taker} with --from and this file's name."
        for taker, label in catalog.takers(worksheet, outcome).items()
    )
    return document(
        [
            worksheet.title,
            _verdict(outcome),
            *_results(worksheet, outcome),
            section(outcome.changes_title, bullets(c.text for c in outcome.changes)),
            section("What to do next", bullets(next_steps)),
            section("On offer", bullets([*map(_offer, outcome.offers), *onward])),
            section("Defaults used", bullets(note.text for note in outcome.defaults)),
            section("Notes", bullets(note.text for note in outcome.remarks)),
            *tables_read,
            section("Inputs, as read", bullets(answers)),
            *_working(outcome.lines),
            section("Figures used", bullets(figures)),
            paragraph(f"Source: {draft.source.title}. {draft.source.notice}"),
        ]
    )


def _verdict(outcome: Outcome) -> str:
    lines = []
    if outcome.conclusion:
        verdict = outcome.conclusion.verdict
        title = f"Verdict: {outcome.headline} ({verdict.id})" if verdict.id else outcome.headline
        lines = [title, paragraph(outcome.reason, "  ")]
    lines += [paragraph(note.text, "  ", "! ") for note in outcome.warnings]
    return "\n".join(lines)


def _offer(offer: Offer) -> str:
    answers = "; ".join(f"{path} = {typed}" for path, typed in offer.answers.items())
    if any(isinstance(it, list) for it in offer.answers.values()):
        return f"{offer.label}: its rows are under carries in --format json."
    return f"{offer.label}: set {answers}"


def _results(worksheet: Worksheet[Any], outcome: Outcome) -> Iterator[str]:
    results = [(worksheet.results[name], it.text) for name, it in outcome.results.items()]
    for title, detail in (("Results", False), ("More results", True)):
        listed = [(it.label, text) for it, text in results if it.is_detail == detail]
        yield section(title, columns(listed))
    for chart in filter(None, (*outcome.charts, outcome.sketch)):
        yield section(chart.title, [paragraph(chart.summary, "  ")])
    for name, rows in outcome.tables.items():
        shown = rows.columns_for_people()
        head = [column.label for column in shown.values()]
        body = [[row[key].text for key in shown] for row in islice(rows, _MOST_ROWS)]
        rest = f"  The first {_MOST_ROWS} of {len(rows):,}. For all: --format csv --result {name}"
        yield section(
            rows.table.title, [*columns([head, *body]), *[rest] * (len(rows) > len(body))]
        )


def _working(lines: list[Line]) -> Iterator[str]:
    for (part, citation), group in groupby(lines, lambda line: (line.part, line.citation)):
        written = []
        for line in group:
            label = line.label if line.label.endswith("?") else f"{line.label}:"
            written.append(f"  {line.number:<5}{label} {line.result.text}")
            arithmetic = "  →  ".join(filter(None, (line.formula, line.substituted)))
            written.append(paragraph(arithmetic, " " * 9))
        yield section(f"{part} ({citation})", written)
