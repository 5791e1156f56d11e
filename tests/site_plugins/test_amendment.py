"""The guide to publishing an amendment, followed as a maintainer would follow it."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from site_plugins.impact.report import impact
from tests.checkouts import commit
from tests.support import ROOT, edit, note_codes

GUIDE = (ROOT / "docs/maintaining/editions.md").read_text(encoding="utf-8")
SAVED = ROOT / "tests/saved/format-1"
OLD, IN_FORCE = (SAVED / f"roofing-saturator{it}/typed.json" for it in ("", ".in-force"))


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """The project, with the guide's edits made since its last commit."""
    for name in ("calc", "docs"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    commit(tmp_path, "2027-01-01", monkeypatch)
    edits = re.findall(r'(?s)```toml title="(.+?)"\n(.*?)```', GUIDE)
    assert len(edits) == 2
    for path, text in edits:
        add_to(tmp_path / path, text)
    return tmp_path


def add_to(path, text):
    path.write_text(f"{path.read_text(encoding='utf-8')}\n{text}", encoding="utf-8")


def evaluate(checkout, expression):
    """The value of a Python expression, with the checkout's `calc`."""
    code = f"import calc, json; print(json.dumps({expression}))"
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
        capture_output=True,
        text=True,
    )
    return json.loads(done.stdout) if done.returncode == 0 else done.stderr


def run(checkout, path, **changes):
    """The checkout upgrades the file too, since that turns on which editions it has."""
    upgrade = "__import__('calc.upgrade').upgrade.upgrade"
    saved = f"{upgrade}({json.loads(path.read_bytes())!r})"
    return evaluate(checkout, f"calc.run({saved}['worksheet'], {saved}['inputs'] | {changes!r})")


def test_saved_files_keep_their_results_and_a_new_form_gets_the_amendment(checkout):
    for path in (OLD, IN_FORCE):
        report = run(checkout, path)
        assert (report["verdict"], report["results"]["limit"]["value"]) == ("complies", 0.04)
        assert "rule-in-force-differs" in note_codes(report)
        assert report["conclusion"]["provisional"]

    starting = evaluate(checkout, "calc.catalog.worksheet('roofing-saturator').starting_answers")
    assert starting == {"edition": "amended-2027"}
    report = run(checkout, OLD, **starting)
    assert (report["verdict"], report["results"]["limit"]["value"]) == ("exceeds", 0.02)
    assert "in force in 2027" in report["conclusion"]["headline"]
    assert report["source"]["edition"] == "amended-2027"


def test_the_amendment_keeps_the_rules_that_the_edition_before_it_brought_in(checkout):
    opacity = SAVED / "roofing-opacity/typed.json"
    report = run(checkout, opacity, edition="amended-2027", initial_test=True)
    assert report["verdict"] == "incomplete"


def test_the_impact_report_sets_the_amendment_beside_the_edition_before_it(checkout):
    report = impact(checkout, "HEAD")
    assert re.findall(r"### `(.+?)`", report) == [
        "roofing-applicability@amended-2027",  # its table of duties states the limit
        "roofing-saturator@amended-2027",
        "roofing-temperature@amended-2027",  # its summary names the edition
        "roofing.limits.shingle@amended-2027",
        "roofing.limits.shingle_english@amended-2027",
    ]
    assert "| Verdict | complies | exceeds |" in report
    assert "| Value | 0.04 kg/Mg | 0.02 kg/Mg |" in report
    assert "docs/roofing/limits.md" in report
    assert "docs/roofing/rule.md" not in report


def test_a_misspelt_edition_is_reported_with_its_file(checkout):
    edit(checkout / "calc/roofing/limits.toml", "[shingle.amended-2027]", "[shingle.amended-207]")
    assert re.search(r"limits.toml:\d+: .* Did you mean amended-2027\?", run(checkout, OLD))


def test_a_worksheet_that_ignores_an_amended_figure_gives_no_result(checkout):
    [edition] = re.findall(r"(?s)\[editions\..*?(?=```)", GUIDE)
    add_to(checkout / "calc/idaho/source.toml", edition)
    restated = '[allowable_cap.amended-2027]\nvalue = 0.1\ncitation = "New"\n'
    add_to(checkout / "calc/idaho/air_stripper.toml", restated)
    refusal = run(checkout, SAVED / "idaho-air-stripper/typed.json", edition="amended-2027")
    assert "does not use edition amended-2027's idaho.air_stripper.allowable_cap" in refusal


def test_a_source_with_one_edition_gains_the_input_and_a_table_of_its_own(checkout):
    [edition] = re.findall(r"(?s)\[editions\..*?(?=```)", GUIDE)
    add_to(checkout / "calc/washington/source.toml", edition)
    table = checkout / "calc/washington/pollutants_amended_2027.csv"
    shutil.copy(table.with_name("pollutants.csv"), table)
    edit(table, "Benzene,71-43-2,year,0.13,", "Benzene,71-43-2,year,0.05,")

    saved = SAVED / "washington-first-tier/typed.json"
    for path in (saved, SAVED.with_name("format-2") / "washington-first-tier/typed.json"):
        report = run(checkout, path)
        assert report["verdict"] == "passes-first-tier"
        assert "rule-in-force-differs" in note_codes(report)
    assert run(checkout, saved, edition="amended-2027")["verdict"] == "exceeds-asil"
    assert "| Row Benzene: ASIL (µg/m³) | 0.13 | 0.05 |" in impact(checkout, "HEAD")
