"""Units, sensors and names that change partway down a table, or that a footnote changes."""

import pytest

from tests.calc.files.tables.support import (
    EMISSIONS,
    PROFILE,
    SOURCES,
    STRIPPER,
    TEMPERATURES,
    plainly,
    pollutants,
    read,
    topics,
)

TEN, ELEVEN = "2025-07-14 10:00", "2025-07-14 11:00"


def results(text):
    return [result for _, _, result in pollutants(text, STRIPPER)]


@pytest.mark.parametrize(
    "text",
    [
        "Well,Benzene\n,ug/L\nA,900\n,mg/L\nB,130",
        "Well,Benzene\nUnits,ug/L\nA,900\nUnits,mg/L\nB,130",
        "Well,Benzene (ug/L)\nA,900\nWell,Benzene (mg/L)\nB,130",
        "Well,Analyte,Result (ug/L)\nA,Benzene,900\nA,TVOC,130*\n* Result in mg/L",
        "Well,Analyte,Result (ug/L),Lab\nA,Benzene,900,X\nA,TVOC,130*,X\n* in mg/L,,,X",
        "Analyte,RW-1 (ug/L)\nBenzene,900\nTVOC (1),130\nNotes:\n(1) Reported in mg/L",
        "Well,Benzene,TVOC*\nA,900,130\n\nAll results in ug/L except as noted\n* mg/L",
    ],
)
def test_a_result_takes_the_unit_that_is_given_for_it(text):
    assert results(text) == ["900 ug/L", "130 mg/L"]


def test_each_column_changes_its_unit_by_itself_and_can_change_back():
    first = "Well,Benzene (ug/L),TVOC (ug/L)"
    text = f"{first}\nA,1,2\nWell,Benzene (ug/L),TVOC (mg/L)\nB,3,4\n{first}\nC,5,6"
    assert results(text) == ["1 ug/L", "2 ug/L", "3 ug/L", "4 mg/L", "5 ug/L", "6 ug/L"]


@pytest.mark.parametrize("change", ["Well,Analyte,Result (mg/L),RL (mg/L)", "Hydrocarbons (mg/L)"])
def test_a_reporting_limit_changes_its_unit_with_its_result(change):
    text = f"Well,Analyte,Result (ug/L),RL (ug/L)\nA,Benzene,ND,1\n{change}\nA,TVOC,ND,2"
    assert results(text) == ["<1 ug/L", "<2 mg/L"]


@pytest.mark.parametrize("rest", [",tons\nB,7", "Source,Emissions (tons)\nB,7", "B,7*\n* in tons"])
def test_an_inventory_changes_its_unit(rest):
    found = read(SOURCES, f"Source,Emissions (lb)\nA,12\n{rest}", given=PROFILE)
    assert plainly(found, "emissions") == [("12 lb",), ("7 ton",)]


def test_a_figure_with_its_unit_is_no_row_of_units():
    found = read(SOURCES, "Source,Emissions (lb)\nA,12\n,1000 lb\nB,7", given=PROFILE)
    assert [it.row for it in found.bad_cells.values()] == [3]


@pytest.mark.parametrize("change", [",°F", "Time,Temp (°F)", "TIME,TEMP (°F)"])
def test_a_log_changes_its_scale(change):
    found = read(TEMPERATURES, f"Time,Temp (°C)\n{TEN},44\n{change}\n{ELEVEN},120")
    assert plainly(found, "temperature") == [("44 degC",), ("120 degF",)]


@pytest.mark.parametrize("note", ["Estimated from last year", "Exceeds the limit (mg/L)"])
def test_any_other_footnote_leaves_its_figure_and_is_quoted(note):
    found = read(EMISSIONS, f"Well,Benzene (ug/L)\nA,50(a)\n(a) {note}", given=STRIPPER)
    assert plainly(found, "concentration") == [("50 ug/L",)]
    assert any(note in it for it in found.warnings)


def test_a_unit_in_a_footnote_to_a_well_is_not_lost():
    text = "Well,Benzene (ug/L)\nA*,50\n* in mg/L"
    assert "mg/L" in read(EMISSIONS, text, given=STRIPPER).warnings[0]


def test_a_letter_needs_no_footnote_but_a_number_in_brackets_is_no_mark():
    assert results("Well,Benzene (ug/L)\nA,50(a)\nB,<5 (b)") == ["50 ug/L", "<5 ug/L"]
    assert read(EMISSIONS, "Well,Benzene (ug/L)\nA,5 (8)", given=STRIPPER).bad_cells


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Sensor: Inlet\nTime,Temp (°C)", "\nSensor: Outlet\nTime,Temp (°C)"),
        ("Time,Temp (°C)\nInlet", "Outlet"),
        ("Inlet\nTime,Temp (°C)", "Outlet\nTime,Temp (°C)"),
        ("Time,Inlet (°C)", "Time,Outlet (°C)"),
    ],
)
def test_a_log_in_a_block_for_each_sensor_is_never_averaged_unasked(first, second):
    text = f"{first}\n{TEN},44\n{ELEVEN},45\n{second}\n{TEN},30\n{ELEVEN},31"
    assert topics(read(TEMPERATURES, text)) == {"only"}
    found = read(TEMPERATURES, text, only="Inlet")
    assert plainly(found, "time", "temperature") == [(TEN, "44 degC"), (ELEVEN, "45 degC")]


@pytest.mark.parametrize("same", ["", '""""', "ditto"])
def test_a_well_is_named_once_for_all_its_dates(same):
    rows = ["A,3/14/2025,120", f"{same},6/16/2025,900", "B,3/14/2025,5", f"{same},6/16/2025,2"]
    found = pollutants("\n".join(["Well,Date,Benzene (ug/L)", *rows]), STRIPPER)
    assert found == [("A", "Benzene", "900 ug/L"), ("B", "Benzene", "5 ug/L")]


def test_a_blank_name_beside_the_same_date_may_be_another_well():
    text = "Well,Date,Benzene (ug/L)\nA,3/14/2025,1\n,3/14/2025,2\n,3/14/2025,3"
    assert read(EMISSIONS, text, given=STRIPPER).bad_cells
