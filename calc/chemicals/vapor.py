"""Concentrations in air, from parts by volume to mass."""

import re

from calc.chemicals import registry
from calc.sheet import Bounds, Concentration, Entered, Inputs, Traced, figures_beside
from calc.sheet.fields.base import Reading
from calc.sheet.fields.quantity import Amount
from calc.sheet.figures import Figure
from calc.sheet.problems import Unreadable
from calc.sheet.units import convert, same_kind

MOLAR_VOLUME = figures_beside(__name__)["molar_volume"]

_PURE_GAS = Bounds(at_most=1e6)


class MassOrVolume(Concentration):
    """A concentration that may be by volume. Such an answer is in ppmv, not in the field's unit.

    Check the answer's `unit`, and convert it on the sheet with `grams_per_liter`, so that a
    reviewer sees the molecular weight that was used.
    """

    def fits(self, unit: str) -> bool:
        return super().fits(unit) or same_kind(unit, "ppmv")

    def read_by_volume(self, amount: Amount, owner: Inputs) -> Reading[Entered]:
        ppmv = convert(amount.value, amount.unit, "ppmv")
        if not _PURE_GAS.admit(ppmv):
            raise Unreadable(f"This must be {_PURE_GAS.describe('ppmv')}. Check the number.")
        return self.enter(amount, ppmv, "ppmv", owner)


def molecular_weight(name: str) -> Figure:
    """A listed chemical's molecular weight, as a cited figure."""
    chemical = registry.find(name)
    if chemical is None or chemical.molecular_weight is None:
        raise LookupError(f"the chemical list has no molecular weight for {name}")
    entry = {
        "label": f"Molecular weight, {chemical.name}",
        "symbol": "MW",
        "value": chemical.molecular_weight,
        "unit": "g/mol",
        "citation": "Downwind's chemical list, from EPA SPECIATE 5.2 or the molecular formula",
    }
    return Figure(re.sub(r"\W+", "_", f"{chemical.name.lower()}_molecular_weight"), entry)


def grams_per_liter(ppmv: Traced, molecular_weight: Traced) -> Traced:
    """Convert ppmv to g/L by the ideal gas law: C = ppmv × MW / Vm / 10⁶.

    >>> round(grams_per_liter(Traced(1), molecular_weight("benzene")).value * 1e6, 2)  # mg/m3
    3.19
    """
    return ppmv * molecular_weight / MOLAR_VOLUME / 1e6


def milligrams_per_cubic_meter(ppmv: float, molecular_weight: float) -> float:
    """The same on plain floats, where no line of working is written."""
    return ppmv * molecular_weight / MOLAR_VOLUME.value
