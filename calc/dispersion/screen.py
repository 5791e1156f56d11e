"""The screening dispersion model as a worksheet."""

from calc.chemicals.averaging import SOURCE_TYPES, STACK_FACTORS
from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.screen3.rise import Building, Stack
from calc.dispersion.models.volume import Volume
from calc.dispersion.support.doubts import check_plausibility
from calc.dispersion.support.screen3.by_distance import BY_DISTANCE, chart_distances, list_distances
from calc.dispersion.support.screen3.cautions import warn
from calc.dispersion.support.screen3.governing_case import explain, explain_cavity
from calc.dispersion.support.screen3.inputs import Screen3Inputs
from calc.dispersion.support.screen3.model_run import Shape, run_model
from calc.sheet import PI, Example, Result, Sheet, Stated, Traced, Worksheet, larger, show
from calc.sheet.display import shortened
from calc.sheet.fields.base import LONGEST_ANSWER
from calc.sheet.precision import WORKING_DIGITS, at_most, rounded

CONCENTRATION = "ug/m3"
PER_GRAM_A_SECOND = "ug/m3 per g/s"
_AVERAGES = {"three_hour": "3-hour", "eight_hour": "8-hour", "daily": "24-hour", "annual": "Annual"}


def calculate(sheet: Sheet, source: Screen3Inputs) -> None:
    sheet.part("The source", "As entered")
    rate = sheet.line("Q", "Emission rate", source.emission_rate)
    height = sheet.line("h", "Release height", source.height)
    receptor = sheet.line("z", "Receptor height", source.receptor_height)
    shape = shape_of(sheet, source)
    nearest, farthest = source.nearest_receptor.value, source.farthest_receptor.value
    # A unit's conversion may have left either a hair on the wrong side of the other.
    run = run_model(
        shape, source.land_use == "urban", receptor.value, nearest, max(nearest, farthest)
    )

    in_the_plume = explain(sheet, run.maximum, rate, height, receptor)
    reaching: list[Traced] = [
        sheet.line("C", "Plume maximum", in_the_plume, CONCENTRATION, result="plume_maximum")
    ]
    unit_concentration = run.maximum.concentration
    if source.building_height is not None:
        trapped = [explain_cavity(sheet, it, rate, source.building_height) for it in run.cavities]
        sheet.part("Both cavities", "SCREEN3: cavity")
        sheet.line("", "Cavity maximum", larger(*trapped), CONCENTRATION, result="cavity_maximum")
        for cavity, concentration in zip(run.cavities, trapped, strict=True):
            if at_most(nearest, cavity.length):
                reaching.append(concentration)
                unit_concentration = max(unit_concentration, cavity.concentration)

    sheet.part("At the receptors", "The plume, and any cavity that reaches the nearest receptor")
    highest = sheet.line(
        "C1", "Highest 1-hour", larger(*reaching), CONCENTRATION, result="one_hour"
    )
    # With no emissions there is nothing to divide by, but the model's own figure is for 1 g/s.
    unit = highest / rate if rate.value else Stated(unit_concentration, "", "The same, for 1 g/s")
    unit = sheet.line(
        "", "For each g/s", unit, PER_GRAM_A_SECOND, result="unit_concentration", rounding="up"
    )
    longer_averages(sheet, source, highest)

    list_distances(sheet, source, run)
    chart_distances(sheet, source, run)
    warn(sheet, source, run, unit_concentration)
    check_plausibility(sheet, source, shape)
    if unit_concentration > 0:
        carry_onward(sheet, source, unit)


