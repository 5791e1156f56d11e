"""Read an .xlsx workbook's cells as the text that they stand for."""

import io
import re
import unicodedata
import warnings
import zipfile
from datetime import datetime, time
from typing import Any

from openpyxl import load_workbook

from calc.files.tables.formats.merged_cells import fill_merged
from calc.files.tables.formats.number_formats import as_shown
from calc.files.tables.formats.superscripts import without_footnote_marks
from calc.files.tables.grid import MOST_CELLS, MOST_UNPACKED_BYTES, Grid, StoredNumber, check_shape
from calc.sheet.problems import Unreadable, quoted

_NEVER_COMPUTED = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
# A program that cannot compute stores 0 for each formula, and marks the workbook for calculation.
_STORED_AS_ZERO = re.compile(rb'<c r="(\w+)"[^>]*><f[^>]*(?:/>|>[^<]*</f>)<v>0</v>')
_TO_BE_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_ROW_TAG = b"<row "


def read_workbook(content: bytes) -> dict[str, Grid]:
    """Its sheets that hold anything."""
    try:
        with (
            zipfile.ZipFile(io.BytesIO(content)) as archive,
            warnings.catch_warnings(action="ignore"),  # about styles and features that we skip
        ):
            _check_size(archive)
            plain = without_footnote_marks(content, archive)
            book = load_workbook(io.BytesIO(plain), read_only=True, data_only=True)
            remarks = ("Raised footnote marks were left out.",) * (plain is not content)
            sheets = {
                it.title: _grid(it, archive)._replace(remarks=remarks) for it in book.worksheets
            }
    except (Unreadable, ImportError, MemoryError):
        raise
    except Exception:  # openpyxl passes on whatever its parsers raise
        message = "This is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or .csv."
        raise Unreadable(message) from None
    if filled := {name: grid for name, grid in sheets.items() if grid.rows or grid.refusal}:
        return filled
    raise Unreadable("This workbook is empty. Check that it was saved.")


def _check_size(archive: zipfile.ZipFile) -> None:
    """Refuse what would be slow to find out."""
    if sum(it.file_size for it in archive.infolist()) > MOST_UNPACKED_BYTES:
        raise Unreadable(
            f"Unpacked, this workbook is over the limit of {MOST_UNPACKED_BYTES // 10**6} MB. "
            "Save the sheet that you need as .csv."
        )
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and name.endswith(".xml"):
            check_shape(archive.read(name).count(_ROW_TAG), 0)


def _grid(sheet: Any, archive: zipfile.ZipFile) -> Grid:  # noqa: ANN401
    # Read-only, openpyxl shows neither merged ranges nor formulas that would pass as blank cells.
    xml = archive.read(sheet._worksheet_path)
    rows = _rows(sheet)
    fill_merged(rows, xml)
    grid = Grid(rows, is_hidden=sheet.sheet_state != "visible")
    if b"</f>" not in xml:
        return grid
    is_marked = _TO_BE_COMPUTED.search(archive.read("xl/workbook.xml"))
    if not (formula := _NEVER_COMPUTED.search(xml) or (is_marked and _STORED_AS_ZERO.search(xml))):
        return grid
    return grid._replace(
        refusal=f"On the sheet {quoted(sheet.title)}, cell {formula[1].decode()} has a formula "
        "that was never computed. Open the workbook in a spreadsheet program and save it."
    )


def _rows(sheet: Any) -> list[list[str]]:  # noqa: ANN401
    sheet.reset_dimensions()  # some programs record a size that cuts rows off
    rows: list[list[str]] = []
    count = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        count += len(cells)
        if count > MOST_CELLS:
            raise Unreadable(f"This sheet is over the limit of {MOST_CELLS:,} cells. Trim it.")
        row = [_text(it.value, it.number_format) for it in cells]
        while row and not row[-1]:
            row.pop()
        if row:
            check_shape(number, len(row))
            rows += [[] for _ in range(number - 1 - len(rows))]
            rows.append(row)
    return rows


def _text(value: object, number_format: str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return str(value.date() if value.time() == time() else value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return unicodedata.normalize("NFC", str(value).strip())
    return StoredNumber(as_shown(value, number_format or "General"))
