"""One site's answers never show under another, or land on another's."""

from playwright.sync_api import expect

from dev.stored_sites import stored_sites
from tests.browser.driver import IDAHO, PASTE, WorksheetPage


def add_site(form):
    form.press("sites")
    form.page.get_by_role("button", name="Add a blank site").click()
    form.page.keyboard.press("Escape")


def go_to(form, site):
    form.part("site").select_option(label=site)


def test_a_site_added_while_storage_is_full_leaves_the_first_alone(return_visit):
    idaho = return_visit(IDAHO)
    idaho.box("flow").fill("11")
    expect(idaho.part("site")).to_be_enabled()
    before = stored_sites(idaho.page)
    idaho.page.evaluate(
        "() => { IDBObjectStore.prototype.put = () => { throw new Error('full'); }; }"
    )
    add_site(idaho)
    idaho.box("flow").fill("22")
    assert stored_sites(idaho.page) == before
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
          chooser.selectedIndex = 0;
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


def test_a_recorded_stretch_is_a_step_of_its_own_and_undo_leaves_a_watch_running(warm_visit):
    form = warm_visit("roofing-fugitive")
    form.box("site_name").fill("Depot")
    form.form.get_by_role("button", name="Start watching").click()
    form.press("undo")
    expect(form.box("site_name")).to_have_value("")
    expect(form.part("watched")).not_to_have_text("0:00")
    form.form.get_by_role("button", name="Stop and record").click()
    recorded = form.form.locator('[data-row="0"] input').first
    expect(recorded).not_to_have_value("")
    form.press("undo")
    expect(recorded).to_have_value("")
    form.press("redo")
    expect(recorded).not_to_have_value("")
