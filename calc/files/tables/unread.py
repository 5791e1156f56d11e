"""Warn of what was not read from a file, where it could change the meaning of what was."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from calc.files.tables.columns import content, lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.roles import required_quantities
from calc.files.tables.columns.titles import key_of, words_of
from calc.files.tables.import_log import ImportLog
from calc.files.tables.laboratory.merging import MERGED
from calc.files.tables.rows.headings import unit_in
from calc.files.tables.rows.sections import NOTES
from calc.sheet import DateAndTime, Table
from calc.sheet.problems import quoted, some_of

_YEAR = re.compile(r"(?:(?:inventory|reporting|emissions) )?year")
_MEDIUM = re.compile(r"(?:sample |release )?(?:matrix|media|medium)(?: code| type)?")
_MULTIPLIER = re.compile(r"multiplier|scale factor|qty|count|(?:number|no\.?) of units")
_SECOND_RESULT = re.compile(r"(?:field )?(?:dup(?:licate)?|re-?(?:analysis|run|test))(?: result)?")
_GIVES_A_UNIT = re.compile(r"(?i)\b(?:in|units?)\b")
_SCALES_FIGURES = re.compile(r"(?i)(?:\bin |\()(?:thousands|millions|(?:1,?)?000'?s)(?: ?[).]|$)")
_MOST_NAMED = 4


def doubts(body: Body, used: Sequence[Column], table: Table[Any], log: ImportLog) -> Iterator[str]:
    is_dated = any(isinstance(it, DateAndTime) for it in table.row.fields.values())
    quantities = required_quantities(table)
    for column in body.besides(used):
        title, label = words_of(column.title), f"The column {quoted(column.label)}"
        is_a_year = _YEAR.fullmatch(title) and not (is_dated or table.lab)
        if (is_a_year or _MEDIUM.fullmatch(title)) and (values := _counted(column, body, log))[1:]:
            kind = "years" if is_a_year else f"values ({some_of(values, _MOST_NAMED)})"
            said = f"{label} has {len(values):,} different {kind}"
            yield f"{said}, and the rows of all of them count. Remove any that do not belong."
        elif _MULTIPLIER.fullmatch(title) and not is_dated and set(body.distinct(column)) - {"1"}:
            yield f"{label} was not used. If the figures are to be multiplied by it, do that first."
        elif _SECOND_RESULT.fullmatch(title) and content.are_figures(body.distinct(column)):
            yield f"{label} was not used. Where its result is the higher, that should count."
        elif key_of(title) in lab_terms.REMARKS:
            remarks = filter(_GIVES_A_UNIT.search, body.distinct(column))
            if remark := next((it for it in remarks if unit_in(it, quantities)), ""):
                yield f"{label} says {quoted(remark)}, which was not used. Check that row's unit."
    grid = body.headed.grid.rows
    for number in (*range(1, body.headed.header_row), *log.left_out.get(NOTES, ())):
        text = " ".join(filter(None, grid[number - 1]))
        if _SCALES_FIGURES.search(text):
            yield f"Row {number:,} says {quoted(text)}, but the figures were read as they stand."


def _counted(column: Column, body: Body, log: ImportLog) -> list[str]:
    """A column's different values in the rows that count, or that competed to."""
    gone = {row for reason, rows in log.left_out.items() if reason != MERGED for row in rows}
    each = zip(body.numbers, body.cells(column), strict=True)
    return list(dict.fromkeys(cell for number, cell in each if cell and number not in gone))
