"""A source's 1-hour concentration against distance, as a dispersion worksheet gives it."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calc.sheet.display import show_quantity
from calc.sheet.fields.base import Field, Inputs, Reading
from calc.sheet.fields.text import Text
from calc.sheet.precision import DIGITS, WORKING_DIGITS, typed_rounded_up
from calc.sheet.problems import Unreadable, quoted

_NUMBER = r"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?)\s*"
_PAIR = re.compile(f"{_NUMBER}:{_NUMBER}")
_NEAREST, _FARTHEST = 0.01, 1e6  # m
_HIGHEST = 1e12  # µg/m³ for each g/s
_PROFILE_POINTS = 40


class Profile(NamedTuple):
    """Distances in m, in rising order, and the 1-hour µg/m³ for each g/s at each."""

    distances: tuple[float, ...]
    concentrations: tuple[float, ...]

    def reaching(self, maximum: float) -> "Profile":
        """The same with its peak raised to `maximum`, which may lie between two of its points."""
        peak = max(self.concentrations)
        raised = (max(it, maximum) if it == peak else it for it in self.concentrations)
        return self._replace(concentrations=tuple(raised))

    def highest_from(self, distance: float) -> float:
        """The highest concentration at or beyond a distance.

        It is straight between its points, and beyond the last it falls no further.

        >>> Profile((50, 100, 200), (700, 900, 420)).highest_from(150)
        660.0
        """
        points = list(zip(self.distances, self.concentrations, strict=True))
        beyond = [value for at, value in points if at >= distance] or [self.concentrations[-1]]
        there = (
            before + (after - before) * (distance - near) / (far - near)
            for (near, before), (far, after) in pairwise(points)
            if near < distance < far
        )
        return max(*beyond, *there, 0)


class ProfileField(Field[Profile]):
    """Text such as `50: 812.3; 100: 440.1`."""

    kind = "text"

    def read(self, typed: object, owner: Inputs) -> Reading[Profile]:
        pairs = Text(self.label).read(typed, owner).value.rstrip("; ").split(";")
        points = sorted(map(_point, pairs))
        distances, concentrations = zip(*points, strict=True)
        if len(set(distances)) < max(len(distances), 2):
            raise Unreadable("Give at least two distances, and each only once.")
        span = f"{show_quantity(distances[0], 'm')} to {show_quantity(distances[-1], 'm')}"
        return Reading(Profile(distances, concentrations), f"{len(points)} distances, from {span}")

    def accepts(self) -> str:
        return "distances in m and concentrations for each g/s, such as 50: 812.3; 100: 440.1"


def _point(pair: str) -> tuple[float, float]:
    match = _PAIR.fullmatch(pair)
    distance, concentration = map(float, match.groups()) if match else (math.nan, math.nan)
    if not (_NEAREST <= distance <= _FARTHEST and concentration <= _HIGHEST):
        raise Unreadable(
            f"{quoted(pair)} is not a distance in m and its concentration. Write pairs such as "
            "50: 812.3; 100: 440.1."
        )
    return distance, concentration


def profile_text(points: Sequence[tuple[float, float]]) -> str | None:
    """About 40 of the points, with both ends and the peaks. None if there is only one distance.

    >>> profile_text([(50, 812.24), (100, 440.1)])
    '50: 812.3; 100: 440.1'
    """
    last = len(points) - 1
    places = {round(n * last / (_PROFILE_POINTS - 1)) for n in range(_PROFILE_POINTS)}
    peaks = [n for n in range(1, last) if points[n - 1][1] < points[n][1] >= points[n + 1][1]]
    places.update(sorted(peaks, key=lambda n: -points[n][1])[:_PROFILE_POINTS])
    highest: dict[str, float] = {}
    for x, value in (points[n] for n in sorted(places)):
        distance = f"{x:.{WORKING_DIGITS}g}"
        highest[distance] = max(value, highest.get(distance, 0))
    pairs = (f"{x}: {typed_rounded_up(value, DIGITS)}" for x, value in highest.items())
    return "; ".join(pairs) if len(highest) > 1 else None
