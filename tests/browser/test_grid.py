"""A table input behaves as a spreadsheet does, however long it is."""

import json

import pytest
from playwright.sync_api import expect

from dev.accessibility import violations
from tests.browser.driver import PASTE

ROWS_DRAWN = 40


@pytest.fixture
def permit(warm_visit):
    return warm_visit("nebraska-permit").with_example()


def press(form, *keys):
    for key in keys:
        form.page.keyboard.press(key)


def test_arrows_and_enter_move_between_cells_and_typing_replaces_one(permit):
    permit.box("emissions[0].flow").focus()
    for key, cell in (
        ("ArrowDown", "[1].flow"),
        ("ArrowRight", "[1].pollutant"),
        ("ArrowRight", "[1].concentration"),
        ("Enter", "[2].concentration"),
        ("Shift+Enter", "[1].concentration"),
        ("Control+ArrowDown", "[6].concentration"),
        ("ArrowRight", "[6].calibration_gas"),  # past the effluent, which does not apply
        ("Control+ArrowUp", "[0].point"),  # no row above has that column
    ):
        press(permit, key)
        expect(permit.box(f"emissions{cell}")).to_be_focused()
    permit.box("emissions[0].concentration").press("Tab")  # not to its unit, nor to "Remove"
    press(permit, "X")
    expect(permit.box("emissions[1].point")).to_have_value("X")
    press(permit, "Y", "ArrowLeft", "Z")  # within text, an arrow moves the caret
    expect(permit.box("emissions[1].point")).to_have_value("XZY")
    press(permit, "Escape")
    expect(permit.box("emissions[1].point")).to_have_value("SVE-1")
    press(permit, "Escape")
    expect(permit.form.get_by_role("button", name="Add another")).to_be_focused()


def test_enter_on_the_last_row_keeps_the_verdict_until_the_new_row_is_typed_in(permit):
    permit.box("emissions[6].concentration").press("Enter")
    expect(permit.box("emissions[7].pollutant")).to_be_focused()
    expect(permit.box("emissions[7].point")).to_have_attribute("placeholder", "SVE-1")
    expect(permit.verdict).to_have_count(1)
    permit.page.keyboard.type("Naphthalene")
    press(permit, "Tab", *"1000")
    expect(permit.box("emissions[7].point")).to_have_value("SVE-1")
    # 100 L/s × 1,000 mg/m³ is 0.1 g/s, and each g/s is 34.7618 ton/yr.
    expect(permit.result("largest_hap")).to_have_text("3.476 ton/yr")


def test_a_new_row_repeats_a_unit_that_was_typed_in_the_box_above(permit):
    permit.box("emissions[6].concentration").fill("5200000 ug/m3")
    expect(permit.unit("emissions[6].concentration")).to_have_value("ug/m3")
    press(permit, "Enter", *"Styrene", "Tab", *"1000000")
    expect(permit.result("largest_hap")).to_have_text("3.476 ton/yr")  # as above


def test_cells_pasted_into_a_new_row_take_the_point_and_the_unit_that_it_showed(permit):
    permit.box("emissions[6].concentration").press("Enter")
    permit.box("emissions[7].pollutant").evaluate(PASTE, "Naphthalene\t10\nStyrene\t1000")
    expect(permit.box("emissions[8].point")).to_have_value("SVE-1")
    expect(permit.result("largest_hap")).to_have_text("3.476 ton/yr")  # as above


def test_a_column_is_filled_down_or_cleared_and_that_can_be_undone(permit):
    permit.box("emissions[0].flow").fill("200")
    press(permit, "Control+Shift+ArrowDown", "Control+d")
    expect(permit.box("emissions[6].flow")).to_have_value("200")
    expect(permit.result("largest_hap")).to_have_text("2.92 ton/yr")  # 0.2 m³/s × 0.42 g/m³
    press(permit, "Shift+ArrowUp", "Delete")
    for row, flow in ((4, "200"), (5, ""), (6, "")):
        expect(permit.box(f"emissions[{row}].flow")).to_have_value(flow)
    expect(permit.verdict).to_have_count(0)
    permit.press("undo")
    permit.press("undo")
    expect(permit.box("emissions[6].flow")).to_have_value("100")


