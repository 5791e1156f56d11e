"""SCREEN3 as a worksheet."""

from calc.dispersion.support.averages import (
    AVERAGE_RESULTS,
    factors_for,
    note_usual_factors,
    write_averages,
)
from calc.dispersion.support.cautions import write_cautions
from calc.dispersion.support.chart import chart_concentration
from calc.dispersion.support.doubts import check_plausibility
from calc.dispersion.support.model_result import (
    CONCENTRATION,
    KEY_RESULTS,
    ModelResult,
)
from calc.dispersion.support.outputs import DESCRIBED_SOURCE, give_result, take_description
from calc.dispersion.support.screen3.by_distance import BY_DISTANCE, list_distances
from calc.dispersion.support.screen3.fumigation import FUMIGATION_RESULTS, explain_fumigation
from calc.dispersion.support.screen3.governing_case import explain, explain_cavity
from calc.dispersion.support.screen3.hill import COMPLEX_TERRAIN, chart_terrain, explain_hill
from calc.dispersion.support.screen3.inputs import Screen3Inputs
from calc.dispersion.support.screen3.model_run import ModelRun, run_screen3
from calc.dispersion.support.screen3.result import (
    HILL,
    reaches_a_receptor,
    screen3_result,
    usual_factors,
)
from calc.dispersion.support.source import (
    FLARE_RESULTS,
    ModeledSource,
    describe_source,
    write_unit_concentration,
)
from calc.outputs import MODELED_SOURCE
from calc.sheet import Example, Result, Sheet, Traced, Worksheet, larger


def calculate(sheet: Sheet, inputs: Screen3Inputs) -> None:
    source = describe_source(sheet, inputs, air=inputs.air_temperature)
    run = run_screen3(inputs, source)
    result = screen3_result(inputs, run)
    write_concentrations(sheet, inputs, source, run, result)
    list_distances(sheet, inputs, run)

    if not inputs.agency_accepts_screen3:
        sheet.unconfirmed(
            "your agency accepts SCREEN3. AERMOD often gives more, and several times more for a "
            "short, cool stack or beside a building. Open this source in the AERMOD worksheet, or "
            "answer that your agency accepts SCREEN3."
        )
    write_cautions(sheet, inputs, result)
    check_plausibility(sheet, inputs, source)
    chart_concentration(sheet, inputs, result)
    if inputs.describes_a_hill:
        chart_terrain(sheet, inputs, run, by_impact=result.governed_by == HILL)
    give_result(sheet, inputs, result)


def write_concentrations(
    sheet: Sheet, inputs: Screen3Inputs, source: ModeledSource, run: ModelRun, result: ModelResult
) -> None:
    rate = source.rate
    in_the_plume = explain(sheet, run.maximum, rate, source.height, source.receptor_height)
    counted: list[Traced] = [
        sheet.line("C", "Plume maximum", in_the_plume, CONCENTRATION, result="plume_maximum")
    ]
    if inputs.building_height is not None:
        trapped = [explain_cavity(sheet, it, rate, inputs.building_height) for it in run.cavities]
        sheet.part("Both cavities", "SCREEN3: cavity")
        sheet.line("", "Cavity maximum", larger(*trapped), CONCENTRATION, result="cavity_maximum")
        both = zip(run.cavities, trapped, strict=True)
        counted += [line for cavity, line in both if reaches_a_receptor(cavity, inputs)]
    daily_on_the_hill = None
    if run.hill:
        on_the_hill, daily_on_the_hill = explain_hill(sheet, run, rate)
        counted.append(on_the_hill)
    counted += explain_fumigation(sheet, inputs, run, rate)

    sheet.part(
        "At the receptors", "The plume, or else a cavity, hill or fumigation that gives more"
    )
    highest = sheet.line("C1", "Highest 1-hour", larger(*counted), CONCENTRATION, result="one_hour")
    if len(counted) > 1:
        sheet.result("governed_by", result.governed_by)
    write_unit_concentration(sheet, highest, source, result.unit_concentration)
    usual = usual_factors(run)
    write_averages(sheet, highest, factors_for(inputs, usual), daily_on_the_hill)
    if usual:
        note_usual_factors(sheet, inputs, "EPA's for a stack")


WORKSHEET = Worksheet(
    "dispersion-screen",
    title="SCREEN3 screening model",
    summary="The highest concentration that a stack, a flare, a volume or an area can cause "
    "downwind, by EPA's older model, SCREEN3.",
    source="dispersion",
    inputs=Screen3Inputs,
    calculate=calculate,
    gives=(MODELED_SOURCE, DESCRIBED_SOURCE),
    takes=(take_description("Open this source in the SCREEN3 worksheet"),),
    results=KEY_RESULTS
    | {
        "maximum_distance": Result("Distance to the plume's highest", "m"),
        "governed_by": Result("What governs", is_detail=True),
        "plume_maximum": Result("Plume maximum", CONCENTRATION, is_detail=True),
        "stability": Result("Its stability class", is_detail=True),
        "wind_speed": Result("Its wind", "m/s", is_detail=True),
        "cavity_maximum": Result("Cavity maximum", CONCENTRATION, is_detail=True),
        "complex_terrain_daily": Result(
            "Highest 24-hour on the hill", CONCENTRATION, is_detail=True
        ),
    }
    | FUMIGATION_RESULTS
    | AVERAGE_RESULTS
    | FLARE_RESULTS,
    tables={"by_distance": BY_DISTANCE, "complex_terrain": COMPLEX_TERRAIN},
    example=Example(
        "EPA's own example: a hot 100 m stack in a town, beside a building 80 m high. The cavity "
        "behind the building reaches the nearest receptor, and holds more than the plume brings.",
        inputs={
            "agency_accepts_screen3": "yes",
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
            "stack_outlet": "open",
            "land_use": "urban",
            "flat_terrain": "yes",
            "nearest_receptor": "100 m",
        },
        verdict=None,
        # As EPA's program prints them.
        results={"cavity_maximum": 3168, "unit_concentration": 31.68},
    ),
)
