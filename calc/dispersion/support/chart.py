"""The chart of concentration against distance."""

from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import PLUME, ModelResult, meters, micrograms
from calc.sheet import Limit, LineChart, Series, Sheet
from calc.sheet.precision import below

_STANDARD_DISTANCES = (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
# The chart ends where the curve has flattened, so that its peak has room.
_FLAT = 0.01


def listed_distances(inputs: SourceInputs) -> list[float]:
    """The distances for the table, in m: the user's own, or else a standard set."""
    nearest, farthest = inputs.receptor_range
    own = [row.distance.value for row in inputs.distances or ()]
    return own or [nearest, *(x for x in _STANDARD_DISTANCES if nearest < x <= farthest)]


def chart_concentration(
    sheet: Sheet, inputs: SourceInputs, result: ModelResult, about_the_highest: str = ""
) -> None:
    rate, nearest = inputs.emission_rate.value, inputs.nearest_receptor.value
    end = max(x for x, value in result.curve if value >= result.plume_maximum[1] * _FLAT)
    series = [
        Series("In the worst weather", [(x, it * rate) for x, it in result.curve if x <= end])
    ]
    marks = [Limit(f"Nearest receptor: {meters(nearest)}", nearest)]
    if _peaks_farther_out(result, nearest):
        distance = result.plume_maximum[0]
        marks.append(Limit(f"Plume maximum: {meters(distance)}", distance))
    summary, limit = f"{_summary(result, nearest, rate)} {about_the_highest}".rstrip(), None
    if result.governed_by != PLUME:
        highest = result.unit_concentration * rate
        limit = Limit(f"{result.governed_by}: {micrograms(highest)}", highest)
        summary += f" {result.governed_by} gives more: {micrograms(highest)}."
    sheet.chart(
        LineChart(
            "Concentration against distance",
            summary,
            "1-hour concentration, µg/m³",
            series,
            limit=limit,
            logarithmic=True,
            across="Distance, m",
            marks=marks,
        )
    )


def _peaks_farther_out(result: ModelResult, nearest: float) -> bool:
    return result.plume_maximum[0] > nearest * 1.001


def _summary(result: ModelResult, nearest: float, rate: float) -> str:
    at_receptor, near = dict(result.curve)[nearest], meters(nearest)
    summary = (
        f"At the nearest receptor, {near} away, the plume gives {micrograms(at_receptor * rate)}"
    )
    if below(nearest, result.no_result_within) and not at_receptor:
        summary = f"The model cannot give the plume at the nearest receptor, {near} away"
    distance, highest = result.plume_maximum
    if _peaks_farther_out(result, nearest):
        return f"{summary}. The highest is {micrograms(highest * rate)}, at {meters(distance)}."
    return f"{summary}, and no more out to the farthest." if highest else f"{summary}."
