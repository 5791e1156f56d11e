"""Ctrl+Z and the button share one history, which holds every change to a site."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PASTE, WorksheetPage


@pytest.fixture
def permit(warm_visit):
    return warm_visit("nebraska-permit").with_example()


def cell(form, row):
    return form.box(f"emissions[{row}].concentration")


def retype(form, row, text):
    cell(form, row).select_text()
    form.page.keyboard.type(text)


def test_a_paste_is_undone_before_what_was_typed_and_that_is_undone_whole(permit):
    keys = permit.page.keyboard
    retype(permit, 0, "850 mg/m3")
    cell(permit, 1).focus()
    cell(permit, 1).evaluate(PASTE, "1\n2")
    expect(cell(permit, 2)).to_have_value("2")
    keys.press("Control+z")
    expect(cell(permit, 2)).to_have_value("60")
    expect(cell(permit, 0)).to_have_value("850 mg/m3")
    permit.press("undo")
    expect(cell(permit, 0)).to_have_value("120")
    for key in ("Control+y", "Control+Shift+z"):
        keys.press(key)
    expect(cell(permit, 0)).to_have_value("850 mg/m3")
    expect(cell(permit, 2)).to_have_value("2")


def test_escape_takes_back_a_slip_and_nothing_before_it(permit):
    retype(permit, 0, "850 mg/m3")
    permit.page.keyboard.press("Enter")
    permit.page.keyboard.type("slip")
    for _ in range(3):
        permit.page.keyboard.press("Escape")
    expect(cell(permit, 1)).to_have_value("310")
    expect(cell(permit, 0)).to_have_value("850 mg/m3")


def test_undoing_a_change_to_another_form_goes_there(permit):
    retype(permit, 0, "850 mg/m3")
    permit.go_to("idaho-air-stripper").press("undo")
    expect(cell(permit, 0)).to_have_value("120")
    expect(permit.part("notice")).to_contain_text("Undone")


def test_undo_outlasts_another_tabs_work_and_never_takes_it_back(permit):
    retype(permit, 0, "850 mg/m3")
    retype(permit, 1, "7 mg/m3")
    with permit.page.context.new_page() as page:
        page.goto(permit.page.url)
        other = WorksheetPage(page)
        expect(cell(other, 1)).to_have_value("7 mg/m3")
        cell(other, 2).fill("1 mg/m3")
        cell(other, 1).fill("8 mg/m3")
        expect(cell(permit, 1)).to_have_value("8 mg/m3")
        expect(permit.part("notice")).to_contain_text("changed in another tab")
        permit.press("undo")
        expect(permit.part("notice")).to_contain_text("so it stays as it is")
        permit.press("undo")
        for row, value in enumerate(("120", "8 mg/m3", "1 mg/m3")):
            expect(cell(other, row)).to_have_value(value)
