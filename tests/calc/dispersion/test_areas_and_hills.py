"""AERMOD's areas and rising ground: single hours, and each search against a full scan."""

from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.dispersion.models.aermod.area import Area, AreaPlume
from calc.dispersion.models.aermod.area_search import AreaSearch
from calc.dispersion.models.aermod.plume import plume_of
from calc.dispersion.models.aermod.screening import Receptors, boundary_layers
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.terrain import Terrain
from calc.dispersion.models.volume import Volume
from tests.calc.dispersion.support import COUNTRY, OUTLETS, single_hours, up_to_the_bounds

ROWS = single_hours("area_and_hill_hours.csv")


def test_each_single_hour_of_an_area_agrees_with_epas_program():
    rows = [it for it in ROWS if it.kind == "area"]
    for row in rows:
        area = Area(*row.numbers("height_m long_side_m short_side_m initial_sigma_z_m"))
        found = AreaPlume(area, row.layer, row.z).at(row.x, *row.numbers("wind_angle_deg"))
        assert found == pytest.approx(row.wanted, rel=0.005, abs=0), row.cells
    assert len(rows) == 100


def test_each_single_hour_on_a_hill_agrees_with_epas_program():
    rows = [it for it in ROWS if it.kind != "area"]
    for row in rows:
        ground = row.numbers("ground_height_m hill_height_m")
        found = plume_of(row.source, row.layer, row.z).at(row.x, *ground)
        assert found == pytest.approx(row.wanted, rel=0.001, abs=0), row.cells
    assert len(rows) == 100


@settings(max_examples=60)
@given(
    st.tuples(up_to_the_bounds(0.1, 10_000), up_to_the_bounds(0.1, 10_000)).map(sorted),
    st.builds(Stack, *(up_to_the_bounds(0, it) for it in (500, 100, 340)), st.just(400), OUTLETS),
    up_to_the_bounds(0, 500),
    up_to_the_bounds(0, 9000),
    st.randoms(use_true_random=False),
)
def test_areas_and_hills_are_finite_over_the_whole_range(sides, stack, z, hill, random):
    area = Area(stack.height, *reversed(sides), random.choice([0, 500]))
    for layer in random.sample(boundary_layers(COUNTRY), 5):
        for x in (1, 300, 100_000):
            on_a_hill = plume_of(stack, layer, z).at(x, hill * random.random(), hill)
            for found in (on_a_hill, AreaPlume(area, layer, z).at(x, random.choice([0, 25, 90]))):
                assert isfinite(found)
                assert found >= 0


@pytest.mark.slow
@pytest.mark.parametrize(("area", "z"), [(Area(0, 80, 20), 0), (Area(4, 40, 10, 1), 1.5)])
def test_no_hour_or_angle_at_any_sampled_distance_beats_the_search_for_an_area(area, z):
    search = AreaSearch(area, COUNTRY, Receptors(10, 3000, z))
    plumes = [AreaPlume(area, layer, z) for layer in boundary_layers(COUNTRY)]
    for x, found in search.at_each([10, 46, 120, 700, 3000, search.maximum.distance]).items():
        full_scan = max(plume.at(x, angle) for plume in plumes for angle in area.angles())
        assert found.concentration == pytest.approx(full_scan, rel=0.01)
        assert full_scan <= search.maximum.concentration * 1.01


@pytest.mark.slow
@pytest.mark.parametrize(
    "source", [Stack(20, 0.8, 10, 400), Stack(4, 0.2, 9, 290), Volume(3, 2, 1)]
)
def test_no_hour_or_ground_at_any_sampled_distance_beats_the_search_on_a_hill(source):
    terrain = Terrain((80, 300, 900), (12, 70, 5))
    search = Search(source, COUNTRY, Receptors(30, 3000, 0, terrain))
    for x, found in search.at_each([50, 80, 250, 300, 850, 2000]).items():
        grounds = {terrain.height_at(x) * n / 30 for n in range(31)}
        full_scan = max(plume.at(x, it, 70) for plume in search.plumes for it in grounds)
        assert full_scan * 0.99 <= found.concentration <= search.maximum.concentration * 1.001
        assert found.ground <= terrain.height_at(x)
