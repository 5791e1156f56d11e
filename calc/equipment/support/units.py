"""A unit of equipment as its nameplate describes it, and a factor of the user's own for one."""

from collections.abc import Iterator

from calc.equipment.support import kinds
from calc.equipment.support.fields import Capacity, FuelRate, OfSeveralKinds
from calc.equipment.support.kinds import FIGURES, KINDS, Kind
from calc.equipment.support.pollutants import EmittedPollutant
from calc.modeling.assumed_share import HEXAVALENT_SHARE
from calc.modeling.hours import (
    HOURS_IN_A_DAY,
    HOURS_IN_A_LEAP_YEAR,
    daily_hours_doubt,
    daily_hours_field,
    yearly_hours_doubt,
    yearly_hours_field,
)
from calc.sheet import (
    NOT_A_FRACTION,
    PERCENT,
    Bounds,
    Choice,
    Heading,
    InAYear,
    Inputs,
    Objection,
    Quantity,
    Text,
    Traced,
    doubt,
    rule,
    show,
    show_unit,
    with_unit,
)
from calc.sheet.display import show_quantity
from calc.sheet.fields.usual_range import UsualRange

_LEAST_FUEL, _MOST_FUEL = 0.7, 3  # as a share of what the capacity implies


class _KindOfUnit(Choice):
    def ask(self) -> str:
        return "Choose the kind of equipment."


def _control(label: str, hint: str) -> Quantity:
    field = Quantity(label, "%", bounds=Bounds(below=100), hint=hint)
    return field.usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION).usually(at_most=99.99)


