"""A table input as a workbook to send out. Filled in, it loads like any other file."""

import io
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from calc.sheet.display import show_unit
from calc.sheet.fields.base import Field
from calc.sheet.fields.choices import Choice
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table

_BLANK_ROWS = 24
_RULE = Side(style="thin", color="9AA9AE")
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)


def blank_workbook(table: Table[Any]) -> bytes:
    book = Workbook()
    page = book.worksheets[0]
    page.title = table.label[:31]
    title, *instructions = table.cover or (table.label,)
    for line in (title, *instructions, None):
        page.append([line])
    page["A1"].font = Font(bold=True, size=14)

    header = len(instructions) + 3
    page.row_dimensions[header].height = 48
    for column, field in enumerate(table.row.fields.values(), 1):
        letter = get_column_letter(column)
        page.column_dimensions[letter].width = 16
        cell = page.cell(header, column, _title(field))
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E3ECEE")
        cell.alignment = Alignment(wrap_text=True, vertical="center")
        for row in range(header, header + _BLANK_ROWS + 1):
            page.cell(row, column).border = _BOX
            if field.kind == "text":  # or a code would lose its leading zero
                page.cell(row, column).number_format = "@"
        help_ = _help(field)
        help_.add(f"{letter}{header + 1}:{letter}{header + _BLANK_ROWS}")
        page.add_data_validation(help_)
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)

    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _title(field: Field[Any]) -> str:
    stated = isinstance(field, Quantity) and field.unit_in_titles
    return f"{field.label} ({show_unit(stated)})" if stated else field.label


def _help(field: Field[Any]) -> DataValidation:
    """A column's drop-down list, if it has one, and the hint shown while a cell is selected."""
    options = ",".join(field.options.values()) if isinstance(field, Choice) else ""
    return DataValidation(
        type="list" if options else None,
        formula1=f'"{options}"' if options else None,
        allow_blank=True,
        prompt=field.hint or None,
        showInputMessage=bool(field.hint),
    )
