"""SCREEN3's results for rising ground: the arithmetic, the table and the drawing."""

from math import floor, log10

from calc.dispersion.models.peaks import either_side, log_grid
from calc.dispersion.models.screen3 import complex_terrain
from calc.dispersion.models.screen3.complex_terrain import Impact, impact_at
from calc.dispersion.models.screen3.gaussian import MICROGRAMS
from calc.dispersion.models.screen3.plume_search import WorstCase
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.models.screen3.stack import STEADY_STABLE_WIND
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import CONCENTRATION, SCREEN3, meters
from calc.dispersion.support.screen3.model_run import ModelRun
from calc.sheet import (
    Limit,
    LineChart,
    Result,
    ResultTable,
    Series,
    Sheet,
    Stated,
    Traced,
    exp,
    larger,
)

COMPLEX_TERRAIN = ResultTable(
    "Ground higher than the stack, as 24-hour averages",
    {
        "distance": Result("Distance", "m"),
        "terrain_height": Result("Ground", "m"),
        "plume_height": Result("Stable plume", "m"),
        "valley_daily": Result("By its impact", CONCENTRATION),
        "simple_daily": Result("By the ordinary model", CONCENTRATION),
        "daily": Result("The larger", CONCENTRATION),
    },
)

_MARGIN = 3  # the drawing runs this many times farther than the hill, and starts well before it


def explain_hill(sheet: Sheet, run: ModelRun, rate: Traced) -> tuple[Traced, Traced]:
    """Write the hill's lines and table. Return its highest 1-hour and 24-hour values."""
    for point in run.hill:
        simple = point.simple_daily
        sheet.row(
            "complex_terrain",
            distance=Traced(point.impact.distance, "m"),
            terrain_height=Traced(point.impact.terrain_height, "m"),
            plume_height=Traced(point.impact.plume_height, "m"),
            valley_daily=Traced(point.valley_daily * rate.value, CONCENTRATION),
            simple_daily=None if simple is None else Traced(simple * rate.value, CONCENTRATION),
            daily=Traced(point.daily * rate.value, CONCENTRATION),
        )
    sheet.part("Where the plume comes nearest to the hill", f"{SCREEN3}: complex terrain")
    one_hour = _impact(
        sheet, max((it.impact for it in run.hill), key=lambda found: found.one_hour), rate
    )
    daily = one_hour * complex_terrain.VALLEY_DAILY_FACTOR
    if simple := max(point.simple_daily or 0 for point in run.hill):
        origin = "The highest in the table, with the ground cut off at the stack's top"
        label = "24-hour value by the ordinary model, for each g/s"
        daily = larger(daily, rate * sheet.line("Cs", label, Stated(simple, "", origin)))
    label = "Highest 24-hour on the hill"
    return one_hour, sheet.line("", label, daily, CONCENTRATION, result="complex_terrain_daily")


def _impact(sheet: Sheet, impact: Impact, rate: Traced) -> Traced:
    def stated(symbol: str, label: str, value: float, origin: str) -> Traced:
        return sheet.line(symbol, label, Stated(value, "m", origin))

    row, stable = "The row with the highest impact", "In stable air, with a wind of 2.5 m/s"
    x = stated("xt", "Distance", impact.distance, row)
    stated("Tg", "Height of the ground", impact.terrain_height, row)
    stated("Hc", "Plume height there", impact.plume_height, stable)
    over = max(complex_terrain.CLOSEST_APPROACH, impact.plume_height - impact.terrain_height)
    clearance = stated("D", "Height over the ground", over, "Hc − Tg, but at least 10 m")
    sigma_z = stated("σzt", "Vertical spread", impact.sigma_z, stable)
    vertical = exp(-0.5 * (clearance / sigma_z) ** 2)
    spread = sigma_z * STEADY_STABLE_WIND * x
    one_hour = MICROGRAMS * rate * complex_terrain.SECTOR_AVERAGE * vertical / spread
    return sheet.line("Ct", "1-hour value on the hill", one_hour, CONCENTRATION)


def chart_terrain(sheet: Sheet, inputs: SourceInputs, run: ModelRun, *, by_impact: bool) -> None:
    """Draw the ground beside the plume that governs: the stable one if `by_impact`."""
    maximum, terrain, stack = run.maximum, run.terrain, run.shape
    if not isinstance(maximum, WorstCase):
        return
    worst = maximum.distance
    if by_impact:
        worst = max((it.impact for it in run.hill), key=lambda found: found.one_hour).distance

    def plume_height(x: float) -> float:
        if by_impact and isinstance(stack, Stack):
            return impact_at(stack, inputs.land_use == "urban", x, 0).plume_height
        return maximum.curve.plume(x)[0]

    first = 10.0 ** floor(log10(min(worst, terrain.distances[0]) / _MARGIN**2))
    last = max(worst, terrain.distances[-1]) * _MARGIN
    steps = sorted({first, last, *either_side(terrain.distances, first, last)})
    weather = "stable air" if by_impact else f"class {maximum.curve.weather.letter}"
    summary = (
        f"In the weather that governs, the plume's center is {meters(plume_height(worst))} above "
        f"the source's base at {meters(worst)}. The ground there is "
        f"{meters(terrain.height_at(worst))} high."
    )
    plume = [(x, plume_height(x)) for x in log_grid(first, last, 12)]
    sheet.chart(
        LineChart(
            "The plume and the ground",
            summary,
            "Height above the source's base, m",
            [
                Series(f"The plume's center, in {weather}", plume),
                Series("The ground", [(x, terrain.height_at(x)) for x in steps], filled=True),
            ],
            logarithmic=True,
            across="Distance, m",
            marks=[Limit(f"Highest concentration: {meters(worst)}", worst)],
        )
    )
