"""Carry a model's result on to the worksheets that judge it."""

from collections.abc import Sequence

from calc.dispersion.support.comparison import Comparison
from calc.dispersion.support.inputs import SOURCE_TYPES, SourceInputs
from calc.dispersion.support.model_result import AERMOD, Point
from calc.sheet import Sheet, show
from calc.sheet.display import shortened
from calc.sheet.fields.base import LONGEST_ANSWER
from calc.sheet.precision import DIGITS, WORKING_DIGITS, typed_rounded_up

_PROFILE_POINTS = 40


def carry_onward(sheet: Sheet, inputs: SourceInputs, comparison: Comparison) -> None:
    """Offer the carried result, with every warning so far. Nothing is offered if it is zero."""
    result = comparison.carried
    if not result.unit_concentration:
        return
    row = _source_row(sheet, inputs, comparison)
    # Idaho's form takes a blank factor as SCREEN3's usual one. So where that model alone was run,
    # a factor left blank here must not erase the agency's, typed there.
    factors = {
        name: f"{result.factors[name].value:.14g}" if name in result.factors else None
        for name in ("annual_factor", "eight_hour_factor")
        if comparison.other or inputs.answer_to(name) is not None
    }
    method = "AERMOD's equations on AERSCREEN's weather" if result.model == AERMOD else result.model
    sheet.carry(
        "Screen pollutants with this result, under Idaho's policy",
        "idaho-tap-screening",
        unit_concentration=row["unit_concentration"],
        source_type=row["source_type"],
        model_summary=f"{method}: {SOURCE_TYPES[inputs.source_type].lower()} {show(inputs.height)} "
        f"high, {inputs.land_use} land, nearest receptor at {show(inputs.nearest_receptor)}.",
        model_cautions=row["cautions"],
        model_in_scope=row["model_in_scope"],
        **factors,
    )
    yearly = {name: answer for name, answer in row.items() if name != "daily_factor"}
    for label, worksheet, columns in (
        ("Use this source in the risk screening", "risk-screening", yearly),
        ("Use this source in Washington's review", "washington-first-tier", row),
    ):
        sheet.carry_row(label, worksheet, "sources", "source", columns)


def _source_row(
    sheet: Sheet, inputs: SourceInputs, comparison: Comparison
) -> dict[str, str | None]:
    """The carried result as a row of a table of modeled sources, as it could be typed."""
    result, kind = comparison.carried, inputs.source_type
    cautions = shortened(" ".join(it.text for it in sheet.warnings()), LONGEST_ANSWER)
    return {
        "source": inputs.source_name or f"{SOURCE_TYPES[kind]}, {show(inputs.height)} high",
        "source_type": "point" if kind == "flare" else kind,
        "unit_concentration": typed_rounded_up(result.unit_concentration),
        **{
            name: f"{result.factors[name].value:.14g}" if name in result.factors else None
            for name in ("annual_factor", "daily_factor")
        },
        "cautions": cautions or None,
        "model_in_scope": None if comparison.in_scope else "no",
        "profile": profile_text(result.profile),
    }


def profile_text(points: Sequence[Point]) -> str | None:
    """About 40 of the points, with both ends and the peaks. None if there is only one distance.

    >>> profile_text([(50, 812.24), (100, 440.1)])
    '50: 812.3; 100: 440.1'
    """
    last = len(points) - 1
    places = {round(n * last / (_PROFILE_POINTS - 1)) for n in range(_PROFILE_POINTS)}
    peaks = [n for n in range(1, last) if points[n - 1][1] < points[n][1] >= points[n + 1][1]]
    places.update(sorted(peaks, key=lambda n: -points[n][1])[:_PROFILE_POINTS])
    highest: dict[str, float] = {}
    for x, value in (points[n] for n in sorted(places)):
        distance = f"{x:.{WORKING_DIGITS}g}"
        highest[distance] = max(value, highest.get(distance, 0))
    pairs = (f"{x}: {typed_rounded_up(value, DIGITS)}" for x, value in highest.items())
    return "; ".join(pairs) if len(highest) > 1 else None
