from math import exp, isfinite, pi, sqrt

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.plume import Plume, plume_of
from calc.dispersion.models.aermod.reflections import in_the_mixed_layer, under_a_lid
from calc.dispersion.models.aermod.screening import Receptors, Site
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Climate, Surface, hours_over
from calc.dispersion.models.volume import Volume
from tests.calc.dispersion.support import (
    COUNTRY,
    GRASS,
    OUTLETS,
    between,
    single_hours,
    up_to_the_bounds,
)


def test_the_matrix_of_weather_has_the_reference_counts_and_sums():
    hours = hours_over(GRASS, COUNTRY.climate)
    for stable, counts, sums in [
        (True, (165, 131), (32.905, 62_427.1, 66_035, 0)),
        (False, (469, 469), (153.615, -110_132.5, 241_686, 502_840)),
    ]:
        own = [it for it in hours if it.stable == stable]
        assert (len(own), len(set(own))) == counts
        names = ("friction_velocity", "obukhov_length", "mechanical_height", "convective_height")
        assert [sum(getattr(it, name) for it in own) for name in names] == pytest.approx(sums)


@pytest.mark.parametrize(("least", "lightest"), [(0.3, 0.3), (0.5, 0.5), (0.7, 1)])
def test_the_lightest_wind_is_the_minimum_or_the_next_on_the_list(least, lightest):
    hours = hours_over(GRASS, Climate((GRASS,), minimum_wind=least))
    assert min(it.wind for it in hours) == lightest


def test_each_single_hour_agrees_with_epas_program():
    rows = single_hours("single_hours.csv")
    for row in rows:
        found = plume_of(row.source, row.layer, row.z).at(row.x)
        assert found == pytest.approx(row.wanted, rel=1e-4, abs=0), row.cells
    assert len(rows) == 300


@settings(max_examples=150)
@given(between(1, 3000), between(0.02, 300), st.floats(-3, 3), st.floats(0, 3), st.floats(0, 1))
def test_the_shortcuts_in_the_sums_of_images_agree_with_the_plain_sums(lid, ratio, at, delay, z):
    sigma, z = lid * ratio, z * lid
    height, delay = at * max(sigma, lid), delay * sigma

    def plain(heights):
        terms = (exp(-0.5 * ((z + y * side) / sigma) ** 2) for y in heights for side in (1, -1))
        return pytest.approx(sum(terms) / (sqrt(2 * pi) * sigma), rel=1e-3, abs=1e-12 / sigma)

    direct = [height + 2 * m * lid for m in range(1001)]
    indirect = [height - delay - 2 * m * lid for m in range(1, 1001)]
    assert in_the_mixed_layer(z, height, delay, sigma, lid) == plain(direct + indirect)
    height = abs(at) / 3 * lid
    images = [height + 2 * m * lid for m in range(-100, 101)]
    assert under_a_lid(z, height, sigma, lid) == plain(images)


@settings(max_examples=60)
@given(
    st.builds(Volume, *(up_to_the_bounds(0, most) for most in (500, 1000, 500)))
    | st.builds(
        Stack,
        *(up_to_the_bounds(0, most) for most in (800, 100, 340)),
        *(st.none() | up_to_the_bounds(150, 2500), OUTLETS),
    ),
    st.builds(
        Surface,
        *(up_to_the_bounds(0, 1 - 1e-9), up_to_the_bounds(1e-9, 100), up_to_the_bounds(1e-4, 4)),
    ),
    st.tuples(up_to_the_bounds(200, 340), up_to_the_bounds(200, 340)).map(sorted),
    st.tuples(up_to_the_bounds(0.1, 10), up_to_the_bounds(1, 100)),
    st.tuples(st.just(0) | up_to_the_bounds(100, 1e8), st.sampled_from([-500, 0, 6000])),
    up_to_the_bounds(0, 500),
)
def test_every_hour_is_finite_over_the_whole_range(source, surface, air, anemometer, town, z):
    height = max(anemometer[1], 2.5 * surface.roughness_length)
    hours = hours_over(surface, Climate((surface,), *air, anemometer[0], height))
    for hour in hours[::5]:
        plume = plume_of(source, BoundaryLayer(hour, *town), z)
        for x in (1, 300, 100_000):
            assert isfinite(found := plume.at(x))
            assert found >= 0


@settings(max_examples=8)
@given(
    st.builds(Volume, between(0.5, 30), between(0.1, 30), between(0.1, 20))
    | st.builds(
        Stack,
        *(between(1, 150), between(0.05, 4), between(0.3, 50)),
        *(st.none() | between(270, 1200), OUTLETS),
    ),
    st.builds(
        lambda surface, population: Site(Climate((surface,)), population),
        st.builds(Surface, st.floats(0.1, 0.6), between(0.1, 8), between(1e-4, 1.5)),
        st.just(0) | between(100, 1e7),
    ),
    st.just(0) | between(1, 100),
    between(1, 500),
)
@example(Stack(10, 0.4, 12, 320), COUNTRY, 0, 1)
# This plume rises past the receptor, and fades there faster than x⁻³.
@example(Stack(6.73, 3.47, 0.68, 1149), COUNTRY._replace(population=20_000), 51, 1)
def test_no_hour_at_any_sampled_distance_beats_the_search(source, site, z, nearest):
    search = Search(source, site, Receptors(nearest, 5000, z))
    highest, distance, *_ = search.maximum
    everywhere = [nearest * (5000 / nearest) ** (n / 19) for n in range(20)]
    nearby = [distance * (0.9 + n / 50) for n in range(11)]
    distances = [
        x for x in everywhere + nearby if max(nearest, getattr(source, "edge", 0)) <= x <= 5000
    ]
    for x, found in search.at_each(distances).items():
        full_scan = max(plume.at(x) for plume in search.plumes)
        assert full_scan <= highest * 1.01
        assert found.concentration == pytest.approx(full_scan, rel=0.01, abs=1e-6)


def test_the_search_tries_each_hour_at_only_a_few_distances(monkeypatch):
    tried, at = [], Plume.at
    monkeypatch.setattr(Plume, "at", lambda plume, x: tried.append(x) or at(plume, x))
    search = Search(Stack(10, 0.4, 12, 320), COUNTRY, Receptors(1, 5000))
    assert len(search.plumes) < len(tried) < 10 * len(search.plumes)
