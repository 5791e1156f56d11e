"""Read a file's sheets into one of a worksheet's tables."""

from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

from calc.files.tables import agency
from calc.files.tables.choices import Choices, MustAsk
from calc.files.tables.columns.header import Column, Headed, find_header
from calc.files.tables.columns.matching import match_columns
from calc.files.tables.columns.roles import LIMIT, LabRoles, Role, lab_roles, roles_of
from calc.files.tables.findings import Findings, Record
from calc.files.tables.grid import Grid
from calc.files.tables.incidental import incidental_fields, unreadable_columns
from calc.files.tables.laboratory.layouts.detection import find_layout
from calc.files.tables.laboratory.reading import LabReader
from calc.files.tables.laboratory.results import figures_in, results_in
from calc.files.tables.rows.cells import CellReader
from calc.files.tables.rows.checking import complete, validate
from calc.files.tables.rows.conventions import Conventions
from calc.files.tables.rows.moments import MomentColumns
from calc.files.tables.rows.narrowing import narrowed
from calc.files.tables.rows.plain import data_rows, plain_records
from calc.files.tables.rows.sources import Source, source_of
from calc.sheet.fields.base import Field
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table
from calc.sheet.fields.text import DateAndTime
from calc.sheet.problems import one_of, quoted, suggestion


def import_table(
    table: Table[Any], sheets: Mapping[str, Grid], choices: Choices, *, checked: bool = True
) -> Findings:
    """The table's rows, which are fit to use only if the findings are `ready`.

    A caller that is about to run them, which checks them too, may leave them not `checked`.
    """
    found = Findings()
    roles, lab = roles_of(table), lab_roles(table)
    try:
        headed = _choose_sheet(sheets, roles, choices, found)
        if reshaped := agency.reshape(headed.grid, table):
            headed = agency.headed(reshaped, headed.grid)
            found.left_out |= {reason: rows for reason, rows in reshaped.left_out.items() if rows}
            found.rows_read += sum(map(len, reshaped.left_out.values()))
        found.headed = headed
        found.remarks += headed.grid.remarks
        found.matched = match_columns(headed, roles, lab, choices.columns)
        _check_names(table, choices)
        if choices.only and table.chosen_by not in found.matched:
            raise MustAsk("only", "This file has no column to choose rows by. Choose none.")
        records = _records(table, headed, lab, choices, found)
        if unread := unreadable_columns(table, records, choices, found):
            columns = {**choices.columns, **dict.fromkeys(unread, "")}
            found = import_table(table, sheets, choices._replace(columns=columns), checked=checked)
            found.remarks += unread.values()
            return found
        complete(table, records, choices, found)
        if checked and records:
            validate(table, records, found)
    except MustAsk as asking:
        found.ask(asking.question)
    return found


def _choose_sheet(
    sheets: Mapping[str, Grid], roles: Mapping[str, Role], choices: Choices, found: Findings
) -> Headed:
    found.sheets = list(sheets)
    if choices.sheet and choices.sheet not in sheets:
        raise MustAsk("sheet", f"There is no such sheet. {suggestion(choices.sheet, sheets)}")
    names = [choices.sheet] if choices.sheet else list(sheets)
    headed = {it: find_header(sheets[it], roles, choices.header_row) for it in names}
    most = max(it.known_titles for it in headed.values())
    likely = [name for name, it in headed.items() if it.known_titles * 2 > most] or names
    if len(likely) > 1:
        raise MustAsk("sheet", f"Which sheet is it: {one_of(map(quoted, likely))}?")
    found.sheet = likely[0]
    if len(sheets) > 1:
        found.remarks.append(f"Only the sheet {quoted(found.sheet)} was read.")
    return headed[found.sheet]


def _check_names(table: Table[Any], choices: Choices) -> None:
    known = [*table.row.fields, *([LIMIT] if table.lab else [])]
    per_sample = (name for it in choices.samples.values() for name in it.given)
    for name in (*choices.given, *choices.units, *per_sample):
        if name not in known:
            raise MustAsk("value", f"The table has no {quoted(name)}. {suggestion(name, known)}")


def _records(
    table: Table[Any], headed: Headed, lab: LabRoles | None, choices: Choices, found: Findings
) -> list[Record]:
    fields, matched = table.row.fields, found.matched
    sources = {
        name: _source(headed, column, it)
        for name, column in matched.items()
        if (it := fields.get(name))
    }
    absent = {name: it for name, it in fields.items() if name not in sources}
    lacking = [name for name, it in absent.items() if it.required and not it.may_be_implied]
    # An incidental column has no say in how the other columns' numbers are read.
    essential = {name: it for name, it in sources.items() if name not in incidental_fields(table)}
    numeric = [it for name, it in essential.items() if isinstance(fields[name], Quantity)]
    figures = (cell for _, cells in headed.rows() for it in numeric for cell in it.figures(cells))
    if lab is None:
        found.lacking, found.unused_columns = lacking, _unused(headed, sources.values(), found)
        reader = CellReader(Conventions(headed, choices, figures), choices)
        rows: Iterable[tuple[int, list[str]]] = data_rows(
            headed, numeric, found, unbroken=table.unbroken
        )
        if column := matched.get(table.chosen_by):
            rows = narrowed(rows, headed, column, choices.only, found)
        return plain_records(table, rows, sources, reader, found)

    layout = find_layout(headed, lab, choices, found)
    dates = [it.date for it in layout.slots if it.date]
    headed_by = {lab.location: any(it.location for it in layout.slots), lab.date: bool(dates)}
    found.layout = layout.kind
    found.lacking = [
        it for it in lacking if it not in (lab.result, lab.analyte) and not headed_by.get(it)
    ]
    everything = [*numeric, *(it for slot in layout.slots for it in slot.sources())]
    found.unused_columns = _unused(headed, everything, found)
    all_figures = chain(figures, figures_in(headed, layout, matched.get(lab.analyte)))
    reader = CellReader(Conventions(headed, choices, all_figures, dates), choices)
    own = (lab.location, lab.date, lab.analyte, lab.result)
    others = {name: it for name, it in sources.items() if name not in own}
    results = results_in(data_rows(headed, everything, found), layout, lab, found)
    return LabReader(table, lab, others, reader, choices, found).records(results)


def _source(headed: Headed, column: Column, field: Field[Any]) -> Source:
    if isinstance(field, Quantity):
        return source_of(headed, column, field)
    is_a_moment = isinstance(field, DateAndTime)
    return Source(column, moment=MomentColumns(headed, column) if is_a_moment else None)


def _unused(headed: Headed, sources: Iterable[Source], found: Findings) -> list[Column]:
    used = (*found.matched.values(), *(column for it in sources for column in it.columns()))
    positions = {it.position for it in used}
    return [it for it in headed.columns if it.title and it.position not in positions]
