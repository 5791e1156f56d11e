"""The pairs of an hour and a block that a search has tried, and which of them lead."""

from heapq import nlargest
from math import inf

from calc.dispersion.models.aermod.downwash.air import Profiles
from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.rising_ground import highest_trial
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack

Pair = tuple[int, int]
"""The index of an hour, and of a block."""

_LEADING_PEAK, _LEADING_OF_ITS_KIND, _LEADING_AT_A_DISTANCE = 0.6, 0.7, 0.8  # of the best
# A value that owes less than this share to the wake says little about its neighbors, so it counts
# for less. It counts for nothing once the best without the building has been matched.
_BARELY_IN_THE_WAKE, _DISCOUNT, _MATCHED = 0.02, 0.85, 0.995


class _Distance:
    """One distance at which every pair is tried."""

    def __init__(self, x: float, ordinary: Search, ordinary_best: float, *, counts: bool) -> None:
        self.x, self.ordinary_best = x, ordinary_best
        self.in_range = ordinary.receptors.nearest <= x <= ordinary.receptors.farthest
        self.top = ordinary.receptors.terrain.height_at(x)
        self.ceilings, self.scale = ordinary.ceilings_at(x)
        self.best = ordinary_best if counts else 0.0
        self.winner: Pair | None = None
        self.close: list[tuple[float, Pair]] = []
        """The pairs that came near the best, with what their values count for."""
        self.ordinary: dict[int, float] = {}
        """The concentration without the building, by hour, where it has been needed."""


class Trials:
    """Tries pairs at a set of distances. With `open_side`, some wind misses the building."""

    def __init__(
        self,
        stack: Stack,
        wakes: list[Wake],
        ordinary: Search,
        ordinary_bests: dict[float, float],
        *,
        open_side: bool,
    ) -> None:
        self._stack, self._wakes, self._ordinary = stack, wakes, ordinary
        self._open_side = open_side
        nearest, farthest, height, self._terrain = ordinary.receptors
        self.distances = [
            _Distance(x, ordinary, best, counts=open_side)
            for x, best in sorted(ordinary_bests.items())
        ]
        own = ((it.face + it.length, it.face + it.cavity_exit(height)) for it in wakes)
        self.jumps = [[x for x in both if nearest <= x <= farthest] for both in own]
        """For each block, its lee face and the end of its cavity, where the maximum often is."""
        self._at_jumps = [
            [_Distance(x, ordinary, inf, counts=False) for x in both] for both in self.jumps
        ]
        self._profiles: dict[int, Profiles] = {}
        self.tried: set[Pair] = set()
        self.peaks: dict[Pair, tuple[float, float]] = {}
        """A pair's highest value in the range and its distance, if that came near the best."""
        self.best_peak = ordinary.maximum.concentration if open_side else 0.0

    def plume(self, pair: Pair, *, rough: bool) -> WakePlume:
        hour, block = pair
        ordinary = self._ordinary.plumes[hour]
        if hour not in self._profiles:
            self._profiles[hour] = Profiles(ordinary.layer)
        return WakePlume(
            self._stack, ordinary, self._profiles[hour], self._wakes[block], rough=rough
        )

    def attempt(self, pair: Pair) -> None:
        """Work out a pair at every distance, unless it has been tried."""
        if pair in self.tried:
            return
        self.tried.add(pair)
        plume, peak = self.plume(pair, rough=True), (0.0, 0.0)
        for distance in (*self.distances, *self._at_jumps[pair[1]]):
            if self._open_side and distance.x >= plume.downwash_ends:
                continue
            value, counted = self._value(plume, pair[0], distance)
            if counted > _LEADING_AT_A_DISTANCE * distance.best:
                distance.close.append((counted, pair))
            if value > distance.best:
                distance.best, distance.winner = value, pair
            if distance.in_range:
                self.best_peak = value if value > self.best_peak else self.best_peak
                peak = (counted, distance.x) if counted > peak[0] else peak
        if peak[0] > _LEADING_PEAK * self.best_peak:
            self.peaks[pair] = peak

    def _value(self, plume: WakePlume, hour: int, distance: _Distance) -> tuple[float, float]:
        """A pair's concentration, and what it counts for. One that cannot lead may be too low."""
        x, weight = distance.x, plume.weight(distance.x)
        if self._open_side and not weight:
            return 0, 0
        in_the_wake = weight * plume.in_the_wake(x) if weight else 0
        if weight == 1 and not distance.top:
            return in_the_wake, in_the_wake
        outside, on_a_hill = 1 - weight, bool(weight and distance.top)
        if on_a_hill:  # where the ground may meet the plume, or take a receptor out of the wake
            ground = min(
                max(plume.path.height(x) - plume.ordinary.receptor_height, 0), distance.top
            )
            in_the_wake = max(in_the_wake, plume.weight(x, ground) * plume.in_the_wake(x, ground))
            outside = 1
        most = min(distance.ceilings[hour] / distance.scale, distance.ordinary_best)
        if in_the_wake + outside * most <= _LEADING_AT_A_DISTANCE * distance.best:
            return in_the_wake, in_the_wake
        if on_a_hill:
            value = highest_trial(plume, x, self._terrain)[0]
        else:
            value = in_the_wake + outside * self._without_the_building(hour, distance)
        if in_the_wake > _BARELY_IN_THE_WAKE * value:
            return value, value
        is_matched = max(value, distance.best) >= _MATCHED * distance.ordinary_best
        return value, 0 if is_matched else _DISCOUNT * value

    def _without_the_building(self, hour: int, distance: _Distance) -> float:
        if hour not in distance.ordinary:
            plume, x = self._ordinary.plumes[hour], distance.x
            value = highest_trial(plume, x, self._terrain)[0] if distance.top else plume.at(x)
            distance.ordinary[hour] = value
        return distance.ordinary[hour]

    def highest_peaks(self, share: float) -> list[Pair]:
        """The pairs whose peaks are above a share of the best, from the highest."""
        close = [it for it, peak in self.peaks.items() if peak[0] > share * self.best_peak]
        return sorted(close, key=self.peaks.__getitem__, reverse=True)

    def best_at_each(self, count: int, share: float = _LEADING_AT_A_DISTANCE) -> list[Pair]:
        """The few highest pairs at each distance, of those that come near the best there."""
        return [
            pair
            for distance in self.distances
            for value, pair in nlargest(count, distance.close)
            if value > share * distance.best
        ]

    def leaders(self, in_all: int, at_each: int) -> list[Pair]:
        """The highest peaks, the highest of each block and kind of hour, and the best at each x."""
        peaks, plumes = self.highest_peaks(_LEADING_PEAK), self._ordinary.plumes
        by_block = {block: (hour, block) for hour, block in reversed(peaks)}
        by_kind = {
            (block, plumes[hour].layer.hour.wind, plumes[hour].layer.stable): (hour, block)
            for hour, block in reversed(self.highest_peaks(_LEADING_OF_ITS_KIND))
        }
        return [*peaks[:in_all], *by_block.values(), *by_kind.values(), *self.best_at_each(at_each)]
