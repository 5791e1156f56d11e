import re
from contextlib import suppress

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.sheet.display import show_unit
from calc.sheet.problems import Unreadable
from calc.sheet.typed.unit_names import read_unit
from calc.sheet.units import UNITS, convert, same_kind, unit

PINT = pint.UnitRegistry()
PINT.define("ppb = 1e-9")
PINT_NAMES = {
    "bbl": "oil_barrel",
    "yr": "common_year",
    "in": "inch",
    "deg": "degree",
    "dscm": "m**3",
    "dscf": "ft**3",
    "gr": "grain",
    "cal": "cal_it",
    "kcal": "kcal_it",
    "fc": "lumen/ft**2",
    "SG": "dimensionless",
    "ppmv": "ppm",
    "ppbv": "ppb",
}
PINT_NAMES |= {"mmH2O": "cmH2O*mm/cm", "inH2O": "cmH2O*inch/cm"}
SCALED = {
    "kft2": "1e3 * ft**2",
    "E3ton": "1e3 * short_ton",
    "E3m3": "1e3 * m**3",
    "E6m3": "1e6 * m**3",
    "MMgal": "1e6 * gallon",
    "kbbl": "1e3 * oil_barrel",
    "kft3": "1e3 * ft**3",
    "MMft3": "1e6 * ft**3",
    "MMBtu": "1e6 * Btu_it",
    "TBtu": "1e12 * Btu_it",
    "therm": "1e5 * Btu_it",
    "kBtu": "1e3 * Btu_it",
    "hph": "horsepower * hour",
    "khph": "1e3 * horsepower * hour",
    "acre": "43560 * ft**2",  # Pint's own is in survey feet
}
for symbol, definition in SCALED.items():
    PINT.define(f"our_{symbol}_unit = {definition}")
PINT_NAMES |= {it: f"our_{it}_unit" for it in SCALED} | {"Btu": "Btu_it", "each": "count"}
SYMBOLS = [symbol for symbol in UNITS if symbol]
COMPOUNDS = ["gal/min", "ft3/min", "m3/h", "Mgal/day", "ug/m3", "lb/gal", "lb/day", "ton/yr"]


def in_pint(symbol):
    return re.sub(r"\w+", lambda m: PINT_NAMES.get(m[0], re.sub("([23])$", r"**\1", m[0])), symbol)


@pytest.mark.parametrize("given_unit", SYMBOLS + COMPOUNDS)
def test_every_conversion_agrees_with_pint(given_unit):
    for wanted in SYMBOLS + COMPOUNDS:
        if same_kind(given_unit, wanted):
            expected = PINT.Quantity(7.5, in_pint(given_unit)).to(in_pint(wanted)).magnitude
            assert convert(7.5, given_unit, wanted) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("one", "other"), [("ft", "L/s"), ("mg/kg", "%"), ("ppm", "ppmv"), ("MMBtu", "hph")]
)
def test_different_kinds_do_not_convert(one, other):
    with pytest.raises(ValueError, match="cannot convert"):
        convert(1, one, other)


@pytest.mark.parametrize(
    ("symbol", "spellings"),
    {
        "gal/min": ["gpm", "GPM", "gal./min.", "gallons per minute", "gal / min", "g.p.m."],
        "ug/m3": ["µg/m³", "μg/m^3", "ug/M3", "µg·m⁻³", "micrograms per cubic meter"],
        "ug/L": ["UG/L", "ug/l", "µg L-1", "mcg/litre"],
        "mg/L": ["MG/L", "mg/l"],
        "mg/kg": ["MG/KG"],
        "ft3/min": ["cfm", "SCFM", "cu. ft./min", "cubic feet per minute"],
        "degF": ["°F", "deg F", "ºF", "℉", "F"],
        "lb/day": ["lbs./day", "lb/d"],
        "ft": ["feet", "'", "FT."],
        "day": ["days", "Days"],
        "mg": ["mg", "milligrams"],
        "Mg": ["Mg", "tonnes", "metric tons"],
        "ton": ["tons", "short ton"],
        "kgal": ["1000 gal", "1000 Gallons", "1,000 gal", "10^3 gal", "10³ gal", "E3GAL"],
        "MMft3": ["million ft3", "Million Standard Cubic Feet", "MMscf", "MMcf", "E6FT3"],
        "MMBtu": ["MMBTU", "Million Btus", "10^6 Btu", "E6BTU"],
        "lb/khph": ["Lb/1000 Horsepower-Hours", "lb per E3HP-HR"],
        "GJ": ["gigajoules"],
        "ppmv": ["ppmV", "ppm (v)", "ppm v/v"],
    }.items(),
)
def test_units_as_people_type_them(symbol, spellings):
    assert [read_unit(each) for each in spellings] == [symbol] * len(spellings)


@pytest.mark.parametrize("typed", ["MG", "MG/day", "ML/day", "t", "MT", "months", "MBtu"])
def test_an_ambiguous_unit_gets_a_question_or_a_reason(typed):
    with pytest.raises(Unreadable, match=r"mean|differ"):
        read_unit(typed)


@pytest.mark.parametrize("symbol", SYMBOLS + COMPOUNDS)
def test_a_unit_reads_back_as_it_is_printed(symbol):
    assert read_unit(show_unit(symbol)) == read_unit(symbol) == symbol


@given(st.text("gmMLl3/ .-1sperft%", max_size=10) | st.text(max_size=6))
def test_any_text_is_a_known_unit_or_a_message(typed):
    with suppress(Unreadable):
        assert unit(read_unit(typed)).size > 0


@pytest.mark.parametrize(
    ("typed", "symbol"),
    [
        *(
            (it, "per ug/m3")
            for it in ("per µg/m³", "1/(ug/m3)", "(ug/m3)-1", "(µg/m³)⁻¹", "/ug/m3")
        ),
        *((it, "ug/m3 per g/s") for it in ("µg/m³ per g/s", "(ug/m3)/(g/s)", "ug/m3/(g/s)")),
    ],
)
def test_a_unit_divided_by_a_compound_unit(typed, symbol):
    assert read_unit(typed) == symbol


def test_such_units_convert():
    assert convert(1, "per mg/m3", "per ug/m3") == pytest.approx(1e-3)
    assert convert(1, "ug/m3 per lb/h", "ug/m3 per g/s") == pytest.approx(3600 / 453.59237)
