"""A column's title, which may hold its unit: `Flow (gpm)`, `Benzene, µg/L`, `ug_m3_results`."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calc.sheet.agency_files import key_of as key_of
from calc.sheet.problems import Unreadable
from calc.sheet.typed.unit_names import read_unit
from calc.sheet.units import unit as unit_named

_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]+)[)\]]")
_SERIAL_NUMBERS = re.compile(r" ?\([^()]*: ?[^()]*[0-9][^()]*\)$")  # as in `(LGR S/N: 1234567)`
_GARBLED_DEGREE = re.compile(r"(?<=[ (,_])(?:[?*\ufffd¡¢ø˚]+|Â°|o)(?=[CF]\b)")
_WORD_BREAK = re.compile(
    r"(?:[\s_:;()\[\]]|,(?!000))+|(?<=[A-Za-z]{2})"
    r"(?:[-.](?=[A-Za-z]{2})|(?=[A-Z][a-z]{2})|(?=TPY|tpy))|(?<=[a-z]{2})(?=[A-Z][a-z])"
)
SCALE = re.compile(
    r"(?i)\b(?:thousands?|millions?|(?:1,?)?000'?s|1,?000|tenths)\b|(?<![a-z])[x×*] ?10+\b"
)
"""Words that multiply a column's figures."""
_LONGEST_TITLE = 200
_MOST_UNIT_WORDS = 4


class Split(NamedTuple):
    name: str
    unit: str = ""
    bracketed: bool = False
    """Then `unit` is whatever stood in the brackets. Otherwise it is a known unit."""


@lru_cache(maxsize=4096)
def unit_or_none(text: str) -> str | None:
    try:
        bare = re.sub(r"^[(\[]([^()]*)[)\]]$", r"\1", text.strip())
        return read_unit(bare) if 0 < len(text) < _LONGEST_TITLE else None
    except Unreadable:
        return None


@lru_cache(maxsize=4096)
def splits(title: str) -> tuple[Split, ...]:
    """The ways to read a title as a name and a unit, the likeliest first."""
    title = unicodedata.normalize("NFKC", _GARBLED_DEGREE.sub("°", title.replace("º", "°")))
    title = re.sub(r"(?<=[^\W\d])°", " °", re.sub(r"\bT(?=/y(?:r|ear)\b)", "ton", title))
    title = _SERIAL_NUMBERS.sub("", " ".join(title.split())[:_LONGEST_TITLE])
    found = [Split(title)]
    if bracketed := _BRACKETED.fullmatch(title):
        found.append(Split(bracketed[1], bracketed[2].strip(), bracketed=True))
    for name, words in _ends(title):
        spellings = (" ".join(words), "/".join(it for it in words if it.lower() != "per"))
        if unit := next(filter(None, map(unit_or_none, spellings)), None):
            found.append(Split(re.sub(r"(?i)(?: ?,| in)$", "", name), unit))
    return tuple(found)


def _ends(title: str) -> Iterator[tuple[str, list[str]]]:
    """The last or first few words, longest first, each with the rest of the title."""
    words = re.split(r"[\s_]+", title)
    for count in range(min(len(words), _MOST_UNIT_WORDS), 0, -1):
        yield " ".join(words[:-count]), words[-count:]
        yield " ".join(words[count:]), words[:count]


def words_of(title: str) -> str:
    """A title in lower case, with a space between its words: `InletTemp_Avg` has three."""
    return " ".join(filter(None, _WORD_BREAK.split(title))).casefold()


@lru_cache(maxsize=4096)
def units_in(text: str) -> tuple[str, ...]:
    """The known units anywhere in a text. The longest reading wins, so `tons per day` is one."""
    words = [it for it in _WORD_BREAK.split(splits(text)[0].name.rstrip(".")) if it]
    found = []
    while words:
        for count in range(min(len(words), _MOST_UNIT_WORDS), 0, -1):
            first, *rest = words[:count]
            divides = kind_of_unit(first) in ("mass", "volume", "length") and first != "in"
            ratio = "/".join([first, *(it for it in rest if it.lower() != "per")]) * divides
            unit = unit_or_none(" ".join(words[:count])) or unit_or_none(ratio)
            if unit and (unit != "in" or count == len(words)):
                found.append(unit)
                break
        del words[:count]
    return tuple(found)


def kind_of_unit(text: str) -> str:
    """What a unit measures, such as `mass`. Empty for any other text."""
    return unit_named(symbol).kind if (symbol := unit_or_none(text)) else ""
