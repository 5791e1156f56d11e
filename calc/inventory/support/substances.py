"""What the federal list, British Columbia's and Idaho's each say about one substance."""

from functools import cache, lru_cache
from typing import NamedTuple

from calc.chemicals.cas import hyphenated
from calc.chemicals.groups import POM, groups_named_in
from calc.chemicals.health import library
from calc.chemicals.names import normalized, split_bracket
from calc.inventory.support import bc_list
from calc.sheet.cited_tables import cited_table

_MOST_SUGGESTIONS = 3
_LEAST_LIKENESS = 0.8
_HAP_OF_GROUP = {"PAH": POM, "PCB": "Polychlorinated biphenyls"}
# Entries of the other two lists that may hold a HAP or count as one. Model-labelled.
MAY_HOLD_A_HAP = {
    "aldehydes",
    "amines (total)",
    "chlorobenzenes",
    "chlorophenols",
    "dichlorobenzene (mixed isomers)",
    "dichloropropane",
    "fluoride",
    "inorganic fluorides",
    "ketones",
    "o,p'-DDE",
    "particulate matter - forest fires",
    "phenols",
    "phthalic acid esters",
    "polybrominated biphenyls",
    "polychlorinated terphenyls",
    "Terphenyl",
    "trichlorobenzenes",
}


class Substance(NamedTuple):
    name: str
    cas: str  # hyphenated; a TEMP code or "" where it has no number
    in_library: library.Substance | None
    british_columbia: bc_list.Entry | None
    idaho: tuple[str, ...]  # the appendices that name it

    @property
    def group(self) -> str:
        return self.british_columbia.group if self.british_columbia else ""

    @property
    def counts_as(self) -> str:
        """The entry of the federal list that is known to cover it, or ""."""
        return (self.in_library and self.in_library.hap) or _HAP_OF_GROUP.get(self.group, "")

    @property
    def hap(self) -> bool | None:
        """Whether it is a HAP. None if it is unlisted, but may hold one or be in a listed group."""
        if self.counts_as:
            return True
        names = {self.name, self.british_columbia.name if self.british_columbia else ""}
        if names & MAY_HOLD_A_HAP:
            return None
        # EPA's inventory has settled which of its substances are in the Act's groups.
        is_settled = self.in_library is not None and "NEI" in self.in_library.lists
        return None if groups_named_in(self.name) and not is_settled else False

    def agrees_with(self, other: "Substance") -> bool:
        """Whether two substances are the same, or one is part of the other, as o-xylene is."""
        return bool(
            (self.cas and self.cas == other.cas)
            or (self.british_columbia and self.british_columbia == other.british_columbia)
            or self._is_within(other)
            or other._is_within(self)
        )

    def _is_within(self, other: "Substance") -> bool:
        if other.in_library is None:
            return False
        wholes = groups_named_in(self.name) if self.hap is None else [self.counts_as]
        return other.in_library in (self.in_library, *map(library.find, filter(None, wholes)))


def identify(text: str) -> Substance | None:
    """The substance that any of the lists knows by this name or number."""
    name, cas = _idaho_spellings().get(hyphenated(text) or normalized(text), ("", ""))
    # One list's name for it leads, through its number, to the others.
    known, entry = library.find(cas or text), bc_list.find(cas or text)
    if entry and not known:
        known = library.find(entry.cas or entry.name)
    if known:
        name, cas = known.name, known.cas
        entry = entry or (bc_list.find(cas) if cas else None)
    elif entry:
        name, cas = entry.name, entry.cas or entry.code
    elif not name:
        return None
    wholes = (known.hap, library.mixture_of(known).name) if known else ()
    appendices = (
        appendix
        for its_name, its_cas, appendix in _idaho_rows()
        if (its_cas and its_cas == cas) or its_name in (name, *wholes)
    )
    return Substance(name, hyphenated(text) or cas, known, entry, tuple(dict.fromkeys(appendices)))


def identify_loosely(name: str) -> Substance | None:
    """The substance named, ignoring what a supplier adds, as in "Acetone (technical)"."""
    if name.endswith("-"):  # an index name: "Benzene, chloro-" is no kind of benzene
        return identify(name)
    halves = split_bracket(name)
    readings = (name, *(halves or ()), name.partition(", ")[0], name.rstrip("0123456789 "))
    return next(filter(None, map(identify, readings)), None)


@lru_cache(maxsize=1024)  # a form asks again at every keystroke
def near_matches(name: str) -> tuple[str, ...]:
    """Names on any list that are spelled much like this one, for a person to choose from."""
    from difflib import get_close_matches  # only a misspelling pays for the import

    others = [*(it.name for it in bc_list.entries()), *(row[0] for row in _idaho_rows())]
    spelled = {it.lower(): it for it in others if not library.find(it)}
    spelled |= {it.name.lower(): it.name for it in library.near_matches(name)}
    close = get_close_matches(name.lower(), spelled, _MOST_SUGGESTIONS, _LEAST_LIKENESS)
    found = [*(spelled[it] for it in close), *(it.name for it in library.near_matches(name))]
    return tuple(dict.fromkeys(found))[:_MOST_SUGGESTIONS]


@cache
def _idaho_rows() -> list[tuple[str, str, str]]:
    rows = cited_table("calc.idaho.listed_substances").rows
    return [(name, cas, appendix) for name, cas, appendix, _ in rows]


@cache
def _idaho_spellings() -> dict[str, tuple[str, str]]:
    return {
        key: (name, cas) for name, cas, _ in _idaho_rows() for key in (normalized(name), cas) if key
    }
