"""The vertical distribution V, in 1/m: a plume with its images in the ground and in a lid.

    E(y) = [exp(−(z − y)² / 2σ²) + exp(−(z + y)² / 2σ²)] / (√(2π) σ)

is a plume at the height y with its image in the ground, seen from the receptor's height z.
"""

from math import erfc, exp, pi, sqrt

ROOT_TWO_PI = sqrt(2 * pi)
_ROOT_HALF = sqrt(0.5)
_STABLE_IMAGES, _CONVECTIVE_IMAGES = 100, 1000
_NEGLIGIBLE = 1e-5  # of the sum so far
_DENSE = 1.0  # images that are fewer σ apart than this are summed as an integral


def under_a_lid(z: float, height: float, sigma: float, lid: float) -> float:
    """V for a stable or penetrated plume: Σ E(H + 2 m zl), for m from −100 to 100.

    A receptor above the lid zl gets the term m = 0 alone.
    """
    below, above, spacing = (height - z) / sigma, (height + z) / sigma, 2 * lid / sigma
    if z > lid or (spacing - above) ** 2 > below * below + 24:  # the lid's images add under e⁻¹²
        return (exp(-0.5 * below * below) + exp(-0.5 * above * above)) / (ROOT_TWO_PI * sigma)
    total = 0.0
    for offset in (below, above) if z else (above,):
        total += _row_of_images(offset, spacing, _STABLE_IMAGES + 1)
        total += _row_of_images(spacing - offset, spacing, _STABLE_IMAGES)
    return total * (1 if z else 2) / (ROOT_TWO_PI * sigma)


def in_the_mixed_layer(z: float, height: float, delay: float, sigma: float, lid: float) -> float:
    """V for the updrafts or the downdrafts of a convective plume, for z up to the lid zi.

        direct plume:    Σ E(H + 2 m zi), for m from 0 to 1000
        indirect plume:  Σ E(H − Zr − 2 m zi), for m from 1 to 1000

    H may be below the ground or above the lid. Zr is the `delay`.
    """
    spacing, total = 2 * lid / sigma, 0.0
    for receptor in (z, -z) if z else (z,):
        total += _row_of_images((height + receptor) / sigma, spacing, _CONVECTIVE_IMAGES + 1)
        indirect = spacing + (delay - height + receptor) / sigma
        if indirect < 6 or total < 1e-3:
            total += _row_of_images(indirect, spacing, _CONVECTIVE_IMAGES)
    return total * (1 if z else 2) / (ROOT_TWO_PI * sigma)


def _row_of_images(first: float, spacing: float, count: int) -> float:
    """Σ exp[−(first + m spacing)² / 2] for m from 0 to count − 1, with lengths in units of σ.

    A dense row is summed by the Euler-Maclaurin formula, which is our shortcut.

    >>> exact = sum(exp(-((0.3 + m * 0.9) ** 2) / 2) for m in range(100))
    >>> abs(_row_of_images(0.3, 0.9, 100) / exact - 1) < 1e-4
    True
    """
    if spacing < _DENSE and first * spacing < 1 and first + count * spacing > -4:
        start = first - spacing / 2
        end = start + count * spacing
        return _tail(start, spacing) - (_tail(end, spacing) if end < 40 else 0)
    if first < -6:  # skip the images that are still far below the receptor
        skipped = min(int((-6 - first) / spacing), max(0, count - 50))
        first, count = first + skipped * spacing, count - skipped
    total = 0.0
    while count:
        term = exp(-0.5 * first * first)
        total += term
        if first >= 0 and (term <= _NEGLIGIBLE * total or spacing > 5):
            break
        first += spacing
        count -= 1
    return total


def _tail(start: float, spacing: float) -> float:
    """The sum of an endless row whose first image is half a spacing beyond `start`."""
    squared = start * start
    correction = spacing / 24 - 7 * spacing**3 / 5760 * (squared - 3)
    integral = ROOT_TWO_PI / 2 * erfc(start * _ROOT_HALF) / spacing
    return integral - correction * start * exp(-0.5 * squared)
