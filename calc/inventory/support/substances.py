"""What the federal list, British Columbia's and Idaho's each say about one substance."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from calc.chemicals import registry
from calc.chemicals.cas import hyphenated
from calc.chemicals.names import normalized, split_bracket
from calc.chemicals.registry import Chemical
from calc.inventory.support import bc_list
from calc.sheet.cited_tables import cited_table

_MOST_SUGGESTIONS = 3
_LEAST_LIKENESS = 0.8
_POM = "Polycyclic organic matter"
_HAP_OF_GROUP = {"PAH": _POM, "PCB": "Polychlorinated biphenyls"}
# The Act lists these whole. Letters in a name can only hint at one, so they never give a "yes".
_HAP_HINTS = {
    "Antimony compounds": "antimon",
    "Arsenic compounds": "arsen",
    "Beryllium compounds": "beryll",
    "Cadmium compounds": "cadmi",
    "Chromium compounds": "chrom",
    "Cobalt compounds": "cobalt",
    "Cyanide compounds": "cyanide",
    "Fine mineral fibers": "mineral (fib|wool)",
    "Glycol ethers": "glycol.*ether|oxy.?ethanol|carbitol|cellosolve",
    "Lead compounds": "lead|plumb",
    "Manganese compounds": "mangan",
    "Mercury compounds": "mercur",
    "Nickel compounds": "nickel",
    _POM: "anthr[ae]|pyrene|chrysene|coronene|naphthalene|dibenzo(?!yl|ate)",
    "Radionuclides": "uranium|thorium|radium",
    "Selenium compounds": "selen",
}
# Entries of the other two lists that may hold a HAP or count as one. Model-labelled, as above.
MAY_HOLD_A_HAP = {
    "aldehydes",
    "amines (total)",
    "chlorobenzenes",
    "chlorophenols",
    "coal tar creosote",
    "dichlorobenzene (mixed isomers)",
    "dichloropropane",
    "dinitrotoluene (mixed isomers)",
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
    "toluenediisocyanate (mixed isomers)",
    "trichlorobenzenes",
}


class Substance(NamedTuple):
    name: str
    cas: str  # hyphenated; a TEMP code or "" where it has no number
    federal: Chemical | None
    british_columbia: bc_list.Entry | None
    idaho: tuple[str, ...]  # the appendices that name it

    @property
    def group(self) -> str:
        return self.british_columbia.group if self.british_columbia else ""

    @property
    def counts_as(self) -> str:
        """The entry of the federal list that is known to cover it, or ""."""
        if self.federal:
            return self.federal.whole.name if self.federal.hap else ""
        return _HAP_OF_GROUP.get(self.group, "")

    @property
    def hap(self) -> bool | None:
        """Whether it is a HAP. None if it is unlisted, but may hold one or be in a listed group."""
        if self.counts_as or self.federal:
            return bool(self.counts_as)
        return None if hinted_haps(self.name) or self.name in MAY_HOLD_A_HAP else False

    def agrees_with(self, other: "Substance") -> bool:
        """Whether two substances are the same, or one is part of the other, as o-xylene is."""
        return bool(
            (self.cas and self.cas == other.cas)
            or (self.british_columbia and self.british_columbia == other.british_columbia)
            or self._is_within(other)
            or other._is_within(self)
        )

    def _is_within(self, other: "Substance") -> bool:
        if other.federal is None:
            return False
        wholes = hinted_haps(self.name) if self.hap is None else [self.counts_as]
        return self.federal == other.federal or other.federal.name in wholes


def identify(text: str) -> Substance | None:
    """The substance that any of the lists knows by this name or number."""
    name, cas = _idaho_spellings().get(hyphenated(text) or normalized(text), ("", ""))
    # One list's name for it leads, through its number, to the others.
    federal, entry = registry.find(cas or text), bc_list.find(cas or text)
    if entry and not federal:
        federal = registry.find(entry.cas or entry.name)
    if federal:
        name, cas = federal.name, federal.cas
    elif entry:
        name, cas = entry.name, entry.cas or entry.code
    elif not name:
        return None
    whole = federal.part_of if federal else ""
    appendices = (
        appendix
        for its_name, its_cas, appendix in _idaho_rows()
        if (its_cas and its_cas == cas) or its_name in (name, whole)
    )
    return Substance(
        name, hyphenated(text) or cas, federal, entry, tuple(dict.fromkeys(appendices))
    )


def identify_loosely(name: str) -> Substance | None:
    """The substance named, ignoring what a supplier adds, as in "Acetone (technical)"."""
    if name.endswith("-"):  # an index name: "Benzene, chloro-" is no kind of benzene
        return identify(name)
    halves = split_bracket(name)
    readings = (name, *(halves or ()), name.partition(", ")[0], name.rstrip("0123456789 "))
    return next(filter(None, map(identify, readings)), None)


def hinted_haps(name: str) -> list[str]:
    """The federal list's groups that a name suggests.

    >>> hinted_haps("Lead chromate")
    ['Chromium compounds', 'Lead compounds']
    """
    return [group for group, hint in _HAP_HINTS.items() if re.search(hint, name.lower())]


@lru_cache(maxsize=1024)  # a form asks again at every keystroke
def near_matches(name: str) -> tuple[str, ...]:
    """Names on any list that are spelled much like this one, for a person to choose from."""
    from difflib import get_close_matches  # only a misspelling pays for the import

    others = [*(it.name for it in bc_list.entries()), *(row[0] for row in _idaho_rows())]
    spelled = {it.lower(): it for it in others if not registry.find(it)}
    spelled |= {it.name.lower(): it.name for it in registry.near_matches(name)}
    close = get_close_matches(name.lower(), spelled, _MOST_SUGGESTIONS, _LEAST_LIKENESS)
    found = [*(spelled[it] for it in close), *(it.name for it in registry.near_matches(name))]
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
