"""An inventory with a column for each pollutant, such as VOC, NOx and CO side by side."""

import re
from dataclasses import replace
from typing import Any

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.candidates import pollutant_in
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.metadata_columns import metadata_of
from calc.files.tables.columns.roles import POLLUTANT, required_quantities
from calc.files.tables.columns.titles import key_of, kind_of_unit, units_in
from calc.files.tables.options import ImportOptions
from calc.sheet import Table
from calc.sheet.problems import all_of

_NOT_A_POLLUTANT = re.compile(
    r"(?i)\b(?:id|no|year|fips|scc|naics|sic|zip|lat\w*|long\w*)\b|^total(?: haps?)?(?: ?\(|$)"
)


def one_row_per_pollutant(
    body: Body, table: Table[Any], matched: Matched, options: ImportOptions
) -> tuple[Body, dict[str, Column]] | None:
    """The body with a row for each figure, and its new columns. None for any other layout."""
    amount = next((it for it in required_quantities(table) if it.fits("kg/yr")), None)
    unanswered = table.row.fields.keys() - {*matched, *options.columns, *options.given}
    if not (amount and {POLLUTANT, amount.name} <= unanswered) or body.new_units:
        return None
    free = body.besides(matched.values())
    figures = [it for it in free if any(map(lab_terms.is_like_a_result, body.distinct(it)))]
    named = {it: name for it in figures if (name := pollutant_in(it.title))}
    # Their titles must differ in the pollutant alone, since one will stand for all.
    forms = {key_of(it.title.replace(name, "", 1) + it.unit) for it, name in named.items()}
    if len(named) < 2 or len(forms) > 1 or any(metadata_of(it, body.columns) for it in named):
        return None
    # A pollutant under a name that is not known must not be lost, so that is a question too.
    first, *_ = named
    others = (it for it in figures if it not in named and not _NOT_A_POLLUTANT.search(it.title))
    if any(_is_a_mass(it) or not _is_a_mass(first) for it in others):
        return None
    each = [
        (number, [*cells[: len(body.columns)], name, column.of(cells)])
        for number, cells in zip(body.numbers, body.rows, strict=True)
        for column, name in named.items()
        if column.of(cells).casefold() not in lab_terms.NO_RESULT
    ]
    width, label = len(body.columns), all_of(it.label for it in named)
    made = {
        POLLUTANT: Column(width, "", "The columns' titles", from_headings=True),
        amount.name: first._replace(position=width + 1, label=label),
    }
    columns = [it._replace(owner=width + 1) if it in named else it for it in body.columns]
    spread = body.with_rows([number for number, _ in each], [cells for _, cells in each])
    return replace(spread, columns=[*columns, *made.values()]), made


def _is_a_mass(column: Column) -> bool:
    units = units_in(f"{column.title} {column.unit}")
    return any(kind_of_unit(it) in ("mass", "mass/time") for it in units)
