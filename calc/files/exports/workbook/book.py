"""The workbook's sheets: summary, inputs, figures, working, and one for each table of results."""

from itertools import groupby
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

from calc.files.exports.workbook import summary, wording
from calc.files.exports.workbook.cell_status import CellStatus, CellStatuses
from calc.files.exports.workbook.cells import (
    CHANGES,
    LONGEST_FORMULA,
    WITHDRAWN,
    Cell,
    until_changed,
)
from calc.files.exports.workbook.contents import Contents, InputCell, Key, Value, traced
from calc.files.exports.workbook.page import Page, new_workbook
from calc.files.exports.workbook.saving import saved
from calc.files.packet_contents import figures_version
from calc.sheet import units
from calc.sheet.display import counted, shortened, show_unit
from calc.sheet.fields.quantity import Entered
from calc.sheet.formula import literal
from calc.sheet.outcome import Line
from calc.sheet.precision import EXACT_DIGITS, WORKING_DIGITS
from calc.sheet.problems import Unreadable
from calc.sheet.results import BLANK, Rows
from calc.sheet.trace import Comparison, Term
from calc.sheet.worksheet import Draft, Worksheet

MOST_INPUTS_AND_LINES = 20_000

_STYLES = {CellStatus.LIVE: "Number", CellStatus.PARTLY: "Partly held", CellStatus.HELD: "Held"}
_LONGEST_WRITTEN_FORMULA = 600
_SAME = "No"


