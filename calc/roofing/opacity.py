"""The highest six-minute average of opacity readings, against a facility's limit (§ 60.472)."""

from itertools import groupby

from calc.roofing.support.facility import (
    COMPLIES,
    EXCEEDS,
    INCOMPLETE,
    OPACITY_LIMITS,
    SATURATOR,
    TANK,
    facility_field,
)
from calc.roofing.support.opacity_readings import Opacity, complete_averages, highest_across_gaps
from calc.sheet import (
    Conclusion,
    Example,
    Inputs,
    Limit,
    LineChart,
    Result,
    Series,
    Sheet,
    SiteDetails,
    Table,
    Traced,
    Worksheet,
    YesNo,
    figures_beside,
    is_below,
    mean,
    show,
)
from calc.sheet.problems import some_of
from calc.sheet.units import convert

_FIGURES = figures_beside(__name__)
AVERAGED = round(_FIGURES["readings_averaged"].value)
INTERVAL = _FIGURES["reading_interval"]
_SMALLEST_STEP = 5  # percent
_MOST_MISSED = 0.25  # of the readings


class Reading(Inputs):
    opacity = Opacity()


class Observation(SiteDetails):
    facility = facility_field()
    ducted_to_saturator = (
        YesNo("Was it ducted to a saturator's control device, with that running?")
        .defaulting_to("no", because="so the tank's own limit applies")
        .only_when("facility", TANK)
    )
    readings = Table(
        "Readings",
        Reading,
        row_noun="reading",
        most_rows=5760,
        bulk=True,
        hint=(
            f"One each {show(INTERVAL)}, in order. Type a dash for one that was missed. "
            "Enter moves to the next box, and you can paste a column."
        ),
    ).without_gaps()


def calculate(sheet: Sheet, observation: Observation) -> Conclusion:
    sheet.part("The highest average", "§ 60.472, and Method 9")
    ducted = observation.facility == TANK and observation.ducted_to_saturator
    limit = sheet.line(
        "L", "Limit", OPACITY_LIMITS[SATURATOR if ducted else observation.facility], result="limit"
    )
    if ducted:
        sheet.note(
            "ducted",
            "The combined stack must meet the saturator's particulate limit too. "
            "Whenever its control device is off, the tank's own limit applies.",
        )
    rows = observation.readings
    values = [None if it.opacity.code else it.opacity.value for it in rows]
    _note_missed(sheet, values)
    _check_scale(sheet, rows, values)
    averages = complete_averages(values, AVERAGED)
    if not averages:
        return _too_few(sheet, values, limit)

    first = max(averages, key=averages.__getitem__)
    label = f"Readings {first + 1} to {first + AVERAGED}"
    average = mean([it.opacity for it in rows[first : first + AVERAGED]])
    highest = sheet.line("O", label, average, "%", result="highest_average")
    within = sheet.check("Is that within the limit?", highest, "<=", limit)
    reason = f"{label} average {show(highest)}, {'within' if within else 'above'} {show(limit)}."
    _chart(sheet, values, averages, limit, reason)
    deciding = rows[first].path_to("opacity")
    if not within:
        steps = ("Check the control device, and read the opacity again.",)
        return Conclusion(EXCEEDS, reason, deciding, steps)
    across_gaps = Traced(highest_across_gaps(values, AVERAGED), "%")
    if is_below(limit, across_gaps):
        reason = (
            f"The readings around a missed one average {show(across_gaps)}, above {show(limit)}. "
            "No average may span a missed reading, so they show neither a pass nor a failure."
        )
        deciding = rows[values.index(None)].path_to("opacity")
        return Conclusion(INCOMPLETE, reason, deciding, ("Read the opacity again.",))
    return Conclusion(COMPLIES, reason, deciding, ("File the readings with the test report.",))


def _note_missed(sheet: Sheet, values: list[float | None]) -> None:
    if missed := [number for number, it in enumerate(values, 1) if it is None]:
        which = (
            f"Reading {missed[0]} was"
            if len(missed) == 1
            else f"Readings {some_of(missed, 5)} were"
        )
        sheet.note("missed-readings", f"{which} missed. No average spans one.", warning=True)
        if len(missed) > _MOST_MISSED * len(values):
            sheet.unconfirmed(
                f"the opacity was within the limit in the {len(missed):,} missed readings."
            )


def _check_scale(sheet: Sheet, rows: list[Reading], values: list[float | None]) -> None:
    highest = max(it or 0 for it in values)
    if 1 <= highest < _SMALLEST_STEP:
        text = (
            f"No reading reaches {_SMALLEST_STEP} %, the step in which observers read opacity. "
            "Enter percentages, not fractions or Ringelmann numbers."
        )
        sheet.doubt(rows[values.index(highest)], "opacity", text)


def _too_few(sheet: Sheet, values: list[float | None], limit: Traced) -> Conclusion:
    if len(values) < AVERAGED and is_below(limit, Traced(sum(filter(None, values)) / AVERAGED)):
        text = "These readings will exceed the limit even if all the rest are zero."
        sheet.note("bound-to-exceed", text, warning=True)
    runs = (len(list(run)) for taken, run in groupby(it is not None for it in values) if taken)
    longest = max(runs, default=0)
    reason = (
        f"An average takes {AVERAGED} readings in a row, and the longest run here is {longest}."
    )
    return Conclusion(INCOMPLETE, reason, "readings", (f"Take {AVERAGED} readings in a row.",))


def _chart(
    sheet: Sheet,
    values: list[float | None],
    averages: dict[int, float],
    limit: Traced,
    summary: str,
) -> None:
    series = [
        _series("Average", {first + AVERAGED: it for first, it in averages.items()}),
        _series("Readings", {number: it for number, it in enumerate(values, 1) if it is not None}),
    ]
    sheet.chart(
        LineChart(
            "Opacity over time",
            summary,
            "Opacity, %",
            series,
            Limit("Limit", limit.value),
            "Minutes",
        )
    )


def _series(label: str, by_reading: dict[int, float]) -> Series:
    """A line that breaks wherever readings were missed."""
    minutes = convert(INTERVAL.value, INTERVAL.unit, "min")
    breaks = {place for place, number in enumerate(by_reading) if number - 1 not in by_reading}
    return Series(label, [(minutes * number, it) for number, it in by_reading.items()], breaks)


WORKSHEET = Worksheet(
    "roofing-opacity",
    title="Opacity",
    summary="Whether the highest six-minute average is within a facility's opacity limit.",
    source="roofing",
    inputs=Observation,
    calculate=calculate,
    verdicts=(COMPLIES, EXCEEDS, INCOMPLETE),
    results={"highest_average": Result("Highest average", "%"), "limit": Result("Limit", "%")},
    example=Example(
        "Eight invented minutes at a saturator's stack, with a puff near the end.",
        inputs={
            "facility": "saturator",
            "readings": [
                {"opacity": str(it)} for it in [10] * 20 + [15, 25, 35, 30, 25, 20] + [15] * 6
            ],
        },
        verdict="complies",
        results={"highest_average": 15},
    ),
)
