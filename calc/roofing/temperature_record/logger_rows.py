"""A logger's rows in order of time, each with its temperature or the reason that it has none."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from enum import Enum
from operator import eq, le
from typing import NamedTuple

from calc.roofing.temperature_record.clock_changes import timeline
from calc.roofing.temperature_record.logger_fields import may_be_a_code
from calc.roofing.temperature_record.temperature_inputs import Reading
from calc.sheet import Sheet, show_date
from calc.sheet.display import show_quantity
from calc.sheet.problems import all_of, quoted
from calc.sheet.progress import with_progress

_MOST_NAMED = 4


class NoReading(Enum):
    STOPPED = "the process was not running"
    SENSOR_ERROR = "the logger wrote an error code"


class Entry(NamedTuple):
    """What the logger wrote at one time."""

    seconds: float
    """Its time on a clock that never goes forward or back."""
    timestamp: datetime
    celsius: float | NoReading


def entries_in_order(sheet: Sheet, rows: Sequence[Reading], coolest: float) -> list[Entry]:
    """One entry for each time. Notes say what was put in order or left out.

    A number that may be an error code counts as a temperature if it is below `coolest`.
    """
    timestamps = [it.time for it in rows]
    seconds = _steady_clock(sheet, timestamps)
    if not all(map(le, seconds, seconds[1:])):
        sheet.note("unsorted", "The readings were not in order of time, and have been sorted.")
        order = sorted(range(len(rows)), key=seconds.__getitem__)
        rows, timestamps = [rows[n] for n in order], [timestamps[n] for n in order]
        seconds = sorted(seconds)

    counts, codes = Counter[str](), Counter[str]()
    entries = list(map(Entry, seconds, timestamps, _temperatures(rows, coolest, counts, codes)))
    if any(map(eq, seconds, seconds[1:])):
        entries = _one_for_each_time(entries, counts)
    _account(sheet, counts, codes)
    return entries


def _temperatures(
    rows: Sequence[Reading], coolest: float, counts: Counter[str], codes: Counter[str]
) -> Iterator[float | NoReading]:
    plain: dict[int, float] = {}  # the rows of a long log share a few answers
    for row in with_progress(rows, 0.6, 0.9):
        key = id(row.answers.get("temperature"))
        if key in plain and row.answers.get("operating", False) is not False:
            yield plain[key]
        else:
            found = _temperature(row, coolest, counts, codes)
            if isinstance(found, float):
                plain[key] = found
            yield found


def _one_for_each_time(entries: Sequence[Entry], counts: Counter[str]) -> list[Entry]:
    merged: list[Entry] = []
    at_this_time: list[float] = []
    for entry in entries:
        found = entry.celsius
        if not merged or merged[-1].seconds != entry.seconds:
            at_this_time = [found] if isinstance(found, float) else []
            merged.append(entry)
        elif found in at_this_time:
            counts["copy"] += 1
        elif isinstance(found, float):
            counts["differing"] += bool(at_this_time)
            at_this_time.append(found)
            merged[-1] = merged[-1]._replace(celsius=sum(at_this_time) / len(at_this_time))
    return merged


def _steady_clock(sheet: Sheet, timestamps: Sequence[datetime]) -> list[float]:
    seconds, forward, back = timeline(timestamps)
    for day in forward:
        text = f"The clocks went forward on {show_date(day)}. The missing hour is not a gap."
        sheet.note("clock-forward", text)
    for day in back:
        text = f"The clocks went back on {show_date(day)}. Both passes through the hour count."
        sheet.note("clock-back", text)
    return seconds


def _temperature(
    row: Reading, coolest: float, counts: Counter[str], codes: Counter[str]
) -> float | NoReading:
    """The row's temperature, or why it has none. The reason is tallied in `counts` or `codes`."""
    temperature = row.temperature
    if row.operating is False:
        counts["idle"] += 1
        return NoReading.STOPPED
    if temperature.code:
        codes[temperature.code] += 1
    elif temperature.amount and may_be_a_code(temperature) and temperature.value >= coolest:
        codes[show_quantity(*temperature.amount)] += 1
    else:
        return temperature.value
    return NoReading.SENSOR_ERROR


def _account(sheet: Sheet, counts: Counter[str], codes: Counter[str]) -> None:
    for reason, code, text in (
        ("idle", "not-operating", "Readings left out because the process was not running"),
        ("copy", "repeated-times", "Readings left out as exact copies of another"),
        ("differing", "repeated-times", "Readings averaged with another taken at the same time"),
    ):
        if counts[reason]:
            sheet.note(code, f"{text}: {counts[reason]:,}.")
    if codes:
        named = all_of(f"{quoted(it)} ({count:,})" for it, count in codes.most_common(_MOST_NAMED))
        text = f"Readings left out as sensor errors: {codes.total():,}, such as {named}."
        sheet.note("sensor-errors", text, warning=True)
