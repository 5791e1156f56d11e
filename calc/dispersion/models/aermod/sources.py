"""The sources that AERMOD is run for, and how each starts its plume in one hour."""

from typing import NamedTuple

from calc.dispersion.models.aermod.boundary_layer import DRY_LAPSE_RATE, GRAVITY, BoundaryLayer
from calc.dispersion.models.volume import Volume

LEAST_SIZE = 1e-5  # of a diameter in m, or a velocity in m/s
_LEAST_FLUX = 1e-10
_BARELY_WARMER = 1e-5  # K
BLOCKED_VELOCITY = 0.001  # m/s upward, under a cap or from a horizontal outlet
_DOWNWASH_RATIO = 1.5  # gas slower than this many times the wind is pulled down behind the tip


class Stack(NamedTuple):
    """A stack, in m, m/s and K. With no gas temperature, the gas is as warm as each hour's air."""

    height: float
    diameter: float
    velocity: float
    gas_temperature: float | None
    outlet: str = "open"
    """Or "capped" or "horizontal"."""

    def gas_in(self, air: float) -> float:
        """The gas's temperature as modeled, in air of this temperature. It is never the colder."""
        gas = self.gas_temperature
        return air + _BARELY_WARMER if gas is None else max(gas, air)


class Release(NamedTuple):
    """A source in one hour. A volume has no fluxes, and a stack no initial spreads."""

    height: float
    start: float
    """h′, the height after any downwash at the stack's tip."""
    wind: float
    sigma_w: float
    air_temperature: float
    buoyancy_flux: float = 0
    momentum_flux: float = 0
    sigma_y: float = 0
    sigma_z: float = 0


def release_of(source: Stack | Volume, layer: BoundaryLayer) -> Release:
    """How a source starts its plume, in the air at its own height.

    Fb = g v d² (Ts − Ta) / (4 Ts), in m⁴/s³; gas colder than the air counts as just as warm
    Fm = ve v d² Ta / (4 Ts), in m⁴/s², where ve is the upward velocity
    h′ = h − 2 d (1.5 − ve/u), kept from 0 to h; a horizontal outlet keeps h
    """
    height = source.height
    wind, _, sigma_w = layer.air_at(height)
    air = layer.temperature_at(height)[1] - DRY_LAPSE_RATE * (height + layer.base_elevation)
    if isinstance(source, Volume):
        return Release(height, height, wind, sigma_w, air, 0, 0, source.sigma_y, source.sigma_z)
    _, diameter, velocity, _, outlet = source
    diameter, velocity = max(diameter, LEAST_SIZE), max(velocity, LEAST_SIZE)
    gas = source.gas_in(air)
    upward = velocity if outlet == "open" else BLOCKED_VELOCITY
    outflow = velocity * diameter * diameter / (4 * gas)
    buoyancy = max(GRAVITY * outflow * (gas - air), _LEAST_FLUX)
    momentum = max(upward * outflow * air, _LEAST_FLUX)
    start = height
    if outlet != "horizontal" and upward < _DOWNWASH_RATIO * wind:
        start = max(0, height - 2 * diameter * (_DOWNWASH_RATIO - upward / wind))
    return Release(height, start, wind, sigma_w, air, buoyancy, momentum)
