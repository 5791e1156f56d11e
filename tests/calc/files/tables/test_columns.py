"""Which column says what about a result."""

import pytest

from tests.calc.files.tables.support import (
    EMISSIONS,
    SAMPLES,
    STRIPPER,
    SVE,
    benzene,
    plainly,
    pollutants,
    read,
    topics,
)

DATED = STRIPPER | {"date": "2025-03-14"}


@pytest.mark.parametrize(
    "text",
    [
        "Well,Benzene (ug/L),MDL,RL,Toluene (ug/L),MDL,RL\nA,ND,1,50,ND,2,70",
        "Well,Benzene (ug/L),Benzene MDL,Benzene RL\nA,ND,1,50",
        "Well,Analyte,Result,MDL,Rep Limit,Units\nA,Benzene,ND,1,50,ug/L",
        "Well,Analyte,Result,Units,RL,detection_limit_unit\nA,Benzene,ND,mg/L,50,ug/L",
        "Well,Analyte,Result,Units,PQL,PQL units\nA,Benzene,<0.002,mg/L,50,ug/L",
    ],
)
def test_a_non_detect_takes_the_reporting_limit_in_that_limits_unit(text):
    assert benzene(text, DATED)[0][2] == pollutants(text)[0][2] == "<50 ug/L"


@pytest.mark.parametrize(
    "text",
    [
        "Well,Analyte,Units,Result (ug/m3)\nA,Benzene,mg/m3,3",
        "Well,Analyte,Result (ug/m3),Units\nA,Benzene,3,mg/m3",
        "Well,Units,Benzene (ug/m3)\nA,mg/m3,3",
        "Well,Benzene (ug/m3)\n,mg/m3\nA,3",
        "Analyte,A (ug/m3)\nBenzene (mg/m3),3",
    ],
)
def test_two_units_for_one_result_are_refused(text):
    [cell] = read(EMISSIONS, text, given=SVE).bad_cells.values()
    assert "both mg/m³ and µg/m³" in cell.message


def test_two_names_for_one_unit_are_not():
    text = "Well,Analyte,Result (ppb),Units\nA,Benzene,3,ug/L"
    assert pollutants(text) == [("A", "Benzene", "3 ug/L")]


def test_an_effluent_has_its_own_column_for_whether_it_was_detected():
    text = "Well,Influent (ug/L),Effluent (ug/L),Effluent detected\nA,30,20,N\nB,30,20,Y"
    assert plainly(read(SAMPLES, text, given=DATED), "benzene", "effluent") == [
        ("30 ug/L", "ND"),
        ("30 ug/L", "20 ug/L"),
    ]


@pytest.mark.parametrize("title", ["Benzene {}", "{} benzene", "Benzene ({})"])
def test_influent_and_effluent_in_the_titles(title):
    text = f"Well,{title.format('Effluent')},{title.format('Influent')}\n,ug/L,ug/L\nA,2,30"
    wanted = [("30 ug/L", "2 ug/L")]
    assert plainly(read(SAMPLES, text, given=DATED), "benzene", "effluent") == wanted
    assert plainly(read(EMISSIONS, text, given=STRIPPER), "concentration", "effluent") == wanted


def test_one_analytes_effluent_is_not_subtracted_from_another():
    text = "Well,Benzene,Toluene,{},Units\nA,30,40,2,ug/L".format
    found = read(EMISSIONS, text("Benzene effluent"), given=STRIPPER)
    assert plainly(found, "pollutant", "effluent") == [("Benzene", "2 ug/L"), ("Toluene", "")]
    found = read(EMISSIONS, text("Effluent"), given=STRIPPER)
    assert list(found.questions) == [("column", "effluent")]


def test_the_effluent_of_vapor_extraction_leads_to_the_stack():
    text = "Well,Date,Influent (mg/m3),Effluent (mg/m3)\nA,2025-03-14,300,3"
    assert topics(read(SAMPLES, text)) == {"value"}
    [question] = read(SAMPLES, text, given=SVE).questions.values()
    assert "Benzene in the stack" in question.text
    stack = {"stack_benzene": "Effluent (mg/m3)"}
    found = read(SAMPLES, text, given=SVE, columns=stack)
    assert list(found.questions) == [("value", "stack_flow")]
    found = read(SAMPLES, text, given=SVE | {"stack_flow": "9 L/s"}, columns=stack)
    assert plainly(found, "benzene", "stack_benzene") == [("300 mg/m3", "3 mg/m3")]


def test_a_rate_is_preferred_to_a_total():
    text = "Well,Flow (gal),Flow rate (gpm),Benzene (ug/L)\nA,200000,30,5"
    assert plainly(read(SAMPLES, text, given=DATED), "flow") == [("30 gal/min",)]


@pytest.mark.parametrize("table", [SAMPLES, EMISSIONS])
def test_a_column_that_is_not_used_does_not_set_the_decimal_mark(table):
    text = 'Well,Date,Benzene (ug/L),Wells on\nA,2025-03-14,"125,000","1,2"'
    found = read(table, text, given=SVE, other_analytes="skip")
    assert {"value": "125000", "unit": "ug/L"} in found.rows[0].values()
    text = "Well\tDate\tBenzene (ug/L)\tWells on\nA\t2025-03-14\t125,000\t1,2"
    assert topics(read(table, text, given=SVE, other_analytes="skip")) == {"decimal"}


@pytest.mark.parametrize(
    "text",
    [
        "Well,Benzene (ug/L),Notes\nA,1,250",
        "Well,Benzene (ug/L),Toluene (ug/L)\nA,1,000",
        "Well,Benzene (ug/L),Toluene (ug/L),Notes\nA,1,250,7",
        "Well,Benzene (ug/L),Toluene (ug/L)\nA,1,250,",
        "Well,Benzene (ug/L),Weather\nA,1,250\nB,3,dry and hot\nC,4,rain",
    ],
)
def test_a_number_split_by_its_own_comma_is_asked_about(text):
    assert "the comma of “1," in read(SAMPLES, text, given=DATED).questions["row", "2"].text
    assert ("row", "2") not in read(SAMPLES, text, given=DATED, rows={"2": "keep"}).questions


@pytest.mark.parametrize(
    "text",
    [
        "Well,Benzene (ug/L),Toluene (ug/L),Notes\nA,1,250,",
        "Well,Benzene (ug/L),Dilution\nA,1,100",
        "Well,Benzene (ug/L),Lab ID\nA,1,007",
    ],
)
def test_two_numbers_side_by_side_are_not(text):
    assert benzene(text, DATED)[0][2] == "1 ug/L"
