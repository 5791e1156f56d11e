"""A laboratory result for water, air or soil."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

from calc.sheet.display import show_quantity, show_unit
from calc.sheet.doubts import Doubt
from calc.sheet.fields.base import Inputs, Reading
from calc.sheet.fields.bounds import Bounds
from calc.sheet.fields.quantity import Amount, Entered, Quantity, given_unit
from calc.sheet.notes import NoteKind
from calc.sheet.precision import EXACT_DIGITS
from calc.sheet.problems import Unreadable, one_of
from calc.sheet.typed.lab_results import read_lab_result
from calc.sheet.units import convert, same_kind

_NON_DETECT = NoteKind.remark(
    "non-detect",
    "A result that was not detected counts at the value that errs toward higher emissions.",
)

Medium = Literal["water", "air", "soil"]

_PARTS = ("ppm", "ppb")
_PARTS_BY_MASS = {
    "water": {"ppm": "mg/L", "ppb": "ug/L"},
    "soil": {"ppm": "mg/kg", "ppb": "ug/kg"},
}
# Ten grams a liter is past what any petroleum compound reaches in water or in air.
_MOST_IN_A_FLUID = (10, "g/L")
_MOST_IN_SOIL = (1, "kg/kg")


class Concentration(Quantity):
    """A field for a laboratory result, which understands non-detects, ppm and ppb.

    In water, ppm is mg/L, and in soil mg/kg. In air, bare ppm gets a question. The answer is always
    in `unit`, so ppmv and ppbv are refused: converting them takes a molecular weight, and
    `calc.chemicals.vapor.MassOrVolume` is the field for that.

    Args:
        medium: "water", "air" or "soil", or a function that finds it from the earlier answers.
        subtracted: The value is taken away from emissions, as an effluent is. A non-detect then
            counts as zero. Otherwise it counts at its reporting limit. Both err toward higher
            emissions.
    """

    may_doubt = True

    def __init__(
        self,
        label: str,
        unit: str,
        *,
        medium: Medium | Callable[[Any], Medium],
        subtracted: bool = False,
        offered: Sequence[str] = (),
        unit_required: bool = False,
        hint: str = "",
        line: str = "",
    ) -> None:
        most = _MOST_IN_SOIL if medium == "soil" else _MOST_IN_A_FLUID
        super().__init__(
            label,
            unit,
            offered=offered,
            unit_required=unit_required,
            bounds=Bounds(at_most=convert(*most, unit)),
            hint=hint,
            line=line,
        )
        self.medium = medium
        self.subtracted = subtracted
        if misfits := [it for it in self.offered if not self.fits(it)]:
            raise TypeError(f"{label} offers {misfits[0]}, which it cannot convert to {unit}")

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        text, chosen_unit = self.text_and_unit(typed)
        result = read_lab_result(text)
        if result.non_detect and not result.amount:
            if not self.subtracted:
                raise Unreadable(
                    f"Add the laboratory's reporting limit, such as {self._a_limit()}."
                )
            return self._as_zero(None, owner)
        amount = self.read_amount(result.amount or text, chosen_unit)
        reading = self._measured(amount, owner)
        if not result.non_detect:
            return reading
        if self.subtracted:
            return self._as_zero(amount, owner)
        if amount.value == 0:
            raise Unreadable("A reporting limit is never zero. Copy it from the laboratory report.")
        limit = show_quantity(amount.value, amount.unit, EXACT_DIGITS)
        return self._non_detect(reading.value, f"its reporting limit, {limit}", owner)

    def without_unit(self, typed: object) -> str:
        result = read_lab_result(self.text_and_unit(typed)[0])
        return ("<" if result.non_detect else "") + super().without_unit(result.amount)

    def fits(self, unit: str) -> bool:
        return super().fits(unit) or unit in _PARTS

    def doubt(self, owner: Inputs) -> Doubt | None:
        answer: Entered = owner.answer_to(self.name)
        if self.subtracted:  # too little of it errs toward higher emissions
            return None
        if answer.value == 0:
            text = (
                "This is zero, which no laboratory can measure. If none was detected, enter the "
                f"reporting limit, such as {self._a_limit()}."
            )
            return owner.doubt_about(self.name, text)
        unit = given_unit(answer) or ""
        if unit.endswith("/m3") and self._medium(owner) == "water":
            text = (
                f"{show_unit(unit)} is a unit for air. Results for water come in µg/L or mg/L, "
                "which are a thousand times as large."
            )
            return owner.doubt_about(self.name, text)
        return super().doubt(owner)

    def read_by_volume(self, amount: Amount, owner: Inputs) -> Reading[Entered]:
        """Read a result for air that is in ppmv or ppbv."""
        raise Unreadable(
            f"This takes a mass in a volume of air, not {amount.unit}. "
            f"Use the laboratory's result in {show_unit(self.unit)} or µg/m³."
        )

    def _measured(self, amount: Amount, owner: Inputs) -> Reading[Entered]:
        unit = amount.unit
        if unit in _PARTS:
            if (medium := self._medium(owner)) == "air":
                raise Unreadable(
                    f"In air, {unit} can mean two things. Is it by volume or by mass? "
                    f"Use {unit}v for volume, or a mass unit such as mg/m³."
                )
            unit = _PARTS_BY_MASS[medium][unit]
        elif same_kind(unit, "ppmv"):
            if (medium := self._medium(owner)) != "air":
                usual = one_of(map(show_unit, reversed(_PARTS_BY_MASS[medium].values())))
                raise Unreadable(f"{unit} is for air. For {medium}, use {usual}.")
            return self.read_by_volume(amount, owner)
        return self.enter(amount, self.in_own_unit(amount.value, unit), self.unit, owner)

    def _medium(self, owner: Inputs) -> Medium:
        return self.medium(owner) if callable(self.medium) else self.medium

    def _a_limit(self) -> str:
        return "<10 mg/kg" if self.medium == "soil" else "<0.5 µg/L"

    def _as_zero(self, amount: Amount | None, owner: Inputs) -> Reading[Entered]:
        entered = Entered(0.0, self.unit, path=owner.path_to(self.name), label=self.label)
        entered.amount = amount
        return self._non_detect(entered, "zero", owner)

    def _non_detect(self, entered: Entered, counted_as: str, owner: Inputs) -> Reading[Entered]:
        entered.non_detect = True
        entered.origin = f"Not detected: counted as {counted_as}"
        text = (
            f"{owner.label_of(self.name)} was not detected and counts as {counted_as}, "
            "which errs toward higher emissions."
        )
        return Reading(entered, f"not detected, so {counted_as}", (_NON_DETECT.note(text),))
