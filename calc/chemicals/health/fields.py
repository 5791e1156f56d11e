"""Fields that name a pollutant, and show what the library of health values holds for it."""

from functools import cache

from calc.chemicals import cas, registry
from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.chemicals.health.unlisted import find_or_accept
from calc.chemicals.ingredients import read_ingredient
from calc.sheet.display import show_quantity
from calc.sheet.fields.base import Field, Inputs, Reading
from calc.sheet.fields.text import Text
from calc.sheet.precision import WORKING_DIGITS
from calc.sheet.problems import Unreadable, one_of, quoted

TITLES = (
    *("pollutant code", "poll", "CAS", "CAS number", "CAS no", "CASRN"),
    *("pollutant name", "pollutant desc", "pollutant description"),
    *("chemical", "compound", "substance", "HAP", "TAP"),
)
"""What users' files call a column of pollutants, best first."""


class KnownPollutant(Field[Substance]):
    """A substance in the library. Any other name is an error, with suggestions."""

    kind = "chemical"

    def read(self, typed: object, owner: Inputs) -> Reading[Substance]:
        text = Text(self.label).read(typed, owner).value
        if substance := find_or_accept(text):
            return Reading(substance, substance.name)
        raise Unreadable(not_found(text))

    def describe(self, answer: Substance) -> str:
        return summary(answer)

    def suggestions(self) -> list[str]:
        return _suggestions()

    def accepts(self) -> str:
        return "a pollutant's name, CAS number or NEI code"


class AnyPollutant(Text):
    """Any name, as typed, for a worksheet in which users may bring their own health values."""

    kind = "chemical"

    def describe(self, answer: str) -> str:
        substance = find_or_accept(answer)
        return summary(substance) if substance else f"{answer}, which is not in the library"

    def suggestions(self) -> list[str]:
        return _suggestions()

    def ask(self) -> str:
        return f"Enter {self.accepts()}."

    def accepts(self) -> str:
        return "a pollutant's name, CAS number or NEI code"


def not_found(text: str) -> str:
    """The error for a name that the library does not know."""
    name, numbers = read_ingredient(text)
    if any(cas.hyphenated(it) and not cas.check_digit_holds(it) for it in numbers):
        return f"{quoted(text)} fails the check digit of a CAS number. Check it."
    if len(numbers) > 1:
        return f"{quoted(text)} has {len(numbers)} CAS numbers. Give each its own row."
    if numbers and (numbered := library.find(numbers[0])):
        return f"{numbers[0]} is {numbered.name}, and not {quoted(name)}. Correct one of the two."
    close = [it.name for it in library.near_matches(text)]
    mend = f"Did you mean {one_of(close)}?" if close else "Check it, or add its CAS number."
    return f"{quoted(text)} is not in the library of health values. {mend}"


def summary(substance: Substance) -> str:
    """A substance and its chief health value, with that value's origin and date.

    >>> summary(library.find("toluene"))  # doctest: +ELLIPSIS
    'Toluene, 108-88-3: reference value 5,000 µg/m³ (EPA HEM, ...)'
    """
    name = ", ".join(filter(None, (substance.name, substance.cas)))
    for label, found, unit in (
        ("unit risk", substance.unit_risk, "per ug/m3"),
        ("reference value", substance.reference_value, "ug/m3"),
        ("acute benchmark", substance.acute_benchmark, "ug/m3"),
    ):
        if found:
            value = show_quantity(found.value, unit, WORKING_DIGITS)
            emergency = ", an emergency level" * found.is_emergency_level
            return f"{name}: {label} {value} ({found.citation}{emergency})"
    return f"{name}: no health value in the library"


@cache
def _suggestions() -> list[str]:
    """Names with a health value or a limit, and the other names that people type for them."""
    names = [
        it.name for it in library.all_substances() if it.has_values or "Washington" in it.lists
    ]
    wanted = set(names)
    synonyms = [
        name
        for chemical in registry.all_chemicals()
        for name in chemical.synonyms
        if not cas.hyphenated(name) and (found := library.find(name)) and found.name in wanted
    ]
    return [*names, *library.short_names(), *synonyms]
