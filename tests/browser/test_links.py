"""Figures that one form takes from another, as the user meets them."""

import re

import pytest
from playwright.sync_api import expect

from dev.accessibility import violations
from dev.stored_sites import store_only
from tests.browser.driver import PASTE, PHONE, OverviewPage, WorksheetPage
from tests.calc.sites.support import CANCER_RISK, RISK, cleanup

SCREEN = "Screen pollutants with this result, under Idaho's policy"
CLEAN_PASS = re.compile("dw-verdict--pass")


@pytest.fixture
def risk(warm_visit):
    """A screening that passes, with six rows linked to Nebraska's permit."""
    form = warm_visit("risk-screening")
    store_only(form.page, first=cleanup().as_json())
    expect(form.verdict).to_have_class(CLEAN_PASS)
    return form


def test_a_link_that_meets_a_typed_figure_asks_and_either_answer_can_be_undone(warm_visit):
    screening = warm_visit("idaho-tap-screening").with_example()
    model = screening.go_to("dispersion-screen")
    model.press("example")
    model.click(SCREEN)

    expect(screening.part("summary")).to_contain_text("is 150 here, and 31.681 there")
    expect(screening.verdict).to_have_count(0)
    assert violations(screening.page) == []
    screening.click("Use the linked figures")
    expect(screening.box("unit_concentration")).to_have_value("31.681")
    expect(screening.message("unit_concentration")).to_contain_text("From “SCREEN3 screening")
    expect(screening.result("highest_risk")).to_have_text("1.325 × 10⁻⁷")
    expect(screening.part("summary")).to_contain_text("inside the building's near wake")
    screening.press("undo")
    screening.click("Keep mine")
    expect(screening.result("highest_risk")).to_have_text("6.275 × 10⁻⁷")
    expect(screening.box("unit_concentration")).to_be_editable()


def test_settling_a_clash_on_a_phone_brings_the_verdict_into_view(risk):
    names = ("Benzene", "Toluene", "Ethylbenzene", "Xylenes")
    own = [{"source": "SVE-1", "pollutant": name, "annual": "9"} for name in names]
    site = cleanup()
    site = site.with_runs(site.runs["risk"]._replace(inputs=RISK | {"emissions": own}))
    store_only(risk.page, first=site.as_json())
    risk.page.set_viewport_size(PHONE)
    risk.click("Keep mine")
    expect(risk.verdict).to_be_in_viewport()


def test_a_link_is_made_across_a_full_page_load_too(return_visit):
    model = return_visit("dispersion/")
    model.press("example")
    model.page.evaluate("delete window.location$")
    with model.page.expect_event("load"):
        model.click(SCREEN)
    expect(model.box("unit_concentration")).to_have_value("31.681")


def test_a_source_opens_in_the_other_model_and_leaves_the_one_that_was_there(warm_visit):
    screen3 = warm_visit("dispersion-screen")
    screen3.box("source_name").fill("Another stack")
    aermod = screen3.go_to("dispersion-aermod")
    aermod.press("example")
    expect(aermod.form.locator(".dw-button--onward").last).to_contain_text("SCREEN3")
    aermod.click("Open this source in the SCREEN3 worksheet")
    expect(screen3.box("source_name")).to_have_value("Boiler stack")
    expect(screen3.part("summary")).to_contain_text("AERMOD covers such a stack")
    screen3.part("run").select_option(label="Run 1")
    expect(screen3.box("source_name")).to_have_value("Another stack")


def test_a_linked_cell_cannot_be_typed_pasted_filled_or_removed_but_can_be_added_to(risk):
    annual, keys = risk.box("emissions[1].annual"), risk.page.keyboard
    expect(annual).not_to_be_editable()
    expect(risk.part("links")).to_contain_text("Nebraska air permit assessment: 6 rows")
    before = annual.input_value()
    for attempt in (
        lambda: annual.evaluate(PASTE, "1\n2"),
        lambda: annual.press("Control+d"),
        lambda: risk.form.get_by_role("button", name="Remove emission 2").dispatch_event("click"),
    ):
        attempt()
        expect(risk.part("notice")).to_contain_text("That figure comes from “Nebraska air permit")
        risk.press("dismiss")
    risk.box("emissions[0].hourly").click()
    keys.type("40000")
    risk.expect_verdict("refine")
    expect(annual).to_have_value(before)


