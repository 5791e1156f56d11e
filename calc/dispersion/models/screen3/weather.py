"""The stability classes, and the 54 cases of weather that the model tries."""

from functools import cache
from typing import NamedTuple

from calc.sheet.cited_tables import cited_table

GRAVITY = 9.80616  # m/s²
ANEMOMETER_HEIGHT = 10  # m
CLASSES = "ABCDEF"
SPEEDS = (1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 8, 10, 15, 20)  # m/s at the anemometer

# A lighter wind would not hold steady for long enough to carry a plume this far.
FAR = 50_000  # m
LEAST_SPEED_WHEN_FAR = 2  # m/s


class Stability(NamedTuple):
    """One stability class's coefficients: the rows of `classes.csv`, in order."""

    highest_speed: float
    rural_exponent: float
    urban_exponent: float
    gradient: float
    rural_c: float
    rural_e: float
    inverse_p: float
    inverse_r: float
    urban_sideways_k: float
    urban_vertical_k: float
    urban_vertical_m: float
    urban_vertical_n: float


@cache
def stability(letter: str) -> Stability:
    table = cited_table("calc.dispersion.classes")
    return Stability(*(float(row[table.headings.index(letter)] or 0) for row in table.rows))


class Weather(NamedTuple):
    """One case of weather: a Pasquill stability class, a wind speed and the kind of land."""

    letter: str
    speed: float
    """In m/s, at the anemometer's height."""
    urban: bool

    @property
    def stable(self) -> bool:
        return self.letter in "EF"

    @property
    def exponent(self) -> float:
        own = stability(self.letter)
        return own.urban_exponent if self.urban else own.rural_exponent

    def wind_at(self, height: float) -> float:
        """The wind in m/s at a height in m, by the power law u = u10 (h/10)^p; u10 below 10 m."""
        return float(self.speed * max(1, height / ANEMOMETER_HEIGHT) ** self.exponent)


def all_weather(urban: bool) -> list[Weather]:
    """The 54 cases, from class A to F and from light wind to strong."""
    return [
        Weather(letter, speed, urban)
        for letter in CLASSES
        for speed in SPEEDS
        if speed <= stability(letter).highest_speed
    ]
