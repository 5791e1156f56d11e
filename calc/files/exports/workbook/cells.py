"""What goes in a cell: text that stays text, and numbers with the digits that they need."""

import re
from typing import NamedTuple

from calc.sheet.display import shortened
from calc.sheet.precision import WORKING_DIGITS, rounded

CHANGES = "Changes"
"""The workbook's name for the count of cells that differ from the original."""
WITHDRAWN = "Withdrawn"

# Excel's own limits are 8,192 characters in a formula, and 255 in one quotation there.
LONGEST_FORMULA = 8000
_LONGEST_QUOTATION = 120
_LONGEST_TEXT = 3000

_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_READ_AS_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


class Cell(NamedTuple):
    """One cell's content. With a `formula`, `value` is what that gives for the original inputs."""

    value: float | str | None
    style: str = "Text"
    formula: str = ""
    digits: int = WORKING_DIGITS


def printable(text: str) -> str:
    return shortened(_NOT_IN_XML.sub("\ufffd", re.sub(r"\r\n?", "\n", text)), _LONGEST_TEXT)


def as_stored(text: str) -> str:
    """Text escaped for a workbook, which would otherwise read `_x0041_` as the letter A."""
    return _READ_AS_A_CODE.sub("_x005F_", text)


def until_changed(text: str, style: str = "Text", otherwise: str = WITHDRAWN) -> Cell:
    """A cell whose words are withdrawn as soon as any input differs from the original."""
    text = printable(text)
    while len(quoted := _quoted(text)) > LONGEST_FORMULA - 2 * _LONGEST_QUOTATION:
        text = shortened(text, len(text) // 2)
    return Cell(text, style, f"=IF({CHANGES}=0,{quoted},{_quoted(otherwise)})")


def _quoted(text: str) -> str:
    pieces = re.findall(rf"\n|[^\n]{{1,{_LONGEST_QUOTATION}}}", text) or [""]
    return "&".join(
        "CHAR(10)" if it == "\n" else '"' + it.replace('"', '""') + '"' for it in pieces
    )


def number_format(value: float, digits: int) -> str:
    """The spreadsheet format that comes nearest to showing so many significant digits.

    >>> number_format(1.4443561, 6), number_format(454200, 6), number_format(3.18e-6, 6)
    ('#,##0.00000', '#,##0', '0.0####E+00')
    """
    exponent = int(f"{value:e}".partition("e")[2])
    if not -4 <= exponent < 12:
        return f"0.0{'#' * (digits - 2)}E+00"
    # A round number may not stay round, so it is given no fixed count of decimals.
    if exponent < 4 and float(f"{value:.15g}") == rounded(value, min(digits, WORKING_DIGITS)):
        return "General"
    decimals = 0 if value == round(value) else max(0, digits - 1 - exponent)
    return f"#,##0.{'0' * decimals}".rstrip(".")
