"""Compare and add results that may be in different units."""

from functools import lru_cache
from typing import NamedTuple

from calc.chemicals.vapor import milligrams_per_cubic_meter
from calc.files.tables.result import Value
from calc.sheet.fields.quantity import Amount, Quantity
from calc.sheet.problems import Unreadable
from calc.sheet.typed.lab_results import read_lab_result
from calc.sheet.units import convert, same_kind

_BY_MASS = "mg/m3"


class Measured(NamedTuple):
    value: Value
    field: Quantity
    molecular_weight: float | None
    """Of the chemical, or of the gas that this result was calibrated with."""

    @property
    def is_nothing(self) -> bool:
        return self.value.typed in ("", "ND")

    @property
    def is_non_detect(self) -> bool:
        return read_lab_result(self.field.text_and_unit(self.value.typed)[0]).non_detect

    def amount(self, *, by_mass: bool) -> Amount:
        weight = self.molecular_weight if by_mass else None
        return _amount(self.field, *self.field.text_and_unit(self.value.typed), weight)


def is_less(one: Measured, other: Measured) -> bool:
    if one.is_nothing or other.is_nothing:
        return not other.is_nothing and other.amount(by_mass=False).value > 0
    first, second, _ = _in_one_unit(one, other)
    return first < second


def sum_of(one: Measured, other: Measured) -> Value:
    """It is a non-detect only if both are."""
    if one.is_nothing or other.is_nothing:
        return other.value if one.is_nothing else one.value
    first, second, unit = _in_one_unit(one, other)
    sign = "<" if one.is_non_detect and other.is_non_detect else ""
    return one.value._replace(typed={"value": f"{sign}{first + second:.12g}", "unit": unit})


def _in_one_unit(one: Measured, other: Measured) -> tuple[float, float, str]:
    one_gas = one.molecular_weight == other.molecular_weight
    for by_mass in (False, True) if one_gas else (True,):
        first, second = one.amount(by_mass=by_mass), other.amount(by_mass=by_mass)
        if first.unit == second.unit or same_kind(first.unit, second.unit):
            return first.value, convert(*second, first.unit), first.unit
    raise Unreadable(
        f"Rows {one.value.row:,} and {other.value.row:,} are for the same point, in units that "
        "cannot be compared. Check both."
    )


@lru_cache(maxsize=4096)  # the highest so far is compared again and again
def _amount(field: Quantity, text: str, unit: str, molecular_weight: float | None) -> Amount:
    amount = field.read_amount(read_lab_result(text).amount, unit)
    if molecular_weight and same_kind(amount.unit, "ppmv"):
        ppmv = convert(*amount, "ppmv")
        return Amount(milligrams_per_cubic_meter(ppmv, molecular_weight), _BY_MASS)
    return amount
