"""A source's table, kept as a CSV file in its subject's folder. Pages show the same file."""

import csv
import pkgutil
from functools import cache
from importlib import import_module
from typing import NamedTuple

from calc.sheet.data_files import DataError, decoded


class CitedTable(NamedTuple):
    title: str
    citation: str
    headings: list[str]
    rows: list[list[str]]

    def records(self) -> list[dict[str, str]]:
        return [dict(zip(self.headings, row, strict=True)) for row in self.rows]


@cache
def cited_table(module: str) -> CitedTable:
    """The table in a CSV file, given by its dotted path, such as `calc.idaho.offsets`."""
    package, _, stem = module.rpartition(".")
    path = module.replace(".", "/") + ".csv"
    import_module(package)  # in the browser, this fetches another subject's archive
    try:
        content = pkgutil.get_data(package, f"{stem}.csv") or b""
    except OSError:
        raise DataError(f"{path} does not exist") from None
    return read_cited_table(decoded(content, path), path)


def has_table(module: str) -> bool:
    """Whether there is a CSV file named like `module`."""
    package, _, stem = module.rpartition(".")
    try:
        return pkgutil.get_data(package, f"{stem}.csv") is not None
    except OSError:
        return False


def read_cited_table(text: str, path: str = "") -> CitedTable:
    lines = text.splitlines()
    comments = (line[1:].partition(":") for line in lines if line.startswith("#"))
    said = {name.strip(): words.strip() for name, _, words in comments}
    for name in ("title", "citation"):
        if not said.get(name):
            raise DataError(f"{path}:1: add a line that starts with `# {name}:`.")
    reader = csv.reader("" if it.startswith("#") else it for it in lines)
    rows: list[list[str]] = []
    try:
        for row in filter(None, reader):
            rows.append(row)
            if len(row) != len(rows[0]):
                raise csv.Error(f"row {row[0]} needs one cell for each heading")
    except csv.Error as error:
        mend = "Put double quotes around a cell that holds a comma."
        raise DataError(f"{path}:{reader.line_num}: {error}. {mend}") from None
    return CitedTable(said["title"], said["citation"], rows[0] if rows else [], rows[1:])
