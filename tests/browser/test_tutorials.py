"""Each tutorial, followed to its end in the page and with its own commands."""

import json
import re
import shlex
import shutil

import pytest
from playwright.sync_api import expect

from calc.cli import main
from dev.accessibility import OVERFLOW, violations
from tests.browser.driver import PHONE, OverviewPage, WorksheetPage
from tests.support import ROOT

TUTORIALS = ROOT / "docs" / "tutorials"
TONS_A_YEAR_FOR_EACH_GRAM_A_SECOND = 34.7618
ANNUAL_FACTOR = 0.1
MODEL_TIMEOUT_MS = 90_000  # the model may run once for each answer that is changed


def text_of(tutorial):
    return " ".join((TUTORIALS / f"{tutorial}.md").read_text(encoding="utf-8").split())


def press(place, label, tutorial):
    """Presses a button, which the tutorial must call by the same name."""
    assert f"**{label}**" in text_of(tutorial)
    place.get_by_role("button", name=label, exact=True).first.click()


def expect_quoted(figure, tutorial):
    """The page shows one of the figures that the tutorial gives in bold. Returns its value."""
    quoted = re.findall(r"\*\*(\d[^*]*)\*\*", text_of(tutorial))
    expect(figure).to_have_text(re.compile(f"^({'|'.join(map(re.escape, quoted))})$"))
    return float(figure.get_attribute("value"))


def enter(place, question, answer):
    """Types an answer that is in backticks, and chooses any other."""
    label = place.page.locator(".dw-label").get_by_text(re.compile(f"^\\s*{re.escape(question)}"))
    field = place.locator("[data-field]:visible").filter(has=label)
    if answer.startswith("`"):
        field.get_by_role("textbox").fill(answer.strip("`"))
    elif field.get_by_role("radio").count():
        field.get_by_role("radio", name=answer, exact=True).check()
    else:
        field.locator("select").select_option(label=answer, force=True)


def describe_stack(model, tutorial, column):
    """Types in one column of the tutorial's table of answers."""
    lines = (TUTORIALS / f"{tutorial}.md").read_text(encoding="utf-8").splitlines()
    rows = [[cell.strip() for cell in it.split("|")[1:-1]] for it in lines if it.startswith("| ")]
    for question, answer in ((row[0], row[column]) for row in rows[1:] if row[column]):
        enter(model.form, question, answer)
    expect(model.form).not_to_have_attribute("data-stale", "", timeout=MODEL_TIMEOUT_MS)
    return float(model.result("unit_concentration").get_attribute("value"))


def choose_file(form, table, name):
    with form.page.expect_file_chooser() as chooser:
        form.form.locator(f'[data-table="{table}"] [data-action="choose-file"]').click()
    chooser.value.set_files(TUTORIALS / "files" / name)
    return form.page.get_by_role("dialog", name="Read a table")


def by_worksheet(capsys, path):
    capsys.readouterr()
    assert main(["run", str(path), "--format", "json"]) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    return {(run["worksheet"], run["name"]): run for run in runs}


def results_of(runs):
    return {
        (*key, name): result["value"]
        for key, run in runs.items()
        for name, result in {"verdict": {"value": run["verdict"]}, **run["results"]}.items()
    }


@pytest.fixture
def from_the_commands(tmp_path, monkeypatch, capsys):
    def run(tutorial):
        shutil.copytree(TUTORIALS / "files", tmp_path / "files")
        monkeypatch.chdir(tmp_path / "files")
        commands = re.search(r"```sh (.*?) ```", text_of(tutorial))[1].replace("\\", "")
        for command in commands.split("downwind ")[1:]:
            assert main(shlex.split(command)) == 0
        return by_worksheet(capsys, "packet.html")

    return run


