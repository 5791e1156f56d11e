import json
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc.dispersion.screen import WORKSHEET
from calc.files.svg_charts import chart_figure
from calc.sheet.progress import reporting_to
from tests.support import caution_texts, errors_from, note_codes, upgraded

AROUND = {"emission_rate": "1 g/s", "land_use": "rural", "nearest_receptor": "50 m"}
STACK = AROUND | {"source_type": "point", "height": "10 m", "diameter": "0.3 m"}
STACK |= {"exit_velocity": "5 m/s", "gas_temperature": "300 K"}
BESIDE = STACK | {"building_height": "12 m", "building_width": "30 m", "building_length": "15 m"}
VOLUME = AROUND | {"source_type": "volume", "height": "5 m"}
VOLUME |= {"initial_sigma_y": "4 m", "initial_sigma_z": "2 m"}
AREA = AROUND | {"source_type": "area", "height": "0 m", "long_side": "60 m", "short_side": "20 m"}
# EPA's program gives the figures that the tests below quote for this stack.
HOT = STACK | {"emission_rate": "100 g/s", "height": "100 m", "diameter": "2.5 m"}
HOT |= {"exit_velocity": "25 m/s", "gas_temperature": "450 K"}


def steps(*rows):
    return [{"distance": f"{x} m", "terrain_height": f"{height} m"} for x, height in rows]


def run(source, **changes):
    return calc.run("dispersion-screen", source | changes)


def values(report):
    return {name: it["value"] for name, it in report["results"].items()}


def for_idaho(report):
    [inputs] = (it["inputs"] for it in report["carries"] if it["worksheet"].startswith("idaho"))
    return inputs


def meters(least, most):
    return (st.sampled_from([least, most]) | st.floats(least, most)).map(
        lambda it: f"{round(it, 3)} m"
    )


def kelvins(least, most):
    return st.integers(least, most).map("{} K".format)


_STACKS = {
    "source_type": st.just("point"),
    "diameter": meters(0, 100),
    "exit_velocity": meters(0, 340).map(lambda it: f"{it}/s"),
    "gas_temperature": kelvins(150, 2500),
    "air_temperature": kelvins(200, 340),
}
_BUILDINGS = {"building_height": meters(0.1, 500)}
_BUILDINGS |= dict.fromkeys(("building_width", "building_length"), meters(0.1, 2000))
_VOLUMES = {"source_type": st.just("volume"), "initial_sigma_y": meters(0, 1000)}
_VOLUMES |= {"initial_sigma_z": meters(0, 500)}
_ANYWHERE = {
    "height": meters(0, 500),
    "receptor_height": meters(0, 500),
    "nearest_receptor": meters(1, 50_000),
    "land_use": st.sampled_from(["rural", "urban"]),
}
_AREAS = st.sampled_from([0.1, 3, 80, 1000]).flatmap(
    lambda side: st.fixed_dictionaries(
        _ANYWHERE
        | {"source_type": st.just("area"), "short_side": st.just(f"{side} m")}
        | {"long_side": meters(side, side * 10), "wind_angle": st.none() | st.integers(0, 360)}
    )
)
_FLARES = {"source_type": st.just("flare")}
_FLARES |= {"heat_release": st.sampled_from([0, 1, 3e4, 1e7, 1e10]).map("{} cal/s".format)}
_HILLS = {
    "terrain": st.dictionaries(st.integers(1, 100_000), st.integers(0, 900), max_size=3).map(
        lambda heights: steps(*sorted(heights.items()))
    )
}
_SHORES = {"fumigation": st.just("yes"), "distance_to_shore": meters(0, 100_000)}
_KINDS = [_STACKS, _STACKS | _BUILDINGS, _VOLUMES, _VOLUMES | _HILLS]
_KINDS += [_STACKS | _HILLS | _SHORES, _FLARES | _BUILDINGS | _HILLS | _SHORES]
WHOLE_RANGE = _AREAS | st.one_of(st.fixed_dictionaries(_ANYWHERE | it) for it in _KINDS)


@settings(max_examples=100)
@given(WHOLE_RANGE, st.sampled_from([1e-6, 0.37, 4500]))
def test_over_the_whole_range_results_are_finite_and_proportional_to_the_rate(source, rate):
    one, scaled = run(source, emission_rate=1), run(source, emission_rate=rate)
    json.dumps(scaled, allow_nan=False)
    for name, result in one["results"].items():
        if result["unit"] == "ug/m3":
            assert result["value"] >= 0
            assert values(scaled)[name] == pytest.approx(result["value"] * rate, rel=1e-9, abs=0)

    # The arithmetic on show must give what the model itself gives there.
    x = values(one)["maximum_distance"]
    [there] = run(source, emission_rate=1, distances=[{"distance": f"{x!r} m"}])["tables"][
        "by_distance"
    ]["rows"]
    assert values(one)["plume_maximum"] == pytest.approx(
        there["concentration"], rel=1e-6, abs=1e-12
    )


