"""Slips that must be doubted, and ordinary sites that must not. Each changes a worked example."""

import pytest

import calc
from calc import catalog
from tests.support import with_answer

STACK = {"samples[0].stack_benzene": "2 ppmv", "samples[0].stack_flow": "300 cfm"}
NO_BUILDING = dict.fromkeys(("building_height", "building_width", "building_length"))
SMALL_STACK = NO_BUILDING | {"height": "6 m", "diameter": "6 in", "gas_temperature": "60 degF"}
STACK_ONLY = ("diameter", "exit_velocity", "gas_temperature", "air_temperature", "stack_outlet")
NOT_A_STACK = NO_BUILDING | dict.fromkeys(STACK_ONLY) | {"height": "3 m"}
VOLUME = NOT_A_STACK | {"source_type": "volume", "initial_sigma_y": "5 m", "initial_sigma_z": "2 m"}
AREA = NOT_A_STACK | {"source_type": "area", "long_side": "90 m", "short_side": "60 m"}
FLARE = dict.fromkeys(STACK_ONLY) | {"source_type": "flare", "heat_release": "40 MMBtu/h"}
# One surface has a quarter of a land cover's hours, which keeps these quick.
SURFACE = {"albedo": 0.2, "bowen_ratio": 1, "roughness_length": "0.1 m"}
FIELD = {"land_cover": "custom", "moisture": None, "surfaces": [SURFACE]}
AERMOD_STACK_ONLY = ("diameter", "exit_velocity", "gas_temperature", "stack_outlet")
AERMOD_FLARE = FIELD | dict.fromkeys(AERMOD_STACK_ONLY)
AERMOD_FLARE |= {"source_type": "flare", "heat_release": "40 MMBtu/h"}
FELT = {"product": "saturated-felt"} | {f"runs[{n}].produced": "6 Mg" for n in range(3)}
LOW_PARTS = {f"emissions[{n}].concentration": "200 ug/m3" for n in range(6)}
COUNTIES = [{"county": "Ada", "surrogate": 120}, {"county": "Boise", "surrogate": 20}]
RETURN = {"county": "Ada", "asphalt": "cutback", "amount": "2,000 ton"}
OWN_FACTOR = {"scc": "30400301", "cas": "71-43-2", "factor": "1 g/Mg", "basis": "uncontrolled"}
PITOT = {
    "stack_velocity": None,
    "traverse": [{"velocity_head": "0.9 inH2O"}],
    "pitot_coefficient": 0.84,
    "dry_molecular_weight": 29,
}


def log(*temperatures):
    return [
        {"time": f"2025-07-14 {hour:02}:00", "temperature": it}
        for hour, it in enumerate(temperatures * 6)
    ]


def stretches(*minutes):
    return [{"duration": it, "emission_time": "2:00"} for it in minutes]


def own_profile(divides, *shares):
    names = ("Toluene", "Benzene")
    return {
        "sources": [{"source": "Vent", "emissions": 100, "pollutant": divides, "profile": "X"}],
        "profiles": [{"profile": "X", "divides": divides}],
        "species": [
            {"profile": "X", "species": name, "percent": share}
            for name, share in zip(names, shares, strict=True)
        ],
        "species[0].percent": shares[0],
    }


def slip(usual, **wrong):
    """Ordinary answers, with the wrong one last."""
    return {path: it for path, it in usual.items() if path not in wrong} | wrong