def shape_of(sheet: Sheet, source: Screen3Inputs) -> Shape:
    height = source.height.value
    if source.source_type == "volume":
        return Volume(height, source.initial_sigma_y.value, source.initial_sigma_z.value)
    if source.source_type == "area":
        angle = None if source.wind_angle is None else source.wind_angle.value
        return Area(height, source.long_side.value, source.short_side.value, angle)
    velocity: Traced = Traced(None) if source.exit_velocity is None else source.exit_velocity
    if source.flow is not None:
        velocity = source.flow / (PI * source.diameter**2 / 4)
    velocity = sheet.line("v", "Exit velocity", velocity, "m/s")
    sides = (source.building_height, source.building_width, source.building_length)
    tall, *plan = [it.value for it in sides if it is not None] or [0]
    temperatures = source.gas_temperature.value, source.air_temperature.value
    building = Building(tall, *sorted(plan)) if plan else None
    return Stack(height, source.diameter.value, velocity.value, *temperatures, building)


def longer_averages(sheet: Sheet, source: Screen3Inputs, one_hour: Traced) -> None:
    sheet.part("Longer averages", "The 1-hour value times a persistence factor")
    for name, label in _AVERAGES.items():
        factor = getattr(source, f"{name}_factor")
        if factor is None and source.source_type == "point":
            factor = STACK_FACTORS[f"{name}_factor"]
            text = "A factor that was left blank is EPA's for a stack. Your agency may set its own."
            sheet.note("default-used", text)
        if factor is not None:
            sheet.line("", label, one_hour * factor, CONCENTRATION, result=name)


def carry_onward(sheet: Sheet, source: Screen3Inputs, unit: Traced) -> None:
    factors = {name: getattr(source, name) for name in ("annual_factor", "eight_hour_factor")}
    cautions = shortened(" ".join(it.text for it in sheet.warnings()), LONGEST_ANSWER)
    sheet.carry(
        "Screen pollutants with this result",
        "idaho-tap-screening",
        unit_concentration=f"{rounded(unit.value, WORKING_DIGITS, 'up'):.{WORKING_DIGITS}g}",
        source_type=source.source_type,
        model_summary=f"SCREEN3: {SOURCE_TYPES[source.source_type].lower()} "
        f"{show(source.height)} high, {source.land_use} land, nearest receptor at "
        f"{show(source.nearest_receptor)}.",
        model_cautions=cautions or None,
        model_in_scope="no" if False in (source.flat_terrain, source.open_stack) else None,
        # A factor left blank here must not erase the agency's, typed there.
        **{name: f"{it.value:.14g}" for name, it in factors.items() if it is not None},
    )


WORKSHEET = Worksheet(
    "dispersion-screen",
    title="Screening dispersion model",
    summary="The highest concentration that a stack, a volume or an area can cause downwind.",
    source="dispersion",
    inputs=Screen3Inputs,
    calculate=calculate,
    results={
        "one_hour": Result("Highest 1-hour", CONCENTRATION),
        "unit_concentration": Result("For each g/s", PER_GRAM_A_SECOND),
        "plume_maximum": Result("Plume maximum", CONCENTRATION),
        "maximum_distance": Result("Its distance", "m"),
        "stability": Result("Its stability class"),
        "wind_speed": Result("Its wind", "m/s"),
        "cavity_maximum": Result("Cavity maximum", CONCENTRATION),
    }
    | {name: Result(label, CONCENTRATION) for name, label in _AVERAGES.items()},
    tables={"by_distance": BY_DISTANCE},
    example=Example(
        "EPA's own example: a hot 100 m stack in a town, beside a building 80 m high. The cavity "
        "behind the building reaches the nearest receptor, and holds more than the plume brings.",
        inputs={
            "source_type": "point",
            "emission_rate": "100 g/s",
            "height": "100 m",
            "diameter": "2 m",
            "exit_velocity": "15 m/s",
            "gas_temperature": "450 K",
            "air_temperature": "293 K",
            "building_height": "80 m",
            "building_width": "80 m",
            "building_length": "100 m",
            "open_stack": "yes",
            "land_use": "urban",
            "flat_terrain": "yes",
            "nearest_receptor": "100 m",
        },
        verdict=None,
        # As EPA's program prints them.
        results={"cavity_maximum": 3168, "unit_concentration": 31.68},
    ),
)
