"""Read and work out the arithmetic in a published factor, such as `39.6*CS*(MR)^-1.9`.

formula    sum
condition  sum, then one or more of: a comparison and a sum
sum        product, then any of: + or - and a product
product    signed, then any of: * or / and a signed
signed     any of + or -, then a power
power      a number, a name or a bracketed sum, and perhaps ^ and a signed
"""

import math
import operator
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from calc.sheet.problems import Unreadable, quoted

LONGEST = 200
DEEPEST = 12
LARGEST_EXPONENT = 20
_LARGEST_VALUE = 1e30

NAME = r"[A-Za-z][A-Za-z0-9_]*"
_TOKEN = re.compile(rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME}|[<>]=?|\S")
_PLAIN = str.maketrans({"×": "*", "÷": "/", "−": "-", "[": "(", "]": ")", "≤": "<=", "≥": ">="})
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
}

Values = Mapping[str, float]
"""By name, in capitals."""
_Node = Callable[[Values], float]


class Undefined(ArithmeticError):
    """Raised when a formula has no usable value for these variables."""


class Formula(NamedTuple):
    text: str
    variables: tuple[str, ...]
    """As they are spelled in it."""
    root: _Node

    def at(self, values: Values) -> float:
        """Its value for these variables. A condition gives 1 where it holds, and else 0."""
        try:
            return self.root(values)
        except (ZeroDivisionError, OverflowError, ValueError):
            raise Undefined from None


@lru_cache(maxsize=1024)
def read_formula(text: str, *, condition: bool = False) -> Formula:
    """The formula or condition in the text. Raises `Unreadable` if it is not one.

    >>> read_formula("2 * (S + 1)^2").at({"S": 2})
    18.0
    """
    if len(text) > LONGEST:
        raise Unreadable(f"Shorten this to {LONGEST} characters or fewer.")
    parser = _Parser(_TOKEN.findall(text.translate(_PLAIN).replace("**", "^")))
    root = parser.condition() if condition else parser.sum(0)
    if parser.next:
        raise parser.surprise("+, -, *, / or ^")
    return Formula(text, tuple(parser.names.values()), root)


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > LARGEST_EXPONENT:
        raise Undefined
    return math.pow(base, exponent)


_OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
}


def _joined(sign: str, left: _Node, right: _Node) -> _Node:
    def node(values: Values) -> float:
        value = _OPERATORS[sign](left(values), right(values))
        if abs(value) > _LARGEST_VALUE:
            raise Undefined
        return value

    return node


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens[::-1]
        self.names: dict[str, str] = {}

    @property
    def next(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def surprise(self, wanted: str) -> Unreadable:
        where = f"in place of {quoted(self.next)}" if self.next else "at the end"
        return Unreadable(f"This needs {wanted} {where}.")

    def condition(self) -> _Node:
        sides, tests = [self.sum(0)], []
        while self.next in _COMPARISONS:
            tests.append(_COMPARISONS[self._tokens.pop()])
            sides.append(self.sum(0))
        if not tests:
            raise self.surprise("<, = or >")
        return lambda values: float(
            all(test(sides[n](values), sides[n + 1](values)) for n, test in enumerate(tests))
        )

    def sum(self, depth: int) -> _Node:
        node = self._product(depth)
        while self.next in ("+", "-"):
            node = _joined(self._tokens.pop(), node, self._product(depth))
        return node

    def _product(self, depth: int) -> _Node:
        node = self._signed(depth)
        while self.next in ("*", "/"):
            node = _joined(self._tokens.pop(), node, self._signed(depth))
        return node

    def _signed(self, depth: int) -> _Node:
        if depth > DEEPEST:
            raise Unreadable(f"This is nested more than {DEEPEST} deep. Simplify it.")
        if self.next in ("+", "-"):
            return _joined(self._tokens.pop(), lambda _: 0.0, self._signed(depth + 1))
        node = self._operand(depth)
        if self.next == "^":
            return _joined(self._tokens.pop(), node, self._exponent(depth + 1))
        return node

    def _exponent(self, depth: int) -> _Node:
        node = self._signed(depth)
        try:
            fits = abs(Formula("", (), node).at({})) <= LARGEST_EXPONENT
        except KeyError:
            return node  # it has a variable, so it is checked when it is worked out
        except Undefined:
            fits = False
        if not fits:
            limit = LARGEST_EXPONENT
            raise Unreadable(f"An exponent must be from −{limit} to {limit}. Check it.")
        return node

    def _operand(self, depth: int) -> _Node:
        if self.next == "(":
            self._tokens.pop()
            node = self.sum(depth + 1)
            if self.next != ")":
                raise self.surprise("a closing bracket")
            self._tokens.pop()
            return node
        if re.fullmatch(NAME, self.next):
            name = self.next.upper()
            self.names.setdefault(name, self._tokens.pop())
            return lambda values: values[name]
        if not re.match(r"\.?[0-9]", self.next):
            raise self.surprise("a number or a variable")
        number = float(typed := self._tokens.pop())
        if number > _LARGEST_VALUE:
            raise Unreadable(f"{quoted(typed)} is too large to be real. Check the exponent.")
        return lambda _: number
