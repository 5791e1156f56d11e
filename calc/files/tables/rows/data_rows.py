"""Sort the rows under a header into data, notes and headings."""

from collections import Counter
from typing import Any

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column, HeadedGrid, columns_titled
from calc.files.tables.columns.titles import unit_or_none
from calc.files.tables.import_log import ImportLog
from calc.files.tables.options import ImportOptions
from calc.files.tables.rows.headings import (
    UNIT_HEADING,
)
from calc.files.tables.rows.sections import Sections
from calc.sheet.display import show_unit
from calc.sheet.fields.table import Table


def find_body(
    headed: HeadedGrid, table: Table[Any], options: ImportOptions, log: ImportLog
) -> tuple[Body, int]:
    """The rows of data, and how many rows were read. What headings say becomes further columns."""
    below = headed.grid.rows[headed.first_row - 1 :]
    lengths = Counter(map(len, filter(any, below)))
    rows_read = lengths.total() + sum(map(len, log.left_out.values()))
    width = max([len(headed.columns), *(() if headed.grid.separator else lengths)])
    longest = max([width, *(length for length, _ in lengths.most_common(1))])
    sections = Sections(headed, table, width)
    # Nearly every row is plainly data, and that is told without a call.
    unusual = {it for it in {cells[0] for cells in below if cells} if sections.may_begin_with(it)}
    second = min(1, width - 1)
    seconds = {cells[second] for cells in below if len(cells) > second} if table.lab else ()
    no_data = {"", *filter(lab_terms.CONCENTRATION_UNIT.search, seconds)}
    numbers: list[int] = []
    rows: list[list[str]] = []
    for number, cells in enumerate(below, headed.first_row):
        if not cells or len(cells) != width or cells[second] in no_data or cells[0] in unusual:
            if not any(cells):
                continue
            if reason := sections.why_no_data(cells, len(rows)):
                log.leave_out(reason, number)
                continue
            if len(cells) > longest or any(cells[width:]):
                # Its values may have shifted, as when 1,200 is not in quotation marks.
                counts = f"This has {len(cells)} cells, and the header has {width}."
                log.object_to(number, f"{counts} Look for a separator inside a value.")
                continue
            cells = cells + [""] * (width - len(cells)) if len(cells) < width else cells
        numbers.append(number)
        rows.append(cells)

    untitled = columns_titled([""] * width, [])[len(headed.columns) :]
    columns, said = [*headed.columns, *untitled], dict(sections.columns(len(rows), options))
    if said:
        rows = [[*cells[:width], *more] for cells, *more in zip(rows, *said.values(), strict=True)]
    for title in said:
        label = title if title == UNIT_HEADING else f"{title} (above its rows)"
        columns.append(Column(len(columns), title, label, from_headings=True))
    section_unit = next((it for it in columns[width:] if it.title == UNIT_HEADING), None)
    if units := sorted({it for it in said.get(UNIT_HEADING, ()) if unit_or_none(it)}):
        log.remarks.append(
            f"Headings give units for their rows: {', '.join(map(show_unit, units))}."
        )
    body = Body(headed, columns, numbers, rows, section_unit, sections.table_unit(len(rows)))
    return body, rows_read
