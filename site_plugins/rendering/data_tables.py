"""Tables that come from data files. A long one can be sorted and filtered."""

from collections.abc import Iterable, Sequence

from calc.chemicals import registry
from calc.chemicals.registry import Chemical
from calc.files.markup import Content, Html, element
from calc.sheet.cited_tables import CitedTable

_LONG = 20
_LONGEST_UNBROKEN = 20  # characters; a column with a longer cell wraps


def render_table(table: CitedTable) -> Html:
    caption = (table.title, " ", element("cite", table.citation))
    return _table(table.title, caption, table.headings, table.rows)


def render_chemicals() -> Html:
    headings = ("Chemical", "CAS number", "Listed", "g/mol")
    rows = [
        (
            (chemical.name, " ", element("small", "; ".join(chemical.synonyms))),
            chemical.cas,
            _standing(chemical),
            f"{chemical.molecular_weight:.2f}" if chemical.molecular_weight else "",
        )
        for chemical in registry.all_chemicals()
    ]
    return _table("Chemicals", None, headings, rows)


def _standing(chemical: Chemical) -> Content:
    if not chemical.hap:
        return "No"
    whole = chemical.whole
    return "HAP" if whole is chemical else ("HAP ", element("small", f"as {whole.name}"))


def _is_prose(column: Iterable[Content]) -> bool:
    return any(isinstance(it, str) and len(it) > _LONGEST_UNBROKEN for it in column)


def _table(
    name: str, caption: Content, headings: Iterable[str], rows: Sequence[Sequence[Content]]
) -> Html:
    head = element("tr", (element("th", it, scope="col") for it in headings))
    kinds = ["dw-prose" if _is_prose(column) else None for column in zip(*rows, strict=True)][1:]
    body = (
        element(
            "tr",
            element("th", first, scope="row"),
            (element("td", it, class_=kind) for it, kind in zip(rest, kinds, strict=True)),
        )
        for first, *rest in rows
    )
    table = element("table", element("thead", head), element("tbody", body), class_="dw-grid")
    return element(
        "div",
        element("p", caption) if caption else None,
        element("div", table, class_="dw-scroll", role="region", aria_label=name, tabindex=0),
        class_="dw-data",
        data_sortable="" if len(rows) > _LONG else None,
    )
