"""Concentration against distance, as a table and as a chart."""

from calc.dispersion.models.screen3.area_search import WorstAreaCase
from calc.dispersion.support.screen3.inputs import Screen3Inputs
from calc.dispersion.support.screen3.model_run import GoverningCase, ModelRun
from calc.sheet import Limit, LineChart, Result, ResultTable, Series, Sheet, Traced, show
from calc.sheet.precision import below

BY_DISTANCE = ResultTable(
    "The worst weather at each distance",
    {
        "distance": Result("Distance", "m"),
        "concentration": Result("1-hour concentration", "ug/m3"),
        "stability": Result("Class"),
        "wind_speed": Result("Wind", "m/s"),
        "plume_height": Result("Plume height", "m"),
        "sigma_y": Result("σy", "m"),
        "sigma_z": Result("σz", "m"),
        "wake": Result("Wake"),
        "wind_angle": Result("Wind angle", "deg"),
    },
    hides_blank_columns=True,
)

_STANDARD = (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
# The chart ends where the curve has flattened, so that its peak has room.
_FLAT = 0.01


def list_distances(sheet: Sheet, source: Screen3Inputs, run: ModelRun) -> None:
    nearest, farthest = source.nearest_receptor.value, source.farthest_receptor.value
    distances = [it.distance.value for it in source.distances or ()]
    for x in distances or [nearest, *(it for it in _STANDARD if nearest < it <= farthest)]:
        _row(sheet, run.model.at(x), source.emission_rate.value)


def _row(sheet: Sheet, worst: GoverningCase, rate: float) -> None:
    """Add one distance to the table. Where nothing arrives, the weather is left blank."""
    weather, arrives = worst.curve.weather, worst.concentration > 0
    plume: list[Traced | None] = [None] * 3
    wake, angle = None, None
    if isinstance(worst, WorstAreaCase):
        angle = Traced(worst.angle, "deg") if arrives else None
    elif arrives:
        plume = [Traced(it, "m") for it in worst.curve.plume(worst.distance)]
        wake = worst.curve.wake or None
    sheet.row(
        "by_distance",
        distance=Traced(worst.distance, "m"),
        concentration=Traced(worst.concentration * rate, "ug/m3"),
        stability=weather.letter if arrives else None,
        wind_speed=Traced(weather.speed, "m/s") if arrives else None,
        **dict(zip(("plume_height", "sigma_y", "sigma_z"), plume, strict=True)),
        wake=wake,
        wind_angle=angle,
    )


def chart_distances(sheet: Sheet, source: Screen3Inputs, run: ModelRun) -> None:
    rate, nearest, maximum = source.emission_rate.value, source.nearest_receptor, run.maximum
    worth_showing = (it for it in run.profile if it.concentration >= maximum.concentration * _FLAT)
    end = max(it.distance for it in worth_showing)
    points = [(it.distance, it.concentration * rate) for it in run.profile if it.distance <= end]
    at_receptor = Traced(run.model.at(nearest.value).concentration * rate, "ug/m3")
    distance = Traced(maximum.distance, "m")
    near, highest = show(Traced(nearest.value, "m")), show(Traced(maximum[0] * rate, "ug/m3"))
    summary = f"At the nearest receptor, {near} away, the plume gives {show(at_receptor)}"
    if below(nearest.value, run.no_result_within) and not at_receptor.value:
        summary = f"The model cannot give the plume at the nearest receptor, {near} away"
    marks = [Limit(f"Nearest receptor: {near}", nearest.value)]
    if maximum.distance > nearest.value * 1.001:
        summary += f". The highest is {highest}, at {show(distance)}."
        marks.append(Limit(f"Maximum: {show(distance)}", maximum.distance))
    elif maximum.concentration:
        summary += ", and no more out to the farthest."
    else:
        summary += "."
    sheet.chart(
        LineChart(
            "Concentration against distance",
            summary,
            "1-hour concentration, µg/m³",
            [Series("In the worst weather", points)],
            logarithmic=True,
            across="Distance, m",
            marks=marks,
        )
    )
