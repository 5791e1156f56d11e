"""Ask about the notes around a table that change what its figures mean. None is ever applied."""

import re
from collections.abc import Iterable
from itertools import islice

from calc.files.tables.columns.body import Body
from calc.files.tables.columns.titles import units_in
from calc.files.tables.job import Job
from calc.files.tables.result import Layout
from calc.files.tables.rows.headings import FOOTNOTE
from calc.files.tables.rows.sections import NOTES, OTHER_TITLES
from calc.sheet.problems import quoted

_SCALES_FIGURES = re.compile(r"(?i)(?:\bin |\()(?:thousands|millions|(?:1,?)?000'?s)(?: ?[).]|$)")
_LAST_ROWS = 40


def ask_about_notes(body: Body, job: Job) -> None:
    rows, header = body.headed.grid.rows, body.headed.header_row
    in_blocks = job.contents.layout is Layout.COLUMN_PER_SAMPLE  # each has titles of its own
    retitled = set(() if in_blocks else job.left_out.get(OTHER_TITLES, ()))
    last = range(max(len(rows) - _LAST_ROWS, header) + 1, len(rows) + 1)
    for number in sorted({*range(1, header), *job.left_out.get(NOTES, ()), *retitled, *last}):
        text = " ".join(filter(None, rows[number - 1]))
        if number in retitled:
            mend = "Split the file there, and read each part."
        elif _SCALES_FIGURES.search(text) or _changes_a_figure(text, islice(rows, number - 1)):
            mend = "Write what it means into the figures."
        else:
            continue
        said = f"Row {number:,} says {quoted(text)}, which may change how figures are to be read."
        job.ask("note", f"{said} {mend} If it changes none, leave it out.", str(number))


def _changes_a_figure(text: str, above: Iterable[list[str]]) -> bool:
    """Whether it is a footnote to a figure, or one that gives anything a unit."""
    if not (note := FOOTNOTE.fullmatch(text)):
        return False
    marked = [it for cells in above for it in cells if it.endswith(note[1])]
    has_a_unit = any(len(it) > 2 or it == "lb" for it in units_in(note[2]))
    return any(has_a_unit or re.match("[<0-9.]", it) for it in marked)
