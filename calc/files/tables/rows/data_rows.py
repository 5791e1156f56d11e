"""Sort the rows under a header into data, notes and headings."""

from collections import Counter
from itertools import chain, compress, count
from typing import Any

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column, HeadedGrid, columns_titled
from calc.files.tables.columns.titles import unit_or_none
from calc.files.tables.import_log import ImportLog
from calc.files.tables.options import ImportOptions
from calc.files.tables.rows.headings import UNIT_HEADING
from calc.files.tables.rows.sections import Sections
from calc.sheet import Table
from calc.sheet.display import show_unit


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
    kept, dropped = [True] * len(below), 0
    for index in _unusual(below, width, sections, table):
        cells, number = below[index], headed.first_row + index
        if not any(cells):
            pass
        elif reason := sections.why_no_data(cells, index - dropped):
            log.leave_out(reason, number)
        elif len(cells) > longest or any(cells[width:]):
            # Its values may have shifted, as when 1,200 is not in quotation marks.
            counts = f"This has {len(cells)} cells, and the header has {width}."
            log.object_to(number, f"{counts} Look for a separator inside a value.")
        else:
            below[index] = cells + [""] * (width - len(cells))
            continue
        kept[index], dropped = False, dropped + 1
    numbers, rows = list(compress(count(headed.first_row), kept)), list(compress(below, kept))

    untitled = columns_titled([""] * width, [])[len(headed.columns) :]
    columns, said = [*headed.columns, *untitled], dict(sections.columns(len(rows), options))
    changed = dict(sections.unit_columns(len(rows)))
    if added := [*said.values(), *changed.values()]:
        rows = [[*cells[:width], *more] for cells, *more in zip(rows, *added, strict=True)]
    for title in said:
        label = title if title == UNIT_HEADING else f"{title} (above its rows)"
        columns.append(Column(len(columns), title, label, from_headings=True))
    section_unit = next((it for it in columns[width:] if it.title == UNIT_HEADING), None)
    new_units = {at: Column(n, "", "") for n, at in enumerate(changed, len(columns))}
    stated = chain(said.get(UNIT_HEADING, ()), *changed.values())
    if units := sorted(filter(unit_or_none, set(stated))):
        log.remarks.append(
            f"Headings give units for their rows: {', '.join(map(show_unit, units))}."
        )
    table_unit = sections.table_unit(len(rows))
    return Body(headed, columns, numbers, rows, section_unit, table_unit, new_units), rows_read


def _unusual(rows: list[list[str]], width: int, sections: Sections, table: Table[Any]) -> list[int]:
    """The indexes of the rows that need a closer look. Nearly every row is plainly data."""
    in_words = {cells[0] for cells in rows if cells and not "0" <= cells[0] < ":"}
    firsts = {*filter(sections.may_begin_with, in_words), *sections.titles[:1]}
    at = min(1, width - 1)
    seconds = {cells[at] for cells in rows if len(cells) > at} if table.lab else set()
    seconds = {"", *filter(lab_terms.CONCENTRATION_UNIT.search, seconds)}
    return [
        index
        for index, cells in enumerate(rows)
        if not cells or len(cells) != width or cells[at] in seconds or cells[0] in firsts
    ]
