"""An outcome as HTML. The same code draws a page's worked example and its live result."""

import json
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from calc import catalog
from calc.files.html_tables import ROWS_AT_A_KEYSTROKE, ROWS_ON_A_PAGE, result_table
from calc.files.markup import Content, Html, element, joined
from calc.files.svg_charts import chart_figure, sketch_figure
from calc.sheet.figures import Figure
from calc.sheet.notes import Action, Note
from calc.sheet.outcome import Change, Line, Outcome
from calc.sheet.results import Rows, Shown
from calc.sheet.working import show
from calc.sheet.worksheet import Worksheet

VIEW_TITLES = {
    "overview": "Overview",
    "tables": "Tables",
    "arithmetic": "Arithmetic",
    "notes": "Notes",
    "sources": "Sources",
}
MOST_ROWS_PRINTED = 3500  # every county, and no more than about a hundred pages
_MOST_WARNINGS_ABOVE_A_CHART = 3
_MOST_LINES_UNFOLDED = 40


def summary(worksheet: Worksheet[Any], outcome: Outcome, *, live: bool) -> Html:
    """The verdict, its warnings and the key figures. Only a `live` one has the `data-` hooks."""
    awaits_verdict = worksheet.verdicts and not outcome.conclusion
    later = _warnings_after_advice(outcome) if live else []
    warnings = [it for it in outcome.warnings if it.actions or not (awaits_verdict or it in later)]
    return joined(
        [
            verdict_box(outcome, live=live),
            _warnings(warnings, live),
            element(
                "dl", _results(worksheet, outcome, live=live, detail=False), class_="dw-results"
            ),
            _offers(worksheet, outcome)
            if live and not (outcome.charts or outcome.tables)
            else None,
        ]
    )


def views(
    worksheet: Worksheet[Any], outcome: Outcome, *, live: bool, firsts: Mapping[str, int] = {}
) -> dict[str, Html]:
    """The rest of an outcome as a form shows it, under the tabs of `VIEW_TITLES`.

    The overview opens with the main chart, or with the first table if there is no chart. A long
    table is cut short, unless `firsts` has the index of the row at which a page of it starts.
    """
    charts = _charts(outcome)
    pages = {name: range(first, first + ROWS_ON_A_PAGE) for name, first in firsts.items()}
    tables = [
        _table(name, rows, pages.get(name, range(ROWS_AT_A_KEYSTROKE)), live=live)
        for name, rows in outcome.tables.items()
    ]
    main = (charts or tables).pop(0) if charts or tables else None
    # They would push the chart down. Where there is none, they are in the summary.
    offers = _offers(worksheet, outcome) if live and main else None
    advice = _advice(outcome, live), _warnings(_warnings_after_advice(outcome) * live, live)
    return {
        "overview": joined([main, advice, offers, charts, _more_results(worksheet, outcome, live)]),
        "tables": joined(tables),
        "arithmetic": joined(_arithmetic(outcome, whole=True)),
        "notes": joined(_notes(outcome)),
        "sources": joined(_sources(outcome)),
    }


def tables_cut_short(outcome: Outcome) -> list[str]:
    return [name for name, rows in outcome.tables.items() if len(rows) > ROWS_AT_A_KEYSTROKE]


def details(worksheet: Worksheet[Any], outcome: Outcome, *, whole: bool = False) -> Html:
    """The rest of an outcome in reading order, for a worked example or a packet.

    With `whole`, nothing is folded away, and long tables go on as far as paper can bear.
    """
    wanted = range(MOST_ROWS_PRINTED if whole else ROWS_ON_A_PAGE)
    return joined(
        [
            _advice(outcome, live=False),
            _more_results(worksheet, outcome, live=False),
            _charts(outcome),
            outcome.sketch and block(outcome.sketch.title, sketch_figure(outcome.sketch)),
            (_table(name, rows, wanted, live=False) for name, rows in outcome.tables.items()),
            _notes(outcome),
            _arithmetic(outcome, whole),
            _sources(outcome),
        ]
    )


def _warnings_after_advice(outcome: Outcome) -> list[Note]:
    """Those that would push a failure's chart out of view. A pass keeps all its warnings by it."""
    fails = outcome.conclusion and not outcome.conclusion.verdict.passes
    if not fails or len(outcome.warnings) <= _MOST_WARNINGS_ABOVE_A_CHART:
        return []
    return [it for it in outcome.warnings if not (it.provisional or it.actions)]


def _results(
    worksheet: Worksheet[Any], outcome: Outcome, *, live: bool, detail: bool
) -> list[Html]:
    return [
        element(
            "div",
            element("dt", worksheet.results[name].label),
            element("dd", _value(result, hook=name if live else None)),
        )
        for name, result in outcome.results.items()
        if worksheet.results[name].is_detail == detail
    ]


def _more_results(worksheet: Worksheet[Any], outcome: Outcome, live: bool) -> Html | None:
    results = _results(worksheet, outcome, live=live, detail=True)
    return block("More results", element("dl", results, class_="dw-results")) if results else None


def _advice(outcome: Outcome, live: bool) -> Html | None:
    next_steps = outcome.conclusion.next_steps if outcome.conclusion else ()
    advice = [
        _listed(outcome.changes_title, "ul", [_change(it, live) for it in outcome.changes]),
        _listed("What to do next", "ol", next_steps),
    ]
    return element("div", advice, class_="dw-advice") if any(advice) else None


