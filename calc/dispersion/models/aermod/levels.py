"""The 87 heights at which AERMOD tables the air, in m, and how to average between them."""

from bisect import bisect_right
from itertools import pairwise

_RANGES = ((20, 100, 10), (100, 200, 20), (200, 2000, 50), (2000, 5001, 100))
LEVELS = [0.0, 0.5, 1.0, 2.0, 4.0, 8.0, 14.0, *(float(z) for it in _RANGES for z in range(*it))]
STEPS = [upper - lower for lower, upper in pairwise(LEVELS)]
LAST_STEP = len(STEPS) - 1  # above the top level, this step is extended
# The trapezoid rule gives each level half of the step below it, and half of the step above.
HALF_BELOW = [0.0, *(it / 2 for it in STEPS)]
_WEIGHTS = [below + above for below, above in pairwise([*HALF_BELOW, 0.0])]


def level_below(z: float) -> int:
    """The level at the bottom of the step that holds a height."""
    return bisect_right(LEVELS, z, 1, LAST_STEP + 1) - 1


def trapezoid(bottom: float, top: float) -> tuple[int, int, list[float]]:
    """A slice of the levels, and the weights in m that integrate a column over the layer."""
    i = bisect_right(LEVELS, bottom, 1, LAST_STEP + 1) - 1
    j = bisect_right(LEVELS, top, 1, LAST_STEP + 1) - 1
    weights = _WEIGHTS[i : j + 2]
    part = top - LEVELS[j]
    weights[-1] = upper = part * part / (2 * STEPS[j])
    weights[-2] = HALF_BELOW[j] + part - upper
    part = bottom - LEVELS[i]
    upper = part * part / (2 * STEPS[i])
    weights[0] -= HALF_BELOW[i] + part - upper
    weights[1] -= upper
    return i, j + 2, weights
