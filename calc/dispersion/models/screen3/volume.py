"""A volume source's plume, as that of a point set back upwind."""

from collections.abc import Iterable

from calc.dispersion.models.screen3.gaussian import DEEPEST, Curve
from calc.dispersion.models.screen3.spread import spread_in
from calc.dispersion.models.screen3.weather import Weather
from calc.dispersion.models.volume import Volume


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
