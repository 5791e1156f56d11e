"""What every search is given, and what it finds. All of it is plain data, so it can be kept."""

from collections.abc import Iterable
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.downwash.building import Block
from calc.dispersion.models.aermod.weather import Climate, Hour, distinct_hours
from calc.dispersion.models.terrain import FLAT, Terrain
from calc.sheet.progress import with_progress


class Site(NamedTuple):
    """What the air depends on. `population` is 0 for rural land, and the elevation is in m."""

    climate: Climate
    population: float = 0
    base_elevation: float = 0

    def layer(self, hour: Hour) -> BoundaryLayer:
        return BoundaryLayer(hour, self.population, self.base_elevation)


class Receptors(NamedTuple):
    """Where people may be: a range of distances, a height above the ground, and that ground."""

    nearest: float
    farthest: float
    height: float = 0
    terrain: Terrain = FLAT


class WorstHour(NamedTuple):
    """The highest concentration at a distance, in µg/m³ for each g/s, and what gives it."""

    concentration: float
    distance: float
    hour: Hour
    ground: float = 0
    """The height of the ground under the receptor, above the source's base."""
    angle: float = 0
    """For an area: between the wind and its long side, in degrees."""
    block: Block | None = None
    """The building as the wind meets it, if its wake has a part in the concentration."""


def highest(hours: Iterable[WorstHour]) -> WorstHour:
    """The first of the highest."""
    return max(hours, key=attrgetter("concentration"))


@lru_cache(maxsize=1)
def boundary_layers(site: Site) -> list[BoundaryLayer]:
    """The air in each hour. It is kept, since it serves for any source at the site."""
    return [site.layer(hour) for hour in with_progress(distinct_hours(site.climate), 0, 0.3)]