def test_a_cleanup_from_laboratory_file_to_packet(warm_visit, from_the_commands, capsys, tmp_path):
    permit = warm_visit("nebraska-permit")
    page = permit.page
    permit.choose("product", "gasoline")
    for question in ("commingled", "hazardous_waste_site", "stationary_source"):
        permit.choose(question, "no")
    dialog = choose_file(permit, "emissions", "cleanup-lab.csv")
    dialog.get_by_label("System", exact=True).first.select_option("sve")
    dialog.get_by_label("Design flow", exact=True).first.fill("60 L/s")
    press(dialog, "Use these rows", "cleanup")
    permit.expect_verdict("no-permit")
    vocs = expect_quoted(permit.result("voc"), "cleanup")
    assert vocs == pytest.approx(0.06 * 2.9 * TONS_A_YEAR_FOR_EACH_GRAM_A_SECOND, rel=1e-4)

    press(permit.form, "Assess the cancer risk", "cleanup")
    nebraska = WorksheetPage(page, "nebraska-cancer-risk")
    expect(nebraska.box("points[0].point")).to_have_value("SVE-1")
    nebraska.box("points[0].days").fill("2 yr")
    nebraska.expect_verdict("approved")
    by_hand = 0.06 * 0.019 * 2.851e-3 * 2 / 70
    assert expect_quoted(nebraska.result("total_risk"), "cleanup") == pytest.approx(by_hand, 1e-3)

    model = permit.go_to("dispersion-aermod")
    low_stack = describe_stack(model, "cleanup", 1)
    press(model.form, "Use this source in the risk screening", "cleanup")
    risk = WorksheetPage(page, "risk-screening")
    expect(risk.box("sources[0].source")).to_have_value("SVE-1")
    press(risk.form, "Link it", "cleanup")
    risk.expect_verdict("refine")
    # Benzene and ethylbenzene, each in g/s and with its unit risk.
    potency = (0.06 * 0.019 * 7.8e-6 + 0.06 * 0.0105 * 2.5e-6) * ANNUAL_FACTOR
    cancer_risk = risk.result("cancer_risk")
    assert expect_quoted(cancer_risk, "cleanup") == pytest.approx(low_stack * potency, rel=1e-3)

    risk.go_to("dispersion-aermod").box("height").fill("15 m")
    expect(model.form).not_to_have_attribute("data-stale", "", timeout=MODEL_TIMEOUT_MS)
    model.go_to("risk-screening")
    risk.expect_verdict("below-benchmarks")
    expect(risk.form.locator('[data-note="unconfirmed"]')).to_contain_text("were not named")
    in_the_page = expect_quoted(cancer_risk, "cleanup")

    overview = OverviewPage(page).visit()
    overview.expect_standings("passes", "provisional", "computed", "provisional")
    from_the_page = by_worksheet(capsys, overview.download("packet", tmp_path))
    assert from_the_page["risk-screening", ""]["results"]["cancer_risk"]["value"] == (
        pytest.approx(in_the_page, rel=1e-9)
    )
    assert results_of(from_the_commands("cleanup")) == pytest.approx(results_of(from_the_page))


def test_a_data_center_from_nameplates_to_a_verdict(warm_visit, capsys, tmp_path):
    form = warm_visit("facility-screening")
    form.choose("state", "washington")
    press(form.form, "Add another unit", "plant")
    form.form.get_by_role("button", name="Buildings").click()
    text = (TUTORIALS / "plant.md").read_text(encoding="utf-8")
    for table in re.findall(r"(?m)(?:^\|.*\n)+", text):
        head, _, *rows = ([it.strip() for it in row.split("|")[1:-1]] for row in table.splitlines())
        for column, title in enumerate(head[1:], 1):
            row = form.form.get_by_role("group", name=title, exact=True)
            for cells in (it for it in rows if it[column]):
                enter(form.form if title == "Answer" else row, cells[0], cells[column])
    expect(form.verdict).to_have_attribute("data-verdict", "exceeds-asil", timeout=MODEL_TIMEOUT_MS)
    # A generator's brake power is its rating over 0.85, at 7,000 Btu for each hp-hr.
    nox = 2000 * 1.341022 / 0.85 * 0.007 * 3.197 * 100 + 4 * 0.09804 * 8760
    assert expect_quoted(form.result("nox"), "plant") == pytest.approx(nox / 2000)
    expect_quoted(form.result("cancer_risk"), "plant")

    assert "**Try it**" in text
    form.form.get_by_role("button", name="Try it").click()
    form.expect_verdict("passes-first-tier")
    expect(form.verdict).to_have_class(re.compile("dw-verdict--pass"))
    with form.page.expect_download() as download:
        press(form.form, "Download the packet", "plant")
    download.value.save_as(packet := tmp_path / download.value.suggested_filename)
    assert f"downwind run {packet.name}" in text
    assert main(["run", str(packet), "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "passes-first-tier"
    form.page.set_viewport_size(PHONE)
    assert (violations(form.page), form.page.evaluate(OVERFLOW)) == ([], 0)
