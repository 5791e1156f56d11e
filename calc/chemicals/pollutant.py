"""A field that names a pollutant. A misspelt HAP must never pass as harmless."""

import re
from collections.abc import Sequence

from calc.chemicals import cas, registry
from calc.chemicals.registry import Chemical
from calc.sheet.fields.base import Field, Inputs, Reading
from calc.sheet.fields.text import Text
from calc.sheet.problems import Unreadable, one_of, quoted


def _unlisted(name: str) -> Chemical:
    return Chemical(name, "", (), None, "", listed=False, organic_vapor=True)


TOTAL_VOLATILES = _unlisted("total volatiles")
OTHER_VOC = _unlisted("other VOC")
"""A compound that the user declares not to be a HAP. `other VOC: indane` keeps its name."""

_TOTALS = re.compile(
    r"(?i)tvs?|tvocs?|total (?:vocs?|volatiles?(?: organics?)?(?: compounds)?)(?: \(tv(?:oc)?\))?"
    r"|volatile compounds|(?:vocs?|volatiles),? \(?total\)?"
)
_OTHER = re.compile(r"(?i)other vocs?(?: ?[:(] ?(.*))?")


def recognize(text: str) -> Chemical | None:
    """A chemical on the list, total volatiles, or an other VOC."""
    words = " ".join(text.replace("_", " ").split())
    if _TOTALS.fullmatch(words):
        return TOTAL_VOLATILES
    if other := _OTHER.fullmatch(words):
        name = other[1] or ""
        name = name.removesuffix(")") if name.count(")") > name.count("(") else name
        return _unlisted(f"{OTHER_VOC.name}: {name}") if name else OTHER_VOC
    return registry.find(text)


def from_the_library(text: str) -> Chemical | None:
    """A chemical on the list under a name that only the library knows, or else any other HAP."""
    from calc.chemicals.health.unlisted import find_or_accept  # the browser fetches it on demand

    substance = find_or_accept(text)
    if substance is None:
        return None
    if chemical := registry.find(substance.cas or substance.name):
        return chemical
    if (whole := registry.find(substance.hap)) is None:
        return None
    return Chemical(substance.name, substance.cas, (), None, whole.name, False, whole.organic_vapor)


def is_other_voc(chemical: Chemical) -> bool:
    return chemical.name.startswith(OTHER_VOC.name)


class NamedChemical(Field[Chemical]):
    """A chemical on the list, by name, synonym or CAS number."""

    kind = "chemical"

    def __init__(self, label: str, *, hint: str = "", likely: Sequence[str] = ()) -> None:
        """`likely` names are the only ones suggested, though any is accepted."""
        super().__init__(label, hint=hint)
        self.likely = likely

    def read(self, typed: object, owner: Inputs) -> Reading[Chemical]:
        text = Text(self.label).read(typed, owner).value
        if chemical := self.find(text) or from_the_library(text):
            return Reading(chemical, chemical.name)
        if (number := cas.hyphenated(text)) and not cas.check_digit_holds(number):
            raise Unreadable(f"{quoted(text)} fails the check digit of a CAS number. Check it.")
        close = [each.name for each in registry.near_matches(text)]
        mend = f"Did you mean {one_of(close)}?" if close else "Check the spelling."
        raise Unreadable(f"{quoted(text)} is not on Downwind's list. {mend} {self.otherwise()}")

    def find(self, text: str) -> Chemical | None:
        return registry.find(text)

    def describe(self, answer: Chemical) -> str:
        return ", ".join(filter(None, (answer.name, answer.cas, "a HAP" * answer.hap)))

    def otherwise(self) -> str:
        return "A CAS number also works."

    def suggestions(self) -> list[str]:
        chemicals = registry.all_chemicals()
        synonyms = (name for it in chemicals for name in it.synonyms if not cas.hyphenated(name))
        return list(self.likely) or [*(it.name for it in chemicals), *synonyms]

    def accepts(self) -> str:
        return "a chemical's name or CAS number"


class Pollutant(NamedChemical):
    """Also takes `total volatiles` and `other VOC`."""

    def read(self, typed: object, owner: Inputs) -> Reading[Chemical]:
        reading = super().read(typed, owner)
        name = reading.value.name.partition(f"{OTHER_VOC.name}: ")[2]
        named = (registry.find(name) or from_the_library(name)) if name else None
        if named and named.hap:
            raise Unreadable(f"{named.name} is a HAP. Enter it by its own name.")
        return reading

    def find(self, text: str) -> Chemical | None:
        return recognize(text)

    def otherwise(self) -> str:
        return f"If it is not a HAP, enter “{OTHER_VOC.name}”."

    def suggestions(self) -> list[str]:
        return [TOTAL_VOLATILES.name, OTHER_VOC.name, *super().suggestions()]

    def as_condition(self, answer: Chemical) -> str:
        return OTHER_VOC.name if is_other_voc(answer) else answer.name

    def can_be(self, condition: object) -> bool:
        chemical = self.find(str(condition))
        return chemical is not None and self.as_condition(chemical) == condition

    def conditions_offered(self) -> str:
        return "Use a name exactly as the chemical list gives it."

    def accepts(self) -> str:
        return f"a chemical's name or CAS number, {TOTAL_VOLATILES.name} or {OTHER_VOC.name}"
