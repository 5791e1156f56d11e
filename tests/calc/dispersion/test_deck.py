"""The input deck. `accepted_deck` has files that EPA's AERMOD 24142 ran without an error."""

import json
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import pytest

from calc.cli import main
from calc.dispersion.models.aermod.deck import input_deck, weather_files
from calc.dispersion.models.aermod.downwash.building import Block, Building
from calc.dispersion.models.aermod.run import Findings, Scenario
from calc.dispersion.models.aermod.screening import Receptors, WorstHour
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Hour, distinct_hours
from calc.dispersion.models.terrain import Terrain
from calc.dispersion.models.volume import Volume
from tests.calc.dispersion.support import COUNTRY
from tests.calc.dispersion.test_aermod import AERMOD, AREA, COOL

ACCEPTED = Path(__file__).with_name("accepted_deck")


def hour_in(line):
    friction, velocity, _, depth, mechanical, length, rough, _, _, wind, _, height, air = map(
        float, line.split()[6:19]
    )
    return Hour(
        wind, height, air, rough, friction, length, mechanical, *[velocity, depth] * (depth > 0)
    )


def deck_for(scenario, *places):
    hours = [WorstHour(1, x, None, ground) for x, ground in places]
    return input_deck(scenario.source, scenario, Findings(hours[0], hours[1:], [], None, 0))


def test_the_weather_is_written_as_in_the_accepted_files():
    surface, profile = ((ACCEPTED / f"screen.{it}").read_text() for it in ("sfc", "pfl"))
    assert weather_files([hour_in(it) for it in surface.splitlines()[1:]]) == (surface, profile)


def test_the_control_file_is_written_as_the_accepted_one(monkeypatch):
    blocks = {Block(8, 20, 30, -15, 0): [], Block(8, 30, 20, -10, 0): []}
    monkeypatch.setattr(Building, "blocks", lambda _: blocks)
    stack = Stack(10, 0.5, 12, 400, "capped")
    receptors = Receptors(30, 400, 0, Terrain((400,), (25,)))
    deck = deck_for(
        Scenario(stack, COUNTRY, receptors, Building(8, 30, 20)), (30, 0), (100, 0), (400, 12)
    )
    # Our rule gives every receptor the highest hill, which changes nothing on level ground.
    accepted = (ACCEPTED / "aermod.inp").read_text().replace("0 0 0 0\n", "0 0 0 25\n")
    assert deck["aermod.inp"].splitlines()[2:] == accepted.splitlines()[2:]


def test_every_hour_is_there_once_and_time_only_goes_forward():
    hours = distinct_hours(COUNTRY.climate)
    lines = weather_files(hours * 8)[0].splitlines()[1:]  # which is more than a year of days
    assert sorted(map(hour_in, lines)) == sorted(hours * 8)
    times = []
    for line in lines:
        year, month, day, day_of_the_year, clock = map(int, line.split()[:5])
        times.append(datetime(2000 + year, month, day) + timedelta(hours=clock - 1))
        assert (day_of_the_year, clock <= 12) == (int(f"{times[-1]:%j}"), hour_in(line).stable)
    assert times == sorted(set(times))


def test_a_volume_in_a_town_has_its_spreads_its_elevation_and_its_raised_receptors():
    site = COUNTRY._replace(population=1_500_000, base_elevation=300)
    deck = deck_for(Scenario(Volume(3, 4, 2), site, Receptors(5, 900, 1.5)), (9.594, 0))
    assert {
        "URBANOPT 1500000",
        "FLAGPOLE 1.5",
        "LOCATION D1 VOLUME 0 0 300",
        "SRCPARAM D1 1 3 4 2",
        "URBANSRC ALL",
        "DISCCART 9.59 0 300 300 1.5",
        "DISCCART 9.6 0 300 300 1.5",
        "PROFBASE 300",
    } <= {line.strip() for line in deck["aermod.inp"].splitlines()}


@pytest.mark.slow
def test_the_command_line_writes_a_deck_for_a_stack_and_refuses_one_for_an_area(tmp_path, capsys):
    def written(inputs):
        saved = tmp_path / "source.json"
        saved.write_text(json.dumps({"format": 2, "worksheet": AERMOD, "inputs": inputs}))
        return main(["run", str(saved), "--format", "deck", "--output", str(tmp_path / "deck.zip")])

    assert written(COOL) == 0
    with zipfile.ZipFile(tmp_path / "deck.zip") as deck:
        assert "SRCPARAM D1 1 5 290 12 0.3" in deck.read("aermod.inp").decode()
        assert len(deck.read("screen.pfl").splitlines()) == 600
        assert "has not run these files" in deck.read("README.txt").decode()
    assert written(AREA) == 2
    assert "has no input deck" in capsys.readouterr().err
