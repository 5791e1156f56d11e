"""Fields for figures as nameplates and data sheets print them."""

import re
from collections.abc import Sequence

from calc.equipment.support.kinds import KINDS
from calc.sheet import PERCENT, Bounds, Entered, Inputs, Quantity, show_unit
from calc.sheet.fields.base import Reading
from calc.sheet.fields.quantity import Amount
from calc.sheet.problems import Unreadable, one_of, quoted
from calc.sheet.units import convert, same_kind

_POSITIVE = Bounds(above=0, at_most=1e9)
_GAS_VOLUMES = ("ft3", "kft3", "MMft3", "m3")
_LIQUID_VOLUMES = ("gal", "L", "bbl")

_RANGE = re.compile(
    r"(?i)(?:(?:[>≥]=?)? ?(?P<low>[0-9.,]+) ?%? ?(?:[-\u2010-\u2015\u2212~]|to) ?(?:[<≤]=?)?|"
    r"(?P<under>[<≤]=?|less than|up to)|(?P<over>[>≥]=?)) ?(?P<top>[0-9.,]+ ?%?)"
)
_BY_WEIGHT = re.compile(r"(?i)\s*(?:\(?(?:w/w|by weight|wt\.?)\)?|\*+)")


class OfSeveralKinds(Quantity):
    """A quantity whose unit says what it measures. Its answer is in the first such unit offered."""

    def __init__(
        self, label: str, offered: Sequence[str], *, bounds: Bounds = _POSITIVE, hint: str = ""
    ) -> None:
        super().__init__(
            label, offered[0], offered=offered, unit_required=True, bounds=bounds, hint=hint
        )

    @property
    def unit_in_titles(self) -> str:
        return ""

    def fits(self, unit: str) -> bool:
        return any(same_kind(unit, it) for it in self.offered)

    def working_unit(self, given: str, owner: Inputs) -> str:
        """The unit to convert to. Raises `Unreadable` if the given one does not fit."""
        if not self.fits(given):
            units = one_of(map(show_unit, self.offered))
            raise Unreadable(f"This cannot be measured in {show_unit(given)}. Use {units}.")
        return next(it for it in self.offered if same_kind(given, it))

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        amount = self.read_amount(*self.text_and_unit(typed))
        unit = self.working_unit(amount.unit, owner)
        value = Quantity(self.label, unit, bounds=self.bounds).in_own_unit(*amount)
        return self.enter(amount, value, unit, owner)


class Capacity(OfSeveralKinds):
    """A unit's rating, in whatever its kind is rated in."""

    def working_unit(self, given: str, owner: Inputs) -> str:
        kind = KINDS[owner.answer_to("kind")]
        if kind.rating is None:
            return super().working_unit(given, owner)
        if not same_kind(given, kind.rating.unit):
            unit = show_unit(given) or "a bare number"
            raise Unreadable(f"This kind of unit is not rated in {unit}. {kind.rating.mend}")
        return kind.rating.unit


class FuelRate(OfSeveralKinds):
    """A flow of gas or of oil. Both are volumes, but neither may pass for the other."""

    def working_unit(self, given: str, owner: Inputs) -> str:
        heat_content = KINDS[owner.answer_to("kind")].heat_content
        super().working_unit(given, owner)
        is_gas = heat_content is not None and heat_content.unit.endswith("ft3")
        if given.partition("/")[0] not in (_GAS_VOLUMES if is_gas else _LIQUID_VOLUMES):
            fuel, units = ("gas", "scfh or m³/h") if is_gas else ("a liquid", "gal/h or L/h")
            raise Unreadable(f"This unit burns {fuel}. Enter its fuel in {units}.")
        return "ft3/h" if is_gas else "gal/h"


class Density(Quantity):
    """A product's density, which a data sheet often gives as a specific gravity."""

    def fits(self, unit: str) -> bool:
        return unit == "SG" or super().fits(unit)

    def in_own_unit(self, value: float, unit: str) -> float:
        return super().in_own_unit(value, "kg/L" if unit == "SG" else unit)


class EnteredShare(Entered):
    """A share at the top of its range. `least` is the bottom."""

    least = 0.0


class Share(Quantity):
    """A percentage as a safety data sheet prints it: `5`, `<5 %`, `10-30` or `≥10 - ≤25`."""

    takes_ranges = True

    def __init__(self, label: str, hint: str) -> None:
        super().__init__(label, "%", bounds=PERCENT, hint=hint)

    def without_unit(self, typed: object) -> str:
        return self.text_and_unit(typed)[0]

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        text, chosen_unit = self.text_and_unit(typed)
        least, top = self._ends(_BY_WEIGHT.sub("", " ".join(text.split())).strip(), chosen_unit)
        share = EnteredShare(top, "%", path=owner.path_to(self.name), label=self.label)
        share.amount, share.least = Amount(top, "%"), least
        echo = self.enter(share.amount, top, "%", owner).echo
        share.origin = f"Entered as {text}"
        return Reading(share, echo if least == top else f"{echo}, the top of the range")

    def _ends(self, text: str, chosen_unit: str) -> tuple[float, float]:
        def percent(number: str) -> float:
            value, unit = self.read_amount(number, chosen_unit)
            if same_kind(unit, "ppm"):
                value, unit = convert(value, unit, "ppm") / 1e4, "%"
            return self.in_own_unit(value, unit)

        if not (found := _RANGE.fullmatch(text)):
            return percent(text), percent(text)
        top = percent(found["top"])
        if found["over"]:
            return top, 100
        least = percent(found["low"]) if found["low"] else 0
        if least > top:
            raise Unreadable(f"{quoted(text)} runs from high to low. Type it such as 10-30.")
        return least, top
