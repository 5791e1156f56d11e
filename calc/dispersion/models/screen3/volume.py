"""A source that starts out spread, such as a building's vents: a point set back upwind."""

from collections.abc import Iterable
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import DEEPEST, Curve
from calc.dispersion.models.screen3.spread import spread_in
from calc.dispersion.models.screen3.weather import Weather


class Volume(NamedTuple):
    height: float
    sigma_y: float
    sigma_z: float

    @property
    def edge(self) -> float:
        """A receptor nearer than this is inside the source."""
        return 2.15 * self.sigma_y + 0.99


class VolumePlume(Curve):
    def __init__(self, volume: Volume, weather: Weather, receptor_height: float) -> None:
        super().__init__(weather, volume.height, receptor_height)
        self.nearest = volume.edge
        self._volume = volume
        self._spread = spread_in(weather)
        self._set_back = self._spread.distance_to_sideways(volume.sigma_y)

    def plume(self, x: float) -> tuple[float, float, float]:
        spread = self._spread
        sigma_z = spread.vertical(x + spread.distance_to_vertical(self._volume.sigma_z, x))
        return self._volume.height, spread.sideways(x + self._set_back), min(sigma_z, DEEPEST)

    def jumps(self) -> Iterable[float]:
        return (self.nearest,)

    def steps(self) -> Iterable[float]:
        return self._spread.steps(self._volume.sigma_z)
