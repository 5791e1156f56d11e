"""Faults in the pages as written, and whatever should be on a page and is not."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from calc import catalog
from calc.sheet.data_files import Entry
from calc.sheet.figures import QUOTED
from calc.sheet.problems import InputError, suggestion
from site_plugins.checks.declarations import Declaration
from site_plugins.errors import BuildError
from site_plugins.pages import citations
from site_plugins.pages.chart import read_chart
from site_plugins.pages.equations import render_equation
from site_plugins.pages.flow import read_flow
from site_plugins.pages.guide import read_guide
from site_plugins.pages.page import DIRECTIVES, Page, inline_tokens, line_of
from site_plugins.pages.quotes import quotes

_LOOKUPS: dict[str, Callable[[str], object]] = {
    "worksheet": citations.worksheet,
    "erratum": citations.erratum,
    "sections": citations.source,
    "math": render_equation,
    "flow": read_flow,
    "table": citations.table,
    "chart": read_chart,
    "guide": read_guide,
    "attachments": citations.worksheet,
}
_INDENTED_DIRECTIVE = re.compile(rf"^\s*```({'|'.join(DIRECTIVES)})\b", re.MULTILINE)
_ADDRESS = re.compile(r"(\w[\w.-]*/)+")
_LOADS_FROM_ELSEWHERE = re.compile(
    r"""(?i)(?:\b(?:src|srcset|poster)|<link\b[^>]*\bhref)\s*=\s*["']?(?:https?:)?//"""
)


def page_faults(pages: list[Page]) -> list[str]:
    found = [
        f"docs/{page.path}:{line}: {fault}"
        for page in pages
        for check in (_front_matter, _directives, _figures, _fences, _outside_requests)
        for line, fault in check(page)
    ]
    return [*dict.fromkeys(found), *_uncovered_sections(pages), *_unplaced(pages), *_moves(pages)]


def _front_matter(page: Page) -> Iterator[tuple[int, str]]:
    folder = page.path.partition("/")[0]
    if "source" not in page.meta:
        if page.sections or page.naming("worksheet") or folder in citations.all_sources():
            yield 1, "name the page's source in its front matter, such as `source: idaho`."
        return
    if fault := _lookup_fault(citations.source, str(page.meta["source"])):
        yield page.line_with("source:"), fault
        return
    source = citations.source(page.meta["source"])
    if fault := _lookup_fault(partial(citations.source, source.id), page.edition):
        yield page.line_with("edition:"), fault
    line = page.line_with("sections:")
    for key in page.sections:
        if key not in source.sections:
            yield line, f"{source.id} has no section {key}. {suggestion(key, source.sections)}"
        elif not source.sections[key].published:
            mend = f"Remove `published = false` from it in calc/{source.id}/source.toml."
            yield line, f"section {key} now has a page. {mend}"


def _directives(page: Page) -> Iterator[tuple[int, str]]:
    seen = set()
    for each in page.directives:
        if each.name in _LOOKUPS and (fault := _lookup_fault(_LOOKUPS[each.name], each.body)):
            yield each.start + 1, fault
        if each.name == "worksheet" and (each.name, each.body) in seen:
            yield each.start + 1, f"{each.body} is on this page twice. Remove one."
        seen.add((each.name, each.body))


def _figures(page: Page) -> Iterator[tuple[int, str]]:
    for line, key in quotes(page):
        if fault := _lookup_fault(citations.figure, key):
            yield line, fault
    for line, token in inline_tokens(page):
        if token.type == "text" and "{{" in QUOTED.sub("", token.content):
            mend = r"Keep it on one line, and in a table write `\| number`."
            yield line, f"this figure would show as braces. {mend}"


def _fences(page: Page) -> Iterator[tuple[int, str]]:
    for token in page.tokens:
        language = token.info.strip().partition(" ")[0] if token.type == "fence" else ""
        indented = token.type in ("code_block", "inline") and _INDENTED_DIRECTIVE.search(
            token.content
        )
        if indented or (language in DIRECTIVES and token.level > 0):
            yield line_of(token), "this fence would show as code. Move it to the left margin."
        elif language == "mermaid":
            yield line_of(token), "Mermaid loads from another site. Use a `flow` fence instead."


def _outside_requests(page: Page) -> Iterator[tuple[int, str]]:
    for line, token in [*inline_tokens(page), *((line_of(it), it) for it in page.tokens)]:
        markup = token.content if token.type.startswith("html_") else ""
        if token.type == "image":
            markup = f"src={token.attrGet('src')}"
        if _LOADS_FROM_ELSEWHERE.search(markup):
            yield line, "this loads from another site. Put a copy in docs/ and link to that."


def _uncovered_sections(pages: list[Page]) -> Iterator[str]:
    covered = {(str(page.meta.get("source")), key) for page in pages for key in page.sections}
    for source in citations.all_sources().values():
        for key, section in source.sections.items():
            if section.published and (source.id, key) not in covered:
                where = Entry(f"calc.{source.id}.source", ("sections", key)).where()
                yield (
                    f"{where}: section {key} has no page. "
                    "List it under `sections:` in the front matter of the page that covers it."
                )


def _unplaced(pages: list[Page]) -> Iterator[str]:
    for directive, keys, where in (
        ("worksheet", catalog.worksheets(), lambda key: Declaration(key).where()),
        ("erratum", citations.all_errata(), _place_of_erratum),
    ):
        placed = {key for page in pages for key in page.naming(directive)}
        for key in sorted(keys.keys() - placed):
            yield (
                f"{where(key)}: the {directive} {key} is on no page. "
                f"Put its id in a `{directive}` fence on the page that explains it."
            )


def _place_of_erratum(key: str) -> str:
    subject, _, name = key.partition(".")
    return Entry(f"calc.{subject}.errata", (name,)).where()


def _moves(pages: list[Page]) -> Iterator[str]:
    holders = {page.address: page.path for page in pages}
    for page in pages:
        where = f"docs/{page.path}:{page.line_with('moved_from:')}"
        for old in page.old_addresses:
            if old in holders:
                yield f"{where}: {old} already leads to {holders[old]}. Remove it from this list."
            elif not _ADDRESS.fullmatch(old):
                yield f"{where}: give the page's old path within docs/, such as idaho/old.md."
            holders.setdefault(old, page.path)


def _lookup_fault(lookup: Callable[[str], object], key: str) -> str | None:
    try:
        lookup(key)
    except InputError as error:
        return error.problems[0].message
    except BuildError as error:
        return str(error)
    return None
