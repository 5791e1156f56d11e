"""The words on the workbook's first sheet."""

from collections.abc import Sequence
from typing import Any

from calc.files.exports.workbook import wording
from calc.files.exports.workbook.cell_status import CellStatuses
from calc.files.exports.workbook.cells import Cell, until_changed
from calc.files.exports.workbook.contents import Contents
from calc.files.exports.workbook.dependency_probe import columns_of_numbers
from calc.files.exports.workbook.page import Page
from calc.sheet.outcome import Outcome
from calc.sheet.sources import Source
from calc.sheet.worksheet import Worksheet

WIDTHS: list[float] = [40, 18, 14, 20, 21]


def verdict(page: Page, outcome: Outcome) -> None:
    if outcome.conclusion:
        headline = until_changed(outcome.headline, "Verdict", wording.NO_VERDICT)
        page.paragraph(headline, scale=1.6)
        page.alarm(f"A{page.row}")
        page.paragraph(until_changed(outcome.reason, "Paragraph", wording.RUN_AGAIN))
    _findings(page, "Warnings", [it.text for it in outcome.warnings])


def advice(page: Page, outcome: Outcome) -> None:
    # The usual title of these says whether the site passes.
    _findings(page, "Where the verdict turns", [it.text for it in outcome.changes])
    _findings(page, "What to do next", outcome.conclusion.next_steps if outcome.conclusion else ())
    _findings(page, "Defaults used", [it.text for it in outcome.defaults])
    _findings(page, "Notes", [it.text for it in outcome.remarks])


def guide(page: Page, contents: Contents, statuses: CellStatuses) -> None:
    _section(page, "Inputs that feed values which will not follow", _feeders(contents, statuses))
    _section(page, "How to use this workbook", wording.HOW_TO_USE)
    for style, (name, meaning) in wording.KEY.items():
        page.add(Cell(name, style))
        page.beside(Cell(meaning, "Paragraph"))


def source(page: Page, worksheet: Worksheet[Any], edition: Source, version: str) -> None:
    made = f"Made by Downwind from the worksheet {worksheet.id}, with figures version {version}."
    _section(page, "Source", [f"{edition.title}.", edition.notice, made])


def _feeders(contents: Contents, statuses: CellStatuses) -> list[str]:
    columns = columns_of_numbers(contents).values()
    if not columns:
        return [wording.SETTLED]
    if not statuses.dependents:
        return [wording.SETTLED, wording.NOT_TRIED]
    labels = {
        given.entered.symbol: None
        for given, *_ in columns
        if given.entered is not None and statuses.leaves_values_behind(given)
    }
    found = f"{'; '.join(labels)}." if labels else "None among the numbers."
    return [found, wording.SETTLED, wording.TRIED]


def _findings(page: Page, title: str, texts: Sequence[str]) -> None:
    if texts:
        _section(page, title, ())
    for text in texts:
        page.paragraph(until_changed(text, "Paragraph"))


def _section(page: Page, title: str, texts: Sequence[str]) -> None:
    page.add()
    page.part(title)
    for text in texts:
        page.paragraph(Cell(text, "Paragraph"))
