"""The AERMOD worksheet, and how a source goes between its form and SCREEN3's."""

import json
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc.dispersion import aermod
from calc.sheet.progress import reporting_to
from tests.support import caution_texts, errors_from, note_codes

pytestmark = pytest.mark.slow

AERMOD, SCREEN3 = "dispersion-aermod", "dispersion-screen"
# One surface has a quarter of a land cover's hours, which keeps these quick.
GRASS = {"albedo": 0.18, "bowen_ratio": 0.8, "roughness_length": "0.1 m"}
AROUND = {"emission_rate": "1 g/s", "land_use": "rural", "land_cover": "custom"}
AROUND |= {"surfaces": [GRASS], "flat_terrain": "yes"}
AROUND |= {"nearest_receptor": "50 m", "farthest_receptor": "5 km"}
STACK = AROUND | {"source_type": "point", "building_nearby": "no", "stack_outlet": "open"}
COOL = STACK | {"height": "5 m", "diameter": "0.3 m", "exit_velocity": "12 m/s"}
COOL |= {"gas_temperature": "290 K"}
HOT = STACK | {"height": "30 m", "diameter": "1.5 m", "exit_velocity": "12 m/s"}
HOT |= {"gas_temperature": "450 K"}
VOLUME = AROUND | {"source_type": "volume", "height": "3 m"}
VOLUME |= {"initial_sigma_y": "4 m", "initial_sigma_z": "2 m"}
BUILDING = {"building_nearby": "yes", "building_height": "25 m"}
BUILDING |= {"building_width": "40 m", "building_length": "60 m"}
PLACED = BUILDING | {"stack_distance": "0 m"}
AREA = AROUND | {"source_type": "area", "height": "0 m", "long_side": "60 m", "short_side": "20 m"}
HILL = {"flat_terrain": "no", "terrain": [{"distance": "400 m", "terrain_height": "60 m"}]}


def run(source, **changes):
    return calc.run(AERMOD, source | changes)


def values(report):
    return {name: it["value"] for name, it in report["results"].items()}


def carried(report, worksheet="idaho-tap-screening"):
    [answers] = [it["inputs"] for it in report["carries"] if it["worksheet"] == worksheet]
    return answers


def judged(report):
    """Idaho's conclusion for a pollutant that passes with ease on any of these results."""
    pollutants = [{"name": "Benzene", "emission_rate": "1e-7 g/s", "unit_risk": 8.3e-6}]
    found = calc.run("idaho-tap-screening", {"pollutants": pollutants} | carried(report))
    return found["verdict"], found["conclusion"]["provisional"]


@settings(max_examples=8)
@given(
    st.sampled_from([COOL, HOT, VOLUME, HOT | {"land_use": "urban", "population": 40_000}]),
    st.sampled_from([1e-6, 0.37, 4500]),
)
def test_results_are_proportional_to_the_rate(source, rate):
    one, scaled = run(source), run(source, emission_rate=rate)
    json.dumps(scaled, allow_nan=False)
    for name, result in one["results"].items():
        if result["unit"] == "ug/m3":
            assert values(scaled)[name] == pytest.approx(result["value"] * rate, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("source", "part"),
    [
        (COOL, "The plume there"),
        (VOLUME | {"nearest_receptor": "4 km"}, "The plume there"),
        (HOT | {"farthest_receptor": "300 m"}, "The plume in the mixed layer"),
        (HOT | {"nearest_receptor": "2 km"}, "The plume above the lid"),
        (HOT | HILL, "The plume there"),
        (
            HOT | HILL | {"farthest_receptor": "400 m", "height": "90 m"},
            "The plume in the mixed layer",
        ),
        (HOT | PLACED, "The plume in the wake"),
        (HOT | PLACED | {"nearest_receptor": "3 km"}, "The concentration"),
        (HOT | PLACED | HILL | {"nearest_receptor": "400 m"}, "The plume in the wake"),
        (AREA, "The concentration"),
        (AREA | {"nearest_receptor": "4 km"}, "The concentration"),
    ],
)
def test_the_arithmetic_on_show_gives_what_the_model_gives(source, part):
    outcome = aermod.WORKSHEET.run(source).outcome
    assert part in {line.part for line in outcome.lines}
    x = outcome.results["maximum_distance"].value
    [row] = run(source, distances=[{"distance": f"{x!r} m"}])["tables"]["by_distance"]["rows"]
    assert outcome.results["one_hour"].value == pytest.approx(row["concentration"], rel=1e-6)


