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


def describe_stack(model, tutorial, column):
    """Types in one column of the tutorial's table of answers."""
    lines = (TUTORIALS / f"{tutorial}.md").read_text(encoding="utf-8").splitlines()
    rows = [[cell.strip() for cell in it.split("|")[1:-1]] for it in lines if it.startswith("| ")]
    for question, answer in ((row[0], row[column]) for row in rows[1:] if row[column]):
        field = model.form.locator("[data-field]:visible").filter(
            has=model.page.locator(".dw-label").get_by_text(
                re.compile(f"^\\s*{re.escape(question)}")
            )
        )
        if answer.startswith("`"):
            field.get_by_role("textbox").fill(answer.strip("`"))
        elif field.get_by_role("radio").count():
            field.get_by_role("radio", name=answer, exact=True).check()
        else:
            field.get_by_role("combobox").select_option(label=answer)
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


def test_a_plant_from_activity_to_risk_and_review(warm_visit, from_the_commands, capsys, tmp_path):
    estimate = warm_visit("inventory-factors")
    page, overview = estimate.page, OverviewPage(estimate.page)
    press(choose_file(estimate, "sources", "plant-activity.csv"), "Use these rows", "plant")
    estimate.form.get_by_role("button", name="Your own factors").click()
    press(choose_file(estimate, "factors", "plant-factors.csv"), "Use these rows", "plant")
    pounds = 30_000 * (0.012 + 0.02 + 0.05) + 28_000 * (0.003 + 0.14)
    assert expect_quoted(estimate.result("total"), "plant") == pytest.approx(pounds * 0.45359237)

    model = estimate.go_to("dispersion-aermod")
    dryer = describe_stack(model, "plant", 1)
    press(model.form, "Add a run", "plant")
    dialog = page.get_by_role("dialog", name="Runs of this worksheet")
    press(dialog, "Add one with this form's answers", "plant")
    for box, name in enumerate(("Dryer", "Press")):
        dialog.get_by_role("textbox").nth(box).fill(name)
    press(dialog, "Done", "plant")
    veneer_press = describe_stack(model, "plant", 2)

    def link_all_three(first_button, form):
        press(overview.visit().run("inventory-factors"), first_button, "plant")
        expect(form.box("emissions[4].source")).to_have_value("Press")
        for row, name in enumerate(("Dryer", "Press")):
            press(form.form, "Link it", "plant")
            expect(form.box(f"sources[{row}].source")).to_have_value(name)

    risk = WorksheetPage(page, "risk-screening")
    link_all_three("Screen the risk from these emissions", risk)
    risk.expect_verdict("below-benchmarks")
    # In EPA's HEM, formaldehyde's unit risk is 1.064e-5 and acetaldehyde's is 2.2e-6.
    per_pound_a_year = 453.59237 / 31_536_000 * ANNUAL_FACTOR
    by_hand = dryer * (360 * 1.064e-5 + 600 * 2.2e-6) + veneer_press * 84 * 1.064e-5
    cancer_risk = expect_quoted(risk.result("cancer_risk"), "plant")
    assert cancer_risk == pytest.approx(by_hand * per_pound_a_year, rel=1e-3)

    review = WorksheetPage(page, "washington-first-tier")
    link_all_three("Review these emissions under Washington's rule", review)
    expect(review.verdict).to_contain_text("Provisional")
    press(review.form, "I have checked this", "plant")
    expect(review.verdict).to_have_class(re.compile("dw-verdict--pass"))
    expect(review.part("summary")).to_contain_text("tBACT for “Formaldehyde” and “Acetaldehyde”")

    overview.visit().expect_standings("computed", "computed", "computed", "passes", "passes")
    page.set_viewport_size(PHONE)
    assert (violations(page), page.evaluate(OVERFLOW)) == ([], 0)
    from_the_page = by_worksheet(capsys, overview.download("packet", tmp_path))
    assert not from_the_page["washington-first-tier", ""]["conclusion"]["provisional"]
    assert results_of(from_the_commands("plant")) == pytest.approx(results_of(from_the_page))

    review.go_to("inventory-factors").box("sources[0].activity").fill("300000 ton")
    overview.visit()
    expect(overview.run("risk-screening")).to_have_attribute("data-standing", "undecided")
