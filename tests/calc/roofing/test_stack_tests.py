from math import sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.roofing.support.observation_times import most_possible, worst_window
from tests.support import errors_from, note_codes


def example(name):
    return dict(catalog.worksheet(f"roofing-{name}").example.inputs)


def run(name, **changes):
    return calc.run(f"roofing-{name}", example(name) | changes)


def results(report):
    return {name: it["value"] for name, it in report["results"].items()}


def test_a_run_in_english_units_is_the_same_run():
    english = {
        "meter_volume": "120.07 dcf",
        "meter_temperature": "75.2 °F",
        "barometric_pressure": "28.937 in. Hg",
        "orifice_pressure": "1.5748 in. H2O",
        "stack_temperature": "122 F",
        "stack_pressure": "28.898 in. Hg",
        "stack_velocity": "54.134 fps",
        "stack_area": "6.4583 sq ft",
        "nozzle_diameter": "0.25 in",
    }
    assert results(run("method-26", **english)) == pytest.approx(
        results(run("method-26")), rel=1e-4
    )


@pytest.mark.parametrize(("grains", "verdict"), [(0.0174, "complies"), (0.0176, "exceeds")])
def test_a_test_in_english_units_gets_the_same_verdict(grains, verdict):
    # 17,657 dscfm is 30,000 dscm/h, 66.139 tons are 60 Mg, and a gr/dscf is 2.28835 g/dscm.
    english = {
        "flow": "17,657 dscfm",
        "concentration": f"{grains} gr/dscf",
        "produced": "66.139 tons",
        "duration": "2 h",
        "sample_volume": "110 dscf",
    }
    metric = {
        "flow": 30_000,
        "concentration": grains * 2.28835,
        "produced": 60,
        "duration": 120,
        "sample_volume": 3.1,
    }
    one, other = (run("saturator", runs=[it] * 3) for it in (english, metric))
    assert one["verdict"] == other["verdict"] == verdict
    assert results(one)["rate"] == pytest.approx(results(other)["rate"], rel=1e-4)


def test_a_wet_or_actual_flow_is_refused():
    runs = [example("saturator")["runs"][0] | {"flow": "17,000 acfm"}]
    assert (
        "dscm/h"
        in errors_from("roofing-saturator", example("saturator") | {"runs": runs})["runs[0].flow"]
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"filter_temperature": "126.1 °F"}, "above 126 °F"),
        ({"filter_temperature": "52.1 °C"}, "above 52 °C"),
        ({"nozzle_diameter": "7.5 mm"}, "of isokinetic"),
        ({"leak_checks": False}, "leak check"),
        ({"filter_sound": False}, "Oil seeped"),
        ({"constant_weight": False}, "constant weight"),
        (
            {
                "impinger_water": "300 mL",
                "stack_temperature": "60 degC",
                "stack_velocity": "19 m/s",
                "cyclone_used": False,
            },
            "cyclone",
        ),
    ],
)
def test_an_invalid_run_says_why_and_spoils_the_test_that_it_is_carried_into(change, words):
    report = run("method-26", **change)
    assert report["verdict"] == "invalid"
    assert words in report["conclusion"]["reason"]
    (row,) = report["carries"][0]["inputs"]["runs"]
    first, *others = example("saturator")["runs"]
    assert run("saturator", runs=[first | row, *others])["verdict"] == "invalid-test"


def test_saturated_gas_takes_the_steam_tables_moisture():
    # At 40 °C, water's vapor pressure is 55.4 mm Hg.
    report = run("method-26", impinger_water="400 mL", stack_temperature="40 degC")
    assert results(report)["moisture"] == pytest.approx(100 * 55.4 / 734, rel=1e-3)


