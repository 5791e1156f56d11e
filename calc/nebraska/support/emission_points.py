"""What every Nebraska worksheet asks about an emission point, and its emission rate."""

import re
from collections.abc import Iterator, Sequence
from typing import TypeVar

from calc.chemicals.vapor import MassOrVolume, grams_per_liter, molecular_weight
from calc.sheet import (
    Bounds,
    Choice,
    Concentration,
    Inputs,
    Medium,
    Objection,
    Quantity,
    Sheet,
    Text,
    Traced,
    doubt,
    show_unit,
)
from calc.sheet.fields.quantity import given_unit
from calc.sheet.fields.usual_range import UsualRange

STRIPPER, SVE = "air-stripper", "sve"
SYSTEMS = {STRIPPER: "Air stripper", SVE: "Soil vapor extraction"}
FLOW_BOUNDS = Bounds(at_least=0.0001, at_most=100_000)
AIR_UNITS = ("ug/m3", "mg/m3", "ppbv", "ppmv")

INFLUENT = "Influent or extracted air"
EFFLUENT = "A stripper's effluent"
MORE_OUT_THAN_IN = "This is more than enters the stripper. Check both values and units."

_WATER_UNITS = ("ug/L", "mg/L", "g/L")
_FLOW_UNITS_OF_THE_OTHER_MEDIUM = {"water": r"ft3/(min|h)", "air": r"gal/|bbl/"}
_LEAST_USUAL_FLOW = {"water": 0.03, "air": 2}  # L/s: half a gallon, and four cubic feet, a minute


def point_field(label: str) -> Text:
    return Text(label, hint="Such as AS-1 or SVE-1.").also_titled("emission point")


def system_field() -> Choice:
    synonyms = {
        **dict.fromkeys(("AS", "stripper", "air stripping"), STRIPPER),
        **dict.fromkeys(("vapor extraction", "bioventing"), SVE),
    }
    return Choice("System", SYSTEMS, synonyms=synonyms).also_titled("system type", "technology")


def flow_field(label: str) -> Quantity:
    flow = Quantity(
        label,
        "L/s",
        offered=("gal/min", "ft3/min", "L/s", "L/min", "m3/h", "m3/s"),
        unit_required=True,
        bounds=FLOW_BOUNDS,
        hint="Water into a stripper, or exhaust air from vapor extraction.",
    ).also_titled("flow rate", "pumping rate", "influent flow", "influent flow rate", "air flow")
    flow.also_titled(*flow.titles, "water flow")
    flow.never_titled(
        "air(?! ?strip)|vapou?r|blower|exhaust|stack|cfm", when=("system", "air-stripper")
    )
    return flow.never_titled("water|liquid", when=("system", "sve"))


def concentration_field(label: str) -> Concentration:
    return MassOrVolume(
        label,
        "g/L",
        medium=lambda point: point.medium(),
        offered=(*_WATER_UNITS, *AIR_UNITS),
        unit_required=True,
        hint="In that water or air. Type a non-detect like <0.5.",
    ).also_titled("influent", "influent concentration", "influent benzene", "benzene in")


def effluent_field(label: str, hint: str) -> Concentration:
    return (
        Concentration(
            label,
            "g/L",
            medium="water",
            subtracted=True,
            offered=_WATER_UNITS,
            unit_required=True,
            hint=f"{hint} Blank counts as zero.",
        )
        .also_titled("effluent concentration", "effluent benzene", "benzene out")
        .defaulting_to("0 g/L", because="which errs toward higher emissions")
        .only_when("system", STRIPPER)
    )


def origin_field() -> Text:
    return Text(
        "Where the results come from",
        hint="Such as the laboratory report. Reading a file fills this in.",
        multiline=True,
    )


class AtPoint(Inputs):
    """A row about one emission point. Each subclass declares its point, system and flow."""

    point: Text
    system: Choice
    flow: Quantity

    def medium(self) -> Medium:
        return "water" if self.system == STRIPPER else "air"

    @doubt("flow")
    def the_flow_is_of_the_right_medium(self) -> str | None:
        medium, unit = self.medium(), given_unit(self.flow) or ""
        if re.search(_FLOW_UNITS_OF_THE_OTHER_MEDIUM[medium], unit):
            return (
                f"{show_unit(unit)} is an unusual unit for {medium}. "
                f"Check that this is the flow of {medium}."
            )
        return None

    @doubt("flow")
    def the_flow_is_enough_for_a_cleanup(self) -> str | None:
        usual = UsualRange(at_least=_LEAST_USUAL_FLOW[self.medium()])
        return usual.doubt_text(self.flow.value, self.flow.unit)


RowT = TypeVar("RowT", bound=AtPoint)


def by_point(rows: Sequence[RowT]) -> dict[str, list[RowT]]:
    """The rows grouped by point, under the first spelling of its name."""
    groups: dict[str, list[RowT]] = {}
    for row in rows:
        groups.setdefault(row.point.casefold(), []).append(row)
    return {group[0].point: group for group in groups.values()}


def one_system_a_point(rows: Sequence[AtPoint]) -> Iterator[Objection]:
    for name, (first, *others) in by_point(rows).items():
        for row in others:
            if row.system != first.system:
                kind = SYSTEMS[first.system].lower()
                message = f"An earlier row has {name} as {kind}. Give each system its own name."
                yield Objection(row, "system", message)


def by_mass(sheet: Sheet, symbol: str, label: str, result: Traced, chemical: str) -> Traced:
    """Write a concentration's line in g/L, converting it first if it is by volume."""
    if result.unit == "ppmv":
        by_volume = sheet.line("Cv", f"{label}, by volume", result)
        result = grams_per_liter(by_volume, molecular_weight(chemical))
    return sheet.line(symbol, label, result, "g/L")


def emission_rate(
    sheet: Sheet, flow: Traced, concentration: Traced, effluent: Traced | None, chemical: str
) -> Traced:
    """Write the lines for an emission rate, and return it in g/s.

    For a stripper, which has an `effluent`, ER = Q × (Cbi − Cbe). Otherwise ER = Q × Cb.
    `chemical` gives the molecular weight, if the concentration is by volume.
    """
    if effluent is None:
        flow = sheet.line("Q", "Exhaust air flow", flow)
        emitted = by_mass(sheet, "Cb", "In the exhaust", concentration, chemical)
    else:
        flow = sheet.line("Q", "Water flow", flow)
        influent = sheet.line("Cbi", "In the influent", concentration)
        emitted = influent - sheet.line("Cbe", "In the effluent", effluent)
    return sheet.line("ER", "Emission rate", flow * emitted, "g/s")
