"""Washington's first tier, beyond the cases. Levels are quoted from WAC 173-460-150."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.chemicals.health import library
from calc.sheet import Edition
from calc.sheet.cited_tables import cited_table
from calc.washington.support.pollutant_table import listings_for, own_listing
from calc.washington.support.review import round_half_up
from tests.support import note_codes, upgraded

EDITION = Edition.newest("washington")
TABLE = cited_table("calc.washington.pollutants").rows
STRICTER_FORMS = "calc.chemicals.health.stricter_forms"
GRAMS_A_SECOND = 453.59237 / 3600


def emission(pollutant, rate, source="A", **more):
    return {"source": source, "pollutant": pollutant, "uncontrolled_rate": rate, **more}


def run(*emissions, unit=None, source=(), **more):
    sources = [{"source": "A", "unit_concentration": unit, **dict(source)}] if unit else None
    return calc.run("washington-first-tier", {"emissions": emissions, "sources": sources, **more})


def rows(report, table="by_pollutant"):
    return {it["listed_as"]: it for it in report["tables"][table]["rows"]}


def standing(report):
    return report["verdict"] + "?" * report["conclusion"]["provisional"]


def test_every_row_is_found_by_its_name_and_by_its_cas_number():
    assert len(TABLE) == 438
    for name, cas, *_ in TABLE:
        for text in filter(None, (name, cas)):
            assert own_listing(EDITION, library.find(text)).name == name
    assert sum(own_listing(EDITION, library.find(it[0])).in_fibers for it in TABLE) == 9


def test_every_compound_of_a_listed_metal_counts_somewhere():
    metals = (it for it in library.all_substances() if it.is_metal_compound)
    unlisted = Counter(it.group for it in metals if not listings_for(EDITION, it))
    assert set(unlisted) == {"Antimony"}  # the table has only its trioxide


@pytest.mark.parametrize(
    ("typed", "listed_as"),
    [
        ("Chromium", ["Chromium(VI) & compounds, NOS"]),
        ("Sodium dichromate", ["Chromium(VI) & compounds, NOS"]),
        ("Chromic oxide", ["Chromium(III), insoluble particulates, NOS"]),
        ("Total PAH", ["Benzo[a]pyrene"]),
        ("Mercuric chloride", ["Mercury, elemental"]),
        ("12789-03-6", ["Chlordane"]),
        ("Nickel sulfate", ["Nickel sulfate"]),
        ("Aroclor 1254", ["Polychlorinated biphenyls (PCBs), NOS"]),
        ("584-84-9", ["Toluene-2,4-diisocyanate", "Toluene diisocyanates (2,4- and 2,6-)"]),
    ],
)
def test_a_compound_counts_under_its_own_row_or_its_groups(typed, listed_as):
    assert sorted(rows(run(emission(typed, 1e-9)))) == sorted(listed_as)


@given(st.integers(100, 999), st.integers(-9, 4))
def test_a_half_rounds_up(three_digits, exponent):
    value = three_digits * 10.0**exponent
    wanted = Fraction((three_digits + 5) // 10 * 10) * Fraction(10) ** exponent
    assert round_half_up(value, 2) == float(wanted)


@pytest.mark.parametrize(
    ("pounds", "decision"),
    [
        (0.994, "below-de-minimis"),
        (0.995, "below-sqer"),
        (20.49, "below-sqer"),
        (20.5, "needs-modeling"),
    ],
)
def test_benzene_at_its_levels_of_1_and_21_pounds(pounds, decision):
    report = run(emission("Benzene", pounds / 1000, hours_per_year=1000))
    assert rows(report)["Benzene"]["decision"] == decision


def test_a_control_device_that_makes_a_pollutant_is_not_exempt():
    report = run(emission("Hydrogen chloride", 0, controlled_rate=0.01))
    assert standing(report) == "passes-first-tier"
    assert "tbact-required" in note_codes(report)


@pytest.mark.parametrize(("hours", "share"), [(None, 0.6), (18, 0.6), (6, 0.25)])
def test_a_day_takes_the_smaller_of_its_factor_and_its_share(hours, share):
    report = run(emission("Ammonia", 10, hours_per_day=hours), unit=100)
    wanted = 10 * GRAMS_A_SECOND * 100 * share
    assert rows(report)["Ammonia"]["concentration"] == pytest.approx(wanted)


def test_one_unmodeled_source_is_enough_to_need_modeling():
    report = run(emission("Benzene", 0.01), emission("Benzene", 1e-6, "B"), unit=10)
    assert report["verdict"] == "needs-modeling"


def test_no_pass_rests_on_a_model_outside_its_scope():
    outside = {"model_in_scope": False}
    assert run(emission("Benzene", 0.01), unit=10, source=outside)["verdict"] == "needs-modeling"
    assert standing(run(emission("Benzene", 0.001), unit=10, source=outside)) == "passes-first-tier"
    caution = {"code": "model-caution", "text": "A building is near."}
    cautioned = run(emission("Benzene", 0.01), unit=10, cautions=[caution])
    assert standing(cautioned) == "passes-first-tier?"


def test_a_caution_in_an_old_sources_cell_still_makes_a_pass_provisional():
    source = {"source": "A", "unit_concentration": 10, "cautions": "A building is near."}
    old = {"emissions": [emission("Benzene", 0.01)], "sources": [source]}
    report = calc.run("washington-first-tier", upgraded("washington-first-tier", old))
    assert standing(report) == "passes-first-tier?"


def test_a_mass_is_never_compared_with_a_count_of_fibers():
    refined = [{"pollutant": "Asbestos", "period": "year", "concentration": 1e-9}]
    report = run(emission("Asbestos", 1e-6), unit=1, refined=refined)
    [row] = rows(report).values()
    assert (row["decision"], row["concentration"]) == ("needs-modeling", None)


@pytest.mark.parametrize(
    ("name", "wanted"),
    [
        ("Acetone", "exempt"),
        ("Carbon black 1333-86-4", "exempt"),
        ("1333-86-4", "exempt?"),
        ("Sulfuryl fluoride", "exempt?"),
    ],
)
def test_a_substance_that_is_not_listed_is_questioned_only_if_it_may_be_in_a_group(name, wanted):
    emissions = emission(name, 100), emission("Benzene", 1e-6)
    report = run(*emissions)
    assert standing(report) == wanted
    assert "not-listed" in {it["decision"] for it in rows(report).values()}
    assert standing(run(*emissions, groups_checked="yes")) == "exempt"


def test_a_compound_that_the_library_lacks_counts_under_each_metal_in_its_name():
    found = rows(run(emission("Lead sulfochromate 1344-37-2", 1)))
    assert found.keys() == {"Chromium(VI) & compounds, NOS", "Lead & compounds, NOS"}


@pytest.mark.parametrize(
    ("enforced", "wanted"),
    [(None, "passes-first-tier?"), (True, "passes-first-tier"), (False, "needs-modeling")],
)
def test_fewer_hours_count_only_if_a_permit_enforces_them(enforced, wanted):
    report = run(emission("Benzene", 0.01, hours_per_year=1000), hours_enforced=enforced)
    assert standing(report) == wanted


def test_a_part_time_source_gets_a_remark_and_passes_clean():
    report = run(emission("Benzene", 0.1, hours_per_year=876), unit=500, hours_enforced=True)
    assert standing(report) == "passes-first-tier"
    assert "part-time" in note_codes(report)


@pytest.mark.parametrize(
    ("period", "approved", "wanted"),
    [
        ("year", True, "passes-first-tier"),
        ("year", None, "passes-first-tier?"),
        ("year", False, "exceeds-asil"),
        ("24-hr", True, "exceeds-asil"),
    ],
)
def test_a_refined_concentration_needs_approval_and_the_right_period(period, approved, wanted):
    refined = [{"pollutant": "Benzene", "period": period, "concentration": 0.1}]
    report = run(emission("Benzene", 0.1), unit=500, refined=refined, refined_approved=approved)
    assert standing(report) == wanted


def test_one_isomers_refined_concentration_does_not_clear_the_mixture():
    refined = [{"pollutant": "m-Xylene", "period": "24-hr", "concentration": 100}]
    both = emission("m-Xylene", 1), emission("o-Xylene", 0.1)
    assert run(*both, refined=refined, refined_approved=True)["verdict"] == "needs-modeling"


def test_advice_is_for_the_failures_alone_and_names_no_hours_that_no_permit_will_hold():
    emissions = emission("Benzene", 1), emission("Toluene", 0.01), emission("Acrolein", 1)
    advice = rows(run(*emissions, unit=500, hours_enforced="no"), "what_would_pass")
    assert advice.keys() == {"Benzene", "Acrolein"}
    hours = {row[f"most_hours_per_{it}"] for row in advice.values() for it in ("day", "year")}
    assert hours == {None}


def carried_from(worksheet_id, **changes):
    report = calc.run(worksheet_id, {**catalog.worksheet(worksheet_id).example.inputs, **changes})
    [carry] = [it for it in report["carries"] if it["worksheet"] == "washington-first-tier"]
    return report, calc.run("washington-first-tier", carry["inputs"])


def test_a_strippers_benzene_is_carried_before_and_after_control():
    # 30 gal/min at 4,000 µg/L is 1.44436 lb/day.
    _, review = carried_from("idaho-air-stripper", control_efficiency=99)
    benzene = rows(review)["Benzene"]
    assert benzene["uncontrolled"] == pytest.approx(1.44436 * 365, rel=1e-4)
    assert benzene["controlled"] == pytest.approx(1.44436 * 365 * 0.01, rel=1e-4)
    assert standing(review) == "passes-first-tier?"


def test_a_clean_ups_potential_to_emit_is_carried():
    permit, review = carried_from("nebraska-permit")
    [tons] = [
        it["emissions"] for it in permit["tables"]["by_pollutant"]["rows"] if it["cas"] == "71-43-2"
    ]
    assert rows(review)["Benzene"]["uncontrolled"] == pytest.approx(tons * 2000, rel=1e-4)


@pytest.mark.parametrize("worksheet_id", ["inventory-factors", "inventory-speciation"])
def test_an_inventorys_yearly_averages_come_with_a_caution(worksheet_id):
    _, review = carried_from(worksheet_id)
    assert any("a year's average" in it["text"] for it in review["notes"])


def test_one_members_refined_concentration_leaves_its_group_unconfirmed():
    refined = [{"pollutant": "Mercury", "period": "24-hr", "concentration": 0.005}]
    more = {"refined": refined, "refined_approved": True}
    alone = emission("Mercury", 0.0101)
    both = emission("Mercury", 0.0001), emission("Mercuric chloride", 0.01)
    assert standing(run(alone, **more)) == "passes-first-tier"
    assert standing(run(*both, **more)) == "passes-first-tier?"


@pytest.mark.parametrize(("enforced", "mark"), [(None, "?"), (True, "")])
def test_hours_that_spare_a_pollutant_tbact_need_an_order(enforced, mark):
    # Benzene's de minimis is 1 lb a year: 0.8 lb in 400 hours, and 17.5 lb in all of them.
    emissions = emission("Benzene", 0.002, hours_per_year=400), emission("Toluene", 2)
    report = run(*emissions, hours_enforced=enforced)
    assert standing(report) == "passes-first-tier" + mark
    assert report["conclusion"]["next_steps"][0].startswith("Get an order")


def test_chromium_trioxide_is_added_up_under_both_its_numbers():
    # Its de minimis is 6.3e-5 lb a year, and 8e-9 lb/h is 7.0e-5.
    assert run(emission("1333-82-0", 5e-9))["verdict"] == "exempt"
    assert run(emission("1333-82-0", 5e-9), emission("11115-74-5", 3e-9))["verdict"] != "exempt"


@pytest.mark.parametrize(("name", "stricter"), cited_table(STRICTER_FORMS).rows)
def test_a_name_that_may_hide_a_stricter_substance_makes_a_pass_provisional(name, stricter):
    assert library.find(stricter) not in (None, library.find(name))
    report = run(emission(name, 1e-12))
    assert standing(report) == "exempt?"
    assert "stricter-form" in note_codes(report)