def test_pitot_readings_give_the_velocity():
    traverse = [{"velocity_head": f"{it} mmH2O"} for it in (16, 25)]
    report = run(
        "method-26",
        stack_velocity=None,
        traverse=traverse,
        pitot_coefficient=0.84,
        dry_molecular_weight=29,
    )
    wet = results(report)["moisture"] / 100
    speed = 34.97 * 0.84 * 4.5 * sqrt(323.15 / (734 * (29 * (1 - wet) + 18 * wet)))
    assert results(report) == pytest.approx(
        results(run("method-26", stack_velocity=f"{speed} m/s")), rel=1e-4
    )


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        (
            "saturator",
            {"duration": 119.999},
            "Run 1: sampling time was 119.999 min, short of 120 min",
        ),
        ("saturator", {"sample_volume": "105 dscf"}, "short of 3 dscm"),
        ("blowing-still", {"duration": 200}, "short of the blow's 240 min"),
        ("blowing-still", {"duration": 80, "blow_duration": 60}, "short of 90 min"),
    ],
)
def test_an_invalid_test_names_the_condition(name, change, words):
    first, *others = example(name)["runs"]
    report = run(name, runs=[first | change, *others])
    assert (report["verdict"], report["conclusion"]["passes"]) == ("invalid-test", False)
    assert words in report["conclusion"]["reason"]


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"replacement_cost": "$500,001"}, "subject"),
        ({"feasible": False}, "not-subject"),
        ({"feasible": False, "emissions_increase": True}, "subject"),
        (
            {"replacement_cost": 1, "emissions_increase": True, "exemption": "more-hours"},
            "not-subject",
        ),
        ({"exemption": "routine-work"}, "subject"),
        ({"began": "1980-11-19", "emissions_increase": None}, "subject"),
    ],
)
def test_a_replacement_is_tested_as_a_reconstruction_and_as_a_modification(change, verdict):
    assert run("applicability", **change)["verdict"] == verdict


def test_a_cheap_replacement_is_not_cleared_until_its_emissions_are_known():
    inputs = example("applicability") | {"replacement_cost": 1, "emissions_increase": None}
    assert list(errors_from("roofing-applicability", inputs)) == ["emissions_increase"]


@pytest.mark.parametrize(("ducted", "verdict"), [(None, "exceeds"), (True, "complies")])
def test_a_ducted_tank_takes_the_saturators_opacity(ducted, verdict):
    assert run("opacity", facility="storage-tank", ducted_to_saturator=ducted)["verdict"] == verdict


@given(st.lists(st.booleans(), min_size=1, max_size=60), st.integers(1, 30))
def test_the_worst_window_is_the_worst_of_all(seconds, length):
    spans = [(n, n + 1) for n, it in enumerate(seconds) if it]
    most = max(sum(seconds[n : n + length]) for n in range(len(seconds)))
    assert worst_window(spans, length, len(seconds)).seen == most


def test_exact_times_find_an_hour_that_whole_stretches_miss():
    rows = [{"duration": "20:00", "emission_time": it} for it in ("7:00", "0:00", "0:00", "6:00")]
    rough = run("fugitive", observations=rows)
    assert rough["verdict"] == "complies"
    assert note_codes(rough) == ["unconfirmed"]
    rows[0]["emission_periods"], rows[3]["emission_periods"] = "13:00-20:00", "0:00-6:00"
    exact = run("fugitive", observations=rows)
    assert (exact["verdict"], results(exact)["frequency"]) == ("exceeds", pytest.approx(1300 / 60))


@pytest.mark.parametrize(("seen", "verdict"), [(48, "complies"), (49, "exceeds")])
def test_readings_each_quarter_minute(seen, verdict):
    readings = [{"visible": 100 <= n < 100 + seen} for n in range(300)]
    assert run("fugitive", observations=None, readings=readings)["verdict"] == verdict


@pytest.mark.parametrize(("setting", "verdict"), [(None, "invalid-test"), ("outdoors", "complies")])
def test_100_lux_is_too_dim_indoors(setting, verdict):
    assert run("fugitive", illuminance="100 lux", setting=setting)["verdict"] == verdict


def test_a_run_assumes_no_unit_but_the_meters():
    bare = {name: it.split()[0] for name, it in example("method-26").items() if " " in str(it)}
    errors = errors_from("roofing-method-26", example("method-26") | bare)
    assert set(errors) == set(bare) - {"meter_volume"}


def test_water_may_be_weighed_or_measured():
    swapped = run("method-26", impinger_water="0.065 kg", silica_gel_gain="15 mL")
    assert results(swapped) == pytest.approx(results(run("method-26")))


