"""What the SCREEN3 worksheet asks for."""

from collections.abc import Iterator
from math import pi

from calc.chemicals.averaging import SOURCE_TYPES, factor_field
from calc.dispersion.models.screen3.weather import FAR
from calc.sheet import (
    Bounds,
    Choice,
    Heading,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    YesNo,
    is_below,
    rule,
)

_FARTHEST = 100_000
_MOST_ELONGATED = 10
_SPEED_OF_SOUND = 340
_BUILDING = ("building_height", "building_width", "building_length")
_DEGREES = "Check whether it is in °F, °C or K."
_NOT_THE_WHOLE_SIZE = "It is a standard deviation, so only a part of the source's size."


def _length(label: str, least: float, most: float, hint: str = "") -> Quantity:
    offered = ("m", "ft", "km", "mi") if most >= FAR else ("m", "ft")
    bounds = Bounds(at_least=least, at_most=most)
    return Quantity(label, "m", offered=offered, unit_required=True, bounds=bounds, hint=hint)


def _temperature(label: str, least: float, most: float, hint: str = "") -> Quantity:
    bounds = Bounds(at_least=least, at_most=most)
    offered = ("degF", "degC", "K")
    return Quantity(label, "K", offered=offered, unit_required=True, bounds=bounds, hint=hint)


class Distance(Inputs):
    distance = _length("Distance", 1, _FARTHEST)


