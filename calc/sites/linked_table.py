"""One table of a run, in which typed rows stand among linked ones.

A run keeps a place for each linked row, with whatever the user has added to it, and never the
origin's figures. Rows are told apart by id. Names matter only in that one table refers to another's
rows by them, so a renaming at the origin is passed on to those references.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import count
from typing import Any, NamedTuple

from calc.sheet.display import show_typed
from calc.sheet.fields.table import Table
from calc.sites.site import FROM, KEEP, NAME, ROW, ROW_KEYS, Row

Cells = Mapping[str, Any]
RowKey = tuple[str, str]
"""The id of the run that gives a row, and the row's id there."""


class Clash(NamedTuple):
    """A linked row that meets typed answers for the same thing, in its own place or in another."""

    linked: int
    typed: int
    columns: list[str]
    """Those in which the two differ."""

    def path_in(self, table: "LinkedTable") -> str:
        """The path of the first typed answer that is in question."""
        column = next(iter(self.columns), table.table.name_column)
        return f"{table.table.name}[{self.typed}].{column}"


def key_of(row: Cells) -> RowKey:
    return row[FROM], row.get(ROW, "")


def answers_in(row: Cells) -> Row:
    return {name: cell for name, cell in row.items() if name not in ROW_KEYS}


def is_blank(typed: object) -> bool:
    return not show_typed(typed.get("value") if isinstance(typed, Mapping) else typed).strip()


def differs(typed: object, given: object) -> bool:
    """Whether something was typed, and is not just what the link gives."""
    return not is_blank(typed) and _text(typed) != _text(given)


def _text(typed: object) -> str:
    return show_typed(typed).strip().casefold()


