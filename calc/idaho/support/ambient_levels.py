"""What Idaho accepts in the air, and the figures about a pollutant that this follows from."""

from collections.abc import Iterator, Sequence

from calc.chemicals import registry
from calc.chemicals.health import library
from calc.chemicals.registry import Chemical
from calc.chemicals.vapor import MOLAR_VOLUME, milligrams_per_cubic_meter
from calc.sheet import Bounds, Entered, Inputs, Quantity, Sheet, Traced, figures_beside, show
from calc.sheet.cited_tables import cited_table
from calc.sheet.display import show_quantity
from calc.sheet.fields.base import Reading
from calc.sheet.precision import at_most
from calc.sheet.problems import Unanswered, Unreadable
from calc.sheet.units import convert

_POLICY = figures_beside("calc.idaho.policy")
ACCEPTABLE_RISK = _POLICY["acceptable_risk"]
HARDSHIP_RISK = _POLICY["hardship_risk"]
OEL_DIVISOR = _POLICY["oel_divisor"]
SHORT_TERM = _POLICY["short_term"]
LIFETIME = _POLICY["lifetime"]

AIR = "ug/m3"
_MICROGRAMS_PER_MILLIGRAM = 1000
_MOST_LENIENT = 10  # one slip of an exponent; agencies' figures differ by less
_BY_VOLUME = {"ppm": "ppmv", "ppb": "ppbv", "ppmv": "ppmv", "ppbv": "ppbv"}
_PUBLISHED_AS = {"Unit risk": ("unit_risk", "per ug/m3"), "Workplace limit": ("oel", "mg/m3")}


class WorkplaceLimit(Quantity):
    """In mg/m³, or by volume for a pollutant on the list, which the field `name` gives."""

    def __init__(self) -> None:
        super().__init__(
            "Workplace limit (OEL)",
            "mg/m3",
            offered=("mg/m3", "ug/m3", "ppm"),
            bounds=Bounds(at_least=1e-12, at_most=1e6),
            hint="The 8-hour average, such as a TLV.",
        )
        self.also_titled("TLV", "TLV-TWA", "PEL")
        self.usually(at_most=10_000, mend="Check whether the limit is in µg/m³.")

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        amount = self.read_amount(*self.text_and_unit(typed))
        if amount.unit not in _BY_VOLUME:
            return super().read(typed, owner)
        if "name" not in owner.answers:
            raise Unanswered
        chemical = registry.find(str(owner.answers["name"]))
        if chemical is None or chemical.molecular_weight is None:
            raise Unreadable("By volume, this needs a pollutant on Downwind's list. Or use mg/m³.")
        ppmv = convert(amount.value, _BY_VOLUME[amount.unit], "ppmv")
        by_mass = milligrams_per_cubic_meter(ppmv, chemical.molecular_weight)
        reading = self.enter(amount, self.in_own_unit(by_mass, self.unit), self.unit, owner)
        reading.value.origin += f", at {chemical.molecular_weight} g/mol and {show(MOLAR_VOLUME)}"
        return reading

    def fits(self, unit: str) -> bool:
        return super().fits(unit) or unit in _BY_VOLUME


def unit_risk_field() -> Quantity:
    return _unit_risk(1e-15).usually(
        at_least=1e-8, mend="Check the exponent, and that it is for each µg/m³ and not each mg/m³."
    )


def library_unit_risk_field() -> Quantity:
    """A column of a published list, which writes "none" as zero and is not the user's typing."""
    return _unit_risk(0)


def _unit_risk(least: float) -> Quantity:
    return Quantity(
        "Unit risk",
        "per ug/m3",
        offered=("per ug/m3", "per mg/m3"),
        bounds=Bounds(at_least=least, at_most=1000),
        hint="For a carcinogen. Such as 8.3e-6.",
    ).also_titled("URF", "URE", "IUR", "unit risk factor", "inhalation unit risk")


