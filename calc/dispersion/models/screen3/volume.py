"""A source that starts out spread, such as a building's vents: a point set back upwind."""

from collections.abc import Iterable
from typing import NamedTuple

from calc.dispersion.models.screen3.gaussian import DEEPEST, Curve
from calc.dispersion.models.screen3.spread import spread_in
from calc.dispersion.models.screen3.weather import Weather

_SIGMAS_TO_THE_EDGE = 2.15  # where a Gaussian has fallen to a tenth of its peak
_CLEARANCE = 0.99  # m


class Volume(NamedTuple):
    """The height of its center, and its initial spreads σy0 and σz0, in m."""

    height: float
    sigma_y: float
    sigma_z: float

    @property
    def edge(self) -> float:
        """The distance in m within which a receptor is inside the source: 2.15 σy0 + 0.99."""
        return _SIGMAS_TO_THE_EDGE * self.sigma_y + _CLEARANCE


class VolumePlume(Curve):
    """A plume that does not rise: H = h, σy = Sy(x + Ly) and σz = Sz(x + Lz), in m.

    Ly and Lz are the virtual distances at which the curves reach the initial spreads.
    """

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