# The last answer in each is the one that must be doubted.
SLIPS = {
    "equipment-emissions": [
        {"units[0].fuel_rate": None, "units[0].capacity": "1 kW"},
        {"units[0].capacity": "100 kW"},
        {"units[0].fuel_rate": "38 gal/h"},
        {"units[1].capacity": "8 MBH"},
        {"units[1].capacity": None, "units[1].fuel_rate": "8 scfh"},
        {"units[1].hours_per_year": "16"},
        {"units[1].hours_per_day": "24", "units[1].hours_per_year": "365"},
        {"units[1].hours_per_year": "8000", "units[1].hours_per_day": "8"},
        {"units[1].hexavalent_share": "0.3"},
        {"units[1].no2_share": "0.8"},
        {"units[2].transfer_efficiency": "100"},
        {"units[2].particulate_control": "99.999"},
        {"units[1].kind": "drum-mix-gas", "units[1].capacity": "300 ton/h"}
        | {"units[1].annual_throughput": "3000"},
        {"own_factors[0].factor": "0.00009 g/hp-hr"},
        {"products[0].annual_use": "4 gal"},
        {"products[0].voc_content": "3.5 g/L"},
        {"products[0].voc_content": "0.35 %"},
        {f"ingredients[{row}].share": "0.2" for row in (2, 1, 0)},
    ],
    "risk-screening": [
        {"sources[0].profile": None, "sources[0].unit_concentration": "0.4"},
        {"sources[1].unit_concentration": "150"},
        {"sources[0].annual_factor": "0.01"},
        {"emissions[0].annual": "0"},
        {"emissions[3].annual": "1"},
        {"emissions[3].hourly": "0.004"},
        {"emissions[3].hours_per_year": "200", "emissions[3].hourly": "4"},
        {"emissions[3].hourly": "2 ton/yr"},
        {
            "health_values": [{"pollutant": "Benzene"}],
            "health_values[0].unit_risk": "7.8e-6 per mg/m3",
        },
        {
            "health_values": [{"pollutant": "Xylenes"}],
            "health_values[0].reference_value": "100 mg/m3",
        },
        {
            "health_values": [{"pollutant": "Xylenes"}],
            "health_values[0].acute_benchmark": "22000 mg/m3",
        },
    ],
    "washington-first-tier": [
        {"emissions[0].controlled_rate": 0},
        {"emissions[0].controlled_rate": None, "emissions[0].uncontrolled_rate": 0},
        {"emissions[1].uncontrolled_rate": "2,600 lb/yr"},
        {"emissions[0].hours_per_year": 2000, "emissions[0].controlled_rate": "8 lb/yr"},
        {"emissions[0].hours_per_year": 8000, "emissions[0].hours_per_day": 8},
        {"emissions[0].hours_per_day": 8, "emissions[0].hours_per_year": 260},
        {"sources[0].unit_concentration": 0.9},
        {"sources[0].daily_factor": 0.06},
        {
            "refined": [{"pollutant": "Benzene", "period": "year"}],
            "refined[0].concentration": 0.00005,
        },
    ],
    "idaho-air-stripper": [
        {"flow": "30 gal/day"},
        {"benzene": "4 ug/L"},
        {"benzene": "4000 ug/m3"},
        {"benzene": 0},
        {"free_product": True, "benzene_basis": "pilot-test", "benzene": "12"},
        {"property_line": "120 ft", "offsite_structure": "80 ft"},
        {"offsite_structure": "90 mi"},
        {"offsite_structure": "90 mi", "property_line": "80,000 ft"},
        {"control_efficiency": 0.9},
        {"control_efficiency": 99.99},
    ],
    "idaho-pilot-test": [
        {"detection_limit": "0.005"},
        {"detection_limit": "5 mg/m3"},
        {"sample": "0.36 ug/L"},
        {"duplicate": "4000 mg/m3"},
    ],
    "idaho-landfarming": [
        {"tph": "1700 ug/kg"},
        {"volume": "1.420"},
        {"available_distance": "50 mi"},
    ],
    "idaho-ambient-level": [
        {"name": None, "unit_risk": "8.3e-6 per mg/m3"},
        {"name": "Benzene", "unit_risk": "7.8e-7"},
        {"oel": "50 mg/m3"},
        {"name": None, "oel": "50,000"},
        {"oel": None, "detection_limit": "5 mg/m3"},
    ],
    "idaho-tap-screening": [
        {"pollutants[0].emission_rate": 0},
        {"pollutants[0].unit_risk": "8.3e-8"},
        {"pollutants[1].oel": "5000 mg/m3"},
        {"pollutants[0].screening_level": "8 lb/h"},
        {"pollutants[1].screening_level": "3,330 lb/h"},
        {"pollutants[1].screening_level": "30 lb/h"},
        {"unit_concentration": None, "pollutants[0].refined_annual": "0.00005 ug/m3"},
        {"pollutants[0].refined_annual": "0.03 ng/m3"},
        {"pollutants[0].refined_annual": "0 ug/m3"},
        {
            "pollutants[0].oel": "1.6 mg/m3",
            "pollutants[0].refined_annual": "0.5 ug/m3",
            "pollutants[0].refined_eight_hour": "0.05 ug/m3",
        },
        {"unit_concentration": "0.15"},
        {"annual_factor": "0.008"},
        {"annual_factor": "0.7", "eight_hour_factor": "0.08"},
    ],
    "dispersion-screen": [
        {"emission_rate": 0},
        slip(SMALL_STACK, diameter="8 m"),
        {"diameter": "48 m"},
        slip(SMALL_STACK, height="400 m"),
        SMALL_STACK | {"exit_velocity": "80 m/s"},
        SMALL_STACK | {"exit_velocity": None, "flow": "2 m3/s"},
        {"gas_temperature": "1400 degC"},
        {"gas_temperature": "293 degC"},
        {"air_temperature": "-20 degF"},
        {"nearest_receptor": "25 km"},
        {"building_height": "3 ft"},
        {"daily_factor": "0.04"},
        {"three_hour_factor": "0.09"},
        VOLUME | {"initial_sigma_z": "60 m"},
        slip(AREA, short_side="900 m", long_side="5280 m"),
        slip(FLARE, heat_release="40,000 MMBtu/h"),
        slip(FLARE, height="350 m"),
    ],
    "dispersion-aermod": [
        FIELD | {"maximum_air_temperature": "38 degF"},
        FIELD | {"minimum_air_temperature": "25 degC"},
        FIELD | {"minimum_wind": "4 m/s"},
        FIELD | {"anemometer_height": "10 ft"},
        FIELD | {"land_use": "urban", "population": "60,000,000"},
        FIELD | {"surfaces[0].roughness_length": "3 m"},
        FIELD | {"surfaces[0].bowen_ratio": 50},
        FIELD | {"diameter": "14 m"},
        FIELD | {"exit_velocity": "600 ft/s"},
        {"annual_factor": "0.01"},
        AERMOD_FLARE | {"heat_loss": 0.055},
    ],
    "nebraska-cancer-risk": [
        {"points[0].days": 5},
        {"points[0].flow": "25 gal/day"},
        {"points[1].flow": "120 gal/min"},
        {"points[1].flow": "0.057 L/s"},
        {"points[0].effluent": "1100 ug/L"},
        {"points[0].effluent": "1.2 mg/L"},
        {"points[0].effluent": None, "points[0].benzene": "1.2 ug/L"},
        {"points[0].effluent": None, "points[0].benzene": "12000 mg/m3"},
        {"points[1].benzene": "15 ppbv"},
    ],
    "nebraska-monitoring": [
        {"days": 5},
        {"days": 45},
        {"samples[2].effluent": None, "samples[2].benzene": "2 ug/L"},
        {"samples[2].flow": "0.19 L/s"},
        {"samples[0].flow": "2 L/min", "samples[1].flow": "2.1 L/min"},
        {"samples[0].effluent": None, "samples[0].benzene": "<1 ug/L"},
        {"samples[1].stack_benzene": "3 ppmv", "samples[1].stack_flow": "300 cfm"}
        | {"samples[0].stack_flow": "300 cfm", "samples[0].stack_benzene": "3 ppbv"},
        {"samples[2].effluent": "1400 ug/L"},
        STACK | {"samples[0].stack_flow": "0.14 L/s"},
        {"samples[0].stack_flow": "300 cfm", "samples[0].stack_benzene": "2 ug/m3"},
    ],
    "nebraska-permit": [
        {"emissions[6].concentration": "520 mg/m3"},
        LOW_PARTS | {"emissions[6].concentration": "5200 mg/m3"},
        LOW_PARTS | {"emissions[6].concentration": "5200 ug/m3"},
        {"emissions[5].flow": "10 L/s"},
        {"emissions[1].concentration": "700 ug/m3"},
    ],
    "nebraska-schedule": [{"last_sampled": "2062-09-07"}],
    "inventory-factors": [
        {"sources[1].pm_control": 0.9},
        {"sources[1].voc_control": "100 %"},
        {"estimates[0].emissions": "0 kg"},
        {"sources[0].longitude": 116.2},
        {
            "sources": [{"source": "Kiln", "scc": "30400301", "activity": "200,000 ton"}],
            "factors": [OWN_FACTOR],
            "estimates[0].source": "Kiln",
            "estimates[0].emissions": "12 g",
        },
    ],
    "inventory-factor-finder": [
        {"factors": [OWN_FACTOR | {"basis": "controlled"}], "factors[0].tested_control": 0.99}
    ],
    "inventory-speciation": [own_profile("VOC", 0.2, 0.05), own_profile("PM2.5", 0.7, 0.3)],
    "paving-cutback": [
        {"diluent": 0.45},
        {"evaporated": 0.95},
        {"evaporated": 1},
        {"evaporated": "32 %"},
        {"cement_density": "0.7 kg/L", "diluent_density": "1.1 kg/L"},
        {"diluent_density": "0.55 kg/L"},
        {"cement_density": "1.5 kg/L"},
    ],
    "paving-survey": [
        {"usage[0].amount": "250 lb"},
        {"usage[0].diluent": 0.28},
        {"usage[1].diluent": 0.07},
        {"usage[0].diluent": None, "usage[0].diluent_by_weight": 0.27},
        {"usage[1].evaporated": 0.95},
        {"usage[0].density": 7.5, "usage[0].diluent_density": 7.8},
        {"usage[0].density": 12},
        {"haps[0].share": 1},
    ],
    "paving-limited-survey": [
        {"usage[0].diluent": 0.28},
        {"counties": COUNTIES, "counties[0].surrogate": 495_000},
    ],
    "paving-state-usage": [{"state_usage": "4,000 lb"}, {"mix[0].diluent": 0.35}],
    "paving-factors": [
        {"usage[1].amount": "350 lb"},
        {
            "usage": [RETURN | {"county": it} for it in ("Ada", "Boise", "Canyon")],
            "usage[2].amount": "2,000 lb",
        },
    ],
    "paving-ozone-season": [{"periods[1].weeks": 3}, {"periods[1].days_per_week": 0.86}],
    "paving-projection": [{"future_activity": 1.1}, {"added_control": 0.2}],
    "paving-data-quality": [
        {f"scores[{n}].{it}": 1 for n in (3, 2, 1, 0) for it in ("activity", "factor")}
    ],
    "roofing-applicability": [
        {"at_covered_plant": False},
        {"replacement_cost": 650},
        {"new_facility_cost": "1,000,000,000"},
        {"began": "1925-04-14"},
    ],
    "roofing-method-26": [
        {"filter_gain": "0.060 mg"},
        {"rinse_gain": "0.030 mg"},
        {"cyclone_gain": "0.009 mg"},
        {"rinse_gain": "1 mg", "filter_gain": "1 mg"},
        {"blank_residue": "1.2 g"},
        {"rinse_gain": "1.2 mg", "blank_residue": "30 mg"},
        {"wash_volume": "2.5 L"},
        {"tce_density": "1.9 g/mL"},
        {"lowest_filter_temperature": None, "filter_temperature": "60 degF"},
        {"stack_temperature": "50 degF"},
        {"meter_temperature": "24 degF"},
        {"meter_factor": "1.4"},
        {"barometric_pressure": "973 mmHg"},
        {"stack_pressure": "734 mbar"},
        {"orifice_pressure": "16 inH2O"},
        {"stack_area": "0.6 ft2"},
        {"impinger_water": "6.5 L"},
        slip(PITOT, pitot_coefficient=0.54),
        PITOT | {"dry_molecular_weight": 44},
    ],
    "roofing-saturator": [
        {"runs[0].concentration": "0.027 mg/dscm"},
        {"runs[0].concentration": "0.0027"},
        {"runs[0].concentration": 0.003, "runs[1].concentration": 0.003},
        {"runs[1].flow": "500 dscm/h"},
        {"runs[1].flow": "3,000 dscm/h"},
        {"runs[2].produced": "160 Mg"},
        {f"runs[{n}].produced": "480 Mg" for n in range(3)},
        {"product": "saturated-felt", "runs[0].produced": "60 Mg"},
        {"runs[0].sample_volume": "45 dscm"},
    ],
    "roofing-blowing-still": [
        {"runs[0].sample_volume": 45},
        {"runs[0].blow_duration": 4},
        {"runs[0].duration": 90, "runs[0].blow_duration": 90},
        {"runs[0].asphalt_temperature": "230 degF"},
        {"runs[0].asphalt_volume": 140},
        {f"runs[{n}].asphalt_volume": 250 for n in range(3)},
        {"runs[0].concentration": 0.028},
    ],
    "roofing-fugitive": [
        {"observations": stretches(20, 40, 60), "observations[2].duration": 60},
        {"illuminance": "1800 fc"},
    ],
    "roofing-opacity": [
        {"facility": "blowing-still", "firing_fuel_oil": True, "fuel_oil_limit": 80},
        {"readings[22].opacity": 0.35},
        {"readings": [{"opacity": 1}] * 24, "readings[0].opacity": 2},
    ],
    "roofing-temperature": [
        {"device": "afterburner", "reference": "700 degF"},
        {"reference": "122 degC"},
        {"reference": "100 degC"},
        {"readings": log("56 degC", "0 degC")},
        {
            "device": "afterburner",
            "reference": "790 degC",
            "readings": log("800 degC", "1290 degC"),
        },
        {"readings": log("55 degF")},
        {"device": "afterburner", "reference": "760 degC", "readings": log("1300 degC")},
    ],
}

