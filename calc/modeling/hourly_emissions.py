"""Emissions as the highest hour's rates and the hours run, which is how a state takes them."""

from calc.chemicals.health.fields import not_found
from calc.modeling.emissions import ZERO, Emission, as_hours, take_emissions, with_unit
from calc.modeling.hours import (
    daily_hours_doubt,
    daily_hours_field,
    yearly_hours_doubt,
    yearly_hours_field,
)
from calc.outputs import Emissions, Emitted
from calc.sheet import Bounds, Quantity, Take, Traced, YesNo, doubt, rule
from calc.sheet.fields.choices import option_for
from calc.sheet.links import MUST_STAY_BLANK
from calc.sheet.units import convert

AVERAGED = (
    "These rates are a year's average, after any control. They stand for the highest hour only if "
    "each source runs steadily all year, with no control. Otherwise type that hour's rates."
)

_BEST_USUAL_CONTROL = 1e-4  # the share that is left; a HEPA filter leaves three times as much


def _rate(label: str, hint: str) -> Quantity:
    offered = ("lb/h", "g/s", "kg/h", "lb/day", "lb/yr")
    return Quantity(label, "lb/h", offered=offered, bounds=Bounds(at_most=1e9), hint=hint)


class HourlyEmission(Emission):
    # A class's own fields come before those that it inherits, so these are named again.
    source = Emission.source
    pollutant = Emission.pollutant
    uncontrolled_rate = _rate("Before control", "In the highest hour.").also_titled(
        "uncontrolled", "uncontrolled emissions", "uncontrolled emission rate", "potential to emit"
    )
    controlled_rate = (
        _rate("After control", "Blank means the same.")
        .also_titled("controlled", "controlled emissions", "controlled emission rate")
        .optional()
    )
    hours_per_day = daily_hours_field().optional()
    hours_per_year = yearly_hours_field().optional()
    after_control_only = (
        YesNo("Known only after control?", hint="If so, it cannot be below de minimis.")
        .placed_after("basis")
        .optional()
    )

    @property
    def rate(self) -> Traced:
        """The rate after control, in lb/h."""
        return self.uncontrolled_rate if self.controlled_rate is None else self.controlled_rate

    @rule("pollutant")
    def a_typed_name_is_known(self) -> str | None:
        return not_found(self.pollutant) if self.may_be_misspelled else None

    @doubt("uncontrolled_rate")
    def something_is_emitted(self) -> str | None:
        if self.uncontrolled_rate.value == 0 and not (
            self.controlled_rate is not None and self.controlled_rate.value
        ):
            return ZERO
        return None

    @doubt("controlled_rate")
    def a_control_device_lets_something_through(self) -> str | None:
        after = self.controlled_rate
        if after is not None and after.value < self.uncontrolled_rate.value * _BEST_USUAL_CONTROL:
            return (
                "This means that over 99.99 % is removed. Check both rates and their units. "
                "If there is no control, leave this blank."
            )
        return None

    @doubt("hours_per_day")
    def the_days_can_hold_the_year(self) -> str | None:
        return daily_hours_doubt(self.hours_per_day, self.hours_per_year)

    @doubt("hours_per_year")
    def the_year_is_not_counted_in_days(self) -> str | None:
        is_typed = self.after_control_only is None  # the equipment worksheet asks this itself
        return yearly_hours_doubt(self.hours_per_day, self.hours_per_year, may_be_days=is_typed)


def take_hourly_emissions(label: str) -> Take:
    return take_emissions(label, _rates, if_averaged=AVERAGED)


def _rates(emissions: Emissions, row: Emitted) -> dict[str, str]:
    rates = {"uncontrolled_rate": row.rate, "controlled_rate": row.controlled_rate}
    # An average already allows for the control and the hours, which must not count twice.
    counted = ("controlled_rate", "hours_per_day", "hours_per_year") * emissions.is_average
    cells = dict.fromkeys(counted, MUST_STAY_BLANK)
    if row.hours_per_year is not None:
        cells["controlled_rate"] = MUST_STAY_BLANK
        cells["hours_per_year"] = as_hours(row.hours_per_year)
        cells["after_control_only"] = option_for(row.is_after_control_only)
    if row.hours_per_day is not None:
        cells["hours_per_day"] = as_hours(row.hours_per_day)
    return cells | {
        name: with_unit(convert(rate, emissions.unit, "lb/h"), "lb/h")
        for name, rate in rates.items()
        if rate is not None
    }
