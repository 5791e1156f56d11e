"""The worst hour at each distance, and the highest concentration of all.

Trying each of some 2,200 hours at every distance is slow. But an hour that matters hardly ever
falls off faster than x⁻³, so its x³C at one distance is a ceiling on its x³C at all nearer ones.
The search goes from far to near, and tries only the hours whose ceiling could win.

That ceiling was found by trial, and is not proved. The tests hold it to a scan of every hour.
"""

from bisect import bisect_left
from collections.abc import Iterable
from functools import lru_cache
from math import inf
from typing import NamedTuple

from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.plume import Plume, plume_of
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Climate, distinct_hours
from calc.dispersion.models.peaks import log_grid
from calc.dispersion.models.volume import Volume
from calc.sheet.progress import with_progress

_PER_DECADE = 24  # steps of 10 %
_STEP = 10 ** (1 / _PER_DECADE)
# A plume that rises past a raised receptor fades faster than one that only spreads.
_FALL_OFF, _FALL_OFF_IF_RAISED = 3, 6
_RAISED = 2  # m
_CONTENDER = 0.85  # between two distances of the grid, an hour cannot gain enough from lower down
_HALVINGS = 7


class Site(NamedTuple):
    """What the air depends on. `population` is 0 for rural land, and the elevation is in m."""

    climate: Climate
    population: float = 0
    base_elevation: float = 0


class WorstHour(NamedTuple):
    """The highest concentration at a distance, in µg/m³ for each g/s, and that hour's plume."""

    concentration: float
    distance: float
    plume: Plume


def _concentration(worst: WorstHour) -> float:
    return worst.concentration


@lru_cache(maxsize=1)
def boundary_layers(site: Site) -> list[BoundaryLayer]:
    """The air in each hour. It is kept, since it serves for any source at the site."""
    hours = with_progress(distinct_hours(site.climate), 0, 0.3)
    return [BoundaryLayer(hour, site.population, site.base_elevation) for hour in hours]


class Search:
    """One source at one site, searched from the `nearest` to the `farthest` distance, in m."""

    def __init__(
        self,
        source: Stack | Volume,
        site: Site,
        receptor_height: float,
        nearest: float,
        farthest: float,
    ) -> None:
        layers = with_progress(boundary_layers(site), 0.3, 0.45)
        self.plumes = [plume_of(source, layer, receptor_height) for layer in layers]
        self.edge = source.edge if isinstance(source, Volume) else 0.0
        self._power = _FALL_OFF_IF_RAISED if receptor_height > _RAISED else _FALL_OFF
        self._grid = log_grid(min(max(nearest, self.edge), farthest), farthest, _PER_DECADE)
        self._ceilings: list[list[float]] = []
        """For each distance of the grid, each hour's last x³C from there or beyond."""
        self._tried: list[tuple[float, float, int]] = []
        """The concentration, distance and hour of each try that came near the best."""
        self.profile: list[WorstHour] = []
        """The worst hour at each distance of the grid."""
        ceilings = [inf] * len(self.plumes)
        for x in with_progress(self._grid[::-1], 0.55, 0.95):
            self.profile.insert(0, self._worst(x, ceilings, record=True))
            self._ceilings.insert(0, ceilings.copy())
        self.maximum = self._highest()

    def at_each(self, distances: Iterable[float]) -> dict[float, WorstHour]:
        """The worst hour at any distances, inside the searched range or not."""
        found, ceilings, last = {}, [inf] * len(self.plumes), len(self._grid)
        for x in sorted(set(distances), reverse=True):
            if (place := bisect_left(self._grid, x)) < last:
                ceilings, last = self._ceilings[place].copy(), place
            on_grid = self._grid[place : place + 1] == [x]
            found[x] = self.profile[place] if on_grid else self._worst(x, ceilings)
        return found

    def _worst(self, x: float, ceilings: list[float], *, record: bool = False) -> WorstHour:
        """The worst hour at x, given ceilings from farther away. It renews those that it tries."""
        plumes = self.plumes
        if x < self.edge:
            return WorstHour(0, x, plumes[0])
        scale, best, winner = x**self._power, -1.0, 0
        for hour in sorted(range(len(plumes)), key=ceilings.__getitem__, reverse=True):
            if ceilings[hour] <= best * scale:
                break
            value = plumes[hour].at(x)
            ceilings[hour] = value * scale
            if value > best:
                best, winner = value, hour
            if record and value > _CONTENDER * best:
                self._tried.append((value, x, hour))
        return WorstHour(best, x, plumes[winner])

    def _highest(self) -> WorstHour:
        """The highest of the grid, or of the peaks beside it of the hours that came close."""
        best = max(self.profile, key=_concentration)
        for value, x, hour in sorted(self._tried, reverse=True):
            if value <= _CONTENDER * best.concentration:
                break
            peak = self._climb(WorstHour(value, x, self.plumes[hour]), best.concentration)
            best = max(best, peak, key=_concentration)
        return best

    def _climb(self, start: WorstHour, to_beat: float) -> WorstHour:
        """One hour's peak near `start`, by steps that halve. It gives up once it cannot win."""
        value, x, plume = start
        step = _STEP
        for _ in range(_HALVINGS):
            if value * step**self._power <= to_beat:
                break
            step **= 0.5
            for beside in (x / step, x * step):
                if self._grid[0] <= beside <= self._grid[-1] and (c := plume.at(beside)) > value:
                    value, x = c, beside
        return WorstHour(value, x, plume)
