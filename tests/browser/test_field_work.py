import csv
import io
from datetime import UTC, datetime

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from dev.accessibility import OVERFLOW, violations
from dev.bench.temperature import logger_file
from tests.browser.driver import PHONE, WORKSHEET_PAGES, WorksheetPage
from tests.calc.paving.test_files import CENSUS

WATCH_THE_DIALOGS_BAR = """() => {
  window.barWasShown = false;
  new MutationObserver(() => {
    barWasShown ||= Boolean(document.querySelector("dialog progress:not([hidden])"));
  }).observe(document.querySelector(".dw-worksheet"), { subtree: true, attributes: true });
}"""


def click(form, name):
    form.form.get_by_role("button", name=name).first.click()


def downloaded(form, name):
    with form.page.expect_download() as download:
        click(form, name)
    return download.value.path().read_bytes()


def records(content):
    lines = content.decode("utf-8-sig").splitlines()
    return list(csv.DictReader(it for it in lines if not it.startswith("#")))


def bring(form, table, name, content):
    chooser = form.form.locator(f'[data-table="{table}"] [type="file"]')
    chooser.set_input_files({"name": name, "mimeType": "", "buffer": content})
    return form.page.get_by_role("dialog", name="Read a table")


def test_the_stopwatches_keep_true_time_across_a_sleep_and_a_reload(visit):
    def at(minute, second):
        """The clock jumps with no timer firing on the way, as when a screen sleeps."""
        form.page.clock.set_fixed_time(datetime(2025, 7, 14, 9, minute, second, tzinfo=UTC))

    address = WORKSHEET_PAGES["roofing-fugitive"]
    form = visit(address, before=lambda it: it.clock.install(), viewport=PHONE, timezone_id="UTC")
    at(0, 0)
    expect(form.part("reminder")).to_contain_text("Take a break")
    click(form, "Start watching")
    at(2, 0)
    click(form, "Emissions visible")
    at(9, 30)
    expect(form.part("seen")).to_have_text("7:30")
    form.page.reload()
    at(15, 10)
    expect(form.part("watched")).to_have_text("15:10")
    expect(form.part("reminder")).to_contain_text("A break is due")
    click(form, "Emissions stopped")
    at(18, 0)
    click(form, "Stop and record")

    row = {
        "duration": "18:00",
        "emission_time": "13:10",
        "began": "09:00:00",
        "emission_periods": "2:00-15:10",
    }
    for name, text in row.items():
        expect(form.box(f"observations[0].{name}")).to_have_value(text)
    form.expect_verdict("exceeds")  # 13:10 is over a fifth of the hour already
    expect(form.message("observations[0].emission_time")).to_have_text("Read as 13 min 10 s")
    expect(form.form.locator(".dw-suffix")).to_have_count(0)
    assert form.page.evaluate(OVERFLOW) == 0


@pytest.mark.parametrize("test", ["saturator", "blowing still"])
def test_runs_are_linked_into_their_own_rows_and_an_invalid_one_spoils_the_test(warm_visit, test):
    method = warm_visit("roofing-method-26").with_example()
    target = WorksheetPage(method.page, f"roofing-{test.replace(' ', '-')}")
    click(method, f"Use this run in the {test} test")
    expect(target.box("runs[0].duration")).to_have_value("120")

    target.follow(WORKSHEET_PAGES["roofing-method-26"])
    expect(method.box("run")).to_have_value("1")  # or it could arrive in the middle of `fill`
    for label in ("Add a run", "Add one with this form's answers", "Done"):
        method.page.get_by_role("button", name=label).click()
    method.box("run").fill("2")
    method.choose("leak_checks", "no")
    method.expect_verdict("invalid")
    click(method, f"Use this run in the {test} test")
    expect(target.box("runs[1].run")).to_have_value("2")
    for row, valid in enumerate(("yes", "no")):
        expect(target.form.locator(f'[name="runs[{row}].valid"]:checked')).to_have_value(valid)
    assert float(target.box("runs[1].flow").input_value()) == pytest.approx(30_244.7, abs=0.1)


def test_a_states_counties_go_from_the_census_file_to_csv_and_ff10(warm_visit):
    form = warm_visit("paving-state-usage")
    form.press("example")
    dialog = bring(form, "counties", "census.csv", CENSUS.encode("latin-1"))
    dialog.get_by_label("State to use").select_option("New Mexico")
    dialog.get_by_label("Role of POPESTIMATE2023").select_option("surrogate")
    dialog.get_by_role("button", name="Replace my rows").click()
    expect(form.part("details")).to_contain_text("Doña Ana County")

    # The example's 648,000 lb, divided 300 to 100.
    form.open_view("Tables")
    by_county = records(downloaded(form, "Download as CSV"))
    assert [float(it["voc (lb)"]) for it in by_county] == [486_000, 162_000]
    tons = dict.fromkeys(("35001", "35013"), 0)
    for it in records(downloaded(form, "Download the FF10 file")):
        tons[it["region_cd"]] += float(it["ann_value"]) * (it["poll"] == "VOC")
    assert tons == pytest.approx({"35001": 243, "35013": 81})


def test_the_blank_workbook_loads_back_in_when_filled(warm_visit):
    form = warm_visit("paving-limited-survey")
    book = load_workbook(io.BytesIO(downloaded(form, "Get a blank workbook")))
    header = next(row[0].row for row in book.active if row[0].value == "County")
    for column, cell in enumerate(["Ada", "MC-250", None, None, 100, 35], 1):
        book.active.cell(header + 1, column, cell)
    book.save(filled := io.BytesIO())
    dialog = bring(form, "usage", "ada.xlsx", filled.getvalue())
    dialog.get_by_role("button", name="Use these rows").click()
    expect(form.result("voc")).to_have_text("40,000 lb")  # 20 % of 200,000 lb


def test_opacity_readings_are_typed_with_enter_between_them(warm_visit):
    form = warm_visit("roofing-opacity")
    form.page.set_viewport_size(PHONE)
    form.choose("facility", "saturator")
    form.box("readings[0].opacity").focus()
    form.page.keyboard.type("\n".join(["10", "35"] * 12))
    expect(form.result("highest_average")).to_have_text("22.5 %")
    expect(form.box("readings[0].opacity")).to_be_visible()
    assert (violations(form.page), form.page.evaluate(OVERFLOW)) == ([], 0)


def test_a_long_log_shows_its_progress_and_prints_as_a_report_alone(warm_visit):
    form = warm_visit("roofing-temperature")
    form.choose("edition", "proposed-1980")
    form.choose("device", "esp")
    form.box("reference").fill("122 F")
    form.page.evaluate(WATCH_THE_DIALOGS_BAR)
    dialog = bring(form, "readings", "log.csv", logger_file(26_000))
    dialog.get_by_role("button", name="Use these rows").click()
    expect(form.result("excess_periods")).to_have_text("2")
    assert form.page.evaluate("barWasShown")

    form.page.evaluate("window.print = () => {}")
    click(form, "Print the report")
    form.page.emulate_media(media="print")
    expect(form.part("details").get_by_text("Quarterly report of excess").first).to_be_visible()
    for rest in (form.box("reference"), form.page.get_by_role("heading", level=1)):
        expect(rest).to_be_hidden()
    form.page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(form.box("reference")).to_be_visible()
