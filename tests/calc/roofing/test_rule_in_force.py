"""Each way in which Subpart UU as in force differs from the 1980 proposal."""

import json
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.cli.linked_files import run_worksheet
from calc.files.exports.packet import packet
from calc.files.saved import Saved
from tests.calc.test_notes import SAMPLES
from tests.support import errors_from, note_codes, opened, upgraded, with_answer

ROOFING = [it for it in calc.worksheet_ids() if it.startswith("roofing-")]
PROPOSAL = {"edition": "proposed-1980"}
DIFFERS = "rule-in-force-differs"


def example(name, changes=()):
    inputs = catalog.worksheet(f"roofing-{name}").example.inputs
    for path, typed in dict(changes).items():
        inputs = with_answer(inputs, path, typed)
    return inputs


def run(name, changes=()):
    return calc.run(f"roofing-{name}", example(name, changes))


def standing(report):
    return report["verdict"] + "?" * report["conclusion"]["provisional"]


def covered(facility, began, **answers):
    inputs = {"edition": "in-force", "facility": facility, "change": "new", "began": began}
    return calc.run("roofing-applicability", inputs | answers)


def opacity(facility, readings, **answers):
    inputs = {"edition": "in-force", "facility": facility, "initial_test": False}
    rows = [{"opacity": it} for it in readings]
    return calc.run("roofing-opacity", inputs | {"readings": rows} | answers)


@pytest.mark.parametrize("worksheet_id", ROOFING)
def test_the_result_and_the_packet_name_the_edition(worksheet_id):
    worksheet = catalog.worksheet(worksheet_id)
    assert worksheet.starting_answers == {"edition": "in-force"}
    blank = {**worksheet.example.inputs, "edition": None}
    proposal = "proposed-1980", "1980 proposal", "November 18, 1980"
    in_force = "in-force", "in force in 2026", "as of October 26, 2026"
    for inputs, (edition, named, title) in (
        (upgraded(worksheet_id, blank), proposal),
        (blank | PROPOSAL, proposal),
        (blank, in_force),
        (blank | {"edition": "in-force"}, in_force),
    ):
        report = calc.run(worksheet_id, inputs)
        assert report["source"]["edition"] == edition
        assert named in report["conclusion"]["headline"]
        assert DIFFERS not in note_codes(report)
        filed = packet(worksheet, worksheet.run(inputs), date(2027, 1, 1))
        assert title in filed
        assert opened(filed.encode()).inputs["edition"] == edition


@pytest.mark.parametrize("worksheet_id", ROOFING)
def test_nothing_under_the_rule_in_force_is_cited_to_the_proposal(worksheet_id):
    report = calc.run(worksheet_id, catalog.worksheet(worksheet_id).example.inputs)
    cited = " ".join(it["citation"] for it in (*report["lines"], *report["figures"])).lower()
    assert cited
    assert not [it for it in ("propos", "preamble", "method 26") if it in cited]


def test_an_unknown_edition_is_an_error():
    assert list(errors_from("roofing-opacity", example("opacity", {"edition": "1999"}))) == [
        "edition"
    ]


@pytest.mark.parametrize(
    ("facility", "began", "answers", "wanted"),
    [
        ("blowing-still", "1981-05-26", {"serves_roofing": False}, "not-subject"),
        ("blowing-still", "1981-05-27", {"serves_roofing": False}, "subject"),
        ("storage-tank", "1980-11-18", {}, "not-subject"),
        ("storage-tank", "1980-11-19", {}, "subject"),
        ("saturator", "1981-01-05", {"serves_roofing": False}, "subject"),
        ("mineral-handling", "2020-01-05", {"at_covered_plant": False}, "not-subject"),
        ("storage-tank", "2020-01-05", {"at_covered_plant": False}, "not-subject"),
        ("blowing-still", "2020-01-05", {"at_covered_plant": False}, "not-subject?"),
        ("storage-tank", "2020-01-05", {"cutback_or_emulsion": True}, "not-subject"),
    ],
)
def test_the_scope_of_the_rule(facility, began, answers, wanted):
    assert standing(covered(facility, began, **answers)) == wanted


@pytest.mark.parametrize(
    ("already", "wanted"), [(True, "subject"), (None, "not-subject?"), (False, "not-subject")]
)
def test_harmless_work_does_not_free_a_facility_that_was_covered(already, wanted):
    work = {"change": "modification", "emissions_increase": False, "already_covered": already}
    assert standing(covered("saturator", "2020-01-05", **work)) == wanted


def test_only_the_proposal_asks_for_a_quarterly_report():
    for changes, wanted in (({}, False), (PROPOSAL, True)):
        duties = run("applicability", changes)["tables"]["duties"]["rows"]
        assert any("each quarter" in it["duty"] for it in duties) == wanted


