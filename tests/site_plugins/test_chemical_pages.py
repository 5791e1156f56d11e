import json
import posixpath
import re
from html import unescape

import pytest

from calc.chemicals.health.library import find
from site_plugins.chemical_pages.entries import address_of, substances_with_pages
from site_plugins.chemical_pages.pages import page_for


def words_on(name):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page_for(find(name)))).split())


@pytest.mark.parametrize(
    ("name", "words"),
    [
        (
            "Benzene",
            "0.13 µg/m³ about 0.04 parts per billion",
        ),  # 1e-6 / 7.8e-6, at 3.19 µg/m³ a ppb
        ("Benzene", "Unit risk 7.8 × 10⁻⁶ per µg/m³. EPA HEM, 20"),
        ("Benzene", "immune system"),
        ("Benzene", "1.5 lb/day"),
        ("Benzene", "Cleaning up petroleum"),
        ("Benzene", "needs no modeling, in 1 year (SQER) 21 lb"),
        ("Arsenic trioxide", "Under “Arsenic & inorganic arsenic compounds, NOS”, by our judgment"),
        ("Toluene", "Paving with cutback asphalt"),
        ("Toluene", "no cancer figure"),
        ("Cyanide", "8-hour average that a new source may add 50 µg/m³"),
        ("Aldrin", "Appendices 1 and 2"),
        ("1333-82-0", "Counted under “Chromium compounds”"),
        ("Chromium", "counted as hexavalent"),
        ("Acetone", "does not show that it cannot cause cancer"),
        ("Dibutyl phthalate", "does not show that it is harmless"),
    ],
)
def test_a_page_says_what_the_data_say(name, words):
    assert words in words_on(name)


@pytest.mark.parametrize("name", ["Methyl ethyl ketone", "Ammonia", "107-98-2"])
def test_a_substance_that_the_act_does_not_list_is_not_called_hazardous(name):
    assert "hazardous air pollutants" not in words_on(name)


def test_each_substance_has_an_address_of_its_own():
    assert len({address_of(it) for it in substances_with_pages()}) == len(substances_with_pages())
    assert address_of(find("benzene")) == "chemicals/71-43-2.html"


def test_every_link_leads_somewhere(site):
    pages = list((site / "chemicals").glob("*.html"))
    assert len(pages) == len(substances_with_pages())
    links = {
        it
        for page in pages
        for it in re.findall(r'(?:href|src)="([^"]*)"', page.read_text("utf-8"))
    }
    for link in links:
        path, _, anchor = link.partition("#")
        target = site / posixpath.normpath(f"chemicals/{path}")
        target = target / "index.html" if target.is_dir() else target
        assert target.is_file(), link
        assert not anchor or f'id="{anchor}"' in target.read_text("utf-8"), link


def test_the_pages_are_in_the_search_index_and_not_in_the_offline_copy(site):
    entries = json.loads((site / "search/search_index.json").read_text("utf-8"))["docs"]
    by_address = {it["location"]: it for it in entries}
    for substance in substances_with_pages():
        assert substance.cas in by_address[address_of(substance)]["text"]
    saved = json.loads((site / "offline.json").read_text("utf-8"))["files"]
    assert [it for it in saved if it.startswith("chemicals/")] == []
