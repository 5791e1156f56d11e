"""Write traced arithmetic out: in symbols, in numbers, or for a spreadsheet."""

from collections.abc import Callable, Mapping

from calc.sheet.display import show_number
from calc.sheet.precision import EXACT_DIGITS, NOISE
from calc.sheet.trace import Comparison, Operation, Term, Traced

_BINDING = {"<": 0, "<=": 0, "+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_WRITTEN = {"<": " < ", "<=": " ≤ ", "+": " + ", "-": " − ", "*": " × ", "/": " ÷ ", "^": "^"}
_SPREADSHEET = {sign: sign for sign in _BINDING} | {
    it: it.upper() for it in ("max", "min", "abs", "exp", "sqrt")
}
_MOST_ARGUMENTS = 255
UNKNOWN = "?"


def written(value: Traced, term: Callable[[Term], str]) -> str:
    """The formula for people, with `term` giving each named value's symbol or number."""

    def leaf(each: Traced) -> str:
        if isinstance(each, Term):
            return term(each)
        return show_number(each.value, EXACT_DIGITS) if each.known else UNKNOWN

    return _write(value, leaf, _WRITTEN)


def spreadsheet(value: Traced, reference: Callable[[Term], str] = lambda term: term.name) -> str:
    """The formula for a spreadsheet, with `reference` giving each named value's cell or name."""

    def leaf(each: Traced) -> str:
        if isinstance(each, Term):
            return reference(each)
        return literal(each.value) if each.known else "NA()"

    if not isinstance(value, Comparison):
        return "=" + _write(_nested(value), leaf, _SPREADSHEET)
    # A spreadsheet must not let float noise settle a tie either.
    left, limit = (_write(_nested(it), leaf, _SPREADSHEET) for it in value.operands)
    margin = f"{'-' if value.sign == '<' else '+'}{literal(NOISE)}*ABS({limit})"
    return f"={left}{value.sign}{limit}{margin}"


def literal(number: float) -> str:
    """A number in a spreadsheet's formula, with every digit.

    >>> literal(100.0), literal(3.18e-6)
    ('100', '3.18E-06')
    """
    return repr(number).removesuffix(".0").upper()


def _nested(value: Traced) -> Traced:
    """The same value, with no function given more arguments than a spreadsheet takes."""
    if not isinstance(value, Operation):
        return value
    operands = [_nested(it) for it in value.operands]
    while value.sign not in _BINDING and len(operands) > _MOST_ARGUMENTS:
        starts = range(0, len(operands), _MOST_ARGUMENTS)
        operands = [Operation(value.sign, *operands[it : it + _MOST_ARGUMENTS]) for it in starts]
    return Operation(value.sign, *operands)


def _write(value: Traced, leaf: Callable[[Traced], str], signs: Mapping[str, str]) -> str:
    if not isinstance(value, Operation):
        return leaf(value)
    parts = [_write(operand, leaf, signs) for operand in value.operands]
    if value.sign == "negate":
        # Spreadsheets read -2^2 as 4, so anything but a single value goes in brackets.
        plain = not isinstance(value.operands[0], Operation) and not _is_negative(parts[0])
        return signs["-"].strip() + (parts[0] if plain else f"({parts[0]})")
    if value.sign not in _BINDING:
        return f"{signs.get(value.sign, value.sign)}({', '.join(parts)})"
    return signs[value.sign].join(
        f"({text})" if _needs_brackets(value.sign, position, operand, text) else text
        for position, (operand, text) in enumerate(zip(value.operands, parts, strict=True))
    )


def _is_negative(text: str) -> bool:
    return text.startswith(("-", "−"))


def _needs_brackets(sign: str, position: int, operand: Traced, text: str) -> bool:
    if not isinstance(operand, Operation):
        # A number written as 8.3 × 10⁻⁶ is itself a product.
        is_product = " × " in text and (sign == "^" or (sign == "/" and position > 0))
        return is_product or _is_negative(text)
    if operand.sign not in _BINDING:
        return operand.sign == "negate"
    inner, outer = _BINDING[operand.sign], _BINDING[sign]
    return inner < outer or (inner == outer and (position > 0 or sign == "^"))
