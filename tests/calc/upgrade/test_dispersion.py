"""An old run of both models opens as a run of one, and loses no answer."""

import pytest

import calc
from calc.upgrade import upgrade
from tests.calc.dispersion.test_aermod import AERMOD, BUILDING, COOL, GRASS, HOT, SCREEN3
from tests.calc.sites.support import computed
from tests.calc.upgrade.test_sites import opened

pytestmark = pytest.mark.slow

# SCREEN3's cavity holds far more than this plume brings down on open ground.
BESIDE = HOT | BUILDING | {"height": "26 m", "exit_velocity": "3 m/s", "nearest_receptor": "20 m"}
# SCREEN3 gives a little more for the hour, but its annual factor is a fifth less.
CLOSE = COOL | {"height": "6 m", "diameter": "0.102 m", "exit_velocity": "9.6 m/s"}
CLOSE |= {"gas_temperature": "322 K", "land_cover": "grassland", "surfaces": None}


def alone(worksheet, inputs):
    upgraded = upgrade({"format": 1, "worksheet": worksheet, "inputs": inputs})
    return upgraded["worksheet"], upgraded["inputs"]


def feeding(worksheet, inputs):
    emissions = [{"source": "S", "pollutant": "Benzene", "uncontrolled_rate": "0.01 lb/h"}]
    review = {"worksheet": "washington-first-tier", "inputs": {"emissions": emissions}}
    runs = [
        {"id": "model", "worksheet": worksheet, "inputs": inputs | {"source_name": "S"}},
        {"id": "review", **review, "carried": [{"from": "model"}]},
    ]
    return opened({"format": 1, "kind": "site", "runs": runs})


@pytest.mark.parametrize(
    ("saved_as", "inputs", "opens_as"),
    [
        (SCREEN3, COOL, AERMOD),
        (SCREEN3, CLOSE, AERMOD),
        (SCREEN3, HOT | {"stack_outlet": "capped"}, AERMOD),
        (SCREEN3, HOT | {"model_to_carry": "aermod"}, AERMOD),
        (SCREEN3, COOL | {"model_to_carry": "screen3"}, SCREEN3),
        (SCREEN3, COOL | {"land_cover": None, "surfaces": None}, SCREEN3),
        (SCREEN3, COOL | {"height": None}, SCREEN3),
        (AERMOD, COOL | {"model_to_carry": "SCREEN3's"}, SCREEN3),
        (AERMOD, COOL | {"model_to_carry": "higher"}, AERMOD),
        (AERMOD, BESIDE, SCREEN3),
        (AERMOD, BESIDE | {"model_to_carry": "aermod"}, AERMOD),
        (AERMOD, BESIDE | {"stack_outlet": "capped"}, AERMOD),
    ],
)
def test_a_run_opens_as_the_model_whose_result_went_on(saved_as, inputs, opens_as):
    run = feeding(saved_as, inputs).runs["model"]
    assert run.worksheet == opens_as
    kept = {name: it for name, it in inputs.items() if name != "model_to_carry"}
    assert kept.items() <= run.inputs.items()
    assert "model_to_carry" not in run.inputs
    assert ("cautions" in run.inputs) == (opens_as != saved_as)


def test_an_aermod_run_that_fed_nothing_stays_one():
    assert alone(AERMOD, BESIDE) == (AERMOD, BESIDE)


def test_an_agency_is_taken_to_accept_screen3_only_if_it_was_chosen():
    def is_asked(site):
        return any("accepts SCREEN3" in it.text for it in computed(site, "review").outcome.notes)

    assert not is_asked(feeding(AERMOD, COOL | {"model_to_carry": "screen3"}))
    assert is_asked(feeding(AERMOD, BESIDE))


def test_a_run_that_moves_keeps_its_range_and_every_answer_of_the_old_model():
    old = COOL | {"farthest_receptor": None, "air_temperature": "280 K", "fumigation": "no"}
    worksheet, inputs = alone(SCREEN3, old)
    assert (worksheet, inputs["farthest_receptor"]) == (AERMOD, "50 km")
    assert (inputs["air_temperature"], inputs["surfaces"]) == ("280 K", [GRASS])
    assert calc.run(worksheet, inputs)["tables"]["by_distance"]["rows"][-1]["distance"] == 50_000


def test_a_factor_meant_for_screen3_does_not_lower_aermods():
    _, inputs = alone(SCREEN3, COOL | {"annual_factor": 0.05, "daily_factor": 0.7})
    assert (inputs.get("annual_factor"), inputs["daily_factor"]) == (None, 0.7)
    assert "was 0.05 for SCREEN3" in inputs["cautions"][0]["text"]