def test_a_choice_is_made_by_letter_by_menu_or_through_its_radio(permit):
    choice = permit.field("emissions[2].system").get_by_role("button")
    choice.press("a")
    expect(choice).to_have_text("Air stripper")
    choice.press("Alt+ArrowDown")
    expect(permit.box("emissions[2].system").first).to_be_focused()
    assert violations(permit.page) == []
    press(permit, "ArrowDown", "Enter")
    expect(choice).to_have_text("Soil vapor extraction")
    expect(choice).to_be_focused()
    choice.click()
    permit.field("emissions[2].system").get_by_text("Air stripper").click()
    expect(choice).to_have_text("Air stripper")
    permit.choose("emissions[2].system", "sve")
    expect(choice).to_have_text("Soil vapor extraction")
    expect(permit.form.locator(":popover-open")).to_have_count(0)


def test_an_error_and_a_doubt_are_written_out_under_their_rows(permit):
    permit.box("emissions[1].concentration").fill("lots")
    permit.box("emissions[3].flow").fill("0.0001")
    press(permit, "ArrowDown")
    for cell, words in (("[1].concentration", "not a number"), ("[3].flow", "L/s")):
        message = permit.message(f"emissions{cell}")
        expect(message).to_contain_text(words)
        assert message.bounding_box()["width"] > 400
    expect(permit.field("emissions[3].flow")).to_contain_class("dw-field--doubt")


def test_rare_columns_wait_behind_one_control_and_a_paste_skips_hidden_ones(warm_visit):
    form = warm_visit("inventory-factors")
    form.press("example")
    expect(form.box("sources[0].fips")).to_have_value("16001")  # it holds an answer
    expect(form.box("sources[0].facility_id")).to_have_count(0)  # of the same group, but empty
    expect(form.box("sources[0].fuel")).to_have_count(0)
    form.box("sources[0].voc_control").evaluate(PASTE, "50\t16027")
    expect(form.box("sources[0].fips")).to_have_value("16027")
    form.form.get_by_text("More columns").first.click()
    form.box("sources[2].sector").fill("Mining")
    form.form.get_by_text("More columns").first.click()
    expect(form.box("sources[2].jan")).to_have_count(0)
    expect(form.box("sources[2].sector")).to_have_value("Mining")


def test_two_thousand_rows_are_drawn_only_as_they_come_into_view(warm_visit):
    """What keeps it smooth. `make bench ONLY=grid` times it."""
    form = warm_visit("roofing-temperature")
    readings = [
        {"time": f"2025-07-{1 + n // 1440:02} {n // 60 % 24:02}:{n % 60:02}", "temperature": "45 C"}
        for n in range(2000)
    ]
    readings[1500]["temperature"] = "warm"
    inputs = {"device": "esp", "reference": "50 degC", "readings": readings}
    saved = json.dumps({"format": 1, "worksheet": "roofing-temperature", "inputs": inputs})
    form.part("saved-file").set_input_files(
        {"name": "log.json", "mimeType": "", "buffer": saved.encode()}
    )
    table = form.form.locator('[data-table="readings"]')
    form.part("errors").get_by_role("link").click()
    mended = form.box("readings[1500].temperature")
    expect(mended).to_be_focused()
    expect(mended).to_be_in_viewport()
    mended.fill("4")

    table.locator('[data-part="box"]').evaluate("(box) => { box.scrollTop = 30 * 700; }")
    expect(table.locator('[data-part="pager"]')).to_contain_text("701 to")
    expect(form.box("readings[705].time")).to_have_value("2025-07-01 11:45")
    expect(table.locator("[data-preview]")).to_have_count(0)
    assert (
        table.locator('[data-row="705"]').bounding_box()["height"] == 30
    )  # as the spacing assumes
    expect(table.locator("[data-row]")).to_have_count(ROWS_DRAWN + 1)  # and the one in use
    form.page.keyboard.type("5 C")
    form.expect_verdict("no-excess")
    press(form, "Control+ArrowDown")
    expect(form.box("readings[1999].temperature")).to_be_in_viewport()
    expect(table.locator('[data-part="pager"]')).to_contain_text("to 2,000 of 2,000")
