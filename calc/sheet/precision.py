"""Comparing with a limit and rounding, without ever favoring a pass."""

import math
from typing import Literal

Direction = Literal["up", "down"]

DIGITS = 4
"""Significant digits shown for a result."""

WORKING_DIGITS = 6
"""Significant digits in the working, so that redoing a line by hand gives the line's result."""

EXACT_DIGITS = 14
"""Enough to tell apart any two values that are not tied, and too few to show float noise."""

# Far above the rounding error of a few dozen operations, far below any measurement.
NOISE = 1e-12


def tied(one: float, other: float) -> bool:
    """Whether two values differ by no more than float noise."""
    return math.isclose(one, other, rel_tol=NOISE)


def below(value: float, limit: float) -> bool:
    """Whether a value is under a limit and not tied with it."""
    return value < limit and not tied(value, limit)


def at_most(value: float, limit: float) -> bool:
    """Whether a value is under a limit or tied with it."""
    return value < limit or tied(value, limit)


def difference(one: float, other: float) -> float:
    """One value less another. A tie gives exactly zero, and not float noise of either sign."""
    return 0.0 if tied(one, other) else one - other


def rounded(value: float, digits: int = DIGITS, direction: Direction | None = None) -> float:
    """A value to so many significant digits: the nearest, or the next one in `direction`."""
    nearest = float(f"{value:.{digits - 1}e}")
    if direction is None or tied(nearest, value):
        return nearest
    return just_past(value, digits, direction)


def typed_rounded_up(value: float, digits: int = WORKING_DIGITS) -> str:
    """A value rounded up and written as an answer, to give to another form."""
    return f"{rounded(value, digits, 'up'):.{max(digits, WORKING_DIGITS)}g}"


def just_past(value: float, digits: int, direction: Direction) -> float:
    """The closest number of `digits` significant digits that is strictly beyond `value`."""
    exponent = int(f"{value:.{EXACT_DIGITS}e}".partition("e")[2]) - digits + 1
    steps = round(value / 10.0**exponent)
    step = 1 if direction == "up" else -1
    nearest = float(f"{steps}e{exponent}")
    if tied(nearest, value) or (nearest - value) * step < 0:
        steps += step
    return float(f"{steps}e{exponent}")
