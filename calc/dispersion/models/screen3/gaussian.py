"""The Gaussian plume: from a plume's height and spread to the concentration under its center."""

from collections.abc import Iterable
from math import exp, pi, sqrt

from calc.dispersion.models.screen3.weather import Weather
from calc.dispersion.models.terrain import FLAT

NO_LID = 10_000  # m: a mixing height that stands for none
LID_PER_SPEED = 320  # s: m of mixing height for each m/s of wind
EVENLY_MIXED = 1.6  # σz over the mixing height, from which the plume fills the layer evenly
DEEPEST = 5000  # m: the largest σz
MICROGRAMS = 1e6  # in a gram
LEAST_EXPONENT = -50  # exp() of this or less counts as zero
ROOT_TWO_PI = sqrt(2 * pi)

_NEGLIGIBLE = exp(LEAST_EXPONENT)
_LAST_REFLECTION = 1e-8
_MOST_REFLECTIONS = 100


def mixing_height(weather: Weather, plume_height: float) -> float:
    """The lid's height in m: zi = max(320 u10, H + 1). Classes E and F have no lid."""
    return NO_LID if weather.stable else max(LID_PER_SPEED * weather.speed, plume_height + 1)


def vertical_term(receptor: float, height: float, sigma_z: float, lid: float) -> float:
    """The vertical term V, which has no unit: the plume, and its images in the ground and the lid.

        V = Σ [E(z − H + 2n zi) + E(z + H + 2n zi)] over all whole n,  E(y) = exp(−y² / 2σz²)

    With no lid, only n = 0 counts. From σz = 1.6 zi on, V = √(2π) σz / zi. Lengths are in m.
    """
    if lid < NO_LID and sigma_z >= EVENLY_MIXED * lid:
        return ROOT_TWO_PI * sigma_z / lid
    scale = -0.5 / (sigma_z * sigma_z)
    below, above = receptor - height, receptor + height
    direct, reflected = scale * below * below, scale * above * above
    total = exp(direct) if direct > LEAST_EXPONENT else 0.0
    if reflected > LEAST_EXPONENT:
        total += exp(reflected)
    # Most of the time even the nearest image from the lid is too far to count.
    if lid >= NO_LID or (above < lid * 2 and scale * (lid * 2 - above) ** 2 <= LEAST_EXPONENT):
        return total
    for n in range(1, _MOST_REFLECTIONS + 1):
        offset, images = 2 * n * lid, 0.0
        for y in (below + offset, above + offset, below - offset, above - offset):
            if (power := scale * y * y) > LEAST_EXPONENT:
                images += exp(power)
        total += images
        if images <= _LAST_REFLECTION:
            break
    return total


class Curve:
    """Concentration against distance in one case of weather, in µg/m³ for each g/s."""

    wake = ""
    """Which treatment of a building's wake applies, if any."""
    nearest = 0.0
    """Nearer than this, the model gives nothing."""
    terrain = FLAT
    """The ground, cut off at the release height. It lowers the plume, and changes nothing else."""

    def __init__(self, weather: Weather, release_height: float, receptor_height: float) -> None:
        self.weather = weather
        self.wind = weather.wind_at(release_height)
        self.receptor_height = receptor_height
        self._least_lid = mixing_height(weather, 0)

    def plume(self, x: float) -> tuple[float, float, float]:
        """The plume's height above the source's base, σy and σz at the distance x, all in m."""
        raise NotImplementedError

    def over_ground(self, x: float) -> tuple[float, float, float]:
        """The same as `plume`, but with the height above the ground there: max(0, H − T)."""
        height, sigma_y, sigma_z = self.plume(x)
        return max(0, height - self.terrain.height_at(x)), sigma_y, sigma_z

    def jumps(self) -> Iterable[float]:
        """Distances at which the curve may jump."""
        return ()

    def steps(self) -> Iterable[float]:
        """Distances at which the curve may bend, or step by a few parts in a thousand."""
        return ()

    def at(self, x: float) -> float:
        """The 1-hour concentration under the center line: C = 10⁶ V / (2π u σy σz)."""
        if x < self.nearest:
            return 0.0
        height, sigma_y, sigma_z = self.plume(x) if self.terrain is FLAT else self.over_ground(x)
        lid = self._least_lid if height + 1 <= self._least_lid else height + 1
        v = vertical_term(self.receptor_height, height, sigma_z, lid)
        dilution = v / (2 * pi * self.wind * sigma_y * sigma_z)
        return MICROGRAMS * dilution if dilution > _NEGLIGIBLE else 0.0
