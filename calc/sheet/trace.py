"""Arithmetic that records itself, so the formula shown is the formula computed.

A value that depends on a missing answer is unknown, never zero. Arithmetic carries that along;
asking for the number raises `Unanswered`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NoReturn

from calc.sheet import precision
from calc.sheet.problems import Unanswered

_OPERATORS: dict[str, Callable[..., float]] = {
    "+": lambda *terms: math.fsum(terms),
    "-": precision.difference,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "negate": operator.neg,
    "abs": abs,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "max": max,
    "min": min,
    "<": precision.below,
    "<=": precision.at_most,
}


class Traced:
    """A number that records the arithmetic which produced it.

    It supports `+ - * / **`, negation and `abs`. It refuses `<` and `>`: use `Sheet.check` or
    `is_below`, which allow for float noise. `value` gives the plain float.
    """

    def __init__(self, value: float | None, unit: str = "") -> None:
        self.value_or_none = None if value is None else float(value)
        self.unit = unit

    @property
    def known(self) -> bool:
        return self.value_or_none is not None

    @property
    def value(self) -> float:
        if self.value_or_none is None:
            raise Unanswered
        return self.value_or_none

    def terms(self) -> Iterator[Term]:
        """The named values that this one is computed from directly."""
        return iter(())

    def __bool__(self) -> bool:
        raise TypeError("compare with sheet.check(), or test an optional input with `is None`")

    def _refuse_comparison(self, other: object) -> NoReturn:
        raise TypeError(
            'Compare with sheet.check(question, value, "<", limit), which shows the comparison and '
            "allows for float noise. Where it need not be shown, use is_below(value, limit)."
        )

    __lt__ = __le__ = __gt__ = __ge__ = _refuse_comparison

    def __eq__(self, other: object) -> bool:
        # `flow == 0` would always be false, and nothing would say so.
        if isinstance(other, int | float):
            self._refuse_comparison(other)
        return self is other

    __hash__ = object.__hash__

    def __neg__(self) -> Traced:
        return Operation("negate", self)

    def __abs__(self) -> Traced:
        return Operation("abs", self)

    def __add__(self, other: Operand) -> Traced:
        return Operation("+", self, other)

    def __radd__(self, other: float) -> Traced:
        return Operation("+", other, self)

    def __sub__(self, other: Operand) -> Traced:
        return Operation("-", self, other)

    def __rsub__(self, other: float) -> Traced:
        return Operation("-", other, self)

    def __mul__(self, other: Operand) -> Traced:
        return Operation("*", self, other)

    def __rmul__(self, other: float) -> Traced:
        return Operation("*", other, self)

    def __truediv__(self, other: Operand) -> Traced:
        return Operation("/", self, other)

    def __rtruediv__(self, other: float) -> Traced:
        return Operation("/", other, self)

    def __pow__(self, other: Operand) -> Traced:
        return Operation("^", self, other)

    def __rpow__(self, other: float) -> Traced:
        return Operation("^", other, self)


Operand = Traced | float


class Term(Traced):
    """A value that formulas mention by name: an input, a cited figure or an earlier line.

    `name` is its identifier in spreadsheet formulas. `symbol` stands for it in a written formula;
    without one its number does.
    """

    digits = precision.EXACT_DIGITS

    def __init__(self, value: float | None, unit: str, *, name: str, symbol: str) -> None:
        super().__init__(value, unit)
        self.name = name
        self.symbol = symbol

    def terms(self) -> Iterator[Term]:
        yield self


PI = Term(math.pi, "", name="PI()", symbol="π")


class Stated(Term):
    """A value that is not worked out on the sheet. `origin` says where it is from."""

    def __init__(self, value: float | None, unit: str, origin: str = "") -> None:
        super().__init__(value, unit, name=repr(value), symbol="")
        self.origin = origin
        self.digits = precision.DIGITS


class Operation(Traced):
    def __init__(self, sign: str, *operands: Operand) -> None:
        self.sign = sign
        self.operands = [each if isinstance(each, Traced) else Traced(each) for each in operands]
        values = [each.value_or_none for each in self.operands]
        super().__init__(None if None in values else _OPERATORS[sign](*values))

    def terms(self) -> Iterator[Term]:
        for operand in self.operands:
            yield from operand.terms()


class Comparison(Operation):
    """A value against a limit, for use in an `if`. It raises `Unanswered` while unknown."""

    def __bool__(self) -> bool:
        return bool(self.value)


def is_below(value: Traced, limit: Traced) -> bool:
    """Whether a value is strictly under a limit, allowing for float noise.

    For a verdict, use `Sheet.check`, which also shows the comparison.
    """
    return precision.below(value.value, limit.value)


def total(values: Iterable[Traced]) -> Traced:
    """The sum of the values. With none it is unknown: an empty table is not a total of zero."""
    terms = list(values)
    if len(terms) == 1:
        return terms[0]
    return Operation("+", *terms) if terms else Traced(None)


def mean(values: Sequence[Traced]) -> Traced:
    return values[0] if len(values) == 1 else total(values) / len(values)


def with_unit(value: Traced, unit: str) -> Traced:
    """The same value with a unit, for a table's cell. It keeps its arithmetic."""
    cell = Operation("+", value)
    cell.unit = unit
    return cell


def percent_to_cut(value: Traced, limit: Traced) -> Traced:
    """How far `value` must fall to reach `limit`, in percent; zero if it is there already."""
    if value.known and value.value == 0:
        return Traced(0.0)
    return larger(0, 1 - limit / value) * 100


def exp(power: Traced) -> Traced:
    return Operation("exp", power)


def sqrt(value: Traced) -> Traced:
    return Operation("sqrt", value)


def larger(*values: Operand) -> Traced:
    return _extreme("max", values)


def smaller(*values: Operand) -> Traced:
    return _extreme("min", values)


def _extreme(sign: str, values: tuple[Operand, ...]) -> Traced:
    if len(values) == 1:
        return values[0] if isinstance(values[0], Traced) else Traced(values[0])
    return Operation(sign, *values)