def test_a_flow_stands_in_for_the_velocity():
    by_flow = run(STACK, exit_velocity=None, flow=f"{5 * pi * 0.15**2} m3/s")
    assert values(by_flow)["one_hour"] == pytest.approx(values(run(STACK))["one_hour"], rel=1e-6)


def test_a_cavity_counts_only_where_it_reaches_the_nearest_receptor():
    # In EPA's own example the cavity holds 3168 µg/m³, and ends just past 142 m.
    source = WORKSHEET.example.inputs
    within = run(source, nearest_receptor="142 m")
    assert values(within)["one_hour"] == pytest.approx(3168, rel=1e-3)
    beyond = run(source, nearest_receptor="143 m")
    assert values(beyond)["one_hour"] == values(beyond)["plume_maximum"] < 3168
    assert "cavity-nearby" in note_codes(beyond)


def test_with_no_emissions_the_figure_for_each_gram_is_still_known():
    idle = values(run(STACK, emission_rate=0))
    assert idle["unit_concentration"] == pytest.approx(values(run(STACK))["plume_maximum"])


def test_only_a_stack_gets_the_usual_factors():
    stack = values(run(STACK, daily_factor=0.5))
    assert [
        stack[it] / stack["one_hour"] for it in ("three_hour", "eight_hour", "daily", "annual")
    ] == pytest.approx([0.9, 0.7, 0.5, 0.08])
    assert values(run(AREA, annual_factor=0.2)).keys() & {"annual", "eight_hour"} == {"annual"}


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (STACK, "unconfirmed"),
        (AREA, "unconfirmed"),
        (VOLUME | {"terrain": steps((200, 30))}, "terrain-cut-off"),
        (VOLUME | {"flat_terrain": "no"}, "not-covered"),
        (STACK | {"stack_outlet": "capped"}, "not-covered"),
        (STACK | {"stack_outlet": "horizontal"}, "not-covered"),
        (upgraded("dispersion-screen", STACK | {"open_stack": "no"}), "not-covered"),
        (AREA | {"wind_angle": 90}, "one-wind-angle"),
        (AREA | {"receptor_height": "10 m"}, "raised-receptor"),
        (BESIDE | {"nearest_receptor": "30 m"}, "receptor-too-near"),
        (VOLUME | {"nearest_receptor": "9 m"}, "receptor-too-near"),
        (STACK | {"height": "60 m", "farthest_receptor": "80 m"}, "higher-beyond"),
    ],
)
def test_a_result_that_could_be_too_low_is_warned_about_and_the_warning_is_carried(source, code):
    report = run(source, agency_accepts_screen3="yes")
    texts = {it["text"] for it in report["notes"] if it["code"] == code}
    assert texts
    assert texts <= set(caution_texts(for_idaho(report)))


def test_what_is_carried_is_never_rounded_down():
    report = run(VOLUME)
    carried, exact = (
        float(for_idaho(report)["unit_concentration"]),
        values(report)["unit_concentration"],
    )
    assert exact <= carried <= exact * 1.00001


@pytest.mark.parametrize(
    ("source", "field"),
    [
        (STACK | {"exit_velocity": None}, "exit_velocity"),
        (STACK | {"flow": "1 m3/s"}, "flow"),
        (STACK | {"exit_velocity": None, "flow": "100 m3/s"}, "flow"),
        (STACK | {"gas_temperature": "300"}, "gas_temperature"),
        (BESIDE | {"building_width": None}, "building_width"),
        (BESIDE | {"building_nearby": "no"}, "building_nearby"),
        (STACK | {"farthest_receptor": "40 m"}, "farthest_receptor"),
        (AREA | {"short_side": "61 m"}, "short_side"),
        (AREA | {"short_side": "5 m"}, "long_side"),
        (AREA | {"farthest_receptor": "60 km"}, "farthest_receptor"),
        (AREA | {"distances": [{"distance": "60 km"}]}, "distances[0].distance"),
        (VOLUME | {"diameter": "1 m"}, "diameter"),
        (STACK | {"terrain": steps((500, 5), (500, 9))}, "terrain[1].distance"),
        (STACK | {"terrain": steps((500, -5))}, "terrain[0].terrain_height"),
        (AREA | {"terrain": steps((500, 5))}, "terrain"),
        (VOLUME | {"fumigation": "yes"}, "fumigation"),
        (STACK | {"distance_to_shore": "1 km"}, "distance_to_shore"),
        (STACK | {"gas_temperature": None}, "gas_temperature"),
        (VOLUME | {"stack_outlet": "capped"}, "stack_outlet"),
    ],
)
def test_an_impossible_source_is_an_error_on_the_input_to_change(source, field):
    assert list(errors_from("dispersion-screen", source)) == [field]


