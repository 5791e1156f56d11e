"""Runs, carried figures that go out of date, and the whole site's file."""

import json
import re

from playwright.sync_api import expect

from calc.sites.saved import site_as_json
from dev.accessibility import violations
from dev.freeze import SAVED
from tests.browser.driver import OverviewPage, WorksheetPage
from tests.calc.sites.support import cleanup, with_flow
from tests.support import with_answer

CLEAN_PASS = re.compile("dw-verdict--pass")
STORED = "JSON.stringify(Object.entries(localStorage).sort())"


def as_file(site):
    return json.dumps(site if isinstance(site, dict) else site_as_json(site)).encode()


def opened(warm_visit, site):
    overview = OverviewPage(warm_visit("risk-screening").page).visit()
    expect(overview.element).to_contain_text("Nothing is begun")
    overview.open(as_file(site))
    expect(overview.notice).to_contain_text("opened as the site “Corner station”")
    return overview


def open_run(overview, worksheet_id):
    overview.run(worksheet_id).get_by_role("heading", level=2).get_by_role("link").click()
    return WorksheetPage(overview.page, worksheet_id)


def test_undoing_an_update_brings_the_warning_back_with_the_old_figures(warm_visit):
    overview = opened(warm_visit, with_flow(cleanup(), "2000 L/s"))
    overview.expect_standings("passes", "stale")
    risk = open_run(overview, "risk-screening")
    expect(risk.verdict).to_contain_text("Provisional")
    assert violations(risk.page) == []
    with risk.page.expect_download() as download:
        risk.form.get_by_role("button", name="Download the packet").click()
    assert "Provisional: Below" in download.value.path().read_text(encoding="utf-8")
    with risk.page.expect_download() as saved:
        risk.press("save")

    risk.press("update-carried")
    risk.expect_verdict("refine")
    risk.press("undo")
    expect(risk.verdict).to_contain_text("Provisional")
    risk.press("keep-carried")
    expect(risk.verdict).to_have_class(CLEAN_PASS)
    risk.press("undo")
    expect(risk.verdict).to_contain_text("Provisional")
    risk.with_example()
    expect(risk.form.locator('[data-note^="carried"]')).to_have_count(0)

    # The worksheet's own file keeps the warning, and does not replace what is here now.
    overview.visit().open(saved.value.path().read_bytes())
    expect(risk.part("notice")).to_contain_text("The file opened as a new site.")
    expect(risk.verdict).to_contain_text("Provisional: Below")


def test_a_lowered_figure_has_a_warning_until_it_is_restored(warm_visit):
    risk = open_run(opened(warm_visit, cleanup()), "risk-screening")
    risk.box("emissions[0].annual").fill("0.02 ton/yr")
    expect(risk.verdict).to_contain_text("Provisional")
    risk.form.get_by_role("button", name="Restore the carried figures").click()
    expect(risk.verdict).to_have_class(CLEAN_PASS)
    expect(risk.box("emissions[0].annual")).to_have_value(re.compile("^0.03476"))


def test_a_change_in_another_tab_takes_the_clean_pass_away_at_once(warm_visit):
    risk = open_run(opened(warm_visit, cleanup()), "risk-screening")
    expect(risk.verdict).to_have_class(CLEAN_PASS)
    with risk.page.context.new_page() as other:
        other.goto(risk.page.url.replace("risk/screening/", "using/forms/"))
        other.evaluate(
            """() => {
              const key = Object.keys(localStorage).find((it) => it.endsWith(":nebraska-permit"));
              localStorage[key] = localStorage[key].replaceAll("100 L/s", "2000 L/s");
            }"""
        )
        expect(risk.verdict).to_contain_text("Provisional")


def test_removing_an_origin_leaves_a_warning_and_can_be_undone(warm_visit):
    overview = opened(warm_visit, cleanup())
    overview.run("nebraska-permit").get_by_role("button", name="Remove").click()
    overview.expect_standings("stale")
    expect(overview.element).to_contain_text("cleared, removed")
    overview.button("undo").click()
    overview.expect_standings("passes", "passes")


