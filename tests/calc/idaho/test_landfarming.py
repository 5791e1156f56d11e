from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc.idaho.landfarming import Landfarm
from tests.support import errors_from, note_codes

ID = "idaho-landfarming"
FARM = {"volume": 1400, "tph": 1000, "gasoline": True}

volumes = st.floats(0.01, 1500) | st.integers(1240, 1500)
concentrations = st.floats(0.01, 3000) | st.integers(140, 260)


def run(**changes):
    return calc.run(ID, FARM | changes)


def offset(**changes):
    return run(**changes)["results"]["offset"]["value"]


@pytest.mark.parametrize(
    ("volume", "tph", "verdict", "feet"),
    [
        (1, 1, "upper-bound", 53),
        (1250, 150, "upper-bound", 53),
        (1250.01, 150, "table-value", 53),
        (500, 200, "upper-bound", 84),
        (1300, 150.01, "upper-bound", 84),
        (1300.01, 200, "table-value", 84),
        (1300, 200.01, "table-value", 110),
        (1500, 250, "table-value", 127),
        (1350, 1200, "table-value", 586),
        (1401, 1401, "table-value", 752),
        (1500, 3000, "table-value", 1382),
    ],
)
def test_offsets_read_from_the_source(volume, tph, verdict, feet):
    report = run(volume=volume, tph=tph)
    assert (report["verdict"], report["results"]["offset"]["value"]) == (verdict, feet)


@given(volume=st.tuples(volumes, volumes), tph=st.tuples(concentrations, concentrations))
def test_the_offset_never_falls_as_an_input_grows_and_is_never_a_damaged_cell(volume, tph):
    least = offset(volume=min(volume), tph=min(tph))
    assert least <= offset(volume=max(volume), tph=min(tph))
    assert least <= offset(volume=min(volume), tph=max(tph))
    assert least not in (50, 62)


@pytest.mark.parametrize("yards", range(1250, 1501, 50))
def test_a_volume_on_a_row_stays_there_in_any_unit(yards):
    wanted = run(volume=yards)
    for typed in (f"{yards * 27} ft3", f"{yards * Decimal('0.9144') ** 3} m3"):
        report = run(volume=typed)
        assert (report["verdict"], report["results"]) == (wanted["verdict"], wanted["results"])


@pytest.mark.parametrize(
    "typed", ["1400 ppm", "1400 MG/KG", "1.4 g/kg", "1,400,000 µg/kg", "1.4e6 ppb", "<1400"]
)
def test_tph_is_by_weight(typed):
    assert offset(tph=typed) == 692


def test_choosing_another_unit_keeps_a_non_detect():
    assert Landfarm.tph.without_unit("10 U ppm") == "<10"


def test_a_volume_just_past_a_row_does_not_look_as_if_it_were_on_it():
    assert "1,500.0003 yd³" in run(volume="40500.008 ft3")["conclusion"]["reason"]


@pytest.mark.parametrize(
    ("changes", "deciding"),
    [
        ({"volume": 1500.01}, "volume"),
        ({"tph": 3000.01}, "tph"),
        ({"volume": 9, "tph": 3500}, "tph"),
    ],
)
def test_outside_the_table_there_is_no_offset_and_no_pass(changes, deciding):
    report = run(available_distance="5 mi", **changes)
    assert (report["verdict"], report["results"]) == ("outside-table", {})
    assert not report["conclusion"]["passes"]
    assert report["conclusion"]["deciding_input"] == deciding


@pytest.mark.parametrize(("volume", "verdict"), [(1300, "table-value"), (100, "upper-bound")])
@pytest.mark.parametrize(
    ("distance", "passes"), [(None, False), (485.9, False), (486, True), ("148.1328 m", True)]
)
def test_only_a_distance_that_meets_the_offset_passes(volume, verdict, distance, passes):
    report = run(volume=volume, available_distance=distance)
    assert (report["verdict"], report["conclusion"]["passes"]) == (verdict, passes)


def test_an_upper_bound_sends_the_user_to_the_agency():
    assert "true offset" in run(volume=100)["conclusion"]["next_steps"][0]


def test_another_contaminant_gets_no_offset():
    report = run(gasoline=False)
    assert (report["verdict"], report["results"]) == (None, {})
    assert note_codes(report) == ["out-of-scope"]


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, []),
        ({"gasoline": None}, ["unconfirmed"]),
        ({"tph": "ND<10"}, ["non-detect"]),
        ({"tph": 0}, ["implausible"]),
    ],
)
def test_notes(changes, codes):
    assert sorted(note_codes(run(**changes))) == sorted(["offset-undefined", *codes])


@pytest.mark.parametrize(
    ("name", "absurd"),
    [
        ("volume", 0),
        ("volume", "40 ton"),
        ("tph", "100 ppmv"),
        ("tph", "100 mg/L"),
        ("tph", "2 kg/kg"),
        ("tph", "ND"),
        ("tph", "<0"),
        ("tph", ">3000"),
        ("tph", -1),
        ("available_distance", -1),
    ],
)
def test_an_absurd_answer_is_an_error_at_its_field(name, absurd):
    assert list(errors_from(ID, FARM | {name: absurd})) == [name]
