"""How wide and how deep a plume has grown at a distance: Sy and Sz, and their inverses."""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cache
from math import inf, log, radians, sqrt, tan
from typing import Protocol

from calc.dispersion.models.screen3.weather import Weather, stability
from calc.sheet.cited_tables import cited_table

_NO_SPREAD = 0.01  # m
_URBAN_SIDEWAYS_M = 0.0004  # 1/m
# 1000/2.15: m in a km, over the number of σy from a plume's center line to its visible edge.
_SIGMA_PER_HALF_WIDTH = 465.11628
_ROUNDS = 5


class Spread(Protocol):
    """The spread curves of one stability class. Distances and spreads are in m."""

    def sideways(self, x: float) -> float:
        """Sy, the standard deviation across the wind at the distance x."""

    def vertical(self, x: float) -> float:
        """Sz, the standard deviation in height at the distance x."""

    def distance_to_sideways(self, sigma: float) -> float:
        """The virtual distance at which a point source's plume would be this wide."""

    def distance_to_vertical(self, sigma: float, x: float) -> float:
        """The virtual distance for this depth. Over rural land it also depends on x."""

    def steps(self, sigma: float = 0) -> Iterable[float]:
        """The distances at which the vertical curve, started from `sigma`, changes formula."""


@cache
def _spread(letter: str, urban: bool) -> Spread:
    return _Urban(letter) if urban else _Rural(letter)


def spread_in(weather: Weather) -> Spread:
    return _spread(weather.letter, weather.urban)


class _Rural:
    """The Pasquill-Gifford curves, for X in km up to 100.

        Sy = 465.11628 X tan(c − e ln X),  Sz = a X^b

    The coefficients are in `classes.csv` and `rural_vertical.csv`. Sy has no exact inverse, so a
    fitted one is used: X = (P σ)^R.
    """

    def __init__(self, letter: str) -> None:
        self._coefficients = coefficients = stability(letter)
        self._c, self._e = radians(coefficients.rural_c), radians(coefficients.rural_e)
        rows = [it for it in cited_table("calc.dispersion.rural_vertical").rows if it[0] == letter]
        self._limits = [inf if it[1] == "∞" else float(it[1]) for it in rows]
        self._powers = [(float(it[2]), float(it[3])) for it in rows]

    def sideways(self, x: float) -> float:
        km = x / 1000
        return _SIGMA_PER_HALF_WIDTH * km * tan(self._c - self._e * log(km))

    def vertical(self, x: float) -> float:
        km = x / 1000
        a, b = self._powers[bisect_left(self._limits, km)]
        return float(a * km**b)

    def distance_to_sideways(self, sigma: float) -> float:
        return float(1000 * (self._coefficients.inverse_p * sigma) ** self._coefficients.inverse_r)

    def distance_to_vertical(self, sigma: float, x: float) -> float:
        if sigma <= _NO_SPREAD:
            return 0
        km, limits = x / 1000, self._limits
        earlier = latest = 0.01
        for _ in range(_ROUNDS):
            row = bisect_left(limits, km + latest)
            earlier, latest = latest, self._inverse(sigma, row)
            if (limits[row - 1] if row else 0) <= km + latest <= limits[row]:
                return 1000 * latest
        return 1000 * min(earlier, latest)

    def steps(self, sigma: float = 0) -> Iterable[float]:
        for row, limit in enumerate(self._limits[:-1]):
            # The row that the search starts from changes 10 m short of a limit.
            shifts = (self._inverse(sigma, row), self._inverse(sigma, row + 1), 0.01)
            yield from (1000 * (limit - it) for it in (shifts if sigma > _NO_SPREAD else (0,)))

    def _inverse(self, sigma: float, row: int) -> float:
        a, b = self._powers[row]
        return float((sigma / a) ** (1 / b))


class _Urban:
    """Briggs's urban curves: Sy = k x / √(1 + 0.0004 x) and Sz = k x (1 + m x)^n, x in m."""

    def __init__(self, letter: str) -> None:
        coefficients = stability(letter)
        self._sideways_k = coefficients.urban_sideways_k
        self._k, self._m, self._n = (
            coefficients.urban_vertical_k,
            coefficients.urban_vertical_m,
            coefficients.urban_vertical_n,
        )

    def sideways(self, x: float) -> float:
        return self._sideways_k * x / sqrt(1 + _URBAN_SIDEWAYS_M * x)

    def vertical(self, x: float) -> float:
        return float(self._k * x * (1 + self._m * x) ** self._n)

    def distance_to_sideways(self, sigma: float) -> float:
        return _distance_to(sigma, self._sideways_k, _URBAN_SIDEWAYS_M)

    def distance_to_vertical(self, sigma: float, x: float) -> float:
        if sigma <= _NO_SPREAD:
            return 0
        if self._n <= 0:
            return _distance_to(sigma, self._k, self._m)
        return cubic_root(1 / self._m, 0, (sigma / self._k) ** 2 / self._m)

    def steps(self, sigma: float = 0) -> Iterable[float]:
        return ()


def _distance_to(sigma: float, k: float, m: float) -> float:
    """The distance in m at which k x / √(1 + m x) equals `sigma`."""
    return (m * sigma**2 + sqrt(m**2 * sigma**4 + 4 * k**2 * sigma**2)) / (2 * k**2)


def cubic_root(b: float, c: float, total: float) -> float:
    """The positive root of z³ + b z² + c z = total, for b and c not below zero.

    >>> round(cubic_root(1, 2, 16), 9)
    2.0
    """
    # Each term alone gives a root that is too large, and from above Newton's method cannot fail.
    z = min(total ** (1 / 3), sqrt(total / b) if b else inf, total / c if c else inf)
    while True:
        step = (((z + b) * z + c) * z - total) / ((3 * z + 2 * b) * z + c)
        z -= step
        if abs(step) <= 1e-6 * z:
            return float(z)
