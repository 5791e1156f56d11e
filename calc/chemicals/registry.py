"""The Clean Air Act's list and what laboratories report, with molecular weights.

The library in `health` is built on this list, and takes in all of it. A worksheet that needs no
health value reads the list alone, since it is a fraction of the download.
"""

import csv
import pkgutil
from functools import cache
from typing import NamedTuple

from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.chemicals.names import (
    abbreviates,
    alphabetical,
    letters,
    normalized,
    split_bracket,
    uninverted,
)
from calc.chemicals.spellings import SpellingIndex
from calc.sheet.data_files import DataError

_FILE = "calc/chemicals/chemicals.csv"
_HEADER = "name,cas,formula,molecular_weight,weight_from,listed,organic_vapor,part_of,synonyms"
_COLUMNS = _HEADER.split(",")
_SHORTLIST = 12
_LEAST_LIKENESS = 0.75


class Chemical(NamedTuple):
    name: str
    cas: str  # hyphenated; "" for a group without one
    synonyms: tuple[str, ...]  # other CAS numbers included
    molecular_weight: float | None  # g/mol; None where there is no single one
    part_of: str  # the name of the entry whose total includes this one, or ""
    listed: bool  # this very entry is on today's Clean Air Act 112(b) list
    organic_vapor: bool  # any organic compound but methane and ethane

    @property
    def whole(self) -> "Chemical":
        """The outermost total that includes this one, or itself."""
        return _by_name()[self.part_of].whole if self.part_of else self

    @property
    def hap(self) -> bool:
        """Whether it, or something it is part of, is listed."""
        return self.listed or (bool(self.part_of) and _by_name()[self.part_of].hap)

    @property
    def parts(self) -> tuple["Chemical", ...]:
        """The entries directly inside this one."""
        return tuple(entry for entry in all_chemicals() if entry.part_of == self.name)


@cache
def all_chemicals() -> tuple[Chemical, ...]:
    """Every entry, in the order of a chemical index."""
    return tuple(sorted(_by_name().values(), key=lambda entry: alphabetical(entry.name)))


def find(text: str) -> Chemical | None:
    """The entry with this name, synonym or CAS number. It never guesses.

    >>> find("TETRACHLOROETHYLENE (PCE)").name, find("1330207").name, find("Toluene-d8")
    ('Tetrachloroethene', 'Xylenes', None)
    """
    if found := _named(text):
        return found
    halves = split_bracket(text)
    if halves is None:
        return None
    outside, inside = map(_named, halves)
    if outside is None or inside is not None:
        return outside if outside == inside else None
    spellings = (outside.name, halves[0])
    return outside if any(abbreviates(halves[1], name) for name in spellings) else None


def near_matches(text: str, most: int = 3) -> list[Chemical]:
    """Entries spelled much like the text, best first, for a person to choose from.

    >>> near_matches("Napthalene")[0].name
    'Naphthalene'
    """
    from difflib import SequenceMatcher  # only a misspelling pays for the import

    # A remark in brackets would drown the name: "Benzene (effluent)".
    halves = split_bracket(text)
    wanted = _key(halves[0] if halves and not find(text) else text)
    shortlist = _spellings().shortlist(wanted, _SHORTLIST + most)
    # A name without its locants is nearest to its isomers, so theirs must not count against them.
    compared = letters if wanted.isalpha() else str
    likeness = {key: SequenceMatcher(None, compared(key), wanted).ratio() for key in shortlist}
    ranked = sorted(likeness, key=lambda key: -likeness[key])
    close = (_by_key()[key] for key in ranked if likeness[key] >= _LEAST_LIKENESS)
    return list(dict.fromkeys(close))[:most]


def read_chemicals(content: str) -> dict[str, Chemical]:
    """The entries in the text of the data file, by name."""
    lines = enumerate(content.splitlines(), start=1)
    rows = [(number, line) for number, line in lines if line and not line.startswith("#")]
    number, header = rows[0] if rows else (1, "")
    if header != _HEADER:
        raise DataError(f"{_FILE}, line {number}: the header must be {_HEADER}")
    entries: dict[str, Chemical] = {}
    line_of: dict[str, int] = {}
    try:
        for number, line in rows[1:]:
            entry = _entry(next(csv.reader([line], strict=True)))
            if entry.name in entries:
                raise ValueError(f"{entry.name} is already on line {line_of[entry.name]}")
            entries[entry.name], line_of[entry.name] = entry, number
        for name, entry in entries.items():
            number = line_of[name]
            _check_part_of(entry, entries)
    except (ValueError, csv.Error) as error:
        raise DataError(f"{_FILE}, line {number}: {error}") from None
    return entries


def _entry(cells: list[str]) -> Chemical:
    if len(cells) != len(_COLUMNS):
        raise ValueError(f"{len(cells)} cells, not {len(_COLUMNS)}: quote any that holds a comma")
    name, cas, _formula, weight, _weight_from, listed, organic_vapor, part_of, synonyms = cells
    if not name:
        raise ValueError("the name is missing")
    if cas and not (hyphenated(cas) == cas and check_digit_holds(cas)):
        raise ValueError(f"{cas} is not a CAS number: check its digits and hyphens")
    if weight and not (weight.replace(".", "", 1).isdecimal() and float(weight) > 0):
        raise ValueError(f"molecular_weight must be a number above zero, not {weight}")
    if not {listed, organic_vapor} <= {"yes", "no"}:
        raise ValueError("listed and organic_vapor must each be yes or no")
    return Chemical(
        name=name,
        cas=cas,
        synonyms=tuple(synonyms.split("; ")) if synonyms else (),
        molecular_weight=float(weight) if weight else None,
        part_of=part_of,
        listed=listed == "yes",
        organic_vapor=organic_vapor == "yes",
    )


def _check_part_of(entry: Chemical, entries: dict[str, Chemical]) -> None:
    seen = {entry.name}
    while entry.part_of:
        if entry.part_of not in entries:
            raise ValueError(f"part_of leads to {entry.part_of}, which is no entry's name")
        if entry.part_of in seen:
            raise ValueError(f"part_of leads back to {entry.part_of}")
        seen.add(entry.part_of)
        entry = entries[entry.part_of]


def _named(text: str) -> Chemical | None:
    key = _key(text)
    if found := _by_key().get(key) or _by_key().get(_key(uninverted(text))):
        return found
    # "Total" leaves isomers and metals what they were. Total chlorine or phenol is something else.
    bare = key.removeprefix("total") if key.startswith("total") else key.removesuffix("total")
    found = _by_key().get(bare)
    return found if found and (found.parts or (found.part_of and not found.organic_vapor)) else None


def _key(text: str) -> str:
    return hyphenated(text) or normalized(text)


@cache
def _by_name() -> dict[str, Chemical]:
    content = pkgutil.get_data("calc.chemicals", "chemicals.csv") or b""
    return read_chemicals(content.decode("utf-8-sig"))


@cache
def _by_key() -> dict[str, Chemical]:
    return {
        _key(spelling): entry
        for entry in _by_name().values()
        for spelling in (entry.name, entry.cas, *entry.synonyms)
        if spelling
    }


@cache
def _spellings() -> SpellingIndex:
    return SpellingIndex(_by_key())
