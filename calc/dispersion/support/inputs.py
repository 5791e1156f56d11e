"""The description of a source and its surroundings, which both dispersion worksheets ask for."""

from collections.abc import Callable, Iterator
from copy import copy
from itertools import pairwise
from math import pi
from typing import TypeVar

from calc.chemicals import averaging
from calc.dispersion.models.aermod.land_cover import LAND_COVERS
from calc.dispersion.models.terrain import Terrain
from calc.dispersion.support.fields import (
    CHECK_THE_DEGREES,
    FARTHEST,
    StackFlow,
    bearing,
    cubic_meters_a_second_in,
    length,
    temperature,
)
from calc.sheet import (
    Bounds,
    Choice,
    Heading,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    Text,
    YesNo,
    is_below,
    rule,
)

SOURCE_TYPES = {"point": "Stack", "flare": "Flare", "volume": "Volume", "area": "Area"}
OUTLETS = {"open": "Open, pointing up", "capped": "Under a rain cap", "horizontal": "Sideways"}
COVERS = {**LAND_COVERS, "custom": "My own surface values"}
BUILDING_SIDES = ("building_height", "building_width", "building_length")

_SPEED_OF_SOUND = 340  # m/s
_NOT_THE_WHOLE_SIZE = "It is a standard deviation, so only a part of the source's size."
_AS_IN_AERSCREEN = "as in AERSCREEN"


class Distance(Inputs):
    distance = length("Distance", 1, FARTHEST)


class TerrainStep(Inputs):
    distance = length("From this distance", 1, FARTHEST)
    terrain_height = length(
        "Height of the ground", 0, 9000, "Above the source's base, not above sea level."
    ).also_titled("height", "terrain")


def _steps_go_outward(steps: list[TerrainStep]) -> Iterator[Objection]:
    for nearer, farther in pairwise(steps):
        if not is_below(nearer.distance, farther.distance):
            message = "This must be farther than the row above. List the rows from near to far."
            yield Objection(farther, "distance", message)


class SurfaceValues(Inputs):
    albedo = Quantity(
        "Albedo", "", bounds=Bounds(below=1), hint="The share of sunlight reflected at noon."
    )
    bowen_ratio = Quantity(
        "Bowen ratio", "", bounds=Bounds(above=0, at_most=100), hint="Higher for drier ground."
    ).usually(at_most=10)
    roughness_length = length("Roughness length", 0.0001, 4).usually(at_most=2)


