"""The stack that stands in for a flare. SCREEN3 and AERSCREEN use the same one."""

from math import sqrt

VELOCITY = 20  # m/s
TEMPERATURE = 1273  # K
USUAL_HEAT_LOSS = 0.55  # the share of the heat that the flame radiates away
# The diameter at which a stack with that velocity and temperature has the flame's buoyancy flux.
DIAMETER_PER_ROOT_HEAT = 9.88e-4  # m per √(cal/s)
# An empirical fit of the flame's height in m to its heat in cal/s: 4.56×10⁻³ Hr^0.478.
FLAME_COEFFICIENT, FLAME_EXPONENT = 4.56e-3, 0.478


def effective_diameter(heat_release: float, heat_loss: float = USUAL_HEAT_LOSS) -> float:
    """The stack's diameter in m, for a heat release Hr in cal/s: d = 9.88×10⁻⁴ √[(1 − ℓ) Hr].

    >>> round(effective_diameter(1e7), 4)
    2.0959
    """
    return DIAMETER_PER_ROOT_HEAT * sqrt((1 - heat_loss) * heat_release)
