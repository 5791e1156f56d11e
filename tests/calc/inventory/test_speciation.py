import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files.exports import EXPORTS, ExportRequest
from tests.support import caution_texts, errors_from

ID = "inventory-speciation"
WORKSHEET = catalog.worksheet(ID)
OWN = {
    "profiles": [
        {"profile": "gas", "divides": "TOG", "tog_to_voc": 2.5},
        {"profile": "no-ratio", "divides": "TOG"},
        {"profile": "no-methane", "divides": "NMOG", "tog_to_voc": 1.25},
        {"profile": "vapor", "divides": "VOC", "tog_to_voc": 4},
        {"profile": "fine", "divides": "PM2.5"},
        {"profile": "empty", "divides": "VOC"},
    ],
    "species": [
        {"profile": "gas", "species": "Methane", "percent": 60},
        {"profile": "gas", "species": "Benzene", "percent": 8},
        {"profile": "gas", "species": "Unidentified", "percent": 32},
        *(
            {"profile": it, "species": "Benzene", "percent": 10}
            for it in ("no-ratio", "no-methane", "vapor")
        ),
        {"profile": "fine", "species": "Lead", "cas": "7439921", "percent": 2},
    ],
}


def source(pollutant, profile=None, **more):
    return {"source": "A", "emissions": 100, "pollutant": pollutant, "profile": profile, **more}


def run(*sources, **inputs):
    return calc.run(ID, {"sources": list(sources), **OWN, **inputs})


def rows(report, table):
    return report["tables"].get(table, {"rows": []})["rows"]


def kilograms(report):
    return {it["cas"] or it["pollutant"]: it["emissions"] for it in rows(report, "by_pollutant")}


def notes(report):
    return {it["code"]: it["text"] for it in report["notes"]}


@pytest.mark.parametrize(
    ("pollutant", "profile", "benzene"),
    [
        ("VOC", "gas", 20),
        (None, "gas", 20),
        ("TOG", "gas", 8),
        ("TOG", "no-ratio", 10),
        ("VOC", "no-methane", 12.5),
        ("VOC", "vapor", 10),
        ("TOG", "vapor", 2.5),
    ],
)
def test_a_total_is_put_on_its_profiles_basis(pollutant, profile, benzene):
    report = run(source(pollutant, profile))
    assert kilograms(report)["71-43-2"] == pytest.approx(benzene)
    assert report["results"]["hap_total"]["value"] == pytest.approx(benzene)
    assert report["lines"][-1]["value"] == pytest.approx(benzene)


def test_the_ratio_and_the_standing_of_the_estimate_are_said_and_hold_up_no_pass():
    report = run(source("VOC", "gas"))
    assert "(2.5)" in notes(report)["voc-to-tog"]
    assert "Never add" in notes(report)["screening-estimate"]
    assert kilograms(report)["Unidentified"] == pytest.approx(80)
    carried = {it["worksheet"]: it["inputs"] for it in report["carries"]}
    assert carried.keys() == {"risk-screening", "washington-first-tier"}  # never to an inventory
    assert not any("Never add" in " ".join(caution_texts(it)) for it in carried.values())


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (source("NOX", "gas"), "Only VOC"),
        (source("PM25-FIL", "fine"), "Only VOC"),
        (source("VOC", "9999"), "not among the profiles"),
        (source("VOC", "empty"), "has no species"),
        (source("VOC", "no-ratio"), "no TOG-to-VOC ratio"),
        (source("TOG", "0121"), "no TOG-to-VOC ratio"),
        (source("TOG", "no-methane"), "without methane"),
        (source("PM10", "fine"), "is for PM2.5, and this is PM10"),
        (source("VOC", "42301"), "and this is VOC"),
        (source("PM", "0121"), "and this is PM"),
        (source("VOC", scc="50300201"), "No profile is assigned"),
        (source(None, scc="50300201"), "Say what the total is"),
    ],
)
def test_a_source_that_is_not_split_says_why_and_gives_no_zero(row, words):
    report = run(row)
    assert words in rows(report, "unmatched")[0]["reason"]
    assert words in notes(report)["unmatched-sources"]
    assert "hap_total" not in report["results"]


def test_nested_sizes_of_one_source_count_once_but_vehicle_modes_add_up():
    report = run(
        source("PM25-PRI", "42301", emissions=900),
        source("PM10-PRI", "42301", emissions=1000),
        source("PM2.5", "42301", source="B", emissions=500),
        source("EXH__VOC", "0121"),
        source("EVP__VOC", "0121"),
    )
    assert kilograms(report)["7439-96-5"] == pytest.approx(1.2)  # 0.08% of 1,500 kg
    assert kilograms(report)["110-54-3"] == pytest.approx(27.8)
    assert [it["pollutant"] for it in rows(report, "unmatched")] == ["PM25-PRI"]


