import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.support import errors_from, note_codes

ID = "nebraska-cancer-risk"
IN_SCOPE = {"hazardous_waste_site": False, "stationary_source": False, "other_carcinogens": False}
STRIPPER = {
    "point": "AS-1",
    "system": "air-stripper",
    "flow": "2 L/s",
    "benzene": "1 mg/L",
    "effluent": "0.1 mg/L",
    "days": 365,
}
EXTRACTION = {
    "point": "SVE-1",
    "system": "sve",
    "flow": "50 L/s",
    "benzene": "20 ug/L",
    "days": 365,
}
RISK_PER_GRAM_DAY = 343.49 * 8.3e-6 / 25550


def run(*points, **answers):
    return calc.run(ID, {"points": list(points)} | IN_SCOPE | answers)


def rate(point):
    return run(point)["tables"]["by_point"]["rows"][0]["emission_rate"]


@given(
    st.lists(
        st.tuples(st.integers(1, 200), st.integers(1, 500), st.integers(1, 3650)),
        min_size=1,
        max_size=5,
    )
)
def test_risk_adds_up_over_points_and_the_advice_holds(systems):
    points = [
        {"point": f"P{n}", "system": "sve", "flow": f"{q} L/s", "benzene": f"{c} ug/L", "days": x}
        for n, (q, c, x) in enumerate(systems)
    ]
    risk = sum(q * c * 1e-6 * x for q, c, x in systems) * RISK_PER_GRAM_DAY
    report = run(*points)
    assert report["results"]["total_risk"]["value"] == pytest.approx(risk, rel=1e-9, abs=0)
    assert report["verdict"] == ("approved" if risk <= 1e-6 else "controls-required")
    reduction = report["results"]["required_reduction"]["value"]
    assert risk * (1 - reduction / 100) == pytest.approx(min(risk, 1e-6), rel=1e-9, abs=0)
    for change in report["changes"]:
        row, name = change["input"].removeprefix("points[").split("].")
        changed = [
            it | {name: change["value"]} if n == int(row) else it for n, it in enumerate(points)
        ]
        assert run(*changed)["verdict"] == "approved"


@pytest.mark.parametrize(
    ("factor", "verdict"),
    [(1, "approved"), (1 + 1e-15, "approved"), (1 + 1e-9, "controls-required")],
)
def test_the_limit_itself_is_approved(factor, verdict):
    days = factor * 1e-6 / (RISK_PER_GRAM_DAY * 1e-3)
    report = run(EXTRACTION | {"days": days})
    assert report["verdict"] == verdict
    assert ("is 1 in a million" in report["conclusion"]["reason"]) == (verdict == "approved")


def test_parts_by_volume_go_by_molecular_weight():
    # NIOSH gives 3.19 mg/m³ for 1 ppm of benzene.
    for typed in ("10 ppmv", "10,000 ppbv"):
        assert rate(EXTRACTION | {"benzene": typed}) == pytest.approx(50 * 31.9e-6, rel=2e-3)


def test_ppm_is_milligrams_per_liter_in_water_only():
    assert rate(STRIPPER | {"benzene": "1 ppm"}) == pytest.approx(2 * 0.9e-3)
    for unit in ("ppm", "ppb"):
        errors = errors_from(ID, {"points": [EXTRACTION | {"benzene": f"50 {unit}"}]})
        assert f"{unit}v" in errors["points[0].benzene"]


@pytest.mark.parametrize(
    ("changes", "grams_per_second", "code"),
    [
        ({"benzene": "<0.5 mg/L"}, 2 * 0.4e-3, "non-detect"),
        ({"benzene": "0.5 mg/L U"}, 2 * 0.4e-3, "non-detect"),
        ({"effluent": "ND<0.1 mg/L"}, 2e-3, "non-detect"),
        ({"effluent": "ND"}, 2e-3, "non-detect"),
        ({"effluent": ""}, 2e-3, "default-used"),
        ({"effluent": "1000 ug/L"}, 0, "implausible"),
        ({"benzene": "1000 mg/m3"}, 2 * 0.9e-3, "implausible"),
    ],
)
def test_doubt_errs_toward_higher_emissions_and_is_noted(changes, grams_per_second, code):
    assert rate(STRIPPER | changes) == pytest.approx(grams_per_second, abs=0, rel=1e-9)
    assert note_codes(run(STRIPPER | changes)) == code.split()


@pytest.mark.parametrize(
    ("point", "column"),
    [
        (STRIPPER | {"effluent": "2 mg/L"}, "effluent"),
        (EXTRACTION | {"effluent": "1 ug/L"}, "effluent"),
        (STRIPPER | {"flow": 2}, "flow"),
        (STRIPPER | {"benzene": "1000"}, "benzene"),
        (STRIPPER | {"benzene": "5 ppmv"}, "benzene"),
        (EXTRACTION | {"benzene": "2e6 ppmv"}, "benzene"),
        (STRIPPER | {"days": 0}, "days"),
        (STRIPPER | {"days": "71 years"}, "days"),
        (STRIPPER | {"days": "6 months"}, "days"),
        (STRIPPER | {"system": "sparger"}, "system"),
        (STRIPPER | {"point": "first"}, "point"),
        (STRIPPER | {"efluent": "1 ug/L"}, "efluent"),
    ],
)
def test_an_error_names_its_row_and_column(point, column):
    points = [EXTRACTION | {"point": "First"}, point]
    assert list(errors_from(ID, {"points": points})) == [f"points[1].{column}"]


@pytest.mark.parametrize("points", [None, [], [{}], "AS-1", [3], [STRIPPER] * 201])
def test_a_site_without_usable_points_is_never_approved(points):
    assert all(field.startswith("points") for field in errors_from(ID, {"points": points}))


def test_one_unfinished_point_leaves_the_total_unknown_and_the_others_shown():
    outcome = catalog.worksheet(ID).draft({"points": [{"point": "new"}, STRIPPER]}).outcome
    assert outcome.results["total_risk"].value is None
    assert outcome.tables["by_point"][0]["emission_rate"].value == pytest.approx(1.8e-3)


def test_blank_scope_questions_are_unconfirmed():
    assert note_codes(calc.run(ID, {"points": [STRIPPER]})) == ["unconfirmed"] * 3


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ({"stationary_source": True}, None),
        ({"other_carcinogens": True}, None),
        ({"hazardous_waste_site": True, "guidance_approved": False}, None),
        ({"hazardous_waste_site": True, "guidance_approved": True}, "approved"),
    ],
)
def test_a_site_outside_the_guidance_is_not_approved(answers, verdict):
    report = run(STRIPPER, **answers)
    assert report["verdict"] == verdict
    assert ("out-of-scope" in note_codes(report)) == (verdict is None)


def test_another_carcinogen_does_not_hide_a_failure_on_benzene():
    report = run(STRIPPER | {"days": "30 yr"}, other_carcinogens=True)
    assert (report["verdict"], note_codes(report)) == ("controls-required", ["other-carcinogens"])


@pytest.mark.parametrize("flow", ["120 gpm", "120 gph", "120 gpd"])
def test_an_air_flow_in_gallons_is_queried(flow):
    assert note_codes(run(EXTRACTION | {"flow": flow})) == ["implausible"]
