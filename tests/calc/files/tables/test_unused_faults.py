"""A fault in a table of reference stops only the run that uses its row."""

import json

import pytest

from calc.cli import main

TABLES = {
    "profiles": "PROFILE_CODE,PROFILE_NAME,PROFILE_TYPE,TOG_to_VOC RATIO"
    "\n7,Paint,GAS,1\n8,Ink,GAS,1",
    # Long enough that the last rows are read a column at a time.
    "species": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n\n7,1,100\n8,1,100"
    + "".join(f"\n{1000 + n},1,100" for n in range(120)),
    "species_properties": "SPECIES_ID,CAS,SPECIES_NAME\n1,71-43-2,Benzene\n2,108-88-3,Toluene",
}
FAULTS = [
    ("species", "8,2,-5", 125, "at least 0"),
    ("species", "8,2,trace", 125, "not a number"),
    ("species", "8,1,3", 125, "has “1” already"),
    ("species", "8,99,3", 125, "has no name"),
    ("profiles", "8,Ink again,GAS,1", 4, "already in use"),
]


@pytest.fixture
def run(tmp_path, capsys):
    def with_files(name, row, **inputs):
        site = tmp_path / "site.json"
        site.write_text(
            json.dumps({"format": 1, "worksheet": "inventory-speciation", "inputs": inputs})
        )
        flags = []
        for table, text in TABLES.items():
            (file := tmp_path / f"{table}.csv").write_text(text + f"\n{row}" * (table == name))
            flags += ["--table", f"{table}={file}"]
        main(["run", str(site), *flags, "--format", "json"])
        return json.loads(capsys.readouterr().out)

    return with_files


def source(**how):
    return [{"source": "Shop", "emissions": "10 kg", "pollutant": "VOC", **how}]


@pytest.mark.parametrize(("table", "row", "number", "words"), FAULTS)
def test_a_fault_matters_only_in_a_profile_that_is_named(run, table, row, number, words):
    report = run(table, row, sources=source(profile="7"))
    assert report["results"]["hap_total"]["value"] == pytest.approx(10)
    [error] = run(table, row, sources=source(profile="8"))["errors"]
    assert f"{table}.csv: Row {number}: " in error["message"]
    assert words in error["message"]


def test_a_faulty_profile_that_is_found_by_scc_is_not_used_and_its_row_is_named(run):
    assignments = [{"profile": "8", "pollutant": "VOC"}]
    report = run("species", "8,1,3", sources=source(scc="2401001000"), assignments=assignments)
    [unmatched] = report["tables"]["unmatched"]["rows"]
    assert unmatched["reason"].startswith("Row 125 of “What each profile holds”")


def test_a_row_with_no_profile_could_belong_to_any(run):
    [error] = run("species", ",2,5", sources=source(profile="7"))["errors"]
    assert "Row 125" in error["message"]
