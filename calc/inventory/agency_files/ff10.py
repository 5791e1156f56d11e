"""An FF10 or ORL inventory, as sources with their places and stacks."""

import re
from collections.abc import Mapping

from calc.ff10_format import POINT_IDS
from calc.ff10_reading import read_inventory
from calc.inventory.agency_files.codes import as_code
from calc.inventory.support.source_codes import RELEASE_TYPE_BY_CODE
from calc.sheet.agency_files import RawFile, Reshaped, key_of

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


def reshape(file: RawFile) -> Reshaped | None:
    if (inventory := read_inventory(file)) is None:
        return None
    columns, point = inventory.columns, "facility_id" in inventory.columns
    rows: list[list[str]] = []
    for cells in inventory.rows:
        if not any(cells[1:]):
            rows.append(cells[:1])
            continue
        record = dict(zip(columns, cells, strict=False))
        if record.get("ctype", "L") != "L":  # ORL may give a position in UTM
            record |= {"latitude": "", "longitude": ""}
        rows.append(
            [*_source(record), *(_release(record) if point else ()), *cells[len(columns) :]]
        )
    titles = [*_TITLES, f"emissions ({inventory.unit})", *(_RELEASE_TITLES if point else ())]
    return Reshaped(inventory.name, titles, rows, {}, inventory.header_row)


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
