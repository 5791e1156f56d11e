"""Split a table that has a column for each sample into blocks, each under its own headings."""

from typing import NamedTuple

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import name_and_unit, recognized
from calc.files.tables.columns.header import Column, HeadedGrid
from calc.files.tables.import_log import ImportLog
from calc.files.tables.laboratory.layouts.headings import (
    NO_HEADING,
    Heading,
    Row,
    is_like_a_name,
    labeled,
)


class Block(NamedTuple):
    heading: Heading
    rows: dict[int, Row]
    """Its rows of results, by their numbers."""


def blocks_in(headed: HeadedGrid, names: Column, log: ImportLog) -> list[Block]:
    top = [labeled(cells, names) for cells in headed.grid.rows[: headed.first_row - 1]]
    header = top[headed.header_row - 1]
    headings = [it for it in top if it is header or it.is_a_heading]
    blocks = [Block(NO_HEADING, {})]
    watch = _Watch({it.label for it in top}, names, log)
    for number, cells in headed.rows():
        row = labeled(cells, names)
        if not row.cells:
            continue
        if not _is_known(row) and (row.is_a_heading or (row.label and row.label == header.label)):
            headings.append(row)
            continue
        if not lab_terms.is_a_detail(row.label):
            if headings:
                blocks.append(Block(blocks[-1].heading.followed_by(headings), {}))
                headings = []
                watch.under(blocks[-1].heading)
            blocks[-1].rows[number] = row
        watch.see(number, row)
    return blocks[1:]


def _is_known(row: Row) -> bool:
    return recognized(name_and_unit(row.label)[0]) is not None


class _Watch:
    """Objects to a row that looks like new samples' names, under a label that does not say so."""

    def __init__(self, usual_labels: set[str], names: Column, log: ImportLog) -> None:
        self._usual_labels, self._names, self._log = usual_labels, names, log
        self._heading = NO_HEADING
        self._analytes: set[str] = set()
        self._suspect = 0

    def under(self, heading: Heading) -> None:
        if heading.names != self._heading.names:
            self._heading, self._analytes, self._suspect = heading, set(), 0

    def see(self, number: int, row: Row) -> None:
        if _is_known(row):
            if self._suspect and row.label in self._analytes:
                text = "If this row names other samples, label it “Sample ID”. If not, remove it."
                self._log.object_to(self._suspect, text, self._names.label)
            self._analytes.add(row.label)
        elif not self._analytes:
            self._usual_labels.add(row.label)
        elif row.label not in self._usual_labels and all(map(is_like_a_name, row.cells.values())):
            self._suspect = number
