"""Fumigation: a plume that lay aloft in stable air is mixed down to the ground all at once.

It is for a rural stack of 10 m or more, and ignores any building, the terrain and the receptors.
Both searches stop short of the exact distance, and matching EPA's figures takes these very steps.
"""

from collections.abc import Callable
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import MICROGRAMS, ROOT_TWO_PI
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.models.screen3.stack import (
    STEADY_STABLE_WIND,
    StackPlume,
    steady_stable_plume,
)

LOWEST_STACK = 10  # m
NEAREST_BREAKUP, NEAREST_SHORELINE = 2000, 200  # m: nearer than these, the method does not hold
FARTHEST_SHORE = 3000  # m: the method is meant for a source no farther inland
SIGMAS_TO_THE_TOP = 2
HEIGHT_PER_SPREAD = 8  # mixing down widens the plume's σy by an eighth of its height
_EROSION = 0.1511  # s/m²: the sun lifts the inversion from h to Ht in 0.1511 (Ht² − h²)/2 seconds
_LAYER_GROWTH = 6  # √m: the mixed layer is 6 √(distance inland) deep
_FIRST_BREAKUP_GUESS, _LEAST_BREAKUP_GUESS, _CLOSE_ENOUGH = 5000, 100, 10  # m
_MOST_ROUNDS = 20


class Fumigation(NamedTuple):
    """The plume where it is mixed down, in m. Where it `holds` not, the result counts as 0."""

    distance: float
    plume_height: float
    sigma_y: float
    sigma_z: float
    holds: bool

    @property
    def concentration(self) -> float:
        """The 1-hour value in µg/m³ for each g/s: 10⁶ / [√(2π) u (σy + H/8) (H + 2σz)]."""
        width = self.sigma_y + self.plume_height / HEIGHT_PER_SPREAD
        top = self.plume_height + SIGMAS_TO_THE_TOP * self.sigma_z
        return MICROGRAMS / (ROOT_TWO_PI * STEADY_STABLE_WIND * width * top) if self.holds else 0


def inversion_breakup(stack: Stack) -> Fumigation:
    """Fumigation as far off as the plume gets while the morning sun erodes the inversion.

    x = 0.1511 u (Ht² − h²) / 2, where Ht = H + 2σz is the plume's top at x

    >>> round(inversion_breakup(Stack(100, 2.5, 25, 450, 293)).concentration, 4)
    1.0647
    """
    plume = steady_stable_plume(stack, urban=False)

    def traveled(x: float) -> float:
        return _EROSION * STEADY_STABLE_WIND * (_top(plume, x) ** 2 - stack.height**2) / 2

    x = _settle(traveled, _FIRST_BREAKUP_GUESS, _LEAST_BREAKUP_GUESS)
    return Fumigation(x, *plume.plume(x), holds=x >= NEAREST_BREAKUP)


def shoreline(stack: Stack, distance_to_shore: float) -> Fumigation | None:
    """Fumigation where the mixed layer, growing from the shore, reaches the plume's top.

    x = (Ht/6)² − xs, for a source xs inland. None if the plume starts inside that layer.
    """
    plume = steady_stable_plume(stack, urban=False)

    def reached(height: float) -> float:
        return (height / _LAYER_GROWTH) ** 2 - distance_to_shore

    if (first := reached(plume.rise.downwashed_height + plume.rise.final)) <= 0:
        return None
    x = _settle(lambda x: reached(_top(plume, x)), first, 0)
    return Fumigation(x, *plume.plume(x), holds=x >= NEAREST_SHORELINE)


def _top(plume: StackPlume, x: float) -> float:
    height, _, sigma_z = plume.plume(x)
    return height + SIGMAS_TO_THE_TOP * sigma_z


def _settle(next_guess: Callable[[float], float], x: float, least: float) -> float:
    """The distance at which `next_guess` moves by under 10 m, or `least` if it falls below that."""
    for _ in range(_MOST_ROUNDS):
        earlier, x = x, next_guess(x)
        if abs(x - earlier) < _CLOSE_ENOUGH:
            break
        if x < least:
            return least
    return x
