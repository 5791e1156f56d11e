"""Take a line of a safety data sheet apart. Nothing here knows any chemical."""

import re
from typing import NamedTuple

from calc.chemicals.cas import hyphenated

_DASH = r"[-\u2010-\u2015\u2212]"
# The guards keep out an index number, such as 601-020-00-8, which ends like a CAS number.
_CODE = re.compile(
    rf"(?i)\bTEMP-[0-9]{{2}}-[0-9]\b|(?<![0-9])(?<![0-9]{_DASH})"
    rf"0*[1-9][0-9]{{1,6}} ?{_DASH} ?[0-9]{{2}} ?{_DASH} ?[0-9](?!{_DASH}?[0-9])"
)
_DIGITS_ONLY = re.compile(r"(?<![\w.-])0*[1-9][0-9]{4,9}(?![\w-]|\.[0-9])")
_LABEL = re.compile(r"(?i)\bCAS(?:[ -]?(?:RN|No|Nr|number))?\b[.:# ]*")

_FIGURE = r"[0-9]{1,7}(?:[.,][0-9]{1,7})?"
_SIGN = r"(?:[<>]=?|[≤≥~]) ?"
_UNIT = r"(?:(?:wt|vol)\.? ?)?%(?: ?\(?(?:w/w|v/v|by weight|wt)\)?)?|ppm\b|percent\b"
_TO = rf" ?(?:{_DASH}|to) ?(?:{_SIGN})?{_FIGURE}"
# A bare whole number is no amount, since it may end a name: Aroclor 1254.
_AMOUNT = re.compile(
    rf"(?i)(?<![\w.-])(?:(?:{_SIGN})?{_FIGURE}(?: ?%?{_TO})? ?(?:{_UNIT})"
    rf"|(?:{_SIGN}{_FIGURE}(?:{_TO})?|{_FIGURE}{_TO}|[0-9]+\.[0-9]+)(?![^\s);|*]))"
)
_CUT = "\n"
_AROUND_A_NAME = " ,;:|*•#†"


class Ingredient(NamedTuple):
    name: str  # "" where the line has none
    numbers: tuple[str, ...]  # hyphenated CAS numbers, sound or not, and TEMP codes


def read_ingredient(*cells: str) -> Ingredient:
    """The name and CAS numbers in a line, or in a row's cells, in whatever order they come.

    >>> read_ingredient("Toluene (CAS No. 108-88-3) 10 - 30%")
    Ingredient(name='Toluene', numbers=('108-88-3',))
    """
    text = _CUT.join(cells)
    numbers = _CODE.findall(text)
    text = _AMOUNT.sub(_CUT, _LABEL.sub(_CUT, _CODE.sub(_CUT, text)))
    if not numbers:  # beside a hyphenated number, a run of digits is some other code
        numbers = _DIGITS_ONLY.findall(text)
        text = _DIGITS_ONLY.sub(_CUT, text)
    names = (_trimmed(it) for it in text.split(_CUT) if any(map(str.isalpha, it)))
    codes = (hyphenated(it) or it.upper() for it in numbers)
    return Ingredient(next(names, ""), tuple(dict.fromkeys(codes)))


def _trimmed(piece: str) -> str:
    """A name without the punctuation around it. A closing hyphen may be its own, so it stays."""
    name = piece.lstrip(f"{_AROUND_A_NAME})]-–—").rstrip(f"{_AROUND_A_NAME}([–—")
    return name.removesuffix(" -")
