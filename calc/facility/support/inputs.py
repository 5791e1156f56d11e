"""What the facility screening asks. Its fields are those of the worksheets that it runs."""

from collections.abc import Iterator
from copy import copy
from functools import cached_property
from typing import Any, cast

from calc.dispersion.support.aermod.inputs import AermodInputs
from calc.dispersion.support.fields import FARTHEST, length
from calc.equipment.support.inputs import Equipment, units_table, unknown_names
from calc.equipment.support.units import Unit
from calc.risk.support.inputs import Site
from calc.sheet import Choice, Heading, Inputs, Objection, Table, Text, YesNo
from calc.sheet.fields.base import Field
from calc.sheet.fields.quantity import given_unit
from calc.sheet.intake import Intake
from calc.sheet.links import as_typed_answers
from calc.washington.support.inputs import Project

WASHINGTON, IDAHO, NEBRASKA = "washington", "idaho", "nebraska"
_STATES = {WASHINGTON: "Washington", IDAHO: "Idaho", NEBRASKA: "Nebraska", "other": "Another"}
_MODEL = AermodInputs.fields
_OF_A_BUILDING = {f"building_{it}": it for it in ("height", "width", "length", "orientation")}


def _asked(name: str, *, label: str = "", hint: str | None = None) -> Field[Any]:
    """The model's own field, with this form's words if they differ."""
    field = copy(_MODEL[name])
    field.follows, field.label = "", label or field.label
    field.hint = field.hint if hint is None else hint
    return field


def _of_a_building(name: str, label: str) -> Field[Any]:
    field = _asked(f"building_{name}", label=label)
    field.condition, field.required = None, name != "orientation"
    return field


class _Name(Text):
    """A row's name. Left blank it is the row's noun, which serves while there is only one."""

    may_be_implied = True

    def __init__(self) -> None:
        super().__init__("Name")
        self.required = False

    def implied(self, owner: Inputs) -> object:
        return type(owner).__name__


class UnitOnAStack(Unit):
    stack = Text("Stack", hint="If there are several.").placed_after("hours_per_year").optional()
    # A class's own fields come before those that it inherits.
    name = Unit.name


class Building(Inputs):
    name = _Name()
    height = _of_a_building("height", "Height")
    width = _of_a_building("width", "Width")
    length = _of_a_building("length", "Length")
    orientation = _of_a_building("orientation", "Bearing of the long side")


class Stack(Inputs):
    name = _Name()
    source_type = _asked("source_type", label="Kind", hint="Blank means a stack.").defaulting_to(
        "point", because="the usual kind"
    )
    height = _asked("height", label="Height", hint="Above the ground, not the roof.")
    diameter = _asked("diameter")
    flow = _asked("flow", label="Exhaust flow", hint="From the data sheet or the fan.")
    exit_velocity = _asked("exit_velocity", label="Or exit velocity", hint="")
    gas_temperature = _asked("gas_temperature", hint="Where it leaves the stack.")
    stack_outlet = _asked("stack_outlet", label="Outlet")
    nearest_receptor = _asked("nearest_receptor", label="To the property line", hint="The nearest.")
    building = (
        Text("Building", hint="Its name, if there are several buildings or stacks.")
        .only_when("source_type", "point", "flare")
        .optional()
    )
    stack_distance = _asked("stack_distance", label="From the building's center")
    stack_direction = _asked("stack_direction")

    other_kinds = Heading("Other kinds of release")
    gas_at_air_temperature = _asked("gas_at_air_temperature")
    heat_release = _asked("heat_release")
    heat_loss = _asked("heat_loss")
    long_side = _asked("long_side")
    short_side = _asked("short_side")
    initial_sigma_y = _asked("initial_sigma_y")
    initial_sigma_z = _asked("initial_sigma_z")

    averages = Heading("Longer averages")
    daily_factor = _asked("daily_factor")
    annual_factor = _asked("annual_factor")

    @property
    def length_unit(self) -> str:
        """Feet if its height was given in feet, and otherwise meters."""
        return "ft" if given_unit(self.height) == "ft" else "m"

    def objections(self) -> Iterator[Objection]:
        if self.source_type == "area" and self.annual_factor is None:
            message = "The usual factor is not for an area source. Enter your agency's."
            yield Objection(self, "annual_factor", message)


