"""Read each published file into cleaned rows."""

import csv
import math
import re
from collections.abc import Callable, Iterator, Mapping
from datetime import date, timedelta
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile

import openpyxl

from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.chemicals.names import normalized
from dev.health_values.published import HEM, MINNESOTA, NEI, ORGANS, RSL, WASHINGTON, PublishedRow

Cells = Mapping[str, object]

_EXCEL_DAY_ZERO = date(1899, 12, 30)
_NO_CODE = {"", "—", "none"}
_HEM_FIGURES = {
    "unit_risk": "URE 1/(ug/m3)",
    "reference_value": "Chronic RefVal (mg/m3)",
    "aegl_1": "AEGL-1 (1-hr) (mg/m3)",
    "aegl_2": "AEGL-2 (1-hr) (mg/m3)",
    "erpg_1": "ERPG-1 (mg/m3)",
    "erpg_2": "ERPG-2 (mg/m3)",
    "acute_rel": "Acute REL (mg/m3)",
}
_ORGANS = {
    "resp": "Respiratory system",
    "liver": "Liver",
    "neuro": "Nervous system",
    "dev": "Development",
    "reprod": "Reproductive system",
    "kidney": "Kidneys",
    "ocular": "Eyes",
    "endoc": "Endocrine system",
    "hemato": "Blood",
    "immune": "Immune system",
    "skeletal": "Skeleton",
    "spleen": "Spleen",
    "thyroid": "Thyroid",
    "wholebod": "Whole body",
}
_MINNESOTA_ACUTE = "Acute Reference Conc (ug/m3)"
_MINNESOTA_ORGANS = {
    "Blood": "Blood",
    "Cardio": "Heart and blood vessels",
    "Digest": "Digestive system",
    "Digestive": "Digestive system",
    "Eyes": "Eyes",
    "Immune": "Immune system",
    "Kidney": "Kidneys",
    "Liver": "Liver",
    "Neuro": "Nervous system",
    "Repro": "Reproduction and development",
    "Resp": "Respiratory system",
    "Skin": "Skin",
    "Thyroid": "Thyroid",
}


class BadFile(ValueError):
    """A published file cannot be used. The message says where, and why."""


class Layout(NamedTuple):
    """One library's file. A title with its unit is required whole, so a new unit is noticed."""

    library: str
    title: str
    pattern: str
    columns: tuple[str, ...]
    """The first holds the name."""
    read_row: Callable[[Cells], PublishedRow | None]
    """It gives None for a row that is of no use."""


def read_file(layout: Layout, path: Path) -> list[PublishedRow]:
    lines = _lines(path)
    titles = [normalized(_text(cell)) for cell in next(lines, ())]
    if missing := [title for title in layout.columns if normalized(title) not in titles]:
        raise BadFile(f"{path.name} has no column “{missing[0]}”. Has its layout changed?")
    rows = []
    for number, line in enumerate(lines, start=2):
        by_title = dict(zip(titles, line, strict=False))
        cells = {title: by_title.get(normalized(title)) for title in layout.columns}
        try:
            if _text(cells[layout.columns[0]]) and (row := layout.read_row(cells)):
                rows.append(row)
        except ValueError as error:
            raise BadFile(f"{path.name}, row {number}: {error}") from None
    if not rows:
        raise BadFile(f"{path.name} has no rows.")
    return rows


def date_of(path: Path) -> str | None:
    """The date in a file's name, or else the day that a workbook was last saved."""
    if named := re.search(r"20\d\d-\d\d(?:-\d\d)?", path.name):
        return named[0]
    if path.suffix == ".xlsx":
        return f"{openpyxl.load_workbook(path).properties.modified:%Y-%m-%d}"
    return None


def cas_and_code(cell: object) -> tuple[str, str]:
    """A cell's CAS number, mended if Excel made it a date, and whatever else the cell holds.

    >>> cas_and_code(71432), cas_and_code("2148-87-8"), cas_and_code("NI_DUST")
    (('71-43-2', ''), ('7783-06-4', '2148-87-8'), ('', 'NI_DUST'))
    """
    if isinstance(cell, date):
        return _cas_from_date(cell), ""
    text = _text(cell)
    number = hyphenated(text)
    if number is None:
        return "", "" if text in _NO_CODE else text
    if check_digit_holds(number):
        return number, ""
    days = int(number.replace("-", ""))
    is_a_date = days <= (date.max - _EXCEL_DAY_ZERO).days
    return _cas_from_date(_EXCEL_DAY_ZERO + timedelta(days)) if is_a_date else "", text


def _cas_from_date(day: date) -> str:
    number = f"{day.year}-{day.month:02}-{day.day}"
    return number if check_digit_holds(number) else ""


