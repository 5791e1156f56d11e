"""What the tests of AERMOD's equations share."""

import csv
from math import exp, log
from pathlib import Path

from hypothesis import strategies as st

from calc.dispersion.models.aermod.boundary_layer import BoundaryLayer
from calc.dispersion.models.aermod.screening import Site
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Climate, Hour, Surface
from calc.dispersion.models.volume import Volume

GRASS = Surface(0.18, 0.8, 0.1)
COUNTRY = Site(Climate((GRASS,)))
OUTLETS = st.sampled_from(["open", "open", "capped", "horizontal"])

_HOUR = (
    "wind_m_s anemometer_height_m air_temperature_k roughness_length_m friction_velocity_m_s "
    "obukhov_length_m mechanical_height_m convective_velocity_m_s convective_height_m"
)


def between(least, most):
    return st.floats(log(least), log(most)).map(exp)


def up_to_the_bounds(least, most):
    return st.sampled_from([least, most]) | between(least or 1e-3, most)


class SingleHour:
    """A row of the output of EPA's AERMOD, for one source, hour and distance. A blank is 0."""

    def __init__(self, cells):
        self.cells, self.kind = cells, cells["source"]
        self.x, self.z, self.wanted = self.numbers("distance_m receptor_height_m conc_ug_m3")
        hour = Hour(*self.numbers(_HOUR))
        self.layer = BoundaryLayer(hour, *self.numbers("population base_elevation_m"))

    def numbers(self, columns):
        return [float(self.cells[it].replace("air", "") or 0) for it in columns.split()]

    @property
    def source(self):
        if self.kind == "volume":
            return Volume(*self.numbers("height_m initial_sigma_y_m initial_sigma_z_m"))
        *sizes, gas = self.numbers("height_m diameter_m exit_velocity_m_s gas_temperature_k")
        return Stack(*sizes, gas or None, self.kind)


def single_hours(name):
    with Path(__file__).with_name(name).open() as file:
        return list(map(SingleHour, csv.DictReader(file)))
