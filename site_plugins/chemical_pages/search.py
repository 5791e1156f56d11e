"""Put each chemical's page in the site's search index, under its names and number alone."""

import json
from html import escape
from pathlib import Path

from calc.chemicals.health.library import Substance
from site_plugins.chemical_pages.entries import address_of, other_names, substances_with_pages

# A word that a chemical's name shares with the guidance, such as "risk", should find the guidance.
# assets/chemical-search.js puts an exact name or number first.
_BOOST = 0.05


def add_to_search_index(site: Path) -> None:
    path = site / "search" / "search_index.json"
    index = json.loads(path.read_text(encoding="utf-8"))
    index["docs"] += map(_entry, substances_with_pages())
    path.write_text(json.dumps(index, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


def _entry(substance: Substance) -> dict[str, object]:
    names = filter(None, (substance.cas, *other_names(substance)))
    return {
        "location": address_of(substance),
        "title": _escaped(substance.name),
        "text": "; ".join(map(_escaped, names)),
        "boost": _BOOST,
    }


def _escaped(name: str) -> str:
    """With "and" for "&", whose escape would hold the semicolon that parts the names."""
    return escape(name.replace("&", "and"), quote=False)