def test_a_new_rate_or_factor_does_not_rerun_the_model(monkeypatch):
    before = values(run(COOL))["unit_concentration"]
    monkeypatch.setattr("calc.dispersion.models.aermod.plume.Plume.at", None)
    after = values(run(COOL, emission_rate="3 g/s", annual_factor=0.2, source_name="Vent"))
    assert after["annual"] == pytest.approx(before * 3 * 0.2)


@pytest.mark.parametrize("source", [COOL, HOT | PLACED, AREA])
def test_the_search_reports_its_progress(source):
    shares = []
    with reporting_to(shares.append):
        aermod.WORKSHEET.run(source | {"base_elevation": "3 m"})
    assert len(shares) > 10
    assert shares == sorted(shares)


def test_a_cool_jet_is_explained_only_where_it_governs():
    assert "cool-jet" in note_codes(run(COOL))
    assert values(run(COOL))["weather"].startswith("Night")
    assert "cool-jet" not in note_codes(run(HOT))


@pytest.mark.parametrize("worksheet", [AERMOD, SCREEN3])
@pytest.mark.parametrize(
    "flow",
    ["1000 scfm", "1,000 DSCFM", "60000 scf/h", {"value": 1000, "unit": "scfm"}],
)
def test_a_standard_flow_is_converted_at_the_gas_temperature(worksheet, flow):
    source = COOL | {"exit_velocity": None, "flow": flow, "gas_temperature": "400 K"}
    lines = calc.catalog.worksheet(worksheet).run(source).outcome.lines
    [velocity] = [it.result.value for it in lines if it.number == "v"]
    actual = 1000 * 0.3048**3 / 60 * 400 / 293.15
    assert velocity == pytest.approx(actual / (pi * 0.15**2))


@pytest.mark.parametrize(
    ("source", "field"),
    [
        (COOL | {"gas_temperature": None}, "gas_temperature"),
        (COOL | {"gas_temperature": "150 K"}, "gas_temperature"),
        (COOL | {"gas_at_air_temperature": "yes"}, "gas_temperature"),
        (COOL | {"exit_velocity": None, "flow": "-5 scfm"}, "flow"),
        (COOL | {"exit_velocity": None, "flow": "5 scf"}, "flow"),
        (COOL | {"land_cover": None, "surfaces": None}, "land_cover"),
        (COOL | {"surfaces": None}, "surfaces"),
        (COOL | {"surfaces": [GRASS] * 13}, "surfaces"),
        (COOL | {"surfaces": [GRASS | {"albedo": 1}]}, "surfaces[0].albedo"),
        (COOL | {"moisture": "wet"}, "moisture"),
        (VOLUME | {"initial_sigma_z": None}, "initial_sigma_z"),
        (AREA | {"short_side": "61 m"}, "short_side"),
        (HOT | BUILDING | {"stack_direction": 90}, "stack_distance"),
        (HOT | BUILDING | {"stack_distance": "9 m", "stack_direction": 9}, "building_orientation"),
        (HOT | BUILDING | {"stack_distance": "9 m", "building_orientation": 0}, "stack_direction"),
        (COOL | {"land_use": "urban"}, "population"),
        (COOL | {"land_use": "urban", "population": 99}, "population"),
        (COOL | {"population": 5000}, "population"),
        (COOL | {"minimum_air_temperature": "315 K"}, "maximum_air_temperature"),
        (
            COOL | {"surfaces": [GRASS | {"roughness_length": "2 m"}], "anemometer_height": "4 m"},
            "anemometer_height",
        ),
        (VOLUME | {"nearest_receptor": "2 m", "farthest_receptor": "9 m"}, "farthest_receptor"),
    ],
)
def test_an_impossible_source_is_an_error_on_the_input_to_change(source, field):
    assert list(errors_from(AERMOD, source)) == [field]


