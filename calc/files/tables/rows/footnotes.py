"""Put what a footnote says in the place of its mark: `130*` over `* in mg/L` is 130 mg/L."""

import re
from collections.abc import Iterator

from calc.files.tables.columns.analyte_names import is_a_pollutant
from calc.files.tables.columns.header import HeadedGrid
from calc.files.tables.columns.titles import unit_or_none, units_in
from calc.files.tables.grid import Grid
from calc.files.tables.import_log import ImportLog
from calc.sheet.problems import quoted

_MARK = r"\*{1,3}|[†‡]|\([a-z1-9]\)|\[[a-z1-9]\]"
FOOTNOTE = re.compile(rf"(?:(?i:notes?):? *)?({_MARK})[ =:-]*([^\W\d].*)")
# Any other words may be about something else, as in `Exceeds the limit (mg/L)`.
_BEFORE_A_UNIT = re.compile(
    r"(?i)(?:(?:results?|values?|figures?|concentrations?|emissions|units?|these|this|reported"
    r"|expressed|measured|given|shown|are|is|in|of):? )*"
)
_FIGURE = re.compile(r"<? ?[0-9.,]+")
_ROWS_SEARCHED = 40


def with_footnotes_applied(headed: HeadedGrid, log: ImportLog) -> Grid | None:
    """The grid with its marks replaced. None if it has no footnotes."""
    rows = headed.grid.rows
    last = range(max(len(rows) - _ROWS_SEARCHED, headed.header_row), len(rows))
    notes = {n: it for n in last if (it := _footnote_in(rows[n]))}
    if not notes:
        return None
    rows = list(map(list, rows))
    for index, note in notes.items():
        unit = unit_or_none(_BEFORE_A_UNIT.sub("", note[2], count=1).rstrip(".")) or ""
        placed = list(_replace_marks(rows[:index], note[1], unit, headed))
        if unit and placed and all(placed):
            log.remarks.append(f"A footnote gives some figures their unit: {quoted(note[0])}.")
            rows[index] = ["-"]  # a ruled line, so that the unit is not taken for the whole table's
        elif "figure" in placed:
            log.warnings.append(f"Figures count as they stand, despite the note {quoted(note[0])}.")
    return headed.grid._replace(rows=rows)


def _footnote_in(cells: list[str]) -> re.Match[str] | None:
    """Its mark may have a cell of its own."""
    filled = list(filter(None, cells))
    return FOOTNOTE.fullmatch("".join(filled[:1])) or FOOTNOTE.fullmatch(" ".join(filled[:2]))


def _replace_marks(
    rows: list[list[str]], mark: str, unit: str, headed: HeadedGrid
) -> Iterator[str]:
    """Yields what each mark was on: a figure, a pollutant, or else nothing that takes a unit."""
    with_units = [it.position for it in headed.columns if units_in(f"{it.title} {it.unit}")]
    for number, cells in enumerate(rows, 1):
        for position in [n for n, it in enumerate(cells) if it.endswith(mark)]:
            text = cells[position].removesuffix(mark).rstrip()
            if _FIGURE.fullmatch(text):
                cells[position] = f"{text} {unit}".strip()
                yield "figure"
            elif is_a_pollutant(text) and not text.endswith("*"):
                cells[position] = f"{text} ({unit})" if unit else text
                for at in with_units if unit and number >= headed.first_row else ():
                    if _FIGURE.fullmatch("".join(cells[at : at + 1])):
                        cells[at] += f" {unit}"
                yield "pollutant"
            elif not text.endswith("*"):  # which is a longer mark
                yield ""
