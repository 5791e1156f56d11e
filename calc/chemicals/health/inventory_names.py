"""What inventories and safety data sheets add to a substance's name.

The forms are those of the Toxics Release Inventory and Canada's National Pollutant Release
Inventory. Each says what must be reported, and leaves the substance what it was.
"""

import re
from collections.abc import Iterator

_SCOPE = (
    r"except\b.*|and its .*|includes anhydrous .*|only .*|.* only|acid aerosols\b.*"
    r"|\d{4} and after.*|(?:mixed|all) isomers|mixture of isomers|fume or dust|friable"
    r"|fibrous forms|yellow or white|water dissociable.*|manufactur.*|total|anhydrous"
    r"|expressed as .*"
)
_ADDITIONS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(.+?) ?\((?:{_SCOPE})\)",
        r"speciated VOC - (.+)",
        r"(.+) - PAH",
        r"certain (.+)",
        r"(\w+) (?:and|&) \1(?:-like)? compounds",
        r"(.+?),? (?:and )?(?:its )?salts(?: and esters)?",
        # Only a metal's compounds are judged as the element is. Sulfur's are not.
        r"(\w+um|copper|iron|silver|tin|zinc) (?:and (?:its )?)?compounds",
    )
]


def shorter_names(name: str) -> Iterator[str]:
    """The name in American spelling, and with one addition after another taken off.

    >>> list(shorter_names("Lead  And Lead Compounds (except in alloys)"))
    ['Lead And Lead Compounds', 'Lead']
    """
    name = " ".join(name.split())
    if (american := re.sub("(?i)sulph", "sulf", name)) != name:
        name = american
        yield name
    for addition in _ADDITIONS:
        if match := addition.fullmatch(name):
            name = match[1]
            yield name
