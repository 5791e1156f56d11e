"""A file that the user has brought: open it once, then read it again as their choices change."""

from collections.abc import Mapping
from typing import Any

from calc.files.tables import account
from calc.files.tables.formats.opening import open_table
from calc.files.tables.grid import Grid, check_size
from calc.files.tables.importing import import_table
from calc.files.tables.options import ImportOptions, SampleChoice
from calc.sheet.bulk import without_garbage_collection
from calc.sheet.worksheet import Worksheet
from calc.sites.computing import table_cache
from site_plugins.worker.archives import users_file
from site_plugins.worker.tables.dialog import TableDialog

_open: dict[str, dict[str, Grid]] = {}


@without_garbage_collection()  # most of what it makes is gone again by its end
def read_table(
    worksheet: Worksheet[Any],
    table: str,
    file: Mapping[str, Any],
    choices: Mapping[str, Any],
) -> dict[str, object]:
    field = worksheet.inputs.fields[table]
    chosen, cache = _choices(choices), table_cache(worksheet)
    found = import_table(field, _sheets(str(file["token"]), file["size"]), chosen, cache=cache)
    dialog = TableDialog(field, chosen, found)
    reply: dict[str, object] = {"html": dialog.html(), "status": dialog.status()}
    if found.ready:
        record = account.for_the_record(found, file["name"])
        reply |= {"columns": found.rows.columns, "origin": field.origin, "record": record}
        reply["cautions"] = [it.as_json() for it in account.cautions(found, file["name"], table)]
    return reply


def _sheets(token: str, size: int) -> dict[str, Grid]:
    if token not in _open:
        check_size(size)
        _open.clear()
        _open[token] = open_table(users_file())
    return _open[token]


def _choices(sent: Mapping[str, Any]) -> ImportOptions:
    """The dialog's controls are named after the fields of `ImportOptions`."""
    stated = {name: it for name, it in sent.items() if it != ""}
    row = str(stated.pop("header_row", "")).strip()
    samples = {name: SampleChoice(**it) for name, it in stated.pop("samples", {}).items()}
    return ImportOptions(header_row=int(row) if row.isdecimal() else 0, samples=samples, **stated)
