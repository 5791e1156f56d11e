"""Ground higher than the stack, by the VALLEY screen. Its results are 24-hour averages.

It ignores any building and the receptor's height, and holds from 1 m to 100 km.
"""

from math import exp
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import MICROGRAMS
from calc.dispersion.models.screen3.plume_search import PlumeModel
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.models.screen3.stack import STEADY_STABLE_WIND, steady_stable_plume
from calc.dispersion.models.terrain import Terrain
from calc.sheet.precision import below

CLOSEST_APPROACH = 10  # m, of the plume's center to the ground
# √(2/π) / (2π/16): a plume and its image in the ground, spread evenly over a sector of 22.5°.
SECTOR_AVERAGE = 2.032
# From one hour to 24. The user's own factor does not replace these.
VALLEY_DAILY_FACTOR, SIMPLE_DAILY_FACTOR = 0.25, 0.4


class Impact(NamedTuple):
    """The stable plume at one point of a hill. Heights are in m above the source's base."""

    distance: float
    terrain_height: float
    plume_height: float
    sigma_z: float

    @property
    def one_hour(self) -> float:
        """The concentration in µg/m³ for each g/s: 10⁶ × 2.032 exp(−D² / 2σz²) / (σz u x).

        D is the plume's height over the ground, but at least 10 m.
        """
        clearance = max(CLOSEST_APPROACH, self.plume_height - self.terrain_height)
        vertical = exp(-0.5 * (clearance / self.sigma_z) ** 2) / self.sigma_z
        return MICROGRAMS * SECTOR_AVERAGE * vertical / (STEADY_STABLE_WIND * self.distance)


class HillPoint(NamedTuple):
    """The results at one point of a hill, in µg/m³ for each g/s."""

    impact: Impact
    simple_daily: float | None
    """The ordinary model's, with the ground at the stack's top. None if the plume hits the hill."""

    @property
    def valley_daily(self) -> float:
        return VALLEY_DAILY_FACTOR * self.impact.one_hour

    @property
    def daily(self) -> float:
        return max(self.valley_daily, self.simple_daily or 0)


def impact_at(stack: Stack, urban: bool, x: float, terrain_height: float) -> Impact:
    """The plume in class F, or E in a town, at its gradual height Hc = h′ + G(x)."""
    plume = steady_stable_plume(stack, urban)
    height = plume.rise.downwashed_height + plume.rise.gradual(x)
    return Impact(x, terrain_height, height, plume.plume(x)[2])


def hill_points(stack: Stack, urban: bool, terrain: Terrain) -> list[HillPoint]:
    """The results at each step of the terrain that is higher than the stack."""
    steps = zip(terrain.distances, terrain.heights, strict=True)
    impacts = [impact_at(stack, urban, x, up) for x, up in steps if below(stack.height, up)]
    if not impacts:
        return []
    level_with_the_top = Terrain((0,), (stack.height,))
    simple = PlumeModel(stack._replace(building=None), urban, 0, level_with_the_top)
    return [
        HillPoint(impact, SIMPLE_DAILY_FACTOR * simple.at(impact.distance).concentration)
        if impact.plume_height > impact.terrain_height
        else HillPoint(impact, None)
        for impact in impacts
    ]
