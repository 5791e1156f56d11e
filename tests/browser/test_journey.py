"""From the start page to a packet that a reviewer reruns, and the ways that answers travel."""

import json
import re

import pytest
from playwright.sync_api import expect

from calc import catalog
from calc.cli import main
from dev.accessibility import violations
from dev.stored_sites import stored_sites
from tests.browser.driver import IDAHO, WorksheetPage

LAB_FILE = b"""Sample ID,Sample Date,Analyte,Result,Units
RW-1,3/14/2025,Benzene,"4,000",ug/L
RW-1,3/14/2025,Toluene,900,ug/L
Trip Blank,3/14/2025,Benzene,<1,ug/L
"""
HOSTILE = '<img src=x onerror="document.title=1"> =1+1'


def downloaded(form, label):
    with form.page.expect_download() as arriving:
        form.form.get_by_role("button", name=label).click()
    return arriving.value.path()


def test_from_the_start_page_to_a_packet_and_the_same_numbers_in_a_terminal(visit, tmp_path):
    page = visit("").page
    for answer in ("Clean up a petroleum site", "Nebraska", "No, I am planning it"):
        page.get_by_role("radio", name=answer).check()
    page.get_by_role("link", name=catalog.worksheet("nebraska-cancer-risk").title).click()

    form = WorksheetPage(page, "nebraska-cancer-risk")
    expect(form.form.get_by_role("button", name="Choose a file")).to_be_enabled()
    form.form.locator('[data-table="points"] [type="file"]').set_input_files(
        {"name": "lab.csv", "mimeType": "text/csv", "buffer": LAB_FILE}
    )
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("System", exact=True).first.select_option("air-stripper")
    dialog.get_by_label("Design flow", exact=True).first.fill("200 gpm")
    dialog.get_by_label("Time in operation", exact=True).first.fill("5 years")
    expect(dialog.get_by_role("status")).to_have_text("Ready: 1 point.")
    dialog.get_by_role("button", name="Use these rows").click()
    form.expect_verdict("controls-required")

    form.form.get_by_role("button", name="Try it").first.click()
    form.box("site_name").fill(HOSTILE)
    form.expect_verdict("approved")
    shown = float(form.result("total_risk").get_attribute("value"))
    packet, saved = (downloaded(form, it) for it in ("Download the packet", "Save to a file"))

    for path in (saved, packet):
        assert main(["run", str(path), "--format", "json", "--output", str(tmp_path / "out")]) == 0
        report = json.loads((tmp_path / "out").read_text(encoding="utf-8"))
        assert (report["verdict"], report["results"]["total_risk"]["value"]) == ("approved", shown)
    main(["run", str(saved), "--format", "html", "--output", str(tmp_path / "out")])
    assert (tmp_path / "out").read_bytes() == packet.read_bytes()
    assert "<img" not in packet.read_text(encoding="utf-8")
    expect(form.form.locator("img")).to_have_count(0)


def test_a_link_holds_the_answers_and_never_overwrites_others(warm_visit):
    form = warm_visit("idaho-air-stripper").with_example()
    form.box("site_name").fill(HOSTILE)
    form.press("share")
    link = form.form.get_by_label("The link")
    expect(link).to_have_value(re.compile("#answers=."))
    address = link.input_value()
    form.box("flow").fill("77")

    form.page.evaluate("(to) => { location.href = to; }", address[:-9])
    expect(form.part("notice")).to_contain_text("damaged or cut short")
    form.page.evaluate("(to) => { location.href = to; }", address)
    expect(form.box("flow")).to_have_value("30")
    expect(form.box("site_name")).to_have_value(HOSTILE)
    expect(form.page).to_have_url(re.compile(f"{IDAHO}#site="))
    form.part("site").select_option(label="My site")
    expect(form.box("flow")).to_have_value("77")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'{"format": 1, "worksheet": "idaho-air-str', "damaged"),
        (b'{"format": 3, "worksheet": "idaho-air-stripper", "inputs": {}}', "newer Downwind"),
        (b'{"format": 1, "worksheet": "idaho-air-stripper", "inputs": {"flw": 1}}', "flw"),
        (b'{"format": 1, "kind": "site", "runs": ' + b"[" * 5000, "levels deep"),
        (b'{"format": 1, "worksheet": "constructor", "inputs": {}}', "no worksheet “constructor”"),
    ],
)
def test_a_bad_file_leaves_the_answers_alone(warm_visit, content, words):
    form = warm_visit("idaho-air-stripper")
    form.box("flow").fill("77")
    form.open(content)
    expect(form.part("notice")).to_contain_text(words)
    expect(form.box("flow")).to_have_value("77")
    form.expect_state("ready")


def test_a_long_record_opens_in_its_own_form_is_too_long_for_a_link_and_outlives_a_reload(
    return_visit,
):
    readings = [
        {"time": f"2025-07-{day:02} {minute // 60:02}:{minute % 60:02}", "temperature": "45 degC"}
        for day in range(1, 6)
        for minute in range(1440)
    ]
    inputs = {"device": "esp", "reference": "50 degC", "readings": readings}
    form = return_visit(IDAHO).with_example()
    form.open(
        json.dumps({"format": 1, "worksheet": "roofing-temperature", "inputs": inputs}).encode(
            "utf-16"
        ),
    )
    form.expect_verdict("no-excess")
    assert (
        json.loads(downloaded(form, "Copy a link").read_bytes())["inputs"]["readings"] == readings
    )
    form.page.reload()
    form.expect_verdict("no-excess")
    expect(form.part("storage")).to_be_hidden()


def test_sites_keep_their_own_answers_until_all_are_cleared(warm_visit):
    form = warm_visit("idaho-air-stripper")
    page, dialog = form.page, form.page.get_by_role("dialog")
    form.box("flow").fill("11")
    form.press("sites")
    dialog.get_by_role("button", name="Add a blank site").click()
    page.keyboard.type("Depot")
    assert violations(page) == []
    page.keyboard.press("Escape")
    expect(form.box("flow")).to_have_value("")
    form.box("flow").fill("22")
    for name, flow in (("My site", "11"), ("Depot", "22")):
        form.part("site").select_option(label=name)
        expect(form.box("flow")).to_have_value(flow)

    form.press("sites")
    page.once("dialog", lambda it: it.accept())
    dialog.get_by_role("button", name="Clear everything").click()
    expect(form.box("flow")).to_have_value("")
    assert (
        stored_sites(page),
        page.evaluate("Object.keys(localStorage).join().includes('downwind')"),
    ) == ([], False)


def test_a_worksheet_can_be_completed_by_keyboard_alone(warm_visit):
    form = warm_visit("idaho-air-stripper")
    keys = form.page.keyboard

    def tab_to(selector):
        for _ in range(40):
            keys.press("Tab")
            if form.page.evaluate("(it) => document.activeElement.matches(it)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    form.form.get_by_role("button", name="Copy a link").focus()
    answers = {
        "sensitive_receptor": "ArrowDown",
        "flow": "20",
        "free_product": "ArrowDown",
        "benzene_basis": "Space",
        "benzene": "2500",
        "property_line": "80",
        "offsite_structure": "120",
    }
    for name, answer in answers.items():
        expect(form.box(name).first).to_be_visible()
        tab_to(f'[name="{name}"]')
        (keys.type if answer.isdigit() else keys.press)(answer)
    form.expect_verdict("no-control-needed")
    tab_to('[data-export="html"]')
    with form.page.expect_download():
        keys.press("Enter")
