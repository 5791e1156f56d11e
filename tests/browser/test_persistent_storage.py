import pytest
from playwright.sync_api import expect

from tests.browser.driver import IDAHO, PASTE

ANSWERS = {
    "granted": "Promise.resolve(true)",
    "refused": "Promise.resolve(false)",
    "failed": "Promise.reject(new TypeError())",
    "unanswered": "new Promise(() => {})",
}
ABSENT = ["delete StorageManager.prototype.persist", "delete Navigator.prototype.storage"]


def answering(answer):
    return f"""window.asked = 0;
      StorageManager.prototype.persist = () => {{ window.asked += 1; return {answer}; }}"""


def open_form(return_visit, script, address=IDAHO):
    idaho = return_visit(address, before=lambda page: page.add_init_script(script))
    expect(idaho.form.locator('[data-action="example"]').first).to_be_enabled()
    return idaho


def expect_kept_with_no_promise(idaho):
    expect(idaho.part("storage")).to_be_hidden()
    expect(idaho.form.get_by_text("only in this browser, which may delete them")).to_be_visible()
    idaho.page.reload()
    expect(idaho.box("flow")).to_have_value("20gpm")


@pytest.mark.parametrize("answer", ANSWERS)
def test_the_browser_is_asked_once_and_only_after_typing(return_visit, answer):
    idaho = open_form(return_visit, answering(ANSWERS[answer]))
    assert idaho.page.evaluate("asked") == 0
    idaho.box("flow").press_sequentially("20gpm")
    assert idaho.page.evaluate("asked") == 1
    expect_kept_with_no_promise(idaho)
    assert idaho.page.evaluate("asked") == 0


@pytest.mark.parametrize("script", ABSENT)
def test_answers_are_kept_where_the_browser_cannot_be_asked(return_visit, script):
    idaho = open_form(return_visit, script)
    idaho.box("flow").press_sequentially("20gpm")
    expect_kept_with_no_promise(idaho)


def test_the_example_asks_nothing_and_pasted_cells_do(return_visit):
    form = open_form(return_visit, answering(ANSWERS["refused"]), "inventory/speciation/")
    form.press("example")
    expect(form.result("hap_total")).to_be_visible()
    assert form.page.evaluate("asked") == 0
    form.box("sources[0].source").evaluate(PASTE, "Pit\t5 kg")
    expect(form.box("sources[0].source")).to_have_value("Pit")
    assert form.page.evaluate("asked") == 1
