"""Whatever an earlier release kept in the browser, or put in a link, opens whole."""

import json
import zlib
from base64 import urlsafe_b64encode

import pytest
from playwright.sync_api import expect

import calc
from calc.files.saved import applicable_answers
from calc.sites.computing import compute_site
from calc.sites.saved import read_site
from dev.freeze import SAVED, flattened
from dev.stored_sites import stored_sites
from tests.browser.driver import IDAHO, OverviewPage
from tests.calc.test_saved_files import nearly

KEY = "downwind:idaho-air-stripper"
STRIPPER = {
    "sensitive_receptor": False,
    "flow": {"value": "1.4", "unit": "L/s"},
    "free_product": "no",
    "benzene_basis": "single-well",
    "benzene": "17.9 mg/L",
    "property_line": 80,
    "offsite_structure": "120",
}
SEED = """async ([stored, large]) => {
  Object.assign(localStorage, stored);
  const opening = indexedDB.open("downwind", 1);
  opening.onupgradeneeded = () => {
    const store = opening.result.createObjectStore("worksheets");
    for (const [key, text] of Object.entries(large)) store.put(text, key);
  };
  await new Promise((resolve) => { opening.onsuccess = resolve; });
  opening.result.close();
}"""
EARLIER_KEYS = "Object.keys(localStorage).filter((it) => it.startsWith('downwind:'))"


def saved(worksheet, inputs):
    return json.dumps({"format": 1, "worksheet": worksheet, "inputs": inputs})


@pytest.fixture
def returning(return_visit):
    def returning(address, stored, large=None, **options):
        return_visit("using/forms/").page.evaluate(SEED, [stored, large or {}])
        return return_visit(address, **options)

    return returning


def test_answers_open_whole_once_and_their_keys_go(returning):
    idaho = returning(IDAHO, {KEY: saved("idaho-air-stripper", STRIPPER)})
    for _ in ("as brought in", "as kept"):
        expect(idaho.result("uncontrolled")).to_have_text("4.781 lb/day")
        expect(idaho.form.locator('[name="sensitive_receptor"][value="no"]')).to_be_checked()
        assert (idaho.page.evaluate(EARLIER_KEYS), len(stored_sites(idaho.page))) == ([], 1)
        idaho.page.reload()


def test_sites_runs_and_copied_figures_open_whole(returning):
    stored = json.loads((SAVED / "site-1" / "browser-storage.json").read_bytes())
    overview = OverviewPage(returning("your-site/", stored).page)
    expect(overview.run("risk-screening")).to_contain_text("1.765 × 10⁻⁷")
    expect(overview.run("risk-screening")).to_contain_text("North well")
    overview.expect_standings("provisional", "provisional", "passes")


def test_every_worksheets_frozen_answers_give_what_they_gave(returning):
    """Each is in a site of its own, and the long ones are in IndexedDB."""
    folders = {f"s{n}": it for n, it in enumerate(sorted((SAVED / "format-1").iterdir()))}
    sites = [{"id": key, "name": folder.name} for key, folder in folders.items()]
    stored, large = {"downwind:sites": json.dumps({"format": 1, "sites": sites})}, {}
    for key, folder in folders.items():
        name, text = f"downwind:@{key}:{folder.stem}", (folder / "form.json").read_text("utf-8")
        stored[name] = text if len(text) < 1000 else '{"format": 1, "large": 1}'
        large |= {name: text} if len(text) >= 1000 else {}
    form = returning(IDAHO, stored, large)
    expect(form.part("site").locator("option")).to_have_count(len(folders), timeout=60_000)
    assert form.page.evaluate(EARLIER_KEYS) == []
    for document in stored_sites(form.page):
        [run] = compute_site(read_site(document)).values()
        found = flattened(calc.run(run.worksheet.id, applicable_answers(run.draft)))
        frozen = json.loads((SAVED / "format-1" / document["name"] / "results.json").read_bytes())
        assert {key: found[key] for key in frozen} == {
            key: nearly(it) for key, it in frozen.items()
        }


@pytest.mark.parametrize("kept", ["{broken", '{"format": 2, "inputs": {"flow": "9"}}'])
def test_unreadable_answers_are_set_aside_and_not_overwritten(returning, kept):
    idaho = returning(IDAHO, {KEY: kept})
    expect(idaho.part("notice")).to_contain_text("set aside")
    idaho.with_example()
    assert idaho.page.evaluate(f"localStorage['{KEY}:unreadable']") == kept


def test_nothing_is_removed_until_it_has_been_stored_again(returning):
    full = (
        "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }"
    )
    stored = {KEY: saved("idaho-air-stripper", STRIPPER)}
    idaho = returning(IDAHO, stored, before=lambda page: page.add_init_script(full))
    expect(idaho.part("notice")).to_contain_text("could not be opened just now")
    idaho.box("flow").fill("2")
    assert idaho.page.evaluate(f"localStorage['{KEY}']") == stored[KEY]


def test_a_link_opens_whole(idaho):
    packed = urlsafe_b64encode(zlib.compress(saved("idaho-air-stripper", STRIPPER).encode()))
    idaho.page.evaluate("(it) => { location.hash = it; }", f"answers={packed.decode().rstrip('=')}")
    expect(idaho.result("uncontrolled")).to_have_text("4.781 lb/day")