@pytest.mark.parametrize(
    ("changes", "one_hour", "words"),
    [
        ({"terrain": steps((1000, 150), (2000, 200))}, 284.33 / 0.25, "hill"),
        ({"fumigation": "yes", "distance_to_shore": "500 m"}, 832.82, "shore"),
        ({"fumigation": "yes", "nearest_receptor": "10 km"}, 106.47, "sunrise"),
    ],
)
def test_a_hill_or_a_fumigation_that_gives_more_than_the_plume_governs(changes, one_hour, words):
    report = run(HOT, **changes)
    found = values(report)
    assert found["one_hour"] == pytest.approx(one_hour, rel=1e-4)
    assert found["annual"] == pytest.approx(one_hour * 0.08, rel=1e-4)
    assert words in found["governed_by"]
    carried = float(for_idaho(report)["unit_concentration"])
    assert carried == pytest.approx(one_hour / 100, rel=1e-4)


def test_a_low_daily_factor_does_not_cut_the_24_hour_value_on_a_hill():
    found = values(run(HOT, terrain=steps((2000, 200)), daily_factor=0.15))
    assert found["daily"] == pytest.approx(284.33, rel=1e-4)


def test_the_ground_is_drawn_beside_the_plume_that_governs():
    _, chart = WORKSHEET.run(HOT | {"terrain": steps((1000, 150), (2000, 200))}).outcome.charts
    plume, ground = (dict(it.points) for it in chart.series)
    assert (ground[1000], ground[2000]) == (150, 200)
    assert plume[max(plume)] == pytest.approx(192.91, rel=1e-4)
    assert chart_figure(chart).count("<rect") == 2


def test_an_area_reports_its_progress():
    shares = []
    with reporting_to(shares.append):
        WORKSHEET.run(AREA | {"long_side": "61 m"})
    assert len(shares) > 10
    assert shares == sorted(shares)


@pytest.mark.parametrize(("stack", "building"), [(6.9, 4.6), (9.9, 6.6), (14.4, 9.6)])
def test_a_stack_at_exactly_one_and_a_half_building_heights_is_schulman_scire(stack, building):
    report = run(BESIDE, height=f"{stack} m", building_height=f"{building} m")
    assert {it["wake"] for it in report["tables"]["by_distance"]["rows"]} == {"Schulman-Scire"}


@pytest.mark.parametrize("feet", [18, 34, 36])
def test_a_receptor_at_exactly_three_building_heights_gets_the_plume(feet):
    low = BESIDE | {"height": f"{feet} ft", "building_height": f"{feet} ft"}
    report = run(low, nearest_receptor=f"{3 * feet} ft")
    assert report["tables"]["by_distance"]["rows"][0]["concentration"] > 0
    assert "receptor-too-near" not in note_codes(report)


def test_an_old_stack_that_was_not_open_is_taken_to_be_capped():
    old = STACK | {"open_stack": "no"}
    assert upgraded("dispersion-screen", old)["stack_outlet"] == "capped"


@pytest.mark.parametrize(
    "outlet", [{"stack_outlet": "open"}, upgraded("dispersion-screen", {"open_stack": "yes"})]
)
def test_a_lone_stack_on_flat_ground_can_be_confirmed(outlet):
    confirmed = STACK | {"flat_terrain": "yes", "building_nearby": "no"} | outlet
    report = run(confirmed, agency_accepts_screen3="yes")
    assert caution_texts(for_idaho(report)) == []
    assert len(errors_from("dispersion-screen", STACK | {"building_nearby": "yes"})) == 3


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (BESIDE | {"nearest_receptor": "30 m"}, "cannot give the plume"),
        (STACK | {"farthest_receptor": "50 m"}, "out to the farthest"),
    ],
)
def test_the_chart_claims_no_more_than_the_model_knows(source, words):
    [chart] = WORKSHEET.run(source).outcome.charts
    assert words in chart.summary


@pytest.mark.parametrize("source", [STACK, AREA])
def test_carrying_keeps_a_factor_that_was_typed_in_the_screening(source):
    typed = {"pollutants": [{"name": "X", "emission_rate": "1 g/s", "unit_risk": 1e-9}]}
    model = run(source)
    carried = typed | {"annual_factor": 0.125} | for_idaho(model)
    risk = values(calc.run("idaho-tap-screening", carried))["highest_risk"]
    assert risk == pytest.approx(values(model)["one_hour"] * 0.125e-9, rel=1e-4)