def test_a_run_without_a_flow_leaves_its_test_to_ask_for_one():
    (row,) = run("method-26", stack_area=None)["carries"][0]["inputs"]["runs"]
    first, *others = example("saturator")["runs"]
    inputs = example("saturator") | {"runs": [{"produced": first["produced"]} | row, *others]}
    assert list(errors_from("roofing-saturator", inputs)) == ["runs[0].flow"]


def test_an_exempt_change_needs_no_word_on_its_emissions():
    change = {"replacement_cost": 1, "emissions_increase": None, "exemption": "more-hours"}
    assert run("applicability", **change)["verdict"] == "not-subject"


def test_the_filter_may_be_at_the_printed_126_fahrenheit():
    assert run("method-26", filter_temperature="126 °F")["verdict"] == "valid"


def test_a_doubted_run_is_not_carried_into_its_test_as_valid():
    (row,) = run("method-26", filter_gain="0.06 mg")["carries"][0]["inputs"]["runs"]
    assert "valid" not in row


def test_whole_stretches_come_with_the_most_that_an_exact_hour_could_hold():
    pairs = [(15, 0), (18, 7), (18, 0), (18, 0), (18, 7)]
    rows = [{"duration": watched, "emission_time": seen} for watched, seen in pairs]
    report = run("fugitive", observations=rows)
    assert results(report)["frequency"] == pytest.approx(1400 / 72)
    assert results(report)["frequency_bound"] == pytest.approx(1400 / 60)
    assert (report["verdict"], report["conclusion"]["provisional"]) == ("complies", True)
    assert "at worst" not in report["conclusion"]["reason"]


@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(0, 9)), min_size=1, max_size=8),
    st.integers(1, 25),
)
def test_the_bound_is_the_most_that_any_placing_of_a_window_allows(rows, length):
    durations, emissions = [it for it, _ in rows], [min(it) for it in rows]
    row_of_minute = [row for row, minutes in enumerate(durations) for _ in range(minutes)]
    most = max(
        sum(min(seen, inside.count(row)) for row, seen in enumerate(emissions))
        for start in range(len(row_of_minute))
        for inside in [row_of_minute[start : start + length]]
    )
    assert most_possible(durations, emissions, length) == most


def opacity(*readings):
    return run("opacity", readings=[{"opacity": it} for it in readings])


@pytest.mark.parametrize(
    ("readings", "verdict", "highest"),
    [
        ([10] * 24 + ["-"] + [15] * 5, "complies", 10),
        ([10] * 130 + ["–"] + [15] * 24, "complies", 15),
        ([35] * 24 + ["-"] + [0] * 24, "exceeds", 35),
        ([0] * 24 + [35] * 12 + ["-"] + [35] * 12, "incomplete", 17.5),
        ([25] * 12 + ["-"] * 12 + [0] * 24, "incomplete", 0),
        ([5] * 23 + ["-"] + [5] * 23, "incomplete", None),
        (["-"] * 30, "incomplete", None),
    ],
)
def test_no_average_spans_a_missed_reading(readings, verdict, highest):
    report = opacity(*readings)
    assert (report["verdict"], results(report).get("highest_average")) == (verdict, highest)
    assert "missed-readings" in note_codes(report)


@given(st.lists(st.sampled_from([0, 15, 20, 25, 40]), min_size=30, max_size=70), st.data())
def test_missing_one_reading_hides_no_failure_that_the_others_show(readings, data):
    missed = data.draw(st.integers(0, len(readings) - 1))
    others = readings[:missed] + readings[missed + 1 :]
    if max(sum(others[at : at + 24]) for at in range(len(others) - 23)) > 20 * 24:
        readings[missed] = "-"
        assert opacity(*readings)["verdict"] != "complies"


def test_a_record_that_is_mostly_missed_readings_gives_no_clean_pass():
    assert opacity(*[0] * 24, *["-"] * 200)["conclusion"]["provisional"]
    assert not opacity(*[0] * 24, "-", *[0] * 24)["conclusion"]["provisional"]
