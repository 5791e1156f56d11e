"""The cases in tests/cases, whose answers were computed apart from this code."""

import pytest

import calc
from tests.support import CASES, errors_from, note_codes, slow_if_modeled


def assert_matches(value, unit, wanted, tolerance):
    if not isinstance(wanted, dict):
        assert value == wanted
        return
    assert (unit or "") == wanted["unit"]
    if "between" in wanted:
        assert wanted["between"][0] <= value <= wanted["between"][1]
    else:
        assert value == pytest.approx(wanted["value"], rel=tolerance, abs=0)


@pytest.mark.parametrize(
    ("worksheet_id", "case"),
    [
        pytest.param(name, case, id=f"{name}: {case['name']}", marks=slow_if_modeled(name))
        for name, case in CASES
    ],
)
def test_case(worksheet_id, case):
    expect = case["expect"]
    if "error" in expect:
        assert any(expect["error"] in field for field in errors_from(worksheet_id, case["inputs"]))
        return
    report = calc.run(worksheet_id, case["inputs"])
    tolerance = expect.get("tolerance", 0.001)
    if "verdict" in expect:
        assert report["verdict"] == expect["verdict"]
    for name, wanted in expect.get("results", {}).items():
        if wanted is None:
            assert name not in report["results"]
            continue
        result = report["results"][name]
        assert_matches(result["value"], result["unit"], wanted, tolerance)
    for wanted in expect.get("rows", []):
        table = report["tables"][wanted["table"]]
        [row] = [row for row in table["rows"] if wanted["where"].items() <= row.items()]
        for column, value in wanted["values"].items():
            assert_matches(row[column], table["units"].get(column), value, tolerance)
    if "clean_pass" in expect:
        conclusion = report["conclusion"]
        assert (conclusion["passes"] and not conclusion["provisional"]) == expect["clean_pass"]
    assert set(expect.get("notes", [])) <= set(note_codes(report))
    assert not set(expect.get("no_notes", [])) & set(note_codes(report))
