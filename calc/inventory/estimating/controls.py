"""Which of a source's two controls, if either, removes a pollutant."""

import re

from calc.chemicals import registry

PARTICULATE, GAS = "particulate", "gas"

# Model-labelled. A filter lets these through, although the report files them with the heavier
# polycyclic compounds: naphthalene, its two methyl forms and 2-chloronaphthalene.
_VOLATILE_POLYCYCLICS = {"91-20-3", "90-12-0", "91-57-6", "91-58-7"}
# Model-labelled. Inorganic gases, by their codes and numbers, that the chemical list may lack.
_INORGANIC_GASES = {
    *("NH3", "NOX", "SO2", "SOX", "CO", "CO2", "N2O"),
    *("7664-41-7", "10102-44-0", "10024-97-2", "7446-09-5", "7446-11-9", "630-08-0", "124-38-9"),
    *("7664-93-9", "7697-37-2", "7783-06-4", "10035-10-6"),
}
# As in "Factors are for boilers with no controls or with particulate matter controls."
_HOLDS_AFTER_A_FILTER = re.compile(
    r"(?i)\b(?:no controls? or with|with (?:or|and) without|uncontrolled (?:or|and) with)"
    r" (?:particulate(?: matter)?|PM) controls?"
)


def usual_phase(code: str, phase: str) -> str:
    """The phase of a pollutant whose group has this one."""
    return GAS if code in _VOLATILE_POLYCYCLICS else phase


def removes(phase: str, code: str) -> bool:
    """Whether the control for this phase takes out this pollutant.

    >>> removes(GAS, "71-43-2"), removes(GAS, "7439-97-6"), removes(PARTICULATE, "91-20-3")
    (True, False, False)
    """
    if phase != GAS:
        return phase == PARTICULATE and code not in _VOLATILE_POLYCYCLICS
    chemical = registry.find(code)
    return chemical.organic_vapor if chemical else code.upper() not in _INORGANIC_GASES


def allows_for_particulate_control(notes: str) -> bool:
    """Whether a factor's notes say that it holds after a particulate control too."""
    return bool(_HOLDS_AFTER_A_FILTER.search(notes))
