"""Find the highest point of a curve that has several peaks and a few jumps."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil, log10, sqrt

_GOLDEN = (sqrt(5) - 1) / 2
_BESIDE = 1e-10


def log_grid(nearest: float, farthest: float, per_decade: int) -> list[float]:
    """Distances in equal ratios, with both ends. Those between do not depend on the ends."""
    powers = range(ceil(log10(nearest) * per_decade), ceil(log10(farthest) * per_decade))
    grid = (10 ** (it / per_decade) for it in powers)
    return sorted({nearest, farthest, *(x for x in grid if nearest < x < farthest)})


def either_side(places: Iterable[float], nearest: float, farthest: float) -> list[float]:
    """Each place that is in range, and a distance just short of it."""
    sides = (x for it in places for x in (it * (1 - _BESIDE), it))
    return [x for x in sides if nearest <= x <= farthest]


def brackets(points: Sequence[tuple[float, float]], least: float) -> Iterator[tuple[float, float]]:
    """The stretches beside each point that is as high as its neighbors and above `least`.

    A jump has a point on either side, which hides what lies beyond it, so it counts as an end.
    """
    pieces: list[list[tuple[float, float]]] = [[points[0]]]
    for (x, _), point in pairwise(points):
        if point[0] - x < 3 * _BESIDE * x:
            pieces.append([])
        pieces[-1].append(point)
    for piece in (it for it in pieces if len(it) > 1):
        for index, (_, value) in enumerate(piece):
            before, after = piece[max(index - 1, 0)], piece[min(index + 1, len(piece) - 1)]
            if value > least and before[1] <= value >= after[1]:
                yield before[0], after[0]


def golden_section_peak(
    curve: Callable[[float], float], left: float, right: float, tolerance: float
) -> tuple[float, float]:
    """The height and place of the one peak between two distances, by golden section."""
    near, far = right - _GOLDEN * (right - left), left + _GOLDEN * (right - left)
    at_near, at_far = curve(near), curve(far)
    while right - left > tolerance * right:
        if at_near >= at_far:
            right, far, at_far = far, near, at_near
            near = right - _GOLDEN * (right - left)
            at_near = curve(near)
        else:
            left, near, at_near = near, far, at_far
            far = left + _GOLDEN * (right - left)
            at_far = curve(far)
    return max((at_near, near), (at_far, far))
