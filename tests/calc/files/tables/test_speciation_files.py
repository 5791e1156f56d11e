"""FF10, GSREF and SPECIATE files: made up here, with the quirks of EPA's."""

import csv
import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files.exports import EXPORTS, ExportRequest
from calc.files.tables.formats.opening import open_table
from calc.sheet.problems import Unreadable
from tests.calc.files.tables.support import plainly, read

WORKSHEET = catalog.worksheet("inventory-speciation")
TABLES = WORKSHEET.input_tables
FILES = {
    "sources": """\
#FORMAT=FF10_NONPOINT
#YEAR=2020
#A last commentcountry_cd,region_cd,tribal_code,census_tract_cd,shape_id,scc,emis_type,poll
"US","1003",,,,"2401001000",,"VOC",2.5e+00,,
"US","01003",,,,"28100020F0",,"VOC",1,,
"US","01003",,,,"2401001000",,"PM25-PRI",4,,
"US","01003",,,,"2401001000",,"71432",9,,
""",
    "assignments": """\
# One, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve
/POINT DEFN/ 4 4
2401001000;"0007";"VOC";;;;;;;!paint, mostly
28100020F0;"G2";"VOC";001003;;;;;;
0000000000;"P1";"PM2_5";-9;;;;;;
2401001000;"X";"NOX";;;;;;;
2401001000;"X";"VOC";;0107;;;;;
2401001000;"X";"VOC";101003;;;;;;
""",
    "profiles": """\
PROFILE_CODE,PROFILE_NAME,PROFILE_TYPE,MASTER_POLLUTANT,TOG_to_VOC RATIO,LOWER_SIZE,UPPER_SIZE
7,Paint,GAS,,1.25,,
G2,Fire,GAS,TOG,NA,,
P1,Dust,PM-AE6,PM,,0,2.5
P2,Coarse dust,PM,PM,,2.5,10
""",
    "species": """\
PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT
0007,1,20
0007,2,30
0007,3,50
0007,4,2.5e-41
G2,1,75
G2,2,25
P1,4,0.5
P1,2,
""",
    "species_properties": """\
SPECIES_ID,CAS,CAS no hyphen,NonVOCTOG,HAPS,SPECIES_NAME
1,74-82-8,74828,1,0,Methane
2,71-43-2,71432,0,1,Benzene
3,108-38-3; 106-42-3,108383,0,-1,"m,p-Xylene"
4,1/1/7439,7439921,FALSE,TRUE,Lead
5,N/A,N/A,0,0,Unidentified
""",
}
KG_PER_TON = 907.18474
POINT = {"facility_id": "007", "unit_id": "U1", "release_point": "R1", "process_id": "P1"}


def test_the_five_files_make_an_estimate():
    found = {name: read(TABLES[name], text) for name, text in FILES.items()}
    assert all(it.ready for it in found.values())
    report = calc.run(WORKSHEET.id, {name: it.rows for name, it in found.items()})
    tons = {
        it["cas"] or it["pollutant"]: it["emissions"] / KG_PER_TON
        for it in report["tables"]["by_pollutant"]["rows"]
    }
    # The paint is 3.125 tons of TOG. A quarter of the fire's is VOC, so it is 4 tons.
    assert tons == pytest.approx(
        {"74-82-8": 0.625 + 3, "71-43-2": 0.9375 + 1, "m,p-Xylene": 1.5625, "7439-92-1": 0.02}
    )
    assert report["results"]["hap_total"]["value"] == pytest.approx(3.52 * KG_PER_TON)
    assert [it["pollutant"] for it in report["tables"]["unmatched"]["rows"]] == ["71432"]
    assert {"ratio-derived", "default-profile"} <= {it["code"] for it in report["notes"]}
    left_out = {name: sorted(it.left_out.values()) for name, it in found.items() if it.left_out}
    assert left_out == {"assignments": [[6], [7], [8]], "profiles": [[5]], "species": [[5], [9]]}


@pytest.mark.parametrize("mark", [";", ",", "\t", "  "])
def test_a_gsref_file_may_have_any_separator(mark):
    line = mark.join(["0010100202", '"1178"', '"VOC"', "016000"])
    found = read(TABLES["assignments"], f"# Ours\n{line}\n")
    assert plainly(found, "scc", "profile", "fips") == [("0010100202", "1178", "16000")]


def test_a_gsref_row_for_part_of_a_total_is_a_blend():
    found = read(TABLES["assignments"], "10100202;1178;VOC;;;;;;;;;;0.4\n")
    assert plainly(found, "profile") == [("COMBO",)]


