import pytest

import calc
from tests.support import errors_from, note_codes

ID = "inventory-factor-finder"


def column(query, table, name):
    return [it[name] for it in calc.run(ID, {"scc": query})["tables"][table]["rows"]]


def test_the_counts_for_asphalt_concrete_are_appendix_is():
    counts = column("305002", "by_pollutant", "factors")
    assert len(counts) == 15
    assert counts == column("305002", "by_pollutant", "appendix_i")


def test_a_code_does_not_borrow_its_siblings_factors():
    assert set(column("30500206", "factors", "scc")) == {"305002"}
    assert column("30500205", "factors", "scc").count("30500205") == 4


def test_known_pollutants_are_listed_only_if_they_lack_a_factor():
    known = column("30500201", "without_factor", "pollutant")
    assert {"Benzene", "Toluene", "Ammonia"} <= set(known)
    assert "Formaldehyde" not in known


def test_an_sic_code_or_words_find_codes_and_uncoded_factors():
    assert column("SIC 2952", "codes", "scc") == ["30500101", "30500103"]
    assert column(133, "codes", "scc") == ["10201101"]
    assert column("5032", "factors", "scc") == ["No code"] * 3
    assert "30500205" in column("Asphalt dryers", "codes", "scc")


def test_no_factor_is_never_no_emission():
    assert "not-in-library" in note_codes(calc.run(ID, {"scc": "30501101"}))


@pytest.mark.parametrize("query", ["30500", "-", "3050020"])
def test_part_of_a_code_is_refused(query):
    assert "whole code" in errors_from(ID, {"scc": query})["scc"]


def test_the_ingredient_look_up_counts_factors_under_either_code():
    names = ["Calcium", "51207-31-9", "Methanol"]
    report = calc.run("chemical-lookup", {"chemicals": [{"chemical": it} for it in names]})
    # Calcium has three in Idaho's excerpts and one in Table 6. The furan is TEMP-00-2 in 7.
    # EPA's current factors have the furan for three kinds of unit, and methanol for three.
    assert [it["factors"] for it in report["tables"]["matches"]["rows"]] == [4, 4, 3]