class SourceInputs(SiteDetails):
    """One description serves both models, so that no answer is lost between their forms."""

    release = Heading("The source")
    source_name = Text(
        "Name of the source", hint="Such as “Stripper stack”. It goes with the result."
    ).optional()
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
    height = length(
        "Release height", 0, 500, "Above the ground: a flare's tip, or a volume's center."
    )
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
            hint="Give this or the flow.",
        )
        .only_when("source_type", "point")
        .optional()
    )
    flow = (
        StackFlow(
            "Or the flow",
            hint="ft³/min is the actual flow. We convert scfm to the gas's temperature.",
        )
        .only_when("source_type", "point")
        .optional()
    )
    stack_outlet = (
        Choice("How does the gas leave?", OUTLETS).only_when("source_type", "point").optional()
    )
    gas_temperature = (
        temperature("Gas temperature", 150, 2500, "Give this, or answer yes below.")
        .usually(at_most=1400, mend=CHECK_THE_DEGREES)
        .only_when("source_type", "point")
        .optional()
    )
    gas_at_air_temperature = (
        YesNo("Is the gas always as warm as the outdoor air?")
        .only_when("source_type", "point")
        .optional()
    )
    air_temperature = (
        temperature("Air temperature", 200, 340, "For SCREEN3. AERMOD tries a whole year's range.")
        .usually(at_least=250, mend=CHECK_THE_DEGREES)
        .defaulting_to("293 K", because="the usual value for screening")
        .only_when("source_type", "point")
    )
    heat_release = (
        Quantity(
            "Heat release",
            "cal/s",
            offered=("MMBtu/h", "Btu/h", "cal/s", "MJ/h"),
            unit_required=True,
            bounds=Bounds(at_most=1e10),
            hint="All the heat of the gas burned, at the flow that gives this emission rate.",
        )
        .usually(at_most=1e9)
        .only_when("source_type", "flare")
    )
    heat_loss = (
        Quantity("Share of the heat radiated away", "", bounds=Bounds(at_most=1))
        .usually(at_least=0.1, mend="This is the share that is lost. AERSCREEN's is 0.55.")
        .defaulting_to("0.55", because=_AS_IN_AERSCREEN)
        .only_when("source_type", "flare")
    )
    long_side = (
        length("Long side", 0.1, 10_000).usually(at_most=3000).only_when("source_type", "area")
    )
    short_side = length("Short side", 0.1, 10_000).only_when("source_type", "area")
    wind_angle = (
        bearing("Angle between the wind and the long side", "Leave it blank to find the worst.")
        .only_when("source_type", "area")
        .optional()
    )
    initial_sigma_y = (
        length("Initial sideways spread, σy", 0, 1000, "The standard deviation across the source.")
        .usually(at_most=100, mend=_NOT_THE_WHOLE_SIZE)
        .only_when("source_type", "volume")
    )
    initial_sigma_z = (
        length(
            "Initial vertical spread, σz",
            0,
            500,
            "For an area, blank means none, and only AERMOD uses it.",
        )
        .usually(at_most=50, mend=_NOT_THE_WHOLE_SIZE)
        .only_when("source_type", "volume", "area")
        .optional()
    )

    surroundings = Heading("The surroundings")
    land_use = Choice("What is the land around it?", {"rural": "Rural", "urban": "Urban"})
    land_cover = Choice(
        "What covers the ground?", COVERS, hint="Choose what most of the land nearby is like."
    )
    surfaces = Table(
        "Surface values",
        SurfaceValues,
        row_noun="surface",
        most_rows=12,
        hint="Such as one row for each season and wind sector.",
    ).only_when("land_cover", "custom")
    population = (
        Quantity(
            "Population of the urban area",
            "",
            bounds=Bounds(at_least=100, at_most=1e8),
            hint="A larger town keeps the night air more stirred.",
        )
        .usually(at_most=2.5e7, mend="Count only the built-up area around the source.")
        .only_when("land_use", "urban")
        .optional()
    )
    nearest_receptor = length(
        "Nearest receptor",
        1,
        FARTHEST,
        "Usually the property line, measured from the source's center.",
    ).usually(at_most=10_000)
    farthest_receptor = length("Farthest receptor", 1, FARTHEST).defaulting_to(
        "50 km", because="the usual limit for screening"
    )
    receptor_height = length(
        "Receptor height", 0, 500, "For a window or an air intake above the ground."
    ).defaulting_to("0 m", because="so the results are for ground level")
    distances = Table(
        "Distances to list",
        Distance,
        row_noun="distance",
        most_rows=100,
        hint="Leave this blank for a standard set. It does not affect the maximum.",
    ).optional()

    building = Heading(
        "A building beside the stack",
        "Its wake can pull the plume to the ground.",
        has_sketch=True,
    )
    building_nearby = (
        YesNo("Is a building near it?").only_when("source_type", "point", "flare").optional()
    )
    building_height = (
        length("Building height", 0.1, 500)
        .usually(at_least=1.5)
        .only_when("source_type", "point", "flare")
        .optional()
    )
    building_width = (
        length("Building width", 0.1, 2000).only_when("source_type", "point", "flare").optional()
    )
    building_length = (
        length("Building length", 0.1, 2000).only_when("source_type", "point", "flare").optional()
    )
    building_orientation = (
        bearing("Bearing of the long side", "Clockwise from north. With no map, enter 0.")
        .only_when("source_type", "point", "flare")
        .optional()
    )
    stack_distance = (
        length("From the building's center to the stack", 0, 5000, "0 is the middle of the roof.")
        .only_when("source_type", "point", "flare")
        .optional()
    )
    stack_direction = (
        bearing("Bearing of the stack", "Seen from the building's center. East is 90.")
        .only_when("source_type", "point", "flare")
        .optional()
    )

    ground = Heading("The ground")
    flat_terrain = YesNo(
        "Is the ground flat?", hint="Answer no if it rises toward the height of the release."
    ).optional()
    terrain = (
        Table(
            "Rising ground",
            TerrainStep,
            row_noun="step",
            most_rows=50,
            check=_steps_go_outward,
            hint="Each row gives the highest ground, in any direction, from its distance out to "
            "the next row's. Give a hill several rows.",
        )
        .only_when("source_type", "point", "flare", "volume")
        .optional()
    )
    fumigation = (
        YesNo(
            "Check for fumigation?",
            hint="A plume aloft can be mixed down at sunrise or at a shore. SCREEN3 checks this "
            "for a rural stack of 10 m or more.",
        )
        .only_when("source_type", "point", "flare")
        .optional()
    )
    distance_to_shore = (
        length("Distance to the shore", 0, FARTHEST, "Of a sea or a large lake, if within 3 km.")
        .only_when("fumigation", True)
        .optional()
    )

    weather = Heading("AERMOD's weather", "Blank answers take AERSCREEN's usual values.")
    moisture = (
        Choice("How wet is the climate?", {"average": "Average", "wet": "Wet", "dry": "Dry"})
        .defaulting_to("average", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *LAND_COVERS)
    )
    minimum_air_temperature = (
        temperature("Coldest air of the year", 200, 340)
        .usually(at_most=292, mend=CHECK_THE_DEGREES)
        .defaulting_to("250 K", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *COVERS)
    )
    maximum_air_temperature = (
        temperature("Hottest air of the year", 200, 340)
        .usually(at_least=288, mend=CHECK_THE_DEGREES)
        .defaulting_to("310 K", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *COVERS)
    )
    minimum_wind = (
        Quantity(
            "Lightest wind", "m/s", offered=("m/s", "mi/h"), bounds=Bounds(at_least=0.1, at_most=10)
        )
        .usually(at_most=1.5, mend="This is the calmest hour's wind, not the average.")
        .defaulting_to("0.5 m/s", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *COVERS)
    )
    anemometer_height = (
        length("Anemometer height", 1, 100)
        .usually(at_least=4, at_most=50)
        .defaulting_to("10 m", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *COVERS)
    )
    base_elevation = (
        length("Height of the site above sea level", -500, 6000)
        .defaulting_to("0 m", because=_AS_IN_AERSCREEN)
        .only_when("land_cover", *COVERS)
    )

    averages = Heading(
        "Longer averages",
        "Each is the 1-hour maximum times a factor. With no factor, it is not given.",
    )
    three_hour_factor = averaging.factor_field("three_hour_factor", "3-hour").optional()
    eight_hour_factor = averaging.factor_field("eight_hour_factor", "8-hour").optional()
    daily_factor = averaging.factor_field("daily_factor", "24-hour").optional()
    annual_factor = averaging.factor_field("annual_factor", "Annual").optional()

    other_model = Heading(
        "For the other model",
        "This form does not use these. They are kept for when you open the source in the other.",
    )

    @property
    def has_building(self) -> bool:
        return bool(self.building_nearby) or self.building_height is not None

    @property
    def building_size(self) -> tuple[float, float, float] | None:
        """The building's height, its short side and its long side, in m."""
        sides = (self.answer_to(name) for name in BUILDING_SIDES)
        height, *plan = [side.value for side in sides if side is not None] or [0]
        return (height, min(plan), max(plan)) if plan else None

    @property
    def ground_steps(self) -> Terrain:
        steps = [(row.distance.value, row.terrain_height.value) for row in self.terrain or ()]
        return Terrain(*zip(*steps, strict=True))

    @property
    def describes_a_hill(self) -> bool:
        return self.ground_steps.highest > 0

    @property
    def has_hill(self) -> bool:
        return self.flat_terrain is False or self.describes_a_hill

    @property
    def receptor_range(self) -> tuple[float, float]:
        """The nearest and farthest distance in m, in order whatever a conversion's rounding."""
        nearest = self.nearest_receptor.value
        return nearest, max(nearest, self.farthest_receptor.value)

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
        flow = self.flow.value * cubic_meters_a_second_in(self.flow)
        if flow > _SPEED_OF_SOUND * pi / 4 * self.diameter.value**2 or not self.diameter.value:
            return "No such flow fits through this diameter. Check both, and their units."
        return None

    @rule("gas_temperature")
    def the_gas_has_one_temperature(self) -> str | None:
        if self.gas_temperature is not None and self.gas_at_air_temperature:
            return "Give a temperature, or say that the gas is as warm as the air, but not both."
        return None

    @rule("short_side")
    def the_short_side_is_shorter(self) -> str | None:
        if is_below(self.long_side, self.short_side):
            return "This is longer than the long side. Swap the two."
        return None

    @rule("building_nearby")
    def a_building_that_is_described_is_there(self) -> str | None:
        if self.building_nearby is False and self.building_height is not None:
            return "A building's size is entered below. Answer yes, or remove it."
        return None

    @rule("farthest_receptor")
    def receptors_are_in_order(self) -> str | None:
        if is_below(self.farthest_receptor, self.nearest_receptor):
            return "This is nearer than the nearest receptor. Enter a longer distance."
        return None

    def objections(self) -> Iterator[Objection]:
        if self.source_type == "volume" and self.answers.get("initial_sigma_z", "") is None:
            yield Objection(self, "initial_sigma_z", self.fields["initial_sigma_z"].ask())
        stack = self.source_type == "point"
        if (
            stack
            and self.answers.get("gas_temperature", "") is None
            and not self.gas_at_air_temperature
        ):
            message = "Enter the gas's temperature, or say that it is as warm as the air."
            yield Objection(self, "gas_temperature", message)

    def missing_building_sides(self, *, even_if_all: bool = False) -> list[Objection]:
        """An objection to each blank side. It comes first, since it waits for no other answer."""
        blank = [name for name in BUILDING_SIDES if self.answers.get(name, "") is None]
        if len(blank) == len(BUILDING_SIDES) and not even_if_all:
            return []
        message = "A building needs its height, width and length."
        return [Objection(self, name, message) for name in blank]


Form = TypeVar("Form", bound=type[SourceInputs])


def not_using(*names: str) -> Callable[[Form], Form]:
    """Make a form keep these answers without using them: optional, and under their own heading."""

    def set_aside(form: Form) -> Form:
        kept = {name: copy(form.fields[name]).optional() for name in names}
        for field in kept.values():
            field.default = None
        form.layout = [it for it in form.layout if isinstance(it, Heading) or it.name not in kept]
        after = form.layout.index(SourceInputs.other_model) + 1
        form.layout[after:after] = kept.values()
        form.fields = {it.name: it for it in form.layout if not isinstance(it, Heading)}
        return form

    return set_aside
