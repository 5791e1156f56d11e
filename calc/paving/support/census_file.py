"""The Census Bureau's county estimates: states among the counties, and FIPS codes in two parts."""

from calc.sheet.agency_files import RawFile, Reshaped

_PLACE = ("CTYNAME", "STNAME", "STATE", "COUNTY")
_OTHER_CODES = ("SUMLEV", "REGION", "DIVISION")
_MOST_ROWS_ABOVE = 20


def reshape(file: RawFile) -> Reshaped | None:
    top = [[it.upper() for it in cells] for cells in file.rows[:_MOST_ROWS_ABOVE]]
    header = next((at for at, cells in enumerate(top) if set(_PLACE) <= set(cells)), None)
    if header is None:
        return None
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
