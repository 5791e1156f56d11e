"""A source that starts out spread, such as a building's vents. Both models take the same one."""

from typing import NamedTuple

SIGMAS_TO_THE_EDGE = 2.15  # where a Gaussian has fallen to a tenth of its peak
_CLEARANCE = 0.99  # m


class Volume(NamedTuple):
    """The height of its center, and its initial spreads σy0 and σz0, in m."""

    height: float
    sigma_y: float
    sigma_z: float

    @property
    def edge(self) -> float:
        """The distance in m within which a receptor is inside the source: 2.15 σy0 + 0.99."""
        return SIGMAS_TO_THE_EDGE * self.sigma_y + _CLEARANCE