@pytest.mark.parametrize(
    ("source", "code"),
    [
        (COOL | {"building_nearby": None}, "unconfirmed"),
        (COOL | {"stack_outlet": None}, "unconfirmed"),
        (COOL | {"minimum_wind": "1 m/s"}, "light-winds-left-out"),
        (VOLUME | {"nearest_receptor": "5 m"}, "receptor-too-near"),
        (HOT | {"farthest_receptor": "60 m"}, "higher-beyond"),
        (HOT | BUILDING, "unconfirmed"),
        (HOT | {"fumigation": "yes"}, "unconfirmed"),
        (AREA | {"wind_angle": 90}, "one-wind-angle"),
        (HOT | {"terrain": [{"distance": "6 km", "terrain_height": "200 m"}]}, "higher-beyond"),
    ],
)
def test_a_result_that_could_be_too_low_makes_a_pass_provisional(source, code):
    report = run(source)
    texts = [it["text"] for it in report["notes"] if it["code"] == code]
    assert texts
    assert all(text in caution_texts(carried(report)) for text in texts)


@pytest.mark.parametrize(("worksheet", "annual"), [(AERMOD, 0.1), (SCREEN3, 0.08)])
def test_each_form_passes_on_the_figures_that_it_shows(worksheet, annual):
    report = calc.run(worksheet, HOT | PLACED)
    [row] = carried(report, "risk-screening")["sources"]
    shown = values(report)
    assert float(row["unit_concentration"]) == pytest.approx(shown["unit_concentration"], rel=1e-4)
    assert (
        float(row["annual_factor"]) == annual == pytest.approx(shown["annual"] / shown["one_hour"])
    )


CLEAN, PROVISIONAL, UNMODELED = ("grant", False), ("grant", True), ("needs-modeling", False)
ACCEPTED = {"agency_accepts_screen3": "yes"}


@pytest.mark.parametrize(
    ("worksheet", "source", "conclusion"),
    [
        (AERMOD, COOL, CLEAN),
        (AERMOD, HOT | PLACED | {"stack_outlet": "capped"}, CLEAN),
        (AERMOD, HOT | HILL, CLEAN),
        (AERMOD, AREA | {"annual_factor": 0.3}, CLEAN),
        (AERMOD, HOT | BUILDING, PROVISIONAL),
        (AERMOD, COOL | {"building_nearby": "yes"}, UNMODELED),
        (AERMOD, COOL | {"flat_terrain": "no"}, UNMODELED),
        (AERMOD, AREA | {"annual_factor": 0.3, "flat_terrain": "no"}, UNMODELED),
        (SCREEN3, COOL, PROVISIONAL),
        (SCREEN3, COOL | {"agency_accepts_screen3": "no"}, PROVISIONAL),
        (SCREEN3, COOL | ACCEPTED, CLEAN),
        (SCREEN3, COOL | ACCEPTED | {"stack_outlet": "capped"}, UNMODELED),
    ],
)
def test_a_clean_pass_needs_a_model_that_covers_the_source(worksheet, source, conclusion):
    assert judged(calc.run(worksheet, source)) == conclusion


def test_an_area_keeps_its_1_hour_value_for_a_day_and_has_no_annual_one():
    found = values(run(AREA))
    assert found["three_hour"] == found["eight_hour"] == found["daily"] == found["one_hour"]
    assert "annual" not in found


