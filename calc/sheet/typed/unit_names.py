"""Turn a typed unit into its symbol in the unit table."""

import re
import unicodedata
from functools import lru_cache

from calc.sheet.problems import Unreadable, quoted
from calc.sheet.units import UNITS

# Lower case, singular, without dots or spaces.
_SPELLINGS = {
    "%": "percent pct",
    "SG": "specificgravity spgr",
    "ppm": "partspermillion",
    "ppb": "partsperbillion",
    "ppmv": "ppm(v) ppmv/v ppm(v/v) ppmbyvolume",
    "ppbv": "ppb(v) ppbv/v ppb(v/v) ppbbyvolume",
    "mm": "millimeter",
    "cm": "centimeter",
    "m": "meter",
    "km": "kilometer",
    "in": 'inch inches " ”',
    "ft": "foot feet ' ’ ′",
    "yd": "yard",
    "mi": "mile",
    "m2": "sqm squaremeter",
    "in2": "sqin squareinches",
    "ft2": "sqft squarefoot squarefeet",
    "ha": "hectare",
    "mL": "milliliter cc cm3",
    "L": "liter lit ltr",
    "m3": "cubicmeter cum",
    "gal": "gallon usgal usgallon",
    "bbl": "barrel",
    "ft3": "cubicfoot cubicfeet cuft cf acf dcf scf standardcubicfoot standardcubicfeet",
    "kft3": "mcf mscf",
    "yd3": "cubicyard cuyd cy",
    "pg": "picogram",
    "ng": "nanogram",
    "ug": "microgram mcg",
    "mg": "milligram",
    "g": "gram gm",
    "kg": "kilogram",
    "Mg": "megagram tonne metricton",
    "gr": "grain",
    "lb": "pound",
    "ton": "shortton",
    "cal": "calorie",
    "kcal": "kilocalorie",
    "MJ": "megajoule",
    "GJ": "gigajoule",
    "TJ": "terajoule",
    "MMBtu": "dekatherm dth",
    "TBtu": "trillionbtu 1012btu",
    "kWh": "kw-h kw-hr kwhr kilowatt-hour kilowatthour",
    "MWh": "mw-h mw-hr mwhr megawatt-hour megawatthour",
    "hph": "hp-h hp-hr hphr bhp-h bhp-hr bhph bhphr horsepower-hour horsepowerhour",
    "kW": "kilowatt kwe ekw kwm bkw",
    "MW": "megawatt mwe",
    "hp": "bhp horsepower",
    "s": "sec second",
    "min": "minute",
    "h": "hr hour",
    "day": "d",
    "week": "wk",
    "yr": "y year",
    "deg": "degree ° degrees",
    "lux": "lx",
    "fc": "footcandle foot-candle ftc",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "mbar": "millibar hpa",
    "atm": "atmosphere",
    "psi": "psia",
    "mmH2O": "mmwater mmofwater mmwc",
    "inH2O": 'inwater inofwater inchesofwater inchesh2o inwc iwc "h2o "wc',
    "mmHg": "torr mmofmercury",
    "inHg": 'inchesofmercury incheshg "hg',
    "K": "kelvin °k",
    "degC": "c °c celsius centigrade degreec degreecelsius degreesc degreescelsius",
    "degF": "f °f fahrenheit degreef degreefahrenheit degreesf degreesfahrenheit",
    "gal/min": "gpm usgpm",
    "gal/h": "gph",
    "gal/day": "gpd",
    "Mgal/day": "mgd",
    "L/s": "lps",
    "L/min": "lpm",
    "L/h": "lph",
    "ft3/s": "cfs",
    "ft3/min": "cfm acfm scfm",
    "ft3/h": "cfh scfh",
    "Btu/h": "btuh",
    "kBtu/h": "mbh",
    "MMBtu/h": "mmbtuh mmbh",
    "ton/h": "tph",
    "dscf/min": "dscfm",
    "dscf/h": "dscfh",
    "dscm/min": "dscmm",
    "dscm/h": "dscmh",
    "m3/s": "cms",
    "m3/h": "cmh",
    "ton/yr": "tpy",
    "ft/min": "fpm",
    "ft/s": "fps",
    "ug/L": "ugl",
    "mg/L": "mgl",
    "ug/m3": "ugm3",
    "mg/m3": "mgm3",
}
_SYMBOLS = {symbol.lower(): symbol for symbol in UNITS if symbol not in ("", "Mg")} | {
    spelling: symbol for symbol, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
# A caret has gone by now, so 10^3 is 103. EPA's inventories write E3.
_SCALED = {
    "1000 1,000 thousand thousandsof 103 e3": {
        "ft2": "kft2",
        "m3": "E3m3",
        "gal": "kgal",
        "bbl": "kbbl",
        "ft3": "kft3",
        "lb": "klb",
        "ton": "E3ton",
        "hph": "khph",
    },
    "million mm 106 e6": {"m3": "E6m3", "gal": "MMgal", "ft3": "MMft3", "Btu": "MMBtu"},
}
_SYMBOLS |= {
    scale + spelling: scaled
    for scales, units in _SCALED.items()
    for scale in scales.split()
    for symbol, scaled in units.items()
    for spelling in (symbol.lower(), *_SPELLINGS.get(symbol, "").split())
}
# Units that are themselves divided by a compound unit: (ug/m3)/(g/s), or (ug/m3)-1.
_BELOW = r"\(?(?P<below>[^()/]+/[^()/]+)\)?"
_RATIOS = (
    re.compile(rf"(?i)\(?(?P<above>[^()/]+/[^()/]+)\)?(?: per | ?/ ?(?=\()){_BELOW}"),
    re.compile(rf"(?i)(?:per |1? ?/ ?){_BELOW}"),
    re.compile(r"\((?P<below>[^()/]+/[^()/]+)\) ?-1"),
)
_QUESTIONS = {
    "t": "Does that mean short tons or metric tons? Type ton or tonne.",
    "mt": "Does that mean short tons or metric tons? Type ton or tonne.",
    "mbtu": "Does that mean a thousand Btu or a million? Use Btu or MMBtu.",
    "kva": "Enter the rating in kW, which the same nameplate gives.",
    "mo": "Months differ in length. Give the time in days or years.",
    "month": "Months differ in length. Give the time in days or years.",
}


class UnknownUnit(Unreadable):
    """Raised for a unit that is not known. The field that catches it adds which ones it takes."""


@lru_cache(maxsize=256)
def read_unit(typed: str) -> str:
    """Give the symbol for a typed unit.

    >>> [read_unit(text) for text in ("gal./min.", "µg/m³", "UG/L", "°F", "Mg")]
    ['gal/min', 'ug/m3', 'ug/L', 'degF', 'Mg']
    """
    text = unicodedata.normalize("NFKC", typed.replace("º", "°")).replace("−", "-")
    text = re.sub("[μΜ]", "u", text).replace("^", "").strip()
    whole = _SYMBOLS.get(_key(text))
    if whole and whole not in ("mg", "mL"):  # these two depend on their case
        return whole
    if ratio := next(filter(None, (it.fullmatch(text) for it in _RATIOS)), None):
        above = ratio.groupdict().get("above")
        return f"{read_unit(above) if above else ''} per {read_unit(ratio['below'])}".strip()
    text = re.sub(r"(?i)\s+per\s+", "/", text)
    text = re.sub(r"[ ·.*]\s*([A-Za-z]+)-1$", r"/\1", text)
    text = re.sub(r"[ ·.*]\s*([A-Za-z]+)-3$", r"/\g<1>3", text)
    first, *divisors = (part.strip(" .") for part in text.split("/"))
    below = [_symbol(part, typed) for part in divisors]
    return "/".join([_first_symbol(first, below, typed), *below])


def _first_symbol(part: str, below: list[str], typed: str) -> str:
    # Laboratories print MG/L in capitals, but MG or ML alone could be a billion times more.
    per_volume_or_kg = bool(below) and (below[0] == "kg" or _is_volume(below[0]))
    if part == "MG" and per_volume_or_kg:
        return "mg"
    if part == "T" and below == ["yr"] and not typed.isupper():
        return "ton"  # as American permits have it; a tonne is a small t
    if part in ("ML", "Ml"):
        raise Unreadable("Does ML mean milliliters or megaliters? Type mL, or use m3.")
    return _symbol(part, typed)


def _is_volume(symbol: str) -> bool:
    return symbol in UNITS and UNITS[symbol].kind == "volume"


def _symbol(part: str, typed: str) -> str:
    if part in UNITS and part:
        return part
    key = _key(part)
    if key in ("mg", "mgs"):
        raise Unreadable(f"Does {part} mean milligrams or megagrams? Type mg or Mg.")
    # A lone letter has no plural: "ms" is not meters.
    singular = key.removesuffix("s") if len(key) > 2 else key
    if symbol := _SYMBOLS.get(key) or _SYMBOLS.get(singular):
        return symbol
    if question := _QUESTIONS.get(singular):
        raise Unreadable(question)
    raise UnknownUnit(f"{quoted(typed)} is not a unit that Downwind knows.")


def _key(text: str) -> str:
    return re.sub(r"[\s.]", "", text.lower()).replace("metre", "meter").replace("litre", "liter")
