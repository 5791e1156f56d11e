"""Keep the rows for one state, or for one of a log's sensors."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise, repeat

from calc.files.tables.columns import content
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.titles import words_of
from calc.files.tables.job import Job
from calc.files.tables.options import EVERY, MustAsk
from calc.files.tables.result import RowFilter
from calc.sheet.problems import quoted, some_of, suggestion
from calc.sheet.typed.dates import CLOCK

_NAMES_SENSORS = re.compile(
    r"\b(?:tag|tagname|sensor|channel|ch|probe|point|location|device|logger|stack|source|item)\b"
)
_DESCRIBES_READINGS = re.compile(
    r"\b(?:alarm|status|quality|flag|comment|note|remark|unit|event|date|temp\w*)s?\b|°"
)
_MOST_SENSORS = 500
_MOST_NAMED = 6


def filtered(
    body: Body, column: Column | None, chosen: str, job: Job
) -> tuple[RowFilter | None, Body, Iterable[bool]]:
    """What there is to choose from, the rows that are chosen, and whether each row is one."""
    wanted, values = chosen.casefold(), sorted(body.distinct(column)) if column else []
    if column is None and chosen:
        raise MustAsk("only", "This file has no column to choose rows by. Choose none.")
    row_filter = column and RowFilter(column.label, values)
    if column is None or wanted == EVERY or (not chosen and len(values) <= 1):
        return row_filter, body, repeat(True)
    title, kept = quoted(column.label), [it.casefold() == wanted != "" for it in body.cells(column)]
    if any(kept):
        return row_filter, body.keeping(kept, job, f"Another {column.label.lower()}"), kept
    if chosen:
        mend = suggestion(chosen, values) if values else "That column is empty."
        job.ask("only", f"No row has {quoted(chosen)} under {title}. {mend}")
    else:
        named = f"{title} has {len(values)} values: {some_of(values, _MOST_NAMED, quoted)}."
        job.ask("only", f"{named} Choose one, or all of them.")
    return row_filter, body.keeping(kept, job), kept


def sensor_column(body: Body, used: Sequence[Column], times: Sequence[object]) -> Column | None:
    """The column that tells a log's sensors apart, by its title or by their taking turns."""
    taking_turns = []
    for column in body.besides(used):
        values, title = body.distinct(column), words_of(column.title)
        few = 1 < len(values) <= min(_MOST_SENSORS, len(body.rows) * 2 / 3)
        in_figures = content.are_figures(values)
        is_one_sensor = title[-1:].isdigit()  # as `Probe 1` is
        measured = in_figures and (is_one_sensor or not content.mostly(str.isdecimal, values))
        if not few or measured or column.unit or _DESCRIBES_READINGS.search(title):
            continue
        if _NAMES_SENSORS.search(title):
            return column
        cells = body.cells(column)
        by_time = sorted(zip(map(str, times), cells, strict=True))
        turns = sum(one[1] != other[1] for one, other in pairwise(by_time))
        if in_figures:  # a number names a sensor only if every time has several
            is_one = turns == len(cells) - 1 and len(set(times)) * len(values) <= len(cells) + 1
        else:
            is_one = "" not in cells and turns >= Counter(cells).most_common(2)[1][1] > 1
        taking_turns += [column] * (is_one and not content.mostly(CLOCK.search, values))
    return next(iter(taking_turns), None)
