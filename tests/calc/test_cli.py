import json
import os
import subprocess
import sys

import pytest

import calc
from calc.cli import main


@pytest.fixture
def downwind(capsys):
    def run(*arguments):
        status = main([str(each) for each in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def saved(tmp_path, downwind):
    path = tmp_path / "site.json"
    assert downwind("example", "idaho-air-stripper", "--output", path) == (0, "", "")
    return path


def change(path, **inputs):
    document = json.loads(path.read_text(encoding="utf-8"))
    document["inputs"] |= inputs
    path.write_text(json.dumps(document))
    return document["inputs"]


def test_list_names_every_worksheet(downwind):
    assert [line.split()[0] for line in downwind("list")[1].splitlines()] == calc.worksheet_ids()
    listed = json.loads(downwind("list", "--format", "json")[1])
    assert [each["id"] for each in listed] == calc.worksheet_ids()


def test_show_describes_inputs_down_to_table_columns(downwind):
    assert "points[].effluent (optional)" in downwind("show", "nebraska-cancer-risk")[1]
    shown = json.loads(downwind("show", "nebraska-cancer-risk", "--format", "json")[1])
    assert shown["inputs"]["points"]["columns"]["flow"]["unit_required"] is True


def test_the_text_report_has_verdict_arithmetic_and_standing(downwind, saved):
    status, out, _ = downwind("run", saved)
    assert status == 0
    for expected in ("(passes-with-control)", "line 1 × 3.785  →  30 × 3.785", "screening aid"):
        assert expected in out


def test_a_failing_verdict_exits_with_0_and_matches_the_python_interface(downwind, saved):
    inputs = change(saved, control_efficiency="10 %")
    status, out, _ = downwind("run", saved, "--format", "json")
    assert (status, json.loads(out)["verdict"]) == (0, "permit-review")
    assert json.loads(out) == calc.run("idaho-air-stripper", inputs)


def test_bad_input_exits_with_2_and_lists_every_problem(downwind, saved):
    change(saved, flow="-1", benzene=None, free_product=True, colour="red")
    status, out, _ = downwind("run", saved, "--format", "json")
    fields = {error["field"] for error in json.loads(out)["errors"]}
    assert (status, fields) == (2, {"flow", "benzene", "benzene_basis", "colour"})
    status, out, err = downwind("run", saved)
    assert (status, out) == (2, "")
    assert all(f"- {field}: " in err for field in fields)


def test_a_missing_file_is_explained(downwind, tmp_path):
    status, _, err = downwind("run", tmp_path / "absent.json")
    assert status == 2
    assert "absent.json" in err


def test_bad_input_leaves_an_earlier_report_alone(downwind, saved, tmp_path):
    report = tmp_path / "report.txt"
    report.write_text("earlier")
    change(saved, flow="lots")
    assert downwind("run", saved, "--output", report)[0] == 2
    assert report.read_text() == "earlier"


def test_a_report_never_replaces_its_own_input(downwind, saved):
    before = saved.read_bytes()
    assert downwind("run", saved, "--output", saved)[0] == 2
    assert saved.read_bytes() == before


def test_an_example_never_replaces_a_filled_in_file(downwind, saved):
    change(saved, flow="my own")
    assert downwind("example", "idaho-air-stripper", "--output", saved)[0] == 2
    assert "my own" in saved.read_text()


@pytest.mark.parametrize("name", ["no/report.txt", "x" * 300], ids=["no folder", "too long"])
def test_an_unwritable_output_is_explained(downwind, saved, tmp_path, name):
    status, _, err = downwind("run", saved, "--output", tmp_path / name)
    assert status == 2
    assert "--output" in err


def test_it_reads_standard_input_and_keeps_exponents_in_a_legacy_locale(saved):
    done = subprocess.run(
        [sys.executable, "-c", "import sys, calc.cli; sys.exit(calc.cli.main())", "run", "-"],
        input=saved.read_bytes(),
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
        check=True,
    )
    assert "3.18 × 10⁻⁶" in done.stdout.decode()


@pytest.fixture
def with_table(tmp_path, downwind):
    """Runs nebraska-monitoring on a laboratory's file."""
    site, table = tmp_path / "m.json", tmp_path / "lab.csv"
    site.write_text('{"format": 1, "worksheet": "nebraska-monitoring", "inputs": {"days": 25550}}')

    def run(text, *flags):
        table.write_text(text)
        return downwind("run", site, "--table", f"samples={table}", *flags)

    return run


LAB = "Where,Date,Analyte,Result\nIN,3/4/2025,Benzene,110\nOUT,3/4/2025,Benzene,10\nX,,Benzene,?\n"
ANSWERS = (
    *("--column", "point=Where", "--unit", "benzene=ug/L", "--date-order", "month-first"),
    *("--set", "system=air-stripper", "--set", "IN:flow=2 L/s"),
    *("--sample", "IN=AS-1", "--sample", "OUT=AS-1:effluent"),
)


def test_flags_answer_what_a_file_leaves_open(with_table):
    report = json.loads(with_table(LAB, *ANSWERS, "--format", "json")[1])
    assert report["results"]["total_risk"]["value"] == pytest.approx(2 * 100e-6 * 343.49 * 8.3e-6)
    assert report["tables_read"]["samples"]["left_out"] == [
        {"reason": "Samples that were not chosen", "count": 1, "rows": "4"}
    ]
    assert "Read 3 rows: 2 used and 1 left out." in with_table(LAB, *ANSWERS)[1]


def test_each_question_names_its_flag_and_a_bad_cell_its_place(with_table):
    status, out, _ = with_table(LAB, "--format", "json")
    errors = {it["field"]: it["message"] for it in json.loads(out)["errors"]}
    assert status == 2
    assert "--column flow=TITLE or --set flow=VALUE" in errors["samples.flow"]
    assert "--unit benzene=UNIT" in errors["samples.benzene"]
    assert "Row 4, column “Result”" in errors["samples[2].benzene"]


def test_a_report_never_replaces_a_table(with_table, tmp_path):
    assert with_table(LAB, *ANSWERS, "--output", tmp_path / "lab.csv")[0] == 2
    assert (tmp_path / "lab.csv").read_text() == LAB


def test_a_table_that_the_worksheet_lacks(downwind, saved):
    assert "has no table" in downwind("run", saved, "--table", f"samples={saved}")[2]


def test_a_calendar_file_only_where_there_are_dates(downwind, saved, tmp_path):
    assert "no calendar file" in downwind("run", saved, "--format", "ics")[2]
    downwind("example", "nebraska-schedule", "--output", tmp_path / "s.json")
    status, out, _ = downwind("run", tmp_path / "s.json", "--format", "ics")
    assert (status, out.count("BEGIN:VEVENT\r\n")) == (0, 11)
    assert "DTSTART:20260901T020000\r\n" in out


def test_one_saved_worksheet_feeds_another(downwind, saved, tmp_path):
    model, screening = tmp_path / "model.json", tmp_path / "screening.json"
    downwind("example", "dispersion-screen", "--output", model)
    downwind("example", "idaho-tap-screening", "--output", screening)
    status, _, err = downwind("run", screening, "--from", model)
    assert (status, "- unit_concentration: " in err) == (2, True)  # the example has its own
    change(screening, unit_concentration=None, model_summary=None)
    report = json.loads(downwind("run", screening, "--from", model, "--format", "json")[1])
    # 0.05 lb/h of benzene, at the 31.68 µg/m³ for each g/s of EPA's example.
    assert report["results"]["highest_risk"]["value"] == pytest.approx(1.3252e-7, rel=1e-4)
    assert "has nothing for" in downwind("run", screening, "--from", saved)[2]
