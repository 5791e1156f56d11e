"""What `downwind show` and `downwind schema` print, for every worksheet, as part of the site."""

import json
from collections.abc import Callable, Sequence
from typing import Any

from markdown_it import MarkdownIt

from calc import catalog
from calc.files import SITE
from calc.files.description import every_input, every_result, explanation, headlines
from calc.files.markup import Content, Html, element
from calc.files.schema import json_schema
from calc.sheet.worksheet import Worksheet
from calc.sites.schema import site_schema
from site_plugins.pages.page import Page, worksheet_pages

_HINTS = MarkdownIt("commonmark", {"html": False})
_Entry = tuple[str, str, Content]


def schema_files() -> dict[str, bytes]:
    """The JSON Schema of each worksheet's saved file and of a whole site's, by path."""
    schemas = {key: json_schema(worksheet) for key, worksheet in catalog.worksheets().items()}
    return {
        _schema_path(key): json.dumps(schema, indent=2, ensure_ascii=False).encode()
        for key, schema in (schemas | {SITE: site_schema()}).items()
    }


def input_reference(pages: list[Page], stash: Callable[[str], str]) -> str:
    """The reference to every worksheet's inputs and results.

    Headings and links are Markdown. The long lists are HTML, which `stash` sets aside.
    """
    homes = worksheet_pages(pages)
    return "\n\n".join(
        f"## {key}\n\n[{worksheet.title}](/{homes[key].path}) · "
        f"[JSON Schema](/{_schema_path(key)})\n\n"
        f"{worksheet.summary}\n\n{stash(_lists(worksheet))}"
        for key, worksheet in catalog.worksheets().items()
    )


def _schema_path(worksheet_id: str) -> str:
    return f"schemas/{worksheet_id}.json"


def _lists(worksheet: Worksheet[Any]) -> Html:
    inputs = [
        (
            path,
            field.label + ("" if field.required else " (optional)"),
            Html(_HINTS.renderInline(explanation(field))),
        )
        for path, field in every_input(worksheet.inputs)
    ]
    results = [
        (name, f"{label} ({unit})" if unit else label, None)
        for name, label, unit in every_result(worksheet)
    ]
    verdicts = [(name, headline, None) for name, headline in headlines(worksheet).items()]
    kinds: dict[str, Sequence[_Entry]] = {
        "Inputs": inputs,
        "Results": results,
        "Verdicts": verdicts,
    }
    lists = (_list(title, entries) for title, entries in kinds.items() if entries)
    return element("div", lists, class_="dw-reference")


def _list(title: str, entries: Sequence[_Entry]) -> Content:
    items = (
        element("li", element("code", name), f" {label}", more and element("small", " ", more))
        for name, label, more in entries
    )
    return element("p", element("strong", title)), element("ul", items)
