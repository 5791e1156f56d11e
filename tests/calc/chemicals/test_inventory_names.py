"""The library knows the names that inventories and safety data sheets use."""

import pytest

from calc.chemicals import registry
from calc.chemicals.health import library
from calc.chemicals.health.fields import not_found
from calc.chemicals.health.unlisted import find_or_accept
from calc.chemicals.pollutant import Pollutant
from calc.sheet import Inputs
from calc.sheet.problems import Unreadable


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Lead  And Lead Compounds", "Lead"),
        ("Chromium  and Chromium Compounds(except for chromite ore)", "Chromium"),
        ("Barium compounds (except for barium sulfate (CAS No. 7727-43-7))", "Barium"),
        ("Hydrochloric acid (acid aerosols including mists, vapors, gas)", "Hydrochloric acid"),
        ("Certain glycol ethers", "Glycol ethers"),
        ("Xylene (mixed isomers)", "Xylenes"),
        ("Polycyclic aromatic compounds", "PAH, total"),
        ("Dioxin and dioxin-like compounds", "2,3,7,8-Tetrachlorodibenzo-p-dioxin"),
        ("Zinc (fume or dust)", "Zinc"),
        ("Hexavalent chromium (and its compounds)", "Hexavalent chromium"),
        ("Benzo(a)phenanthrene - PAH", "Chrysene"),
        ("Sulphur dioxide", "Sulfur dioxide"),
        ("Xylene 1330-20-7", "Xylenes"),
        ("Solvent A (CAS No. 71-43-2) 1-5%", "Benzene"),
    ],
)
def test_an_inventorys_or_a_data_sheets_name_is_known(written, name):
    assert library.find(written).name == name


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("Xylene 108-88-3", "108-88-3 is Toluene"),
        ("n-Butyl acetate 71-43-2", "71-43-2 is Benzene"),
        ("Carbon black 1333-86-5", "check digit"),
        ("Benzene 71-43-2 Toluene 108-88-3", "2 CAS numbers"),
        ("Sulfur compounds", "not in the library"),
    ],
)
def test_a_doubtful_name_is_refused_with_its_cause(written, message):
    assert find_or_accept(written) is None
    assert message in not_found(written)


def test_a_valid_number_that_the_library_lacks_takes_the_strictest_of_its_metals_values():
    pigment, plain = map(find_or_accept, ("Nickel chromate 14721-18-7", "Carbon black 1333-86-4"))
    assert (pigment.unit_risk.value, pigment.acute_benchmark.value) == (0.01839, 0.2)
    assert (pigment.hap, plain.hap, plain.has_values) == ("Chromium compounds", "", False)


def test_a_hap_is_only_what_the_act_lists():
    listed = {it.name for it in registry.all_chemicals() if it.listed}
    assert {it.hap for it in library.all_substances()} - {""} <= listed
    others = ("Diesel exhaust", "MEK", "Thallium", "1-Methoxy-2-propanol", "Hydrogen sulfide")
    assert [it for it in others if library.find(it).hap] == []


def test_the_library_and_the_laboratory_list_agree_on_every_hap():
    chemicals = registry.all_chemicals()
    assert [it.name for it in chemicals if it.hap != bool(library.find(it.name).hap)] == []


def test_the_worksheets_that_add_up_haps_know_the_librarys_too():
    field = Pollutant("Pollutant")
    ether = field.read("2-Butoxyethyl acetate 112-07-2", Inputs()).value
    assert (ether.hap, ether.whole.name, ether.organic_vapor) == (True, "Glycol ethers", True)
    assert field.read("Xylene 1330-20-7", Inputs()).value == registry.find("Xylenes")
    with pytest.raises(Unreadable, match="is a HAP"):
        field.read("other VOC: 2-butoxyethyl acetate", Inputs())
