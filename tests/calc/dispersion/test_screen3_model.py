import csv
from math import cos, exp, isfinite, log, radians, sin
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.dispersion.models.screen3.area import Area, AreaPlume, normal
from calc.dispersion.models.screen3.area_search import AreaModel
from calc.dispersion.models.screen3.cavity import cavities
from calc.dispersion.models.screen3.gaussian import ROOT_TWO_PI, mixing_height, vertical_term
from calc.dispersion.models.screen3.plume_search import PlumeModel
from calc.dispersion.models.screen3.rise import Building, Stack
from calc.dispersion.models.screen3.stack import stack_curve
from calc.dispersion.models.screen3.weather import Weather, all_weather
from calc.dispersion.models.terrain import FLAT, Terrain
from calc.dispersion.models.volume import Volume
from tests.support import CASES

EPA_EXAMPLE = Stack(100, 2, 15, 450, 293, Building(80, 80, 100))


def between(least, most):
    return st.floats(log(least), log(most)).map(exp)


BUILDINGS = st.builds(
    lambda height, one, other: Building(height, *sorted((one, other))),
    *(between(1, 150), between(1, 300), between(1, 300)),
)
STACKS = st.builds(
    Stack,
    *(between(0.5, 300), between(0.01, 10), st.just(0) | between(0.05, 60)),
    *(st.just(293) | st.floats(250, 1200), st.just(293), st.none() | BUILDINGS),
)
VOLUMES = st.builds(Volume, st.floats(0, 50), between(0.01, 200), between(0.005, 100))
AREAS = st.builds(
    lambda height, side, ratio, angle: Area(height, side * ratio, side, angle),
    *(
        st.just(0) | between(0.3, 30),
        between(1, 500),
        st.floats(1, 10),
        st.none() | st.integers(0, 90),
    ),
)
TERRAINS = st.just(FLAT) | st.dictionaries(
    between(1, 20_000), between(0.1, 300), min_size=1, max_size=4
).map(lambda heights: Terrain(*zip(*sorted(heights.items()), strict=True)))
RECEPTOR_HEIGHTS = st.just(0) | between(1, 50)


def test_there_are_54_cases_of_weather():
    assert len(all_weather(urban=False)) == 54


def test_epas_example_has_its_printed_fluxes_and_cavities():
    assert EPA_EXAMPLE.buoyancy_flux == pytest.approx(51.319, abs=5e-4)
    assert EPA_EXAMPLE.momentum_flux == pytest.approx(146.5, abs=5e-2)
    assert [round(it.concentration * 100) for it in cavities(EPA_EXAMPLE)] == [3168, 1691]


def test_each_single_case_of_weather_agrees_with_epas_program():
    """The file has that program's output, one class and wind speed at a time."""
    inputs = {
        it["name"].split()[-1]: it["inputs"] for name, it in CASES if name == "dispersion-screen"
    }
    with Path(__file__).with_name("single_weather.csv").open() as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        given = inputs[row["case"]]
        number = {k: float(v.split()[0]) for k, v in given.items() if " " in v and v[0].isdigit()}
        sides = [number[k] for k in number if k.startswith("building")]
        names = ("height", "diameter", "exit_velocity", "gas_temperature", "air_temperature")
        stack = Stack(*map(number.get, names), Building(*sides) if sides else None)
        weather = Weather(
            row["input_stability"], float(row["input_u10_m_s"]), given["land_use"] == "urban"
        )
        curve, x = stack_curve(stack, weather, number["receptor_height"]), float(row["distance_m"])
        wanted = float(row["conc_ug_m3"])
        assert curve.at(x) * number["emission_rate"] == pytest.approx(wanted, rel=1e-3, abs=0), row
        if wanted:
            plume = [float(row[it]) for it in ("plume_height_m", "sigma_y_m", "sigma_z_m")]
            assert curve.plume(x) == pytest.approx(plume, rel=1e-3), row
    assert len(rows) == 672


@settings(max_examples=90)
@given(
    STACKS | VOLUMES, st.booleans(), RECEPTOR_HEIGHTS, TERRAINS, between(1, 2000), st.floats(0, 1)
)
def test_no_sampled_distance_beats_the_maximum(source, urban, receptor, terrain, nearest, offset):
    model = PlumeModel(source, urban, receptor, terrain)
    maximum = model.maximum(nearest, 100_000)
    assert nearest <= maximum.distance <= 100_000
    everywhere = (nearest * (100_000 / nearest) ** ((n + offset) / 70) for n in range(70))
    nearby = (maximum.distance * (0.85 + (n + offset) / 100) for n in range(30))
    for x in (it for it in (*everywhere, *nearby, *terrain.distances) if nearest <= it <= 100_000):
        found = model.at(x).concentration
        assert isfinite(found)
        assert 0 <= found <= maximum.concentration * (1 + 1e-6)


@settings(max_examples=12)
@given(AREAS, st.booleans(), RECEPTOR_HEIGHTS, between(1, 500))
def test_no_distance_class_or_whole_degree_beats_an_areas_maximum(area, urban, receptor, nearest):
    model = AreaModel(area, urban, receptor)
    maximum = model.maximum(nearest, 50_000)
    angles = range(91) if area.wind_angle is None else [area.wind_angle]
    for x in (nearest, area.edge + 1, maximum.distance * 0.97, maximum.distance * 1.05, 3000):
        highest = max(plume.at(x, angle) for plume in model.plumes for angle in angles)
        assert model.at(x).concentration == pytest.approx(highest, rel=1e-3, abs=1e-12)
        assert x < nearest or highest <= maximum.concentration * 1.001


def by_thin_strips(plume, x, angle, strips=1500):
    """The midpoint rule, on the rectangle's corners as EPA's method sets them out."""
    area, c, s = plume.area, cos(radians(angle)), sin(radians(angle))
    a, b = area.long_side / 2, area.short_side / 2
    corners = [(x - i * c - j * s, i * s - j * c) for i, j in ((-a, -b), (-a, b), (a, b), (a, -b))]
    first, last = max(1.01, min(corners)[0]), max(corners)[0]
    total = 0
    for n in range(strips if first < last else 0):
        t = first * (last / first) ** ((n + 0.5) / strips)
        sides = zip(corners, [*corners[1:], corners[0]], strict=True)
        ys = [p + (q - p) * (t - u) / (v - u) for (u, p), (v, q) in sides if (u < t) != (v < t)]
        sy, sz = plume.spread.sideways(t), plume.spread.vertical(t)
        v = vertical_term(
            plume.receptor_height, area.height, sz, mixing_height(plume.weather, area.height)
        )
        share = normal(max(ys) / sy) - normal(min(ys) / sy)
        total += v / (ROOT_TWO_PI * sz) * share * t * log(last / first) / strips
    return total


@settings(max_examples=40)
@given(AREAS, st.sampled_from("ABCDEF"), st.booleans(), RECEPTOR_HEIGHTS, between(1, 20_000))
def test_an_areas_integral_agrees_with_thin_strips(area, letter, urban, receptor, x):
    plume, angle = AreaPlume(area, Weather(letter, 1, urban), receptor), area.wind_angle or 0
    wanted = by_thin_strips(plume, x, angle)
    assert plume.integral(x, angle) == pytest.approx(wanted, rel=5e-3, abs=1e-9)
