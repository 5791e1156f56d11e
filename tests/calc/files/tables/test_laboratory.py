"""Invented files with the quirks of real laboratory exports."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.files.tables import account
from calc.files.tables.options import SampleChoice
from tests.calc.files.tables.support import (
    EMISSIONS,
    POINTS,
    SAMPLES,
    STRIPPER,
    SVE,
    plainly,
    read,
    topics,
)

DATABASE = """\
SAMP DATE,ANALYSIS DATE,QCCODE,FIELD PT NAME,SAMP ID,PARAMETER,CHEMICAL NAME,PARVQ,VALUE,RL,DL,UNITS
3/14/2025,3/20/2025,CS,IN,b1,BZ,Benzene,=,40,0.5,0.1,UG/L
3/14/2025,3/20/2025,CS,IN,b1,BZ,Benzene,=,40,0.5,0.1,UG/L
4/3/2025,4/9/2025,CS,IN,b2,BZ,Benzene,ND,0,2.5,0.1,UG/L
3/14/2025,3/20/2025,CS,OUT,b3,BZ,Benzene,=,3,0.5,0.1,UG/L
4/3/2025,4/9/2025,CS,OUT,b4,BZ,Benzene,ND,0,0.5,0.1,UG/L
3/14/2025,3/20/2025,CS,IN,b1,BZME,Toluene,DN,0.3,0.5,0.1,UG/L
3/14/2025,3/20/2025,CS,IN,b1,BZMED8,Toluene-d8,SU,97,,,PERCENT
3/14/2025,3/20/2025,CS,IN,b1,TMB,"1,2,4-Trimethylbenzene",IN,101,,,PERCENT
,3/20/2025,MS1,,,BZ,Benzene,=,9000,0.5,0.1,UG/L
3/14/2025,3/20/2025,CS,QCFB,b5,BZ,Benzene,=,8000,0.5,0.1,UG/L
3/14/2025,3/20/2025,CS,IN,b1,PH,pH,=,7.1,,,PH UNITS
3/14/2025,3/20/2025,CS,CAKE,b6,BZ,Benzene,=,55,1,1,NG/KG
3/14/2025,3/20/2025,CS,IN,b1,GW,GW,=,92.2,,,Level
"""
PAIRED = {
    "IN": SampleChoice(True, "AS-1"),
    "OUT": SampleChoice(True, "AS-1", "effluent"),
}


def results(found):
    return plainly(found, "point", "pollutant", "concentration")


def test_what_is_not_a_sample_is_left_out_and_counted():
    found = read(EMISSIONS, DATABASE, given=STRIPPER, samples={"OUT": SampleChoice(point="OUT")})
    assert results(found) == [
        ("IN", "Benzene", "40 ug/L"),
        ("OUT", "Benzene", "3 ug/L"),
        ("IN", "Toluene", "0.3 ug/L"),
    ]
    assert found.left_out == {
        "Repeats, or results outweighed by another for the same point": [3, 4, 6],
        "Surrogates and internal standards": [8, 9],
        "Quality-control samples": [10, 11],
        "Readings that are not concentrations": [12],
        "Results for soil or sludge": [13],
        "Water levels": [14],
    }
    assert account.summary(found) == "Read 13 rows: 3 used and 10 left out."


def test_what_the_file_lacks_is_asked_for():
    assert set(read(SAMPLES, DATABASE).questions) == {("value", "system"), ("value", "flow")}


def test_an_effluent_goes_with_the_influent_of_its_name_and_is_never_added_unasked():
    text = "Well,Benzene (ug/L)\nAS-1 Inf,900\nAS-2 Inf,700\n{},20".format
    found = read(EMISSIONS, text("AS-2 EFF"), given=STRIPPER)
    assert plainly(found, "point", "effluent") == [("AS-1 Inf", ""), ("AS-2 Inf", "20 ug/L")]
    assert topics(read(EMISSIONS, text("Effluent"), given=STRIPPER)) == {"samples"}
    # After vapor extraction it is the treated air, and nothing is subtracted.
    assert topics(read(EMISSIONS, text("AS-2 EFF"), given=SVE)) == {"samples"}


def test_influent_and_effluent_samples_pair_up_by_date():
    found = read(SAMPLES, DATABASE, given=STRIPPER, samples=PAIRED)
    assert plainly(found, "point", "date", "benzene", "effluent") == [
        ("AS-1", "2025-03-14", "40 ug/L", "3 ug/L"),
        ("AS-1", "2025-04-03", "<2.5 ug/L", "ND"),
    ]


def test_before_start_up_a_point_takes_its_highest_influent_and_lowest_effluent():
    found = read(POINTS, DATABASE, given=STRIPPER | {"days": "30"}, samples=PAIRED)
    assert plainly(found, "point", "benzene", "effluent") == [("AS-1", "40 ug/L", "ND")]


def test_an_effluent_above_its_influent_is_not_subtracted():
    swapped = {"IN": PAIRED["OUT"], "OUT": PAIRED["IN"]}
    found = read(EMISSIONS, DATABASE, given=STRIPPER, samples=swapped, until="2025-03-31")
    assert plainly(found, "pollutant", "concentration", "effluent") == [("Benzene", "3 ug/L", "")]
    assert len(found.left_out["Effluent whose influent is missing or lower"]) == 2


def test_each_sample_can_have_its_own_system_and_flow():
    own = {"OUT": SampleChoice(given=SVE)}
    found = read(EMISSIONS, DATABASE, given=STRIPPER | {"effluent": "0.1 ug/L"}, samples=own)
    assert plainly(found, "point", "flow", "effluent")[:2] == [
        ("IN", "2 L/s", "0.1 ug/L"),
        ("OUT", "100 L/s", ""),
    ]


def test_a_sample_that_is_not_in_the_file_is_never_ignored():
    found = read(EMISSIONS, DATABASE, given=STRIPPER, samples={"INN": SampleChoice(True)})
    assert topics(found) == {"samples"}


@pytest.mark.parametrize(
    ("result", "qualifier", "limit", "meant"),
    [
        ("0", "ND", "0.5", "<0.5"),
        ("", "U", "0.5", "<0.5"),
        ("0.09", "UJ", "0.5", "<0.5"),
        ("2", "UB", "", "<2"),
        ("ND", "", "0.5", "<0.5"),
        ("<RL", "", "0.5", "<0.5"),
        ("ND<10", "", "0.5", "<10"),
        ("0.5 U", "", "--", "<0.5"),
        ("0", "", "0.5", "<0.5"),
        ("0.3", "J", "0.5", "0.3"),
        ("12 B", "", "0.5", "12"),
    ],
)
def test_a_non_detect_is_never_a_measured_zero(result, qualifier, limit, meant):
    text = f"Well,Analyte,Result,Flag,RL,Units\nA,Benzene,{result},{qualifier},{limit},ug/L"
    assert results(read(EMISSIONS, text, given=STRIPPER)) == [("A", "Benzene", f"{meant} ug/L")]


@pytest.mark.parametrize("result", ["0", "ND"])
def test_a_non_detect_without_a_limit_needs_one_from_the_user(result):
    text = f"Well,Benzene (ug/L),Toluene (ug/L)\nA,{result},4"
    assert list(read(EMISSIONS, text, given=STRIPPER).questions) == [("value", "reporting_limit")]
    found = read(EMISSIONS, text, given=STRIPPER | {"reporting_limit": "1 ug/L"})
    assert results(found)[0] == ("A", "Benzene", "<1 ug/L")


def test_of_a_result_given_both_ways_the_mass_is_taken_with_its_own_limit():
    text = (
        "sample_id,parameter,ppbv_results,ppbv_rl,ug_m3_results,ug_m3_rl,ug_m3_mdl\n"
        "V1,Benzene,2,0.1,6.39,0.319,--\nV1,n-Hexane,ND,0.2,ND,0.705,--\n"
    )
    assert results(read(EMISSIONS, text, given=SVE)) == [
        ("V1", "Benzene", "6.39 ug/m3"),
        ("V1", "n-Hexane", "<0.705 ug/m3"),
    ]


def test_the_highest_is_found_across_units():
    text = "Well,Analyte,Result,Units\nV,Benzene,3000,ug/m3\nV,Benzene,1,ppmv\nV,Benzene,3.1,mg/m3"
    assert results(read(EMISSIONS, text, given=SVE)) == [("V", "Benzene", "1 ppmv")]  # 3.19 mg/m3


def test_a_pollutant_in_an_odd_unit_is_reported_and_not_dropped():
    text = "Well,Analyte,Result,Units\nV,Toluene,5,ug/L\nV,Benzene,0.5,%\nV,MTBE,4,æg/L"
    assert list(read(EMISSIONS, text, given=SVE).bad_cells) == [(4, "Result"), (3, "Result")]


WIDE = """\
sample nr,obs_well,Depth,pH,sulfate,Mn,Benzene,Tolune,P/M Xylene,O Xylene,Notes
,,m,,mg/L,ppm,ug/L,ug/L,ug/L,ug/L,
S1,"W-1,5",-3,7.1,20,1,60,9,8,,cloudy
S2,W-2,-5,7.2,22,2,NS,1,2,3,
"""


def test_analytes_that_are_not_recognized_are_put_to_the_user():
    found = read(EMISSIONS, WIDE, given=STRIPPER)
    assert topics(found) == {"analytes"}
    assert {it.name: it.doubt for it in found.contents.analytes} == {
        "Mn": "A HAP, but not an organic vapor",
        "pH": "Not on Downwind's list",
        "sulfate": "Not on Downwind's list",
        "Tolune": "Did you mean Toluene?",
    }


def test_their_decisions_are_followed_and_recorded():
    decided = {"tolune": "toluene", "sulfate": "other VOC"}
    chosen = {"samples": {"W-1,5": SampleChoice(True)}, "other_samples": False}
    found = read(EMISSIONS, WIDE, given=STRIPPER, analytes=decided, other_analytes="skip", **chosen)
    assert [row[1:] for row in results(found)] == [
        ("other VOC: sulfate", "20 mg/L"),
        ("Benzene", "60 ug/L"),
        ("Toluene", "9 ug/L"),
        ("m,p-Xylene", "8 ug/L"),
    ]
    record = account.for_the_record(found, "wells.csv")
    assert "Samples used: W-1,5." in record
    assert "Analytes left out: Mn; pH." in record


def test_a_sample_whose_only_result_is_missing_is_pointed_out():
    found = read(POINTS, WIDE, given=STRIPPER | {"days": "30"})
    assert plainly(found, "point", "benzene") == [("W-1,5", "60 ug/L")]
    assert found.doubts[0] == "“W-2” has no usable result, and adds nothing."


def test_a_table_about_benzene_asks_only_about_what_could_be_benzene():
    text = "Well,Stoff,Result,Units\nA,Benzene,5,ug/L\nA,Toluene,70,ug/L\nA,Sulfate,9,mg/L\n"
    given_once = STRIPPER | {"days": "30"}
    found = read(POINTS, text, given=given_once)
    assert plainly(found, "benzene") == [("5 ug/L",)]
    assert account.analytes_left_out(found) == ["Sulfate"]
    assert topics(read(POINTS, text + "B,Benzen,900,ug/L", given=given_once)) == {"analytes"}


def test_each_analyte_column_keeps_its_own_qualifier():
    text = "Well,Toluene (ug/L),Q,Benzene (ug/L),Q\nA,1,U,50,\nB,7,,2,U"
    assert [row[2] for row in results(read(EMISSIONS, text, given=STRIPPER))] == [
        *("<1 ug/L", "50 ug/L", "7 ug/L", "<2 ug/L")
    ]
    found = read(POINTS, text, given=STRIPPER | {"days": "30"})
    assert plainly(found, "benzene") == [("50 ug/L",), ("<2 ug/L",)]


def test_a_column_for_each_sample():
    text = (
        "Analyte,Units,MCL,MW-1,MW-2,Trip Blank\nSample date,,,3/14/2025,3/15/2025,3/14/2025\n"
        "Volatile organics\nBenzene,ug/L,5,120,<1,<1\nToluene,mg/L,1,0.4,0.02,<0.001\n"
    )
    assert plainly(read(SAMPLES, text, given=STRIPPER), "point", "date", "benzene") == [
        ("MW-1", "2025-03-14", "120 ug/L"),
        ("MW-2", "2025-03-15", "<1 ug/L"),
    ]
    assert results(read(EMISSIONS, text, given=STRIPPER))[2] == ("MW-1", "Toluene", "0.4 mg/L")


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["A", "B", "Trip blank"]),
            st.sampled_from(["Benzene", "71-43-2", "Toluene", "Toluene-d8", "Sulfate"]),
            st.integers(1, 999),
            st.sampled_from(["ug/L", "mg/L"]),
        ),
        max_size=12,
    )
)
def test_every_row_is_accounted_for_and_the_highest_result_wins(rows):
    rows = [("A", "Benzene", 1, "ug/L"), *rows]
    text = "Well,Analyte,Result,Units\n" + "\n".join(",".join(map(str, row)) for row in rows)
    found = read(EMISSIONS, text, given=STRIPPER, other_analytes="skip")
    left_out = [row for numbers in found.left_out.values() for row in numbers]
    assert len(set(left_out)) == len(left_out) == len(rows) - len(found.rows)
    assert found.contents.used == len(found.rows)

    def micrograms(value, unit):
        return int(value) * {"ug/L": 1, "mg/L": 1000}[unit]

    benzene = [row[2:] for row in rows if row[0] == "A" and row[1] in ("Benzene", "71-43-2")]
    assert micrograms(*results(found)[0][2].split()) == max(micrograms(*it) for it in benzene)


def test_a_blank_or_rejected_result_is_warned_about():
    text = "Well,Analyte,Result,Q,Units\nA,Toluene,4,,ug/L\nA,Benzene,,,ug/L\nA,MTBE,9,R,ug/L"
    warnings = read(EMISSIONS, text, given=STRIPPER).doubts
    assert [it.rpartition(": ")[2] for it in warnings] == ["row 4.", "row 3."]
