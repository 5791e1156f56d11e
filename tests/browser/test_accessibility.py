"""What all pages share. `make check-accessibility` checks each page in each state."""

import pytest
from playwright.sync_api import expect

from calc import catalog
from calc.sheet.fields.table import Table
from dev.accessibility import focus_faults, follow, violations
from tests.browser.driver import PHONE


def required_kinds(inputs, within=""):
    for field in inputs.fields.values():
        if field.required:
            yield within + field.kind
        if isinstance(field, Table):
            yield from required_kinds(field.row, "row " if len(field.row.fields) > 1 else "grid ")


def forms_with_every_kind_of_error():
    """An error's markup depends on the kind of field and on where it stands, not on the form."""
    kinds = {it: set(required_kinds(catalog.worksheet(it).inputs)) for it in catalog.worksheets()}
    unseen = set().union(*kinds.values())
    while unseen:
        richest = max(sorted(kinds), key=lambda it: len(kinds[it] & unseen))
        unseen -= kinds[richest]
        yield richest


@pytest.mark.parametrize("worksheet_id", list(forms_with_every_kind_of_error()))
def test_errors_are_accessible(warm_visit, worksheet_id):
    form = warm_visit(worksheet_id)
    form.form.get_by_role("button", name="Check my answers").click()
    expect(form.part("errors")).to_be_visible()
    assert violations(form.page) == []


def test_the_focus_stays_clear_of_the_header_the_notice_and_the_verdict_bar(warm_visit):
    form = warm_visit("idaho-air-stripper")
    form.box("flow").fill("20")  # so that the example brings a notice
    form.with_example()
    form.page.set_viewport_size(PHONE)
    expect(form.part("notice")).to_be_visible()
    form.box("flow").focus()
    assert focus_faults(form.page) == []
    form.form.get_by_role("button", name="Check my answers").focus()
    assert focus_faults(form.page, "Shift+Tab") == []


def test_a_phones_menu_and_wide_tables_work_by_keyboard(return_visit):
    page = return_visit("library/glossary/", viewport=PHONE).page
    menu = page.get_by_role("button", name="Menu")
    menu.press("Enter")
    expect(menu).to_have_attribute("aria-expanded", "true")
    expect(page.get_by_role("button", name="Back from Guidance")).to_be_focused()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Guidance", exact=True)).to_be_focused()
    page.keyboard.press("Escape")
    expect(menu).to_be_focused()
    expect(page.locator(".md-sidebar--primary")).to_be_hidden()

    follow(page, "paving/survey-forms/")
    table = page.locator('.md-typeset__scrollwrap[tabindex="0"]').first
    table.press("ArrowRight")
    expect(table).not_to_have_js_property("scrollLeft", 0)
    assert violations(page) == []


def test_the_checks_notice_faults_outside_the_article(return_visit):
    page = return_visit("library/glossary/").page
    page.locator(".md-copyright").evaluate("(it) => { it.style.color = '#234'; }")
    assert {it.split(":")[0] for it in violations(page)} == {"color-contrast"}
    page.locator(".md-footer a").last.evaluate("(it) => { it.style.outline = 'none'; }")
    page.locator(".md-footer a").first.evaluate("(it) => { it.style.translate = '-200vw'; }")
    page.locator("article a:visible").last.focus()
    assert [it.split(":")[0] for it in focus_faults(page)] == ["focus-hidden", "focus-unmarked"]