@pytest.mark.parametrize(
    ("name", "changes", "old", "new"),
    [
        ("blowing-still", {"runs[1].sample_volume": 2.2}, "complies", "invalid-test"),
        ("opacity", {"initial_test": True}, "complies", "incomplete"),
        ("method-26", {"lowest_filter_temperature": "31 degC"}, "valid", "invalid"),
        ("method-26", {"cyclone_used": True}, "valid", "invalid"),
        ("method-26", {"cyclone_gain": "4 mg"}, "valid", "invalid"),
        (
            "method-26",
            {"filter_temperature": "30 degC", "lowest_filter_temperature": None},
            "valid",
            "invalid",
        ),
    ],
)
def test_an_old_pass_is_provisional_where_the_rule_in_force_is_stricter(name, changes, old, new):
    assert run(name, changes)["verdict"] == new
    unnamed = example(name, changes | {"edition": None})
    report = calc.run(f"roofing-{name}", upgraded(f"roofing-{name}", unnamed))
    assert standing(report) == f"{old}?"
    assert DIFFERS in note_codes(report)


@pytest.mark.parametrize(
    ("name", "left_blank"),
    [
        ("blowing-still", "runs[0].sample_volume"),
        ("opacity", "initial_test"),
        ("method-26", "lowest_filter_temperature"),
    ],
)
def test_a_new_question_left_blank_makes_a_pass_provisional(name, left_blank):
    assert run(name, {left_blank: None})["conclusion"]["provisional"]


@pytest.mark.parametrize(("lowest", "wanted"), [("32 degC", "valid"), ("89.8 degF", "invalid")])
def test_the_filter_is_judged_in_the_unit_that_the_tester_used(lowest, wanted):
    assert run("method-26", {"lowest_filter_temperature": lowest})["verdict"] == wanted


def test_a_pass_over_the_rounded_english_limit_is_provisional():
    # 0.403 g/dscm in 60,000 dscm is 24.18 kg, from 36.562 Mg: 0.661 kg/Mg, or 1.32 lb/ton.
    changes = {f"runs[{n}].concentration": 0.403 for n in range(3)} | {"catalyst": True}
    assert standing(run("blowing-still", changes)) == "complies?"


def test_fiberglass_shingle_has_the_shingle_limit_and_its_own_test_weight():
    changes = {"product": "fiberglass-shingle", "prescribed_product": False}
    report = run("saturator", changes)
    assert report["results"]["limit"]["value"] == 0.04
    assert "220 lb" in report["conclusion"]["reason"]
    assert "235 lb" in run("saturator", changes | PROPOSAL)["conclusion"]["reason"]


@pytest.mark.parametrize(
    ("readings", "wanted"),
    [
        ([5] * 719, "incomplete"),
        ([5] * 720, "complies"),
        ([5] * 10 + ["-"] + [5] * 710, "incomplete"),
        ([5] * 24 + ["-"] + [5] * 696, "complies"),
        ([25] * 24, "exceeds"),
    ],
)
def test_an_initial_test_takes_thirty_separate_averages(readings, wanted):
    assert opacity("saturator", readings, initial_test=True)["verdict"] == wanted


@pytest.mark.parametrize(
    ("smoky", "answers", "wanted"),
    [
        (60, {}, "complies"),
        (61, {}, "exceeds"),
        (60, {"clearing_allowed": None}, "complies?"),
        (60, {"clearing_allowed": False}, "exceeds"),
        (60, {"ducted_to_saturator": True}, "exceeds"),
        (60, PROPOSAL, "exceeds"),
    ],
)
def test_a_tank_is_excused_fifteen_minutes_to_clear_its_lines(smoky, answers, wanted):
    clearing = {"clearing_from": 25, "clearing_to": 24 + smoky, "clearing_allowed": True}
    report = opacity("storage-tank", [0] * 24 + [40] * smoky + [0] * 5, **clearing | answers)
    assert standing(report) == wanted


def test_excused_readings_alone_show_nothing():
    clearing = {"clearing_from": 1, "clearing_to": 40, "clearing_allowed": True}
    assert opacity("storage-tank", [40] * 40, **clearing)["verdict"] == "incomplete"


@given(first=st.integers(1, 100), length=st.integers(0, 80), smoky=st.integers(1, 180))
def test_smoke_outside_the_fifteen_minutes_never_passes(first, length, smoky):
    readings = [5 * (number == smoky) for number in range(1, 181)]
    clearing = {"clearing_from": first, "clearing_to": first + length, "clearing_allowed": True}
    excused = first <= smoky <= first + min(length, 59)
    verdict = opacity("storage-tank", readings, **clearing)["verdict"]
    assert verdict == ("complies" if excused else "exceeds")


