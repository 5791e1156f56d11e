"""Turn the value at which a verdict flips into advice that is safe to follow."""

from calc.sheet.display import show_quantity
from calc.sheet.fields.base import Inputs
from calc.sheet.fields.quantity import Quantity, given_unit
from calc.sheet.precision import DIGITS, Direction, just_past
from calc.sheet.units import convert, same_kind

_MOST_DIGITS = 10


def just_passing(owner: Inputs, name: str, tie: float, direction: Direction) -> str | None:
    """A round value on the passing side of `tie`, in the unit that the user chose.

    None when the field would refuse every such value, as with an efficiency of 100 %.
    """
    field = owner.fields[name]
    if not isinstance(field, Quantity):
        raise TypeError(f"{name} is not a quantity")
    given = given_unit(owner.answers.get(name))
    unit = given if given and same_kind(given, field.unit) else field.unit
    # Short of a bound, more digits may still fit: 99.996 % where 100 % does not.
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        value = just_past(convert(tie, field.unit, unit), digits, direction)
        if field.bounds.admit(convert(value, unit, field.unit)):
            return show_quantity(value, unit, digits)
    return None
