"""The stability classes, and the 54 cases of weather that the model tries."""

from functools import cache
from typing import NamedTuple

from calc.sheet.cited_tables import cited_table

GRAVITY = 9.80616
ANEMOMETER_HEIGHT = 10
CLASSES = "ABCDEF"
SPEEDS = (1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 8, 10, 15, 20)

FAR = 50_000
LEAST_SPEED_WHEN_FAR = 2


class Stability(NamedTuple):
    """The rows of `classes.csv`, in order."""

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
    letter: str
    speed: float
    """At the anemometer's height."""
    urban: bool

    @property
    def stable(self) -> bool:
        return self.letter in "EF"

    @property
    def exponent(self) -> float:
        own = stability(self.letter)
        return own.urban_exponent if self.urban else own.rural_exponent

    def wind_at(self, height: float) -> float:
        return float(self.speed * max(1, height / ANEMOMETER_HEIGHT) ** self.exponent)


def all_weather(urban: bool) -> list[Weather]:
    return [
        Weather(letter, speed, urban)
        for letter in CLASSES
        for speed in SPEEDS
        if speed <= stability(letter).highest_speed
    ]
