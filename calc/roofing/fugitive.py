"""The share of the worst hour in which fumes escape a saturator's capture system (Method 22)."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import fsum

from calc.roofing.support.editions import cite, is_final
from calc.roofing.support.facility import COMPLIES, EXCEEDS, INCOMPLETE, INVALID_TEST, limits
from calc.roofing.support.fugitive_inputs import FieldSheet, Reading, Stretch
from calc.roofing.support.observation_times import (
    Span,
    most_possible,
    runs_of_rows,
    show_clock,
    worst_window,
)
from calc.sheet import (
    Conclusion,
    Example,
    NoteKind,
    Result,
    Sheet,
    Stated,
    Traced,
    Verdict,
    Worksheet,
    is_below,
    larger,
    show,
    total,
)

_STOPWATCH_TIMES = NoteKind.provisional(
    "stopwatch-times",
    "The rule in force asks for timed readings. Enter them, or say that the agency accepts "
    "stopwatch times.",
)
_NO_REST_BREAK = NoteKind.provisional(
    "no-rest-break", "A stretch was watched for longer than Method 22 allows one observer."
)

_MINUTE = 60

EXEMPT = Verdict("exempt", "This saturator is exempt from this limit", passes=True)


def calculate(sheet: Sheet, record: FieldSheet) -> Conclusion:
    period, interval = _figure(sheet, "period"), _figure(sheet, "reading_interval")
    limit = limits(sheet.edition)["fugitive_frequency"]
    section = cite(sheet, proposed="section 6", final="section 12")
    sheet.part("The worst hour", f"§ 60.472(a)(3), and Method 22, {section}")
    rows = record.observations or []
    if record.readings:
        counted = Stated(len(record.readings), "", "Counted")
        watched = sheet.line("n", "Readings", counted) * interval / _MINUTE
    else:
        watched = total(it.duration for it in rows)
    watched = sheet.line("T", "All the time watched", watched, "min", result="observed")
    spans = _spans_read(record.readings, interval.value) if record.readings else _spans_timed(rows)
    seen, out_of = _by_rows(sheet, rows) if spans is None else _exactly(sheet, spans, watched)
    frequency = sheet.line("f", "Emission frequency", seen / out_of * 100, "%", result="frequency")
    within = bool(sheet.check("Is that within the limit?", frequency, "<=", limit))
    if spans is None:
        _bound(sheet, rows, within=within)
    enough = bool(sheet.check("Was it watched for long enough?", period, "<=", watched))
    _remind_of_breaks(sheet, rows)
    _check_for_a_running_total(sheet, rows)

    if record.only_modified:
        reason = "It was built before November 18, 1980, and is covered only as a modification."
        steps = ("It must still meet the limits on particulate and opacity.",)
        return Conclusion(EXEMPT, reason, "only_modified", steps)
    if is_final(sheet) and not record.readings and not record.stopwatch_accepted:
        text = (
            f"For a performance test, § 60.474(d) asks for a reading each {show(interval)}. "
            "Ask the agency whether it accepts stopwatch times, and answer that question."
        )
        sheet.note(_STOPWATCH_TIMES, text)
    if faults := dict(_faults(sheet, record)):
        return Conclusion(
            INVALID_TEST,
            " ".join(faults.values()),
            next(iter(faults)),
            ("Repeat the observation.",),
        )
    deciding = "readings" if record.readings else "observations"
    said = (
        f"Emissions were seen for {show_clock(seen.value * _MINUTE)}, "
        f"or {show(frequency)} of {show(out_of)}"
    )
    if not within:
        return Conclusion(
            EXCEEDS,
            f"{said}. The limit is {show(limit)}.",
            deciding,
            ("Find where the enclosure leaks, and observe again.",),
        )
    if not enough:
        left = show_clock(max(1, (period - watched).value * _MINUTE))
        return Conclusion(
            INCOMPLETE,
            f"{said}, but only {show(watched)} were watched.",
            deciding,
            (f"Watch for another {left}.",),
        )
    method = "going by whole stretches" if spans is None else "at worst"
    return Conclusion(
        COMPLIES,
        f"{said}, {method}. The limit is {show(limit)}.",
        deciding,
        ("File this sheet with a sketch of the unit and your position.",),
    )


def _figure(sheet: Sheet, name: str) -> Traced:
    return sheet.edition.figures(__name__)[name]


def _spans_read(readings: Sequence[Reading], step: float) -> list[Span]:
    """The times of visible emissions, from readings taken `step` seconds apart."""
    return [(n * step, (n + 1) * step) for n, it in enumerate(readings) if it.visible]


def _spans_timed(rows: Sequence[Stretch]) -> list[Span] | None:
    """The times of visible emissions, leaving out breaks. None unless all of them are known."""
    untimed = any(it.emission_time.value and not it.emission_periods for it in rows)
    if untimed or not any(it.emission_periods for it in rows):
        return None
    starts = accumulate((it.duration.value * _MINUTE for it in rows), initial=0)
    return [
        (offset + start, offset + end)
        for row, offset in zip(rows, starts, strict=False)
        for start, end in row.emission_periods or ()
    ]


def _exactly(sheet: Sheet, spans: Sequence[Span], watched: Traced) -> tuple[Traced, Traced]:
    """The emission time in the exact worst period, and that period's length."""
    period = _figure(sheet, "period")
    start, seen = worst_window(spans, period.value * _MINUTE, watched.value * _MINUTE)
    origin = f"The most in any {show(period)}: from {show_clock(start)} into the time watched"
    return sheet.line("te", "Emission time", Stated(seen / _MINUTE, "min", origin)), period


