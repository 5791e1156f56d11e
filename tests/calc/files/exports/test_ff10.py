import unicodedata
from math import pi

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files.exports import EXPORTS, ExportRequest
from tests.calc.files.exports.smoke_reader import read_as_smoke, split
from tests.calc.files.tables.support import plainly, read
from tests.support import errors_from

SPECIATION, FACTORS = "inventory-speciation", "inventory-factors"
SOURCES = catalog.worksheet(SPECIATION).input_tables["sources"]
IDS = {"facility_id": "007", "unit_id": "U1"}
STACK = {
    "latitude": 43.615,
    "longitude": -116.202314,
    "release_type": "vertical",
    "stack_height": "30.48 m",
    "stack_diameter": "24 in",
    "exit_temperature": "100 °C",
    "exit_velocity": "3.048 m/s",
}
# A stack two feet across has an area of π square feet.
WRITTEN = {
    "latitude": 43.615,
    "longitude": -116.202314,
    "type": "02",
    "height": 100,
    "diameter": 2,
    "temperature": 212,
    "velocity": 10,
    "flow": 10 * pi,
}
TEXT = st.text(
    st.sampled_from("""ab1 ,;\t\n\r"'!#=-_é工""") | st.characters(categories=list("LNPSZ"))
)
NAMES = TEXT.filter(lambda it: any(map(str.isalnum, it)))


def source(name="Drum plant", **more):
    codes = {"profile": "own", "scc": "30500205", "fips": "16001"}
    return {"source": name, "emissions": "8 ton", **codes, **more}


def speciation(*sources, species=()):
    shares = [("Benzene", 25), *((it, 0.05) for it in species)]
    return {
        "year": 2024,
        "sources": list(sources),
        "profiles": [{"profile": "own", "divides": "VOC"}],
        "species": [{"profile": "own", "species": it, "percent": share} for it, share in shares],
    }


def export(inputs, worksheet_id=SPECIATION):
    """The file, and the notes about it by code. Each note must be in the file too."""
    worksheet = catalog.worksheet(worksheet_id)
    draft = worksheet.run(inputs)
    content = EXPORTS["ff10"].write(ExportRequest(worksheet, draft))
    notes = {it.code: it.text for it in draft.outcome.notes if it.code.startswith("ff10-")}
    assert all(f"#DESC={it[:30]}".encode() in content for it in notes.values())
    return content, notes


def picked(record, keys):
    return {it: record[it] for it in keys}


@pytest.mark.parametrize(
    ("line", "fields"),
    [
        (b"a,Drum plant;b,,c", [b"a", b"Drum", b"plant", b"b", b"", b"c"]),
        (b"\"a, b;\",'c d',Bob's", [b"a, b;", b"c d", b"Bob's"]),
        (b'"a ""b c""",d', [b'a "b', b'c"""', b"d"]),
        (b"a,b!c,d", [b"a", b"b"]),
    ],
)
def test_the_splitter_keeps_smokes_rules(line, fields):
    assert split(line) == fields


@settings(max_examples=150)
@given(NAMES, st.lists(NAMES.map(lambda it: it.strip()[:4] + "x"), min_size=4, max_size=4))
@example("Drum plant; Bob's", ["A 1", "'B", "-9", "C;D"])
@example('The "big" one!', ['"', "!", "=1", "a\nb"])
@example("x" + "é" * 30, ["工場", "a,b", "#1", "1"])
def test_no_name_or_id_shifts_a_column(name, ids):
    names = ("facility_id", "unit_id", "release_point", "process_id")
    content, notes = export(speciation(source(name, **dict(zip(names, ids, strict=True)), **STACK)))
    [record] = read_as_smoke(content)
    wanted = WRITTEN | {"fips": "16001", "scc": "30500205", "poll": "71432", "tons": 2}
    assert picked(record, wanted) == pytest.approx(wanted)
    seen = [record[it] for it in ("facility", "unit", "release_point", "process")]
    assert seen == [" ".join(it.split()) for it in ids] or "ff10-id-changed" in notes
    composed = [unicodedata.normalize("NFC", it) for it in seen]
    assert plainly(read(SOURCES, content), *names, "stack_height") == [(*composed, "100 ft")]


