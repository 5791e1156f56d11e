"""Whether one factor can serve one source, and what it then gives for each unit of activity."""

from collections.abc import Mapping
from typing import NamedTuple

from calc.inventory.estimating import note_kinds
from calc.inventory.estimating.activity_units import kilograms_per
from calc.inventory.estimating.formulas import Undefined, Values
from calc.inventory.estimating.library import Factor
from calc.sheet import NoteKind, show_unit
from calc.sheet.problems import all_of, one_of

OWN = "own"


class Misfit(NamedTuple):
    """Why a factor cannot be used for a source."""

    kind: NoteKind
    """The note that reports it."""
    reason: str
    variables: tuple[str, ...] = ()


class FittedFactor(NamedTuple):
    """A factor that can be used for a source, and the base quantity that it multiplies."""

    factor: Factor
    as_measured: float
    """Its value, with any formula worked out."""
    tested_control: float | None
    base: str
    kilograms_per: float
    """Turns the base quantity times the factor into kilograms."""

    @property
    def value(self) -> float:
        """The factor's value, converted to an uncontrolled one if its control is known."""
        return self.restated(self.as_measured)

    @property
    def controlled(self) -> bool:
        return self.factor.controlled and self.tested_control is None

    @property
    def rate(self) -> float:
        """Kilograms for each unit of the base quantity."""
        return self.value * self.kilograms_per

    def restated(self, figure: float) -> float:
        return figure / (1 - self.tested_control / 100) if self.tested_control else figure


def fit_factor(
    factor: Factor, bases: Mapping[str, str], values: Values, tested_control: float | None = None
) -> FittedFactor | Misfit:
    """How a factor applies to a source, or why it cannot.

    `bases` has the unit of each base quantity that may be used, the preferred one first.
    """
    if factor.needs_own_base and OWN not in bases:
        reason = f"Its factor is for the {factor.per}. Give that as a base quantity of its own."
        return Misfit(note_kinds.BASE_QUANTITY_NEEDED, reason)
    for base, unit in bases.items():
        if (conversion := kilograms_per(factor.unit, unit)) is not None:
            value = _worked_out(factor, values)
            if isinstance(value, Misfit):
                return value
            tested = factor.tested_control if tested_control is None else tested_control
            return FittedFactor(factor, value, tested, base, conversion)
    given = one_of(dict.fromkeys(map(show_unit, bases.values())))
    per = f" of {factor.per}" if factor.per else ""
    reason = f"A factor in {show_unit(factor.unit)}{per} does not fit {given}."
    return Misfit(note_kinds.UNIT_MISMATCH, reason)


def _worked_out(factor: Factor, values: Values) -> float | Misfit:
    if not (factor.formula or factor.condition):
        return factor.value
    if lacking := tuple(it for it in factor.variables if it.upper() not in values):
        meaning = f" {factor.definitions.rstrip('.')}." if factor.definitions else ""
        return Misfit(
            note_kinds.VARIABLE_NEEDED, f"A formula needs {all_of(lacking)}.{meaning}", lacking
        )
    try:
        if factor.condition and not factor.condition.at(values):
            return Misfit(
                note_kinds.CONDITION_NOT_MET, f"Its factor holds only if {factor.condition.text}."
            )
        multiplier = factor.formula.at(values) if factor.formula else 1
    except Undefined:
        multiplier = -1
    if multiplier < 0:
        return Misfit(
            note_kinds.FORMULA_UNDEFINED, "Its formula gives no usable value for these variables."
        )
    return factor.value * multiplier
