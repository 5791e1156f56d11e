"""The kinds of question that the dispersion forms ask."""

import re

from calc.dispersion.models.screen3.weather import FAR
from calc.sheet import Bounds, Entered, Inputs, Quantity
from calc.sheet.fields.base import Reading
from calc.sheet.fields.quantity import Amount
from calc.sheet.typed.numbers import read_number
from calc.sheet.units import convert

FARTHEST = 100_000  # m
CHECK_THE_DEGREES = "Check whether it is in °F, °C or K."

_SCFM, _CFM, _STANDARD = "scfm", "ft3/min", "standard "
_NAMES_A_STANDARD_VOLUME = re.compile(r"(?i)s\.?c\.?f|standard")
_STANDARD_PREFIX = re.compile(r"(?i)^(?:standard\s*|d(?=scf))")


def length(label: str, least: float, most: float, hint: str = "") -> Quantity:
    """A length in m, which must be typed with its unit."""
    offered = ("m", "ft", "km", "mi") if most >= FAR else ("m", "ft")
    bounds = Bounds(at_least=least, at_most=most)
    return Quantity(label, "m", offered=offered, unit_required=True, bounds=bounds, hint=hint)


def bearing(label: str, hint: str) -> Quantity:
    """An angle in degrees."""
    return Quantity(label, "deg", bounds=Bounds(at_most=360), hint=hint)


def temperature(label: str, least: float, most: float, hint: str = "") -> Quantity:
    """A temperature in K, which must be typed with its unit."""
    bounds = Bounds(at_least=least, at_most=most)
    offered = ("degF", "degC", "K")
    return Quantity(label, "K", offered=offered, unit_required=True, bounds=bounds, hint=hint)


class StackFlow(Quantity):
    """A flow in m³/s. A standard one, such as scfm, stays in its own unit and is not converted."""

    def __init__(self, label: str, *, hint: str) -> None:
        offered = (_CFM, _SCFM, "m3/s", "m3/h")
        super().__init__(label, "m3/s", offered=offered, unit_required=True, hint=hint)

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        text, chosen_unit = self.text_and_unit(typed)
        number = read_number(text)
        named = number.rest or chosen_unit
        if not _NAMES_A_STANDARD_VOLUME.search(named):
            return super().read(typed, owner)
        value, unit = self.read_amount(repr(number.value), _STANDARD_PREFIX.sub("", named))
        self.in_own_unit(value, unit)  # which refuses a negative number, or what is no flow
        standard = _SCFM if unit == _CFM else _STANDARD + unit
        return self.enter(Amount(value, standard), value, standard, owner)


def is_standard(flow: Entered) -> bool:
    """Whether the flow was given at standard conditions, and not at the stack's own."""
    return flow.unit != "m3/s"


def cubic_meters_a_second_in(flow: Entered) -> float:
    """How many m³/s one of this flow's units is, at the same temperature."""
    return convert(1, _CFM if flow.unit == _SCFM else flow.unit.removeprefix(_STANDARD), "m3/s")
