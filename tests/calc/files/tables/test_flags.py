"""What the command does with its flags about a file, and with its doubts."""

import json

import pytest

from calc.cli import main

SITE = {"sources": [{"source": "A", "unit_concentration": "100"}]}
EMISSIONS = "Source,Pollutant,Emissions (lb/yr),Qty\nA,Benzene,5,1"


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *flags, inputs=SITE):
        site, file = tmp_path / "site.json", tmp_path / "rates.csv"
        site.write_text(json.dumps({"format": 2, "worksheet": "risk-screening", "inputs": inputs}))
        file.write_text(text)
        main(["run", str(site), "--table", f"emissions={file}", *flags, "--format", "json"])
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize(
    "flags",
    [
        ("--sample", "A"),
        ("--since", "2025-01-01"),
        ("--until", "2025-01-01"),
        ("--date-order", "day-first"),
        ("--analyte", "Thinner=Benzene"),
        ("--unit", "annual=ton/yr"),
        ("--unit", "hourly=g/s"),
        ("--set", "source=B"),
        ("--header-row", "99"),
    ],
)
def test_a_flag_that_has_no_effect_is_an_error(run, flags):
    assert "errors" not in run(EMISSIONS)
    [error] = run(EMISSIONS, *flags)["errors"]
    assert flags[0] in error["message"]
    assert "has no effect" in error["message"]


@pytest.mark.parametrize(
    "flags",
    [
        ("--skip-column", "Count"),
        ("--add-column", "Count"),
        ("--where", "Source=B"),
        ("--row", "9=skip"),
        ("--only", "A"),
    ],
)
def test_a_flag_about_what_is_not_in_the_file_is_an_error(run, flags):
    assert run(EMISSIONS, *flags)["errors"]


def test_an_unknown_pollutants_error_names_the_flags(run):
    [error] = run(EMISSIONS.replace("Benzene", "Thinner"))["errors"]
    assert "--analyte NAME=POLLUTANT" in error["message"]


def test_an_answer_is_on_record_and_leaves_a_clean_pass(run):
    report = run(EMISSIONS.replace(",1", ",4"), "--skip-column", "qty")
    notes = {it["code"]: it["text"] for it in report["notes"]}
    assert notes["file-warning"] == "rates.csv: The preparer left out “Qty”."
    assert (report["conclusion"]["passes"], report["conclusion"]["provisional"]) == (True, False)


def test_a_files_doubts_go_with_its_rows_and_other_cautions_stay(run):
    cautions = [
        {"code": "file-doubt", "text": "Of the old file.", "table": "emissions"},
        {"code": "model-caution", "text": "Of the model."},
    ]
    said = [it["text"] for it in run(EMISSIONS, inputs=SITE | {"cautions": cautions})["notes"]]
    assert ("Of the old file." in said, "Of the model." in said) == (False, True)
