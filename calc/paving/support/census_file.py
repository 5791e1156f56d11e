"""The Census Bureau's tables of counties: its population estimates, and data.census.gov's."""

import re

from calc.sheet.agency_files import RawFile, Reshaped

_PLACE = ("CTYNAME", "STNAME", "STATE", "COUNTY")
_OTHER_CODES = ("SUMLEV", "REGION", "DIVISION")
_MOST_ROWS_ABOVE = 20
_ID_AND_NAME = [
    (id_title, name)
    for id_title in ("GEO_ID", "GEOGRAPHY", "ID")
    for name in ("NAME", "GEOGRAPHIC AREA NAME")
]
_COUNTY_ID = re.compile(r"050[0-9]{4}US([0-9]{5})")


def reshape(file: RawFile) -> Reshaped | None:
    top = [[it.upper() for it in cells] for cells in file.rows[:_MOST_ROWS_ABOVE]]
    header = next((at for at, cells in enumerate(top) if set(_PLACE) <= set(cells)), None)
    if header is None:
        return _by_geo_id(file, top)
    titles = top[header]
    place = [titles.index(it) for it in _PLACE]
    others = [at for at in range(len(titles)) if titles[at] not in (*_PLACE, *_OTHER_CODES)]
    rows: list[list[str]] = [[] for _ in range(header + 1)]
    totals = []
    for number, cells in enumerate(file.rows[header + 1 :], header + 2):
        cells = cells + [""] * (len(titles) - len(cells))
        county, state, state_code, county_code = (cells[at] for at in place)
        if not any(cells):
            rows.append([])
        elif county_code.isdecimal() and int(county_code) == 0:
            totals.append(number)
            rows.append([])
        else:
            # A spreadsheet will have dropped their leading zeros.
            fips = state_code.zfill(2) + county_code.zfill(3)
            rows.append([county, state, fips, *(cells[at] for at in others), *cells[len(titles) :]])
    reshaped = ["County", "State", "FIPS", *(file.rows[header][at] for at in others)]
    left_out = {"State totals": totals}
    return Reshaped("the Census Bureau's county file", reshaped, rows, left_out, header + 1)


def _by_geo_id(file: RawFile, top: list[list[str]]) -> Reshaped | None:
    """A download has ids such as 0500000US16001, and a row of labels under its row of codes."""
    headers = [
        (n, pair) for n, cells in enumerate(top) for pair in _ID_AND_NAME if set(pair) <= set(cells)
    ]
    if not headers or not any(_COUNTY_ID.fullmatch(it) for cells in file.rows for it in cells):
        return None
    header, pair = headers[0]
    titles = top[header]
    geo_id, name = map(titles.index, pair)
    others = [at for at, title in enumerate(titles) if title not in (*pair, "STATE", "COUNTY")]
    rows: list[list[str]] = [[] for _ in range(header + 1)]
    left_out = []
    for number, cells in enumerate(file.rows[header + 1 :], header + 2):
        cells = cells + [""] * (len(titles) - len(cells))
        if fips := _COUNTY_ID.fullmatch(cells[geo_id]):
            county, _, state = cells[name].partition(", ")
            rows.append(
                [county, state, fips[1], *(cells[at] for at in others), *cells[len(titles) :]]
            )
        else:
            rows.append([])
            left_out += [number] * any(cells)
    reshaped = ["County", "State", "FIPS", *(file.rows[header][at] for at in others)]
    reasons = {"Labels, and places that are not counties": left_out}
    return Reshaped("a table from the Census Bureau", reshaped, rows, reasons, header + 1)
