"""SMOKE's speciation cross-reference: no header, and comments that start with `#` or `!`."""

import re
from collections import defaultdict

from calc.inventory.profiles.pollutant_codes import total_named
from calc.sheet.agency_files import RawFile, Reshaped

_TITLES = ["scc", "profile", "pollutant", "fips", "facility_id", "unit_id", "release_point"]
_WIDTH = 13
_AN_SCC = re.compile(r"0+|-9|[0-9]{6}[0-9A-Z]{2,14}")


def reshape(file: RawFile) -> Reshaped | None:
    lines = [_fields(cells, file.separator) for cells in file.rows]
    first = next((it for it in lines if any(it[1:])), None)
    if first is None or len(first) < 3 or not _AN_SCC.fullmatch(first[0]):
        return None
    rows: list[list[str]] = []
    left_out = defaultdict(list)
    for number, fields in enumerate(lines, 1):
        rows.append([])
        if not any(fields):
            continue
        fields = ["" if it == "-9" else it for it in fields] + [""] * _WIDTH
        scc, profile, pollutant, region, mact, sic, *ids = fields[:10]
        *further_ids, share = fields[10:_WIDTH]
        if total_named(pollutant) is None:
            left_out["Not for VOC, TOG or particulate matter"].append(number)
        elif _given(mact) or (_given(sic) and not _given(scc)):
            left_out["For a MACT or SIC code"].append(number)
        elif any(further_ids):
            left_out["For a source with more ids than FF10 has"].append(number)
        elif len(region := _given(region).lstrip("0")) > 5:
            left_out["For another country"].append(number)
        else:
            whole = re.fullmatch(r"(?:1(?:[.,]0*)?)?", share)
            rows[-1] = [_given(scc), profile if whole else "COMBO", pollutant, region, *ids]
    return Reshaped("a GSREF file", [*_TITLES, "process_id"], rows, left_out, header_row=0)


def _fields(cells: list[str], separator: str) -> list[str]:
    """The fields of one line.

    Split afresh, since pages of comments can pass for the table and hide its separator.
    """
    line = (separator or ";").join(cells).partition("!")[0]
    if line.startswith(("#", "/")):  # a comment, or the line /POINT DEFN/
        return []
    mark = next((it for it in ";,|\t" if it in line), None)
    return [it.strip("\"' \t") for it in line.split(mark)]


def _given(code: str) -> str:
    """The code, or nothing if it is all zeros, which stands for any."""
    return code if code.strip("0") else ""
