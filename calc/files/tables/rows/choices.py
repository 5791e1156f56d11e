"""Take out the columns and rows that the user has dismissed, and say so for the reviewer."""

from calc.files.tables.account import row_ranges
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.header import HeadedGrid, column_named
from calc.files.tables.job import Job
from calc.files.tables.options import KEEP, LEAVE_OUT, MustAsk
from calc.sheet.problems import all_of, quoted, suggestion

_MOST_SUGGESTED = 50


def without_dismissed(headed: HeadedGrid, job: Job) -> HeadedGrid:
    """The grid with those cells blank, so that every other keeps its place."""
    titles = [title for title, use in job.options.extra_columns.items() if use == LEAVE_OUT]
    columns = [column_named(it, headed.columns) for it in titles]
    rows, gone = headed.grid.rows, {it.position for it in columns}
    if gone:
        job.warnings.append(f"The preparer left out {all_of(quoted(it.label) for it in columns)}.")
        rows = [["" if n in gone else it for n, it in enumerate(cells)] for cells in rows]
    for decision, verb in ((KEEP, "kept"), (LEAVE_OUT, "left out")):
        if numbers := {int(number) for number, it in job.options.rows.items() if it == decision}:
            if absent := [it for it in numbers if not any(map(any, rows[it - 1 : it]))]:
                raise MustAsk("row", f"The file has nothing in row {absent[0]:,}.", str(absent[0]))
            job.warnings.append(f"The preparer {verb} row {row_ranges(numbers)}.")
    if numbers:
        job.leave_out("Rows that you left out", *numbers)
        rows = [[] if number in numbers else cells for number, cells in enumerate(rows, 1)]
    kept = [it._replace(title="", unit="") if it in columns else it for it in headed.columns]
    return headed._replace(grid=headed.grid._replace(rows=rows), columns=kept)


def where_chosen(body: Body, job: Job) -> Body:
    """The rows that have the values that the user has chosen."""
    for title, value in (it for it in job.options.where.items() if it[1]):
        column = column_named(title, body.columns)
        kept = [it.casefold() == value.casefold() for it in body.cells(column)]
        said = f"{quoted(value)} under {quoted(column.label)}"
        if not any(kept):
            mend = suggestion(value, body.distinct(column)[:_MOST_SUGGESTED] or ["another column"])
            raise MustAsk("split", f"No row has {said}. {mend}", column.label)
        job.warnings.append(f"The preparer chose only the rows with {said}.")
        body = body.keeping(kept, job, f"Rows without {said}")
    return body
