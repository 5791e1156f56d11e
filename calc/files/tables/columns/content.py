"""What a column holds, judged by its cells. Each function takes the column's distinct values."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.header import DATE, Column

SIGNS = frozenset(("<", ">", "=", "<=", "≤"))
_FLAGS = re.compile(r"(?:(?:[<>=≤*]+|ND|BDL|BRL|TR|LT|GT|EQ|[UJBDEHRQ]{1,3}[-+0-9]?)[ ,;]*)+")
_TELLING_FLAG = re.compile(r"[<>≤UJ]|ND|LT|GT|BDL|BRL")
NOT_DETECTED_IN_WORDS = re.compile(
    r"(?i)no[nt].?(?:detect|quantif)|n\.d|undetect|^less than$"
    r"|(?:below|less than|<) ?(?:the )?(?:method )?(?:detect|report|quanti|m?[dr]l\b|lo[dq]\b)"
)
REJECTED_IN_WORDS = re.compile(r"(?i)reject(?:ed)?|invalid|unusable|do not use")
# A number in a remark, such as `Diluted 10x`, does not make its column one of figures.
_FIGURE = re.compile(r"[<>] ?[0-9]|^(?![A-Za-z]{4}).*(?:[0-9]{2}|[0-9][.,])")
_QUALITY = re.compile(r"(?i)(?:(?:data|opc|tag|value|sensor)[ _]?)?(?:quality|status|flag)")
_VALIDITY = re.compile(r"(?i)(?:(?:data|is)[ _]?)?valid\??")
# A bare `Fault` may be the process's, and then its reading matters most of all.
_BAD = re.compile(
    r"(?i)bad|invalid|cal(?:ibrat|$)|(?:over|under).?range|(?:sensor|probe|comm\w*) (?:fa|err)"
)
_SAMPLED = 60
_FEWEST_TO_COUNT = 4


def mostly(test: Callable[[str], object], values: Sequence[str]) -> bool:
    sampled = values[:_SAMPLED]
    return sum(bool(test(it)) for it in sampled) * 2 > len(sampled)


def are_figures(values: Sequence[str]) -> bool:
    measured = [it for it in values[:_SAMPLED] if it.casefold() not in lab_terms.NO_RESULT]
    return mostly(lab_terms.is_like_a_result, measured)


def are_dates(values: Sequence[str]) -> bool:
    return mostly(DATE.match, values)


def are_qualifiers(values: Sequence[str]) -> bool:
    """Whether they are flags such as `<` and `U`, or verdicts such as `Rejected`."""
    if len(values) > _SAMPLED or any(map(_FIGURE.search, values)):
        return False
    flags = [it.upper() for it in values if it.casefold() not in lab_terms.NO_RESULT]
    return (mostly(_FLAGS.fullmatch, flags) and any(map(_TELLING_FLAG.match, flags))) or any(
        NOT_DETECTED_IN_WORDS.match(it) or REJECTED_IN_WORDS.fullmatch(it) for it in values
    )


def is_a_bad_mark(column: Column, cell: str) -> bool:
    """Whether it speaks against a reading, as a historian's `Bad` under `Quality` does."""
    if _VALIDITY.fullmatch(column.title):
        return cell.casefold() in lab_terms.NO
    return bool(_QUALITY.fullmatch(column.title) and _BAD.match(cell))


def count_rows(cells: Sequence[str]) -> bool:
    """Whether a column's cells, all of them and in order, go 1, 2, 3. They may start again."""
    if len(cells) < _FEWEST_TO_COUNT or not mostly(str.isdecimal, cells):
        return False
    numbers = [int(it) for it in cells[:_SAMPLED] if it.isdecimal() and len(it) < _SAMPLED]
    return sum(after == before + 1 for before, after in pairwise(numbers)) > 0.7 * len(numbers)
