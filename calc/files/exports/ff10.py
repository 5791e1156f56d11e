"""An inventory in FF10, the flat file that EPA's emissions modeling tools read."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from calc import ff10_format
from calc.ff10_format import NONPOINT_COLUMNS, POINT_COLUMNS, POINT_IDS
from calc.files.exports import ExportRequest
from calc.sheet.notes import FF10_PREFIX
from calc.sheet.outcome import Emission, Release
from calc.sheet.problems import Unreadable, quoted, some_of

# In the order of a `Release`.
_RELEASE = "erptype stkhgt stkdiam stktemp stkflow stkvel longitude latitude"
_LONGEST_FACILITY_NAME = 40  # bytes
_RELEASE_DIGITS = 9  # SMOKE reads 16 characters of each figure, and would cut off an exponent


class _SourceTotals(NamedTuple):
    first: Emission
    tons: dict[str, float]
    """By pollutant code."""


def write(request: ExportRequest) -> bytes:
    """The FF10 file: a point file if the sources have facilities, and else a nonpoint one."""
    outcome = request.draft.outcome
    inventory = outcome.inventory
    if inventory is None or inventory.year is None:
        raise Unreadable("An FF10 file states its year. Enter the inventory year (year).")
    emissions = list(inventory.emissions())
    _check_codes(emissions)
    point = _are_point_sources(emissions)
    kind, columns = ("POINT", POINT_COLUMNS) if point else ("NONPOINT", NONPOINT_COLUMNS)
    sources, left_out = _summed(emissions)
    remarks = [
        f"Downwind, {request.worksheet.title}",
        *(it.text for it in outcome.notes if it.code.startswith(FF10_PREFIX)),
        *(f"Left out, {tons:.6g} tons: {name}" for name, tons in left_out.items()),
    ]
    content = io.BytesIO()
    content.write(f"#FORMAT=FF10_{kind}\n#COUNTRY=US\n#YEAR={inventory.year}\n".encode())
    content.write(f"#VALUE_UNITS=TON\n{''.join(map(_description, remarks))}".encode())
    content.write(f"{','.join(columns)}\n".encode())
    for source in sources:
        content.write("".join(_records(source, columns)).encode())
    return content.getvalue()


def _check_codes(emissions: Sequence[Emission]) -> None:
    lacking = {
        ("a FIPS code", "fips"): _named(it for it in emissions if not it.fips),
        ("an SCC", "scc"): _named(it for it in emissions if not it.scc),
        ("a unit id", "unit_id"): _named(it for it in emissions if it.point and not it.point[1]),
    }
    if needs := [
        f"An FF10 file needs {code} for {sources}. Enter it ({name})."
        for (code, name), sources in lacking.items()
        if sources
    ]:
        raise Unreadable(" ".join(needs))


def _are_point_sources(emissions: Sequence[Emission]) -> bool:
    points = _named(it for it in emissions if it.point)
    if points and (areas := _named(it for it in emissions if not it.point)):
        raise Unreadable(
            "An FF10 file holds point or nonpoint sources, never both. There is a facility id "
            f"(facility_id) for {points}, but none for {areas}. Run each kind on its own."
        )
    return bool(points)


def _named(emissions: Iterable[Emission]) -> str:
    """The names of the first few of these emissions' sources. Empty if there are none."""
    return some_of(dict.fromkeys(it.source for it in emissions), ff10_format.MOST_NAMED, quoted)


def _summed(emissions: Iterable[Emission]) -> tuple[Iterable[_SourceTotals], Mapping[str, float]]:
    """The sources, and the tons of each pollutant that has no code.

    SMOKE stops at two records for the same source and pollutant.
    """
    as_entered: dict[tuple[object, ...], _SourceTotals] = {}
    as_written: dict[tuple[object, ...], _SourceTotals] = {}
    left_out: dict[str, float] = defaultdict(float)
    for each in emissions:
        if (source := as_entered.get(key := (each.fips, each.scc, each.point))) is None:
            written = (
                each.fips,
                ff10_format.full_scc(each.scc),
                *map(ff10_format.readable, each.point),
            )
            source = as_entered[key] = as_written.setdefault(written, _SourceTotals(each, {}))
        if code := ff10_format.pollutant_code(each.pollutant):
            source.tons[code] = source.tons.get(code, 0) + each.tons
        else:
            left_out[each.pollutant] += each.tons
    return as_written.values(), left_out


def _description(text: str) -> str:
    # SMOKE takes a file for a point file if any line of its header holds _POINT.
    return f"#DESC={ff10_format.readable(text).replace('_', ' ')}\n"


def _records(source: _SourceTotals, columns: Sequence[str]) -> Iterator[str]:
    first = source.first
    cells = {
        "country_cd": "US",
        "region_cd": first.fips or "",
        "scc": ff10_format.full_scc(first.scc),
    }
    if first.point:
        ids = (_in_quotes(ff10_format.readable(it)) for it in first.point)
        cells.update(zip(POINT_IDS, ids, strict=True))
        name = ff10_format.readable(first.source).encode()[:_LONGEST_FACILITY_NAME]
        cells["facility_name"] = _in_quotes(name.decode(errors="ignore").rstrip())
        cells.update(_release_cells(first.release) if first.release else ())
    row = [cells.get(it, "") for it in columns]
    start, end = columns.index("poll"), columns.index("ann_value") + 1
    before, after = ",".join(row[:start]), ",".join(row[end:])
    return (f"{before},{code},{tons},{after}\n" for code, tons in source.tons.items())


def _in_quotes(text: str) -> str:
    """Text in double quotes.

    Outside quotes, SMOKE ends a field at a space or a semicolon as well as at a comma.
    """
    return f'"{text}"' if text else ""


def _release_cells(release: Release) -> Iterator[tuple[str, str]]:
    for column, cell in zip(_RELEASE.split(), release, strict=True):
        if cell is not None:
            yield column, cell if isinstance(cell, str) else f"{cell:.{_RELEASE_DIGITS}g}"
