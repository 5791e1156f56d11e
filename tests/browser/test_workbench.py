"""The inputs, the answer and the chart share one screen."""

from statistics import median

from playwright.sync_api import expect

import calc
from calc import catalog
from dev.accessibility import follow
from dev.stored_sites import store_only
from tests.browser.driver import PASTE, PHONE, WORKSHEET_PAGES, WorksheetPage

LAPTOP = {"width": 1440, "height": 900}
MAIN_CHART_OR_TABLE = ".dw-view--selected :is(.dw-chart, .dw-scroll)"
GRIDS_TOO_WIDE = """(form) => [...form.querySelectorAll("[data-table]")]
  .filter((table) => table.querySelector('[data-part="head"]').offsetWidth > table.offsetWidth)
  .filter((table) => !table.closest(".dw-disclosure:not(.dw-disclosure--open)"))
  .map((table) => table.dataset.table)"""


def test_every_form_is_short_and_its_chart_or_table_is_on_its_first_screen(warm_visit):
    page = warm_visit("idaho-air-stripper").page
    page.set_viewport_size(LAPTOP)
    heights, starts = {}, {}
    for worksheet_id in calc.worksheet_ids():
        store_only(page)  # or each example would be a source that the next leaves out
        follow(page, WORKSHEET_PAGES[worksheet_id])
        form = WorksheetPage(page, worksheet_id)
        form.press("example")
        form.form.locator('[data-export="html"]').wait_for()
        page.evaluate("scrollTo(0, 0)")  # or the result would have followed the page down
        frame = form.form.bounding_box()
        heights[worksheet_id] = frame["height"]
        assert frame["width"] > 0.95 * LAPTOP["width"]
        assert form.form.evaluate(GRIDS_TOO_WIDE) == [], worksheet_id
        worksheet = catalog.worksheet(worksheet_id)
        outcome = worksheet.run(worksheet.example.inputs).outcome
        if outcome.charts or outcome.tables:
            main = form.form.locator(MAIN_CHART_OR_TABLE).first
            starts[worksheet_id] = main.bounding_box()["y"] - frame["y"]
    assert median(heights.values()) <= 1800
    assert {name: height for name, height in heights.items() if height > 3000} == {}
    assert {name: start for name, start in starts.items() if start > 800} == {}


def test_thirty_pollutants_can_be_looked_over_with_the_verdict_in_view(warm_visit):
    form = warm_visit("idaho-tap-screening")
    form.page.set_viewport_size(LAPTOP)
    form.expect_state("ready")
    rows = "\n".join(f"Pollutant {n}\t0.001\t0.1" for n in range(30))
    form.box("pollutants[0].name").evaluate(PASTE, rows)
    expect(form.verdict).to_be_visible()
    table = form.form.locator('[data-table="pollutants"]')
    expect(table.locator("[data-row]")).to_have_count(30)
    assert table.bounding_box()["height"] <= 1500
    box = table.locator('[data-part="box"]')
    assert box.evaluate("(it) => it.scrollHeight - it.clientHeight") <= 1

    form.box("pollutants[29].name").focus()
    for each in (form.box("pollutants[29].name"), table.locator(".dw-column").first, form.verdict):
        expect(each).to_be_in_viewport()


def test_a_figure_moves_the_chart_and_the_arithmetic_is_one_click_away(warm_visit):
    form = warm_visit("nebraska-permit").with_example()
    second_bar = form.form.locator(".dw-chart rect").nth(1)
    # The scale ends at 1.02 × 2.5 ton/yr. Toluene's 0.031 g/s is 1.078 ton/yr.
    expect(second_bar).to_have_attribute("width", "42.26%")
    form.box("emissions[1].concentration").fill("155")
    expect(second_bar).to_have_attribute("width", "32.72%")  # the xylenes' 0.8343 ton/yr

    working = form.form.locator(".dw-working")
    expect(working).to_be_hidden()
    form.open_view("Arithmetic")
    expect(working).to_be_in_viewport()
    expect(form.part("headline")).to_be_in_viewport()
    form.page.keyboard.press("ArrowLeft")
    expect(form.form.get_by_role("tabpanel", name="Tables")).to_contain_text("Toluene")


def test_a_card_on_a_phone_shows_every_digit_beside_its_unit(warm_visit):
    form = warm_visit("inventory-factors")
    form.page.set_viewport_size(PHONE)
    form.press("example")
    activity = form.box("sources[0].activity")
    expect(activity).to_have_value("200000")
    assert activity.evaluate("(box) => box.scrollWidth <= box.clientWidth")


def test_the_keyboard_skips_to_the_form_without_fetching_the_page_again(warm_visit):
    form = warm_visit("idaho-air-stripper")
    address = form.page.url
    form.page.get_by_role("link", name="Skip to the form").press("Enter")
    form.page.keyboard.press("Tab")
    expect(form.form.locator(":focus")).to_have_count(1)
    assert form.page.url == address  # a new fragment is what makes Material fetch it


def test_every_page_has_the_ways_in_and_a_forms_page_lists_its_neighbors(warm_visit):
    page = warm_visit("nebraska-permit").page
    page.get_by_text("More in Nebraska").click()
    page.locator('.dw-section-menu a[href$="flow-charts/"]').click()
    expect(page.locator(".dw-nav-heading:visible")).to_have_text(["What to do", "Background"])
    page.set_viewport_size(PHONE)
    tabs = page.get_by_role("navigation", name="Main sections").get_by_role("link")
    expect(tabs).to_have_text(["Worksheets", "Your site", "Guidance", "Chemicals", "Manual"])
    tabs.first.click()
    expect(page.locator("h1").last).to_contain_text("All the worksheets")
