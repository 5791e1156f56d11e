"""Fields for a pollutant's code, a factor's formula and a source's variables."""

import re

from calc.chemicals import registry
from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.inventory.estimating.formulas import NAME, Formula, read_formula
from calc.inventory.estimating.library import bundled_code
from calc.inventory.support import bc_list
from calc.sheet import NOT_A_FRACTION, Bounds, Inputs, Quantity, Text
from calc.sheet.fields.base import Field, Reading, as_text
from calc.sheet.problems import Unreadable, quoted
from calc.sheet.typed.numbers import read_number

Settings = tuple[tuple[str, float], ...]
"""Each variable's name, in capitals, and its value."""


def efficiency_field(label: str, bounds: Bounds, hint: str = "") -> Quantity:
    """A field for a control's efficiency, which doubts an answer that looks like a fraction."""
    field = Quantity(label, "%", bounds=bounds, hint=hint)
    return field.usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION)


class PollutantCode(Text):
    """A field for a CAS number. A known name gives its number; other text is kept as a code."""

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        text = super().read(typed, owner).value
        if number := hyphenated(text):
            if not check_digit_holds(number):
                raise Unreadable(
                    f"{number} fails the check digit of a CAS number. Check each digit."
                )
            return Reading(number, number)
        if re.fullmatch(r"[0-9]+[-/.][-/.0-9]*", text):
            raise Unreadable(f"{quoted(text)} is not a CAS number. Type it like 71-43-2.")
        code = text.upper() if text.upper().startswith("TEMP-") else _code_of(text)
        return Reading(code, code)

    def accepts(self) -> str:
        return "a CAS number, or a pollutant's name or code"


def _code_of(name: str) -> str:
    if code := bundled_code(name):
        return code
    if (chemical := registry.find(name)) and chemical.cas:
        return chemical.cas
    entry = bc_list.find(name)
    return entry.cas or entry.code if entry else name


class Arithmetic(Field[Formula]):
    kind = "text"

    def __init__(self, label: str, *, hint: str, condition: bool = False) -> None:
        super().__init__(label, hint=hint)
        self._compares = condition

    def read(self, typed: object, owner: Inputs) -> Reading[Formula]:
        text = " ".join(as_text(typed, self.accepts()).split())
        return Reading(read_formula(text, condition=self._compares), text)

    def accepts(self) -> str:
        return "a comparison, such as 1.5 < MR < 7" if self._compares else "a formula, such as 38*S"


class Variables(Field[Settings]):
    """A field for a formula's variables, such as `CS = 1.2; MR = 3`.

    A name with nothing after its sign is still to be given.
    """

    kind = "text"

    def read(self, typed: object, owner: Inputs) -> Reading[Settings]:
        text = as_text(typed, self.accepts())
        values: dict[str, float] = {}
        for part in filter(str.strip, re.split(rf";|,(?=\s*{NAME}\s*=)", text)):
            if not (setting := re.fullmatch(rf"\s*({NAME})\s*=(.*)", part)):
                raise Unreadable(f"{quoted(part)} sets no variable. {self.ask()}")
            name, figure = setting[1].upper(), setting[2].strip()
            if name in values:
                raise Unreadable(f"{setting[1]} is here twice. Give it once.")
            if figure:
                number = read_number(figure)
                if number.rest:
                    raise Unreadable(
                        f"Give {setting[1]} as a bare number, in the formula's own unit."
                    )
                values[name] = number.value
        return Reading(tuple(values.items()), " ".join(text.split()))

    def accepts(self) -> str:
        return "names and values, such as CS = 1.2; MR = 3"
