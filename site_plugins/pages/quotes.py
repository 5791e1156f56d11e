"""Which figures and tables a page shows."""

import re
from collections.abc import Iterator, Mapping
from datetime import date

from calc.sheet.figures import QUOTED
from site_plugins.pages.page import Page, inline_tokens

_BEHIND_THE_CHEMICALS = ("chemicals.chemicals", "chemicals.health.substances")


def quotes(page: Page) -> Iterator[tuple[int, str]]:
    """The line and key of each figure in braces, leaving out those shown as code."""
    texts = [(each.start + 1, each.body) for each in page.directives]
    texts += [(line, it.content) for line, it in inline_tokens(page) if it.type == "text"]
    for line, text in texts:
        yield from ((line, quote[1]) for quote in QUOTED.finditer(page.with_its_edition(text)))


def figures_on(page: Page) -> set[str]:
    return {key for _, key in quotes(page)} | _charted(page, "limit")


def tables_on(page: Page) -> set[str]:
    chemicals = _BEHIND_THE_CHEMICALS if page.naming("chemicals") else ()
    return {*page.naming("table"), *_charted(page, "table"), *chemicals}


def last_changed(page: Page, dates: Mapping[str, str]) -> date | None:
    """The date of the last change to a page, or to a data file that it shows."""
    figures = {key.rpartition(".")[0] for key in figures_on(page)}
    files = {
        f"docs/{page.path}",
        *(f"calc/{it.replace('.', '/')}.toml" for it in figures),
        *(f"calc/{it.replace('.', '/')}.csv" for it in tables_on(page)),
    }
    return max((date.fromisoformat(dates[it]) for it in files if it in dates), default=None)


def _charted(page: Page, setting: str) -> set[str]:
    return set(re.findall(rf"(?m)^\s*{setting}\s*:\s*(\S+)", "\n".join(page.naming("chart"))))
