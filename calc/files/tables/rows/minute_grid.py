"""An observer's sheet, such as Method 9's, with a row for each minute and four readings in it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from calc.files.tables.grid import Grid, column_letters
from calc.files.tables.job import Job
from calc.files.tables.result import Contents, Layout, Record, Value
from calc.files.tables.rows.sections import NOTES
from calc.files.tables.rows.series import MISSED, spaced
from calc.sheet.typed.dates import CLOCK

_SECOND = re.compile(
    r"(?i)(?:[a-z %()]*[ _@]|0{0,2}:|\+|sec|[st])?([0-9]{1,2})(?:\.0)?"
    r" ?(?:s|secs?\.?|seconds?|\")?(?: ?\(?%\)?)?"
)
_NUMBERED = re.compile(r"(?i)(?:reading|opacity|obs(?:ervation)?|r)[ _#]*([1-9])")
_MINUTE = re.compile(r"(?i)(?:min(?:ute)?\.? ?)?([0-9]{1,4})(?:\.0?| ?min)?")
_MINUTES = re.compile(r"(?i)min(?:ute)?s?\.?")
_ROWS_SEARCHED = 80

Line = Sequence[Value]
"""The cells of a row, or of a column if the sheet is on its side."""


def read_minute_grid(grid: Grid, job: Job) -> tuple[Contents, int] | None:
    """The readings in order of time, and how many rows were read. None for any other layout."""
    step, (name, field) = job.table.seconds_apart, next(iter(job.fields.items()))
    timed = list(_readings(_lines(_with_seconds(grid, step), step), step, job))
    if not (taken := [index for index, (value, _) in enumerate(timed) if value.typed]):
        return None
    timed = timed[taken[0] : taken[-1] + 1]  # a form has room for more minutes than were read
    if len(timed) > len(taken):
        job.remarks.append("Blank cells among the readings count as missed readings.")
    blank = MISSED if field.is_code(MISSED) else ""
    records = [Record(it.row, {name: it._replace(typed=it.typed or blank)}) for it, _ in timed]
    records = spaced(records, [time for _, time in timed], job)
    filled = {number for number, cells in enumerate(grid.rows, 1) if any(cells)}
    job.leave_out(NOTES, *filled.difference(record.row for record in records))
    return Contents(used=len(taken), layout=Layout.ROW_PER_MINUTE).holding(records), len(filled)


def _with_seconds(grid: Grid, step: float) -> Grid:
    """The grid, with titles of seconds if one title spans the four readings of each minute."""
    count = round(60 / step)
    for index, (titles, below) in enumerate(pairwise(grid.rows[:_ROWS_SEARCHED])):
        first, spanning, *rest = (*titles, "", "")
        if _MINUTES.fullmatch(first) and spanning and not any(rest[: count - 1]) and below:
            readings = list(takewhile(str.isdecimal, below[1:]))
            if _is_a_minute(below[0]) and len(readings) == count:
                seconds = [first, *(f"{n * step:g}" for n in range(count))]
                return Grid([*grid.rows[:index], seconds, *grid.rows[index + 1 :]], grid.separator)
    return grid


def _lines(grid: Grid, step: float) -> Sequence[Line]:
    """The rows, or the columns, whichever way the seconds run. Empty if they are nowhere."""
    top, width = grid.rows[:_ROWS_SEARCHED], max(map(len, grid.rows))
    across = any(_titles_in(cells, step) for cells in top)
    down = len(_titles_in([cells[0] for cells in top if cells], step)) == 1
    if not (across or (down and width > 60 / step + 1 and len(top) == len(grid.rows))):
        return []
    letters = list(map(column_letters, range(width)))
    rows = [
        [
            Value(it, number, letter)
            for it, letter in zip([*cells, *[""] * width], letters, strict=False)
        ]
        for number, cells in enumerate(grid.rows, 1)
        if any(cells)
    ]
    return rows if across else list(zip(*rows, strict=True))


def _readings(lines: Sequence[Line], step: float, job: Job) -> Iterator[tuple[Value, float | None]]:
    """Each cell under the titles of seconds, with its time if its minute is given."""
    blocks: list[list[tuple[str, Line]]] = []
    starts: list[int] = []
    for line in lines:
        cells = [str(it.typed) for it in line]
        # With no minutes beside them, a later 0, 15, 30 and 45 are readings.
        if (titles := _titles_in(cells, step)) and starts != [0]:
            starts = titles
            blocks += ([] for _ in starts)  # the second half hour may stand beside the first
            continue
        for start, block in zip(starts, blocks[-len(starts) :], strict=True):
            label, own = cells[start - 1] * bool(start), line[start : start + round(60 / step)]
            if _is_a_minute(label) or not start:
                block.append((label, own))
            elif all(str(it.typed).isdecimal() for it in own) and not re.search(
                "(?i)av|sum|tot|max|min.", label
            ):
                job.object_to(own[0].row, "These readings have no minute. Fill it in.")
    minute = 0
    for label, own in (it for block in blocks for it in block):
        if clock := CLOCK.search(label):
            minute = int(clock[1]) * 60 + int(clock[2] or 0)
        elif number := _MINUTE.fullmatch(label):
            minute += (int(number[1]) - minute) % 60  # 0 follows 59
        for index, value in enumerate(own):
            yield value, minute * 60 + index * step if label else None


def _titles_in(cells: Sequence[str], step: float) -> list[int]:
    """Where in a row the titles 0, 15, 30 and 45 begin, or `Reading 1` to `Reading 4`."""
    count = round(60 / step)
    seconds = [found and int(found[1]) for found in map(_SECOND.fullmatch, cells)]
    numbered = [found and int(found[1]) * step for found in map(_NUMBERED.fullmatch, cells)]
    runs = [[(first + n) * step for n in range(count)] for first in (0, 1)]
    return [
        start
        for start in range(len(cells))
        if (seconds[start : start + count] in runs or numbered[start : start + count] in runs)
        and not (start and _is_a_minute(cells[start - 1]))
    ]


def _is_a_minute(label: str) -> bool:
    return bool(CLOCK.search(label) or _MINUTE.fullmatch(label))
