"""Columns that no result depends on, and that so must never keep a file from being read."""

from collections.abc import Sequence
from typing import Any

from calc.files.tables.choices import Choices
from calc.files.tables.findings import Findings, Record
from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.problems import Unreadable, quoted


def incidental_fields(table: Table[Any]) -> Sequence[str]:
    """Those that the row's class names as `incidental`."""
    return getattr(table.row, "incidental", ())


def unreadable_columns(
    table: Table[Any], records: Sequence[Record], choices: Choices, found: Findings
) -> dict[str, str]:
    """A remark for each incidental field whose column has to be left unread.

    One that the user has chosen, or given a unit for, is asked about like any other.
    """
    remarks = {}
    for name in incidental_fields(table):
        if name not in found.matched or name in choices.columns or name in choices.units:
            continue
        if trouble := found.troubles.get(name) or _first_refusal(table.row.fields[name], records):
            remarks[name] = (
                f"The column {quoted(found.matched[name].label)} was not read. {trouble}"
            )
    return remarks


def _first_refusal(field: Field[Any], records: Sequence[Record]) -> str:
    seen, owner = set(), Inputs()
    for record in records:
        value = record.values.get(field.name)
        if value and value.typed and (key := str(value.typed)) not in seen:
            seen.add(key)
            try:
                field.value_of(value.typed, owner)
            except Unreadable as refusal:
                return f"Row {value.row:,}: {refusal}"
    return ""
