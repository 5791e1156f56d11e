"""Method 22: how much of the worst hour emissions escape a saturator's capture system."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import fsum

from calc.roofing.support.facility import COMPLIES, EXCEEDS, INCOMPLETE, INVALID_TEST, LIMITS
from calc.roofing.support.fugitive_inputs import FIGURES, INTERVAL, FieldSheet, Reading, Stretch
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
    Result,
    Sheet,
    Stated,
    Traced,
    Worksheet,
    is_below,
    larger,
    show,
    total,
)

PERIOD, LEAST_LIGHT = FIGURES["period"], FIGURES["least_illuminance"]
LIMIT = LIMITS["fugitive_frequency"]
_MINUTE = 60


def calculate(sheet: Sheet, record: FieldSheet) -> Conclusion:
    sheet.part("The worst hour", "§ 60.472(a)(3), and Method 22, section 6")
    rows = record.observations or []
    if record.readings:
        counted = Stated(len(record.readings), "", "Counted")
        watched = sheet.line("n", "Readings", counted) * INTERVAL / _MINUTE
    else:
        watched = total(it.duration for it in rows)
    watched = sheet.line("T", "All the time watched", watched, "min", result="observed")
    spans = _spans_read(record.readings) if record.readings else _spans_timed(rows)
    seen, out_of = _by_rows(sheet, rows) if spans is None else _exactly(sheet, spans, watched)
    frequency = sheet.line("f", "Emission frequency", seen / out_of * 100, "%", result="frequency")
    within = bool(sheet.check("Is that within the limit?", frequency, "<=", LIMIT))
    if spans is None:
        _bound(sheet, rows, within=within)
    enough = bool(sheet.check("Was it watched for long enough?", PERIOD, "<=", watched))
    _remind_of_breaks(sheet, rows)
    _check_for_a_running_total(sheet, rows)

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
            f"{said}. The limit is {show(LIMIT)}.",
            deciding,
            ("Find where the enclosure leaks, and observe again.",),
        )
    if not enough:
        left = show_clock(max(1, (PERIOD - watched).value * _MINUTE))
        return Conclusion(
            INCOMPLETE,
            f"{said}, but only {show(watched)} were watched.",
            deciding,
            (f"Watch for another {left}.",),
        )
    method = "going by whole stretches" if spans is None else "at worst"
    return Conclusion(
        COMPLIES,
        f"{said}, {method}. The limit is {show(LIMIT)}.",
        deciding,
        ("File this sheet with a sketch of the unit and your position.",),
    )


def _spans_read(readings: Sequence[Reading]) -> list[Span]:
    step = INTERVAL.value
    return [(n * step, (n + 1) * step) for n, it in enumerate(readings) if it.visible]


def _spans_timed(rows: Sequence[Stretch]) -> list[Span] | None:
    """On a clock that stops during breaks. None unless every emission's time is known."""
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
    start, seen = worst_window(spans, PERIOD.value * _MINUTE, watched.value * _MINUTE)
    origin = f"The most in any {show(PERIOD)}: from {show_clock(start)} into the time watched"
    return sheet.line("te", "Emission time", Stated(seen / _MINUTE, "min", origin)), PERIOD


def _by_rows(sheet: Sheet, rows: Sequence[Stretch]) -> tuple[Traced, Traced]:
    durations = [it.duration.value for it in rows]
    emissions = [it.emission_time.value for it in rows]
    runs = list(runs_of_rows(durations, PERIOD.value))
    if not runs:
        return Traced(None), Traced(None)
    shares = [fsum(emissions[it]) / max(fsum(durations[it]), PERIOD.value) for it in runs]
    worst = runs[shares.index(max(shares))]
    which = f"stretches {worst.start + 1} to {worst.stop}"
    seen = sheet.line(
        "te", f"Emission time in {which}", total(it.emission_time for it in rows[worst]), "min"
    )
    out_of = sheet.line(
        "to", "Time to divide by", larger(total(it.duration for it in rows[worst]), PERIOD), "min"
    )
    return seen, out_of


def _bound(sheet: Sheet, rows: Sequence[Stretch], *, within: bool) -> None:
    """Whole stretches can understate an hour that cuts across them, so give the most it can be."""
    durations = [it.duration.value for it in rows]
    most = most_possible(durations, [it.emission_time.value for it in rows], PERIOD.value)
    origin = f"The most that any {show(PERIOD)} could hold, with emissions at the worst times"
    most_seen = sheet.line("tm", "Emission time at most", Stated(most, "min", origin))
    bound = most_seen / PERIOD * 100
    bound = sheet.line("fm", "Emission frequency at most", bound, "%", result="frequency_bound")
    if not sheet.check("Is even that within the limit?", bound, "<=", LIMIT) and within:
        text = (
            f"the limit holds in every {show(PERIOD)}. An hour that starts partway through a "
            f"stretch could reach {show(bound)}. To settle it, enter when the emissions were seen."
        )
        sheet.unconfirmed(text, also_code="inexact-times")


def _check_for_a_running_total(sheet: Sheet, rows: Sequence[Stretch]) -> None:
    durations = [it.duration.value for it in rows]
    steps = [later - earlier for earlier, later in pairwise(durations)]
    longest = FIGURES["longest_watch"].value
    if (
        steps
        and min(steps) >= FIGURES["shortest_observation"].value
        and durations[-1] >= 1.5 * longest
    ):
        text = (
            "Each time watched is longer than the one before, as a running total would be. "
            "Enter each stretch alone."
        )
        sheet.doubt(rows[-1], "duration", text)


def _remind_of_breaks(sheet: Sheet, rows: Sequence[Stretch]) -> None:
    longest = FIGURES["longest_watch"]
    if any(is_below(longest, it.duration) for it in rows):
        text = (
            f"A stretch is longer than {show(longest)}. "
            "Method 22 then calls for a rest, or a second observer."
        )
        sheet.note("no-rest-break", text, provisional=True)


def _faults(sheet: Sheet, record: FieldSheet) -> Iterator[tuple[str, str]]:
    if record.representative is False:
        yield "representative", "The view was obscured, or the line was not running as usual."
    if record.setting == "outdoors":
        return
    if record.illuminance is None:
        sheet.unconfirmed(f"indoors, the light was over {show(LEAST_LIGHT)}.")
        return
    sheet.part("The light", "Method 22, section 5.3")
    light = sheet.line("", "Illuminance", record.illuminance)
    if not sheet.check("Is it enough?", LEAST_LIGHT, "<", light):
        yield (
            "illuminance",
            f"The light was {show(light)}. Indoors it must be over {show(LEAST_LIGHT)}.",
        )


WORKSHEET = Worksheet(
    "roofing-fugitive",
    title="Method 22: fugitive emissions",
    summary="Time visible emissions from a saturator's enclosure, and judge the worst hour.",
    source="roofing",
    inputs=FieldSheet,
    calculate=calculate,
    verdicts=(COMPLIES, EXCEEDS, INCOMPLETE, INVALID_TEST),
    results={
        "frequency": Result("Emission frequency", "%"),
        "frequency_bound": Result("At most, in any hour", "%"),
        "observed": Result("Time watched", "min"),
    },
    example=Example(
        "An invented hour indoors, in three stretches. Emissions are seen for 9 minutes.",
        inputs={
            "observations": [
                {"duration": "20:00", "emission_time": it} for it in ("2:30", "4:10", "2:20")
            ],
            "setting": "indoors",
            "illuminance": "180 lux",
            "representative": True,
        },
        verdict="complies",
        results={"frequency": 15},
    ),
)
