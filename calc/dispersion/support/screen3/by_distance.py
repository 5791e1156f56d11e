"""SCREEN3's worst weather at each listed distance, as a table."""

from calc.dispersion.models.screen3.area_search import WorstAreaCase
from calc.dispersion.support.chart import listed_distances
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.screen3.model_run import GoverningCase, ModelRun
from calc.sheet import Result, ResultTable, Sheet, Traced

BY_DISTANCE = ResultTable(
    "The worst weather at each distance",
    {
        "distance": Result("Distance", "m"),
        "concentration": Result("1-hour concentration", "ug/m3"),
        "stability": Result("Class"),
        "wind_speed": Result("Wind", "m/s"),
        "terrain_height": Result("Ground, as modeled", "m"),
        "plume_height": Result("Plume height", "m"),
        "sigma_y": Result("σy", "m"),
        "sigma_z": Result("σz", "m"),
        "wake": Result("Wake"),
        "wind_angle": Result("Wind angle", "deg"),
    },
    hides_blank_columns=True,
)


def list_distances(sheet: Sheet, inputs: SourceInputs, run: ModelRun) -> None:
    for x in listed_distances(inputs):
        _row(sheet, run.model.at(x), inputs.emission_rate.value)


def _row(sheet: Sheet, worst: GoverningCase, rate: float) -> None:
    """Add one distance to the table. Where nothing arrives, the weather is left blank."""
    weather, arrives = worst.curve.weather, worst.concentration > 0
    plume: list[Traced | None] = [None] * 3
    wake, angle, ground = None, None, None
    if isinstance(worst, WorstAreaCase):
        angle = Traced(worst.angle, "deg") if arrives else None
    else:
        if (terrain := worst.curve.terrain).distances:
            ground = Traced(terrain.height_at(worst.distance), "m")
        if arrives:
            plume = [Traced(it, "m") for it in worst.curve.over_ground(worst.distance)]
            wake = worst.curve.wake or None
    sheet.row(
        "by_distance",
        distance=Traced(worst.distance, "m"),
        concentration=Traced(worst.concentration * rate, "ug/m3"),
        stability=weather.letter if arrives else None,
        wind_speed=Traced(weather.speed, "m/s") if arrives else None,
        terrain_height=ground,
        **dict(zip(("plume_height", "sigma_y", "sigma_z"), plume, strict=True)),
        wake=wake,
        wind_angle=angle,
    )
