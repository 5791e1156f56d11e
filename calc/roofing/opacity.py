"""The highest six-minute average of opacity readings, against a facility's limit (§ 60.472)."""

from itertools import groupby

from calc.roofing.support.editions import cite, is_final
from calc.roofing.support.facility import (
    COMPLIES,
    EXCEEDS,
    INCOMPLETE,
    SATURATOR,
    STILL,
    TANK,
    opacity_limit,
)
from calc.roofing.support.opacity_inputs import Observation, Reading
from calc.roofing.support.opacity_readings import (
    complete_averages,
    highest_across_gaps,
    separate_sets,
)
from calc.sheet import (
    Conclusion,
    Example,
    Limit,
    LineChart,
    NoteKind,
    Result,
    Series,
    Sheet,
    Stated,
    Traced,
    Worksheet,
    is_below,
    mean,
    show,
)
from calc.sheet.problems import some_of
from calc.sheet.units import convert

_DUCTED = NoteKind.remark(
    "ducted", "A tank that is ducted to a saturator has both facilities' limits."
)
_OWN_LIMIT = NoteKind.provisional(
    "own-limit", "The limit for fuel oil is your own entry. Say whether EPA has published it."
)
_OWN_LIMIT_UNUSED = NoteKind.warning(
    "own-limit-unused", "The limit for fuel oil is not used, since no oil was fired."
)
_LINE_CLEARING = NoteKind.warning(
    "line-clearing", "Which readings are excused for clearing the lines."
)
_MISSED_READINGS = NoteKind.warning(
    "missed-readings", "Readings were missed, and no average spans one."
)
_BOUND_TO_EXCEED = NoteKind.warning(
    "bound-to-exceed", "The readings so far will exceed the limit, whatever the rest are."
)

_SMALLEST_STEP = 5  # percent
_MOST_MISSED = 0.25  # of the readings


def calculate(sheet: Sheet, observation: Observation) -> Conclusion:
    final = "§ 60.472, § 60.11(b), and Method 9, section 2.5"
    sheet.part("The highest average", cite(sheet, proposed="§ 60.472, and Method 9", final=final))
    limit = sheet.line("L", "Limit", _limit(sheet, observation), result="limit")
    rows, count = observation.readings, _readings_averaged(sheet)
    taken = [None if it.opacity.code else it.opacity.value for it in rows]
    _note_missed(sheet, taken)
    _check_scale(sheet, rows, taken)
    # An excused reading counts as one at the limit, so that it neither helps nor harms an average.
    excused = _excused_readings(sheet, observation)
    values = [limit.value if index in excused else it for index, it in enumerate(taken)]
    judged = [None if index in excused else it for index, it in enumerate(taken)]
    averages = complete_averages(values, count)
    if not averages:
        return _too_few(sheet, judged, limit)

    first = max(averages, key=averages.__getitem__)
    label = f"Readings {first + 1} to {first + count}"
    average = mean(
        [limit if n in excused else rows[n].opacity for n in range(first, first + count)]
    )
    highest = sheet.line("O", label, average, "%", result="highest_average")
    within = sheet.check("Is that within the limit?", highest, "<=", limit)
    reason = f"{label} average {show(highest)}, {'within' if within else 'above'} {show(limit)}."
    _chart(sheet, taken, averages, limit, reason)
    deciding = rows[first].path_to("opacity")
    if not within:
        return Conclusion(EXCEEDS, reason, deciding, _steps_after_a_failure(sheet, observation))
    across_gaps = Traced(highest_across_gaps(values, count), "%")
    if is_below(limit, across_gaps):
        reason = (
            f"The readings around a missed one average {show(across_gaps)}, above {show(limit)}. "
            "No average may span a missed reading, so they show neither a pass nor a failure."
        )
        deciding = rows[values.index(None)].path_to("opacity")
        return Conclusion(INCOMPLETE, reason, deciding, ("Read the opacity again.",))
    if not (sets := separate_sets(judged, count)):
        return _too_few(sheet, judged, limit)
    if shortfall := _too_short_for_an_initial_test(sheet, observation, sets):
        return shortfall
    return Conclusion(COMPLIES, reason, deciding, ("File the readings with the test report.",))


def _figure(sheet: Sheet, name: str) -> Traced:
    return sheet.edition.figures(__name__)[name]


def _readings_averaged(sheet: Sheet) -> int:
    return round(_figure(sheet, "readings_averaged").value)


def _is_ducted(observation: Observation) -> bool:
    return observation.facility == TANK and observation.ducted_to_saturator


def _limit(sheet: Sheet, observation: Observation) -> Traced:
    """The limit that applies: the facility's own, a saturator's, or one set for fuel oil."""
    if _is_ducted(observation):
        sheet.note(
            _DUCTED,
            "The combined stack must meet the saturator's particulate limit too. "
            "Whenever its control device is off, the tank's own limit applies.",
        )
        return opacity_limit(sheet.edition, SATURATOR)
    if observation.fuel_oil_limit is not None and observation.firing_fuel_oil:
        text = (
            "This limit is the one that you entered. It holds only if EPA has published it in the "
            "Federal Register for this still, and only while the afterburner fires fuel oil."
        )
        if not observation.fuel_oil_limit_published:
            sheet.note(_OWN_LIMIT, text)
        return observation.fuel_oil_limit
    if observation.fuel_oil_limit is not None:
        text = "The limit for fuel oil is not used, since you have not said that oil was fired."
        sheet.note(_OWN_LIMIT_UNUSED, text)
    return opacity_limit(sheet.edition, observation.facility)


