import pytest
from playwright.sync_api import expect

from tests.browser.driver import PASTE, PHONE


@pytest.fixture
def nebraska(warm_visit):
    return warm_visit("nebraska-cancer-risk")


def test_two_points_typed_by_hand(nebraska):
    nebraska.box("points[0].point").fill("AS-1")
    nebraska.choose("points[0].system", "air-stripper")
    for column, text in {"flow": "3.5", "benzene": "1.06 mg/L", "days": "5 years"}.items():
        nebraska.box(f"points[0].{column}").fill(text)
    expect(nebraska.message("points[0].flow")).to_contain_text("Say which unit")
    nebraska.unit("points[0].flow").select_option("L/s")
    nebraska.box("points[0].effluent").fill("0.00169 mg/L")
    nebraska.expect_verdict("approved")

    nebraska.press("add-row")
    expect(nebraska.box("points[1].point")).to_be_focused()
    nebraska.page.keyboard.type("SVE-1")
    expect(nebraska.verdict).to_have_count(0)
    nebraska.choose("points[1].system", "sve")
    expect(nebraska.field("points[1].effluent")).to_be_hidden()
    for column, text in {"flow": "91.5 L/s", "benzene": "52.6 ug/L", "days": "1095"}.items():
        nebraska.box(f"points[1].{column}").fill(text)
    nebraska.expect_verdict("controls-required")
    expect(nebraska.result("total_risk")).to_have_text("1.342 × 10⁻⁶")


def test_a_hidden_answer_is_kept_and_not_used(nebraska):
    nebraska.with_example().box("points[0].effluent").fill("600")
    nebraska.choose("points[0].system", "sve")
    expect(nebraska.field("points[0].effluent")).to_be_hidden()
    expect(nebraska.part("details")).to_contain_text("0.00189271 g/s")  # 1.57725 L/s × 0.0012 g/L
    nebraska.choose("points[0].system", "air-stripper")
    expect(nebraska.box("points[0].effluent")).to_have_value("600")


def test_removing_a_row_renumbers_the_rest_and_can_be_undone(nebraska):
    nebraska.with_example().press("remove-row")
    expect(nebraska.box("points[0].point")).to_have_value("SVE-1")
    expect(nebraska.result("total_risk")).to_have_text("2.211 × 10⁻⁷")
    nebraska.press("undo")
    expect(nebraska.result("total_risk")).to_have_text("6.049 × 10⁻⁷")


def test_a_phones_cards_are_paged_and_an_error_links_to_its_page(nebraska):
    nebraska.page.set_viewport_size(PHONE)
    rows = [f"V{n}\tSVE\t10 L/s\t10 ug/L\t\t{'soon' if n == 23 else 100}" for n in range(25)]
    nebraska.expect_state("ready")
    nebraska.box("points[0].point").evaluate(PASTE, "\r\n".join(rows) + "\r\n")
    expect(nebraska.part("pager")).to_contain_text("1 to 10 of 25")
    expect(nebraska.form.locator('[name="points[9].system"][value="sve"]')).to_be_checked()

    nebraska.part("errors").get_by_role("link", name="V23").click()
    expect(nebraska.box("points[23].days")).to_be_focused()
    nebraska.box("points[23].days").fill("100")
    # 25 × 1e-4 g/s × 343.49 × 8.3e-6 × 100 / 25550
    expect(nebraska.result("total_risk")).to_have_text("2.79 × 10⁻⁸")
    nebraska.press("earlier-rows")
    expect(nebraska.box("points[10].point")).to_have_value("V10")


def test_a_paste_that_does_not_fit_changes_nothing(nebraska):
    nebraska.with_example().box("points[0].days").evaluate(PASTE, "1\t2\t3")
    expect(nebraska.part("notice")).to_contain_text("too many columns")
    expect(nebraska.box("points[0].days")).to_have_value("1825")


def test_several_cells_are_not_joined_into_one_number(idaho):
    idaho.with_example().box("property_line").evaluate(PASTE, "80\r\n120\r\n")
    expect(idaho.part("notice")).to_contain_text("more than one cell")


def test_a_new_row_repeats_the_point_the_flow_and_the_units(warm_visit):
    permit = warm_visit("nebraska-permit").with_example()
    permit.box("emissions[1].concentration").fill("800")
    permit.expect_verdict("permit-required")

    permit.press("add-row")
    pollutant = permit.box("emissions[7].pollutant")
    expect(pollutant).to_be_focused()
    expect(permit.box("emissions[7].flow")).to_have_value("100")
    expect(permit.unit("emissions[7].concentration")).to_have_value("mg/m3")
    assert "Naphthalene" in pollutant.evaluate(
        "(box) => [...box.list.options].map((it) => it.value)"
    )
    pollutant.fill("napthalene")
    pollutant.blur()
    expect(permit.message("emissions[7].pollutant")).to_contain_text("Did you mean Naphthalene")