@given(NAMES.map(lambda it: f"Mixed {it} isomers"))
@example("Mixed_point isomers")
@example('Mixed,"isomers\nUS,16001')
def test_no_species_name_spoils_a_nonpoint_file(name):
    content, notes = export(speciation(source(), source("Twin"), species=[name]))
    assert read_as_smoke(content) == [
        {"fips": "16001", "scc": "30500205", "poll": "71432", "tons": pytest.approx(4)}
    ]
    assert list(notes) == ["ff10-left-out"]
    assert b"#DESC=Left out, 0.008 tons: Mixed" in content
    assert plainly(read(SOURCES, content), "pollutant") == [("71432",)]


def test_a_name_is_kept_as_far_as_smoke_allows():
    content, notes = export(speciation(source("Drum plant; Bob's, Peñasco", **IDS, **STACK)))
    assert (read_as_smoke(content)[0]["name"], notes) == ("Drum plant; Bob's, Peñasco", {})


def test_every_species_left_out_is_listed_and_the_file_reads_back():
    names = [f"Isomers of C{it}" for it in range(1200)]
    content, notes = export(speciation(source(**IDS, **STACK), species=names))
    assert "and 1,197 more" in notes["ff10-left-out"]
    assert content.count(b"#DESC=Left out") == 1200
    assert plainly(read(SOURCES, content), "pollutant") == [("71432",)]


def test_a_point_file_read_as_a_table_keeps_its_position_and_stack():
    first, _ = export(speciation(source(**IDS, **STACK)))
    [row] = read(SOURCES, first.replace(b",71432,", b",VOC,")).rows
    second, notes = export(speciation(row | {"profile": "own"}))
    assert picked(read_as_smoke(second)[0], WRITTEN) == pytest.approx(WRITTEN)
    assert notes == {}


def test_what_smoke_takes_for_missing_is_read_as_blank():
    titles = "region_cd,facility_id,scc,poll,ann_value,erptype,stkhgt,stkdiam,stktemp,stkvel"
    found = read(SOURCES, f"{titles}\n16001,7,30500205,VOC,3,99,-9,0.0,0,0.5\n")
    names = ("release_type", "stack_height", "stack_diameter", "exit_temperature", "exit_velocity")
    assert plainly(found, *names) == [("", "", "", "", "0.5 ft/s")]


def test_a_flow_gives_the_velocity():
    stack = STACK | {"exit_velocity": None, "exit_flow": "600 cfm"}
    content, notes = export(speciation(source(**IDS, **stack)))
    [record] = read_as_smoke(content)
    assert (record["flow"], record["velocity"]) == pytest.approx((10, 10 / pi))
    assert notes == {}


def test_a_long_figure_keeps_its_exponent():
    content, _ = export(speciation(source(**IDS, **STACK | {"exit_flow": "0.001 m3/h"})))
    assert read_as_smoke(content)[0]["flow"] == pytest.approx(0.001 / 3600 / 0.3048**3)


@pytest.mark.parametrize(
    ("answers", "codes"),
    [
        (IDS, ["ff10-no-position", "ff10-no-stack"]),
        (IDS | STACK | {"longitude": None}, ["ff10-no-position"]),
        (IDS | STACK | {"exit_temperature": "-5 °F"}, ["ff10-no-stack"]),
        (IDS | {"latitude": 0, "longitude": 0, "release_type": "fugitive"}, []),
        (IDS | STACK | {"unit_id": "U" * 15}, []),
        (IDS | STACK | {"unit_id": "U" * 16}, ["ff10-long-id"]),
        (IDS | STACK | {"unit_id": "U1!"}, ["ff10-id-changed"]),
        (STACK, ["ff10-no-facility"]),
        ({}, []),
    ],
)
def test_what_smoke_would_miss_is_said_and_the_file_is_still_written(answers, codes):
    content, notes = export(speciation(source(**answers)))
    assert list(notes) == codes
    assert all("“Drum plant”" in it for it in notes.values())
    assert len(read_as_smoke(content)) == 1


def test_without_a_year_nothing_is_said_of_the_file():
    inputs = speciation(source(**IDS), species=["Unidentified"]) | {"year": None}
    assert not [it for it in calc.run(SPECIATION, inputs)["notes"] if "FF10" in it["text"]]