def test_the_result_names_the_wind_that_governs_and_says_if_it_is_in_the_cavity():
    # The stack is on the east wall, which is the lee wall in a wind from the west.
    vent = COOL | BUILDING | {"building_orientation": 0, "stack_direction": 90}
    vent |= {"stack_distance": "20 m", "nearest_receptor": "10 m"}
    near = values(run(vent, farthest_receptor="20 m"))
    assert (near["wind_direction"], near["in_cavity"]) == (270, True)
    assert values(run(vent, nearest_receptor="300 m"))["in_cavity"] is False
    assert "wind_direction" not in values(run(HOT | BUILDING))


def test_the_plan_is_drawn_from_a_half_filled_form_with_north_at_the_top():
    answers = {"source_type": "point", "building_width": "60 m", "building_length": "20 m"}
    answers |= {"building_orientation": 90, "stack_distance": "25 m", "stack_direction": 0}
    sketch = aermod.WORKSHEET.draft(answers).outcome.sketch
    assert sketch.summary == "The stack stands 15 m from the wall, to the north."
    roof, stack = (
        list(zip(*it.points, strict=True)) for it in sketch.strokes if it.kind in ("area", "mark")
    )
    assert max(roof[0]) - min(roof[0]) == pytest.approx(3 * (max(roof[1]) - min(roof[1])))
    assert max(stack[1]) < min(roof[1])


@pytest.mark.parametrize(
    "source",
    [
        COOL | {"stack_outlet": "capped", "exit_velocity": None, "flow": "900 scfm"},
        HOT | PLACED | HILL | {"air_temperature": "280 K", "maximum_air_temperature": "90 degF"},
        COOL | {"gas_temperature": None, "gas_at_air_temperature": "yes"},
        AREA | {"initial_sigma_z": "1 m"},
        VOLUME | {"farthest_receptor": None},
    ],
)
def test_a_source_goes_to_the_other_form_and_back_unchanged(source):
    first = run(source)
    there = calc.run(SCREEN3, carried(first, SCREEN3))
    back = calc.run(AERMOD, carried(there, AERMOD))
    assert values(back) == pytest.approx(values(first))


@pytest.mark.parametrize(
    "source", [COOL, HOT | BUILDING, HOT | HILL, VOLUME | {"nearest_receptor": "5 m"}]
)
def test_the_profile_to_carry_runs_outward_and_reaches_the_carried_maximum(source):
    [row] = carried(run(source, source_name="Vent"), "risk-screening")["sources"]
    pairs = [map(float, it.split(": ")) for it in row["profile"].split("; ")]
    distances, concentrations = zip(*pairs, strict=True)
    assert row["source"] == "Vent"
    assert 30 <= len(distances) <= 50
    assert list(distances) == sorted(set(distances))
    assert distances[-1] == 5000
    assert max(concentrations) == pytest.approx(float(row["unit_concentration"]), rel=1e-3)


def test_the_risk_screening_takes_the_source_with_its_annual_factor():
    report = run(COOL, source_name="Vent")
    emissions = [{"source": "Vent", "pollutant": "Benzene", "annual": "1 g/s"}]
    risk = calc.run("risk-screening", {"emissions": emissions} | carried(report, "risk-screening"))
    wanted = values(report)["unit_concentration"] * 0.1 * 7.8e-6
    assert values(risk)["cancer_risk"] == pytest.approx(wanted, rel=1e-5)


@pytest.mark.parametrize(
    ("source", "verdict"),
    [(COOL, "passes-first-tier"), (HOT | {"building_nearby": "yes"}, UNMODELED[0])],
)
def test_washingtons_review_takes_the_source_only_if_the_model_covers_it(source, verdict):
    answers = carried(run(source, source_name="Vent"), "washington-first-tier")
    # 21.9 lb a year is over benzene's SQER of 21, so the verdict rests on the model.
    emissions = [{"source": "Vent", "pollutant": "Benzene", "uncontrolled_rate": 0.0025}]
    answers["sources"][0] |= {"unit_concentration": 100, "profile": None}
    assert answers["sources"][0]["daily_factor"] == "0.6"
    assert (
        calc.run("washington-first-tier", {"emissions": emissions} | answers)["verdict"] == verdict
    )