def _excused_readings(sheet: Sheet, observation: Observation) -> range:
    """The indexes of the readings that § 60.472(c) excuses while a tank's lines are blown clear."""
    if observation.clearing_from is None or observation.clearing_to is None:
        return range(0)
    if _is_ducted(observation) or observation.clearing_allowed is False:
        why = (
            "the saturator's limit makes no allowance for it"
            if _is_ducted(observation)
            else "the clearing did not meet the rule's conditions"
        )
        sheet.note(_LINE_CLEARING, f"No reading is excused, since {why}.")
        return range(0)
    longest, interval = _figure(sheet, "clearing_time"), _figure(sheet, "reading_interval")
    most = round(convert(longest.value, longest.unit, interval.unit) / interval.value)
    first, last = round(observation.clearing_from.value), round(observation.clearing_to.value)
    text = f"Readings {first} to {min(last, first + most - 1)} are excused for clearing the lines."
    if last - first + 1 > most:
        text += f" The rest count, since the rule excuses only {show(longest)}."
    sheet.note(_LINE_CLEARING, text)
    if observation.clearing_allowed is None:
        sheet.unconfirmed(
            "the control device was not bypassed, and no other clearing was excused within "
            f"{show(_figure(sheet, 'clearing_interval'))}."
        )
    return range(first - 1, min(last, first + most - 1))


def _too_short_for_an_initial_test(
    sheet: Sheet, observation: Observation, sets: int
) -> Conclusion | None:
    """The verdict on an initial test with fewer averages than § 60.11(b) asks for, or else None."""
    if not is_final(sheet) or observation.initial_test is False:
        return None
    needed, hours = _figure(sheet, "initial_averages"), show(_figure(sheet, "initial_time"))
    sheet.part("An initial test", "§ 60.11(b)")
    counted = sheet.line("n", "Averages that do not overlap", Stated(sets, "", "Counted"))
    if sheet.check("Are there enough for an initial test?", needed, "<=", counted):
        return None
    if observation.initial_test is None:
        sheet.unconfirmed(f"this is not the initial test, which takes {hours} of readings.")
        return None
    reason = (
        f"An initial test takes {hours} of readings, in {show(needed)} averages. "
        f"This has {sets}, with none over the limit."
    )
    step = f"Take {needed.value - sets:g} more sets of {_readings_averaged(sheet)} in a row."
    return Conclusion(INCOMPLETE, reason, "readings", (step,))


def _steps_after_a_failure(sheet: Sheet, observation: Observation) -> tuple[str, ...]:
    steps = ["Check the control device, and read the opacity again."]
    if is_final(sheet):
        steps.append("Note any startup, shutdown or malfunction: § 60.11(c) excuses those times.")
    if observation.facility == STILL and observation.firing_fuel_oil:
        steps.append("If the still meets its particulate limit, § 60.474(g) lets you petition EPA.")
    return tuple(steps)


def _note_missed(sheet: Sheet, values: list[float | None]) -> None:
    if missed := [number for number, it in enumerate(values, 1) if it is None]:
        which = (
            f"Reading {missed[0]} was"
            if len(missed) == 1
            else f"Readings {some_of(missed, 5)} were"
        )
        sheet.note(_MISSED_READINGS, f"{which} missed. No average spans one.")
        if len(missed) > _MOST_MISSED * len(values):
            sheet.unconfirmed(
                f"the opacity was within the limit in the {len(missed):,} missed readings."
            )


def _check_scale(sheet: Sheet, rows: list[Reading], values: list[float | None]) -> None:
    """Doubt a record whose readings look like Ringelmann numbers."""
    highest = max(it or 0 for it in values)
    if 1 <= highest < _SMALLEST_STEP:
        text = (
            f"No reading reaches {_SMALLEST_STEP} %, the step in which observers read opacity. "
            "Enter percentages, not fractions or Ringelmann numbers."
        )
        sheet.doubt(rows[values.index(highest)], "opacity", text)


def _too_few(sheet: Sheet, values: list[float | None], limit: Traced) -> Conclusion:
    """The verdict on a record that is too short or too broken for one average."""
    count = _readings_averaged(sheet)
    if len(values) < count and is_below(limit, Traced(sum(filter(None, values)) / count)):
        text = "These readings will exceed the limit even if all the rest are zero."
        sheet.note(_BOUND_TO_EXCEED, text)
    runs = (len(list(run)) for taken, run in groupby(it is not None for it in values) if taken)
    longest = max(runs, default=0)
    reason = f"An average takes {count} readings in a row, and the longest run here is {longest}."
    return Conclusion(INCOMPLETE, reason, "readings", (f"Take {count} readings in a row.",))


def _chart(
    sheet: Sheet,
    values: list[float | None],
    averages: dict[int, float],
    limit: Traced,
    summary: str,
) -> None:
    count = _readings_averaged(sheet)
    readings = {number: it for number, it in enumerate(values, 1) if it is not None}
    series = [
        _series(sheet, "Average", {first + count: it for first, it in averages.items()}),
        _series(sheet, "Readings", readings),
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


def _series(sheet: Sheet, label: str, by_reading: dict[int, float]) -> Series:
    """A chart's line, which breaks wherever readings were missed."""
    interval = _figure(sheet, "reading_interval")
    minutes = convert(interval.value, interval.unit, "min")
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
            "edition": "in-force",
            "facility": "saturator",
            "initial_test": False,
            "readings": [
                {"opacity": str(it)} for it in [10] * 20 + [15, 25, 35, 30, 25, 20] + [15] * 6
            ],
        },
        verdict="complies",
        results={"highest_average": 15},
    ),
)