class Screen3Inputs(SiteDetails):
    release = Heading("The source")
    source_type = Choice(
        "What kind of source is it?",
        SOURCE_TYPES,
        hint="A volume is a spread-out release, such as a building's vents. An area is a flat "
        "surface, such as a pond.",
    )
    emission_rate = Quantity(
        "Emission rate",
        "g/s",
        offered=("g/s", "lb/h", "lb/day", "kg/h", "ton/yr"),
        bounds=Bounds(at_most=1e7),
        hint="For the whole source. To screen several pollutants afterward, 1 g/s will do.",
    )
    height = _length("Release height", 0, 500, "Above the ground. For a volume, its center.")
    diameter = (
        Quantity(
            "Inside diameter",
            "m",
            offered=("m", "cm", "ft", "in"),
            unit_required=True,
            bounds=Bounds(at_most=100),
        )
        .usually(at_most=15)
        .only_when("source_type", "point")
    )
    exit_velocity = (
        Quantity(
            "Exit velocity",
            "m/s",
            offered=("m/s", "ft/s", "ft/min"),
            unit_required=True,
            bounds=Bounds(at_most=_SPEED_OF_SOUND),
            hint="Give this or the flow. It must be upward.",
        )
        .only_when("source_type", "point")
        .optional()
    )
    flow = (
        Quantity(
            "Or the flow",
            "m3/s",
            offered=("ft3/min", "m3/s", "m3/h"),
            unit_required=True,
            hint="At the stack's own temperature: actual, not standard.",
        )
        .only_when("source_type", "point")
        .optional()
    )
    open_stack = (
        YesNo("Is the stack open, and does it point up?", hint="Answer no for a cap or a flare.")
        .only_when("source_type", "point")
        .optional()
    )
    gas_temperature = (
        _temperature("Gas temperature", 150, 2500)
        .usually(at_most=1400, mend=_DEGREES)
        .only_when("source_type", "point")
    )
    air_temperature = (
        _temperature("Air temperature", 200, 340)
        .usually(at_least=250, mend=_DEGREES)
        .defaulting_to("293 K", because="the usual value for screening")
        .only_when("source_type", "point")
    )
    initial_sigma_y = (
        _length("Initial sideways spread, σy", 0, 1000, "The standard deviation across the source.")
        .usually(at_most=100, mend=_NOT_THE_WHOLE_SIZE)
        .only_when("source_type", "volume")
    )
    initial_sigma_z = (
        _length("Initial vertical spread, σz", 0, 500)
        .usually(at_most=50, mend=_NOT_THE_WHOLE_SIZE)
        .only_when("source_type", "volume")
    )
    long_side = (
        _length("Long side", 0.1, 10_000).usually(at_most=3000).only_when("source_type", "area")
    )
    short_side = _length("Short side", 0.1, 10_000).only_when("source_type", "area")
    wind_angle = (
        Quantity(
            "Angle between the wind and the long side",
            "deg",
            bounds=Bounds(at_most=360),
            hint="Leave it blank to find the worst.",
        )
        .only_when("source_type", "area")
        .optional()
    )

    building = Heading("A building beside the stack", "Its wake can pull the plume to the ground.")
    building_nearby = YesNo("Is a building near it?").only_when("source_type", "point").optional()
    building_height = (
        _length("Building height", 0.1, 500)
        .usually(at_least=1.5)
        .only_when("source_type", "point")
        .optional()
    )
    building_width = (
        _length("Building width", 0.1, 2000).only_when("source_type", "point").optional()
    )
    building_length = (
        _length("Building length", 0.1, 2000).only_when("source_type", "point").optional()
    )

    surroundings = Heading("The surroundings")
    land_use = Choice("What is the land around it?", {"rural": "Rural", "urban": "Urban"})
    flat_terrain = YesNo(
        "Is the ground flat?", hint="Answer no if it rises toward the height of the release."
    ).optional()
    nearest_receptor = _length(
        "Nearest receptor",
        1,
        _FARTHEST,
        "Usually the property line, measured from the source's center.",
    ).usually(at_most=10_000)
    farthest_receptor = _length("Farthest receptor", 1, _FARTHEST).defaulting_to(
        f"{FAR // 1000} km", because="the usual limit for screening"
    )
    receptor_height = _length(
        "Receptor height", 0, 500, "For a window or an air intake above the ground."
    ).defaulting_to("0 m", because="so the results are for ground level")
    distances = Table(
        "Distances to list",
        Distance,
        row_noun="distance",
        most_rows=100,
        hint="Leave this blank for a standard set. It does not affect the maximum.",
    ).optional()

    averages = Heading(
        "Longer averages", "A volume or an area gets one only if you give its factor."
    )
    three_hour_factor = factor_field("three_hour_factor", "3-hour").optional()
    eight_hour_factor = factor_field("eight_hour_factor", "8-hour").optional()
    daily_factor = factor_field("daily_factor", "24-hour").optional()
    annual_factor = factor_field("annual_factor", "Annual").optional()

    @rule("exit_velocity")
    def a_stack_needs_its_velocity_or_its_flow(self) -> str | None:
        if self.source_type == "point" and self.exit_velocity is None and self.flow is None:
            return "Enter the exit velocity, or else the flow."
        return None

    @rule("flow")
    def a_flow_must_fit_the_stack(self) -> str | None:
        if self.flow is None:
            return None
        if self.exit_velocity is not None:
            return "Give the exit velocity or the flow, not both."
        if (
            self.flow.value > _SPEED_OF_SOUND * pi / 4 * self.diameter.value**2
            or not self.diameter.value
        ):
            return "No such flow fits through this diameter. Check both, and their units."
        return None

    @rule("building_nearby")
    def a_building_that_is_described_is_there(self) -> str | None:
        if self.building_nearby is False and self.building_height is not None:
            return "A building's size is entered below. Answer yes, or remove it."
        return None

    @rule("short_side")
    def the_short_side_is_shorter(self) -> str | None:
        if is_below(self.long_side, self.short_side):
            return "This is longer than the long side. Swap the two."
        return None

    @rule("long_side")
    def an_area_is_not_a_line(self) -> str | None:
        if is_below(self.short_side * _MOST_ELONGATED, self.long_side):
            return f"This may be at most {_MOST_ELONGATED} times the short side. Split the area."
        return None

    @rule("farthest_receptor")
    def receptors_are_in_order(self) -> str | None:
        if is_below(self.farthest_receptor, self.nearest_receptor):
            return "This is nearer than the nearest receptor. Enter a longer distance."
        return None

    def objections(self) -> Iterator[Objection]:
        blank = [name for name in _BUILDING if getattr(self, name) is None]
        if self.source_type == "point" and (self.building_nearby or len(blank) < len(_BUILDING)):
            for name in blank:
                yield Objection(self, name, "A building needs its height, width and length.")
        if self.source_type == "area":
            places: list[tuple[Inputs, str]] = [
                (self, "farthest_receptor"),
                *((it, "distance") for it in self.distances or ()),
            ]
            for owner, name in places:
                if getattr(owner, name).known and getattr(owner, name).value > FAR:
                    yield Objection(owner, name, f"For an area, stay within {FAR // 1000} km.")
