"""Read a file in which each row is one row of the table, a column at a time."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, compress
from operator import itemgetter
from typing import Any

from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.candidates import pollutant_in
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.lab_terms import AQS_CODES
from calc.files.tables.columns.roles import POLLUTANT
from calc.files.tables.import_log import ImportLog
from calc.files.tables.options import ImportOptions
from calc.files.tables.result import Contents, Record, Value
from calc.files.tables.rows.cells import CellReader, read_each_once, value_columns
from calc.files.tables.rows.checking import lacking_from
from calc.files.tables.rows.conventions import Conventions
from calc.files.tables.rows.row_filter import filtered, sensor_column
from calc.files.tables.rows.series import at_fixed_steps
from calc.files.tables.rows.split_numbers import without_split_numbers
from calc.files.tables.rows.timestamps import read_timestamps, timestamp_columns
from calc.files.tables.rows.totals import without_totals
from calc.files.tables.rows.value_columns import ValueColumn
from calc.sheet import DateAndTime, Quantity, Table, Text
from calc.sheet.display import show_unit
from calc.sheet.fields.base import Field, Inputs
from calc.sheet.problems import Unreadable, quoted
from calc.sheet.progress import with_progress

Answers = dict[str, Sequence[object]]
"""Each field's answer in each row."""


def read_rows(
    table: Table[Any], body: Body, matched: Matched, options: ImportOptions, log: ImportLog
) -> Contents:
    fields, sources = table.row.fields, value_columns(table, body, matched)
    # An incidental column has no say in how the other columns' numbers are read.
    quantities = [name for name in sources if isinstance(fields[name], Quantity)]
    numeric = [sources[name] for name in quantities if not fields[name].is_incidental]
    figures = chain.from_iterable(map(body.distinct, (it.column for it in numeric)))
    reader = CellReader(Conventions(body, options, figures), options)
    used = [column for source in sources.values() for column in source.columns()]
    body = without_totals(without_split_numbers(body, numeric, log), table, matched, options, log)

    answers: Answers = {}
    for name in (name for name in sources if isinstance(fields[name], DateAndTime)):
        if numeric:
            body = _without_events(body, numeric[0].column, log)
        columns = timestamp_columns(body, matched[name], used)
        answers[name] = read_timestamps(body, columns, name, options, log)
        used += filter(None, columns)
    chosen_by = matched.get(table.chosen_by)
    if table.bulk and (answers or table.unbroken):
        chosen_by = sensor_column(body, used, next(iter(answers.values()), body.numbers))
    row_filter, body, kept = filtered(body, chosen_by, options.only, log)
    answers = {name: list(compress(column, kept)) for name, column in answers.items()}

    for name in with_progress([it for it in sources if it not in answers]):
        may_fail = fields[name].is_incidental and name not in {*options.columns, *options.units}
        own_log = ImportLog() if may_fail else log
        answers[name] = _read_column(table, name, sources[name], reader, body, own_log)
        if may_fail and (trouble := _first_trouble(fields[name], answers[name], body, own_log)):
            log.remarks.append(f"The column {quoted(matched[name].label)} was not read. {trouble}")
            used.remove(matched[name])
            del answers[name]
    unread, labels = sources.keys() - answers, {name: it.label for name, it in matched.items()}
    if numeric and POLLUTANT in fields.keys() - {*answers, *options.columns, *options.given}:
        labels[POLLUTANT] = numeric[0].column.label
        if pollutant := pollutant_in(numeric[0].column.title):
            answers[POLLUTANT] = [pollutant] * len(body.rows)
    log.remarks += _assumed_units(numeric, fields, body, options)

    def record_at(index: int) -> Record:
        row = body.numbers[index]
        values = {name: Value(each[index], row, labels[name]) for name, each in answers.items()}
        return Record(row, {name: it for name, it in values.items() if it.typed is not None})

    cells = {name: [it or None for it in column] for name, column in answers.items()}
    used += filter(None, [chosen_by])
    lacking = lacking_from(table, answers)
    contents = Contents(
        cells, body.numbers, record_at, len(body.rows), used, lacking, unread, row_filter
    )
    return at_fixed_steps(contents, table, body, log) if table.unbroken else contents


def _read_column(
    table: Table[Any],
    name: str,
    source: ValueColumn,
    reader: CellReader,
    body: Body,
    log: ImportLog,
) -> Sequence[object]:
    """Each row's answer, or None where its cell cannot be read."""
    field, positions = table.row.fields[name], [it.position for it in source.columns()]
    keys: Sequence[Any] = body.cells(source.column)
    if positions[1:]:
        keys = list(map(itemgetter(*positions), body.rows))
    if name == POLLUTANT and isinstance(field, Text) and AQS_CODES.keys() & keys:
        return [AQS_CODES.get(it, it) for it in keys]
    if not body.headed.grid.separator:
        # A workbook's 1.250 and the text 1.250 are equal strings that may be read differently.
        keys = list(zip(keys, map(type, body.cells(source.column)), strict=True))
    elif isinstance(field, Text):
        return keys
    row_with = dict(zip(keys, body.rows, strict=True))
    read = reader.for_a_column(field, source, as_text=table.bulk)

    def answer(key: object) -> object:
        try:
            return read(row_with[key])
        except Unreadable:
            # In a table of reference, a cell that is wrong even as typed waits until it is used.
            if table.lookup_column and _refusal(field, cell := source.column.of(row_with[key])):
                return cell
            raise

    return read_each_once(keys, answer, body, (source.column.label, name), log)


def _refusal(field: Field[Any], typed: object) -> str:
    """Why the form would not take this answer. Empty if it would."""
    try:
        field.value_of(typed, Inputs())
    except Unreadable as refusal:
        return str(refusal)
    return ""


def _without_events(body: Body, readings: Column, log: ImportLog) -> Body:
    """A HOBO logger writes a row with no reading when it is read out or stopped."""
    if all(body.cells(readings)):
        return body
    kept = [bool(cells[readings.position]) or "Logged" not in cells for cells in body.rows]
    return body.keeping(kept, log, "The logger's own events")


def _first_trouble(field: Field[Any], answers: Sequence[object], body: Body, log: ImportLog) -> str:
    """Why a column cannot be used, going by its own `log` and by the field. Empty if it can."""
    refusals = {
        key: _refusal(field, it) for key, it in {str(it): it for it in answers if it}.items()
    }
    for number, typed in zip(body.numbers, answers, strict=True):
        if refusal := refusals.get(str(typed)):
            log.object_to(number, refusal)
    cells = (f"Row {it.row:,}: {it.message}" for it in sorted(log.bad_cells.values()))
    return next((it.text for it in log.questions.values()), "") or next(cells, "")


def _assumed_units(
    numeric: Sequence[ValueColumn], fields: Mapping[str, Any], body: Body, options: ImportOptions
) -> Iterator[str]:
    for source in numeric:
        field, title = fields[source.role], quoted(source.column.label)
        stated = source.unit or source.metadata() or source.role in options.units
        unit = body.unit_for(field) or ("" if field.unit_required else field.unit)
        if unit and not stated and any(it[-1].isdigit() for it in body.distinct(source.column)):
            yield f"The column {title} names no unit, so its numbers are in {show_unit(unit)}."