def test_a_gsref_row_may_name_one_process():
    found = read(TABLES["assignments"], "0;1178;VOC;16001;;;F;U;R;P\n0;1;VOC;16001;;;F;U;R;P;Q\n")
    assert plainly(found, *POINT) == [("F", "U", "R", "P")]
    assert list(found.left_out.values()) == [[2]]


def test_files_that_have_been_through_a_data_frame():
    found = read(TABLES["species"], "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n7.0,281.0,28.0\n")
    assert plainly(found, "profile", "species", "percent") == [("7", "281", "28 %")]
    found = read(TABLES["sources"], "Ann Value,Poll,SCC,Region Cd\n3,VOC,2401001000.0,1003.0\n")
    assert plainly(found, "scc", "fips", "emissions") == [("2401001000", "01003", "3 ton")]


def test_another_countrys_region_is_not_taken_for_a_county():
    text = "country_cd,region_cd,scc,poll,ann_value\nCANADA,59001,2401001000,VOC,3\n"
    assert plainly(read(TABLES["sources"], text), "source", "fips", "emissions") == [
        ("CANADA 59001, 2401001000", "", "3 ton")
    ]


def test_a_row_shifted_by_a_comma_is_refused():
    good = "US,16001,2401001000,VOC,3\n"
    text = f"country_cd,region_cd,scc,poll,ann_value\n{good * 2}US,16001,2401001000,VOC,1,200\n"
    assert [it.row for it in read(TABLES["sources"], text).bad_cells.values()] == [4]


def burning(name, tons=1, **more):
    codes = {"profile": "0121", "scc": "50100202", "fips": "01003"}
    return {"source": name, "emissions": f"{tons} ton", **codes, **more}


def ff10(*sources):
    draft = WORKSHEET.run({"sources": list(sources), "year": 2023})
    return EXPORTS["ff10"].write(ExportRequest(WORKSHEET, draft)).decode()


@settings(max_examples=15)
@given(st.lists(st.integers(1, 10**6), min_size=1, max_size=4), st.booleans(), st.booleans())
def test_both_kinds_of_ff10_file_read_back_to_the_same_totals(amounts, point, headed):
    ids = POINT if point else {}
    text = ff10(*(burning(f'Pit, "{n}"', it, **ids) for n, it in enumerate(amounts)))
    assert text.startswith("#FORMAT=FF10_POINT\n" if point else "#FORMAT=FF10_NONPOINT\n")
    found = read(TABLES["sources"], text if headed else text.replace("\ncountry_cd", "country_cd"))
    tons = Counter()
    for pollutant, amount in plainly(found, "pollutant", "emissions"):
        tons[pollutant] += float(amount.removesuffix(" ton"))
    assert len(found.rows) == len(tons) == 12 - text.count("#DESC=Left out")
    assert tons["110543"] == pytest.approx(0.139 * sum(amounts))
    left_out = {name: float(it) for it, name in re.findall(r"Left out, (.+) tons: (.+)", text)}
    assert left_out["Isomers of pentene"] == pytest.approx(0.118 * sum(amounts), rel=1e-5)
    assert tons.total() + sum(left_out.values()) == pytest.approx(sum(amounts), rel=1e-5)
    assert set(plainly(found, "fips", "scc", *ids)) == {("01003", "50100202", *ids.values())}


def test_a_point_file_has_smokes_positions_and_keeps_units_apart():
    text = ff10(burning("North", **POINT), burning("South", 2, **POINT | {"unit_id": "U2"}))
    rows = list(csv.reader(it for it in text.splitlines() if not it.startswith("#")))
    assert {len(it) for it in rows} == {77}
    north, south = (it for it in rows if it[12] == "110543")
    assert (north[3:7], north[11], north[15]) == (["007", "U1", "R1", "P1"], "50100202", "North")
    assert (south[4], float(south[13])) == ("U2", pytest.approx(0.278))
    assert not any(north[16:])


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        ([burning("Pit", **POINT), burning("Yards")], "for “Pit”, but none for “Yards”"),
        ([burning("Pit", facility_id="7")], "a unit id for “Pit”"),
        ([burning("Pit", scc="")], "an SCC for “Pit”"),
    ],
)
def test_an_ff10_file_that_cannot_be_written_says_why(sources, words):
    with pytest.raises(Unreadable, match=words):
        ff10(*sources)


def test_punctuation_in_opening_comments_does_not_choose_the_separator():
    text = '#DATA_SET_ID="7;a;b;2011"\n' * 40 + "scc,poll\n1,VOC\n"
    assert open_table(text.encode())[""].rows[-1] == ["1", "VOC"]
