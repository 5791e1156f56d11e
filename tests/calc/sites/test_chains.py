"""Each state's own worksheets lead from one to the next, with nothing typed twice."""

import pytest

import calc
from calc import catalog
from calc.sites.changes import apply
from calc.sites.computing import compute_site
from calc.sites.progress import next_step
from calc.sites.site import Run
from tests.calc.sites.support import (
    PERMIT,
    cleanup,
    computed,
    example,
    is_a_clean_pass,
    linked,
    pressed,
    result,
    rows,
    site_of,
    typed,
)

RISK, SCHEDULE, MONITORING = (f"nebraska-{it}" for it in ("cancer-risk", "schedule", "monitoring"))
PILOT, STRIPPER = "idaho-pilot-test", "idaho-air-stripper"
WATER = {"point": "AS-1", "system": "air-stripper", "flow": "2 L/s"}
RESULTS = [
    *PERMIT["emissions"],
    WATER | {"pollutant": "total volatiles", "concentration": "9 mg/L"},
    WATER | {"pollutant": "Benzene", "concentration": "1000 ug/L", "effluent": "100 ug/L"},
]
RISK_FOR_EACH_GRAM_A_SECOND_AND_DAY = 2.851e-3 / 25550


def before_the_check():
    site = site_of(Run("permit", "nebraska-permit", PERMIT | {"emissions": RESULTS}))
    site = typed(linked(site, RISK, "permit"), RISK, "other_carcinogens", "no")
    return typed(typed(site, RISK, "points[0].days", "730"), RISK, "points[1].days", "1825")


def assessed():
    return pressed(before_the_check(), RISK, "I have checked this")


def test_other_carcinogens_in_the_results_contradict_the_answer_no():
    outcome = computed(before_the_check(), RISK).outcome
    assert outcome.provisional
    assert "found Ethylbenzene and Methyl tert-butyl ether" in outcome.warnings[0].text


def test_nebraskas_own_test_comes_first_after_its_permit():
    site = site_of(Run("permit", "nebraska-permit", PERMIT))
    permit = computed(site, "permit")
    assert next(iter(catalog.takers(permit.worksheet, permit.outcome))) == RISK
    assert [it.label for it in next_step(compute_site(site)).actions] == ["Assess the cancer risk"]
    asked = computed(linked(site, RISK, "permit"), RISK).problems
    assert [it.field for it in asked] == ["points[0].days"]


def test_the_cancer_risk_takes_each_point_with_its_benzene():
    # 100 L/s of 10 mg/m³ is 1 mg/s, and 2 L/s of 900 µg/L is 1.8 mg/s.
    by_hand = (1e-3 * 730 + 1.8e-3 * 1825) * RISK_FOR_EACH_GRAM_A_SECOND_AND_DAY
    assert result(assessed(), RISK, "total_risk") == pytest.approx(by_hand, rel=1e-3)
    assert is_a_clean_pass(assessed(), RISK)
    worse = typed(assessed(), "permit", "emissions[8].concentration", "5 mg/L")
    assert computed(worse, RISK).outcome.conclusion.verdict.id == "controls-required"


def test_a_non_detect_stays_one_and_a_point_without_benzene_asks_for_it():
    site = typed(assessed(), "permit", "emissions[0].concentration", "<2 ppmv")
    assert rows(site, RISK, "points")[0]["benzene"] == "<2 ppmv"
    site = typed(site, "permit", "emissions[0].pollutant", "Cumene")
    assert [it.field for it in computed(site, RISK).problems] == ["points[0].benzene"]


def test_the_schedule_and_the_monitoring_follow_and_every_point_must_be_sampled():
    site = typed(linked(assessed(), SCHEDULE, RISK), SCHEDULE, "start", "2026-03-02 7:00 am")
    assert "SVE-1 and AS-1" in computed(site, SCHEDULE).outcome.appointments[0].description
    sample = WATER | {"date": "2026-03-02", "benzene": "900 ug/L"}
    site = typed(linked(site, MONITORING, SCHEDULE), MONITORING, "samples", [sample])
    by_hand = 1.8e-3 * 1825 * RISK_FOR_EACH_GRAM_A_SECOND_AND_DAY
    assert result(site, MONITORING, "total_risk") == pytest.approx(by_hand, rel=1e-3)
    assert result(site, MONITORING, "next_sample") == "2026-03-09"
    notes = computed(site, MONITORING).outcome.notes
    assert [it.code for it in notes if it.provisional] == ["point-not-sampled"]

    vapor = {"point": "SVE-1", "system": "sve", "date": "2026-03-02", "flow": "100 L/s"}
    site = typed(site, MONITORING, "samples", [sample, vapor | {"benzene": "5 mg/m3"}])
    assert is_a_clean_pass(site, MONITORING)
    for index in (7, 8):
        site = typed(site, "permit", f"emissions[{index}].point", "North stripper")
    assert rows(site, MONITORING, "samples")[0]["point"] == "North stripper"


def test_rows_that_become_the_users_own_are_still_the_same_rows_to_later_runs():
    site = linked(assessed(), MONITORING, RISK)
    before = computed(site, MONITORING)
    own = apply(site, "unlink", RISK, origin="permit", keep=True).site
    after = computed(own, MONITORING)
    assert before.linked.places[RISK]
    assert after.run.inputs == before.run.inputs


def with_a_stripper(**changes):
    stripper = example(STRIPPER, benzene=None, benzene_basis=None, flow="20 gal/min")
    return linked(site_of(example(PILOT, **changes), stripper), STRIPPER, PILOT)


def test_the_pilot_test_gives_the_stripper_its_higher_result():
    by_hand = 20 * 3.785 * 4000 * 3.18e-6
    assert result(with_a_stripper(), STRIPPER, "uncontrolled") == pytest.approx(by_hand)
    assert is_a_clean_pass(with_a_stripper(), STRIPPER)


def test_no_verdict_rests_on_a_pilot_test_that_fails():
    site = typed(with_a_stripper(), PILOT, "duplicate", "400 ug/L")
    assert computed(site, STRIPPER).outcome.conclusion is None


def test_what_the_pilot_test_leaves_unconfirmed_goes_down_the_whole_chain():
    site = linked(with_a_stripper(continuous_pumping=None), "washington-first-tier", STRIPPER)
    for run_id in (STRIPPER, "washington-first-tier"):
        notes = computed(site, run_id).outcome.notes
        assert [it.provisional for it in notes if "without a break" in it.text] == [True]


def test_three_sampling_runs_of_one_name_are_three_runs_of_their_test():
    runs = [example("roofing-method-26")._replace(id=it) for it in "abc"]
    site = linked(site_of(*runs), "roofing-saturator", *"abc")
    assert [it["run"] for it in rows(site, "roofing-saturator", "runs")] == ["1", "1 (2)", "1 (3)"]


def test_a_program_that_passes_on_what_a_result_offers_passes_on_its_cautions():
    report = calc.run(STRIPPER, example(STRIPPER).inputs)
    [offer] = [it for it in report["carries"] if it["worksheet"] == "washington-first-tier"]
    assert offer["row_key"] == "source pollutant"
    assert "benzene alone" in calc.run(offer["worksheet"], offer["inputs"])["notes"][0]["text"]


def test_a_steady_source_brings_its_hours_so_that_nobody_is_asked_for_them():
    assert {it["hours_per_year"] for it in rows(cleanup(), "risk", "emissions")} == {"8760"}