def test_a_damaged_or_newer_file_changes_nothing(warm_visit):
    overview = opened(warm_visit, cleanup())
    overview.expect_standings("passes", "passes")
    before, good = overview.page.evaluate(STORED), site_as_json(cleanup())
    for content, words in (
        (as_file({**good, "format": 2}), "from a newer Downwind"),
        (as_file(good)[:-20], "not valid JSON"),
        (as_file(with_answer(good, "runs[1].inputs.colour", "red")), "runs[1].inputs.colour"),
        (as_file(with_answer(good, "runs[1].worksheet", "ohio")), "no worksheet “ohio”"),
    ):
        overview.open(content)
        expect(overview.notice).to_contain_text(words)
        assert overview.page.evaluate(STORED) == before


def test_a_saved_site_opens_from_a_form_as_a_new_site_and_saves_the_same(warm_visit, tmp_path):
    overview = opened(warm_visit, cleanup())
    overview.expect_standings("passes", "passes")
    first = overview.download("save", tmp_path)
    form = open_run(overview, "nebraska-permit")
    form.box("emissions[0].concentration").fill("9 mg/m3")
    form.part("saved-file").set_input_files(first)
    expect(overview.notice).to_contain_text("Your own answers are still under “Corner station”.")
    overview.expect_standings("passes", "passes")
    second = overview.download("save", tmp_path)
    assert json.loads(second.read_bytes())["runs"] == json.loads(first.read_bytes())["runs"]
    overview.element.get_by_label("Site", exact=True).select_option(label="Corner station")
    overview.expect_standings("passes", "stale")


def test_each_run_keeps_its_own_answers_and_can_be_deleted(warm_visit):
    form = warm_visit("idaho-air-stripper")
    form.box("flow").fill("20")
    form.form.get_by_role("button", name="Add a run").click()
    dialog = form.page.get_by_role("dialog", name="Runs of this worksheet")
    dialog.get_by_role("button", name="Add a blank run").click()
    form.page.keyboard.type("North well")
    assert violations(form.page) == []
    dialog.get_by_role("button", name="Done").click()
    expect(form.box("flow")).to_have_value("")
    form.box("flow").fill("30")
    form.part("run").select_option(label="Run 1")
    expect(form.box("flow")).to_have_value("20")

    overview = OverviewPage(form.page).visit()
    overview.expect_standings("unfinished", "unfinished")
    overview.element.get_by_role("link", name="North well").click()
    expect(form.box("flow")).to_have_value("30")
    form.form.get_by_role("button", name="Manage runs").click()
    form.page.once("dialog", lambda question: question.accept())
    dialog.get_by_role("button", name="Delete North well").click()
    dialog.get_by_role("button", name="Done").click()
    expect(form.box("flow")).to_have_value("20")
    expect(form.part("run")).to_be_hidden()


def test_a_second_origin_gets_its_own_run_of_a_form_that_has_room_for_one(warm_visit):
    estimate = warm_visit("paving-factors")
    projection = WorksheetPage(estimate.page, "paving-projection")
    estimate.press("example")
    estimate.form.get_by_role("button", name="Project to a future year").click()
    expect(projection.part("notice")).to_contain_text("filled in")
    projection.go_to("paving-factors").form.get_by_role("button", name="Add a run").click()
    for label in ("Add one with this form's answers", "Done"):
        estimate.page.get_by_role("dialog").get_by_role("button", name=label).click()
    estimate.form.get_by_role("button", name="Project to a future year").click()
    expect(projection.part("notice")).to_contain_text("filled in")
    expect(projection.part("run").locator("option")).to_have_text(["Run 1", "Run 2"])


def test_runs_and_records_that_a_release_stored_open_whole(warm_visit):
    page = warm_visit("idaho-air-stripper").page
    stored = json.loads((SAVED / "site-1" / "browser-storage.json").read_bytes())
    page.evaluate("(stored) => Object.assign(localStorage, stored)", stored)
    overview = OverviewPage(page).visit()
    overview.element.get_by_label("Site", exact=True).select_option(label="Corner station")
    overview.expect_standings("passes", "passes", "passes")
    expect(overview.run("risk-screening")).to_contain_text("North well (up to date)")
