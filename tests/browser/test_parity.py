"""The shipped runtime gives CPython's results, for every worksheet in the catalog."""

import json
import re
from base64 import b64decode

import pytest
from playwright.sync_api import expect

import calc
from calc import catalog
from calc.files.packet_contents import figures_version
from dev.accessibility import OVERFLOW, violations
from dev.static_host import hosting
from dev.stored_sites import about_one_run
from site_plugins.build import build
from site_plugins.worker import bridge
from tests.browser.driver import PHONE, WORKSHEET_PAGES, WorksheetPage, wait_for
from tests.checkouts import small_checkout
from tests.support import CASES, about, edit

ASK_THE_PAGES_WORKER = """async (request) => {
  const loaded = performance.getEntriesByType("resource").map((it) => it.name);
  const { python } = await import(loaded.find((it) => it.endsWith("/python/client.js")));
  return python.ask(request);
}"""
FULL_PRECISION = re.compile(r'(?<=<data value=\\")\d+(?:\.\d+|(?=e))[^\\ ]*(?=\\)')


def assert_parity(page, worksheet):
    form = WorksheetPage(page, worksheet.id)
    form.press("example")
    wait_for(form.form.locator("[data-result][value]").first)
    report = calc.run(worksheet.id, worksheet.example.inputs)
    for name, result in report["results"].items():
        expect(form.result(name)).to_have_attribute("value", re.compile(r"\w"))
        shown = type(result["value"])(form.result(name).get_attribute("value"))
        assert shown == about(result["value"], 1e-12)
    if report["verdict"]:
        form.expect_verdict(report["verdict"])

    request = {"action": "export", **about_one_run(worksheet.id, worksheet.example.inputs)}
    packet = page.evaluate(ASK_THE_PAGES_WORKER, request | {"kind": "html"})
    assert figures_version(worksheet.source_id).encode() in b64decode(packet["base64"])

    cases = [case["inputs"] for name, case in CASES if name == worksheet.id]
    for inputs in [worksheet.example.inputs, {}, {"misspelt": 1}, *cases[:: len(cases) // 12 + 1]]:
        request = {"action": "draft", **about_one_run(worksheet.id, inputs)}
        request = page.evaluate("(it) => it", request)  # to JavaScript, 110.0 is 110
        native = json.dumps(json.loads(bridge.handle(json.dumps(request))))
        shipped = json.dumps(page.evaluate(ASK_THE_PAGES_WORKER, request))
        assert "fault" not in json.loads(native)
        # Every word must match. The last digit of a number may differ between math libraries.
        assert FULL_PRECISION.sub("", shipped) == FULL_PRECISION.sub("", native)
        numbers = [[float(it) for it in FULL_PRECISION.findall(text)] for text in (shipped, native)]
        assert numbers[0] == pytest.approx(numbers[1], rel=1e-12, abs=0)


@pytest.mark.parametrize("worksheet_id", calc.worksheet_ids())
def test_the_browser_agrees_with_cpython_and_its_result_is_accessible(warm_visit, worksheet_id):
    """One test, since opening a form and computing its example is much of what each costs."""
    page = warm_visit(worksheet_id).page
    page.set_viewport_size(PHONE)
    page.evaluate("document.body.dataset.mdColorScheme = 'slate'")
    assert_parity(page, catalog.worksheet(worksheet_id))
    assert (violations(page), page.evaluate(OVERFLOW)) == ([], 0)


def test_a_build_that_ships_source_works_and_says_so(tmp_path, new_page, capfd):
    checkout = small_checkout(tmp_path, "idaho/landfarming.md")
    edit(checkout / "mkdocs.yml", "  - downwind\n", "  - downwind: { bytecode: false }\n")
    build(checkout, checkout / "site")
    assert capfd.readouterr().err.count("Shipping Python source") == 1
    with hosting(checkout / "site") as host:
        page = new_page(host.url)
        page.goto(host.url + WORKSHEET_PAGES["idaho-landfarming"])
        assert_parity(page, catalog.worksheet("idaho-landfarming"))
