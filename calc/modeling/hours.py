"""The hours that a source runs in a day and in a year, and the slips that people make in them."""

from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import Bounds, InAYear, Quantity, Traced, show

HOURS_IN_A_DAY = 24
HOURS_IN_A_LEAP_YEAR = 8784
FEWEST_HOURS = 0.01

_DAYS_IN_A_LEAP_YEAR = 366
_USUAL_DAYS_IN_A_YEAR = (250, 260, 365)


class _InADay(InAYear):
    """A field for a day's hours, which people also write as a rate, such as `8 h/day`."""

    per = "/day"


def daily_hours_field() -> Quantity:
    bounds = Bounds(at_least=FEWEST_HOURS, at_most=HOURS_IN_A_DAY)
    return _InADay("Hours a day", "h", bounds=bounds, hint="At most.").also_titled("daily hours")


def yearly_hours_field(hint: str = "At most.") -> Quantity:
    bounds = Bounds(at_least=FEWEST_HOURS, at_most=HOURS_IN_A_LEAP_YEAR)
    field = InAYear("Hours a year", "h", bounds=bounds, hint=hint)
    return field.also_titled("annual hours", "operating hours")


def daily_hours_doubt(daily: Traced | None, yearly: Traced | None) -> str | None:
    if daily is None or yearly is None or yearly.value <= daily.value * _DAYS_IN_A_LEAP_YEAR:
        return None
    return f"This cannot add up to {show(yearly)} a year. Enter the longest day's hours."


def yearly_hours_doubt(
    daily: Traced | None, yearly: Traced | None, *, may_be_days: bool
) -> str | None:
    if daily is None or yearly is None:
        return None
    if yearly.value < daily.value:
        return "This is less than one day's hours. Are the two swapped?"
    if may_be_days and yearly.value in _USUAL_DAYS_IN_A_YEAR and daily.value >= 8:
        return f"Is this days? A full year has {show(HOURS_IN_A_YEAR)}."
    return None
