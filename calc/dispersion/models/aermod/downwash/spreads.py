"""How the wake's turbulence spreads a plume. One rule serves for σz and for σy.

A spread is tabled at nodes about 2 m apart, from where the plume enters the wake. It first grows in
proportion to the distance, then as its root, and then at the open air's own rate.
"""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import accumulate
from math import ceil, hypot, sqrt
from operator import mul

from calc.dispersion.models.aermod.downwash.air import Ambient
from calc.dispersion.models.aermod.downwash.wake import Wake

_VERTICAL_INTENSITY, _SIDEWAYS_INTENSITY = 0.06, 0.08  # of the open air, as PRIME was fitted
_KEPT, _MOST_STEPS = 50, 4998


@lru_cache(maxsize=1024)
def thinned(count: int) -> Sequence[int]:
    """The indices of the 50 points that AERMOD keeps of a longer list. They crowd at its start.

    >>> [thinned(300)[n] for n in (0, 1, 25, 49)]
    [0, 1, 91, 299]
    """
    if count <= _KEPT:
        return range(count)
    numbers = range(1, _KEPT + 1)
    if count <= 2 * _KEPT:
        return [i * count // _KEPT - 1 for i in numbers]
    return [i - 1 + i * (i - 1) * (count - _KEPT) // (_KEPT * (_KEPT - 1)) for i in numbers]


class Turbulence:
    """The intensity of a wake's turbulence, vertical or sideways, in one hour.

    It rises straight from the open air's to a peak at the lee face, and then decays:

        I = If + J / {[1 + (ξ − Bl)/Bs]^⅔ − 0.7},  If = min(Ia, I0),  J = 1.7 I0 − 0.3 If

    It has died away at `reach`, and is followed as far as `end`.
    """

    def __init__(self, wake: Wake, ambient: Ambient, *, vertical: bool) -> None:
        self._wake, self.vertical = wake, vertical
        self.ambient_spread = ambient.vertical if vertical else ambient.sideways
        self._open = (ambient.sigma_w if vertical else ambient.sigma_v) / ambient.wind
        usual = _VERTICAL_INTENSITY if vertical else _SIDEWAYS_INTENSITY
        self._final = final = min(self._open, usual)
        self._added = 1.7 * usual - 0.3 * final
        lasting = (0.7 + self._added / (max(self._open, 1.3 * final) - final)) ** 1.5
        self.reach: float = wake.length + wake.scale * (lasting - 1)
        self.end = min(self.reach, wake.end)

    def intensities(self, places: list[float]) -> list[float]:
        length, scale = self._wake.length, self._wake.scale
        start, final, added = self._open, self._final, self._added
        rising, origin = (final + added / 0.3 - start) / length, length - scale
        return [
            start + rising * it
            if it < length
            else final + added / (((it - origin) / scale) ** (2 / 3) - 0.7)
            for it in places
        ]

    def sizes(self, places: list[float]) -> list[float]:
        """The wake's height, or its whole width."""
        if self.vertical:
            return list(map(self._wake.top, places))
        return [2 * it for it in map(self._wake.half_width, places)]


class Nodes:
    """The places at which spreads are tabled, from where the plume enters to just past `end`.

    If they are `rough`, a spread past the turbulence is read from its formula and not between them.
    """

    def __init__(self, wake: Wake, entry: float, end: float, *, rough: bool) -> None:
        self.wake, self.entry, self.rough = wake, entry, rough
        span = max(end, wake.cavity_end) - entry + 2
        self.last = min(int(span / 2 + 0.5), _MOST_STEPS)
        self.step = span / self.last
        self.from_entry = self.kept(entry, 1)

    def before(self, place: float) -> int:
        """The last node that is not beyond a place."""
        return int((place - self.entry) / self.step)

    def kept(self, start: float, following: int) -> tuple[list[int], list[float]]:
        """The nodes and places that are kept of a list of `start`, and the nodes from one on."""
        nodes = [following - 1 + it for it in thinned(max(1, self.last - following + 2))]
        entry, step = self.entry, self.step
        places = [entry + step * it for it in nodes]
        nodes[0], places[0] = -1, start
        return nodes, places


class Growth:
    """The steps from node to node, as far as one kind of turbulence is followed."""

    def __init__(self, nodes: Nodes, turbulence: Turbulence) -> None:
        self.nodes, self.turbulence = nodes, turbulence
        entry, step, end = nodes.entry, nodes.step, turbulence.end
        count = max(0, ceil((end - entry) / step))
        self._places = [entry + step * n for n in range(count)] + [end]
        middles = [it + step / 2 for it in self._places[:-1]]
        self._lengths = [step] * count
        if count:  # the last step stops where the turbulence ends
            self._lengths[-1] = end - self._places[-2]
            middles[-1] = end - self._lengths[-1] / 2
        self._gains = list(map(mul, turbulence.intensities(middles), self._lengths))
        self._sizes = turbulence.sizes(self._places[1:])

    def grown(self, sigma: float, first: int, start: float, least: float = 0) -> list[float]:
        """A spread at each node from the `first`, and lastly where the turbulence ends.

        It gains I Δξ a step for one cavity's length from the `start`. From there σ² gains K I D Δξ,
        where D is the wake's size and K keeps the rate unbroken. The first step gives the `least`.
        """
        switch, places = start + self.nodes.wake.cavity_length, self._places
        values = [sigma]
        for n in range(first, len(self._gains)):
            gain = self._gains[n]
            if places[n + 1] < switch:
                sigma += gain
                sigma = sigma if sigma > least else least
                values.append(sigma)
                continue
            straight = (switch - places[n]) / self._lengths[n]
            sigma += gain * straight
            rate = 2 * sigma / self._sizes[n]
            squared = max(sigma * sigma + 2 * sigma * gain * (1 - straight), least * least)
            later = map(mul, self._gains[n + 1 :], self._sizes[n + 1 :])
            return values + [sqrt(squared + rate * it) for it in accumulate(later, initial=0.0)]
        return values


class Spread:
    """One spread against ξ. It is a straight line between the `kept` nodes.

    Past the wake's turbulence it is the open air's spread, for a plume at the `height` for each x,
    with an excess in quadrature. `grown` has its values in the wake, from the node `first`.
    """

    def __init__(
        self,
        growth: Growth,
        initial: float,
        grown: list[float],
        height: Callable[[float], float],
        kept: tuple[list[int], list[float]],
        first: int = 0,
    ) -> None:
        self._nodes, self._open_air = growth.nodes, growth.turbulence.ambient_spread
        self._initial, self._grown, self._height, self._first = initial, grown, height, first
        self.kept, self.places = kept
        self._crossing = first + len(grown) - 1  # the first node past the turbulence
        self.excess = initial
        """At the first node past the turbulence. Later it is at least the initial spread."""
        if len(grown) > 1:
            x = growth.turbulence.end + self._nodes.wake.face
            self.excess = sqrt(max(0, grown[-1] ** 2 - self._open_air(x, height(x)) ** 2))

    def at(self, place: float) -> float:
        places = self.places
        after = bisect_right(places, place)
        if not after:
            return self._initial
        if after == len(places):
            return self._past_the_turbulence(place, self._nodes.last)
        node, start = self.kept[after - 1], places[after - 1]
        if node > self._crossing and self._nodes.rough:
            return self._past_the_turbulence(place, node)
        near, far = self.at_node(node), self.at_node(self.kept[after])
        return near + (far - near) * (place - start) / (places[after] - start)

    def at_node(self, node: int) -> float:
        if node <= self._first:
            return self._initial
        if node < self._crossing:
            return self._grown[node - self._first]
        return self._past_the_turbulence(self._nodes.entry + self._nodes.step * node, node)

    def _past_the_turbulence(self, place: float, node: int) -> float:
        x, excess = place + self._nodes.wake.face, self.excess
        if node > self._crossing and excess < self._initial:
            excess = self._initial
        return hypot(self._open_air(x, self._height(x)), excess)
