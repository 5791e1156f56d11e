"""The share of a plume that the cavity catches, and how that gas spreads inside it and beyond."""

from functools import cached_property
from math import erfc, sqrt

from calc.dispersion.models.aermod.downwash.entry import Entry
from calc.dispersion.models.aermod.downwash.path import Path
from calc.dispersion.models.aermod.downwash.spreads import Growth, Spread
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.reflections import ROOT_TWO_PI

_NOTHING_BEYOND = 9.15  # the argument of erfc from which AERMOD gives exactly 0


def caught_share(wake: Wake, path: Path, entry: Entry) -> float:
    """fc: the most of the plume that lies within the cavity's outline at any place along it."""
    start, end = max(entry.place, wake.length), wake.cavity_end
    if start >= end:
        return 0
    vertical, sideways = entry.level_spreads
    at_the_end = _within(path.height(end + wake.face), vertical.at(end), wake.height)
    stretch, most = 0.99 * (end - start), 0.0
    parts = max(5, 1 + int(stretch / 10))
    for n in range(parts + 1 if at_the_end else 0):
        place = start + stretch * n / parts
        top, side = wake.cavity(place)
        if (across := _within(wake.offset, sideways.at(place), side)) * at_the_end > most:
            below = _within(path.height(place + wake.face), vertical.at(place), top)
            most = max(most, min(at_the_end, below) * across)
    return min(most, (end - start) / (0.15 * wake.cavity_length))


def _within(center: float, sigma: float, reach: float) -> float:
    """The share of a Gaussian that is within `reach` of zero."""
    scale = sqrt(2) * (sigma if sigma > 1e-5 else 1e-5)
    near = (center - reach) / scale
    return 0 if near >= _NOTHING_BEYOND else (erfc(near) - erfc((center + reach) / scale)) / 2


class CaughtGas:
    """The spreads of the gas in the cavity. `wind_ratio` is the wind at the roof over the stack's.

    σz = √(2/π) × that ratio × a third of the cavity's height
    σy = max[min(Bw, 3 Bh), Bh/3, min(√(2π) × the plume's σy, Bw)] / √(2π)
    """

    def __init__(self, wake: Wake, entry: Entry, sideways: Spread, wind_ratio: float) -> None:
        self._wake, self._entry = wake, entry
        self.sigma_z = 2 / ROOT_TWO_PI * wind_ratio * wake.cavity_top / 3
        self.sigma_y = self._on_entry = self._width(entry.initial[1])
        if entry.place < wake.length:
            past_the_block = sideways.at_node(entry.nodes.before(wake.length) + 1)
            self.sigma_y = max(self.sigma_y, self._width(past_the_block))

    @cached_property
    def leaving(self) -> tuple[Spread, Spread]:
        """σz and σy against ξ, for the gas that has left the cavity."""
        vertical, sideways = self._entry.growths
        start = max(self._entry.place, self._wake.length)
        first = self._entry.nodes.before(start)
        kept = self._entry.nodes.kept(start, first + 2 if first else 1)

        def spread(growth: Growth, unraised: float, sigma: float) -> Spread:
            stirred = growth.turbulence.end >= start
            grown = growth.grown(unraised, first, start, sigma) if stirred else [sigma]
            return Spread(growth, sigma, grown, lambda _: 0, kept, first)

        sigma_z = spread(vertical, self.sigma_z, self.sigma_z)
        sigma_z.excess = max(sigma_z.excess, self.sigma_z)
        return sigma_z, spread(sideways, self._on_entry, self.sigma_y)

    def _width(self, sigma_y: float) -> float:
        height, width = self._wake.height, self._wake.width
        plume = min(ROOT_TWO_PI * sigma_y, width)
        return max(min(width, 3 * height), height / 3, plume) / ROOT_TWO_PI