def _by_rows(sheet: Sheet, rows: Sequence[Stretch]) -> tuple[Traced, Traced]:
    """The emission time in the worst run of whole stretches, and the time to divide it by."""
    period = _figure(sheet, "period")
    durations = [it.duration.value for it in rows]
    emissions = [it.emission_time.value for it in rows]
    runs = list(runs_of_rows(durations, period.value))
    if not runs:
        return Traced(None), Traced(None)
    shares = [fsum(emissions[it]) / max(fsum(durations[it]), period.value) for it in runs]
    worst = runs[shares.index(max(shares))]
    which = f"stretches {worst.start + 1} to {worst.stop}"
    seen = sheet.line(
        "te", f"Emission time in {which}", total(it.emission_time for it in rows[worst]), "min"
    )
    out_of = sheet.line(
        "to", "Time to divide by", larger(total(it.duration for it in rows[worst]), period), "min"
    )
    return seen, out_of


def _bound(sheet: Sheet, rows: Sequence[Stretch], *, within: bool) -> None:
    """Write the most that any exact hour could hold, since whole stretches can understate it."""
    period, limit = _figure(sheet, "period"), limits(sheet.edition)["fugitive_frequency"]
    durations = [it.duration.value for it in rows]
    most = most_possible(durations, [it.emission_time.value for it in rows], period.value)
    origin = f"The most that any {show(period)} could hold, with emissions at the worst times"
    most_seen = sheet.line("tm", "Emission time at most", Stated(most, "min", origin))
    bound = most_seen / period * 100
    bound = sheet.line("fm", "Emission frequency at most", bound, "%", result="frequency_bound")
    if not sheet.check("Is even that within the limit?", bound, "<=", limit) and within:
        text = (
            f"the limit holds in every {show(period)}. An hour that starts partway through a "
            f"stretch could reach {show(bound)}. To settle it, enter when the emissions were seen."
        )
        sheet.unconfirmed(text)


def _check_for_a_running_total(sheet: Sheet, rows: Sequence[Stretch]) -> None:
    durations = [it.duration.value for it in rows]
    steps = [later - earlier for earlier, later in pairwise(durations)]
    longest = _figure(sheet, "longest_watch").value
    if (
        steps
        and min(steps) >= _figure(sheet, "shortest_observation").value
        and durations[-1] >= 1.5 * longest
    ):
        text = (
            "Each time watched is longer than the one before, as a running total would be. "
            "Enter each stretch alone."
        )
        sheet.doubt(rows[-1], "duration", text)


def _remind_of_breaks(sheet: Sheet, rows: Sequence[Stretch]) -> None:
    longest = _figure(sheet, "longest_watch")
    if any(is_below(longest, it.duration) for it in rows):
        text = (
            f"A stretch is longer than {show(longest)}. "
            "Method 22 then calls for a rest, or a second observer."
        )
        sheet.note(_NO_REST_BREAK, text)


def _faults(sheet: Sheet, record: FieldSheet) -> Iterator[tuple[str, str]]:
    """Each condition of the method that was missed, after the name of its input."""
    least_light = _figure(sheet, "least_illuminance")
    if record.representative is False:
        yield "representative", "The view was obscured, or the line was not running as usual."
    if record.setting == "outdoors":
        return
    if record.illuminance is None:
        sheet.unconfirmed(f"indoors, the light was over {show(least_light)}.")
        return
    section = cite(sheet, proposed="section 5.3", final="section 11.3")
    sheet.part("The light", f"Method 22, {section}")
    light = sheet.line("", "Illuminance", record.illuminance)
    if not sheet.check("Is it enough?", least_light, "<", light):
        yield (
            "illuminance",
            f"The light was {show(light)}. Indoors it must be over {show(least_light)}.",
        )


WORKSHEET = Worksheet(
    "roofing-fugitive",
    title="Method 22: fugitive emissions",
    summary="Time visible emissions from a saturator's enclosure, and judge the worst hour.",
    source="roofing",
    inputs=FieldSheet,
    calculate=calculate,
    verdicts=(COMPLIES, EXCEEDS, INCOMPLETE, INVALID_TEST, EXEMPT),
    results={
        "frequency": Result("Emission frequency", "%"),
        "frequency_bound": Result("At most, in any hour", "%"),
        "observed": Result("Time watched", "min"),
    },
    example=Example(
        "An invented hour indoors, in three stretches. Emissions are seen for 9 minutes.",
        inputs={
            "edition": "in-force",
            "observations": [
                {"duration": "20:00", "emission_time": it} for it in ("2:30", "4:10", "2:20")
            ],
            "setting": "indoors",
            "illuminance": "180 lux",
            "representative": True,
            "stopwatch_accepted": True,
        },
        verdict="complies",
        results={"frequency": 15},
    ),
)