def detection_limit_field() -> Quantity:
    return Quantity(
        "Detection limit in air",
        AIR,
        offered=(AIR, "mg/m3", "ng/m3"),
        bounds=Bounds(at_least=1e-12),
        hint="Needed only if there is neither of those.",
    ).usually(at_most=1000, mend="Check whether the limit is in µg/m³ or ng/m³.")


def annual_level(sheet: Sheet, unit_risk: Traced, result: str | None = None) -> Traced:
    level = ACCEPTABLE_RISK / sheet.line("URF", "Unit risk", unit_risk)
    return sheet.line("AALC", "Acceptable annual level", level, AIR, result=result, rounding="down")


def eight_hour_level(sheet: Sheet, oel: Traced, result: str | None = None) -> Traced:
    level = sheet.line("OEL", "Workplace limit", oel) * _MICROGRAMS_PER_MILLIGRAM / OEL_DIVISOR
    return sheet.line("AAL", "Acceptable 8-hour level", level, AIR, result=result, rounding="down")


def offer_published(sheet: Sheet, owner: Inputs, name: str) -> set[str]:
    """Offer each of Appendix 6's figures for a blank field, and return those fields' names."""
    chemical, offered = registry.find(name), set()
    for pollutant, figure, value, origin in _published_for(chemical) if chemical else ():
        field, unit = _PUBLISHED_AS[figure]
        if field in owner.fields and owner.answers.get(field) is None:
            shown = show_quantity(float(value), unit)
            whose = "" if registry.find(pollutant) == chemical else f" of {pollutant}"
            label = f"For {name}, use the {figure.lower()}{whose}: {shown} ({origin})"
            sheet.offer(label, owner, **{field: f"{value} {unit}"})
            offered.add(field)
    return offered


def offer_library_unit_risk(sheet: Sheet, owner: Inputs, name: str) -> bool:
    """Offer EPA's unit risk if that field is blank, and say whether there is one to offer."""
    substance = library.find(name)
    if not (substance and substance.unit_risk) or owner.answers.get("unit_risk") is not None:
        return False
    value, origin = substance.unit_risk.value, substance.unit_risk.origin
    label = f"For {name}, use the unit risk: {show_quantity(value, 'per ug/m3')} ({origin})"
    sheet.offer(label, owner, unit_risk=f"{value:.10g} per ug/m3")
    return True


def compare_with_published(
    sheet: Sheet, owner: Inputs, name: str, *, unit_risk: Traced | None, oel: Traced | None
) -> None:
    """Doubt a unit risk or a workplace limit that is far more lenient than the published one."""
    substance = library.find(name)
    if substance and substance.unit_risk:
        published = substance.unit_risk.value
        if unit_risk is not None and at_most(unit_risk.value * _MOST_LENIENT, published):
            _doubt(sheet, owner, "unit_risk", unit_risk, published)
    for pollutant, figure, value, _ in cited_table("calc.idaho.published_values").rows:
        field, _ = _PUBLISHED_AS[figure]
        given = oel if field == "oel" else unit_risk
        if given is None or substance is None or library.find(pollutant) != substance:
            continue
        if field == "oel" or substance.unit_risk is None:
            ratio = given.value / float(value)
            if at_most(_MOST_LENIENT, ratio if field == "oel" else 1 / ratio):
                _doubt(sheet, owner, field, given, float(value))


def _doubt(sheet: Sheet, owner: Inputs, field: str, given: Traced, published: float) -> None:
    text = f"{show(given)} is far from the published {show_quantity(published, given.unit)}."
    sheet.doubt(owner, field, f"{text} Check the number and its unit.")


def _published_for(chemical: Chemical) -> Iterator[Sequence[str]]:
    """Its own rows, those of a group that it is in, and those of its members."""
    for row in cited_table("calc.idaho.published_values").rows:
        listed = registry.find(row[0])
        if listed and (_is_within(chemical, listed) or _is_within(listed, chemical)):
            yield row


def _is_within(member: Chemical, group: Chemical) -> bool:
    parent = registry.find(member.part_of) if member.part_of else None
    return member == group or (parent is not None and _is_within(parent, group))