class Unit(Inputs):
    name = Text("Name").also_titled("unit", "unit name", "unit ID", "emission unit")
    kind = _KindOfUnit("Kind", {key: kind.label for key, kind in KINDS.items()})
    capacity = (
        Capacity(
            "Capacity",
            ("kW", "MW", "hp", "MMBtu/h", "kBtu/h", "ton/h"),
            hint="From the nameplate.",
        )
        .also_titled("rating", "rated capacity", "size")
        .only_when("kind", *kinds.WITH_FACTORS)
        .optional()
    )
    fuel_rate = (
        FuelRate("Fuel rate", ("gal/h", "L/h", "ft3/h", "m3/h"), hint="At full load.")
        .also_titled("fuel consumption")
        .only_when("kind", *kinds.WITH_A_FUEL_RATE)
        .optional()
    )
    count = (
        Quantity("How many", "", bounds=Bounds(at_least=1, at_most=10_000))
        .also_titled("number of units", "quantity")
        .only_when("kind", *kinds.NOT_COATING)
        .optional()
    )
    hours_per_year = yearly_hours_field().only_when("kind", *kinds.NOT_COATING).optional()

    limits = Heading("Other limits")
    hours_per_day = daily_hours_field().optional()
    annual_throughput = (
        InAYear(
            "Tons a year",
            "ton",
            bounds=Bounds(at_least=1, at_most=1e9),
            hint="For one machine.",
        )
        .only_when("kind", *kinds.ASPHALT)
        .optional()
    )

    controls = Heading("Controls")
    transfer_efficiency = (
        Quantity("Transfer efficiency", "%", bounds=PERCENT, hint="The solids that stay on.")
        .usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION)
        .usually(at_most=95, mend="For a brush, a roller or a dip tank, enter 95.")
        .only_when("kind", kinds.COATING)
        .defaulting_to("0 %", because="which errs high")
    )
    particulate_control = (
        _control("Particulate control", "Such as a filter.")
        .only_when("kind", *kinds.WITH_FACTORS, kinds.COATING)
        .optional()
    )
    organic_control = (
        _control("Organic control", "Such as an oxidizer.")
        .only_when("kind", *kinds.WITH_FACTORS, kinds.COATING)
        .optional()
    )

    refinements = Heading("If you know them")
    brake_power = (
        Quantity(
            "Brake power",
            "hp",
            offered=("hp", "kW"),
            unit_required=True,
            bounds=Bounds(above=0, at_most=1e9),
            hint="For a factor in g/hp-hr.",
        )
        .usually(at_least=kinds.BRAKE_POWER.usual[0])
        .only_when("kind", *kinds.GAS_ENGINES)
        .optional()
    )
    hexavalent_share = (
        Quantity(
            "Hexavalent share",
            "%",
            bounds=PERCENT,
            hint=f"Of its chromium. Blank means {show(HEXAVALENT_SHARE)}.",
        )
        .usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION)
        .only_when("kind", *kinds.NOT_COATING)
        .optional()
    )
    no2_share = (
        Quantity("NO₂ share", "%", bounds=PERCENT, hint="Of its NOx. Blank means all.")
        .usually(at_least=2, mend=NOT_A_FRACTION)
        .only_when("kind", *kinds.NOT_COATING)
        .optional()
    )

    @property
    def equipment(self) -> Kind:
        return KINDS[self.kind]

    @property
    def rating(self) -> Traced:
        """The capacity, which is unknown while it is blank."""
        return Traced(None) if self.capacity is None else self.capacity

    def power(self) -> Traced:
        """The engine's brake power, in hp."""
        if self.kind == kinds.DIESEL_GENERATOR:
            return self.rating * FIGURES["hp_per_kw"] / FIGURES["generator_efficiency"]
        if self.kind == kinds.DIESEL_ENGINE:
            return self.rating
        return Traced(None) if self.brake_power is None else self.brake_power

    def heat_from_fuel(self) -> Traced | None:
        """The heat input that the fuel rate gives, in MMBtu/h. None without one."""
        heat_content = self.equipment.heat_content
        if heat_content is None or self.fuel_rate is None:
            return None
        return self.fuel_rate * heat_content / 1e6

    def heat_from_capacity(self, power: Traced) -> Traced:
        """The heat input that the capacity implies, in MMBtu/h."""
        is_diesel = self.kind in kinds.DIESELS
        return power * FIGURES["engine_heat_rate"] / 1e6 if is_diesel else self.rating

    def objections(self) -> Iterator[Objection]:
        rating = self.equipment.rating
        if rating is None or self.capacity is not None:
            return
        if rating.unit != "MMBtu/h" or self.heat_from_fuel() is None:
            yield Objection(self, "capacity", rating.mend)

    @rule("count")
    def units_are_whole(self) -> str | None:
        is_whole = self.count is None or self.count.value.is_integer()
        return None if is_whole else "Enter a whole number of units."

    @rule("annual_throughput")
    def a_year_can_hold_the_throughput(self) -> str | None:
        most = self.rating.value * HOURS_IN_A_LEAP_YEAR
        if self.annual_throughput is None or self.annual_throughput.value <= most:
            return None
        return (
            f"At {show(self.rating)}, one machine makes at most {show_quantity(most, 'ton')} a "
            "year. Check both figures."
        )

    @doubt("capacity")
    def its_size_is_ordinary(self) -> str | None:
        rating, fuel = self.equipment.rating, self.heat_from_fuel()
        if rating is None:
            return None
        if text := UsualRange(*rating.usual).doubt_text(self.rating.value, rating.unit):
            return text
        implied = self.heat_from_capacity(self.power())
        if fuel is not None and fuel.value > _MOST_FUEL * implied.value:
            return "This is far too small for the fuel rate. Check both figures and their units."
        return None

    @doubt("fuel_rate")
    def the_fuel_is_for_full_load(self) -> str | None:
        fuel = self.heat_from_fuel()
        if fuel is None:
            return None
        heat = show(with_unit(fuel, "MMBtu/h"))
        if self.capacity is None:
            is_tiny = fuel.value < kinds.HEAT_INPUT.usual[0]
            return f"This gives only {heat}. Check the number and its unit." if is_tiny else None
        implied = with_unit(self.heat_from_capacity(self.power()), "MMBtu/h")
        if fuel.value >= _LEAST_FUEL * implied.value:
            return None
        return (
            f"This gives {heat}, and the capacity implies {show(implied)}. "
            "Enter the fuel rate at full load, or leave it blank."
        )

    @doubt("hours_per_day")
    def the_days_can_hold_the_year(self) -> str | None:
        return daily_hours_doubt(self.hours_per_day, self.hours_per_year)

    @doubt("hours_per_year")
    def the_year_is_counted_in_hours(self) -> str | None:
        daily, yearly = self.hours_per_day, self.hours_per_year
        is_standby = self.kind in kinds.ENGINES  # so a few hours a year are ordinary
        if not is_standby and yearly is not None and yearly.value <= HOURS_IN_A_DAY:
            return "This is a day's running at most. Enter the hours in a whole year."
        return yearly_hours_doubt(daily, yearly, may_be_days=not is_standby)

    @doubt("annual_throughput")
    def the_throughput_is_a_years(self) -> str | None:
        tons = self.annual_throughput
        if tons is None or tons.value > self.rating.value * HOURS_IN_A_DAY:
            return None
        return f"At {show(self.rating)} this is a day's work at most. Enter a whole year's tons."


PER_POWER, PER_HEAT, PER_TON, PER_HOUR = "g/hph", "lb/MMBtu", "lb/ton", "lb/h"


class OwnFactor(Inputs):
    unit = Text("Unit", hint="Its name, from above.").carried_down()
    pollutant = EmittedPollutant("Pollutant")
    factor = OfSeveralKinds(
        "Factor",
        (PER_POWER, "g/kWh", PER_HEAT, PER_TON, PER_HOUR),
        bounds=Bounds(at_most=1e9),
        hint="For one unit, after any control.",
    ).also_titled("emission factor", "emission rate", "rate")

    def misfit_for(self, unit: Unit) -> str | None:
        """Why this factor's unit of measure cannot be used for that equipment. None if it can."""
        rating = unit.equipment.rating
        fitting = [PER_POWER] if unit.kind in kinds.ENGINES else []
        if rating is not None:
            fitting.append(PER_TON if rating is kinds.PRODUCTION else PER_HEAT)
        if self.factor.unit in (*fitting, PER_HOUR) or not self.factor.known:
            return None
        units = " or ".join(map(show_unit, (*fitting, PER_HOUR)))
        return f"A factor for {unit.name} must be in {units}. Convert it to one of those."
