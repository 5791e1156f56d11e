"""The cancer risk equation of sections 3C and 3D."""

from calc.sheet import Traced, figures_beside

_FIGURES = figures_beside(__name__)
AMBIENT_PER_EMISSION = _FIGURES["ambient_per_emission"]
BENZENE_UNIT_RISK = _FIGURES["benzene_unit_risk"]
LIFETIME = _FIGURES["lifetime"]
RISK_LIMIT = _FIGURES["risk_limit"]


def cancer_risk(emission_rate: Traced, days: Traced) -> Traced:
    """Added lifetime risk from emitting benzene at a rate in g/s: R = ER × Ca × IUR × X / 25550.

    >>> round(cancer_risk(Traced(1), LIFETIME).value, 6)
    0.002851
    """
    return emission_rate * AMBIENT_PER_EMISSION * BENZENE_UNIT_RISK * days / LIFETIME
