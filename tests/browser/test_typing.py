import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import IDAHO


def test_typing_a_site_gives_its_verdict_and_arithmetic(idaho):
    idaho.type_idaho_site()
    idaho.expect_verdict("no-control-needed")
    expect(idaho.result("uncontrolled")).to_have_text("0.6018 lb/day")
    expect(idaho.message("benzene")).to_have_text("")  # it reads as it was typed
    expect(idaho.message("flow")).to_have_text("Read as 20 gal/min")
    expect(idaho.part("details")).to_contain_text("75.7 × 2,500")
    expect(idaho.part("announcement")).to_contain_text("No emission control is needed")
    expect(idaho.part("panel").locator('[data-note="unconfirmed"]')).to_have_count(2)

    idaho.box("flow").fill("40")
    idaho.expect_verdict("control-required")
    expect(idaho.part("details")).to_contain_text("removes 33.54 % or more")
    idaho.box("control_efficiency").fill("33.54")
    idaho.expect_verdict("passes-with-control")


def test_a_slip_is_marked_at_its_field_and_the_pass_is_provisional_until_it_is_mended(idaho):
    idaho.with_example()
    expect(idaho.verdict).to_contain_class("dw-verdict--pass")
    idaho.box("benzene").fill("4 ug/L")
    idaho.expect_verdict("no-control-needed")
    expect(idaho.verdict).to_contain_class("dw-verdict--provisional")
    expect(idaho.verdict).to_contain_text("Provisional: No emission control is needed under")
    expect(idaho.message("benzene")).not_to_contain_text("mg/L")  # it may be half typed
    idaho.box("flow").focus()
    expect(idaho.message("benzene")).to_contain_text("reported it in mg/L")

    idaho.part("panel").locator('[data-note="implausible"] button').click()
    expect(idaho.box("benzene")).to_be_focused()
    idaho.box("benzene").fill("4 mg/L")
    idaho.expect_verdict("passes-with-control")
    expect(idaho.verdict).to_contain_class("dw-verdict--pass")
    expect(idaho.field("benzene")).not_to_contain_class("dw-field--doubt")


def test_a_half_filled_form_shows_what_it_can_and_links_to_what_it_needs(idaho):
    idaho.box("property_line").fill("80")
    idaho.box("offsite_structure").fill("120")
    expect(idaho.result("allowable")).to_have_text("0.8 lb/day")
    expect(idaho.result("uncontrolled")).to_have_text("—")
    expect(idaho.verdict).to_have_count(0)
    expect(idaho.form.locator("[aria-invalid]")).to_have_count(0)
    idaho.part("needed").get_by_role("link", name="Benzene in the ground water").click()
    expect(idaho.box("benzene")).to_be_focused()


def test_an_error_waits_until_the_field_is_left_and_the_verdict_does_not(idaho):
    idaho.with_example().box("flow").fill("20 ft")
    expect(idaho.part("needed")).to_contain_text("Water flow")
    expect(idaho.verdict).to_have_count(0)
    expect(idaho.message("flow")).to_have_text("")

    idaho.box("benzene").click()
    expect(idaho.message("flow")).to_contain_text("cannot be measured in ft. Use gal/min")
    expect(idaho.box("flow")).to_have_attribute("aria-invalid", "true")
    expect(idaho.box("flow")).to_have_value("20 ft")
    expect(idaho.part("errors")).to_contain_text("cannot be measured")

    idaho.box("flow").fill("20")
    idaho.expect_verdict("passes-with-control")
    expect(idaho.part("errors")).to_be_hidden()


def test_checking_shows_every_missing_answer_at_its_field(idaho):
    idaho.expect_state("ready")
    idaho.box("flow").press("Enter")
    expect(idaho.form.locator("[aria-invalid]")).to_have_count(7)
    expect(idaho.part("panel")).to_be_focused()
    expect(idaho.message("free_product")).to_have_text("Answer yes or no.")
    assert idaho.page.url.endswith(IDAHO)


def test_a_contradiction_is_shown_at_the_answer_to_change(idaho):
    idaho.with_example().choose("free_product", "yes")
    expect(idaho.message("benzene_basis")).to_contain_text("pilot test")
    expect(idaho.verdict).to_have_count(0)


def test_the_unit_chooser_and_a_typed_unit_stay_in_step(idaho):
    idaho.with_example().unit("flow").select_option("L/s")
    expect(idaho.message("flow")).to_have_text("Read as 30 L/s = 475.51 gal/min")
    idaho.box("flow").fill("2 cfm")
    expect(idaho.unit("flow")).to_have_value("ft3/min")
    idaho.unit("flow").select_option("L/min")
    expect(idaho.box("flow")).to_have_value("2")
    expect(idaho.message("flow")).to_contain_text("Read as 2 L/min")


