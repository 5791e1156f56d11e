"""Compare every bundled health value with the published files in a folder.

It shares no code with the command that builds the library, so that one fault cannot be in both.
"""

import argparse
import csv
import math
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from calc.chemicals.health import library
from calc.chemicals.health.library import (
    HEM_ACUTE_BENCHMARKS,
    MINNESOTA_ACUTE,
    HealthValue,
    Substance,
)

_KINDS = ("Unit risk", "Reference value", *HEM_ACUTE_BENCHMARKS, MINNESOTA_ACUTE)


class Row(NamedTuple):
    """A published row, in the library's units."""

    library: str
    name: str
    number: str
    values: dict[str, float]
    organ_count: int = 0


def _sheet(folder: Path, pattern: str) -> list[tuple[Any, ...]]:
    book = openpyxl.load_workbook(next(folder.glob(pattern)), data_only=True)
    return [row for row in book.worksheets[0].values if any(row)][1:]


def _in_our_units(figures: Sequence[Any]) -> dict[str, float]:
    numbers = zip(_KINDS, (float(it or 0) for it in figures), strict=False)
    return {kind: it * (1 if kind == "Unit risk" else 1000) for kind, it in numbers if it}


def _published(folder: Path) -> Iterator[Row]:
    organs = {it[0].strip().lower(): sum(it[2:]) for it in _sheet(folder, "Target_Organ*.xlsx")}
    for name, _, number, *figures in _sheet(folder, "Dose_Response*.xlsx"):
        count = organs.get(name.strip().lower(), 0)
        yield Row("HEM", name.strip(), str(number or ""), _in_our_units(figures[:7]), count)
    with next(folder.glob("rsl*.csv")).open(encoding="utf-8-sig") as file:
        for cells in csv.DictReader(file):
            unit_risk = float(cells["iur_per_ug_m3"] or 0) * (116 / 70 if cells["mutagen"] else 1)
            figures = [] if "in fibers" in cells["name"] else [unit_risk, cells["rfc_mg_m3"]]
            yield Row("RSL", cells["name"], cells["cas"], _in_our_units(figures))
    with next(folder.glob("minnesota*.csv")).open(encoding="utf-8-sig") as file:
        for number, name, acute, *_ in list(csv.reader(file))[1:]:
            if acute != "NA":
                yield Row("Minnesota", name.strip(), number, {MINNESOTA_ACUTE: float(acute)})


def _bundled(substance: Substance) -> dict[str, HealthValue]:
    chronic = zip(_KINDS, (substance.unit_risk, substance.reference_value), strict=False)
    acute = {it.remark: it for it in substance.acute_benchmarks}
    return {kind: it for kind, it in chronic if it} | acute


def _faults(substance: Substance, own: list[Row], by_name: dict[str, list[Row]]) -> Iterator[str]:
    bundled = _bundled(substance)
    for kind in _KINDS:
        value, having = bundled.get(kind), [row for row in own if kind in row.values]
        rows = [row for row in having if row.library == "HEM"] or having
        if value and not rows:  # borrowed from the row that it names
            named = (row for name in value.listed_as.split("; ") for row in by_name.get(name, ()))
            rows = [it for it in named if it.library == value.library and kind in it.values]
        pick = max if kind == "Unit risk" else min
        wanted = pick((row.values[kind] for row in rows), default=0)
        found = value.value if value else 0
        if not math.isclose(found, wanted) or (value and value.library != rows[0].library):
            yield f"{substance.name}: {kind} is {found or 'missing'}; the files give {wanted}"
    counts = [row.organ_count for row in own if row.library == "HEM"]
    if counts and not max(counts) <= len(substance.organs) <= sum(counts):
        yield f"{substance.name}: has {len(substance.organs)} organs; the files give {counts}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m dev.check_health_values", description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    rows, faults = list(_published(folder)), []
    by_substance: dict[Substance | None, list[Row]] = {}
    by_name: dict[str, list[Row]] = {}
    for row in rows:
        by_name.setdefault(row.name, []).append(row)
        if row.library != "Minnesota" or row.number[0] in "123456789":  # not a group's surrogate
            found = library.find(row.number) or library.find(row.name)
            by_substance.setdefault(found, []).append(row)
    faults += [f"{row.name} is not found" for row in by_substance.get(None, ())]
    for substance in library.all_substances():
        faults += _faults(substance, by_substance.get(substance, []), by_name)
    crosswalk = _sheet(folder, "nei_pollutant*.xlsx")
    for code, _, description, *_ in crosswalk:
        if code not in ("", None, "none") and library.find(str(code)) is None:
            faults.append(f"The code {code}, for {description}, is not found")
    values = sum(len(_bundled(substance)) for substance in library.all_substances())
    print(*faults, sep="\n", end="\n" * bool(faults))
    print(
        f"Compared {values:,} values with {len(rows):,} published rows, and looked up "
        f"{len(crosswalk):,} rows of codes: {len(faults)} differ."
    )
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
