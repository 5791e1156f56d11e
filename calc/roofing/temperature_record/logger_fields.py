"""A logger's readings as fields: its times, and its temperatures or the codes in their place."""

import re
from contextlib import suppress
from datetime import datetime
from itertools import repeat
from operator import contains

from calc.sheet import Bounds, DateAndTime, Entered, Inputs, Quantity
from calc.sheet.fields.base import Reading

_WORDS = re.compile(
    r"(?i)[-–—*?#]+|#\S+|e-?[0-9]+|[+-]?(?:o\.?l\.?|ovr|inf)"
    r"|n/?a|nan|null|none|bad\b.*|no ?data|missing"
    r"|(?:sensor |t/?c |[+-] ?)?(?:err|fault|fail|open|over|under|burn|break|invalid|offline).*"
)
# All nines, and the ends of a 16-bit register.
_NUMBERS = re.compile(r"(?:-999|-?9{4,})(?:\.9*0*)?|-?(?:3276\.?[78]0*|6553\.?50*)")
_OVER_RANGE = re.compile(r"(?i)(?:sensor |t/?c |\+ ?)?(?:over.*|ovr|o\.?l\.?|inf)")
_UNDER_RANGE = re.compile(r"(?i)(?:sensor |t/?c |[+-] ?)?under.*|- ?(?:over.*|ovr|o\.?l\.?|inf)")
_CODES_OR_TEMPERATURES = (999, 999.9)
_COLDEST, _HOTTEST = -60, 1500
# The top of a type K thermocouple's range. In °F the same figure is a cool afterburner.
_FULL_SCALE = 1372


def may_be_a_code(temperature: Entered) -> bool:
    """Whether a reading is three nines: a common error code, and also a possible temperature."""
    return temperature.amount is not None and temperature.amount.value in _CODES_OR_TEMPERATURES


def is_out_of_range(code: str, side: str) -> bool:
    """Whether a code says that the gas was `above` or `below` what the logger can measure."""
    return bool((_OVER_RANGE if side == "above" else _UNDER_RANGE).fullmatch(code))


class LoggedTime(DateAndTime):
    """A field for a logger's time, with or without an offset such as `-05:00`."""

    def value_of(self, typed: object, owner: Inputs) -> datetime:
        if isinstance(typed, str) and ":" in typed and typed.startswith(("19", "20")):
            with suppress(ValueError):
                return datetime.fromisoformat(typed)
        return super().read(typed, owner).value

    def values_at_once(self, cells: list[str]) -> list[datetime] | None:
        if min(cells) >= "19" and max(cells) < "21" and all(map(contains, cells, repeat(":"))):
            with suppress(ValueError):
                return list(map(datetime.fromisoformat, cells))
        return None

    def read(self, typed: object, owner: Inputs) -> Reading[datetime]:
        timestamp = self.value_of(typed, owner)
        return Reading(timestamp, super().read(timestamp.replace(tzinfo=None), owner).echo)


class LoggedTemperature(Quantity):
    """A field for a logger's temperature. An error code in its place is read as unknown."""

    def __init__(self) -> None:
        super().__init__(
            "Temperature",
            "degC",
            offered=("degC", "degF", "K"),
            unit_required=True,
            bounds=Bounds(at_least=None),
        )
        places = ("", "inlet", "gas", "combustion", "combustion zone", "chamber", "afterburner")
        self.also_titled(
            *(f"{it} {word}" for it in places for word in ("temperature", "temp")), "value"
        )

    def is_code(self, text: str) -> bool:
        return bool(_WORDS.fullmatch(text) or _NUMBERS.fullmatch(text.partition(" ")[0]))

    def without_unit(self, typed: object) -> str:
        text = self.text_and_unit(typed)[0]
        return text if _WORDS.fullmatch(text) else super().without_unit(typed)

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        text = self.text_and_unit(typed)[0]
        if not self.is_code(text):
            reading = super().read(typed, owner)
            celsius = reading.value.value
            if _COLDEST <= celsius <= _HOTTEST and round(celsius) != _FULL_SCALE:
                return reading
        error = self.unanswered(owner)
        error.code = error.origin = text
        return Reading(error, "a sensor's error code")
