"""The pocket of recirculating air right behind a building, which can trap a plume."""

from math import exp
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import MICROGRAMS
from calc.dispersion.models.screen3.rise import Building, Rise, Stack
from calc.sheet.precision import at_most, below

CAVITY_MIXING = 1.5  # the cavity's cross-section, over the building's face
_HIGHEST_SPEED = 20  # m/s at 10 m
_WIND_EXPONENT = 0.2
_MOST_STEPS = 20


class Cavity(NamedTuple):
    """The cavity for one direction of the wind, in m and m/s."""

    along: float
    """The building's side that lies along the wind."""
    across: float
    height: float
    length: float
    dilution_speed: float | None
    """None where the plume escapes at every wind speed."""
    concentration: float
    """In µg/m³ for each g/s."""


def cavities(stack: Stack) -> list[Cavity]:
    """A cavity for each way that the building can face the wind; none without a building."""
    if (building := stack.building) is None:
        return []
    sides = ((building.shorter, building.longer), (building.longer, building.shorter))
    return [_cavity(stack.as_modeled(), building, *each) for each in sides]


def _cavity(stack: Stack, building: Building, along: float, across: float) -> Cavity:
    """The cavity behind a building of height Hb, with the side l along the wind and w across it.

        height:        Hb [1 + 1.6 exp(−1.3 l/Hb)], or Hb when l > 5 Hb
        length:        α w / (1 + γ w/Hb)
        concentration: 10⁶ / (1.5 w Hb ud)

    The fitted α and γ depend on l/Hb while that is under 2. The dilution speed ud is half the
    critical wind, kept from 1 to 10 m/s.
    """
    tall = building.height
    ratio = along / tall
    height = tall * (1 + 1.6 * exp(-1.3 * ratio)) if at_most(ratio, 5) else tall
    if below(ratio, 2):
        alpha, gamma = 3.7 * ratio ** (-1 / 3) - 2, 0.305 * ratio ** (-1 / 3) - 0.15
    else:
        alpha, gamma = 1.75, 0.25
    length = alpha * across / (1 + gamma * across / tall)
    if (critical := _critical_speed(stack, building, height)) is None:
        return Cavity(along, across, height, length, None, 0)
    speed = min(max(critical / 2, 1), 10)
    concentration = MICROGRAMS / (CAVITY_MIXING * across * tall * speed)
    return Cavity(along, across, height, length, speed, concentration)


def _critical_speed(stack: Stack, building: Building, cavity_height: float) -> float | None:
    """The wind at the stack's top that just pushes the plume into the cavity.

    The search is coarse, and matching EPA's four figures takes these very steps.
    """

    def plume_height(wind: float) -> float:
        rise = Rise(stack, wind)
        return rise.downwashed_height + rise.by_momentum(2 * building.height)

    older = float((max(stack.height, 10) / 10) ** _WIND_EXPONENT)
    newer = _HIGHEST_SPEED * older
    if plume_height(older) < cavity_height:
        return older
    if plume_height(newer) > cavity_height:
        return None
    for _ in range(_MOST_STEPS):
        trapped = sum(plume_height(it) < cavity_height for it in (older, newer))
        half = abs(newer - older) / 2
        chosen = (max(older, newer) + half, (older + newer) / 2, min(older, newer) - half)[trapped]
        older, newer = newer, chosen
        one, other = plume_height(older), plume_height(newer)
        if abs(older - newer) < 0.1 and abs(one - other) < 0.01 * (one + other) / 2:
            break
    return (older + newer) / 2
