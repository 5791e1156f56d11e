"""Whether an ingredient of a coating is a solid, as far as its name shows."""

import re

from calc.chemicals.groups import METALS

# Model-labelled.
_METALS = (
    *METALS.values(),
    *("alumin", "barium", "barite", "bismuth", "calcium", "copper", "cupr[io]", r"\biron\b"),
    *("ferr(?:ic|ous)", "lithium", "magnesium", "molybd", "potassium", "silver", "sodium"),
    *("strontium", r"\btin\b", "titanium", "tungsten", "vanad", "zinc", "zirconium"),
)
_MINERALS = (
    *(r"\bsilica\b", "silicon dioxide", "quartz", "cristobalite", r"\btalc\b", r"\bmica\b"),
    *("kaolin", r"\bclay\b", "limestone", "wollastonite", "carbon black", "graphite", "pigment"),
)
_POLYMERS = "polymer|resin|nitrocellulose|polyester|polyamide|polyurethane|alkyd"
_SOLID = re.compile("|".join((*_METALS, *_MINERALS, _POLYMERS)))
# These may evaporate, although the rest of the name is a metal's or a polymer's.
_EITHER = re.compile("isocyan|carbonyl|hydride|arsine|tetra(?:m?ethyl)|monomer|solvent|solution")
_UNDISCLOSED = re.compile(f"proprietary|trade secret|confidential|additive|pigment|{_POLYMERS}")


def is_solid(name: str) -> bool | None:
    """True or False, or None if the user must say.

    >>> [is_solid(it) for it in ("Zinc chromate", "Toluene", "HDI polyisocyanate")]
    [True, False, None]
    """
    name = name.lower()
    if "isocyan" in name or (_SOLID.search(name) and _EITHER.search(name)):
        return None
    return bool(_SOLID.search(name))


def needs_no_number(name: str) -> bool:
    """Whether data sheets print such a name without a CAS number, so that it is no misspelling."""
    return bool(_UNDISCLOSED.search(name.lower())) or name.lower() == "water"