def test_two_stacks_under_one_id_are_pointed_out():
    other = source("Silo", **IDS, **STACK | {"stack_height": "9 ft"})
    content, notes = export(speciation(source(**IDS, **STACK), other))
    assert picked(*read_as_smoke(content), ("tons", "height")) == pytest.approx(
        {"tons": 4, "height": 100}
    )
    assert "“Silo”" in notes["ff10-stacks-differ"]


@pytest.mark.parametrize("more", [{}, IDS | STACK])
def test_a_six_digit_scc_is_padded_and_makes_no_second_record(more):
    sources = source(scc="305002", **more), source("Silo", scc="30500200", **more)
    content, notes = export(speciation(*sources))
    [record] = read_as_smoke(content)
    assert (record["scc"], record["tons"]) == ("30500200", pytest.approx(4))
    assert list(notes) == ["ff10-short-scc"]


def test_factors_leave_out_temp_codes_and_names_and_keep_codes():
    row = {"source": "Saturator", "scc": "30500103", "activity": "50000 ton", "fips": "16001"}
    estimates = [
        {"source": "Saturator", "cas": it, "emissions": "1 ton"}
        for it in ("NOx", "PM25-PRI", "Benzene", "Mystery", "Blue haze")
    ]
    inputs = {"year": 2024, "sources": [row | IDS | STACK], "estimates": estimates}
    content, notes = export(inputs, FACTORS)
    records = read_as_smoke(content)
    assert {it["poll"] for it in records} == {"NOX", "PM25-PRI", "71432"}
    assert picked(records[0], WRITTEN) == pytest.approx(WRITTEN)
    assert "“Mystery” and “Blue haze”" in notes["ff10-left-out"]
    assert "TEMP-08-5" in notes["ff10-temp-codes"]
    # 50,000 tons at 6.6e-4 lb each are 33 lb.
    assert b"#DESC=Left out, 0.0165 tons: Polycyclic organic matter (TEMP-08-5)\n" in content


def test_paving_leaves_out_a_group_of_haps():
    usage = {"county": "Ada", "fips": "16001", "asphalt": "cutback", "rate": "medium"}
    inputs = {
        "year": 2024,
        "usage": [usage | {"amount": "100 ton", "diluent_by_weight": 30}],
        "haps": [{"asphalt": "cutback", "pollutant": "Glycol ethers", "share": 10}],
    }
    content, notes = export(inputs, "paving-survey")
    assert [it["poll"] for it in read_as_smoke(content)] == ["VOC"]
    assert "“Glycol ethers”" in notes["ff10-left-out"]
    assert b"#DESC=Left out, 2.1 tons: Glycol ethers\n" in content


@pytest.mark.parametrize(("name", "typed"), [("latitude", -116.2), ("stack_height", 30)])
def test_a_typed_slip_is_refused(name, typed):
    errors = errors_from(SPECIATION, speciation(source(**{name: typed})))
    assert list(errors) == [f"sources[0].{name}"]


@pytest.mark.parametrize(
    ("title", "cell"),
    [("Latitude", "43°36'N"), ("Latitude", "4829000"), ("Stack height", "30"), ("erptype", "x")],
)
def test_a_column_that_only_the_file_needs_never_stops_a_table(title, cell):
    text = f"source,emissions,profile,longitude,{title}\nPit,5,0121,-116.2,{cell}\n"
    found = read(SOURCES, text)
    assert found.ready
    assert found.rows == [
        {"source": "Pit", "emissions": "5", "profile": "0121", "longitude": "-116.2"}
    ]
    assert f"The column “{title}” was not read." in found.remarks[0]


@pytest.mark.parametrize(
    ("text", "emissions"),
    [
        ('source,emissions,profile,latitude\nPit,"1,500",0121,"43,6"\n', "1500"),
        ("source;emissions;profile;latitude\nPit;5;0121;43.615\n", "5"),
    ],
)
def test_such_a_column_has_no_say_in_the_decimal_mark(text, emissions):
    assert plainly(read(SOURCES, text), "emissions") == [(emissions,)]


def test_such_a_column_is_asked_about_once_it_is_chosen():
    text = "source,emissions,profile,Stack height\nPit,5,0121,30\n"
    assert not read(SOURCES, text, columns={"stack_height": "Stack height"}).ready
    assert plainly(read(SOURCES, text, units={"stack_height": "m"}), "stack_height") == [("30 m",)]
