"""Markdown that the build writes: source notes, errata and indexes.

It is Markdown, not HTML, so that its links are checked and its headings can be searched.
"""

from calc.files.packet_contents import filing_for
from calc.sheet.sources import editions
from site_plugins.pages import citations
from site_plugins.pages.page import Page


def with_source_note(markdown: str, page: Page) -> str:
    """Say what the page covers and what standing that has, right after its opening paragraph."""
    if "source" not in page.meta:
        return markdown
    source = citations.source(page.meta["source"], page.edition)
    covered = " · ".join(source.sections[key].title for key in page.sections)
    note = [
        "",
        f'!!! source "Source: {source.name}"',
        f"    **Covers:** {covered}" if covered else f"    {source.title}.",
        "",
        f"    {source.notice}",
        "",
    ]
    lines = page.with_its_edition(markdown).split("\n")
    paragraphs = (it for it in page.tokens if it.type == "paragraph_open" and it.level == 0)
    front_matter = page.text.count("\n") - markdown.count("\n")
    after = next((it.map[1] - front_matter for it in paragraphs if it.map), len(lines))
    return "\n".join([*lines[:after], *note, *lines[after:]])


def erratum(key: str) -> str:
    entry = citations.erratum(key)
    return f'!!! erratum "{entry.title}"\n' + "\n\n".join(f"    {it}" for it in _account(key))


def errata(pages: list[Page]) -> str:
    parts = []
    for source in citations.all_sources().values():
        entries = {
            key: entry
            for key, entry in citations.all_errata().items()
            if key.startswith(f"{source.id}.")
        }
        parts += [f"## {_names_of_editions(source.id)}"] if entries else []
        for key, entry in entries.items():
            shown_on = _links([page for page in pages if key in page.naming("erratum")])
            parts += [f"### {entry.title}", f"**Where:** {entry.where}. See {shown_on}."]
            parts += _account(key)
    return "\n\n".join(parts)


def _names_of_editions(source_id: str) -> str:
    return "; ".join(it.name for it in editions(source_id).values())


def section_index(source_id: str, pages: list[Page]) -> str:
    own = [page for page in pages if page.meta.get("source") == source_id]
    rows = ["| In the source | On this site |", "|---|---|"]
    for key, section in citations.source(source_id).sections.items():
        links = _links([page for page in own if key in page.sections])
        rows.append(f"| {section.title} | {links or '*Not published here yet*'} |")
    return "\n".join(rows)


def attachments(worksheet_id: str) -> str:
    return "\n".join(f"- {it}" for it in filing_for(citations.worksheet(worksheet_id)).attachments)


def _account(key: str) -> list[str]:
    entry, printed = citations.erratum(key), "Printed"
    if entry.edition:
        printed += f" in {editions(key.partition('.')[0])[entry.edition].rule}"
    parts = {printed: entry.printed, "We use": entry.used, "Why": entry.why}
    return [f"**{label}:** {' '.join(text.split())}" for label, text in parts.items()]


def _links(pages: list[Page]) -> str:
    return ", ".join(f"[{page.title}](/{page.path})" for page in pages)
