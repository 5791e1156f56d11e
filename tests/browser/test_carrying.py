import re

from playwright.sync_api import expect

from tests.browser.driver import WorksheetPage

CARRY = "Screen pollutants with this result"


def test_one_click_carries_the_model_into_what_was_typed_and_can_be_undone(warm_visit):
    screening = warm_visit("idaho-tap-screening").with_example()
    screening.follow("dispersion/")
    model = WorksheetPage(screening.page, "dispersion-screen")
    model.press("example")
    model.form.get_by_role("button", name=CARRY).click()

    expect(screening.box("unit_concentration")).to_have_value("31.681")
    expect(screening.box("pollutants[1].name")).to_have_value("Cyanide")
    expect(screening.result("highest_risk")).to_have_text("1.325 × 10⁻⁷")
    expect(screening.part("summary")).to_contain_text("inside the building's near wake")
    screening.press("undo")
    expect(screening.result("highest_risk")).to_have_text("6.275 × 10⁻⁷")


def test_it_is_carried_across_a_full_page_load_too(return_visit):
    model = return_visit("dispersion/")
    model.press("example")
    model.page.evaluate("delete window.location$")
    with model.page.expect_event("load"):
        model.form.get_by_role("button", name=CARRY).click()
    expect(model.box("unit_concentration")).to_have_value("31.681")


def test_a_source_described_once_opens_in_the_other_model_and_goes_on(warm_visit):
    aermod = warm_visit("dispersion-aermod")
    aermod.press("example")
    aermod.form.get_by_role("button", name="Open this source in the SCREEN3 worksheet").click()

    screen3 = WorksheetPage(aermod.page, "dispersion-screen")
    expect(screen3.box("source_name")).to_have_value("Stripper stack")
    expect(screen3.result("carried_model")).to_have_text("AERMOD")
    screen3.form.get_by_role("button", name=CARRY).click()
    screening = WorksheetPage(aermod.page, "idaho-tap-screening")
    expect(screening.box("unit_concentration")).to_have_value(re.compile(r"^8869\."))
    expect(screening.box("annual_factor")).to_have_value("0.1")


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