def test_a_change_at_the_origin_arrives_and_leaves_what_was_added(risk):
    risk.box("emissions[1].hourly").fill("0.5")
    permit = risk.go_to("nebraska-permit")
    permit.form.get_by_role("button", name="Remove lab result 1").dispatch_event("click")
    permit.box("emissions[0].flow").fill("")
    permit.go_to("risk-screening")
    expect(risk.part("links")).to_contain_text("Waiting for Nebraska air permit assessment")
    expect(risk.verdict).to_have_count(0)
    risk.part("links").get_by_role("link").click()
    permit.box("emissions[0].flow").fill("200 L/s")
    permit.go_to("risk-screening")
    expect(risk.box("emissions[0].pollutant")).to_have_value("Toluene")
    expect(risk.box("emissions[0].annual")).to_have_value(re.compile(r"^0\.2085"))
    expect(risk.box("emissions[0].hourly")).to_have_value("0.5")


def test_a_change_in_another_tab_moves_the_verdict_at_once(risk):
    with risk.page.context.new_page() as other:
        other.goto(risk.part("links").get_by_role("link").get_attribute("href"))
        permit = WorksheetPage(other, "nebraska-permit")
        expect(permit.box("emissions[0].flow")).to_have_value("100 L/s")
        permit.box("emissions[0].flow").fill("2000 L/s")
        risk.expect_verdict("refine")


def test_one_click_makes_the_figures_the_users_own(risk):
    risk.click("Make these figures my own")
    expect(risk.box("emissions[0].annual")).to_be_editable()
    expect(risk.verdict).to_contain_text("Provisional")  # the permit now counts for nothing here
    risk.click("I typed its figures here")
    expect(risk.verdict).to_have_class(CLEAN_PASS)
    shown = float(risk.result("cancer_risk").get_attribute("value"))
    assert shown == pytest.approx(CANCER_RISK, rel=1e-3)


def test_removing_an_origin_asks_about_its_figures_and_can_be_undone(risk):
    overview = OverviewPage(risk.page).visit()
    overview.run("permit").get_by_role("button", name="Remove").click()
    overview.notice.get_by_role("button", name="Remove them too").click()
    overview.expect_standings("unfinished")
    overview.button("undo").click()
    overview.expect_standings("passes", "passes")
    overview.run("permit").get_by_role("button", name="Remove").click()
    overview.notice.get_by_role("button", name="Keep its figures there").click()
    overview.expect_standings("passes")


def test_nebraskas_permit_leads_to_its_cancer_risk_schedule_and_monitoring(warm_visit):
    permit = warm_visit("nebraska-permit").with_example()
    expect(permit.form.locator("[data-change]").first).to_have_text("Assess the cancer risk")
    permit.click("Assess the cancer risk")
    risk = WorksheetPage(permit.page, "nebraska-cancer-risk")
    expect(risk.box("points[0].benzene")).to_have_value("120 mg/m3")
    risk.box("points[0].days").fill("2 yr")
    risk.expect_verdict("approved")
    risk.click("Plan the sampling schedule")
    schedule = WorksheetPage(permit.page, "nebraska-schedule")
    expect(schedule.box("points")).to_have_value("SVE-1")
    schedule.box("start").fill("2026-03-02 7:00 am")
    schedule.click("Record the samples")
    monitoring = WorksheetPage(permit.page, "nebraska-monitoring")
    expect(monitoring.box("days")).to_have_value("2 yr")
    monitoring.click("Add a sample for “SVE-1”")
    for column, answer in {"date": "2026-03-02", "flow": "100 L/s", "benzene": "300 mg/m3"}.items():
        monitoring.box(f"samples[0].{column}").fill(answer)
    monitoring.expect_verdict("controls-required")


def test_a_published_figure_is_taken_with_one_click(warm_visit):
    form = warm_visit("idaho-ambient-level")
    form.box("name").fill("Benzene")
    form.form.get_by_role("button", name="Idaho DEQ").click()
    expect(form.result("annual_level")).to_have_text("0.1204 µg/m³")


def test_long_work_shows_its_progress_and_leaves_the_page_free(warm_visit):
    form = warm_visit("dispersion-screen")
    form.choose("source_type", "area")
    form.choose("land_use", "rural")
    expect(form.field("diameter")).to_be_hidden()
    form.page.evaluate(
        """() => {
          window.shares = new Set();
          const bar = document.querySelector("form progress");
          new MutationObserver(() => shares.add(bar.value)).observe(bar, { attributes: true });
        }"""
    )
    sizes = {
        "height": "3 m",
        "long_side": "900 m",
        "short_side": "200 m",
        "nearest_receptor": "5 m",
    }
    for name, text in {"emission_rate": "1", **sizes}.items():
        form.box(name).fill(text)
    expect(form.result("plume_maximum")).to_contain_text("µg/m³")
    assert len(form.page.evaluate("[...shares].filter((it) => it > 0 && it < 1)")) > 3
