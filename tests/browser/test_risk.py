import re

import pytest
from playwright.sync_api import expect

from dev.accessibility import violations
from tests.browser.driver import PHONE, WorksheetPage

BENZENE, PCE = "71-43-2", "127-18-4"
CARRY = "Screen the risk from these emissions"


def test_a_search_for_a_name_or_number_leads_first_to_the_chemicals_page(return_visit):
    page = return_visit("risk/?q=benzene").page
    box, links = page.locator(".md-search__input"), page.locator(".md-search-result a:visible")
    expect(links.nth(1)).to_be_visible()  # the theme's own results have come too
    expect(page.locator(f'.md-search-result a[href*="/{BENZENE}.html"]:visible')).to_have_count(1)
    for words, cas in {
        BENZENE: BENZENE,
        "toluene": "108-88-3",
        "71432": BENZENE,
        "hex chrome": "18540-29-9",
        "1,3-butadiene": "106-99-0",
        "perchloroethylene": PCE,
        "MTBE": "1634-04-4",
        "perc": PCE,
    }.items():
        box.fill(words)
        expect(links.first).to_have_attribute("href", re.compile(f"chemicals/{cas}.html"))
    box.press("Enter")
    expect(page.locator("main h1")).to_have_text("Tetrachloroethene")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_chemicals_page_is_reached_from_the_list_and_fits_a_phone(return_visit, scheme):
    page = return_visit("library/chemicals/", viewport=PHONE, color_scheme=scheme).page
    page.get_by_label("Find in this table").fill("benzene")
    page.locator("tbody tr:visible").first.get_by_role("link", name="Benzene", exact=True).click()
    expect(page).to_have_title(re.compile(BENZENE))
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert violations(page) == []


def test_a_pollutant_shows_its_value_with_the_origin_and_date(warm_visit):
    form = warm_visit("risk-screening")
    form.box("emissions[0].pollutant").fill("EtO")
    expect(form.message("emissions[0].pollutant")).to_contain_text(
        re.compile(r"Ethylene oxide.*0\.004955.*EPA HEM, 20")
    )


def test_linked_emissions_join_those_that_were_typed(warm_visit):
    risk = warm_visit("risk-screening").with_example()
    risk.follow("inventory/estimate/")
    inventory = WorksheetPage(risk.page, "inventory-factors")
    inventory.press("example")
    inventory.form.get_by_role("button", name=CARRY).click()
    risk.click("Put the emissions of “Drum plant” under “Boiler”")
    risk.click("Use the linked figures")  # the boiler's benzene was typed too
    risk.click("Put the emissions of “Saturator” under “Boiler”")
    risk.form.locator("[data-verdict]").wait_for()
    expect(risk.box("emissions[0].pollutant")).to_have_value("Formaldehyde")
    expect(risk.box("emissions[4].pollutant")).to_have_value(f"Benzene (CAS {BENZENE})")
    expect(risk.box("emissions[5].source")).to_have_value("Boiler")