@pytest.mark.parametrize(
    ("clearing", "field"),
    [
        ({"clearing_from": 3}, "clearing_to"),
        ({"clearing_from": 3, "clearing_to": 2}, "clearing_to"),
        ({"clearing_from": 3, "clearing_to": 99}, "clearing_to"),
        ({"clearing_from": 1.5, "clearing_to": 9}, "clearing_from"),
    ],
)
def test_a_clearing_must_lie_within_the_readings(clearing, field):
    inputs = example("opacity", clearing | {"facility": "storage-tank"})
    assert list(errors_from("roofing-opacity", inputs)) == [field]


@pytest.mark.parametrize(
    ("firing", "limit", "wanted"),
    [
        (True, 10, "complies"),
        (True, None, "exceeds"),
        (False, 10, "exceeds"),
        (None, 10, "exceeds"),
    ],
)
def test_a_limit_for_fuel_oil_holds_only_on_fuel_oil(firing, limit, wanted):
    report = opacity("blowing-still", [5] * 24, firing_fuel_oil=firing, fuel_oil_limit=limit)
    assert report["verdict"] == wanted


def test_an_old_saturator_that_was_only_modified_has_no_fugitive_limit():
    changes = {"observations[0].emission_time": "19:00", "only_modified": True}
    assert run("fugitive", changes)["verdict"] == "exempt"
    report = run("fugitive", changes | PROPOSAL)
    assert report["verdict"] == "exceeds"
    assert "other-edition" in note_codes(report)


def test_a_hot_period_is_not_called_excess_emissions_under_the_rule_in_force():
    conclusion = run("temperature")["conclusion"]
    assert not conclusion["passes"]
    assert "excess emissions" not in json.dumps(conclusion)


@pytest.mark.parametrize(
    ("version", "typed", "edition"),
    [(1, None, "proposed-1980"), (1, "in-force", "in-force"), (2, None, "in-force")],
)
def test_a_linked_run_keeps_its_edition(tmp_path, version, typed, edition):
    path = tmp_path / "run.json"
    saved = Saved("roofing-method-26", example("method-26", {"edition": typed}))
    path.write_text(json.dumps(saved.as_json() | {"format": version}), encoding="utf-8")
    measured = ("flow", "concentration", "duration", "sample_volume")
    blanks = {"edition": None} | {f"runs[0].{it}": None for it in measured}
    still = Saved("roofing-blowing-still", example("blowing-still", blanks))
    linked = run_worksheet(still, [path], [])[0].typed
    assert linked["edition"] == linked["runs"][0]["edition"] == edition
    assert float(linked["runs"][0]["sample_volume"]) == pytest.approx(3.29, abs=0.01)


def test_a_run_that_was_checked_under_another_edition_is_not_confirmed():
    assert standing(run("saturator", {"runs[0].edition": "in-force"})) == "complies"
    assert standing(run("saturator", {"runs[0].edition": "proposed-1980"})) == "complies?"


@pytest.mark.parametrize(("peak", "wanted"), [(50, "no-excess"), (95, "no-excess?")])
def test_one_hot_reading_makes_a_cool_average_provisional(peak, wanted):
    celsius = [40, 41, 42, 41, 40, 39, peak, 40, 41, 42, 41, 40, 39]
    readings = [
        {"time": f"2025-07-14 {hour:02}:00", "temperature": f"{reading} degC"}
        for hour, reading in enumerate(celsius)
    ]
    assert standing(run("temperature", {"readings": readings})) == wanted


def test_a_pass_that_only_epa_can_grant_is_provisional():
    own_limit = opacity("blowing-still", [15] * 24, firing_fuel_oil=True, fuel_oil_limit=20)
    assert standing(own_limit) == "complies?"


def test_an_old_pass_says_what_the_rule_in_force_would_still_ask():
    inputs = {"facility": "saturator", "readings": [{"opacity": 0}] * 24}
    report = calc.run("roofing-opacity", upgraded("roofing-opacity", inputs))
    assert standing(report) == "complies"
    assert "rule-in-force-asks-more" in note_codes(report)


def test_an_exclusion_warns_that_a_change_of_use_can_end_it():
    cutback = covered("storage-tank", "2005-01-05", cutback_or_emulsion=True)
    assert "change-of-use" in note_codes(cutback)
    work = {"change": "modification", "at_covered_plant": False, "already_covered": True}
    assert standing(covered("mineral-handling", "2020-01-05", **work)) == "not-subject?"


@pytest.mark.parametrize(
    ("code", "question"),
    [
        ("stopwatch-times", "stopwatch_accepted"),
        ("own-limit", "fuel_oil_limit_published"),
        ("single-readings-outside", "averaging_allowed"),
    ],
)
def test_an_answer_settles_a_point_that_the_rule_leaves_to_the_agency(code, question):
    sample = SAMPLES[code]
    for answer, is_open in ((None, True), ("no", True), ("yes", False)):
        report = calc.run(sample["worksheet"], sample["inputs"] | {question: answer})
        assert (code in note_codes(report)) == is_open
