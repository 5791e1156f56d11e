"""The chart of concentration against distance, with a curve for each model that was run."""

from calc.dispersion.support.comparison import Comparison
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import PLUME, ModelResult, meters, micrograms
from calc.sheet import Limit, LineChart, Series, Sheet
from calc.sheet.precision import below

_STANDARD_DISTANCES = (10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
# The chart ends where the curves have flattened, so that their peaks have room.
_FLAT = 0.01


def listed_distances(inputs: SourceInputs) -> list[float]:
    """The distances for the table, in m: the user's own, or else a standard set."""
    nearest, farthest = inputs.receptor_range
    own = [row.distance.value for row in inputs.distances or ()]
    return own or [nearest, *(x for x in _STANDARD_DISTANCES if nearest < x <= farthest)]


def chart_concentration(sheet: Sheet, inputs: SourceInputs, comparison: Comparison) -> None:
    """Add the chart. The carried model's curve comes first, and the marks are its own."""
    carried, other, _ = comparison
    results = [it for it in (carried, other) if it]
    rate, nearest = inputs.emission_rate.value, inputs.nearest_receptor.value
    end = max(x for it in results for x, value in it.curve if value >= it.plume_maximum[1] * _FLAT)
    series = [
        Series(
            modeled.model if other else "In the worst weather",
            [(x, value * rate) for x, value in modeled.curve if x <= end],
        )
        for modeled in results
    ]
    marks = [Limit(f"Nearest receptor: {meters(nearest)}", nearest)]
    if _peaks_farther_out(carried, nearest):
        distance = carried.plume_maximum[0]
        marks.append(Limit(f"Plume maximum: {meters(distance)}", distance))
    summary, limit = _summary(carried, nearest, rate), None
    if carried.governed_by != PLUME:
        highest = carried.unit_concentration * rate
        limit = Limit(f"{carried.governed_by}: {micrograms(highest)}", highest)
        summary += f" {carried.governed_by} gives more: {micrograms(highest)}."
    if other:
        highest_of_other = micrograms(other.unit_concentration * rate)
        summary = f"{carried.model}: {summary} {other.model}'s highest is {highest_of_other}."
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
