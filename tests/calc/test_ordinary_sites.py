"""Invented, ordinary sites. Fully answered, each passes clean or fails, and none is provisional."""

import pytest

import calc

RISK, WASHINGTON, IDAHO = "risk-screening", "washington-first-tier", "idaho-tap-screening"
PROFILE = "20: 1500; 50: 1100; 100: 600; 200: 250; 400: 90; 800: 30"


def yearly(unit, hours, pounds, profile=None, **more):
    emissions = [
        {"source": "S", "pollutant": name, "annual": amount, "hours_per_year": hours}
        for name, amount in pounds.items()
    ]
    source = {"source": "S", "unit_concentration": unit, "profile": profile}
    return RISK, {"sources": [source], "emissions": emissions, **more}


def hourly(unit, hours, rates):
    emissions = [
        {"source": "S", "pollutant": name, "uncontrolled_rate": rate, "hours_per_year": hours}
        for name, rate in rates.items()
    ]
    sources = [{"source": "S", "unit_concentration": unit}]
    return WASHINGTON, {"sources": sources, "emissions": emissions, "hours_enforced": "yes"}


PAINT = {
    "Xylene 1330-20-7": 900,
    "Ethylbenzene 100-41-4": 150,
    "n-Butyl acetate 123-86-4": 700,
    "Methyl n-amyl ketone 110-43-0": 300,
    "Acetone": 1500,
    "Titanium dioxide 13463-67-7": 20,
    "Carbon black 1333-86-4": 2,
}
BOILER = {"NOx": 4000, "CO": 3400, "Formaldehyde": 3, "Benzene": 0.09, "n-Hexane": 72, "PM10": 300}
SITES = {
    "a paint booth": (yearly(1000, 2000, PAINT), True),
    "a gas boiler": (yearly(120, 6000, BOILER), True),
    "a standby generator": (yearly(150, 50, {"Diesel PM": 8, "NOx": 250, "CO": 60}), True),
    "a generator at the fence": (yearly(2500, 100, {"Diesel PM": 30, "NOx": 900}), False),
    "a dry cleaner": (yearly(3000, 2000, {"perc": 1500}), False),
    "a chrome plater": (yearly(800, 4000, {"hex chrome": 0.2}), False),
    "a three-year cleanup": (
        yearly(1500, 8760, {"Benzene": 120}, PROFILE, nearest_home="120 m", years=3),
        True,
    ),
    "a foundry, as it reports to the Toxics Release Inventory": (
        yearly(
            40,
            6000,
            {"Lead  And Lead Compounds": 12, "Manganese compounds": 60, "Zinc compounds": 400},
        ),
        True,
    ),
    "a cold store's ammonia": (yearly(1000, 8760, {"Ammonia": 1200}), True),
    "a paint booth in Washington": (
        hourly(1000, 2000, {name: it / 2000 for name, it in PAINT.items()}),
        True,
    ),
    "a generator in Washington": (hourly(150, 50, {"DEEP": 0.16, "NOx": 5, "CO": 1.2}), True),
    "a sterilizer in Washington": (hourly(600, 3000, {"EtO": 0.05}), False),
    "a print shop in Idaho": (
        (
            IDAHO,
            {
                "pollutants": [{"name": "Toluene", "emission_rate": 2, "oel": "375 mg/m3"}],
                "unit_concentration": 400,
                "source_type": "point",
            },
        ),
        True,
    ),
}


@pytest.mark.parametrize(("site", "passes"), SITES.values(), ids=SITES)
def test_an_ordinary_site_passes_clean_or_fails(site, passes):
    conclusion = calc.run(*site)["conclusion"]
    assert (conclusion["passes"], conclusion["provisional"]) == (passes, False)