class Facility(Equipment):
    state = Choice("Which state is the site in?", _STATES)

    units = cast("Table[Unit]", units_table(UnitOnAStack))
    own_factors = Equipment.own_factors
    products = Equipment.products
    ingredients = Equipment.ingredients

    stacks = Table(
        "Stacks",
        Stack,
        row_noun="stack",
        key="name",
        most_rows=30,
        hint="Where the exhaust leaves. Several units may share one.",
    ).always_as_cards()
    buildings = Table(
        "Buildings",
        Building,
        row_noun="building",
        key="name",
        most_rows=30,
        hint="Any that a stack stands on or beside. Its wake can pull the plume to the ground.",
    ).optional()

    surroundings = Heading("The surroundings")
    building_nearby = YesNo(
        "Is any stack near a building that its row does not name?",
        hint="Skip this if every stack has its building.",
    ).optional()
    land_use = _asked("land_use", label="What is the land around the site?")
    population = _asked("population")
    land_cover = _asked("land_cover")
    surfaces = _asked("surfaces")
    flat_terrain = _asked("flat_terrain")
    terrain = _asked("terrain")
    terrain.condition = None
    nearest_home = length(
        "Distance to the nearest home, school or hospital",
        0,
        FARTHEST,
        "From any stack. Blank means that someone lives at the worst spot.",
    ).optional()

    limits = Heading("Limits", "Most sites leave these blank until a warning asks.")
    hours_enforced = copy(Project.fields["hours_enforced"]).only_when("state", WASHINGTON)
    groups_checked = copy(Project.fields["groups_checked"]).only_when("state", WASHINGTON)
    gaps_accepted = Site.gaps_accepted
    years = Site.years
    find_height = YesNo(
        "If it fails, find a stack height that would pass?",
        hint="This runs the model up to eight more times.",
    ).optional()
    health_values = copy(Site.fields["health_values"])
    health_values.hint = "Published values are built in. Any that you enter here is used instead."

    model = Heading("The model's settings", "Blank answers take AERSCREEN's usual values.")
    farthest_receptor = _asked("farthest_receptor")
    receptor_height = _asked("receptor_height")
    moisture = _asked("moisture")
    minimum_air_temperature = _asked("minimum_air_temperature")
    maximum_air_temperature = _asked("maximum_air_temperature")
    minimum_wind = _asked("minimum_wind")
    anemometer_height = _asked("anemometer_height")
    base_elevation = _asked("base_elevation")

    @cached_property
    def _stacks(self) -> dict[str, Stack]:
        return {it.name.casefold(): it for it in self.stacks}

    def stack_of(self, unit: Unit) -> Stack:
        name = unit.answer_to("stack")
        return self.stacks[0] if name is None else self._stacks[name.casefold()]

    def building_of(self, stack: Stack) -> Building | None:
        """The one that it names, or the only one if it is the only stack."""
        buildings = self.buildings or []
        if stack.building is not None:
            return next(it for it in buildings if it.name.casefold() == stack.building.casefold())
        has_a_wake = stack.source_type in ("point", "flare")
        return buildings[0] if has_a_wake and len(buildings) == len(self.stacks) == 1 else None

    def model_answers(self, stack: Stack) -> dict[str, object]:
        """What the AERMOD worksheet would be given for one stack, at 1 g/s."""
        shared = {it: self.answer_to(it) for it in _SHARED if self._is_asked(it)}
        own = {it: stack.answer_to(it) for it in _OF_A_STACK if it in stack.answers}
        answers = as_typed_answers(shared | own)
        if building := self.building_of(stack):
            answers |= as_typed_answers(
                {name: building.answer_to(column) for name, column in _OF_A_BUILDING.items()}
            )
            answers["building_nearby"] = "yes"
        elif stack.source_type not in ("point", "flare"):
            answers.pop("building_nearby")
        if stack.source_type == "area" and answers.pop("terrain"):
            answers["flat_terrain"] = "no"
        return answers | {"source_name": stack.name, "emission_rate": "1 g/s"}

    def _is_asked(self, name: str) -> bool:
        condition = self.fields[name].condition
        return condition is None or self.answer_to(condition[0]) in condition[1]

    def place_of(self, stack: Stack, path: str) -> tuple[Inputs, str]:
        """The row and the column here that gave the model's input at this path."""
        name, _, rest = path.partition("[")
        building = self.building_of(stack)
        if name in _OF_A_BUILDING:
            return (building, _OF_A_BUILDING[name]) if building else (stack, "building")
        if rest and name in _SHARED:
            index, _, column = rest.partition("].")
            return self.answer_to(name)[int(index)], column
        return (self, name) if name in _SHARED else (stack, name if name in _OF_A_STACK else "name")

    def objections(self) -> Iterator[Objection]:
        yield from self._unknown_places()
        yield from self._model_objections()
        yield from super().objections()

    def _unknown_places(self) -> list[Objection]:
        names, buildings = [it.name for it in self.stacks], self.buildings or ()
        found = [
            *unknown_names(self.units, "stack", names, "stack"),
            *unknown_names(self.stacks, "building", [it.name for it in buildings], "building"),
        ]
        if len(names) > 1:
            blank = (it for it in self.units if it.answers.get("stack", "") is None)
            found += (Objection(it, "stack", "Enter the name of its stack.") for it in blank)
        return found

    def _model_objections(self) -> list[Objection]:
        """What the model's own form would object to, each at the field here that it is about."""
        found: dict[str, Objection] = {}
        for stack in self.stacks:
            if any(it.required and name not in stack.answers for name, it in _asked_of(stack)):
                continue
            if stack.stack_distance is not None and self.building_of(stack) is None:
                message = "Name the building that its place is measured from, and list it below."
                found[stack.path_to("building")] = Objection(stack, "building", message)
                continue
            intake = Intake()
            intake.read(AermodInputs(), self.model_answers(stack))
            for problem in intake.problems:
                row, column = self.place_of(stack, problem.field)
                if column in row.answers:  # or else it has its own problem already
                    found[row.path_to(column)] = Objection(row, column, problem.message)
        return list(found.values())


def _asked_of(stack: Stack) -> Iterator[tuple[str, Field[Any]]]:
    kind = stack.source_type
    return (
        (n, it) for n, it in Stack.fields.items() if not it.condition or kind in it.condition[1]
    )


_OF_A_STACK = [name for name in Stack.fields if name in _MODEL]
_SHARED = [it for it in Facility.fields if it in _MODEL and it not in Equipment.fields]
