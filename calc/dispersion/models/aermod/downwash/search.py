"""The worst hour and wind direction beside a building, at each distance and in all.

There are some 60,000 pairs of an hour and a block, and each has its own path. The best pair is
usually like other good ones, so the search tries a thin sample and then closes in on the leaders.
Its limits were found by trial, and are not proved. The tests hold it to a scan of every pair.
"""

from collections.abc import Iterable, Sequence
from math import dist, inf

from calc.dispersion.models.aermod.downwash.building import Building
from calc.dispersion.models.aermod.downwash.likeness import Likeness
from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.downwash.trials import Pair, Trials
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.rising_ground import highest_ground
from calc.dispersion.models.aermod.screening import Receptors, Site, WorstHour, highest
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.peaks import either_side
from calc.sheet.progress import progress_within, with_progress

_NEAR_RATIO, _FAR_RATIO, _NEAR_FROM, _NEAR_CAVITIES = 1.3, 2, 5, 3
_FIRST_HOURS, _FIRST_BLOCKS = 60, 9
_RANKED = 700
_POOLS = (200, _RANKED, None)  # how many of the ranked hours each round draws on; None is all hours
_LEADERS, _LEADERS_AT_EACH, _LIKE_HOURS, _LIKE_BLOCKS = 30, 3, 12, 3
_HOURS_LIKE_THE_BEST = 100
# Small buildings are cheap and erratic, so they get a wider search: up to 36,000 / (3 + Bs) pairs.
_EFFORT, _WIDER = 36_000, (2, 4, 8)
_CLIMBED, _WORTH_A_CLIMB, _WORTH_HALVING = 60, 0.7, 0.9
_STEP, _STEPS, _HALVINGS = 1.04, 8, 7
# A rough path may misplace pairs that are this close, so the best few are worked out exactly.
_NEARLY_THE_BEST, _FINALISTS = 0.97, 4


