"""Concentrations in air, from parts by volume to mass."""

from calc.sheet import Traced, figures_beside

_FIGURES = figures_beside(__name__)
MOLAR_VOLUME = _FIGURES["molar_volume"]
BENZENE_MOLECULAR_WEIGHT = _FIGURES["benzene_molecular_weight"]


def grams_per_liter(ppmv: Traced, molecular_weight: Traced) -> Traced:
    """Convert ppmv to g/L by the ideal gas law: C = ppmv × MW / Vm / 10⁶.

    >>> round(grams_per_liter(Traced(1), BENZENE_MOLECULAR_WEIGHT).value * 1e6, 2)  # mg/m3
    3.19
    """
    return ppmv * molecular_weight / MOLAR_VOLUME / 1e6
