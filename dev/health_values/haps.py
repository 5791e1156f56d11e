"""Decide which entry of the Clean Air Act's section 112(b), if any, covers each substance."""

from calc.chemicals import registry
from calc.chemicals.groups import METALS, POM, groups_named_in
from calc.chemicals.names import split_bracket
from dev.health_values.identities import CHEMICAL_LIST, Entry, equivalents
from dev.health_values.matching import Matcher
from dev.health_values.published import NEI

# The crosswalk's categories that the Act's polycyclic organic matter takes in. Model-labelled.
_POLYCYCLIC = ("POM", "Polycyclic Organic Matter", "Dioxins/Furans")
_NOT_LISTED = ("Thallium",)  # the crosswalk files it under radionuclides, but it is stable
_LISTED_UNDER = equivalents("listed under")


def hap_of(entry: Entry, matcher: Matcher) -> str:
    """The name of the Act's entry. Empty if there is none, whatever the crosswalk calls a HAP."""
    if listed := entry.rows_in(CHEMICAL_LIST):
        return next(filter(None, (_covering(row.name) for row in listed)), "")
    if entry.name in _NOT_LISTED:
        return ""
    categories = (_covering(row.group) for row in entry.rows_in(NEI) if row.group)
    groups = (hap_of(it, matcher) for it in matcher.groups(entry) if it.rows_in(CHEMICAL_LIST))
    # HEM's glycol ethers take in those of propylene glycol, which the Act's do not.
    certain = (it for it in groups if it != "Glycol ethers")
    metals = (it for it in groups_named_in(entry.name) if it in METALS)
    ours = (_covering(_LISTED_UNDER[it.name]) for it in entry.rows if it.name in _LISTED_UNDER)
    return next(filter(None, (_covering(entry.cas), *categories, *certain, *metals, *ours)), "")


def _covering(name: str) -> str:
    if name.startswith(_POLYCYCLIC):
        return POM
    chemical = registry.find(name) or registry.find((split_bracket(name) or (name,))[0])
    return chemical.whole.name if chemical and chemical.hap else ""