class Book:
    def __init__(self, worksheet: Worksheet[Any], draft: Draft) -> None:
        _check(draft)
        self.worksheet, self.draft = worksheet, draft
        self.contents = Contents(draft)
        self.statuses = CellStatuses(worksheet, draft, self.contents)
        self.cells: dict[Key, str] = {}
        """The address of each input, figure and value, as formulas use it."""
        self.to_change: dict[str, str] = {}
        """The address of each input's own cell, by path."""
        self._book = new_workbook()
        self._book.properties.title = worksheet.title
        self._book.properties.creator = "Downwind"
        self._version = figures_version(worksheet.source_id)
        self._pages: list[Page] = []
        self._watched: list[str] = []
        self._names = {it.echo for it in self.contents.inputs.values()} - {"Yes", "No"}

        front = self._page("Summary", worksheet.title, summary.WIDTHS)
        self._inputs()
        self._figures()
        self._working()
        self._summary(front)
        for name, rows in draft.outcome.tables.items():
            self._table(name, rows)

    def content(self) -> bytes:
        return saved(self._book, self._pages)

    def _page(self, name: str, title: str, widths: list[float]) -> Page:
        footer = f"{self.worksheet.title}. Downwind, figures version {self._version}"
        page = Page(self._book, name, widths, footer)
        page.paragraph(Cell(title, "Sheet title"), scale=1.6)
        page.paragraph(until_changed(wording.UNCHANGED, "Aside", wording.CHANGED))
        page.alarm("A2")
        self._pages.append(page)
        return page

    def _watch(self, page: Page, column: str, first_row: int, count: int) -> None:
        """Add cells to the count that tells whether the workbook has been changed.

        It counts the cells that are still the same, so that a deleted row or an error is a change.
        """
        if count:
            self._watched.append(f'({count}-COUNTIF({page.address(column, first_row)},"{_SAME}"))')
            page.alarm(f"{column}{first_row}:{column}{page.row}", f'{column}{first_row}="Yes"')

    def _inputs(self) -> None:
        page = self._page("Inputs", "Inputs", [7, 34, 18, 18, 10, 14, 11, 18, 12, 40])
        page.headings(
            [
                "Line",
                "Input",
                "As typed",
                "Value",
                "Unit",
                "Working value",
                "Working unit",
                "Original",
                "Changed",
                "If you change it",
            ]
        )
        page.freeze()
        first = page.row + 1
        for path, given in self.contents.inputs.items():
            remark = Cell(self.statuses.in_words(given), "Remark")
            page.add(given.line, given.label, given.typed, *_input(given, page.row + 1), remark)
            self.to_change[path], self.cells["input", path] = page.address("D"), page.address("F")
        self._watch(page, "I", first, len(self.contents.inputs))
        for label, count in self.draft.intake.unechoed.items():
            text = (
                f"{label}: the first rows are above, and {counted(count, 'more row')} counted in "
                "the results without being listed. What was worked out from those is held."
            )
            page.paragraph(Cell(text, "Paragraph"))

    def _figures(self) -> None:
        if not self.contents.figures:
            return
        page = self._page("Figures", "Cited figures", [44, 10, 15, 14, 48, 15, 12])
        page.headings(["Figure", "Symbol", "Value", "Unit", "Citation", "Original", "Changed"])
        page.freeze()
        first = page.row + 1
        for key, figure in self.contents.figures.items():
            number, row = (
                Cell(figure.value, "Number", digits=_digits_in(figure.value)),
                page.row + 1,
            )
            page.add(
                *(figure.label, figure.symbol, number, show_unit(figure.unit), figure.citation),
                number._replace(style="Original"),
                _changed(f"AND(ISNUMBER(C{row}),C{row}=F{row})"),
            )
            self.cells["figure", key] = page.address("C")
        self._watch(page, "G", first, len(self.contents.figures))

    def _working(self) -> None:
        if not self.contents.lines:
            return
        page = self._page("Working", "Working", [8, 32, 38, 15, 12, 22, 28, 15, 12])
        page.headings(
            [
                "Line",
                "Step",
                "Formula",
                "Value",
                "Unit",
                "The cell is",
                "Citation",
                "Original",
                "Changed",
            ]
        )
        page.freeze()
        first, watched = page.row + 1, 0
        lines = zip(self.draft.outcome.lines, self.contents.lines, strict=True)
        for part, group in groupby(lines, lambda pair: pair[0].part):
            if part:
                page.part(part)
            for line, value in group:
                watched += self._line(page, line, value)
        self._watch(page, "I", first, watched)

    def _line(self, page: Page, line: Line, value: Value) -> bool:
        """Write one line of the working, and return whether its value is a number.

        Only a number is watched for a formula that was typed over.
        """
        cell, row = self._cell(value, page), page.row + 1
        original: list[Cell | str] = ["", ""]
        if is_a_number := isinstance(cell.value, float):
            # Where Downwind takes a tie for zero, a spreadsheet may leave a speck.
            noise = f"1E-9*ABS(H{row})" if cell.value else "1E-12"
            original = [
                cell._replace(style="Original", formula=""),
                _changed(f"AND(ISNUMBER(D{row}),ABS(D{row}-H{row})<={noise})"),
            ]
        written = line.formula
        if isinstance(line.expression, Entered) and self.contents.home(line.expression):
            written = f"Input: {line.expression.symbol}"
        page.add(
            *(line.number, line.label, shortened(written, _LONGEST_WRITTEN_FORMULA)),
            *(cell, show_unit(line.result.unit)),
            Cell(self.statuses.by_key[value.key].value, "Remark"),
            *(Cell(line.citation, "Remark"), *original),
        )
        self.cells[value.key] = page.address("D")
        return is_a_number

    def _summary(self, page: Page) -> None:
        page.freeze()
        summary.verdict(page, self.draft.outcome)
        if self.contents.results:
            page.add()
            page.headings(["Result", "Value", "Unit", "Original", "The cell is"])
        for name, value in self.contents.results.items():
            cell = self._cell(value, page)
            if isinstance(cell.value, float) and not cell.formula:  # such as a count of passes
                held = f'=IF({CHANGES}=0,{literal(cell.value)},"{WITHDRAWN}")'
                cell = cell._replace(formula=held)
            page.add(
                *(self.worksheet.results[name].label, cell, show_unit(value.shown.unit)),
                Cell(value.shown.text if isinstance(cell.value, float) else "", "Original"),
                Cell(self.statuses.by_key[value.key].value, "Remark"),
            )
            self.cells[value.key] = page.address("B")
        summary.advice(page, self.draft.outcome)
        summary.guide(page, self.contents, self.statuses)
        count = Cell(0, "Number", "=" + ("+".join(self._watched) or "0"))
        page.add("Cells that differ from the original", count, "", "", "")
        self._book.defined_names[CHANGES] = DefinedName(CHANGES, attr_text=page.address("B"))
        summary.source(page, self.worksheet, self.draft.source, self._version)

    def _table(self, name: str, rows: Rows) -> None:
        columns, values = rows.columns_for_people(), self.contents.tables[name]
        texts = {
            key: [len(number) for row in values if isinstance(number := row[key].shown.value, str)]
            for key in columns
        }
        widths = [min(max([14, *it]) + 3, 56) for it in texts.values()]
        stretch = max(1, 90 / sum(widths))  # room for the line under the title
        page = self._page(rows.table.title, rows.table.title, [it * stretch for it in widths])
        cut = (
            f" These are the first {len(values):,} of {len(rows):,} rows. The table's CSV file has "
            "them all."
        )
        key = "Dark gray cells are held values, and light gray ones are partly held."
        page.paragraph(Cell(key + cut * (len(rows) > len(values)), "Aside"))
        titles = {
            key: f"{column.label} ({show_unit(column.unit)})" if column.unit else column.label
            for key, column in columns.items()
        }
        page.headings([*titles.values()], [it for key, it in titles.items() if not texts[key]])
        page.freeze()
        for row in values:
            cells = [self._cell(it, page, names_a_row=not n) for n, it in enumerate(row.values())]
            page.add(
                *(
                    cell._replace(style="Text")
                    if texts[key] and isinstance(cell.value, str)
                    else cell
                    for key, cell in zip(row, cells, strict=True)
                )
            )
            for column, value in enumerate(row.values(), 1):
                self.cells[value.key] = page.address(get_column_letter(column))

    def _cell(self, value: Value, page: Page, *, names_a_row: bool = False) -> Cell:
        formula = self.contents.formula(value, self.cells).replace("$", "")
        formula = formula.replace("Working!", "") if page.sheet.title == "Working" else formula
        formula = formula if len(formula) <= LONGEST_FORMULA else ""
        kind = self.statuses.settle(value, is_a_formula=bool(formula))
        style, (plain, _, text) = _STYLES[kind], value.shown
        if plain is None:
            return Cell(BLANK, "Number")
        if isinstance(value.expression, Comparison) and formula:
            test = (
                f'IF({formula[1:]},"Yes","No")'
                if isinstance(plain, bool)
                else f"IF({formula[1:]},1,0)"
            )
            if kind is CellStatus.PARTLY:
                test = f'IF({CHANGES}=0,{test},"{WITHDRAWN}")'
            return Cell(text if isinstance(plain, bool) else plain, style, f"={test}")
        if not isinstance(plain, str | bool):
            step = traced(value.shown)
            digits = min(step.digits, _digits_in(plain)) if isinstance(step, Term) else 0
            return Cell(float(plain), style, formula, max(digits, WORKING_DIGITS))
        if formula:
            return Cell(text, style, formula)
        # Any other words may be a finding, such as one pollutant's "Passes".
        is_a_label = isinstance(plain, str) and (names_a_row or plain in self._names)
        return Cell(text, style) if is_a_label or not text else until_changed(text, style)


