"""AERMOD's screening calculation as a worksheet. It runs SCREEN3 too, to compare the two."""

from calc.dispersion.support.aermod.by_distance import BY_DISTANCE, list_distances
from calc.dispersion.support.aermod.governing_hour import explain
from calc.dispersion.support.aermod.hour_in_words import describe_hour, weather_in_words
from calc.dispersion.support.aermod.inputs import AermodInputs
from calc.dispersion.support.aermod.model_run import QUICK_INPUTS, aermod_result, run_aermod
from calc.dispersion.support.averages import AVERAGE_RESULTS, note_usual_factors, write_averages
from calc.dispersion.support.cautions import warn_of_assumptions
from calc.dispersion.support.chart import chart_concentration
from calc.dispersion.support.comparison import (
    BOTH_MODELS,
    COMPARISON_RESULTS,
    compare_models,
    say_if_the_other_is_carried,
)
from calc.dispersion.support.doubts import check_plausibility
from calc.dispersion.support.model_result import CONCENTRATION, PER_GRAM_A_SECOND
from calc.dispersion.support.outputs import DESCRIBED_SOURCE, give_result, take_description
from calc.dispersion.support.screen3.model_run import run_screen3
from calc.dispersion.support.screen3.result import screen3_result
from calc.dispersion.support.source import (
    FLARE_RESULTS,
    describe_source,
    write_unit_concentration,
)
from calc.outputs import MODELED_SOURCE
from calc.sheet import Example, Result, Sheet, Worksheet


def calculate(sheet: Sheet, inputs: AermodInputs) -> None:
    source = describe_source(sheet, inputs, gas=inputs.gas_temperature, heat_loss=inputs.heat_loss)
    run = run_aermod(inputs, source)
    sheet.slow_except_for(QUICK_INPUTS)
    own, maximum = aermod_result(inputs, run, own_form=True), run.search.maximum

    highest = explain(sheet, maximum, source, len(run.search.plumes))
    highest = sheet.line("C1", "Highest 1-hour", highest, CONCENTRATION, result="one_hour")
    write_unit_concentration(sheet, highest, source, own.unit_concentration)
    write_averages(sheet, highest, own.factors)
    if maximum.concentration:
        sheet.result("weather", weather_in_words(maximum.plume.layer.hour))
    note_usual_factors(sheet, inputs, "AERSCREEN's")
    list_distances(sheet, inputs, run)

    warn_of_assumptions(sheet, inputs)
    check_plausibility(sheet, inputs, source)
    other = screen3_result(inputs, run_screen3(inputs, source), own_form=False)
    comparison = compare_models(sheet, inputs, own, other)
    chart_concentration(sheet, inputs, comparison)
    give_result(sheet, inputs, comparison)
    say_if_the_other_is_carried(sheet, inputs, own, comparison)
    if maximum.concentration:
        describe_hour(sheet, inputs, maximum)
    sheet.give(DESCRIBED_SOURCE, inputs, ())


WORKSHEET = Worksheet(
    "dispersion-aermod",
    title="AERMOD screening model",
    summary="The highest concentration that a stack, a flare or a volume can cause on flat, open "
    "ground, by AERMOD's equations on AERSCREEN's weather.",
    source="dispersion",
    inputs=AermodInputs,
    calculate=calculate,
    gives=(MODELED_SOURCE, DESCRIBED_SOURCE),
    takes=(take_description("Open this source in the AERMOD worksheet", AermodInputs),),
    results={
        "one_hour": Result("Highest 1-hour", CONCENTRATION),
        "unit_concentration": Result("For each g/s", PER_GRAM_A_SECOND),
        "maximum_distance": Result("Distance to the highest", "m"),
        "weather": Result("Its weather"),
        "wind_speed": Result("Its wind", "m/s"),
    }
    | COMPARISON_RESULTS
    | AVERAGE_RESULTS
    | FLARE_RESULTS,
    tables={"models": BOTH_MODELS, "by_distance": BY_DISTANCE},
    example=Example(
        "A short, cool stack like an air stripper's, among wet fields, 30 m from the property "
        "line. On a warm, still night its plume does not rise at all, and AERMOD gives far more "
        "than SCREEN3.",
        inputs={
            "source_name": "Stripper stack",
            "source_type": "point",
            "emission_rate": "0.01 g/s",
            "height": "3.74 m",
            "diameter": "0.544 m",
            "exit_velocity": "2.35 m/s",
            "stack_outlet": "open",
            "gas_temperature": "293 K",
            "land_use": "rural",
            "land_cover": "cultivated_land",
            "nearest_receptor": "30 m",
            "building_nearby": "no",
            "flat_terrain": "yes",
            "moisture": "wet",
            "minimum_air_temperature": "255 K",
            "maximum_air_temperature": "318 K",
            "base_elevation": "20 m",
        },
        verdict=None,
        # From EPA's AERMOD, version 24142, run on the same hours.
        results={"unit_concentration": 8869.33, "annual": 8.86933},
    ),
)
