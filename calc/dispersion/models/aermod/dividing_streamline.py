"""How much of a plume meets a hill, and how much rides over it.

At night, air below the dividing streamline is too slow to climb the hill, so it stays level.
Heights are above the source's base.
"""

from math import erf, sqrt

from calc.dispersion.models.aermod.boundary_layer import GRAVITY, BoundaryLayer
from calc.dispersion.models.aermod.levels import LEVELS, STEPS, level_below

BY_DAY = 0.5
"""The share f that stays level when there is no dividing streamline."""

_IMAGES = 100
_NEGLIGIBLE = 1e-7


def level_share(
    layer: BoundaryLayer, climb: float, height: float, sigma_z: float, lid: float
) -> float:
    """f = (1 + Fd) / 2, where Fd is the share of the plume below the dividing streamline.

    `climb` is the height that the air must reach. The plume is at `height`, under the `lid`.
    """
    top = min(dividing_height(layer, climb), lid) if layer.stable else 0
    if top <= 0:
        return BY_DAY
    scale = 1 / (sqrt(2) * sigma_z)
    below = (erf((top - height) * scale) + erf((top + height) * scale)) / 2
    for m in range(1, _IMAGES + 1):
        images = sum(
            erf((top + side + shift) * scale)
            for shift in (2 * m * lid, -2 * m * lid)
            for side in (height, -height)
        )
        below += images / 2
        if images / 2 < _NEGLIGIBLE:
            break
    return (1 + min(below, 1)) / 2


def dividing_height(layer: BoundaryLayer, climb: float) -> float:
    """The lowest height y whose wind can lift air to `climb`: u(y)²/2 = ∫ N² (climb − y′) dy′."""
    last = level_below(climb)
    winds, gradients, thetas = layer.columns(last + 2)
    share = (climb - LEVELS[last]) / STEPS[last]
    wind, gradient, theta = (
        column[last] + (column[last + 1] - column[last]) * share
        for column in (winds, gradients, thetas)
    )
    upper, needed = climb, 0.0
    lowest = None  # the lowest step whose top has the energy
    for i in range(last, -1, -1):
        if (depth := upper - LEVELS[i]) <= 0:
            continue
        stiffness = GRAVITY * (gradient + gradients[i]) / (theta + thetas[i])  # N²
        if (spare := wind * wind / 2 - needed) >= 0:
            lowest = upper, wind, spare, (wind - winds[i]) / depth, stiffness
        needed += stiffness * (climb - upper + depth / 2) * depth
        upper, wind, gradient, theta = LEVELS[i], winds[i], gradients[i], thetas[i]
    if lowest is None or wind * wind / 2 >= needed:
        return 0
    upper, wind, spare, shear, stiffness = lowest
    b = wind * shear + stiffness * (climb - upper)
    return upper - 2 * spare / (b + sqrt(max(0, b * b - 2 * spare * (shear * shear - stiffness))))
