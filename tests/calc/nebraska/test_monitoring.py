from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.support import errors_from, note_codes

# Over 70 years, each g/s adds this much risk. So 3.5076e-4 g/s is at the limit.
RISK_PER_GRAM_A_SECOND = 343.49 * 8.3e-6
START = date(2025, 1, 15)
MONTHLY = [0, 31, 59, 90, 120, 151, 181]


def sample(day=0, flow=1, benzene=100, point="V", **others):
    when = (START + timedelta(day)).isoformat()
    return {"point": point, "system": "sve", "date": when} | {
        "flow": f"{flow} L/s",
        "benzene": f"{benzene} ug/L",
        **others,
    }


def stripper(*given, effluent, **others):
    return sample(*given, system="air-stripper", effluent=f"{effluent} ug/L", **others)


def controlled(day, benzene, stack=1, stack_flow=1):
    return sample(day, 1, benzene, stack_benzene=f"{stack} ug/L", stack_flow=f"{stack_flow} L/s")


def run(samples, **others):
    return calc.run("nebraska-monitoring", {"days": 25550, "samples": samples} | others)


def micrograms_a_second(risk):
    return pytest.approx(risk / RISK_PER_GRAM_A_SECOND * 1e6, rel=1e-9)


def rate(report, name="total_risk"):
    return micrograms_a_second(report["results"][name]["value"])


def test_a_stripper_takes_mean_flow_mean_benzene_and_least_effluent():
    report = run([stripper(0, 1, 100, effluent=10), stripper(7, 3, 200, effluent=30)])
    assert rate(report) == 2 * (150 - 10)
    assert rate(report, "event_average_risk") == (90 + 3 * 170) / 2


def test_a_pass_that_the_other_reading_would_fail_is_warned_about():
    report = run([sample(0, 1, 20), sample(7, 3, 300)])  # 2 × 160 against (20 + 900) / 2
    assert report["verdict"] == "approved"
    assert "event-average-fails" in note_codes(report)
    assert "event-average-fails" not in note_codes(run([sample(0, 2, 20), sample(7, 2, 300)]))


def test_stack_samples_replace_what_enters_the_control():
    assert rate(run([controlled(0, 9000, 10, 2), controlled(7, 9000, 30, 4)])) == 3 * 20


def test_a_point_with_both_kinds_of_event_averages_their_rates():
    assert rate(run([sample(0, 2, 500), controlled(7, 9000, 30, 4)])) == (1000 + 120) / 2


@pytest.mark.parametrize(
    ("half", "field"),
    [({"stack_benzene": "1 ug/L"}, "stack_flow"), ({"stack_flow": "1 L/s"}, "stack_benzene")],
)
def test_half_a_stack_sample_is_an_error(half, field):
    inputs = {"days": 30, "samples": [sample(**half)]}
    assert list(errors_from("nebraska-monitoring", inputs)) == [f"samples[0].{field}"]


def test_the_history_uses_only_the_events_so_far():
    report = run([sample(14, 1, 100), sample(0, 1, 500), sample(7, 1, 50, "W")])
    rows = report["tables"]["by_event"]["rows"]
    assert [micrograms_a_second(it["risk"]) for it in rows] == [500, 550, 350]
    assert [micrograms_a_second(it["event_risk"]) for it in rows] == [500, 550, 150]
    assert [it["within_limit"] for it in rows] == [False, False, True]


@given(
    st.lists(
        st.tuples(
            st.integers(0, 5), st.integers(1, 9), st.integers(1, 999), st.sampled_from("AaB")
        ),
        min_size=1,
        max_size=8,
    ).flatmap(st.permutations)
)
def test_the_total_is_a_plain_sum_of_means_and_ends_the_history(events):
    wanted = 0
    for point in "ab":
        if own := [it for it in events if it[3].lower() == point]:
            wanted += sum(it[1] for it in own) * sum(it[2] for it in own) / len(own) ** 2
    report = run([sample(*it) for it in events])
    assert rate(report) == wanted
    assert micrograms_a_second(report["tables"]["by_event"]["rows"][-1]["risk"]) == wanted


@pytest.mark.parametrize(
    ("days", "first", "code"),
    [
        (MONTHLY, 100, "keep-sampling"),
        ([*MONTHLY, 364], 100, "keep-sampling"),
        ([*MONTHLY, 365], 100, "less-sampling"),
        ([*MONTHLY, 365], 400, "keep-sampling"),
        ([*MONTHLY, 272, 363, 455], 1500, "less-sampling"),
        ([0, 400], 100, "keep-sampling"),
    ],
)
def test_less_sampling_takes_six_months_and_a_clean_record(days, first, code):
    assert code in note_codes(run([sample(day, 1, 100 if day else first) for day in days]))


@pytest.mark.parametrize(
    ("influents", "code"),
    [
        ({0: 100, 120: 100, 240: 100, 365: 100}, "control-removable"),
        ({0: 100, 180: 100, 365: 100}, "keep-control"),
        ({0: 100, 30: 100, 60: 100, 90: 100}, "keep-control"),
        ({0: 100, 120: 100, 240: 400, 365: 100, 400: 100}, "keep-control"),
    ],
)
def test_removing_a_control_takes_a_year_and_four_events_without_it(influents, code):
    assert code in note_codes(run([controlled(*it) for it in influents.items()]))


def test_the_data_sheets_are_in_appendix_b_units_with_averages():
    gas = {"gas_temperature": "20 degC", "vacuum": "12"}
    samples = [stripper(0, 1, 100, "A", effluent=10), sample(0, 50, 30, **gas), sample(7, 70, 10)]
    stack = {"point": "v", "height": "10 ft", "diameter": "4 in", "orientation": "vertical"}
    tables = {name: it["rows"] for name, it in run(samples, stacks=[stack])["tables"].items()}
    assert [tables["water_data"][0][it] for it in ("influent", "effluent")] == pytest.approx(
        [0.1, 0.01]
    )
    average = tables["stack_gas_data"][-1]
    wanted = {"benzene": 0.02, "flow": 0.06, "temperature": 293.15, "vacuum": 12}
    assert {name: average[name] for name in wanted} == pytest.approx(wanted)
    assert tables["general_information"][1]["height"] == pytest.approx(3.048)


def test_doubtful_dates_are_pointed_out():
    codes = note_codes(run([sample(0), sample(0), sample(40)], days=30))
    assert {"repeated-date", "implausible"} <= set(codes)


def test_another_carcinogen_withholds_approval():
    assert run([sample()], other_carcinogens=True)["verdict"] is None


def test_a_record_that_starts_weeks_after_the_system_did_gives_no_clean_pass():
    inputs = dict(catalog.worksheet("nebraska-monitoring").example.inputs)
    inputs["samples"] = inputs["samples"][3:]
    assert calc.run("nebraska-monitoring", inputs)["conclusion"]["provisional"]
