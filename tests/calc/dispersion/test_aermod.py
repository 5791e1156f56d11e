"""The AERMOD worksheet, and the choice between the two models on either worksheet."""

import json
from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc.dispersion import aermod, screen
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
HILL = {"flat_terrain": "no", "terrain": [{"distance": "400 m", "terrain_height": "60 m"}]}


def run(source, **changes):
    return calc.run(AERMOD, source | changes)


def values(report):
    return {name: it["value"] for name, it in report["results"].items()}


def by_model(report):
    return {it["model"]: it["one_hour"] for it in report["tables"]["models"]["rows"]}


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


def test_the_search_reports_its_progress():
    shares = []
    with reporting_to(shares.append):
        aermod.WORKSHEET.run(COOL | {"base_elevation": "3 m"})
    assert len(shares) > 10
    assert shares == sorted(shares)


def test_a_cool_jet_is_explained_only_where_it_governs():
    assert "cool-jet" in note_codes(run(COOL))
    assert values(run(COOL))["weather"].startswith("Night")
    assert "cool-jet" in note_codes(calc.run(SCREEN3, COOL))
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
        (COOL | {"model_to_carry": "screen3"}, "other-model-higher"),
    ],
)
def test_a_result_that_could_be_too_low_makes_a_pass_provisional(source, code):
    report = run(source)
    texts = [it["text"] for it in report["notes"] if it["code"] == code]
    assert texts
    assert all(text in caution_texts(carried(report)) for text in texts)


@pytest.mark.parametrize("worksheet", [aermod.WORKSHEET, screen.WORKSHEET], ids=lambda it: it.id)
@pytest.mark.parametrize(
    ("source", "higher", "factors"),
    [(COOL, "AERMOD", ("0.1", "0.9")), (HOT | BUILDING, "SCREEN3", ("0.08", "0.7"))],
)
def test_either_form_draws_both_models_and_carries_the_higher_with_its_own_factors(
    worksheet, source, higher, factors
):
    report = calc.run(worksheet.id, source)
    answers, found = carried(report), by_model(report)
    assert max(found, key=found.get) == higher == values(report)["carried_model"]
    assert found[higher] <= float(answers["unit_concentration"]) <= found[higher] * 1.00001
    assert (answers["annual_factor"], answers["eight_hour_factor"]) == factors
    [chart] = worksheet.run(source).outcome.charts
    assert [it.label for it in chart.series] == sorted(found, key=found.get, reverse=True)


def test_a_factor_meant_for_screen3_does_not_lower_aermods():
    answers = carried(calc.run(SCREEN3, COOL | {"annual_factor": 0.05}))
    assert answers["annual_factor"] == "0.1"
    assert carried(run(COOL, annual_factor=0.05))["annual_factor"] == "0.05"


SHED = {"building_nearby": "yes", "building_height": "1.5 m"}
SHED |= {"building_width": "2 m", "building_length": "2 m"}
CLEAN, PROVISIONAL, UNMODELED = ("grant", False), ("grant", True), ("needs-modeling", False)


@pytest.mark.parametrize(
    ("source", "covered_by", "conclusion"),
    [
        (COOL, "AERMOD and SCREEN3", CLEAN),
        (COOL | {"stack_outlet": "capped"}, "AERMOD", CLEAN),
        (COOL | {"stack_outlet": "capped", "model_to_carry": "screen3"}, "AERMOD", UNMODELED),
        (COOL | SHED, "SCREEN3", PROVISIONAL),
        (COOL | SHED | {"stack_outlet": "horizontal"}, "Neither model", UNMODELED),
        (COOL | {"building_nearby": "yes"}, "Neither model", UNMODELED),
        (COOL | {"flat_terrain": "no"}, "Neither model", UNMODELED),
        (HOT | BUILDING | {"model_to_carry": "aermod"}, "SCREEN3", UNMODELED),
        (HOT | HILL | {"model_to_carry": "aermod"}, "SCREEN3", UNMODELED),
        (HOT | HILL | {"flat_terrain": "yes", "model_to_carry": "aermod"}, "SCREEN3", UNMODELED),
    ],
)
def test_a_clean_pass_needs_a_model_that_covers_the_source(source, covered_by, conclusion):
    report = run(source)
    assert values(report)["covered_by"] == covered_by
    assert judged(report) == conclusion


@pytest.mark.parametrize(
    "source",
    [
        COOL | {"stack_outlet": "capped", "exit_velocity": None, "flow": "900 scfm"},
        HOT | BUILDING | HILL | {"fumigation": "yes", "maximum_air_temperature": "90 degF"},
        VOLUME | {"farthest_receptor": None},
    ],
)
def test_a_source_goes_to_the_other_form_and_back_unchanged(source):
    first = run(source)
    there = calc.run(SCREEN3, carried(first, SCREEN3))
    back = calc.run(AERMOD, carried(there, AERMOD))
    assert by_model(there) == pytest.approx(by_model(first))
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
    [(COOL, "passes-first-tier"), (HOT | BUILDING | {"model_to_carry": "aermod"}, UNMODELED[0])],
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
