"""The columns of ORL, the inventory format before FF10, under FF10's names."""

import re
from collections.abc import Sequence

from calc.sheet.agency_files import RawFile
from calc.sheet.problems import Unreadable

REST = "and the rest"
"""Ends each layout, since ORL allows any number of further columns."""

FF10_NAMES = {
    "fips": "region_cd",
    "plantid": "facility_id",
    "pointid": "unit_id",
    "stackid": "rel_point_id",
    "segment": "process_id",
    "plant": "facility_name",
    "xloc": "longitude",
    "yloc": "latitude",
    "ctype": "ctype",
    "annemis": "ann_value",
}
_POINT = """fips plantid pointid stackid segment plant scc erptype srctype stkhgt stkdiam stktemp
    stkflow stkvel sic mact naics ctype xloc yloc utmz poll annemis"""
_NONPOINT = "fips scc sic mact srctype naics poll annemis"
_MOBILE = "fips scc poll annemis"
_FIELD = re.compile(r"""'([^']*)'(?!\S)|"([^"]*)"(?!\S)|(\S+)""")
_ROWS_SEARCHED = 1000
_SCC = re.compile(r"[0-9]{6}[0-9A-Z]{2,4}")


def is_marked(rows: Sequence[list[str]]) -> bool:
    return any(cells and re.match(r"(?i)# ?(?:ORL|IDA)\b", cells[0]) for cells in rows)


def split_at_spaces(file: RawFile) -> RawFile:
    """The same file in cells, if it is ORL with spaces between its fields."""
    top = file.rows[:_ROWS_SEARCHED]
    first = next((cells[0] for cells in top if any(cells) and not cells[0].startswith("#")), "")
    if not (is_marked(top) and re.match(r"[0-9]+ +\S", first)):
        return file
    lines = (file.separator.join(cells) for cells in file.rows)
    rows = [[it] if it[:1] == "#" else list(map("".join, _FIELD.findall(it))) for it in lines]
    return file._replace(rows=rows)


def columns_of(rows: Sequence[list[str]]) -> list[str]:
    """The columns of a file that begins with these rows. Empty if it is not marked as ORL."""
    if not is_marked(rows):
        return []
    comments = " ".join(
        cells[0] for cells in rows if cells and re.match("(?i)# ?(ORL|TYPE)", cells[0])
    )
    first = next((cells for cells in rows if any(cells) and not cells[0].startswith("#")), [])
    mobile = re.search("(?i)road|mobile", comments) and "NONPOINT" not in comments
    for layout in (_MOBILE,) if mobile else (_POINT, _NONPOINT):
        columns = [FF10_NAMES.get(it, it) for it in layout.split()]
        fits = len(first) >= len(columns) and _SCC.fullmatch(first[columns.index("scc")])
        if fits and not re.search("(?i)ORL FIRE", comments):
            return [*columns, REST]
    raise Unreadable(
        "This is an ORL or IDA inventory in a layout that Downwind does not read. Export it as "
        "FF10, or as an ORL point, nonpoint or mobile file."
    )
