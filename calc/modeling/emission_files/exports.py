"""The exports of emissions that are known by their titles, each with its own units and meanings."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from calc.ff10_reading import read_inventory
from calc.sheet.agency_files import RawFile, Reshaped, key_of
from calc.sheet.problems import Unreadable
from calc.sheet.typed.unit_names import read_unit

_ROWS_SEARCHED = 30
_NUMBERING = re.compile(r"^[0-9]+\. ")  # TRI numbers its titles, differently from year to year
_FORM_A = (
    "TRI's Form A states no amounts, so these chemicals count as nothing. Estimate their "
    "releases to air, and add them"
)


class Export(NamedTuple):
    """Each column is a pattern for its title, without case or punctuation. Amounts are a year's."""

    name: str
    source: Sequence[str]
    """The best first."""
    pollutant: str
    amount: str
    unit: str = ""
    unit_column: str = ""
    fugitive: str = ""


EXPORTS = (
    Export(
        "a basic data file of EPA's Toxics Release Inventory",
        source=("facilityname", "trifd"),
        pollutant="chemical",
        amount="(?:52)?stackair",
        fugitive="(?:51)?fugitiveair",
        unit_column="unitofmeasure",
    ),
    Export(
        "an export of EPA's National Emissions Inventory",
        source=("sitename|facility(?:site)?name", "eisfacility(?:site)?id"),
        pollutant="pollutant(?:code|cd)",
        amount="totalemissions",
        unit_column="(?:emissions)?uom",
    ),
    Export(
        "an export of Canada's National Pollutant Release Inventory",
        source=("facility(?:name)?(?:installation)?", "npriid.*"),
        pollutant="substancenameenglish.*",
        amount="quantity(?:quantité)?",
        unit_column="units(?:unités)?",
    ),
    Export(
        "an emissions file for EPA's Human Exposure Model",
        source=("sourceid",),
        pollutant="hem[34]?chem|pollutant",
        amount="sumemissiontpy|emistpy",
        unit="ton",
    ),
)
_FF10 = Export("", source=("facilityname", "facilityid"), pollutant="poll", amount="annvalue")


def reshape(file: RawFile, amount_field: str) -> Reshaped | None:
    """The export with a unit beside each amount, and the columns for the table's fields."""
    if found := read_inventory(file):
        export = _FF10._replace(name=found.name, unit=found.unit)
        return _reshaped(export, found.columns, found.rows, found.header_row, amount_field)
    for number, titles in enumerate(file.rows[:_ROWS_SEARCHED], 1):
        for export in EXPORTS:
            signature = (export.pollutant, export.amount, export.unit_column, export.fugitive)
            if all(_positions(it, titles) for it in signature if it):
                rows = [[] if n < number or it == titles else it for n, it in enumerate(file.rows)]
                return _reshaped(export, titles, rows, number, amount_field)
    return None


def _positions(pattern: str, titles: Sequence[str]) -> list[int]:
    keys = (key_of(_NUMBERING.sub("", it)) for it in titles)
    return [n for n, key in enumerate(keys) if pattern and re.fullmatch(pattern, key)]


def _reshaped(
    export: Export, titles: list[str], rows: list[list[str]], header_row: int, amount_field: str
) -> Reshaped:
    amounts = [*_positions(export.amount, titles)[:1], *_positions(export.fugitive, titles)]
    units = _positions(export.unit_column, titles)
    rows = [_with_units(it, amounts, _cell(it, units) or export.unit) for it in rows]
    sources = (n for pattern in export.source for n in _positions(pattern, titles))
    positions: Mapping[str, Sequence[int]] = {
        "source": [n for n in sources if any(_cell(it, [n]) for it in rows)],
        "pollutant": _positions(export.pollutant, titles),
        amount_field: amounts,
    }
    roles = {name: titles[found[0]] for name, found in positions.items() if found}
    forms = _positions("formtype", titles)
    form_a = [number for number, cells in enumerate(rows, 1) if _cell(cells, forms) == "A"]
    return Reshaped(export.name, titles, rows, {}, header_row, roles, {_FORM_A: form_a})


def _cell(cells: list[str], positions: Sequence[int]) -> str:
    return cells[positions[0]] if positions and positions[0] < len(cells) else ""


def _with_units(cells: list[str], amounts: Sequence[int], unit: str) -> list[str]:
    with suppress(Unreadable):  # which is reported with its row, if that is used
        # NPRI gives dioxins as the mass of TCDD that is as toxic, which is what a risk needs.
        unit = unit and read_unit(unit.removesuffix(" TEQ")).removesuffix("/yr") + "/yr"
    cells = cells.copy()
    for position in amounts if unit else ():
        if (cell := _cell(cells, [position]))[-1:].isdigit():
            cells[position] = type(cell)(f"{cell} {unit}")  # a workbook's number stays one
    return cells