def _charts(outcome: Outcome) -> list[Html]:
    return [block(chart.title, chart_figure(chart)) for chart in outcome.charts]


def _notes(outcome: Outcome) -> list[Html | None]:
    return [
        _listed("Defaults used", "ul", [note.text for note in outcome.defaults]),
        _listed("Notes", "ul", [note.text for note in outcome.remarks]),
    ]


def _arithmetic(outcome: Outcome, whole: bool) -> Html | None:
    return block("The arithmetic", _working(outcome.lines, whole)) if outcome.lines else None


def _sources(outcome: Outcome) -> Html | None:
    return block("Figures used", _figures(outcome.figures)) if outcome.figures else None


def verdict_box(outcome: Outcome, *, live: bool) -> Html | None:
    if outcome.conclusion is None:
        return None
    verdict = outcome.conclusion.verdict
    if verdict.passes:
        tone = "provisional" if outcome.provisional else "pass"
    else:
        tone = "outside" if verdict.undecided or not verdict.id else "fail"
    return element(
        "div",
        element("p", outcome.headline, class_="dw-verdict__headline"),
        element("p", outcome.reason),
        class_=f"dw-verdict dw-verdict--{tone}",
        data_verdict=verdict.id if live else None,
    )


def _offers(worksheet: Worksheet[Any], outcome: Outcome) -> Html | None:
    own = [
        element(
            "button",
            offer.label,
            type="button",
            class_="dw-button",
            data_answers=json.dumps(offer.answers),
            data_adds_rows=offer.adds_rows,
        )
        for offer in outcome.offers
    ]
    onward = [
        action_button(Action.of(label, "link", worksheet=taker), "dw-button dw-button--onward")
        for taker, label in catalog.takers(worksheet, outcome).items()
    ]
    return element("div", own, onward, class_="dw-offers") if own or onward else None


def action_button(action: Action, class_: str = "dw-button") -> Html:
    return element("button", action.label, type="button", class_=class_, data_change=action.change)


def actions_of(note: Note) -> Html | None:
    buttons = [action_button(it) for it in note.actions]
    return element("span", buttons, class_="dw-actions") if buttons else None


def _change(change: Change, live: bool) -> Content:
    button = element(
        "button",
        "Try it",
        type="button",
        class_="dw-link",
        aria_label=f"Try it: {change.value}",
        data_answers=json.dumps({**change.along_with, change.input: change.value}),
    )
    return change.text, (" ", button) if live else None


def _warnings(warnings: Sequence[Note], live: bool) -> Html | None:
    def link(note: Note) -> Content:
        if live and note.actions:
            return actions_of(note)
        if not (live and note.field):
            return None
        return " ", element(
            "button", "Go to it", type="button", class_="dw-link", data_go_to=note.field
        )

    items = [element("li", it.text, link(it), data_note=it.code) for it in warnings]
    return element("ul", items, class_="dw-warnings") if items else None


def _value(shown: Shown, hook: str | None = None) -> Html:
    if hook and isinstance(shown.value, bool):
        return element("data", shown.text, value=json.dumps(shown.value), data_result=hook)
    if isinstance(shown.value, float) or (hook and isinstance(shown.value, str)):
        return element("data", shown.text, value=str(shown.value), data_result=hook)
    return element("span", shown.text, data_result=hook)


def block(title: str, content: Content) -> Html:
    return element("div", element("h3", title), content, class_="dw-block")


def _listed(title: str, tag: str, items: Sequence[Content]) -> Html | None:
    return block(title, element(tag, (element("li", it) for it in items))) if items else None


def _table(name: str, rows: Rows, wanted: range, *, live: bool) -> Html:
    return block(rows.table.title, result_table(name, rows, wanted, live=live))


def _working(lines: list[Line], whole: bool) -> Html:
    head = element(
        "tr",
        (element("th", title, scope="col") for title in ("Line", "Step", "Formula")),
        element("th", "Result", scope="col", class_="dw-number"),
    )
    parts = []
    for (part, citation), group in groupby(lines, lambda line: (line.part, line.citation)):
        title = element("th", part, " ", element("cite", citation), colspan=4, scope="rowgroup")
        parts.append(element("tbody", element("tr", title, class_="dw-part"), map(_line, group)))
    table = element("table", element("thead", head), parts, class_="dw-grid dw-working")
    if whole or len(lines) <= _MOST_LINES_UNFOLDED:
        return table
    return element(
        "details", element("summary", f"All {len(lines):,} lines"), table, class_="dw-fold"
    )


def _line(line: Line) -> Html:
    numbers = (
        element("span", line.substituted) if line.substituted not in ("", line.formula) else None
    )
    return element(
        "tr",
        element("td", line.number, class_="dw-working__number"),
        element("th", line.label, scope="row"),
        element("td", element("span", line.formula), " ", numbers, class_="dw-working__formula"),
        element("td", _value(line.result), class_="dw-number"),
    )


def _figures(figures: list[Figure]) -> Html:
    rows = (
        element(
            "tr",
            element(
                "th",
                f"{figure.label} ({figure.symbol})" if figure.symbol else figure.label,
                " ",
                element("cite", figure.citation),
                scope="row",
            ),
            element("td", show(figure), class_="dw-number"),
        )
        for figure in figures
    )
    return element("table", element("tbody", rows), class_="dw-grid dw-figures")
