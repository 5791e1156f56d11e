"""The inputs that no case covers. Each expected figure is worked by hand from AP-42's factor."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc.emission_factors.library import all_factors
from calc.equipment.support.kinds import KINDS
from dev.check_equipment_factors import as_extracted, differences
from tests.support import about, errors_from, with_answer

WORKSHEET = "equipment-emissions"
BENZENE, TOLUENE, NO2 = "71-43-2", "108-88-3", "10102-44-0"
HEXAVALENT, TRIVALENT = "18540-29-9", "16065-83-1"


def unit(kind, capacity=None, own=(), **columns):
    factors = [{"unit": "A", "pollutant": name, "factor": factor} for name, factor in own]
    row = {"name": "A", "kind": kind, "capacity": capacity, **columns}
    return {"units": [row], "own_factors": factors}


def booth(*ingredients, controls=None, **product):
    """It uses 10 lb an hour and 1,000 lb a year."""
    use = {"hourly_use": "1 gal/h", "annual_use": "100 gal", "density": "10 lb/gal"}
    return unit("coating", **controls or {}) | {
        "products": [{"unit": "A", "name": "Paint", **use, **product}],
        "ingredients": [
            {"product": "Paint", "pollutant": name, "share": share, **dict(*more)}
            for name, share, *more in ingredients
        ],
    }


def run(inputs):
    return calc.run(WORKSHEET, inputs)


def hourly(inputs):
    rows = run(inputs)["tables"]["by_pollutant"]["rows"]
    return {row["cas"] or row["pollutant"]: row["hourly"] for row in rows}


def result(inputs, name):
    return run(inputs)["results"][name]["value"]


@pytest.mark.parametrize(
    "size",
    [
        {"capacity": "10.2 MMBtu/hr"},
        {"capacity": "10,200 MBH"},
        {"capacity": "10,200,000 Btuh"},
        {"fuel_rate": "10,000 scfh"},
        {"capacity": "11 MMBtu/h", "fuel_rate": "10000 ft3/h"},
    ],
)
def test_a_gas_boiler_may_be_sized_as_any_nameplate_prints_it(size):
    assert hourly(unit("gas-boiler", **size))[NO2] == about(1, 1e-4)  # 100 lb a million scf


def test_heating_oil_has_its_own_heat_content():
    assert hourly(unit("oil-boiler", fuel_rate="100 gph"))["PM10"] == about(14 * 0.017)


@pytest.mark.parametrize(
    ("kind", "capacity", "section_and_id"),
    [
        ("diesel-engine", "600 bhp", "3.3"),
        ("diesel-engine", "601 hp", "3.4"),
        ("diesel-generator", "380 ekW", "3.3"),
        ("diesel-generator", "0.381 MW", "3.4"),
    ],
)
def test_a_diesel_is_large_above_600_hp(kind, capacity, section_and_id):
    rows = run(unit(kind, capacity, fuel_rate="30 gal/h"))["tables"]["by_unit"]["rows"]
    assert all(it["origin"].startswith(f"AP-42 section {section_and_id}, WebFIRE ") for it in rows)


def test_a_years_throughput_sets_the_hours_of_each_machine():
    plant = unit("drum-mix-gas", "300 tph", annual_throughput="150,000 ton/yr", count=2)
    assert result(plant, "co") == about(0.13 * 300_000 / 2000)


def test_a_dryers_filter_is_not_counted_twice():
    plant = unit("drum-mix-gas", "100 ton/h", particulate_control="99 %")
    assert hourly(plant)["PM10"] == about(2.3)


@pytest.mark.parametrize(
    ("inputs", "pounds"),
    [
        (unit("diesel-engine", "1000 hp", [("NOx", "4.5359237 g/bhp-hr")], count=2), 20),
        (unit("diesel-generator", "850 kW", [("NOx+NMHC", "4.5359237 g/kW-hr")]), 10),
        (unit("gas-boiler", "50 MMBtu/h", [("Nitrogen dioxide", "0.036 lb/MMBtu")]), 1.8),
        (unit("batch-mix-gas", "200 ton/h", [("oxides of nitrogen", "0.02 lb/ton")]), 4),
        (unit("other", None, [("NOx", "3 lb/h")], count=3), 9),
        (unit("other", None, [("NOx", "3 lb/h")], no2_share="20 %"), 0.6),
        (
            unit("gas-turbine", "9 MMBtu/h", [("NOx", "0.45359237 g/hph")], brake_power="900 hp"),
            0.9,
        ),
    ],
)
def test_an_own_factor_replaces_the_published_one(inputs, pounds):
    assert hourly(inputs)[NO2] == about(pounds, 1e-6)


@pytest.mark.parametrize("name", ["PM", "Particulate", "PM10", "DPM"])
def test_a_diesels_own_particulate_sets_both_and_is_not_cut_again(name):
    rates = hourly(unit("diesel-engine", "900 hp", [(name, "0.1 lb/h")], particulate_control=90))
    assert (rates["PM10"], rates["Diesel engine emissions"]) == (about(0.1), about(0.1))


def test_an_own_figure_that_rests_on_a_control_needs_a_permit():
    own = [("Formaldehyde", "0.3 lb/h")]  # 1.3 tons a year, and 13 without the catalyst
    engine = unit("gas-engine-lean-burn", "2 MMBtu/h", own)
    assert run(engine)["verdict"] == "minor"
    assert run(with_answer(engine, "units[0].organic_control", 90))["verdict"] == "synthetic-minor"


def test_chromium_is_split_by_the_share_and_counts_once():
    rates = hourly(unit("oil-boiler", "100 MMBtu/h", hexavalent_share="5 %"))
    assert (rates[HEXAVALENT], rates[TRIVALENT]) == (about(1.5e-5), about(2.85e-4))
    own = unit("other", None, [("Chromium", "1 lb/h"), (HEXAVALENT, "0.2 lb/h")])
    assert hourly(own) == {HEXAVALENT: about(0.2), TRIVALENT: about(0.8)}
    assert result(own, "total_hap") == about(4.38)


def test_the_boilers_share_is_not_assumed_for_other_chromium():
    assert hourly(unit("other", None, [("Chromium", "1 lb/h")])) == {"7440-47-3": 1}


@pytest.mark.parametrize(
    ("own", "hours", "verdict"),
    [
        ([("Toluene", "20 lb/h")], 1000, "major"),
        ([("Toluene", "20 lb/h")], 999, "synthetic-minor"),
        ([("o-Xylene", "10 lb/h"), ("m-Xylene", "10 lb/h")], 1000, "major"),
        ([(it, "17 lb/h") for it in ("Toluene", "Styrene", "Methanol")], 1000, "major"),
        ([("Acetone", "90 lb/h")], 8760, "minor"),
        ([("SO2", "200 lb/h")], 1000, "major"),
        ([("CO", "22.8 lb/h")], 100, "minor"),
        ([("CO", "22.9 lb/h")], 100, "synthetic-minor"),
    ],
)
def test_the_thresholds(own, hours, verdict):
    assert run(unit("other", None, own, hours_per_year=hours))["verdict"] == verdict


def test_a_major_source_is_told_the_throughput_that_stays_minor():
    report = run(unit("drum-mix-gas", "400 ton/h", annual_throughput="3,000,000"))
    [limit] = report["tables"]["limits"]["rows"]
    # 100 tons of CO at 0.13 lb a ton is 1,538,000 tons, which takes 3,846 hours.
    assert (limit["most_throughput"], limit["most_hours"]) == (1_530_000, 3840)
    assert report["changes"][0]["value"] == "1,538,000 tons"


def test_a_total_names_the_units_that_it_leaves_out():
    report = run(unit("diesel-engine", "200 hp"))
    left_out = {it["total"]: it["left_out"] for it in report["tables"]["totals"]["rows"]}
    assert {total for total, names in left_out.items() if names == "A"} == {"VOC", "SO₂"}
    assert "voc" not in report["results"]


def test_a_factor_at_a_detection_limit_is_marked():
    rows = run(unit("gas-boiler", "5 MMBtu/h"))["tables"]["by_unit"]["rows"]
    marked = {it["pollutant"]: it["upper_bound"] for it in rows}
    assert (marked["Acenaphthene"], marked["Benzene"]) == (True, False)


@pytest.mark.parametrize(
    "share",
    ["20", "20%", "10-20", "10 – 20 %", "10% - 20%", "≥10 - ≤20", ">= 10 - < 20 %", "10 to 20",
     "<20", "≤ 20 %", "up to 20 %", "20 % w/w", "10-20*", "200000 ppm"],
)  # fmt: skip
def test_a_share_counts_at_its_top(share):
    assert hourly(booth(("Toluene", share)))[TOLUENE] == about(2)


@given(st.integers(0, 1000), st.integers(0, 1000), st.sampled_from(["-", " - ", " to ", " – <"]))
def test_any_range_counts_at_its_top_or_is_refused_if_backward(low, high, dash):
    inputs = booth(("Toluene", f"{low / 10}{dash}{high / 10} %"))
    if low > high:
        assert "high to low" in errors_from(WORKSHEET, inputs)["ingredients[0].share"]
    else:
        assert hourly(inputs)[TOLUENE] == about(high / 100)


def test_a_share_with_no_top_counts_as_the_whole():
    assert hourly(booth(("Toluene", ">90 %")))[TOLUENE] == about(10)


def test_solids_and_solvents_meet_different_controls():
    controls = {"transfer_efficiency": 60, "particulate_control": 90, "organic_control": 75}
    rates = hourly(
        booth(
            ("Toluene", 20),
            ("Strontium chromate", 10),
            ("Acrylic polymer", 30),
            ("Water", 25),
            ("Nickel", 1, {"solid": "no"}),
            controls=controls,
        )
    )
    assert rates == {
        TOLUENE: about(0.5),
        "7789-06-2": about(0.04),
        "Acrylic polymer": about(0.12),
        "7440-02-0": about(0.025),
        "VOC": about(0.525),
        "PM10": about(0.16),
    }


@pytest.mark.parametrize("voc", ["3.5 lb/gal", "419.39 g/L", "35 %"])
def test_a_stated_voc_content_replaces_the_ingredients_sum(voc):
    assert result(booth(("Toluene", 5), voc_content=voc), "voc") == about(0.175)


def test_the_tops_of_ranges_never_make_more_voc_than_product():
    assert hourly(booth(("Toluene", "30-60"), ("Xylenes", "30-60")))["VOC"] == about(10)


@pytest.mark.parametrize("density", ["1.2 SG", "1.2 specific gravity", "1.2 g/cm3"])
def test_a_density_may_be_a_specific_gravity(density):
    assert hourly(booth(("Toluene", 10), density=density))[TOLUENE] == about(1.00145)


def test_a_sheets_cas_number_identifies_a_name_that_we_lack():
    inputs = booth(
        ("Toluol, technical", 10, {"cas": TOLUENE}), ("Resin", 5, {"cas": "Proprietary"})
    )
    assert result(inputs, "total_hap") == about(0.05)


BOILER = unit("gas-boiler", "5 MMBtu/h")
TWICE = [("PM", "1 lb/h"), ("DPM", "1 lb/h")]


@pytest.mark.parametrize(
    ("inputs", "field", "mend"),
    [
        (unit("gas-boiler", "500 kW"), "units[0].capacity", "MMBtu/h"),
        (unit("gas-engine-lean-burn", "1500 hp"), "units[0].capacity", "heat input"),
        (unit("diesel-generator", "5 MMBtu/h"), "units[0].capacity", "kW or MW"),
        (unit("diesel-generator", "500 kVA"), "units[0].capacity", "in kW"),
        (unit("diesel-generator", "500"), "units[0].capacity", "which unit"),
        (unit("drum-mix-gas", "90 MMBtu/h"), "units[0].capacity", "ton/h"),
        (unit("diesel-engine", fuel_rate="9 gal/h"), "units[0].capacity", "hp or kW"),
        (unit("gas-boiler"), "units[0].capacity", "fuel rate"),
        (unit("gas-boiler", fuel_rate="90 gal/h"), "units[0].fuel_rate", "scfh"),
        (unit("oil-boiler", fuel_rate="90 scfh"), "units[0].fuel_rate", "gal/h"),
        (unit("gas-boiler", "5 MMBtu/h", count=1.5), "units[0].count", "whole"),
        (unit("asphalt-silo", "30 tph", annual_throughput=1e6),
         "units[0].annual_throughput", "makes at most"),
        (unit("other"), "own_factors", "Add what A emits"),
        (unit("coating"), "products", "Add the products"),
        (unit("gas-boiler", "5 MBH", [("NOx", "1 g/hp-hr")]), "own_factors[0].factor", "lb/MMBtu"),
        (unit("gas-turbine", "5 MBH", [("NOx", "1 g/hp-hr")]), "units[0].brake_power", "Enter"),
        (unit("diesel-engine", "50 hp", TWICE), "own_factors[1].pollutant", "already"),
        (BOILER | {"own_factors": [{"unit": "B", "pollutant": "CO", "factor": "1 lb/h"}]},
         "own_factors[0].unit", "Use “A”"),
        (booth(("Toluene", 5), unit="B"), "products[0].unit", "Use “A”"),
        (booth(("Toluene", 5)) | BOILER, "products[0].unit", "no paint booth"),
        (booth(("Toluene", 5, {"product": "Pant"})), "ingredients[0].product", "Use “Paint”"),
        (booth(), "ingredients", "Add the ingredients of Paint"),
        (booth(("Toluene", 70), ("Xylenes", "60-80")), "ingredients[1].share", "at least 130 %"),
        (booth(("Tolune", 5)), "ingredients[0].pollutant", "Did you mean Toluene"),
        (booth(("Toluene", 5, {"cas": BENZENE})), "ingredients[0].pollutant", "is Benzene"),
        (booth(("HDI", 5)), "ingredients[0].solid", "Say whether"),
        (booth(("Toluene", 5), annual_use="9000 gal"), "products[0].annual_use", "cannot use"),
        (booth(("Toluene", 5), density="1.2 lb/gal"), "products[0].density", "its unit"),
        (booth(("Toluene", 5), voc_content="35 lb/gal"), "products[0].voc_content", "weighs"),
    ],
)  # fmt: skip
def test_bad_input_names_the_field_and_the_mend(inputs, field, mend):
    assert mend in errors_from(WORKSHEET, inputs)[field]


RATED = {key: kind.rating.unit for key, kind in KINDS.items() if kind.rating}
UNITS = st.builds(
    lambda kind, size, hours: {
        "kind": kind,
        "capacity": f"{size} {RATED[kind]}",
        "hours_per_year": hours,
    },
    st.sampled_from(sorted(RATED)),
    st.integers(20, 900),
    st.integers(30, 8760),
)


def site(units):
    return {"units": [it | {"name": f"U{place}"} for place, it in enumerate(units)]}


@given(st.lists(UNITS, min_size=1, max_size=3), st.sampled_from([1, 4]))
def test_a_site_is_the_sum_of_its_units_and_its_advice_passes(units, copies):
    """With four copies, a site may have more units than are written out."""
    inputs = site(units * copies)
    report = run(inputs)
    alone = sum(result(site([it]), "total_hap") for it in units)
    assert report["results"]["total_hap"]["value"] == about(alone * copies, 1e-9)
    for change in report["changes"]:
        assert run(with_answer(inputs, change["input"], change["value"]))["verdict"] != "major"


def test_the_comparison_with_an_extract_finds_a_changed_and_a_missing_factor():
    rows = [
        {"kind": it.kind, "pollutant": it.pollutant, **as_extracted(it)} for it in all_factors()
    ]
    rows[1]["factor"] *= 10
    assert len(differences(rows[1:])) == 2
