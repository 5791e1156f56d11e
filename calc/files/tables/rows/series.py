"""Readings that must be a fixed time apart, checked against the file's rows and its times."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median_low

from calc.files.tables.columns import content
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.titles import words_of
from calc.files.tables.job import Job
from calc.files.tables.result import Contents, Record, Value
from calc.files.tables.rows.sections import NOTES
from calc.sheet.typed.dates import CLOCK, with_colons

MISSED = "-"
Seconds = Sequence[float | None]

_NUMBER = re.compile(r":?([0-9]{1,9}(?:\.[0-9]+)?)")
_SECONDS_IN = {"hr|hours?": 3600, "min|minutes?": 60, "s|secs?|seconds?|elapsed|time": 1}
_HALF_A_DAY = 43_200  # after which a clock with no AM or PM begins again
_SLACK = 0.2  # of a step, for a clock that was read by eye
_MOST_MISSED = 40


def at_fixed_steps(contents: Contents, body: Body, job: Job) -> Contents:
    """The same readings, with a dash for each that the times show to be missing."""
    _object_to_gaps(body, job.table.row_noun, job)
    columns, seconds = _times(body, body.besides(contents.columns), job.table.seconds_apart)
    if not (columns and contents.numbers) or contents.lacking:
        return contents
    records = spaced(list(map(contents.record_at, range(len(seconds)))), seconds, job)
    return contents._replace(columns=[*contents.columns, *columns]).holding(records)


def spaced(records: list[Record], times: Seconds, job: Job) -> list[Record]:
    """The records, with dashes wherever their times skip. Any other spacing is objected to."""
    step, (name, field) = job.table.seconds_apart, next(iter(job.fields.items()))
    gaps = _gaps(times)
    usual = median_low([it for it in gaps if it is not None] or [step])
    if abs(abs(usual) - step) > step * _SLACK:
        text = (
            f"By the file's times, readings are {abs(usual):,g} s apart, and they must be "
            f"{step:g} s apart. If these are not the readings' times, remove their column."
        )
        job.object_to(records[gaps.index(usual) + 1].row, text)
        return records
    filled = records[:1]
    for record, gap in zip(records[1:], gaps, strict=True):
        steps = 1 if gap is None else round((gap if usual > 0 else -gap) % _HALF_A_DAY / step)
        if steps == 0 or (steps > 1 and not field.is_code(MISSED)):
            text = f"This is not {step:g} s after the {job.table.row_noun} above it."
            job.object_to(record.row, f"{text} Check its time, or read the two parts apart.")
        else:
            missed = Record(record.row, {name: Value(MISSED, record.row)})
            filled += [missed] * min(steps - 1, _MOST_MISSED)
        filled.append(record)
    if len(filled) > len(records):
        job.remarks.append("Where the times skip, the readings in between count as missed.")
    return filled


def _gaps(times: Seconds) -> list[float | None]:
    return [None if a is None or b is None else b - a for a, b in pairwise(times)]


def _times(body: Body, free: Sequence[Column], step: float) -> tuple[list[Column], Seconds]:
    """The columns that time the readings, and each row's time in seconds."""
    clock = next((it for it in free if content.mostly(CLOCK.search, body.distinct(it))), None)
    parts: dict[Column, Seconds] = {}
    clocks = list(map(CLOCK.search, body.cells(clock))) if clock else []
    if not clock and (clock := next((it for it in free if _is_in_digits(it, body)), None)):
        clocks = [CLOCK.fullmatch(with_colons(it)) for it in body.cells(clock)]
        free = [it for it in free if it != clock]
    if clock:
        parts[clock] = [
            it and int(it[1]) * 3600 + int(it[2] or 0) * 60 + int(it[3] or 0) for it in clocks
        ]
    for column in () if any(it and it[3] not in (None, "00") for it in clocks) else free:
        title = words_of(f"{column.title} {column.unit}")
        size = next((n for it, n in _SECONDS_IN.items() if re.search(rf"\b(?:{it})\b", title)), 0)
        is_needed = size == 1 if clock else size
        if is_needed and content.mostly(_NUMBER.fullmatch, body.distinct(column)):
            numbers = map(_NUMBER.fullmatch, body.cells(column))
            parts[column] = [it and float(it[1]) * size for it in numbers]
    rows = zip(*parts.values(), strict=True)
    times = [None if None in each else sum(each) for each in rows]
    # From 0:00, or under a title that says so, 0:15 is minutes and seconds.
    if clock and re.fullmatch("[0-9]+:[0-9]+", first := body.distinct(clock)[0]):
        elapsed = re.match("0+:", first) or re.search("(?i)ss|sec|elapsed", clock.title)
        if elapsed and 60 * step in _gaps(times):
            return list(parts), [it and it / 60 for it in times]
    return list(parts), _within_minutes(times, step)


def _is_in_digits(column: Column, body: Body) -> bool:
    """Whether it holds times of day without colons, such as 0930 or 093015."""
    values, title = body.distinct(column), f"{column.title} {column.unit}"
    titled = re.search("(?i)time|clock|hhmm", title) and not re.search("(?i)elapsed|sec", title)
    return bool(titled and values) and all(re.fullmatch("[0-9]{3,6}", it) for it in values)


def _within_minutes(times: Seconds, step: float) -> Seconds:
    """A time that is given only to the minute stands for the several readings in that minute."""
    minutes = [(time, len(list(same))) for time, same in groupby(times)]
    if median_low([count for _, count in minutes] or [0]) != 60 / step:
        return times
    spread = []
    for index, (time, count) in enumerate(minutes):
        start = 0 if index else 60 - count * step  # the first minute may begin late
        spread += [None if time is None else time + start + n * step for n in range(count)]
    return spread


def _object_to_gaps(body: Body, noun: str, job: Job) -> None:
    """Closing up a missed reading would make neighbors of others. A file may be double-spaced."""
    rows, grid = body.numbers, body.headed.grid.rows
    between = range(rows[0], rows[-1]) if rows else range(0)
    harmless = [n for reason, numbers in job.left_out.items() if reason != NOTES for n in numbers]
    if len(body.headed.columns) > 1:
        # A missed reading would have kept its time, so a row with nothing in it is only a space.
        harmless += (it for it in between if not any(grid[it - 1]))
    steps = list(pairwise(sorted([*rows, *filter(between.__contains__, harmless)])))
    usual = min((later - earlier for earlier, later in steps), default=1)
    for earlier, later in steps:
        if later - earlier > usual:
            message = (
                f"Above this, row {earlier + usual:,} has no {noun}. Fill it in, or read the "
                "rows on each side of it apart. If none was missed, delete it."
            )
            job.object_to(later, message)
