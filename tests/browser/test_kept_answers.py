"""A site is stored whole or not at all, and nothing that fails or runs beside it loses answers."""

import json
import re

import pytest
from playwright.sync_api import expect

import calc
from calc.sites.saved import read_site
from calc.sites.site import Run
from dev.static_host import SUB_PATH
from dev.stored_sites import store_only, stored_sites, stored_texts
from tests.browser.driver import IDAHO, NEBRASKA, WorksheetPage
from tests.calc.sites.support import site_of

FULL = "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }"
FAILS_TO_OPEN = """{
  const open = IDBFactory.prototype.open;
  IDBFactory.prototype.open = function (...given) {
    if (!window.mended) throw new DOMException("", "UnknownError");
    return open.apply(this, given);
  };
}"""
DEAF = "BroadcastChannel = class { postMessage() {} }"
NEVER_WRITES = """() => {
  IDBTransaction.prototype.commit = () => {};
  const put = IDBObjectStore.prototype.put;
  IDBObjectStore.prototype.put = function (...given) {
    const busy = () => { this.count().onsuccess = busy; };
    busy();
    return put.apply(this, given);
  };
}"""
READINGS = [
    {"time": f"2025-07-{day:02} {minute // 60:02}:{minute % 60:02}", "temperature": "45 degC"}
    for day in range(1, 5)
    for minute in range(1440)
]
LONG = site_of(
    Run("log", "roofing-temperature", {"device": "esp", "readings": READINGS}),
    Run("stripper", "idaho-air-stripper", {"flow": "11"}),
).as_json()


def with_script(script):
    return lambda page: page.add_init_script(script)


def with_a_stored_flow(form):
    form.box("flow").fill("1")
    expect(form.part("site")).to_be_enabled()
    stored_sites(form.page)
    return form


def answers_in(page):
    return {it["name"]: [run["inputs"] for run in it["runs"]] for it in stored_sites(page)}


def test_answers_survive_a_reload_and_are_a_saved_site(return_visit):
    nebraska = return_visit(NEBRASKA)
    nebraska.with_example().unit("points[0].benzene").select_option("mg/L")
    nebraska.page.reload()
    nebraska.expect_verdict("controls-required")
    expect(nebraska.unit("points[0].benzene")).to_have_value("mg/L")

    [run] = read_site(*stored_sites(nebraska.page)).runs.values()
    shown = float(nebraska.result("total_risk").get_attribute("value"))
    assert calc.run(run.worksheet, run.inputs)["results"]["total_risk"]["value"] == shown


def test_what_was_typed_just_before_a_reload_is_kept(return_visit):
    idaho = with_a_stored_flow(return_visit(IDAHO))
    idaho.page.evaluate(NEVER_WRITES)
    idaho.box("flow").press_sequentially("23")
    idaho.page.reload()
    expect(idaho.box("flow")).to_have_value("123")
    assert answers_in(idaho.page) == {"My site": [{"flow": "123"}]}


def test_clearing_empties_the_site_and_can_be_undone(idaho):
    idaho.type_idaho_site()
    idaho.press("clear")
    expect(idaho.box("flow")).to_have_value("")
    expect(idaho.verdict).to_have_count(0)
    assert answers_in(idaho.page) == {"My site": []}
    for action in ("clear", "example", "clear", "undo", "undo", "undo"):
        idaho.press(action)
    expect(idaho.box("flow")).to_have_value("20gpm")
    idaho.expect_verdict("no-control-needed")


@pytest.mark.parametrize("kept", ["{broken", '{"format": 3, "runs": []}'])
def test_a_site_that_cannot_be_read_is_left_as_it_is(return_visit, kept):
    idaho = return_visit("using/forms/")
    store_only(idaho.page, first=kept)
    idaho = return_visit(IDAHO)
    expect(idaho.part("storage")).to_contain_text("left as it is")
    idaho.with_example()
    assert kept in stored_texts(idaho.page)


def test_typing_while_storage_will_not_open_overwrites_nothing(return_visit):
    store_only(return_visit("using/forms/").page, first=LONG)
    idaho = return_visit(IDAHO, before=with_script(FAILS_TO_OPEN))
    expect(idaho.part("storage")).to_contain_text("full or blocked")
    idaho.box("flow").fill("2")
    idaho.page.evaluate("window.mended = true")
    idaho.box("flow").fill("22")
    expect(idaho.part("storage")).to_be_hidden()
    found = answers_in(idaho.page)
    assert found == {
        "Corner station": [it["inputs"] for it in LONG["runs"]],
        "New site": [{"flow": "22"}],
    }


def test_a_reload_while_a_large_site_is_being_stored_leaves_all_of_it_or_none(return_visit):
    idaho = return_visit(IDAHO).with_example()
    stored_sites(idaho.page)
    idaho.page.evaluate(NEVER_WRITES)
    idaho.open(json.dumps(LONG).encode())
    expect(idaho.page).to_have_url(re.compile("your-site/#site="))
    idaho.page.reload()
    expect(idaho.page.locator('[data-part="site"]')).to_be_enabled()
    whole = [it["inputs"] for it in LONG["runs"]]
    assert answers_in(idaho.page).get("Corner station", whole) == whole


def test_a_keystroke_does_not_undo_a_renaming_that_is_still_being_stored(return_visit):
    idaho = with_a_stored_flow(return_visit(IDAHO))
    idaho.page.evaluate(NEVER_WRITES)
    idaho.press("sites")
    idaho.page.get_by_role("dialog").get_by_role("textbox").fill("Depot")
    idaho.page.keyboard.press("Escape")
    expect(idaho.part("site")).to_have_text("Depot")
    idaho.box("flow").fill("2")
    idaho.page.reload()
    expect(idaho.box("flow")).to_have_value("2")
    assert answers_in(idaho.page) == {"Depot": [{"flow": "2"}]}


