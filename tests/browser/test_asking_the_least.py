"""What is folded away, what is asked once, and what is never hidden."""

import json

from playwright.sync_api import expect

from dev.stored_sites import stored_sites
from tests.browser.driver import WORKSHEET_PAGES, WorksheetPage
from tests.support import ROOT

FROZEN_DETAILS = ROOT / "tests/saved/site-details-1.json"


def fold(form, title):
    return form.form.get_by_role("button", name=title)


def expect_open(button, is_open=True):
    expect(button).to_have_attribute("aria-expanded", json.dumps(is_open))


def go_to(form, worksheet_id):
    form.follow(WORKSHEET_PAGES[worksheet_id])
    arrived = WorksheetPage(form.page, worksheet_id)
    expect(arrived.part("site")).to_be_enabled()
    return arrived


def test_tab_passes_over_a_folded_group_and_a_program_can_still_fill_it(warm_visit):
    form = warm_visit("dispersion-screen")
    averages = fold(form, "Longer averages")
    averages.press("Tab")
    expect(fold(form, "For the other model")).to_be_focused()
    expect_open(averages, False)
    form.box("annual_factor").fill("0.1")
    expect_open(averages)
    expect(form.box("annual_factor")).to_be_in_viewport()
    expect(averages).to_have_attribute("aria-disabled", "true")  # it now holds an answer
    form.press("clear")
    expect_open(averages, False)


def test_a_program_can_check_a_radio_in_a_folded_table(warm_visit):
    form = warm_visit("roofing-temperature").with_example()
    events = fold(form, "Startups, shutdowns")
    expect_open(events, False)
    form.choose("events[0].kind", "malfunction")
    expect_open(events)
    expect(form.part("needed")).to_be_visible()


def test_a_folded_group_opens_for_an_error_and_for_an_answer_that_is_needed(warm_visit):
    form = warm_visit("roofing-method-26").with_example()
    pitot, site = fold(form, "Pitot readings"), fold(form, "Site and preparer")
    expect_open(pitot, False)
    site.click()
    form.box("prepared_on").fill("soon")
    expect(site).to_have_attribute("aria-disabled", "true")
    site.dispatch_event("click")
    expect_open(site)
    form.box("traverse[0].velocity_head").fill("20 mmH2O")
    expect_open(pitot)


def test_no_question_looks_answered_until_it_is(idaho):
    expect(idaho.form.locator("input:checked")).to_have_count(0)
    idaho.choose("flow_approved", "yes")
    idaho.choose("flow_approved", "")
    assert [it["runs"] for it in stored_sites(idaho.page)] == [[]]


def test_the_site_and_preparer_are_asked_once_and_a_correction_follows(idaho):
    idaho.box("site_name").fill("Depot")
    idaho.box("preparer").fill("A. Preparer")
    permit = go_to(idaho, "nebraska-permit").with_example()
    expect(fold(permit, "Site and preparer")).to_contain_text("Depot · A. Preparer")
    permit.box("site_name").fill("North Depot")
    assert stored_sites(permit.page)[0]["details"] == {
        "site_name": "North Depot",
        "preparer": "A. Preparer",
    }
    expect(go_to(permit, "idaho-air-stripper").box("site_name")).to_have_value("North Depot")


def test_answers_from_elsewhere_keep_their_own_site_details(idaho):
    """Neither a file nor what an earlier release stored takes on this site's name."""
    earlier = {"format": 1, "worksheet": "idaho-pilot-test", "inputs": {"site_name": "Old Yard"}}
    stored = {
        "downwind:site-details": FROZEN_DETAILS.read_text(encoding="utf-8"),
        "downwind:idaho-pilot-test": json.dumps(earlier),
    }
    idaho.page.evaluate("(stored) => { Object.assign(localStorage, stored); }", stored)
    pilot = go_to(idaho, "idaho-pilot-test")
    expect(pilot.box("site_name")).to_have_value("Old Yard")

    idaho = go_to(pilot, "idaho-air-stripper")
    expect(idaho.box("site_name")).to_have_value("North Depot")
    saved = {"format": 1, "worksheet": "idaho-air-stripper", "inputs": {"flow": "9"}}
    idaho.part("saved-file").set_input_files(
        {"name": "theirs.json", "mimeType": "", "buffer": json.dumps(saved).encode()}
    )
    expect(idaho.box("flow")).to_have_value("9")
    idaho = go_to(go_to(idaho, "idaho-pilot-test"), "idaho-air-stripper")
    expect(idaho.box("flow")).to_have_value("9")
    expect(idaho.box("site_name")).to_have_value("")


def test_a_new_form_with_only_the_sites_name_still_starts_on_the_rule_in_force(idaho):
    idaho.box("site_name").fill("Depot")
    form = go_to(idaho, "roofing-applicability")
    for _ in ("as it opens", "once cleared"):
        expect(form.box("site_name")).to_have_value("Depot")
        expect(form.form.locator('[name="edition"]:checked')).to_have_value("in-force")
        form.press("clear")
