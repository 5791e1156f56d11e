"""One site's answers never show under another, or land on another's."""

from playwright.sync_api import expect

from tests.browser.driver import IDAHO, PASTE, WorksheetPage

# Holds back the end of each IndexedDB transaction until `release()`.
SLOW_DATABASE = """() => {
  const held = new Promise((resolve) => { window.release = resolve; });
  Object.defineProperty(IDBTransaction.prototype, "oncomplete", {
    set(then) { this.addEventListener("complete", () => held.then(then)); },
  });
}"""


def add_site(form):
    form.press("sites")
    form.page.get_by_role("button", name="Add a blank site").click()
    form.page.keyboard.press("Escape")


def go_to(form, site):
    form.part("site").select_option(label=site)


def test_a_site_added_while_storage_is_full_leaves_the_first_alone(return_visit):
    idaho = return_visit(IDAHO)
    idaho.box("flow").fill("11")
    idaho.page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    add_site(idaho)
    assert "11" in (idaho.page.evaluate("localStorage['downwind:idaho-air-stripper']") or "")
    go_to(idaho, "My site")
    expect(idaho.box("flow")).to_have_value("11")


def test_long_answers_that_arrive_late_stay_with_their_site(return_visit):
    idaho = return_visit(IDAHO)
    idaho.box("flow").fill("11")
    idaho.box("benzene").fill("1" * 300_001)
    idaho.page.wait_for_function("() => /large/.test(localStorage['downwind:idaho-air-stripper'])")
    add_site(idaho)
    idaho.box("flow").fill("22")
    idaho.page.evaluate(SLOW_DATABASE)
    go_to(idaho, "My site")
    idaho.box("flow").fill("33")  # the second site's answers are still on show
    go_to(idaho, "Site 2")
    idaho.page.evaluate("() => { release(); return new Promise((it) => setTimeout(it, 300)); }")
    assert idaho.box("flow").input_value() == "33"
    go_to(idaho, "My site")
    expect(idaho.box("flow")).to_have_value("11")


def test_a_tab_keeps_its_site_across_a_reload(return_visit):
    idaho = return_visit(IDAHO)
    idaho.box("flow").fill("11")
    expect(idaho.part("site")).to_be_enabled()
    other = idaho.page.context.new_page()
    other.goto(idaho.page.url)
    add_site(WorksheetPage(other))
    idaho.page.reload()
    expect(idaho.box("flow")).to_have_value("11")


def test_a_paste_that_waits_for_python_does_not_follow_to_another_site(warm_visit):
    form = warm_visit("nebraska-cancer-risk")
    add_site(form)
    form.box("site_name").fill("Depot")
    form.box("points[0].flow").evaluate(
        f"""(box) => {{
          ({PASTE})(box, "5 gpm\\n6 gpm");
          const chooser = box.form.querySelector('[data-part="site"]');
          chooser.value = "";
          chooser.dispatchEvent(new Event("change"));
        }}"""
    )
    expect(form.part("notice")).to_contain_text("Paste them again")
    expect(form.box("site_name")).to_have_value("")


def test_a_stopwatch_stays_with_its_site_and_is_cleared_with_it(warm_visit):
    form = warm_visit("roofing-fugitive")
    start, stop = (form.form.get_by_role("button", name=it) for it in ("Start watch", "Stop and"))
    start.click()
    add_site(form)
    expect(start).to_be_visible()
    go_to(form, "My site")
    expect(stop).to_be_visible()
    form.press("sites")
    form.page.once("dialog", lambda it: it.accept())
    form.page.get_by_role("button", name="Clear everything").click()
    form.page.keyboard.press("Escape")
    expect(start).to_be_visible()


def test_undo_cannot_take_away_a_recorded_stretch(warm_visit):
    form = warm_visit("roofing-fugitive")
    form.box("site_name").fill("Depot")
    form.form.get_by_role("button", name="Start watching").click()
    form.press("clear")
    expect(form.part("watched")).not_to_have_text("0:00")
    form.form.get_by_role("button", name="Stop and record").click()
    expect(form.form.locator('[data-action="undo"]')).to_be_hidden()
