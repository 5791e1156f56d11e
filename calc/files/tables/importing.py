"""Read a file's sheets into one of a worksheet's tables."""

from collections.abc import Mapping
from typing import Any

from calc.files.tables.columns.header import HeadedGrid, columns_titled, find_header
from calc.files.tables.columns.matching import match_columns
from calc.files.tables.columns.roles import LIMIT, lab_roles, roles_of
from calc.files.tables.grid import Grid
from calc.files.tables.import_log import ImportLog
from calc.files.tables.laboratory.reading import LabReader
from calc.files.tables.options import ImportOptions, MustAsk
from calc.files.tables.result import Contents, ImportResult, Located
from calc.files.tables.rows.checking import complete, validate
from calc.files.tables.rows.data_rows import find_body
from calc.files.tables.rows.footnotes import with_footnotes_applied
from calc.files.tables.rows.minute_grid import read_minute_grid
from calc.files.tables.rows.plain import read_rows
from calc.files.tables.unread import doubts
from calc.sheet import Table
from calc.sheet.agency_files import RawFile
from calc.sheet.bulk import without_garbage_collection
from calc.sheet.intake import TableCache
from calc.sheet.problems import one_of, quoted, suggestion
from calc.sheet.typed_columns import TypedColumns


@without_garbage_collection()
def import_table(
    table: Table[Any],
    sheets: Mapping[str, Grid],
    options: ImportOptions,
    *,
    checked: bool = True,
    cache: TableCache | None = None,
) -> ImportResult:
    """The table's rows, or the questions and bad cells that stand in their way.

    A caller that is about to run the rows, which checks them too, may leave them not `checked`.
    One that will run them later passes its `cache`, so that they are not read twice.
    """
    log, located, contents = ImportLog(), Located(list(sheets)), Contents()
    rows, lab = TypedColumns({}), lab_roles(table)
    try:
        sheet, headed = _choose_sheet(sheets, table, options, log)
        located = Located(list(sheets), sheet, headed, columns=headed.columns)
        _check_names(table, options)
        if table.seconds_apart and (grid := read_minute_grid(headed.grid, table, log)):
            contents, rows_read = grid
            located = located._replace(rows_read=rows_read, columns=())
        else:
            body, rows_read = find_body(headed, table, options, log)
            located = located._replace(rows_read=rows_read, columns=body.filled_columns())
            body, matched = match_columns(body, table, options, log)
            located = located._replace(matched=matched, columns=body.filled_columns())
            if lab:
                contents = LabReader(table, lab, body, matched, options, log).contents()
            else:
                contents = read_rows(table, body, matched, options, log)
            read = {name: it for name, it in matched.items() if name not in contents.unread}
            located = located._replace(matched=read)
            log.warnings += doubts(body, [*read.values(), *contents.columns], table, log)
        rows = complete(table, contents, options, log)
        if checked and rows:
            validate(table, rows, contents, located.matched, log, cache)
    except MustAsk as asking:
        log.ask(question := asking.question)
        if lab and (question.topic, question.about) == ("column", lab.result):
            # Shown as matched, the column would look like an answer already.
            rest = {name: it for name, it in located.matched.items() if name != question.about}
            located = located._replace(matched=rest)
    left_out = {reason: sorted(numbers) for reason, numbers in log.left_out.items()}
    return ImportResult(
        rows, located, contents, left_out, log.remarks, log.warnings, log.questions, log.bad_cells
    )


def _choose_sheet(
    sheets: Mapping[str, Grid], table: Table[Any], options: ImportOptions, log: ImportLog
) -> tuple[str, HeadedGrid]:
    if options.sheet and options.sheet not in sheets:
        raise MustAsk("sheet", f"There is no such sheet. {suggestion(options.sheet, sheets)}")
    names = [options.sheet] if options.sheet else list(sheets)
    headed = {it: find_header(sheets[it], roles_of(table), options.header_row) for it in names}
    most = max(it.known_titles for it in headed.values())
    name, *others = [name for name, it in headed.items() if it.known_titles * 2 > most] or names
    if others:
        raise MustAsk("sheet", f"Which sheet is it: {one_of(map(quoted, [name, *others]))}?")
    if len(sheets) > 1:
        log.remarks.append(f"Only the sheet {quoted(name)} was read.")
    log.remarks += sheets[name].remarks
    if known := _as_an_agency_file(sheets[name], table, log):
        return name, known
    if grid := with_footnotes_applied(headed[name], log):
        return name, find_header(grid, roles_of(table), headed[name].header_row)
    return name, headed[name]


def _as_an_agency_file(grid: Grid, table: Table[Any], log: ImportLog) -> HeadedGrid | None:
    """The file in the table's own columns, if one of the table's readers knows its layout."""
    file = RawFile(grid.rows, grid.separator, table.row)
    if not (known := next(filter(None, (reader(file) for reader in table.agency_files)), None)):
        return None
    log.remarks.append(f"This is {known.name}.")
    for reason, rows in known.left_out.items():
        log.leave_out(reason, *rows)
    columns = columns_titled(known.titles, [])
    reshaped = Grid(known.rows, grid.separator)
    return HeadedGrid(reshaped, known.header_row, 1, columns, len(columns), is_reshaped=True)


def _check_names(table: Table[Any], options: ImportOptions) -> None:
    known = [*table.row.fields, *([LIMIT] if table.lab else [])]
    per_sample = (name for sample in options.samples.values() for name in sample.given)
    for name in (*options.given, *options.units, *per_sample):
        if name not in known:
            raise MustAsk("value", f"The table has no {quoted(name)}. {suggestion(name, known)}")