def _lines(path: Path) -> Iterator[tuple[object, ...]]:
    if path.suffix == ".xlsx":
        try:
            return iter(openpyxl.load_workbook(path, data_only=True).worksheets[0].values)
        except BadZipFile:
            raise BadFile(f"{path.name} cannot be opened as a workbook. Get it again.") from None
    lines = path.read_text("utf-8-sig").splitlines()
    return map(tuple, csv.reader(line for line in lines if not line.startswith("#")))


def _text(cell: object) -> str:
    return "" if cell is None else " ".join(str(cell).split())


def _figure(cell: object) -> str:
    """A number as text. Zero and blank both mean "none"."""
    try:
        number = float(_text(cell) or 0)
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise ValueError(f"“{cell}” is not a number of zero or more")
    return f"{number:.10g}" if number else ""


def _hem_row(cells: Cells) -> PublishedRow:
    return PublishedRow(
        HEM,
        _text(cells["Pollutant"]),
        *cas_and_code(cells["CAS No."]),
        group=_text(cells["Pollutant Group"]),
        **{name: _figure(cells[title]) for name, title in _HEM_FIGURES.items()},
    )


def _organs_row(cells: Cells) -> PublishedRow:
    organs = [organ for title, organ in _ORGANS.items() if _figure(cells[title])]
    return PublishedRow(ORGANS, _text(cells["pollutant"]), organs="; ".join(organs))


def _rsl_row(cells: Cells) -> PublishedRow:
    row = PublishedRow(RSL, _text(cells["name"]), *cas_and_code(cells["cas"]))
    if "in fibers" in row.name.lower():  # a count of fibers cannot be compared with a mass
        return row
    return row._replace(
        unit_risk=_figure(cells["iur_per_ug_m3"]),
        reference_value=_figure(cells["rfc_mg_m3"]),
        mutagen="yes" if _text(cells["mutagen"]) else "",
    )


def _nei_row(cells: Cells) -> PublishedRow:
    # The code is the substance's own CAS number. The CAS column often holds its stand-in's.
    code = _text(cells["Pollutant_Code"])
    cas = hyphenated(code) if check_digit_holds(code) else None
    return PublishedRow(
        NEI,
        _text(cells["Pollutant_Description"]),
        cas or "",
        "" if cas or code in _NO_CODE else code,
        group=_text(cells["HAP_Category_Name"]),
        hem_name=_text(cells["HEM3_Chemical_Name"]),
    )


def _washington_row(cells: Cells) -> PublishedRow:
    return PublishedRow(WASHINGTON, _text(cells["name"]), *cas_and_code(cells["cas"]))


def _minnesota_row(cells: Cells) -> PublishedRow | None:
    if _text(cells[_MINNESOTA_ACUTE]) == "NA":
        return None
    endpoints = re.findall(r"\w+", _text(cells["Acute Endpoints"]).removeprefix("NA"))
    if unknown := [it for it in endpoints if it not in _MINNESOTA_ORGANS]:
        raise ValueError(f"“{unknown[0]}” is not an organ that Downwind knows")
    return PublishedRow(
        MINNESOTA,
        _text(cells["Pollutant"]),
        *cas_and_code(cells["CAS"]),
        organs="; ".join(sorted({_MINNESOTA_ORGANS[it] for it in endpoints})),
        minnesota_acute=_figure(float(_figure(cells[_MINNESOTA_ACUTE]) or 0) / 1000),
    )


LAYOUTS = (
    Layout(
        HEM,
        "The dose-response library of EPA's Human Exposure Model",
        "Dose_Response_Library*.xlsx",
        ("Pollutant", "Pollutant Group", "CAS No.", *_HEM_FIGURES.values()),
        _hem_row,
    ),
    Layout(
        ORGANS,
        "The target organs of EPA's Human Exposure Model",
        "Target_Organ_Endpoints*.xlsx",
        ("pollutant", *_ORGANS),
        _organs_row,
    ),
    Layout(
        RSL,
        "The inhalation values of EPA's Regional Screening Levels",
        "rsl*.csv",
        ("name", "cas", "iur_per_ug_m3", "rfc_mg_m3", "mutagen"),
        _rsl_row,
    ),
    Layout(
        NEI,
        "EPA's crosswalk of National Emissions Inventory codes",
        "nei_pollutant_crosswalk*.xlsx",
        ("Pollutant_Description", "Pollutant_Code", "HAP_Category_Name", "HEM3_Chemical_Name"),
        _nei_row,
    ),
    Layout(
        WASHINGTON,
        "The names in Washington's table of toxic air pollutants, WAC 173-460-150",
        "wac-173-460-150*.csv",
        ("name", "cas"),
        _washington_row,
    ),
    Layout(
        MINNESOTA,
        "The acute inhalation benchmarks of the Minnesota Pollution Control Agency (PCA)",
        "minnesota*.csv",
        ("Pollutant", "CAS", _MINNESOTA_ACUTE, "Acute Endpoints"),
        _minnesota_row,
    ),
)