def _check(draft: Draft) -> None:
    if draft.intake.problems:
        raise Unreadable("Complete the form to get the workbook.")
    if (count := len(draft.intake.answers) + len(draft.outcome.lines)) > MOST_INPUTS_AND_LINES:
        raise Unreadable(
            f"This has {count:,} inputs and lines, and a workbook holds {MOST_INPUTS_AND_LINES:,}. "
            "Take its tables as CSV, or split the form."
        )


def _input(given: InputCell, row: int) -> list[Cell | str]:
    """The cells of an input's row, from the column Value to the column Changed."""
    if given.entered is None or given.amount is None:
        same = _changed(f"EXACT(D{row},H{row})")
        return [Cell(given.echo, "Number"), "", "", "", Cell(given.echo, "Original"), same]
    (number, unit), entered = given.amount, given.entered
    cell = Cell(number, "To change", digits=_digits_in(number))
    # An emptied cell is no answer, and must not count as zero.
    used = f"=IF(ISNUMBER(D{row}),{_converted(f'D{row}', unit, entered.unit)},NA())"
    return [
        *(cell, show_unit(unit), Cell(entered.value, "Number", used), show_unit(entered.unit)),
        cell._replace(style="Original"),
        _changed(f"AND(ISNUMBER(D{row}),D{row}=H{row})"),
    ]


def _converted(cell: str, given: str, wanted: str) -> str:
    if given == wanted:
        return cell
    source, target = units.unit(given), units.unit(wanted)
    factor, shift = source.size / target.size, (source.offset - target.offset) / target.size
    times = f"*{literal(float(f'{factor:.15g}'))}" if factor != 1 else ""
    return cell + times + (f"{shift:+.15g}" if shift else "")


def _changed(same: str) -> Cell:
    return Cell(_SAME, "Remark", f'=IF(IFERROR({same},FALSE),"{_SAME}","Yes")')


def _digits_in(number: float) -> int:
    """How many significant digits it takes to write a number in full."""
    mantissa = f"{abs(number):.{EXACT_DIGITS - 1}e}".partition("e")[0]
    return max(2, len(mantissa.replace(".", "").rstrip("0")))
