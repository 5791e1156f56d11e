"""What an activity is measured in, and whether a factor's unit fits it."""

from functools import cache

from calc.sheet import Entered, Inputs, Quantity, show_unit
from calc.sheet.fields.base import Reading
from calc.sheet.fields.quantity import Amount
from calc.sheet.problems import Unreadable
from calc.sheet.units import UNITS, convert, same_kind

_KINDS = {
    "mass",
    "volume",
    "dry standard volume",
    "heat",
    "work",
    "area",
    "length",
    "time",
    "count",
}
_OF_LIQUID = {"gal", "kgal", "MMgal", "bbl", "kbbl"}
_OF_GAS = {"ft3", "kft3", "MMft3"}
_ACTIVITY_UNITS = "Mg ton kg lb L m3 E3m3 gal kgal bbl ft3 MMft3 GJ MMBtu MWh hph h"
_FACTOR_UNITS = "kg/Mg g/Mg mg/Mg lb/ton g/kg kg/m3 lb/kgal lb/MMft3 g/GJ lb/MMBtu g/hph"


def is_a_measure(unit: str) -> bool:
    return unit in UNITS and UNITS[unit].kind in _KINDS


@cache
def kilograms_per(factor_unit: str, base_unit: str) -> float | None:
    """What turns a factor times a base quantity into kilograms. None if the units do not fit.

    >>> kilograms_per("g/Mg", "kg"), kilograms_per("lb/MMBtu", "ton")
    (1e-06, None)
    """
    emitted, per = factor_unit.split("/")
    both = {per, base_unit}
    # Gallons of oil are no measure of the gas that a factor is for, though both are volumes.
    if not same_kind(per, base_unit) or (both & _OF_LIQUID and both & _OF_GAS):
        return None
    return convert(convert(1, base_unit, per), emitted, "kg")


class _AsMeasured(Quantity):
    """A quantity of one of several kinds. It stays in the unit that it was given in."""

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        amount = self._amount(typed)
        return self.enter(amount, amount.value, amount.unit, owner)

    def value_of(self, typed: object, owner: Inputs) -> Entered:
        amount = self._amount(typed)
        return self.unechoed(amount, amount.value, amount.unit, owner)

    def _amount(self, typed: object) -> Amount:
        value, unit = self.amount_of(typed)
        if "Mgal" in unit:
            raise Unreadable(
                "Is Mgal a thousand gallons or a million? Type thousand or million gal."
            )
        if not self.fits(unit):
            raise Unreadable(
                f"This cannot be measured in {show_unit(unit)}. Give {self.accepts()}."
            )
        if value < 0:
            raise Unreadable("This must be at least 0. Check the number.")
        return Amount(value, self._plain(unit))

    def _plain(self, unit: str) -> str:
        return unit


class BaseQuantity(_AsMeasured):
    """How much was made, burned or done in the year."""

    def __init__(self, label: str, *, hint: str = "") -> None:
        super().__init__(
            label, "Mg", offered=_ACTIVITY_UNITS.split(), unit_required=True, hint=hint
        )

    def fits(self, unit: str) -> bool:
        return is_a_measure(self._plain(unit))

    def accepts(self) -> str:
        return "a year's amount with its unit, such as Mg, ton, thousand gal or GJ"

    def _plain(self, unit: str) -> str:
        return unit.removesuffix("/yr")


class FactorValue(_AsMeasured):
    def __init__(self, label: str) -> None:
        super().__init__(label, "kg/Mg", offered=_FACTOR_UNITS.split(), unit_required=True)

    def fits(self, unit: str) -> bool:
        emitted, _, per = unit.partition("/")
        return emitted in UNITS and same_kind(emitted, "kg") and is_a_measure(per)

    def accepts(self) -> str:
        return "a mass for each unit of activity, such as kg/Mg or lb/1000 gal"
