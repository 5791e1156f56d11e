"""How cancer risk falls with distance, for the sources that have profiles."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from math import fsum

from calc.modeling.sources import ModeledSource
from calc.risk.support.drivers import PER_MILLION
from calc.risk.support.totals import Sum
from calc.sheet import Limit, LineChart, NoteKind, Series, Sheet, Stated
from calc.sheet.display import show_quantity
from calc.sheet.precision import rounded

_RISK_DISTANCE = NoteKind.remark(
    "risk-distance", "How far a cancer risk above the benchmark reaches."
)

Point = tuple[float, float]

_DIGITS_OF_A_DISTANCE = 2


def risk_by_distance(risks: Sequence[tuple[ModeledSource, float]]) -> list[Point]:
    """The risk at each modeled distance, given each source's risk at its own maximum.

    A source with no profile counts at its maximum everywhere. Between two points a profile is a
    straight line, which lies above a falling plume, and beyond its last it falls no further.
    """
    level = sum(risk for source, risk in risks if source.profile is None)
    # The sum bends only where one of its profiles does, so one pass outward finds it everywhere.
    steps, bends = defaultdict[float, float](float), defaultdict[float, list[float]](list)
    for source, risk in risks:
        if source.profile is None or not (maximum := source.unit_concentration.value):
            continue
        distances, concentrations = source.profile.reaching(maximum)
        shares = [it * risk / maximum for it in concentrations]
        level += max(shares)  # nearer than its first point, a profile counts at its peak
        steps[distances[0]] += shares[0] - max(shares)
        for (near, before), (far, beyond) in pairwise(zip(distances, shares, strict=True)):
            bends[near].append((beyond - before) / (far - near))
            bends[far].append((before - beyond) / (far - near))
    points, slope, remainder, last = [], 0.0, 0.0, 0.0
    for distance in sorted(bends):
        level += slope * (distance - last) + steps[distance]
        points.append((distance, max(0, level)))
        # What rounding drops is kept, or one very steep stretch would wipe out the other slopes.
        terms = [slope, remainder, *bends[distance]]
        slope, last = fsum(terms), distance
        remainder = fsum([*terms, -slope])
    return points


def last_crossing(points: Sequence[Point], benchmark: float) -> float | None:
    """The distance beyond which the risk stays within the benchmark. None if it never does.

    >>> last_crossing([(100, 3.0), (200, 0.5), (300, 1.5), (400, 0.5)], 1.0)
    350.0
    """
    if points[-1][1] > benchmark:
        return None
    for (far, low), (near, high) in pairwise(reversed(points)):
        if high > benchmark:
            return near + (far - near) * (high - benchmark) / (high - low)
    return points[0][0]


def show_reach(sheet: Sheet, cancer: Sum, sources: Sequence[ModeledSource]) -> None:
    by_source = defaultdict[str, float](float)
    for exposure, contribution, _ in cancer.shares():
        at_worst = contribution.annual_at_worst * cancer.weight(exposure)
        by_source[contribution.source.row_title] += at_worst
    risks = [(it, risk) for it in sources if (risk := by_source.get(it.row_title))]
    points = risk_by_distance(risks)
    if not points:
        return
    reach = last_crossing(points, cancer.benchmark)
    marks = []
    if reach is None:
        farthest = show_quantity(points[-1][0], "m")
        summary = f"The risk is still above the benchmark at {farthest}, the farthest modeled."
    elif all(risk <= cancer.benchmark for _, risk in points):
        summary = "The risk is within the benchmark at every distance that was modeled."
        if not cancer.passes:
            summary += " The result is higher because it adds maxima at different distances."
    else:
        reach = rounded(reach, _DIGITS_OF_A_DISTANCE, "up")
        origin = "Between the modeled distances on either side, rounded up"
        sheet.part("How far the risk reaches", "Each source's concentration by distance")
        label = "Distance beyond which the risk is within its benchmark"
        sheet.line("", label, Stated(reach, "m", origin), result="risk_distance")
        summary = f"The risk is within the benchmark beyond {show_quantity(reach, 'm')}."
        marks = [Limit(show_quantity(reach, "m"), reach)] if reach <= points[-1][0] else []
    sheet.note(_RISK_DISTANCE, summary)
    sheet.chart(
        LineChart(
            "Cancer risk against distance",
            summary,
            "Risk in a million",
            [Series("Cancer risk", [(distance, risk * PER_MILLION) for distance, risk in points])],
            Limit("Benchmark", cancer.benchmark * PER_MILLION),
            across="Distance from the sources (m)",
            marks=marks,
            logarithmic=True,
        )
    )