class DownwashSearch:
    """A stack beside a building. It searches at the `listed` distances as well as its own."""

    def __init__(
        self,
        stack: Stack,
        building: Building,
        site: Site,
        receptors: Receptors,
        listed: Iterable[float] = (),
    ) -> None:
        with progress_within(0, 0.25):
            self._ordinary = ordinary = Search(stack, site, receptors)
        self._receptors, blocks = receptors, building.blocks()
        self._wakes, self._open_side = [Wake(it) for it in blocks if it], None in blocks
        self._like_blocks = [
            sorted(range(len(self._wakes)), key=lambda n: dist(self._wakes[n].block, wake.block))
            for wake in self._wakes
        ]
        self._hours = {plume.layer.hour: n for n, plume in enumerate(ordinary.plumes)}
        without = ordinary.at_each([*listed, *self._grid(), ordinary.maximum.distance])
        without[ordinary.maximum.distance] = ordinary.maximum
        bests = {x: it.concentration for x, it in without.items()}
        self._trials = Trials(stack, self._wakes, ordinary, bests, open_side=self._open_side)
        if self._wakes:
            self._close_in(stack, {self._hours[it.hour] for it in without.values()})
        self._exact: dict[Pair, WakePlume] = {}
        self._winners = [
            *(it.winner for it in self._trials.distances if it.winner),
            *self._trials.best_at_each(_FINALISTS, _NEARLY_THE_BEST),
        ]
        peaks = self._peaks()
        found = [self._worst(it) for it in without.values()]
        self.profile = [self._worst(it) for it in ordinary.profile]
        in_range = (it for it in found if receptors.nearest <= it.distance <= receptors.farthest)
        self.maximum = highest((*self.profile, *in_range, *peaks))

    def at_each(self, distances: Iterable[float]) -> dict[float, WorstHour]:
        """The worst hour at any distances. At one that was not searched, it may be a little low."""
        return {x: self._worst(it) for x, it in self._ordinary.at_each(distances).items()}

    def _grid(self) -> list[float]:
        """Distances from the nearest to the farthest, closer together where the cavities are."""
        nearest, farthest, _, terrain = self._receptors
        reach = _NEAR_CAVITIES * max((it.face + it.cavity_end for it in self._wakes), default=0)
        grid = [nearest]
        while grid[-1] < farthest:
            ratio = _NEAR_RATIO if _NEAR_FROM <= grid[-1] < reach else _FAR_RATIO
            grid.append(min(grid[-1] * ratio, farthest))
        return grid + either_side(terrain.distances, nearest, farthest)[1::2]

    def _close_in(self, stack: Stack, ordinary_winners: set[int]) -> None:
        trials, count = self._trials, len(self._wakes)
        likeness = Likeness(stack, self._ordinary.plumes, self._wakes[0].height, _RANKED)
        first = list(enumerate([*sorted(ordinary_winners), *likeness.ranked[:_FIRST_HOURS]]))
        for shift, hour in with_progress(first, 0.3, 0.5):
            for n in range(_FIRST_BLOCKS):
                trials.attempt((hour, (shift + n * count // _FIRST_BLOCKS) % count))
        for pool in with_progress(_POOLS, 0.5, 0.9):
            self._follow_the_leaders(likeness, pool, 1)
        enough = _EFFORT / (3 + sum(it.scale for it in self._wakes) / count)
        for breadth in with_progress(_WIDER, 0.9, 0.98):
            self._follow_the_leaders(likeness, None, breadth, enough)

    def _follow_the_leaders(
        self, likeness: Likeness, pool: int | None, breadth: int, enough: float = inf
    ) -> None:
        """Try each leader with like hours and with like blocks, until no new one turns up.

        It stops early once `enough` pairs have been tried.
        """
        trials, followed = self._trials, set[Pair]()
        counts = breadth * _LEADERS, breadth * _LEADERS_AT_EACH
        while new := [it for it in dict.fromkeys(trials.leaders(*counts)) if it not in followed]:
            followed.update(new)
            for hour, block in new:
                if len(trials.tried) >= enough:
                    return
                for other in likeness.nearest(hour, pool, breadth * _LIKE_HOURS):
                    trials.attempt((other, block))
                for other in self._like_blocks[block][: 1 + _LIKE_BLOCKS]:
                    trials.attempt((hour, other))
            if pool is None:
                self._look_round_the_best(likeness)

    def _look_round_the_best(self, likeness: Likeness) -> None:
        """Try every block in each winning hour, and many more hours with the highest peak."""
        trials = self._trials
        best = trials.highest_peaks(0)[:1]
        for hour, block in best:
            for other in likeness.nearest(hour, None, _HOURS_LIKE_THE_BEST):
                trials.attempt((other, block))
        for hour, _ in (*best, *trials.best_at_each(1)):
            for block in range(len(self._wakes)):
                trials.attempt((hour, block))

    def _peaks(self) -> list[WorstHour]:
        """The true peaks of the pairs that came nearest to the best."""
        trials, climbed = self._trials, []
        for pair in trials.highest_peaks(_WORTH_A_CLIMB)[:_CLIMBED]:
            start = trials.peaks[pair][1]
            climbed.append((self._climb(trials.plume(pair, rough=True), start), pair))
        climbed.sort(key=lambda both: -both[0].concentration)
        finalists = climbed[:_FINALISTS]
        self._winners += [pair for _, pair in finalists]
        return [
            highest(
                (
                    self._climb(self._plume(pair), peak.distance),
                    *(self._at(self._plume(pair), x) for x in trials.jumps[pair[1]]),
                )
            )
            for peak, pair in finalists
        ]

    def _climb(self, plume: WakePlume, start: float) -> WorstHour:
        nearest, farthest, *_ = self._receptors

        def best_of(x: float, step: float, powers: Sequence[int]) -> WorstHour:
            distances = (x * step**n for n in powers)
            return highest(self._at(plume, it) for it in distances if nearest <= it <= farthest)

        peak, step = best_of(start, _STEP, sorted(range(-_STEPS, _STEPS + 1), key=abs)), _STEP
        if peak.concentration > _WORTH_HALVING * self._trials.best_peak:
            for _ in range(_HALVINGS):
                step **= 0.5
                peak = highest((peak, best_of(peak.distance, step, (0, -1, 1))))
        return peak

    def _plume(self, pair: Pair) -> WakePlume:
        """A pair's plume by AERMOD's own steps, for a figure that may be reported."""
        if pair not in self._exact:
            self._exact[pair] = self._trials.plume(pair, rough=False)
        return self._exact[pair]

    def _at(self, plume: WakePlume, x: float) -> WorstHour:
        value, ground = highest_ground(plume, x, self._receptors.terrain)
        block = plume.wake.block if plume.weight(x, ground) else None
        return WorstHour(value, x, plume.ordinary.layer.hour, ground, block=block)

    def _worst(self, without: WorstHour) -> WorstHour:
        """The worst of the winning pairs at a distance, given the worst `without` the building."""
        x, hour = without.distance, self._hours[without.hour]
        found = [self._at(self._plume(it), x) for it in dict.fromkeys(self._winners)]
        if self._open_side:
            return highest((without, *found))
        # That hour may be the worst with the building too, in the block that changes it least.
        for block in range(len(self._wakes)):
            if found and highest(found).concentration >= 0.999 * without.concentration:
                break
            if (hour, block) in self._trials.tried or not block:
                found.append(self._at(self._plume((hour, block)), x))
        return highest(found)
