"""Split a table with a column for each sample into blocks, each under its own names and dates."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import name_and_unit, recognized
from calc.files.tables.columns.header import DATE, Column, HeadedGrid
from calc.files.tables.columns.metadata_columns import kind_of
from calc.files.tables.columns.titles import key_of, splits
from calc.files.tables.job import Job

Strip = dict[int, str]
"""Cells by their position in the row."""

_NAME_LABELS = (*lab_terms.LOCATION, *lab_terms.ANALYTE, "")
_LABELS = {*_NAME_LABELS, *lab_terms.DATE, *lab_terms.SAMPLE_TYPE, *lab_terms.UNIT} - {""}
_UNIT = re.compile(r"(?i)[(\[]?(?:[^\W\d]{0,2}g ?/ ?\S+|pp[mbt] ?v?)[)\]]?")


class Row(NamedTuple):
    label: str
    cells: Strip

    @property
    def is_a_heading(self) -> bool:
        if self.label:
            return key_of(self.label) in _LABELS or all(map(_UNIT.fullmatch, self.cells.values()))
        return all(DATE.fullmatch(it) or _is_like_a_name(it) for it in self.cells.values())


def _labeled(cells: list[str], names: Column) -> Row:
    """A row's label stands among the analytes' names, or else first."""
    filled = {position: it for position, it in enumerate(cells) if it}
    position = min(filled, default=0)
    first = filled.get(position, "")
    if names.position in filled or not (key_of(first) in _LABELS or lab_terms.is_a_detail(first)):
        position = names.position
    return Row(filled.pop(position, ""), filled)


def _is_like_a_name(cell: str) -> bool:
    return not (
        lab_terms.is_like_a_result(cell)
        or cell.casefold() in lab_terms.NO_RESULT
        or cell in ("J", *lab_terms.NOT_DETECTED_FLAGS)
    )


def means_result(title: str) -> bool:
    return any(key_of(it.name) in lab_terms.RESULT for it in splits(title))


class Heading(NamedTuple):
    names: tuple[Strip, ...]
    """Each row that names samples, the best first."""
    dates: Strip
    units: Strip
    subtitles: Strip
    """Such as `Result` and `Qual`, under a sample's name."""

    def followed_by(self, rows: Iterable[Row]) -> "Heading":
        """New names begin new samples. Without them, the rows amend what they speak of."""
        new = _read(rows)
        if all(it in self.names for it in new.names):
            return Heading(self.names, *(a or b for a, b in zip(new[1:], self[1:], strict=True)))
        named = {position for it in new.names for position in it}
        kept = {n: it for n, it in self.subtitles.items() if n not in named or means_result(it)}
        return new._replace(subtitles=new.subtitles or kept)

    def names_at(self, position: int) -> list[str]:
        """Those right above it, and then those of a merged cell that begins further left."""
        above = self.names_above(position)
        if not (above or any(position in it for it in (self.subtitles, self.dates, self.units))):
            return []
        left = (_nearest_left(it, position) for it in self.names if position not in it)
        return [*above, *filter(None, left)]

    def names_above(self, position: int) -> list[str]:
        return [it[position] for it in self.names if position in it]

    def under_one_name(self, strip: Strip, position: int) -> str:
        """A sample's date or unit, which stands once over all of its columns."""
        while position not in strip and (position in self.subtitles or position in self.units):
            if self.names_above(position):
                break
            position -= 1
        return strip.get(position, "")


_NO_HEADING = Heading((), {}, {}, {})


def _read(rows: Iterable[Row]) -> Heading:
    ranked: list[tuple[int, Strip]] = []
    dates: Strip = {}
    units: Strip = {}
    subtitles: Strip = {}
    duplicates: set[int] = set()
    for row in rows:
        if (label := key_of(row.label)) in lab_terms.SAMPLE_TYPE:
            duplicates |= {n for n, it in row.cells.items() if lab_terms.DUPLICATE_TYPE.search(it)}
            continue
        names: Strip = {}
        for position, cell in row.cells.items():
            if kind_of(cell) or means_result(cell):
                subtitles[position] = cell
            elif _UNIT.fullmatch(cell) or kind_of(row.label):
                units[position] = cell
            elif label in lab_terms.DATE or DATE.fullmatch(cell):
                dates.setdefault(position, cell)
            else:
                names[position] = cell
        if names:
            ranked.append((_NAME_LABELS.index(label if label in _NAME_LABELS else ""), names))
    ranked.sort(key=lambda it: (it[0], -len(it[1])))
    for _, names in ranked[:1]:
        names |= {n: f"{names[n]} (DUP)" for n in duplicates & names.keys()}
    return Heading(tuple(names for _, names in ranked), dates, units, subtitles)


def _nearest_left(strip: Strip, position: int) -> str:
    return strip.get(max((it for it in strip if it < position), default=-1), "")


class Block(NamedTuple):
    heading: Heading
    rows: dict[int, Row]
    """Its rows of results, by their numbers."""


def blocks_in(headed: HeadedGrid, names: Column, job: Job) -> list[Block]:
    top = [_labeled(cells, names) for cells in headed.grid.rows[: headed.first_row - 1]]
    header = top[headed.header_row - 1]
    headings = [it for it in top if it is header or it.is_a_heading]
    blocks = [Block(_NO_HEADING, {})]
    seen: list[tuple[int, Row, Heading]] = []
    for number, cells in headed.rows():
        row = _labeled(cells, names)
        if not row.cells:
            continue
        if not _is_known(row) and (row.is_a_heading or (row.label and row.label == header.label)):
            headings.append(row)
            continue
        if not lab_terms.is_a_detail(row.label):
            if headings:
                blocks.append(Block(blocks[-1].heading.followed_by(headings), {}))
                headings = []
            blocks[-1].rows[number] = row
        seen.append((number, row, blocks[-1].heading))
    for number in _unlabeled_names(seen, {it.label for it in top}):
        text = "If this row names other samples, label it “Sample ID”. If not, remove it."
        job.object_to(number, text, names.label)
    return blocks[1:]


def _is_known(row: Row) -> bool:
    return recognized(name_and_unit(row.label)[0]) is not None


def _unlabeled_names(rows: list[tuple[int, Row, Heading]], usual: set[str]) -> Iterator[int]:
    """The rows that look like new samples' names, since analytes come again below them."""
    for _, under_one_heading in groupby(rows, lambda it: it[2].names):
        analytes, suspect = set(), 0
        for number, row, _ in under_one_heading:
            if _is_known(row):
                if suspect and row.label in analytes:
                    yield suspect
                analytes.add(row.label)
            elif not analytes:
                usual.add(row.label)
            elif row.label not in usual and all(map(_is_like_a_name, row.cells.values())):
                suspect = number
