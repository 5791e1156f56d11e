"""One sheet of the workbook, written from the top down, and how it looks on screen and paper."""

import re
from collections.abc import Container, Sequence
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties

from calc.files.exports.workbook.cells import CHANGES, Cell, as_stored, number_format, printable

_INK, _QUIET, _TEAL, _RED = "1B2A2F", "55666C", "17505C", "9C1C1C"
_YELLOW, _GRAY, _PALE_GRAY, _PALE_TEAL, _PINK = "FFF6CC", "DCDFE1", "F1F2F3", "E3ECEE", "FBE3E1"
_LINE_HEIGHT, _TALLEST_ROW = 13, 409
# A column's width is counted in digits, which are wider than most letters.
_PADDING, _LETTERS_IN_A_DIGIT = 2, 1.08
_LONGEST_NAME = 31
_OF_NUMBERS = ("Value", "Working value", "Original")


def new_workbook() -> Workbook:
    book = Workbook()
    book.remove(book.worksheets[0])
    for style in (
        _style("Sheet title", size=15, bold=True, color=_TEAL, ruled=False),
        _style("Verdict", size=13, bold=True, fill=_PALE_TEAL, ruled=False),
        _style("Paragraph", ruled=False),
        _style("Aside", color=_QUIET, ruled=False),
        _style("Heading", bold=True, color="FFFFFF", fill=_TEAL),
        _style("Heading of numbers", bold=True, color="FFFFFF", fill=_TEAL, side="right"),
        _style("Part", bold=True, color=_TEAL, fill=_PALE_TEAL, wrapped=False),
        _style("Text"),
        _style("Remark", color=_QUIET),
        _style("Original", color=_QUIET, side="right"),
        _style("Number", side="right"),
        _style("To change", color="0033AA", fill=_YELLOW, side="right"),
        _style("Partly held", fill=_PALE_GRAY, side="right", italic=True),
        _style("Held", fill=_GRAY, side="right"),
    ):
        book.add_named_style(style)
    return book


class Page:
    def __init__(self, book: Workbook, name: str, widths: Sequence[float], footer: str) -> None:
        self.sheet = sheet = book.create_sheet(_free_name(name, book))
        self.row = 0
        self.computed: dict[str, float | str] = {}
        """What each formula gives, by cell."""
        self._widths = widths
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_LETTER, 0
        sheet.page_setup.orientation = "landscape" if sum(widths) > 115 else "portrait"
        sheet.page_margins = PageMargins(0.5, 0.5, 0.6, 0.75, footer=0.35)
        sheet.oddFooter.left.text = footer.replace("&", "&&")
        sheet.oddFooter.right.text = "&A, page &P of &N"
        for side in (sheet.oddFooter.left, sheet.oddFooter.right):
            side.font, side.size = "Arial,Regular", 8

    def address(self, column: str, first_row: int | None = None) -> str:
        """The address of a cell in the last row, or of the cells from `first_row` down to it."""
        start = f"${column}${first_row}:" if first_row else ""
        name = self.sheet.title
        return f"{name if name.isalpha() else quote_sheetname(name)}!{start}${column}${self.row}"

    def add(self, *cells: Cell | str) -> None:
        self.row += 1
        for column, each in enumerate(cells, 1):
            cell = Cell(each) if isinstance(each, str) else each
            self._put(column, cell)
            self._make_room(cell, self._widths[column - 1])

    def paragraph(self, cell: Cell, *, scale: float = 1) -> None:
        """Add a row of text across the whole page. `scale` allows for large type."""
        self.add()
        self._across(1, cell, scale)

    def beside(self, cell: Cell) -> None:
        """Put a cell across the rest of the last row, which must have just one cell so far."""
        self._across(2, cell, 1)

    def part(self, title: str) -> None:
        self.add(Cell(title, "Part"), *[Cell(None, "Part")] * (len(self._widths) - 1))

    def headings(self, titles: Sequence[str], numbers: Container[str] = _OF_NUMBERS) -> None:
        self.add(*(Cell(it, "Heading of numbers" if it in numbers else "Heading") for it in titles))

    def freeze(self) -> None:
        """Keep the rows so far in view, and on each printed page."""
        self.sheet.freeze_panes = f"A{self.row + 1}"
        self.sheet.print_title_rows = f"1:{self.row}"

    def alarm(self, cells: str, when: str = f"{CHANGES}<>0") -> None:
        look = DifferentialStyle(Font(color=_RED, bold=True), fill=PatternFill(bgColor=_PINK))
        self.sheet.conditional_formatting.add(cells, Rule("expression", formula=[when], dxf=look))

    def _across(self, column: int, cell: Cell, scale: float) -> None:
        self._put(column, cell)
        self.sheet.merge_cells(None, self.row, column, self.row, len(self._widths))
        self._make_room(cell, sum(self._widths[column - 1 :]), scale)

    def _make_room(self, cell: Cell, width: float, scale: float = 1) -> None:
        """Set the last row's height to fit its text.

        Few programs fit a row to its wrapped text, and none to merged cells.
        """
        text = cell.value if isinstance(cell.value, str) and cell.style != "Part" else ""
        letters = max(1, int((width - _PADDING) * _LETTERS_IN_A_DIGIT / scale))
        lines = sum(len(it) <= letters or len(wrap(it, letters)) for it in text.split("\n"))
        row = self.sheet.row_dimensions[self.row]
        row.height = min(max(row.height or 0, lines * _LINE_HEIGHT * scale + 5), _TALLEST_ROW)

    def _put(self, column: int, cell: Cell) -> None:
        target, value = self.sheet.cell(self.row, column), cell.value
        target.style = cell.style
        if isinstance(value, int | float):
            target.number_format = number_format(value, cell.digits)
        if cell.formula:
            assert value is not None
            target.value = as_stored(cell.formula)
            self.computed[target.coordinate] = value
        elif not isinstance(value, str):
            target.value = value
        elif value:
            # Left to itself, openpyxl takes `=1+1` for a formula and `#N/A` for an error.
            target.value, target.data_type = as_stored(printable(value)), "s"
            target.quotePrefix = value.startswith(("=", "+", "-", "@"))


def _style(
    name: str,
    *,
    size: int = 10,
    bold: bool = False,
    italic: bool = False,
    color: str = _INK,
    fill: str = "",
    side: str = "left",
    ruled: bool = True,
    wrapped: bool = True,
) -> NamedStyle:
    return NamedStyle(
        name,
        font=Font("Arial", size, b=bold, i=italic, color=color),
        fill=PatternFill("solid", fgColor=fill) if fill else PatternFill(),
        border=Border(bottom=Side("thin", "CBD5D8")) if ruled else Border(),
        alignment=Alignment(side, "center", wrap_text=wrapped, indent=1),
    )


def _free_name(title: str, book: Workbook) -> str:
    """A name for a new sheet: short, unique in any case, and without the signs that are barred."""
    words = " ".join(re.sub(r"[\[\]:*?/\\']", " ", title).split())
    name = stem = words if len(words) <= _LONGEST_NAME else wrap(words, _LONGEST_NAME - 4)[0] + "…"
    taken, count = {it.casefold() for it in (*book.sheetnames, "History")}, 1
    while name.casefold() in taken:
        count += 1
        name = f"{stem[: _LONGEST_NAME - 3]} {count}"
    return name
