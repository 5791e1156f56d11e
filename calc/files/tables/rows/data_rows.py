"""Sort the rows under a header into data, notes and headings."""

from collections import Counter
from itertools import compress, count
from operator import itemgetter
from typing import Any

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column, HeadedGrid, columns_titled
from calc.files.tables.columns.titles import unit_or_none
from calc.files.tables.job import Job
from calc.files.tables.rows.headings import UNIT_HEADING
from calc.files.tables.rows.sections import Sections
from calc.sheet import Table
from calc.sheet.display import show_unit


def find_body(headed: HeadedGrid, job: Job) -> tuple[Body, int]:
    """The rows of data, and how many rows were read. What headings say becomes further columns."""
    below = headed.grid.rows[headed.first_row - 1 :]
    lengths = Counter(map(len, filter(any, below)))
    rows_read = lengths.total() + sum(map(len, job.left_out.values()))
    width = max([len(headed.columns), *(() if headed.grid.separator else lengths)])
    longest = max([width, *(length for length, _ in lengths.most_common(1))])
    sections = Sections(headed, job.table, width)
    kept, dropped = [True] * len(below), 0
    for index in _unusual(below, width, sections, job.table):
        cells, number = below[index], headed.first_row + index
        if not any(cells):
            pass
        elif reason := sections.why_no_data(cells, index - dropped):
            job.leave_out(reason, number)
        elif len(cells) > longest or any(cells[width:]):
            # Its values may have shifted, as when 1,200 is not in quotation marks.
            counts = f"This has {len(cells)} cells, and the header has {width}."
            job.object_to(number, f"{counts} Look for a separator inside a value.")
        else:
            below[index] = cells + [""] * (width - len(cells))
            continue
        kept[index], dropped = False, dropped + 1
    numbers = list(compress(count(headed.first_row), kept))
    rows = list(compress(below, kept)) if dropped else below

    untitled = columns_titled([""] * width, [])[len(headed.columns) :]
    columns, said = [*headed.columns, *untitled], dict(sections.columns(len(rows), job.options))
    if added := said.values():
        rows = [[*cells[:width], *more] for cells, *more in zip(rows, *added, strict=True)]
    for title in said:
        label = title if title == UNIT_HEADING else f"{title} (above its rows)"
        columns.append(Column(len(columns), title, label, from_headings=True))
    section_unit = next((it for it in columns[width:] if it.title == UNIT_HEADING), None)
    if units := sorted(filter(unit_or_none, set(said.get(UNIT_HEADING, ())))):
        job.remarks.append(
            f"Headings give units for their rows: {', '.join(map(show_unit, units))}."
        )
    table_unit = sections.table_unit(len(rows))
    return Body(headed, columns, numbers, rows, section_unit, table_unit), rows_read


def _unusual(rows: list[list[str]], width: int, sections: Sections, table: Table[Any]) -> list[int]:
    """The indexes of the rows that need a closer look. Nearly every row is plainly data."""
    if not width:
        return list(range(len(rows)))
    # In most long files every row is plain, and three quick passes show that.
    full = rows if set(map(len, rows)) == {width} else [it for it in rows if len(it) == width]
    at, states_a_unit = min(1, width - 1), lab_terms.CONCENTRATION_UNIT.search
    firsts, seconds = (set(map(itemgetter(position), full)) for position in (0, at))
    title = sections.titles[:1]
    firsts = {
        it
        for it in firsts
        if [it] == title or (not "0" <= it < ":" and sections.may_begin_with(it))
    }
    seconds = {it for it in seconds if not it or (table.lab and states_a_unit(it))}
    if full is rows and not (firsts or seconds):
        return []
    return [
        index
        for index, cells in enumerate(rows)
        if not cells or len(cells) != width or cells[at] in seconds or cells[0] in firsts
    ]
