"""Ask about rows in which the comma of an unquoted `125,000` may have split the number in two."""

import re
from collections.abc import Iterable

from calc.files.tables.columns import content, lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.titles import key_of
from calc.files.tables.job import Job
from calc.files.tables.rows.value_columns import ValueColumn
from calc.sheet.problems import quoted

_SPLIT = re.compile(r"[<>]? ?[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]+)?(?: ?[^\W\d].*)?")
_NUMBERING = re.compile(r"(?i)(?<![a-z])(?:id|no|nr|number|code|time|batch|fips)(?![a-z])|#")
_WORDY = (*lab_terms.REMARKS, *lab_terms.QUALIFIER, *lab_terms.UNIT)


def ask_about_split_numbers(body: Body, numeric: Iterable[ValueColumn], job: Job) -> None:
    """With an empty last column, such a row has no more cells than the header."""
    columns, grid = body.headed.columns, body.headed.grid
    positions, may_split = {it.column.position for it in numeric}, grid.separator == ","
    followed = positions.intersection(range(len(columns) - 1))
    for at in followed if may_split and not body.headed.is_reshaped else ():
        rests = {it for it in body.distinct(columns[at + 1]) if _SPLIT.fullmatch(f"1,{it}")}
        rows = {number: grid.rows[number - 1] for number in body.numbers} if rests else {}
        pairs = {number: ",".join(cells[at : at + 2]) for number, cells in rows.items()}
        split = {number: it for number, it in pairs.items() if _SPLIT.fullmatch(it)}
        # The cells after it have moved right, so it ends later than the other rows.
        ends = [_end(cells) for number, cells in rows.items() if number not in split]
        is_a_measure = not _NUMBERING.search(columns[at + 1].title)
        wordy = [it for it in columns[at + 1 :] if key_of(it.title) in _WORDY]
        if at + 1 not in positions and not content.are_figures(body.distinct(columns[at + 1])):
            wordy.append(columns[at + 1])
        for number, figure in split.items():
            cells, is_rare = rows[number], len(ends) >= len(split)
            has_moved = _end(cells) > max(ends) if is_rare else cells[len(columns) :]
            is_odd = any(it.of(cells).isdecimal() for it in wordy)
            is_odd |= is_a_measure and ",0" in figure
            if (has_moved or is_odd) and not job.options.rows.get(str(number)):
                text = f"In row {number:,}, the comma of {quoted(figure)} makes two cells."
                mend = "If it is one number, remove the comma. If it is two, keep the row."
                job.ask("row", f"{text} {mend}", str(number))


def _end(cells: list[str]) -> int:
    return max(position for position, cell in enumerate(cells) if cell)
