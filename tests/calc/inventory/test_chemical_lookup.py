import pytest

import calc
from calc import catalog
from calc.chemicals import registry
from calc.files.tables.pasted import paste
from calc.inventory.support import bc_list
from calc.inventory.support.substances import MAY_HOLD_A_HAP
from tests.support import errors_from, note_codes

ID = "chemical-lookup"


def run(*lines):
    return calc.run(ID, {"chemicals": [{"chemical": it} for it in lines]})


def rows(report):
    return report["tables"]["matches"]["rows"]


@pytest.mark.parametrize(
    ("line", "wanted", "notes"),
    [
        ("Methanol 67-56-1 5%", {"hap": True, "idaho_appendices": "3, 4"}, []),
        ("Turpentine", {"cas": "8006-64-2", "bc_list": False, "idaho_appendices": "3"}, []),
        ("Manganese", {"idaho_appendices": "4"}, []),
        ("Xylene 95-47-6", {"name": "o-Xylene", "federal_standing": "Yes, as Xylenes"}, []),
        ("Ammonia, anhydrous 7664-41-7", {"finding": "Name and number agree"}, []),
        ("Lead compounds 1314-41-6", {"hap": True}, []),
        ("TEMP-00-2", {"cas": "51207-31-9", "group": "furan", "hap": True}, []),
        ("Triphenylene", {"hap": True, "group": "PAH"}, []),
        ("Lead oxide", {"hap": True, "bc_list": True}, []),
        ("Benzene, diethenyl- 1321-74-0", {"hap": False}, ["name-not-checked"]),
        ("Carbitol acetate", {"hap": True}, []),
        ("26471-62-5", {"federal_standing": "Yes, as 2,4-Toluene diisocyanate"}, []),
        ("25321-22-6", {"hap": None, "federal_standing": "Perhaps"}, []),
        ("Strontium chromate 7789-06-2", {"federal_standing": "Yes, as Chromium compounds"}, []),
        ("Diesel exhaust", {"hap": False}, []),
        ("Methylene diphenyl diisocyanate (MDI)", {"hap": True, "idaho_appendices": "4"}, []),
        ("DDT", {"bc_list": True, "idaho_appendices": "1"}, []),
        ("Solvent A 71-43-2", {"name": "Benzene"}, ["name-not-checked"]),
    ],
)
def test_what_is_found(line, wanted, notes):
    report = run(line)
    assert (wanted | {"status": "found"}).items() <= rows(report)[0].items()
    assert note_codes(report) == notes


@pytest.mark.parametrize(
    ("line", "status", "notes"),
    [
        ("Benzene 67-64-1", "unknown", ["name-contradicts-cas"]),
        ("Acetone 71432 5%", "unknown", ["name-contradicts-cas"]),
        ("Benzene (technical) 67-64-1", "unknown", ["name-contradicts-cas"]),
        ("o-Xylene 106-42-3", "unknown", ["name-contradicts-cas"]),
        ("Toluene 7732-18-5", "unknown", ["name-contradicts-cas"]),
        ("Benzene 71-43-3", "bad-check-digit", ["bad-check-digit"]),
        ("Water 7732-18-5", "not-listed", []),
        ("Acetone, oxime", "unknown", ["unknown-chemical"]),
        ("Tin chromate", "unknown", ["unknown-chemical", "may-be-in-hap-group"]),
        ("10%", "unknown", ["unknown-chemical"]),
    ],
)
def test_a_doubtful_line_is_flagged_and_never_cleared(line, status, notes):
    report = run(line)
    [row] = rows(report)
    assert (row["status"], row["hap"], row["bc_list"]) == (status, None, None)
    assert note_codes(report) == notes
    assert report["results"]["unsettled"]["value"] == 1


def test_no_list_contradicts_itself():
    for chemicals in (bc_list.entries(), registry.all_chemicals()):
        found = rows(run(*(f"{it.name} {it.cas} 1-5%" for it in chemicals)))
        assert [it["chemical"] for it in found if it["status"] != "found"] == []


def test_a_mixture_that_may_hold_a_hap_is_not_cleared():
    found = rows(run(*MAY_HOLD_A_HAP))
    assert {(it["status"], it["hap"]) for it in found} == {("found", None)}


def test_every_hap_is_reported_as_one_by_each_of_its_names():
    haps = [it for it in registry.all_chemicals() if it.hap]
    found = rows(run(*(name for it in haps for name in (it.name, *it.synonyms))))
    assert [it["chemical"] for it in found if not it["hap"]] == []


@pytest.mark.parametrize(
    ("line", "mended"), [("Napthalene 2%", "Naphthalene 2%"), ("metolaclor", "metolachlor")]
)
def test_a_near_match_is_offered_and_keeps_the_rest_of_the_line(line, mended):
    [offer] = run(line)["carries"]
    assert offer["inputs"] == {"chemicals[0].chemical": mended}


@pytest.mark.parametrize("line", ["Acetone 67-64-1 Benzene 71-43-2", "benzene " * 100])
def test_several_ingredients_in_one_row_are_refused(line):
    errors = errors_from(ID, {"chemicals": [{"chemical": line}]})
    assert "own row" in errors["chemicals[0].chemical"]


def test_pasted_columns_may_come_in_any_order():
    text = "Toluene\t108-88-3\t10-30\n67-64-1\tAcetone\t5\nn-Hexane\t<1\t110-54-3"
    inputs = paste(catalog.worksheet(ID), {}, ("chemicals", 0, "chemical"), text)
    assert [it["finding"] for it in rows(calc.run(ID, inputs))] == ["Name and number agree"] * 3
