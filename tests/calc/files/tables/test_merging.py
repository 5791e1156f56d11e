"""When several results make one row, and when they do not."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from tests.calc.files.tables.support import EMISSIONS, SAMPLES, SVE, plainly, pollutants, read


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["SVE-1", "EB-1", "Total"]),
            st.sampled_from(["2025-03-14", "2025-04-14"]),
            st.integers(1, 300),
            st.integers(1, 900),
            st.sampled_from([{}, {"stack_benzene": "1 mg/m3", "stack_flow": "90 L/s"}]),
        ),
        min_size=1,
        max_size=4,
    )
)
def test_a_file_in_the_tables_own_columns_gives_what_its_rows_give_when_typed(events):
    rows = [
        {"point": point, "system": "sve", "date": day}
        | {"flow": f"{flow} L/s", "benzene": f"{benzene} mg/m3", **stack}
        for point, day, flow, benzene, stack in events
    ]
    typed, from_file = (
        calc.run("nebraska-monitoring", {"days": 1825, "samples": it})
        for it in (rows, read(SAMPLES, as_csv(rows)).rows)
    )
    assert from_file["results"] == typed["results"]


def test_a_repeat_in_the_tables_own_columns_is_refused_as_when_typed():
    text = "point,pollutant,concentration\nA,benzene,1 ug/L\nA,benzene,2 ug/L"
    assert list(read(EMISSIONS, text, given=SVE).bad_cells) == [(3, "pollutant")]


@pytest.mark.parametrize("header", ["point,pollutant,concentration", "Well,Analyte,Result"])
def test_unnamed_vocs_are_each_kept(header):
    rows = pollutants(f"{header}\nA,other VOC,6 mg/m3\nA,other VOC,7 mg/m3")
    assert [it[2] for it in rows] == ["6 mg/m3", "7 mg/m3"]


def test_a_stack_sample_is_not_lent_to_another_row():
    text = (
        "Well,Date,Benzene (mg/m3),Stack concentration (mg/m3),Stack flow (L/s)\n"
        "A,2025-03-14,100,1,90\nA,2025-03-14,900,,"
    )
    assert plainly(read(SAMPLES, text, given=SVE), "benzene", "stack_benzene") == [
        ("100 mg/m3", "1 mg/m3"),
        ("900 mg/m3", ""),
    ]


def test_rows_for_one_point_cannot_differ_in_their_system():
    text = "Well,System,Benzene (ug/L)\nA,sve,1\nA,AS,2"
    [cell] = read(EMISSIONS, text, given={"flow": "2 L/s"}).bad_cells.values()
    assert "differs from row 2" in cell.message


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("as_methane", [100, 3000])  # 16 g/mol, against hexane's 86
def test_the_heavier_result_counts_with_its_own_calibration_gas(as_methane, step):
    rows = [f"A,TVOC,{as_methane},methane", "A,TVOC,2500,hexane"][::step]
    text = "\n".join(["Well,Analyte,Result (ppmv),Calibration gas", *rows])
    found = read(EMISSIONS, text, given=SVE)
    assert plainly(found, "concentration", "calibration_gas") == [("2500 ppmv", "hexane")]


@pytest.mark.parametrize(
    ("light", "heavy", "total"),
    [
        ("8 mg/m3", "7000 ug/m3", "15 mg/m3"),
        ("<8 mg/m3", "7 mg/m3", "15 mg/m3"),
        ("<8 mg/m3", "<7 mg/m3", "<15 mg/m3"),
    ],
)
def test_analytes_that_count_as_one_pollutant_are_added(light, heavy, total):
    text = f"Well,Analyte,Result\nA,C5-C8,{light}\nA,C9-C12,{heavy}\nA,c9-c12,1 mg/m3"
    decided = dict.fromkeys(("C5-C8", "C9-C12"), "total volatiles")
    found = read(EMISSIONS, text, given=SVE, analytes=decided)
    assert plainly(found, "pollutant", "concentration") == [("total volatiles", total)]
    assert "“C5-C8” and “C9-C12” are added together" in found.warnings[0]


def test_ranges_in_brackets_are_different_analytes():
    text = "Well,Benzene,Aliphatics (C5-C8),Aliphatics (C9-C12),Units\nA,1,8,7,mg/m3"
    decided = dict.fromkeys(("Aliphatics (C5-C8)", "Aliphatics (C9-C12)"), "total volatiles")
    assert pollutants(text, analytes=decided)[1] == ("A", "total volatiles", "15 mg/m3")


def test_isomers_under_one_cas_number_are_added_but_one_compound_is_not():
    text = (
        "Well,Analyte,CAS,Result (ug/L)\nA,Isomers m+p,1330-20-7,3\nA,Isomer o,1330-20-7,2\n"
        "A,Benzene,71-43-2,4\nA,Benzene by SIM,71-43-2,5"
    )
    assert pollutants(text) == [("A", "Xylenes", "5 ug/L"), ("A", "Benzene", "5 ug/L")]


@pytest.mark.parametrize(
    ("rows", "warned"),
    [
        ("Shed,V1,2025-03-14,3\nShed,V2,2025-03-14,3", True),
        ("Shed,V1,2025-03-14,3\nShed,V2,2025-03-15,3", True),
        ("V1,V1-a,2025-03-14,3\nV1,V1-b,2025-03-14,3", True),
        ("V1,V1-0314,2025-03-14,3\nV1,V1-0414,2025-04-14,3", False),
    ],
)
def test_different_samples_under_one_location_are_pointed_out(rows, warned):
    found = read(SAMPLES, f"Location,Sample ID,Date,Benzene (ug/L)\n{rows}", given=SVE)
    assert ["the column “Sample ID”" in it for it in found.doubts] == [True] * warned