ORDINARY = {
    "equipment-emissions": [
        {"units[0].hours_per_year": "12"},
        {"units[0].hours_per_day": "8", "units[0].hours_per_year": "250"},
        {"units[0].fuel_rate": None, "units[0].capacity": "15 kW"},
        {"own_factors[0].factor": "0.005 g/hp-hr"},
        {"units[1].capacity": "199 MBH", "units[1].hexavalent_share": "4"},
        {"products[0].voc_content": "50 g/L"},
        {f"ingredients[{row}].share": "<0.3" for row in range(3)},
    ],
    "risk-screening": [
        {"emissions[3].hourly": "0.23"},
        {"emissions[3].hours_per_year": "2080 h/yr", "emissions[3].hourly": "0.96"},
        {"sources[0].unit_concentration": "0.6", "sources[0].profile": "500: 0.2; 900: 0.6"},
        {"sources[0].annual_factor": "0.08", "emissions[0].annual": "0.15 ton"},
        {"emissions[0].pollutant": "CO2", "emissions[0].annual": "0"},
        {"health_values": [{"pollutant": "Benzene", "unit_risk": "2.2e-6"}]},
    ],
    "washington-first-tier": [
        {"emissions[0].hours_per_day": "8 h/day", "emissions[0].hours_per_year": 2080},
        {"emissions[0].hours_per_day": 1, "emissions[0].hours_per_year": 50},
        {"emissions[0].controlled_rate": "35 lb/yr", "emissions[1].controlled_rate": "0.36 lb/day"},
        {"emissions[0].controlled_rate": 0.000024},
    ],
    "idaho-air-stripper": [
        {"flow": "1 gal/min", "benzene": "15 ug/L", "control_efficiency": "99.9 %"},
        {"benzene": "<1", "property_line": "0.5 mi", "offsite_structure": "3 mi"},
        {"property_line": "100 ft", "offsite_structure": "100 ft"},
    ],
    "idaho-pilot-test": [{"sample": 12, "duplicate": 12, "detection_limit": "0.1 ug/L"}],
    "idaho-landfarming": [{"volume": "20 yd3", "tph": "100 ppm"}, {"tph": "<5 mg/kg"}],
    "idaho-ambient-level": [
        {"name": "Methylene chloride", "unit_risk": "1e-8", "oel": None},
        {"name": "Benzene", "unit_risk": "2.2e-6", "oel": "10 ppm"},
        {"name": "Acetone", "oel": "1000 ppm"},
    ],
    "idaho-tap-screening": [
        {"pollutants[0].screening_level": "8e-4", "pollutants[0].emission_rate": "2e-6"},
        {"pollutants[0].refined_annual": "0.004 ug/m3", "annual_factor": 0.125},
        {"unit_concentration": 0.6, "model_summary": "SCREEN3: stack 150 m high"},
    ],
    "dispersion-screen": [
        SMALL_STACK,
        SMALL_STACK | {"exit_velocity": "90 m/s", "gas_temperature": "900 degF"},
        {"height": "200 m", "diameter": "7 m", "nearest_receptor": "2 km"},
        VOLUME,
        AREA | {"height": "0 m"},
        FLARE,
        {"terrain": [{"distance": "1 km", "terrain_height": "400 ft"}], "fumigation": "yes"},
    ],
    "dispersion-aermod": [
        FIELD | {"minimum_air_temperature": "-40 degF", "maximum_air_temperature": "85 degF"},
        FIELD | {"minimum_air_temperature": "55 degF", "land_use": "urban", "population": 350_000},
        FIELD | {"gas_temperature": None, "gas_at_air_temperature": "yes"},
        AERMOD_FLARE,
    ],
    "nebraska-cancer-risk": [
        {"points[0].days": 30, "points[0].flow": "2 gal/min", "points[1].flow": "15 cfm"},
        {"points[0].benzene": "8 ug/L", "points[1].benzene": "<0.5 ppbv"},
    ],
    "nebraska-monitoring": [
        STACK,
        STACK | {"samples[0].stack_benzene": "<1 ppbv"},
        {
            "samples[4].date": "2026-11-02",
            "samples[4].benzene": "9 ug/L",
            "samples[4].effluent": "ND",
        },
        {"samples[4].benzene": "<1 ug/L", "samples[4].effluent": "ND"},
        {"samples[0].benzene": "30,000 ug/L", "samples[4].flow": "0.5 L/s"},
    ],
    "nebraska-permit": [
        {"emissions[6].concentration": "1100 mg/m3"},
        {"emissions[0].concentration": "40 ug/m3", "emissions[1].flow": "212 cfm"},
        LOW_PARTS | {"product": "fuel-oil"},
    ],
    "inventory-factors": [{"sources[1].pm_control": "99.99 %", "sources[1].voc_control": 0}],
    "inventory-speciation": [own_profile("VOC", 20, 0.05), own_profile("PM2.5", 0.08, 0.006)],
    "paving-cutback": [{"cure": "slow", "diluent": "12 %", "evaporated": "20 %"}],
    "paving-survey": [
        {"usage[1].diluent": 0, "usage[0].amount": 0},
        {"usage[1].diluent": "0.5 %", "usage[0].amount": "2 ton"},
        {"haps[0].pollutant": "Naphthalene", "haps[0].share": "0.5 %"},
    ],
    "paving-limited-survey": [{"counties": COUNTIES}],
    "paving-ozone-season": [{"periods[1].days_per_week": 0}],
    "paving-projection": [{"future_activity": 900, "added_control": "100 %"}],
    "roofing-applicability": [{"replacement_cost": "20,000"}, {"began": "1962-05-01"}],
    "roofing-method-26": [
        PITOT,
        {"filter_gain": "3 mg", "rinse_gain": "4 mg", "meter_temperature": "40 degF"},
        {"barometric_pressure": "24.7 inHg", "stack_pressure": "24.6 inHg"},
    ],
    "roofing-saturator": [
        FELT,
        {f"runs[{n}].concentration": f"{it} gr/dscf" for n, it in enumerate((0.002, 0.001, 0.004))},
        {"runs[0].concentration": 0.2},
        {"runs[0].duration": 300, "runs[0].produced": 150},
    ],
    "roofing-blowing-still": [{"runs[0].blow_duration": "150 min", "runs[0].asphalt_volume": 55}],
    "roofing-fugitive": [
        {"observations": stretches(15, 18, 20, 20)},
        {"setting": "outdoors", "illuminance": "80,000 lux"},
    ],
    "roofing-opacity": [{"readings": [{"opacity": 0}] * 24}, {"readings[0].opacity": 0}],
    "roofing-temperature": [
        {"readings": log("28 degC", "30 degC")},
        {"reference": "38 degC", "readings": log("17 degC", "19 degC")},
        {"device": "afterburner", "reference": "1200 degF", "readings": log("1600 degF")},
    ],
}


def each(by_worksheet):
    cases = [(name, it) for name, changes in by_worksheet.items() for it in changes]
    ids = [f"{name}: {list(it)[-1]}" for name, it in cases]
    return pytest.mark.parametrize(("worksheet_id", "changes"), cases, ids=ids)


def doubted(worksheet_id, changes):
    inputs = catalog.worksheet(worksheet_id).example.inputs
    for path, typed in changes.items():
        inputs = with_answer(inputs, path, typed)
    report = calc.run(worksheet_id, inputs)
    doubts = {it["field"]: it["text"] for it in report["notes"] if it["code"] == "implausible"}
    if doubts and report["conclusion"]:
        assert report["conclusion"]["provisional"] == report["conclusion"]["passes"]
    return doubts


@each(SLIPS)
def test_a_slip_is_doubted_at_its_field(worksheet_id, changes):
    assert list(changes)[-1] in doubted(worksheet_id, changes)


@each(ORDINARY)
def test_an_ordinary_site_is_not_doubted(worksheet_id, changes):
    assert doubted(worksheet_id, changes) == {}