def test_assignments_are_searched_from_the_most_specific():
    plant = {"fips": "16001", "facility_id": "F"}
    ladder = [
        {**plant, "scc": "30500201", "unit_id": "U"},
        {**plant, "scc": "30500201"},
        plant,
        *(
            {"fips": fips, "scc": scc}
            for fips in ("16001", "16000", None)
            for scc in ("0030500201", "30500000")
        ),
        {"fips": "16001"},
        {"fips": "16000"},
        {},
    ]
    misfits = [{"scc": "30500200"}, {"fips": "16003"}, {**plant, "unit_id": "V"}]
    assignments = [
        {**it, "pollutant": "VOC", "profile": f"P{n}"} for n, it in enumerate(ladder + misfits)
    ]
    assignments.append({"scc": "30500201", "pollutant": "PM", "profile": "fine"})
    row = source("VOC", scc="30500201", unit_id="U", **plant)
    for rung in range(len(ladder) + 1):
        reason = rows(run(row, assignments=assignments[rung:]), "unmatched")[0]["reason"]
        assert reason.startswith(f"Profile P{rung} " if rung < len(ladder) else "No profile")


@pytest.mark.parametrize(("profiles", "words"), [(["COMBO"], "blend"), (["gas", "vapor"], "alike")])
def test_an_assignment_to_several_profiles_is_not_guessed_at(profiles, words):
    assignments = [{"scc": "2102002000", "pollutant": "VOC", "profile": it} for it in profiles]
    report = run(source("VOC", scc="2102002001"), assignments=assignments)
    assert words in rows(report, "unmatched")[0]["reason"]


def test_a_built_in_profile_is_found_by_its_scc_and_gives_way_to_the_users():
    assert kilograms(run(source("VOC", scc="5-01-002-02")))["110-54-3"] == pytest.approx(13.9)
    report = run(
        source("VOC", 121),
        profiles=[{"profile": "0121", "divides": "VOC"}],
        species=[{"profile": "0121", "species": "Benzene", "percent": 150}],
    )
    assert kilograms(report) == {"71-43-2": 150}
    assert {"profile-replaced", "profile-over-100"} <= notes(report).keys()


@pytest.mark.parametrize(
    ("inputs", "path"),
    [
        ({"sources": [source("VOC")]}, "sources[0].profile"),
        ({"species": OWN["species"][:1] * 2}, "species[1].species"),
        ({"species": [OWN["species"][0] | {"cas": "71-34-2"}]}, "species[0].cas"),
        ({"species": [OWN["species"][0] | {"species": "302"}]}, "species_properties"),
        ({"profiles": [OWN["profiles"][0] | {"tog_to_voc": 0.4}]}, "profiles[0].tog_to_voc"),
    ],
)
def test_a_slip_is_refused_at_its_field(inputs, path):
    assert list(errors_from(ID, {"sources": [source("VOC", "gas")], **OWN, **inputs})) == [path]


@given(
    st.lists(
        st.tuples(
            st.sampled_from([None, "VOC", "TOG", "PM10", "PM2.5", "SO2"]),
            st.sampled_from(["gas", "vapor", "fine", "0121", "42301", "9999"]),
            st.sampled_from("AB"),
            st.integers(0, 10**6),
        ),
        min_size=1,
        max_size=5,
    )
)
def test_no_source_vanishes_and_the_tables_agree(drawn):
    sources = [source(kind, code, source=name, emissions=kg) for kind, code, name, kg in drawn]
    tables = WORKSHEET.run({"sources": sources, **OWN}).outcome.tables
    emissions, totals, *listed = (
        list(tables[it].values()) if it in tables else [] for it in WORKSHEET.tables
    )
    assert sorted((it[0], it[2]) for each in listed for it in each) == sorted(
        it[2:] for it in drawn
    )
    assert sum(it[2] for it in emissions) == pytest.approx(sum(it[1] for it in totals))
    paged = [[it.value for it in row.values()] for row in tables.get("emissions", ())]
    assert paged == emissions


def test_the_default_csv_is_each_sources_species():
    draft = WORKSHEET.run({"sources": [source("VOC", "gas")], **OWN})
    lines = EXPORTS["csv"].write(ExportRequest(WORKSHEET, draft)).decode("utf-8-sig").splitlines()
    assert lines[0] == "source,pollutant,emissions (kg),cas,profile,percent (%)"
    assert lines[2] == "A,Benzene,20.0,71-43-2,GAS,8.0"


@pytest.mark.parametrize(
    ("name", "cas", "flag", "hap"),
    [
        ("Methyl Isocyanate", "624-83-9", False, True),
        ("p-Benzoquinone (or 1,4-Benzoquinone)", "106-51-4", False, True),
        ("2,4-Dichlorophenoxyacetic acid", "94-75-7", False, True),
        ("Quinone", None, False, True),
        ("Retene", "483-65-8", True, True),
        ("Ethane", "74-84-0", False, False),
    ],
)
def test_the_acts_list_or_speciates_flag_makes_a_hap(name, cas, flag, hap):
    report = run(
        source("VOC", "vapor"),
        species=[{"profile": "vapor", "species": "1", "percent": 10}],
        species_properties=[{"species": "1", "name": name, "cas": cas, "hap": flag}],
    )
    assert [it["hap"] for it in rows(report, "by_pollutant")] == [hap]
    assert report["results"]["hap_total"]["value"] == pytest.approx(10 if hap else 0)
