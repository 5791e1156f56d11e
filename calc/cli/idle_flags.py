"""Find the flags that had no effect on a file, so that none is accepted and then ignored."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from calc.chemicals.pollutant import OTHER_VOC
from calc.files.tables.columns.roles import LIMIT, POLLUTANT
from calc.files.tables.columns.titles import unit_or_none
from calc.files.tables.job import Job
from calc.files.tables.options import ADD, LEAVE_OUT, ImportOptions
from calc.files.tables.result import Layout
from calc.sheet import Date, DateAndTime, Quantity, Table
from calc.sheet.problems import quoted


def idle_flags(table: Table[Any], options: ImportOptions, found: Job) -> Iterator[str]:
    """A message for each such flag. Call it once the file has been read."""
    for flag, cause in chain(
        _of_other_tables(table, options), _of_other_files(table, options, found)
    ):
        yield f"{flag} has no effect, since {cause}. Remove the flag, or mend it."


def _of_other_tables(table: Table[Any], options: ImportOptions) -> Iterator[tuple[str, str]]:
    fields, emissions = table.row.fields, table.emissions
    is_dated = table.lab or any(isinstance(it, Date | DateAndTime) for it in fields.values())
    has_analytes = table.lab or emissions
    takes_any = (table.lab and not table.lab.only) or (emissions and emissions.origin)
    may_add = not table.lab and (emissions or POLLUTANT in fields)
    for flag, is_given, applies in (
        ("--sample, or --set for one sample,", options.samples, table.lab),
        ("--since", options.since, table.lab),
        ("--until", options.until, table.lab),
        ("--other-analytes", options.other_analytes, has_analytes),
        (
            "--other-analytes",
            options.other_analytes == OTHER_VOC.name,
            takes_any or not has_analytes,
        ),
        ("--date-order", options.date_order, is_dated),
        ("--totals", options.totals, not table.lab),
        ("--add-column", ADD in options.extra_columns.values(), may_add),
        ("--other-columns add", options.other_columns == ADD, may_add),
    ):
        if is_given and not applies:
            yield flag, "it is not for this kind of table"


def _of_other_files(
    table: Table[Any], options: ImportOptions, found: Job
) -> Iterator[tuple[str, str]]:
    headed = found.located.headed
    is_a_grid = found.contents.layout is Layout.ROW_PER_MINUTE
    if headed and options.header_row and (is_a_grid or options.header_row != headed.header_row):
        yield "--header-row", "the file's titles cannot be in that row"
    if is_a_grid and (options.columns or options.units or options.where or options.only):
        yield "A flag about columns", "this sheet has a row for each minute"
    if headed and headed.is_reshaped and options.totals:
        yield "--totals", "this export has no rows of totals to find"
    decided = {it.name.casefold() for it in found.contents.analytes}
    for name, decision in options.analytes.items():
        cells = chain.from_iterable(headed.grid.rows if headed and table.lab else ())
        is_out_anyway = decision == LEAVE_OUT and any(
            name.casefold() in it.casefold() for it in cells
        )
        if name.casefold() not in decided and not is_out_anyway:
            yield "--analyte", f"no row that counts has the analyte {quoted(name)}"
    for name, unit in options.units.items():
        field, answers = table.row.fields.get(name), found.contents.answers.get(name, ())
        typed = (
            (field.text_and_unit(it) for it in answers if it) if isinstance(field, Quantity) else ()
        )
        units = {own or text.partition(" ")[2] for text, own in typed}
        wanted = (unit_or_none(unit) or unit).removesuffix("/yr")
        is_converted = table.emissions and "hours_per_year" in found.contents.answers
        if (
            name != LIMIT
            and not is_converted
            and wanted not in {it.removesuffix("/yr") for it in units}
        ):
            yield "--unit", f"no figure for {quoted(name)} lacks a unit of its own"
    for name in options.given.keys() & found.located.matched.keys():
        if (
            all(answers := found.contents.answers.get(name, [None]))
            and options.given[name] not in answers
        ):
            yield "--set", f"every row has its own {quoted(name)}"
