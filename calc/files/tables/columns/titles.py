"""A column's title, which may hold its unit: `Flow (gpm)`, `Benzene, µg/L`, `ug_m3_results`."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from calc.sheet.agency_files import key_of as key_of
from calc.sheet.problems import Unreadable
from calc.sheet.typed.unit_names import read_unit

_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]+)[)\]]")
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
    title = " ".join(unicodedata.normalize("NFKC", title).split())[:_LONGEST_TITLE]
    found = [Split(title)]
    if bracketed := _BRACKETED.fullmatch(title):
        found.append(Split(bracketed[1], bracketed[2].strip(), bracketed=True))
    for name, words in _ends(title):
        spellings = (" ".join(words), "/".join(it for it in words if it.lower() != "per"))
        if unit := next(filter(None, map(unit_or_none, spellings)), None):
            found.append(Split(re.sub(r"(?i)(?:,| in)$", "", name), unit))
    return tuple(found)


def _ends(title: str) -> Iterator[tuple[str, list[str]]]:
    """The last or first few words, longest first, each with the rest of the title."""
    words = re.split(r"[\s_]+", title)
    for count in range(min(len(words), _MOST_UNIT_WORDS), 0, -1):
        yield " ".join(words[:-count]), words[-count:]
        yield " ".join(words[count:]), words[:count]
