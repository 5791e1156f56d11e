"""Emissions as a year's amounts, which is how a risk screening takes them."""

from calc.chemicals.health.unlisted import find_or_accept
from calc.modeling.emissions import ZERO, Emission, as_hours, take_emissions, with_unit
from calc.modeling.hours import yearly_hours_field
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.outputs import Emissions, Emitted
from calc.sheet import Bounds, Quantity, Take, doubt
from calc.sheet.display import show_quantity
from calc.sheet.fields.quantity import Amount, given_unit
from calc.sheet.units import convert, same_kind

_ROUNDING = 1.05  # a rate given to two digits may be this far from the true one


class _AnnualRate(Quantity):
    """A rate, which inventories also write as a plain mass: a year's tons."""

    def fits(self, unit: str) -> bool:
        return super().fits(unit) or same_kind(unit, "lb")

    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        value, unit = super().read_amount(text, chosen_unit)
        return Amount(value, f"{unit}/yr" if same_kind(unit, "lb") else unit)


def annual_field(label: str, *, hint: str, unit_required: bool = False) -> Quantity:
    return _AnnualRate(
        label,
        "lb/yr",
        offered=("lb/yr", "ton/yr", "kg/yr", "Mg/yr", "g/s"),
        unit_required=unit_required,
        bounds=Bounds(at_most=1e12),
        hint=hint,
    ).also_titled("emissions", "total emissions", "annual rate")


class YearlyEmission(Emission):
    # A class's own fields come before those that it inherits, so these are named again.
    source = Emission.source
    pollutant = Emission.pollutant
    annual = annual_field("Annual emissions", hint="After any control.")
    hourly = (
        Quantity(
            "Highest hour",
            "lb/h",
            offered=("lb/h", "g/s", "kg/h"),
            bounds=Bounds(at_most=1e12),
            hint="Blank means at least ten times the average.",
        )
        .also_titled("hourly emissions", "max hourly", "maximum hourly emissions", "peak rate")
        .optional()
    )
    hours_per_year = yearly_hours_field("8,760 if it never stops.").carried_down().optional()

    @property
    def average_while_running(self) -> float:
        """In lb/h."""
        hours = HOURS_IN_A_YEAR if self.hours_per_year is None else self.hours_per_year
        return self.annual.value / hours.value

    @property
    def _busiest_hour_at_most(self) -> float:
        """In lb/h. It is the whole year's pounds, unless the source runs for less than an hour."""
        return max(self.annual.value, self.average_while_running)

    @doubt("annual")
    def a_year_holds_its_highest_hour(self) -> str | None:
        if self.annual.value == 0:
            substance = find_or_accept(self.pollutant)
            if substance is None or substance.has_values:
                return ZERO
        elif self.hourly is not None and self._busiest_hour_at_most * _ROUNDING < self.hourly.value:
            return "This is less than one hour's emissions. Is it in tons, or are the two swapped?"
        return None

    @doubt("hourly")
    def the_highest_hour_is_at_least_the_average(self) -> str | None:
        if self.hourly is None:
            return None
        if (given_unit(self.hourly) or "").endswith(("/day", "/week", "/yr")):
            return "This is an average over more than an hour. Enter the highest hour's rate."
        average = self.average_while_running
        if self.hourly.value * _ROUNDING < average:
            return (
                f"This is less than the average while it runs, {show_quantity(average, 'lb/h')}, "
                "which cannot be. Check the unit."
            )
        return None


def take_yearly_emissions(label: str) -> Take:
    return take_emissions(label, _amounts)


def _amounts(emissions: Emissions, row: Emitted) -> dict[str, str]:
    rate = row.rate if row.controlled_rate is None else row.controlled_rate
    if row.hours_per_year is not None:
        hourly = convert(rate, emissions.unit, "lb/h")
        return {
            "annual": with_unit(hourly * row.hours_per_year, "lb/yr"),
            "hourly": with_unit(hourly, "lb/h"),
            "hours_per_year": as_hours(row.hours_per_year),
        }
    unit = emissions.unit if emissions.unit.endswith("/yr") else "lb/yr"
    amounts = {"annual": with_unit(convert(rate, emissions.unit, unit), unit)}
    # A steady rate was multiplied by every hour of the year, so nobody need be asked for the hours.
    steady = {"hours_per_year": f"{HOURS_IN_A_YEAR.value:g}"}
    return amounts if emissions.is_average else amounts | steady
