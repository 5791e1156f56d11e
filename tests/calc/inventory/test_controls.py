"""A control is credited only to what it removes, and no pass rests on the old factors."""

import pytest

import calc
from calc import catalog
from calc.sites.site import Run
from tests.calc.files.tables.support import read
from tests.calc.sites.support import computed, is_a_clean_pass, linked, site_of, typed

ID, RISK = "inventory-factors", "risk-screening"
BOILER = {"source": "Boiler", "scc": "10200902", "activity": "1000 Mg"}
WITH_OR_WITHOUT = "Factors are for boilers with no controls or with particulate matter controls."


def factor(cas, **more):
    return {"scc": "10200902", "cas": cas, "factor": "1 kg/Mg", "basis": "uncontrolled"} | more


def kilograms(*factors, **controls):
    report = calc.run(ID, {"sources": [BOILER | controls], "factors": factors})
    return report["results"]["total"]["value"]


@pytest.mark.parametrize(
    ("row", "after_a_filter", "after_an_oxidizer"),
    [
        (factor("7440-38-2"), 10, 1000),
        (factor("7440-38-2", notes=WITH_OR_WITHOUT), 1000, 1000),
        (factor("71-43-2", notes=WITH_OR_WITHOUT), 1000, 10),
        (factor("7439-97-6"), 1000, 1000),
        (factor("7647-01-0"), 1000, 1000),
        (factor("7446-09-5", phase="gas"), 1000, 1000),
        (factor("VOC", phase="gas"), 1000, 10),
        (factor("91-20-3"), 1000, 10),
        (factor("91-20-3", phase="particulate"), 1000, 1000),
    ],
)
def test_a_control_cuts_only_what_it_removes(row, after_a_filter, after_an_oxidizer):
    assert kilograms(row, pm_control="99 %") == pytest.approx(after_a_filter)
    assert kilograms(row, voc_control="99 %") == pytest.approx(after_an_oxidizer)


def test_a_control_that_adds_a_pollutant_counts_and_webfires_derivation_is_kept():
    export = (
        "SCC,POLLUTANT,CAS,FACTOR,UNIT,MEASURE,CONTROL_1,DERIVATION\n"
        "10200902,Ammonia,7664-41-7,0.002,kg,Mg,UNCONTROLLED,\n"
        "10200902,Ammonia,7664-41-7,0.5,kg,Mg,Urea injection,Half the detection limit\n"
    )
    factors = read(catalog.worksheet(ID).inputs.fields["factors"], export).rows
    assert kilograms(*factors, pm_control="99 %") == pytest.approx(500)
    assert "Half the detection limit" in factors[1]["notes"]


def test_no_screening_passes_on_the_bundled_factors():
    drum = {"source": "Drum", "scc": "30500205", "activity": "300000 ton", "pm_control": "99.9 %"}
    model = {"sources": [{"source": "Drum", "unit_concentration": 58}], "gaps_accepted": "yes"}
    site = site_of(Run("estimate", ID, {"sources": [drum]}), Run("risk", RISK, model))
    site = linked(site, RISK, "estimate")
    outcome = computed(site, "risk").outcome
    assert (outcome.conclusion.verdict.id, outcome.conclusion.verdict.passes) == (None, False)
    [old] = [it for it in outcome.notes if it.code == "outdated-figures"]
    assert [it.label for it in old.actions] == ["Open it"]
    assert calc.run(RISK, computed(site, "risk").draft.typed)["verdict"] is None

    own = [factor("71-43-2", scc="30500205", factor="0.0001 lb/ton")]
    site = typed(typed(site, "estimate", "factors", own), "estimate", "library", "own")
    assert is_a_clean_pass(site, "risk")
