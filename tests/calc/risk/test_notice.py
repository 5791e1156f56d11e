"""A permit notice's range is the risk screening of its emissions from each of three stacks."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc.modeling.profile import profile_text
from calc.risk.notice_screening import profiles
from dev.notice_profiles import modeled_profiles
from tests.support import about, errors_from

NOTICE = "notice-screening"
CHEMICALS = ("Benzene", "Formaldehyde", "Toluene", "Manganese", "Acrolein", "CAS No. 7440-02-0")


@pytest.mark.slow
def test_the_profiles_are_what_our_aermod_gives():
    for name, modeled in modeled_profiles().items():
        assert profiles()[name].concentrations == pytest.approx([*map(float, modeled)], rel=0.01)


@given(
    st.lists(st.tuples(st.sampled_from(CHEMICALS), st.integers(1, 9999)), max_size=4),
    st.integers(1, 30_000),
)
def test_the_range_spans_the_three_stacks_risk_screenings(amounts, meters):
    rows = [{"pollutant": name, "annual": f"{it} lb/yr"} for name, it in [("Benzene", 1), *amounts]]
    found = calc.run(NOTICE, {"emissions": rows, "distance": f"{meters} m"})["results"]
    screened = []
    for profile in profiles().values():
        source = {"source": "S", "unit_concentration": max(profile.concentrations)}
        source["profile"] = profile_text(list(zip(*profile, strict=True)))
        site = {"sources": [source], "emissions": [it | {"source": "S"} for it in rows]}
        screened.append(calc.run("risk-screening", site | {"nearest_home": meters})["results"])
    for name in ("cancer_risk", "hazard_index"):
        values = [it[name]["value"] for it in screened]
        assert found[f"{name}_low"]["value"] == about(min(values))
        assert found[f"{name}_high"]["value"] == about(max(values))


def test_a_chemical_with_no_value_is_named_and_gives_no_zero():
    report = calc.run(
        NOTICE, {"emissions": [{"pollutant": "VOC", "annual": "9 tpy"}], "distance": "1 mi"}
    )
    assert report["results"] == {}
    assert "no-long-term-value" in [it["code"] for it in report["notes"]]


def test_an_amount_must_say_whether_it_is_pounds_or_tons():
    notice = {"emissions": [{"pollutant": "Benzene", "annual": "2"}], "distance": "1 mi"}
    assert "which unit" in errors_from(NOTICE, notice)["emissions[0].annual"]
