"""An FF10 or ORL inventory: comments, perhaps a header, and a row for each pollutant."""

import re
from collections.abc import Mapping
from itertools import takewhile

from calc.ff10_format import NONPOINT_COLUMNS, POINT_COLUMNS, POINT_IDS
from calc.inventory.agency_files import orl
from calc.inventory.agency_files.codes import as_code
from calc.inventory.support.source_codes import RELEASE_TYPE_BY_CODE
from calc.sheet.agency_files import RawFile, Reshaped, key_of

_TELLING = {"region_cd", "scc", "poll", "ann_value"}
_LAYOUTS = {"FF10_POINT": POINT_COLUMNS, "FF10_NONPOINT": NONPOINT_COLUMNS}
_COLUMNS = {key_of(it): it for it in (*POINT_COLUMNS, *NONPOINT_COLUMNS)} | orl.FF10_NAMES
_SETTING = re.compile(r"#\s*(FORMAT|YEAR|VALUE_UNITS)[\s=]+(\w+)", re.IGNORECASE)
_TITLES = ["source", "pollutant", "scc", "fips", *POINT_IDS[:2], "release_point", "process_id"]
_PARTS_OF_A_COUNTY = ("tribal_code", "census_tract_cd", "shape_id", "emis_type")
_STACK = {
    "stkhgt": "stack_height (ft)",
    "stkdiam": "stack_diameter (ft)",
    "stktemp": "exit_temperature (degF)",
    "stkflow": "exit_flow (ft3/s)",
    "stkvel": "exit_velocity (ft/s)",
}
_RELEASE_TITLES = ["latitude", "longitude", "release_type", *_STACK.values()]
_ZERO_OR_LESS = re.compile(r"-.*|[0.]+(?:[eE].*)?")
_ROWS_SEARCHED = 1000


def reshape(file: RawFile) -> Reshaped | None:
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
    point = "facility_id" in columns
    rows: list[list[str]] = []
    titles = None if header is None else top[header]
    for index, cells in enumerate(file.rows):
        above = header is not None and index < header and not any(cells[len(_TELLING) :])
        if above or not any(cells) or cells[0].startswith("#") or cells == titles:
            rows.append([])
        elif not any(cells[1:]):
            rows.append(cells[:1])
        else:
            record = dict(zip(columns, cells, strict=False))
            if record.get("ctype", "L") != "L":  # ORL may give a position in UTM
                record |= {"latitude": "", "longitude": ""}
            release = _release(record) if point else ()
            surplus = () if columns[-1] == orl.REST else cells[len(columns) :]
            rows.append([*_source(record), *release, *surplus])
    kind = "point" if point else "nonpoint"
    name = f"an {'ORL' if orl.is_marked(top) else 'FF10'} {kind} inventory" + (
        f" for {said['YEAR']}" if "YEAR" in said else ""
    )
    reshaped = [*_TITLES, f"emissions ({said.get('VALUE_UNITS', 'ton')})"]
    reshaped += _RELEASE_TITLES if point else ()
    return Reshaped(name, reshaped, rows, {}, header_row=0 if header is None else header + 1)


def _column(title: str) -> str:
    return _COLUMNS.get(key_of(title), title)


def _is_the_header(cells: list[str]) -> bool:
    return set(map(_column, cells)) >= _TELLING and not cells[0].startswith("#")


def _release(record: Mapping[str, str]) -> list[str]:
    """A record's position and stack.

    To SMOKE, a stack's figure of zero or less is missing.
    """
    stack = (record.get(it, "") for it in _STACK)
    return [
        record.get("latitude", ""),
        record.get("longitude", ""),
        RELEASE_TYPE_BY_CODE.get(as_code(record.get("erptype", "")), ""),
        *("" if _ZERO_OR_LESS.fullmatch(it) else it for it in stack),
    ]


def _source(record: Mapping[str, str]) -> list[str]:
    country, region, scc = (
        as_code(record.get(it, "")) for it in ("country_cd", "region_cd", "scc")
    )
    ids = [as_code(record.get(it, "")) for it in POINT_IDS]
    # Another country's region is no FIPS code, though it looks like one.
    foreign = key_of(country) not in ("us", "usa", "")
    region = region.lstrip("0").zfill(5) if region.isdecimal() else region
    fips = "" if foreign else region
    name = (
        record.get("facility_name"),
        "/".join(ids) if any(ids) else "",
        f"{country} {region}" if foreign else fips,
        scc,
        *map(record.get, _PARTS_OF_A_COUNTY),
    )
    # A blank pollutant would be taken for the profile's own.
    pollutant, tons = record.get("poll") or "unnamed", record.get("ann_value", "")
    return [", ".join(filter(None, name)), pollutant, scc, fips, *ids, tons]
