"""Find the records in an FF10 or ORL inventory, among its comments and with or without a header."""

import re
from itertools import takewhile
from typing import NamedTuple

from calc import orl_format as orl
from calc.ff10_format import NONPOINT_COLUMNS, POINT_COLUMNS
from calc.sheet.agency_files import RawFile, key_of

_TELLING = {"region_cd", "scc", "poll", "ann_value"}
_LAYOUTS = {"FF10_POINT": POINT_COLUMNS, "FF10_NONPOINT": NONPOINT_COLUMNS}
_COLUMNS = {key_of(it): it for it in (*POINT_COLUMNS, *NONPOINT_COLUMNS)} | orl.FF10_NAMES
_SETTING = re.compile(r"#\s*(FORMAT|YEAR|VALUE_UNITS)[\s=]+(\w+)", re.IGNORECASE)
_ROWS_SEARCHED = 1000


class Inventory(NamedTuple):
    name: str
    """What it was recognized as."""
    columns: list[str]
    """Under FF10's names."""
    rows: list[list[str]]
    """One for each row of the file. A comment's or a header's is empty."""
    unit: str
    """That of `ann_value`, which is a year's amount."""
    header_row: int


def read_inventory(file: RawFile) -> Inventory | None:
    """None for a file in any other format."""
    file = orl.split_at_spaces(file)
    comments = sum(
        1 for _ in takewhile(lambda cells: cells and cells[0].startswith("#"), file.rows)
    )
    top = file.rows[: comments + _ROWS_SEARCHED]
    said = {
        setting[1].upper(): setting[2]
        for cells in top
        if cells and (setting := _SETTING.match(cells[0]))
    }
    header = next((n for n, cells in enumerate(top) if _is_the_header(cells)), None)
    # The header is optional, and some exports glue it to the last comment.
    if header is not None:
        columns = list(map(_column, top[header]))
    elif not (columns := _LAYOUTS.get(said.get("FORMAT", "").upper()) or orl.columns_of(top)):
        return None
    rows: list[list[str]] = []
    titles = None if header is None else top[header]
    for index, cells in enumerate(file.rows):
        above = header is not None and index < header and not any(cells[len(_TELLING) :])
        if above or not any(cells) or cells[0].startswith("#") or cells == titles:
            rows.append([])
        else:
            rows.append(cells[: len(columns) - 1] if columns[-1] == orl.REST else cells)
    kind = "point" if "facility_id" in columns else "nonpoint"
    year = f" for {said['YEAR']}" if "YEAR" in said else ""
    return Inventory(
        f"an {'ORL' if orl.is_marked(top) else 'FF10'} {kind} inventory{year}",
        [it for it in columns if it != orl.REST],
        rows,
        said.get("VALUE_UNITS", "ton"),
        header_row=0 if header is None else header + 1,
    )


def _column(title: str) -> str:
    return _COLUMNS.get(key_of(title), title)


def _is_the_header(cells: list[str]) -> bool:
    return set(map(_column, cells)) >= _TELLING and not cells[0].startswith("#")