class LinkedTable:
    """`rows` is what the run keeps, with a place for each row that is `given` and with its name.

    Args:
        waiting: The ids of the origins that give nothing just now. Their places stay as they are.
        referred: The table whose rows this one names, if there is one.
    """

    def __init__(
        self,
        table: Table[Any],
        typed: list[Row],
        given: Mapping[RowKey, Cells],
        waiting: Collection[str],
        referred: "LinkedTable | None",
    ) -> None:
        self.table, self.given = table, given
        self._name, self._waiting = table.name_column, waiting
        self.naming = (self._name, table.told_apart_by[0])
        """The columns that say what a row is about, such as its source and its pollutant."""
        self.renamed: dict[str, str] = {}
        """Each linked row's new name, by the one that other tables still call it."""
        self.rows = list(self._places_still_needed(typed))
        if table.refers_to:
            self._follow_references(referred)
        elif self._name:
            self._follow_names()
        self._add_new_rows()

    def name_of(self, row: Cells) -> str:
        own = row.get(self._name) if self.table.refers_to or FROM not in row else None
        return show_typed(row.get(NAME) if is_blank(own) else own).strip()

    def linked_cells(self, row: Cells) -> dict[str, Any]:
        """The cells of a linked row that its origin fills in, and the user cannot."""
        cells = {
            column: cell
            for column, cell in self.given.get(key_of(row), {}).items()
            if column in self.naming
            or not (column in row.get(KEEP, ()) or differs(row.get(column), cell))
        }
        if self._name and not self.table.refers_to:
            return cells | {self._name: row.get(NAME, "")}
        return {column: cell for column, cell in cells.items() if column != self._name}

    def filled(self, row: Cells) -> Row:
        """A row as the worksheet reads it."""
        if FROM not in row:
            return answers_in(row)
        if self.is_left_over(row):
            return {}
        name = {self._name: self.name_of(row)} if self._name else {}
        return answers_in(row) | self.linked_cells(row) | name

    def is_left_over(self, row: Cells) -> bool:
        """Whether it holds what the user added to a row that its origin no longer gives."""
        return FROM in row and key_of(row) not in self.given and row[FROM] not in self._waiting

    def clashes(self) -> Iterator[Clash]:
        typed = self._typed_by_subject()
        for index, row in enumerate(self.rows):
            if FROM in row and (given := self.given.get(key_of(row))) is not None:
                if (twin := typed.pop(self.subject_of(self.filled(row)), None)) is not None:
                    yield Clash(index, twin, self._differences(self.rows[twin], given))
                elif columns := self._differences(row, given):
                    yield Clash(index, index, columns)

    def subject_of(self, cells: Cells) -> tuple[str, str]:
        """What a row is about, such as a source and a pollutant."""
        column, usual_spelling = self.table.told_apart_by
        return _text(cells.get(self._name)), usual_spelling(show_typed(cells.get(column)).strip())

    def figures_in(self, cells: Cells) -> Row:
        """A row's answers, less those that say what it is about."""
        answers = answers_in(cells).items()
        return {name: it for name, it in answers if name not in self.naming and not is_blank(it)}

    def _differences(self, row: Cells, given: Cells) -> list[str]:
        return [
            column
            for column, cell in self.figures_in(row).items()
            if column in given and column not in row.get(KEEP, ()) and differs(cell, given[column])
        ]

    def _typed_by_subject(self) -> dict[tuple[str, str], int]:
        named = [(at, it) for at, it in enumerate(self.rows) if FROM not in it and self.name_of(it)]
        return {self.subject_of(row): index for index, row in reversed(named)}

    def _places_still_needed(self, typed: list[Row]) -> Iterator[Row]:
        seen = set()
        for row in typed:
            if FROM not in row:
                yield dict(row)
            elif key_of(row) in seen:
                yield answers_in(row)  # a copy of a place, which would count its row twice
            elif not self.is_left_over(row) or self.figures_in(row):
                seen.add(key_of(row))
                yield dict(row)

    def _linked_rows(self) -> Iterator[tuple[Row, str]]:
        """Each place whose row is given, with the name that its origin now gives it."""
        for row in self.rows:
            if FROM in row and (given := self.given.get(key_of(row))) is not None:
                yield row, given[self._name]

    def _follow_names(self) -> None:
        """Give each linked row its origin's name, or that with a number if another row has it."""
        changed = [(row, name) for row, name in self._linked_rows() if row.get(NAME) != name]
        moving = {id(row) for row, _ in changed}
        taken = {_text(self.name_of(row)) for row in self.rows if id(row) not in moving}
        staying = set(taken)
        for row, name in changed:
            before, row[NAME] = _text(row.get(NAME)), _unused(name, taken)
            if before and before not in staying and before != _text(row[NAME]):
                self.renamed[before] = row[NAME]

    def _follow_references(self, referred: "LinkedTable | None") -> None:
        """Keep each row under the same row of the other table, whichever of the two is renamed."""
        renamed = referred.renamed if referred else {}
        known = {_text(referred.name_of(it)) for it in referred.rows} if referred else set()
        for row in self.rows:
            if new := renamed.get(_text(self.name_of(row))):
                row[self._name] = new
        still_given = {(key[0], cells[self._name]) for key, cells in self.given.items()}
        for row, name in self._linked_rows():
            before = row.setdefault(NAME, name)
            if before == name:
                continue
            under, row[NAME] = self.name_of(row), name
            # If others still have the old name, the row has moved to another source.
            has_moved = (row[FROM], before) in still_given or _text(name) in known
            if has_moved or _text(under) not in known:
                row.pop(self._name, None)
            else:
                row[self._name] = under

    def _add_new_rows(self) -> None:
        linked = [row for row in self.rows if FROM in row]
        placed, typed = set(map(key_of, linked)), self._typed_by_subject()
        taken = {_text(row.get(NAME)) for row in linked}
        # A new pollutant goes where the user has put its source's others.
        put_under = {(it[FROM], it.get(NAME)): it[self._name] for it in linked if self._name in it}
        if self.given.keys() - placed and not any(map(answers_in, self.rows)) and not linked:
            self.rows.clear()  # the blank row that a form keeps to type in
        for (origin, key), given in ((k, it) for k, it in self.given.items() if k not in placed):
            row: Row = {FROM: origin} | ({ROW: key} if key else {})
            if self._name:
                name = given[self._name]
                row[NAME] = name if self.table.refers_to else _unused(name, taken)
                if under := put_under.get((origin, name)):
                    row[self._name] = under
            twin = typed.pop(self.subject_of(self.filled(row)), None)
            if twin is None or self._differences(self.rows[twin], given):
                self.rows.append(row)
            else:  # there is nothing to choose between, so the typed row becomes this one's place
                own = self.figures_in(self.rows[twin]).items()
                self.rows[twin] = row | {name: it for name, it in own if name not in given}


def _unused(name: str, taken: set[str]) -> str:
    """The name, with a number if it is taken. It is then taken too."""
    numbered = (f"{name} ({number})" if number > 1 else name for number in count(1))
    found = next(it for it in numbered if _text(it) not in taken)
    taken.add(_text(found))
    return found