def test_sites_that_are_stored_at_one_instant_keep_their_order(return_visit):
    # The new site's id sorts before the first one's.
    frozen = (
        "Date.now = () => 1e12; crypto.getRandomValues = () => [window.n = (window.n ?? 0) + 1]"
    )
    idaho = return_visit(IDAHO, before=with_script(frozen))
    idaho.press("sites")
    idaho.page.get_by_role("button", name="Add a blank site").click()
    stored_sites(idaho.page)
    idaho.page.reload()
    expect(idaho.part("site").locator("option")).to_have_text(["My site", "Site 2"])


def test_full_storage_is_reported_and_the_form_still_works(return_visit):
    idaho = return_visit(IDAHO, before=with_script(FULL)).with_example()
    expect(idaho.part("storage")).to_contain_text("full or blocked")
    idaho.follow(NEBRASKA)
    expect(idaho.box("points[0].flow")).to_be_visible()
    idaho.page.go_back()
    idaho.expect_verdict("passes-with-control")


def test_with_storage_blocked_outright_the_form_still_works(new_page, host):
    page = new_page(host.url, tolerating="SecurityError")  # Material's own script trips on this
    page.add_init_script("""for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, { get() { throw new Error("SecurityError"); } });
    }""")
    page.goto(host.url + IDAHO)
    expect(WorksheetPage(page).with_example().part("storage")).to_contain_text("full or blocked")


def test_two_tabs_that_do_not_hear_each_other_lose_nothing(return_visit):
    one = with_a_stored_flow(return_visit(IDAHO, before=with_script(DEAF)))
    other = WorksheetPage(one.page.context.new_page())
    other.page.add_init_script(DEAF)
    other.page.goto(one.page.url)
    expect(other.box("flow")).to_have_value("1")

    one.box("benzene").fill("5")
    stored_sites(one.page)
    other.box("flow").fill("2")
    expect(other.box("benzene")).to_have_value("5")
    stored_sites(other.page)
    one.box("flow").fill("3")
    expect(one.part("notice")).to_contain_text("this tab's are now in “My site (2)”")
    assert answers_in(one.page) == {
        "My site": [{"flow": "2", "benzene": "5"}],
        "My site (2)": [{"flow": "3", "benzene": "5"}],
    }


def test_a_closed_tabs_last_keystrokes_outlast_another_tabs_writes(return_visit):
    one = with_a_stored_flow(return_visit(IDAHO))
    other = WorksheetPage(one.page.context.new_page())
    other.page.goto(one.page.url)
    expect(other.box("flow")).to_have_value("1")
    other.page.evaluate(f"() => {{ {FULL}; }}")
    other.box("benzene").fill("5")
    expect(other.part("storage")).to_be_visible()
    other.page.goto("about:blank")

    one.box("flow").fill("2")
    stored_sites(one.page)
    one.page.reload()
    expect(one.box("benzene")).to_have_value("5")
    assert answers_in(one.page) == {"My site": [{"flow": "2", "benzene": "5"}]}


def test_two_copies_of_downwind_on_one_host_keep_apart(new_page, host):
    reply_to = host.reply_to
    host.reply_to = lambda path: reply_to(path.replace("/staging/", SUB_PATH))
    origin = host.url.removesuffix(SUB_PATH)
    form = WorksheetPage(new_page(origin))
    form.page.goto(host.url + IDAHO)
    form.box("flow").fill("11")
    expect(form.part("site")).to_be_enabled()
    form.page.goto(f"{origin}/staging/{IDAHO}")
    expect(form.part("site")).to_be_enabled()
    expect(form.box("flow")).to_have_value("")
    form.page.goto(host.url + IDAHO)
    expect(form.box("flow")).to_have_value("11")


@pytest.mark.parametrize("sign", ["the tab is looked at again", "a file is missing"])
def test_a_tab_that_is_open_across_a_release_offers_to_reload(visit, host, sign):
    idaho = visit(IDAHO).with_example()
    idaho.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(idaho.part("release")).to_be_hidden()

    def released(path, reply):
        if not path.endswith("/"):
            return reply._replace(status=404, body=b"")
        return reply._replace(body=reply.body.replace(b"assets/downwind/", b"assets/downwind/next"))

    host.tamper = released
    if sign == "a file is missing":
        idaho.click("Download the packet")
    else:
        idaho.page.evaluate("dispatchEvent(new Event('focus'))")
    expect(idaho.part("release").get_by_text("has been updated")).to_be_visible()
    host.tamper = lambda path, reply: reply
    with idaho.page.expect_event("load"):
        idaho.click("Reload")
    idaho.expect_verdict("passes-with-control")


def test_a_page_that_is_left_holds_no_transaction_open(idaho):
    """Safari would freeze it so, and no later page could read or write the site."""
    idaho.with_example()
    stored_sites(idaho.page)
    ended = idaho.page.evaluate("""() => new Promise((resolve) => {
      const begin = IDBDatabase.prototype.transaction;
      IDBDatabase.prototype.transaction = function (...given) {
        IDBDatabase.prototype.transaction = begin;
        const transaction = begin.apply(this, given);
        for (const end of ["abort", "complete"]) {
          transaction.addEventListener(end, () => resolve(end));
        }
        queueMicrotask(() => dispatchEvent(new Event("pagehide")));
        return transaction;
      };
      const box = document.querySelector('[name="flow"]');
      box.value = "77";
      box.dispatchEvent(new Event("input", { bubbles: true }));
    })""")
    assert ended == "abort"
    idaho.page.reload()
    expect(idaho.box("flow")).to_have_value("77")
