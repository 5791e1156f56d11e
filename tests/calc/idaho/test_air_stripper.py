from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.support import errors_from, note_codes

ID = "idaho-air-stripper"
SITE = {
    "flow": 20,
    "benzene": 2500,
    "free_product": False,
    "benzene_basis": "single-well",
    "property_line": 80,
    "offsite_structure": 120,
    "sensitive_receptor": False,
    "petroleum_cleanup": True,
    "flow_approved": True,
}


def run(**changes):
    return calc.run(ID, SITE | changes)


def decimals(low, high):
    return st.decimals(low, high, places=2).map(str)


@given(
    flow=decimals("0.5", 300),
    benzene=decimals(1, 30_000),
    property_line=decimals(0, 200),
    offsite_structure=decimals(0, 400),
    control_efficiency=st.none() | decimals(1, "99.9"),
)
def test_it_agrees_with_the_form_worked_in_exact_fractions(**answers):
    exact = {name: Fraction(text) for name, text in answers.items() if text}
    emitted = exact["flow"] * Fraction("3.785") * exact["benzene"] * Fraction("3.18e-6")
    allowed = min(
        Fraction("1.5"), max(exact["property_line"] / 100, exact["offsite_structure"] / 200)
    )
    if emitted < allowed:
        verdict = "no-control-needed"
    elif "control_efficiency" not in exact:
        verdict = "control-required"
    elif emitted * (1 - exact["control_efficiency"] / 100) < allowed:
        verdict = "passes-with-control"
    else:
        verdict = "permit-review"

    report = run(**answers)
    assert report["verdict"] == verdict
    assert report["results"]["uncontrolled"]["value"] == pytest.approx(float(emitted))
    for change in report["changes"]:
        assert run(**answers | {change["input"]: change["value"]})["conclusion"]["passes"]


@given(flow=st.integers(1, 40), benzene=st.integers(1, 3000))
def test_a_rate_equal_to_the_allowance_never_passes(flow, benzene):
    feet = f"{flow * benzene * 3785 * 318}e-9"  # 100 × line 5, exactly
    report = run(flow=flow, benzene=benzene, property_line=feet, offsite_structure=0)
    assert report["verdict"] == "control-required"


def test_a_near_miss_does_not_look_like_a_tie():
    reason = run(property_line="60.1814", offsite_structure=0)["conclusion"]["reason"]
    assert "0.601815 lb/day" in reason
    assert "0.601814 lb/day" in reason


def test_the_lines_carry_the_agencys_numbers():
    numbers = [line["number"] for line in run(control_efficiency=50)["lines"] if line["number"]]
    assert " ".join(numbers) == "1 2 3 4 5 6a 6b 7a 7b 7c 7d 9 10 11 12"


def test_a_half_filled_form_shows_the_lines_that_it_can():
    draft = catalog.worksheet(ID).draft({"flow": "20", "property_line": "80"})
    known = {
        it.number: it.result.value for it in draft.outcome.lines if it.result.value is not None
    }
    assert known == pytest.approx({"1": 20, "2": 75.7, "6a": 80, "7a": 0.8})
    assert "benzene" in [problem.field for problem in draft.intake.problems if problem.missing]


def test_advice_is_in_the_unit_that_was_typed():
    # 1.4 L/s at 17.9 mg/L emits 4.780928 lb/day, so 1.5 lb/day is reached at 0.43925 L/s.
    report = run(flow="1.4 L/s", benzene="17.9 mg/L", property_line="500 ft")
    changes = {change["input"]: change["value"] for change in report["changes"]}
    assert changes == {"control_efficiency": "68.63 %", "flow": "0.4392 L/s"}


def test_no_distance_allows_nothing_and_no_control_is_suggested():
    report = run(property_line=0, offsite_structure=0)
    assert report["results"]["required_efficiency"]["value"] == 100
    assert {change["input"] for change in report["changes"]} == {
        "property_line",
        "offsite_structure",
    }


def test_the_deciding_distance_is_named():
    assert run()["conclusion"]["deciding_input"] == "property_line"
    assert run(offsite_structure=170)["conclusion"]["deciding_input"] == "offsite_structure"


def test_free_product_is_fine_with_a_pilot_test():
    assert run(free_product="Yes", benzene_basis="pilot test")["verdict"] == "no-control-needed"


def test_a_cleanup_of_something_else_gets_no_pass():
    report = run(petroleum_cleanup=False)
    assert (report["verdict"], note_codes(report)) == (None, ["out-of-scope"])


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"flow_approved": None}, ["unconfirmed"]),
        ({"flow_approved": "no"}, ["flow-not-approved"]),
        ({"control_efficiency": 0.9}, ["implausible"]),
        ({"benzene": "<1"}, ["non-detect"]),
        ({"benzene": 0}, ["implausible"]),
    ],
)
def test_notes(changes, codes):
    assert note_codes(run(**changes)) == codes


@pytest.mark.parametrize(
    ("name", "absurd"),
    [
        ("flow", 0),
        ("flow", "1e9"),
        ("flow", True),
        ("benzene", "2 kg/L"),
        ("benzene", "5 ppmv"),
        ("benzene", "ND"),
        ("benzene", "1\t200"),
        ("property_line", "-1"),
        ("offsite_structure", "5000 mi"),
        ("control_efficiency", 0),
        ("control_efficiency", "120 %"),
    ],
)
def test_an_absurd_answer_is_an_error_at_its_field(name, absurd):
    assert list(errors_from(ID, SITE | {name: absurd})) == [name]


@pytest.mark.parametrize("typed", ["2500\u200b", "2500 \uf06dg/L", "2\u00a0500\u00a0µg/L"])
def test_a_figure_copied_from_a_pdf(typed):
    assert run(benzene=typed)["results"]["uncontrolled"]["value"] == pytest.approx(0.601815)
