import json
import re

import pytest
from playwright.sync_api import expect

import calc
from calc.files.saved import read_saved
from tests.browser.driver import IDAHO, NEBRASKA, WorksheetPage

KEY = "downwind:idaho-air-stripper"


def test_answers_survive_a_reload_and_are_a_saved_worksheet(return_visit):
    nebraska = return_visit(NEBRASKA)
    nebraska.with_example().unit("points[0].benzene").select_option("mg/L")
    nebraska.page.reload()
    nebraska.expect_verdict("controls-required")
    expect(nebraska.unit("points[0].benzene")).to_have_value("mg/L")

    kept = nebraska.page.evaluate("localStorage['downwind:nebraska-cancer-risk']")
    shown = float(nebraska.result("total_risk").get_attribute("value"))
    assert calc.run(*read_saved(kept.encode()))["results"]["total_risk"]["value"] == shown


def test_format_1_answers_open_whole(return_visit):
    inputs = {
        "sensitive_receptor": False,
        "flow": {"value": "1.4", "unit": "L/s"},
        "free_product": "no",
        "benzene_basis": "single-well",
        "benzene": "17.9 mg/L",
        "property_line": 80,
        "offsite_structure": "120",
    }
    kept = json.dumps({"format": 1, "worksheet": "idaho-air-stripper", "inputs": inputs})
    idaho = return_visit(
        IDAHO, before=lambda page: page.add_init_script(f"localStorage['{KEY}'] = '{kept}'")
    )
    expect(idaho.result("uncontrolled")).to_have_text("4.781 lb/day")
    expect(idaho.form.locator('[name="sensitive_receptor"][value="no"]')).to_be_checked()


def test_clearing_empties_the_device_and_can_be_undone(return_visit):
    idaho = return_visit(IDAHO)
    idaho.type_idaho_site()
    idaho.press("clear")
    expect(idaho.box("flow")).to_have_value("")
    expect(idaho.verdict).to_have_count(0)
    assert idaho.page.evaluate(f"localStorage['{KEY}']") is None
    for action in ("clear", "example", "example", "clear", "undo", "undo"):
        idaho.press(action)
    expect(idaho.form.locator('[data-action="clear"]')).to_be_focused()
    expect(idaho.box("flow")).to_have_value("20gpm")
    idaho.expect_verdict("no-control-needed")


@pytest.mark.parametrize("kept", ["{broken", '{"format": 2, "inputs": {"flow": "9"}}'])
def test_unreadable_answers_are_set_aside_and_not_overwritten(return_visit, kept):
    idaho = return_visit(
        IDAHO, before=lambda page: page.add_init_script(f"localStorage['{KEY}'] = '{kept}'")
    )
    expect(idaho.part("storage")).to_contain_text("set aside")
    idaho.with_example()
    assert idaho.page.evaluate(f"localStorage['{KEY}:unreadable']") == kept


def test_full_storage_is_reported_and_the_form_still_works(return_visit):
    full = "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }"
    idaho = return_visit(IDAHO, before=lambda page: page.add_init_script(full)).with_example()
    expect(idaho.part("storage")).to_contain_text("full or blocked")
    idaho.follow(NEBRASKA)
    expect(idaho.box("points[0].flow")).to_be_visible()
    idaho.page.go_back()
    idaho.expect_verdict("passes-with-control")


def test_a_change_in_another_tab_is_shown_and_announced(return_visit):
    idaho = return_visit(IDAHO)
    idaho.with_example()
    other = idaho.page.context.new_page()
    other.goto(idaho.page.url)
    WorksheetPage(other).expect_verdict("passes-with-control")
    WorksheetPage(other).box("flow").press_sequentially("99")
    idaho.expect_verdict("permit-review")
    expect(idaho.part("notice")).to_contain_text("another tab")
    expect(idaho.box("flow")).to_have_value(re.compile("^(9930|3099)$"))
    idaho.press("undo")
    expect(idaho.box("flow")).to_have_value("30")


def test_with_storage_blocked_outright_the_form_still_works(new_page, host):
    page = new_page(host.url, tolerating="SecurityError")  # Material's own script trips on this
    page.add_init_script("""for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, { get() { throw new Error("SecurityError"); } });
    }""")
    page.goto(host.url + IDAHO)
    expect(WorksheetPage(page).with_example().part("storage")).to_contain_text("full or blocked")