def test_the_chooser_answers_the_question_about_ppm(nebraska):
    nebraska.with_example().box("points[1].benzene").fill("15 ppm")
    nebraska.box("points[1].days").focus()
    expect(nebraska.message("points[1].benzene")).to_contain_text("by volume or by mass?")
    nebraska.unit("points[1].benzene").select_option("ppbv")
    expect(nebraska.part("details")).to_contain_text("15 ppbv")


def test_a_verdict_is_never_beside_answers_that_it_was_not_computed_from(idaho):
    idaho.with_example()
    # 30 gal/min passes and 3000 fails. Type both quickly, and look after every change to the page.
    mismatches = idaho.page.evaluate("""async () => {
      const box = document.querySelector('[name="flow"]');
      const seen = [];
      const look = () => {
        const verdict = document.querySelector("[data-verdict]")?.dataset.verdict;
        const right = box.value === "30" ? "passes-with-control" : "permit-review";
        if (verdict && verdict !== right) seen.push([box.value, verdict]);
      };
      new MutationObserver(look).observe(box.form, { subtree: true, childList: true });
      for (let n = 0; n <= 40; n += 1) {
        box.value = n % 2 ? "30" : "3000";
        box.dispatchEvent(new Event("input", { bubbles: true }));
        look();
        await new Promise((resolve) => setTimeout(resolve, n));
      }
      return seen;
    }""")
    assert mismatches == []
    idaho.expect_verdict("permit-review")


def test_materials_page_turning_keys_stop_at_the_form(return_visit):
    idaho = return_visit(IDAHO)
    idaho.expect_state("ready")
    navigations = []
    idaho.page.on("request", lambda request: navigations.append(request.url))
    for control in (idaho.box("free_product").first, idaho.form.locator("button").first):
        for key in "np,.":
            control.press(key)
    idaho.page.wait_for_timeout(300)
    pages = [it for it in navigations if it.endswith("/")]  # an archive may still be on its way
    assert (pages, idaho.page.url.endswith(IDAHO)) == ([], True)
    idaho.page.evaluate("document.activeElement.blur()")
    idaho.page.keyboard.press("p")
    expect(idaho.page).not_to_have_url(re.compile(f"{IDAHO}$"))


def test_markup_in_a_name_stays_text(nebraska):
    name = "<img src=x onerror=alert(1)>{0}"
    nebraska.with_example().box("points[0].point").fill(name)
    expect(nebraska.verdict).to_contain_text(f"{name} adds the most")
    nebraska.box("points[0].flow").fill("")
    expect(nebraska.part("needed")).to_contain_text(name)
    expect(nebraska.form.locator("img")).to_have_count(0)


def test_on_a_phone_the_headline_stays_in_view_and_leads_to_the_result(return_visit):
    idaho = return_visit(IDAHO, viewport={"width": 360, "height": 740}).with_example()
    glance = idaho.form.locator('[data-action="see-result"]')
    idaho.box("flow").fill("3000")
    headline = "An air permit review is needed under Idaho's 1992 draft policy"
    expect(glance).to_have_attribute("data-headline", headline)
    expect(glance).to_be_in_viewport()
    glance.click()
    expect(idaho.verdict).to_be_in_viewport()
    idaho.box("flow").fill("")
    expect(glance).to_be_hidden()


def test_a_typed_unit_stays_chosen_only_once_the_box_is_left(idaho):
    box = idaho.with_example().box("property_line")
    box.press("End")
    box.press("m")
    expect(idaho.unit("property_line")).to_have_value("m")
    box.press("Backspace")
    expect(idaho.message("property_line")).to_have_text("")
    expect(idaho.unit("property_line")).to_have_value("ft")

    box.fill("20 m")
    idaho.box("flow").focus()
    expect(idaho.message("property_line")).to_contain_text("Read as 20 m")
    box.fill("21")
    expect(idaho.message("property_line")).to_contain_text("Read as 21 m")


@pytest.mark.parametrize("typed", ["4k", "4O00"])
def test_choosing_a_unit_never_cuts_a_mistyped_number_short(idaho, typed):
    idaho.with_example().box("benzene").fill(typed)
    expect(idaho.part("needed")).to_contain_text("Benzene")
    idaho.unit("benzene").select_option("ppb")
    idaho.box("flow").focus()
    expect(idaho.box("benzene")).to_have_attribute("aria-invalid", "true")
    expect(idaho.box("benzene")).to_have_value(typed)
