"""PRIME: the blocks of a building, one plume in its wake, and the search for the worst."""

from math import isfinite

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.dispersion.models.aermod.downwash.air import Profiles
from calc.dispersion.models.aermod.downwash.building import Block, Building
from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.downwash.search import DownwashSearch
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.plume import plume_of
from calc.dispersion.models.aermod.screening import Receptors, boundary_layers
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.terrain import Terrain
from tests.calc.dispersion.support import COUNTRY, OUTLETS, between, single_hours, up_to_the_bounds

BLOCK = "building_height_m block_width_m block_length_m block_face_m block_offset_m"


def wake_plume(stack, layer, block, z=0, **options):
    return WakePlume(stack, plume_of(stack, layer, z), Profiles(layer), Wake(block), **options)


def differences_from_epas_program(**options):
    rows = single_hours("downwash_hours.csv")
    assert len(rows) == 300
    for row in rows:
        plume = wake_plume(row.source, row.layer, Block(*row.numbers(BLOCK)), row.z, **options)
        yield abs(plume.at(row.x) / row.wanted - 1)


def test_each_single_hour_agrees_with_epas_program():
    assert max(differences_from_epas_program()) < 0.003


def test_a_rough_path_is_close_enough_to_rank_the_hours():
    differences = sorted(differences_from_epas_program(rough=True))
    assert differences[270] < 0.01
    assert differences[-1] < 0.15


def test_the_blocks_are_those_of_epas_listing():
    blocks = Building(4.3, 13.7, 9.1, 0, 9.1, 90).blocks()
    assert blocks.pop(None) == [10, 170, 180, 190, 350, 360]
    by_direction = {toward: block for block, its in blocks.items() for toward in its}
    assert by_direction[20] == (4.3, 13.24, 15.99, -11.11, 8.55)
    assert by_direction[90] == (4.3, 13.7, 9.1, -13.65, 0)
    assert by_direction[240] == (4.3, 16.41, 14.73, 0.52, 4.55)
    assert len(blocks) == 16


@pytest.mark.parametrize(("gap", "has_a_wake"), [(24.9, True), (25.1, False)])
def test_a_building_reaches_five_of_its_heights_downwind(gap, has_a_wake):
    assert any(Building(5, 40, 20, 0, 10 + gap, 90).blocks()) == has_a_wake


@given(between(2, 40), between(3, 60), st.integers(0, 17), between(0.1, 80), st.integers(0, 35))
def test_turning_the_whole_plan_turns_only_the_directions(height, side, turn, distance, bearing):
    first, second = (
        Building(height, 2 * side, side, it, distance, 10 * bearing + 3 + it).blocks()
        for it in (0, 10 * turn)
    )
    turned = {k: {(it + 10 * turn) % 360 for it in toward} for k, toward in first.items()}
    assert turned == {k: {it % 360 for it in toward} for k, toward in second.items()}


@settings(max_examples=60)
@given(
    st.builds(
        Stack,
        *(up_to_the_bounds(0, most) for most in (800, 100, 340)),
        *(st.none() | up_to_the_bounds(200, 2500), OUTLETS),
    ),
    up_to_the_bounds(0.1, 500),
    st.tuples(up_to_the_bounds(0.1, 2000), up_to_the_bounds(0.1, 2000)).map(sorted),
    up_to_the_bounds(0, 500),
    st.randoms(use_true_random=False),
)
def test_a_wake_is_finite_over_the_whole_range(stack, height, sides, z, random):
    blocks = list(filter(None, Building(height, *reversed(sides)).blocks()))
    for layer in random.sample(boundary_layers(COUNTRY), 4):
        plume = wake_plume(stack, layer, random.choice(blocks), z, rough=random.random() < 0.8)
        for x in (1, 12, 300, 100_000):
            assert isfinite(found := plume.at(x, random.choice([0, 20]), 40))
            assert found >= 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stack", "building", "receptors"),
    [
        (Stack(14, 0.46, 20, 500), Building(9, 40, 25, 0, 0), Receptors(10, 2000)),
        (Stack(7, 0.3, 8, 295, "capped"), Building(5, 14, 8, 0, 9, 90), Receptors(3, 1000, 1.5)),
        (
            Stack(12, 0.5, 6, 380, "horizontal"),
            Building(8, 20, 20, 0, 0),
            Receptors(30, 1000, 0, Terrain((60, 200), (8, 30))),
        ),
    ],
    ids=["on the roof", "beside a wall", "below a hill"],
)
def test_no_hour_block_or_ground_at_any_sampled_distance_beats_the_search(
    stack, building, receptors
):
    nearest, _, z, terrain = receptors
    distances = [x for x in (3, 10, 20, 30, 60, 100, 200, 500, 1000) if x >= nearest]
    search = DownwashSearch(stack, building, COUNTRY, receptors, distances)
    places = [(x, terrain.height_at(x) * n / 4) for x in distances for n in range(5)]
    full_scan = dict.fromkeys(distances, 0)
    for layer in boundary_layers(COUNTRY):
        for block in building.blocks():
            plume = wake_plume(stack, layer, block, z) if block else plume_of(stack, layer, z)
            for x, ground in set(places):
                full_scan[x] = max(full_scan[x], plume.at(x, ground, terrain.highest))
    for x, found in search.at_each(distances).items():
        assert full_scan[x] * 0.99 <= found.concentration <= search.maximum.concentration * 1.001
        assert terrain.highest or found.concentration <= full_scan[x]


@pytest.mark.slow
def test_a_building_that_is_too_far_away_changes_nothing():
    stack, receptors = Stack(10, 0.4, 12, 320), Receptors(20, 2000)
    beside = DownwashSearch(stack, Building(5, 20, 10, 0, 200, 90), COUNTRY, receptors)
    assert beside.maximum == Search(stack, COUNTRY, receptors).maximum
