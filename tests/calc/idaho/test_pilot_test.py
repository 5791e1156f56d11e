from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.support import errors_from, note_codes

ID = "idaho-pilot-test"
CRITERIA = ["recovery_wells", "full_scale_rate", "sampled_at_inflow", "approved_method"]
CONFIRMATIONS = [
    "continuous_pumping",
    "sampled_as_directed",
    "conditions_comparable",
    "water_handled_safely",
]
TEST = {"sample": 900, "duplicate": 880, "duration": 4, "detection_limit": 0.5} | dict.fromkeys(
    CRITERIA + CONFIRMATIONS, True
)


def run(**changes):
    return calc.run(ID, TEST | changes)


@given(
    sample=st.decimals(1, 9000, places=1),
    ratio=st.decimals("0.6", "1.5", places=2),
    minutes=st.integers(60, 800),
    limit=st.decimals("0.1", "1.3", places=1),
)
def test_it_agrees_with_the_criteria_worked_in_exact_fractions(sample, ratio, minutes, limit):
    a, b = Fraction(sample), Fraction(sample * ratio)
    rpd = abs(a - b) / ((a + b) / 2) * 100
    report = run(
        sample=str(sample),
        duplicate=str(sample * ratio),
        duration=f"{minutes} min",
        detection_limit=str(limit),
    )
    assert report["results"]["rpd"]["value"] == pytest.approx(float(rpd))
    assert report["conclusion"]["passes"] == (rpd <= 25 and 120 <= minutes <= 720 and limit <= 1)


@given(scale=st.integers(1, 100_000))
def test_a_difference_equal_to_the_limit_always_passes(scale):
    report = run(sample=f"{7 * scale}e-3 mg/L", duplicate=f"{9 * scale} ppb")
    assert report["verdict"] == "acceptable"


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"duration": "120 min"}, "acceptable"),
        ({"duration": "0.5 day"}, "acceptable"),
        ({"duration": "119.9 min"}, "not-acceptable"),
        ({"duration": 12.001}, "not-acceptable"),
        ({"detection_limit": "0.001 mg/L"}, "acceptable"),
        ({"detection_limit": "<1"}, "acceptable"),
        ({"detection_limit": "<1.01"}, "not-acceptable"),
        ({"detection_limit": {"value": "<1", "unit": "mg/L"}}, "not-acceptable"),
    ],
)
def test_the_limits_are_inclusive(changes, verdict):
    assert run(**changes)["verdict"] == verdict


def test_a_near_miss_does_not_look_like_a_tie():
    assert "25.001 %" in run(sample="900.01", duplicate=700)["conclusion"]["reason"]


@pytest.mark.parametrize("name", CRITERIA + CONFIRMATIONS)
def test_any_no_fails(name):
    report = run(**{name: "no"})
    assert (report["verdict"], report["conclusion"]["deciding_input"]) == ("not-acceptable", name)


def test_every_miss_is_named_with_its_mend():
    noes = dict.fromkeys(CRITERIA + CONFIRMATIONS, False)
    conclusion = run(duplicate=300, duration=13, detection_limit=5, **noes)["conclusion"]
    for words in ("11 criteria", "100 %", "13 h, which is too long", "5 µg/L", "recovery wells"):
        assert words in conclusion["reason"]
    assert len(set(conclusion["next_steps"])) == 11


@pytest.mark.parametrize("results", [("1234.56", "1100"), ("1100", "1.23456 mg/L")])
def test_a_pass_carries_the_higher_result_onward_unrounded(results):
    step = run(sample=results[0], duplicate=results[1])["conclusion"]["next_steps"][0]
    assert "1,234.56 µg/L" in step


@pytest.mark.parametrize(
    ("sample", "duplicate", "passes", "deciding", "words"),
    [
        ("<1", "<1", True, "duplicate", "differ by 0 %"),
        ("<5", "<5", False, "sample", "reporting limit of the sample, 5 µg/L, is above 1 µg/L"),
        ("<1", "<1.1", False, "duplicate", "reporting limit of the duplicate"),
        ("1.1", "<1", False, "duplicate", "only one of the two"),
        ("1 U", "900", False, "sample", "only one of the two"),
        ("0", "900", False, "duplicate", "differ by 200 %"),
    ],
)
def test_non_detects_and_zeros(sample, duplicate, passes, deciding, words):
    conclusion = run(sample=sample, duplicate=duplicate)["conclusion"]
    assert (conclusion["passes"], conclusion["deciding_input"]) == (passes, deciding)
    assert words in conclusion["reason"]


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"detection_limit": "<1"}, []),
        ({"continuous_pumping": None}, ["unconfirmed"]),
        ({"sample": 0}, ["implausible"]),
        ({"sample": 0.4}, ["implausible"]),
        ({"sample": "<1", "duplicate": "<1"}, ["both-non-detect", "non-detect", "non-detect"]),
    ],
)
def test_notes(changes, codes):
    assert note_codes(run(**changes)) == codes


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"sample": 0, "duplicate": 0}, "sample"),
        ({"sample": "5e-324", "duplicate": 0}, "sample"),
        ({"sample": "ND"}, "sample"),
        ({"duplicate": "5 ppmv"}, "duplicate"),
        ({"detection_limit": 0}, "detection_limit"),
        ({"detection_limit": "<0"}, "detection_limit"),
        ({"detection_limit": "ND"}, "detection_limit"),
        ({"duration": -4}, "duration"),
    ],
)
def test_an_absurd_answer_is_an_error_at_its_field(changes, field):
    assert list(errors_from(ID, TEST | changes)) == [field]


def test_a_half_filled_form_shows_the_checks_that_it_can():
    lines = catalog.worksheet(ID).draft({"duration": 1, "detection_limit": 1}).outcome.lines
    answers = [it.result.text for it in lines if it.label.endswith("?")]
    assert answers == ["—", "No", "Yes", "Yes"]
