"""The groups that the Clean Air Act lists whole, and the words in a name that show one."""

import re

POM = "Polycyclic organic matter"
METALS = {
    "Antimony compounds": "antimon",
    "Arsenic compounds": "arsen",
    "Beryllium compounds": "beryll",
    "Cadmium compounds": "cadmi",
    "Chromium compounds": "chrom",
    "Cobalt compounds": "cobalt",
    "Lead compounds": r"lead(?!ed|ing|-free| free)|plumb",
    "Manganese compounds": "mangan",
    "Mercury compounds": "mercur",
    "Nickel compounds": "nickel",
    "Selenium compounds": "selen",
}
# Model-labelled, as the metals' are.
_WORDS = METALS | {
    "Cyanide compounds": "cyanide",
    "Fine mineral fibers": "mineral (fib|wool)",
    "Glycol ethers": "(?<!propylene )glycol.*ether|oxy.?ethanol|carbitol|cellosolve",
    POM: "anthr[ae]|pyrene|chrysene|coronene|naphthalene|dibenzo(?!yl|ate)",
    "Radionuclides": "uranium|thorium|radium",
}


def groups_named_in(name: str) -> list[str]:
    """The Act's groups that a name suggests, in alphabetical order.

    >>> groups_named_in("Lead chromate"), groups_named_in("Propylene glycol butyl ether")
    (['Chromium compounds', 'Lead compounds'], [])
    """
    return sorted(group for group, words in _WORDS.items() if re.search(words, name.lower()))
