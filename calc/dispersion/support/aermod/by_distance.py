"""AERMOD's worst hour at each listed distance, as a table."""

from calc.dispersion.support.aermod.hour_in_words import weather_in_words
from calc.dispersion.support.aermod.model_run import ModelRun, worst_hours
from calc.dispersion.support.chart import listed_distances
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import CONCENTRATION
from calc.sheet import Result, ResultTable, Sheet, Traced

BY_DISTANCE = ResultTable(
    "The worst hour at each distance",
    {
        "distance": Result("Distance", "m"),
        "concentration": Result("1-hour concentration", CONCENTRATION),
        "weather": Result("Weather"),
        "wind_speed": Result("Wind", "m/s"),
        "mixing_height": Result("Mixing height", "m"),
    },
)


def list_distances(sheet: Sheet, inputs: SourceInputs, run: ModelRun) -> None:
    """Fill the table. Where nothing arrives, the weather is left blank."""
    distances = listed_distances(inputs)
    found = worst_hours(run.search, tuple(distances))
    for x in distances:
        concentration, _, plume = found[x]
        layer, arrives = plume.layer, concentration > 0
        sheet.row(
            "by_distance",
            distance=Traced(x, "m"),
            concentration=Traced(concentration * inputs.emission_rate.value, CONCENTRATION),
            weather=weather_in_words(layer.hour) if arrives else None,
            wind_speed=Traced(layer.hour.wind, "m/s") if arrives else None,
            mixing_height=Traced(layer.mixing_height, "m") if arrives else None,
        )
