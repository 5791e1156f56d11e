"""The worst hour at each distance, and the highest concentration of all.

Trying each of some 2,200 hours at every distance is slow. But an hour that matters hardly ever
falls off faster than x⁻³, so its x³C at one distance is a ceiling on its x³C at all nearer ones.
The search goes from far to near, and tries only the hours whose ceiling could win.

That ceiling was found by trial, and is not proved. The tests hold it to a scan of every hour.
"""

from bisect import bisect_left
from collections.abc import Iterable
from math import inf

from calc.dispersion.models.aermod.plume import plume_of
from calc.dispersion.models.aermod.rising_ground import highest_ground, highest_trial
from calc.dispersion.models.aermod.screening import (
    Receptors,
    Site,
    WorstHour,
    boundary_layers,
    highest,
)
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.peaks import either_side, log_grid
from calc.dispersion.models.volume import Volume
from calc.sheet.progress import with_progress

_PER_DECADE = 24  # steps of 10 %
_STEP = 10 ** (1 / _PER_DECADE)
# A plume that rises past a raised receptor fades faster than one that only spreads.
_FALL_OFF, _FALL_OFF_IF_RAISED = 3, 6
_RAISED = 2  # m
_CONTENDER = 0.85  # between two distances of the grid, an hour cannot gain enough from lower down
_HALVINGS = 7
_POLISHED, _CLIMBED_ON_A_HILL = 5, 10  # hours at each distance, and in all


class Search:
    """A stack or a volume at one site, on flat or rising ground, with no building."""

    def __init__(self, source: Stack | Volume, site: Site, receptors: Receptors) -> None:
        nearest, farthest, height, terrain = receptors
        layers = with_progress(boundary_layers(site), 0.3, 0.45)
        self.plumes = [plume_of(source, layer, height) for layer in layers]
        self.receptors, self._terrain = receptors, terrain
        self._edge = source.edge if isinstance(source, Volume) else 0.0
        self._power = _FALL_OFF_IF_RAISED if height > _RAISED else _FALL_OFF
        first = min(max(nearest, self._edge), farthest)
        steps = either_side(terrain.distances, first, farthest)
        self._grid = sorted({*log_grid(first, farthest, _PER_DECADE), *steps})
        self._ceilings: list[list[float]] = []
        """For each distance of the grid, each hour's last x³C from there or beyond."""
        self._tried: list[tuple[float, float, int]] = []
        """The concentration, distance and hour of each try that came near the best."""
        self.profile: list[WorstHour] = []
        """The worst hour at each distance of the grid."""
        ceilings, farther = [inf] * len(self.plumes), inf
        for x in with_progress(self._grid[::-1], 0.55, 0.95):
            self.profile.insert(0, self._worst(x, farther, ceilings, record=True))
            self._ceilings.insert(0, ceilings.copy())
            farther = x
        self.maximum = self._highest()

    def at_each(self, distances: Iterable[float]) -> dict[float, WorstHour]:
        """The worst hour at any distances, inside the searched range or not."""
        found, ceilings, farther = {}, [inf] * len(self.plumes), inf
        for x in sorted(set(distances), reverse=True):
            place = bisect_left(self._grid, x)
            if place < len(self._grid) and self._grid[place] < farther:
                ceilings, farther = self._ceilings[place].copy(), self._grid[place]
            found[x] = self.profile[place] if farther == x else self._worst(x, farther, ceilings)
            farther = x
        return found

    def ceilings_at(self, x: float) -> tuple[list[float], float]:
        """For each hour, a figure that is no less than its concentration at x times a scale."""
        place, ground = bisect_left(self._grid, x), self._terrain.height_at
        holds = place < len(self._grid) and ground(x) <= ground(self._grid[place])
        return self._ceilings[place] if holds else [inf] * len(self.plumes), x**self._power

    def _worst(
        self, x: float, farther: float, ceilings: list[float], *, record: bool = False
    ) -> WorstHour:
        """The worst hour at x, given ceilings from `farther`. It renews those that it tries."""
        plumes, terrain = self.plumes, self._terrain
        if x < self._edge:
            return WorstHour(0, x, plumes[0].layer.hour)
        if (rises := terrain.height_at(x)) > terrain.height_at(farther):
            ceilings[:] = [inf] * len(plumes)
        scale, best, close = x**self._power, -1.0, []
        for hour in sorted(range(len(plumes)), key=ceilings.__getitem__, reverse=True):
            if ceilings[hour] <= best * scale:
                break
            value = highest_trial(plumes[hour], x, terrain)[0] if rises else plumes[hour].at(x)
            ceilings[hour] = value * scale
            if value > _CONTENDER * best:
                best = value if value > best else best
                close.append((value, x, hour))
        if record:
            self._tried += close
        close.sort(key=lambda tried: -tried[0])
        leaders = (it for it in close[: _POLISHED if rises else 1] if it[0] >= _CONTENDER * best)
        return highest(self._at(hour, x) for _, _, hour in leaders)

    def _at(self, hour: int, x: float) -> WorstHour:
        value, ground = highest_ground(self.plumes[hour], x, self._terrain)
        return WorstHour(value, x, self.plumes[hour].layer.hour, ground)

    def _highest(self) -> WorstHour:
        """The highest of the grid, or of the peaks beside it of the hours that came close."""
        best = highest(self.profile)
        most = _CLIMBED_ON_A_HILL if any(self._terrain.heights) else None
        for value, x, hour in sorted(self._tried, reverse=True)[:most]:
            if value <= _CONTENDER * best.concentration:
                break
            best = highest((best, self._climb(hour, x, best.concentration)))
        return best

    def _climb(self, hour: int, start: float, to_beat: float) -> WorstHour:
        """One hour's peak near `start`, by steps that halve. It gives up once it cannot win."""
        peak, step = self._at(hour, start), _STEP
        for _ in range(_HALVINGS):
            if peak.concentration * step**self._power <= to_beat:
                break
            step **= 0.5
            beside = (peak.distance / step, peak.distance * step)
            in_range = (x for x in beside if self._grid[0] <= x <= self._grid[-1])
            peak = highest((peak, *(self._at(hour, x) for x in in_range)))
        return peak
