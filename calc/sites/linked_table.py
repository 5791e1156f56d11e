"""One table of a run, in which typed rows stand among linked ones.

A run keeps a place for each linked row, with whatever the user has added to it, and never the
origin's figures. Rows are told apart by id. Names matter only in that one table refers to another's
rows by them, so a renaming at the origin is passed on to those references.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import count
from typing import Any

from calc.sheet.display import show_typed
from calc.sheet.fields.table import Table
from calc.sheet.problems import printable
from calc.sites.differences import Cells, Difference, differing, is_blank, plain, to_fill
from calc.sites.site import FROM, ID, KEEP, NAME, ROW, ROW_KEYS, Row, row_id

RowKey = tuple[str, str]
"""The id of the run that gives a row, and the row's id there."""


def key_of(row: Cells) -> RowKey:
    return row[FROM], row.get(ROW, "")


def answers_in(row: Cells) -> Row:
    return {name: cell for name, cell in row.items() if name not in ROW_KEYS}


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
        self._naming = table.naming_columns
        self.renamed: dict[str, str] = {}
        """Each linked row's new name, by the one that other tables still call it."""
        self.rows = list(self._places_still_needed(typed))
        if table.refers_to:
            self._follow_references(referred)
        elif self._name:
            self._follow_names()
        self._add_new_rows()
        self._twins = self._find_twins()

    def name_of(self, row: Cells) -> str:
        own = row.get(self._name) if self.table.refers_to or FROM not in row else None
        return show_typed(row.get(NAME) if is_blank(own) else own).strip()

    def title_of(self, row: Cells) -> str:
        names = (printable(show_typed(it)) for it in self._about(row).values())
        return ", ".join(filter(None, names)) or self.table.label

    def linked_cells(self, row: Cells) -> Row:
        """The cells of a linked row that its origin fills in, and the user cannot."""
        given = self.given.get(key_of(row), {})
        cells = to_fill(row, given, row.get(KEEP, ()))
        cells |= {column: given[column] for column in self._naming if column in given}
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

    def filled_rows(self) -> list[Row]:
        """The table as the worksheet reads it. A typed row stands in place of its linked twin."""
        return [{} if at in self._twins else self.filled(row) for at, row in enumerate(self.rows)]

    def is_left_over(self, row: Cells) -> bool:
        """Whether it holds what the user added to a row that its origin no longer gives."""
        return FROM in row and key_of(row) not in self.given and row[FROM] not in self._waiting

    def subject_of(self, row: Cells) -> tuple[str, str]:
        """What a row is about, in a spelling that is the same however it was typed."""
        cells, (column, usual_spelling) = self.filled(row), self.table.told_apart_by
        return plain(cells.get(self._name)), usual_spelling(show_typed(cells.get(column)).strip())

    def differences(self, index: int) -> Iterator[Difference]:
        """Where the linked row at `index`, or its typed twin, departs from what is given."""
        place, at = self.rows[index], self._twins.get(index, index)
        typed, path = self.rows[at], f"{self.table.name}[{at}]"
        given, kept = self._given_figures(place), typed.get(KEEP, ())
        # A reader needs every figure that is in question, and only one of each row that is kept.
        columns = differing(typed, given, kept)
        for column in [it for it in columns if it not in kept] or columns[:1]:
            label = f"{self.title_of(place)}: {self.table.row.fields[column].label}"
            figures = typed.get(column), given[column]
            yield Difference(f"{path}.{column}", label, figures, is_kept=column in kept)
        if at != index and not columns:
            yield Difference(f"{path}.{self._name}", self.title_of(place))

    def settled(self, origin: str, keep: bool, afresh: bool) -> list[Row]:
        """The rows, with the user's figures kept in place of an origin's, or else given up."""
        rows = dict(enumerate(self.rows))
        for index, place, _ in self._places():
            if place[FROM] == origin:
                twin = rows.pop(self._twins[index]) if index in self._twins else {}
                unmarked = {name: cell for name, cell in place.items() if name != KEEP}
                rows[index] = self._joined(unmarked if afresh else place, twin, keep)
        return list(rows.values())

    def unlinked(self, origin: str, keep: bool, with_ids: bool) -> Iterator[Row]:
        """The rows, with an origin's made the user's own, or else cut to what the user added."""
        for index, row in enumerate(self.rows):
            if row.get(FROM) != origin:
                yield row
            elif keep and index not in self._twins and not self.is_left_over(row):
                cells = self.filled(row) | ({ID: row_id(row, index)} if with_ids else {})
                yield {column: cell for column, cell in cells.items() if cell != ""}
            elif self._figures_in(row):
                yield self._about(row) | answers_in(row)

    def _joined(self, place: Cells, twin: Cells, keep: bool) -> Row:
        """One row, of a linked one and whatever was typed in its twin."""
        row, given = {**place, **self._figures_in(twin)}, self._given_figures(place)
        fields, kept = self.table.row.fields, row.get(KEEP, [])
        if not keep:
            return {name: cell for name, cell in row.items() if name in kept or name not in given}
        # A whole typed row takes nothing, since a linked control must not shrink its rate.
        is_whole = twin and all(name in twin for name, it in fields.items() if it.required)
        chosen = fields.keys() - self._naming if is_whole else differing(row, given)
        return row | ({KEEP: sorted({*kept, *chosen})} if chosen else {})

    def _about(self, row: Cells) -> Row:
        cells = self.filled(row)
        return {name: cells[name] for name in self._naming if name in cells}

    def _figures_in(self, row: Cells) -> Row:
        answers = answers_in(row).items()
        return {name: it for name, it in answers if name not in self._naming and not is_blank(it)}

    def _given_figures(self, place: Cells) -> Row:
        return {
            k: it for k, it in self.given.get(key_of(place), {}).items() if k not in self._naming
        }

    def _places(self) -> Iterator[tuple[int, Row, Cells]]:
        """Each linked row that is given now, with its index and its origin's cells."""
        for index, row in enumerate(self.rows):
            if FROM in row and key_of(row) in self.given:
                yield index, row, self.given[key_of(row)]

    def _find_twins(self) -> dict[int, int]:
        """By a linked row's index, that of a typed row which is about the same thing."""
        named = [(at, it) for at, it in enumerate(self.rows) if FROM not in it and self.name_of(it)]
        typed = {self.subject_of(row): index for index, row in reversed(named)}
        # Once a place holds the user's own figures, another typed row must not replace them.
        open_places = ((at, row) for at, row, _ in self._places() if typed and not row.get(KEEP))
        subjects = ((index, self.subject_of(row)) for index, row in open_places)
        return {index: typed.pop(subject) for index, subject in subjects if subject in typed}

    def _places_still_needed(self, typed: list[Row]) -> Iterator[Row]:
        seen = set()
        for row in typed:
            if FROM not in row:
                yield dict(row)
            elif key_of(row) in seen:
                yield answers_in(row)  # a copy of a place, which would count its row twice
            elif not self.is_left_over(row) or self._figures_in(row):
                seen.add(key_of(row))
                yield dict(row)

    def _follow_names(self) -> None:
        """Give each linked row its origin's name, or that with a number if another row has it."""
        names = [(row, given[self._name]) for _, row, given in self._places()]
        changed = [(row, name) for row, name in names if row.get(NAME) != name]
        moving = {id(row) for row, _ in changed}
        taken = {plain(self.name_of(row)) for row in self.rows if id(row) not in moving}
        staying = set(taken)
        for row, name in changed:
            before, row[NAME] = plain(row.get(NAME)), unused(name, taken)
            if before and before not in staying and before != plain(row[NAME]):
                self.renamed[before] = row[NAME]

    def _follow_references(self, referred: "LinkedTable | None") -> None:
        """Keep each row under the same row of the other table, whichever of the two is renamed."""
        renamed = referred.renamed if referred else {}
        known = {plain(referred.name_of(it)) for it in referred.rows} if referred else set()
        for row in self.rows:
            if new := renamed.get(plain(self.name_of(row))):
                row[self._name] = new
        still_given = {(key[0], cells[self._name]) for key, cells in self.given.items()}
        for _, row, given in self._places():
            before = row.setdefault(NAME, name := given[self._name])
            if before == name:
                continue
            under, row[NAME] = self.name_of(row), name
            # If others still have the old name, the row has moved to another source.
            has_moved = (row[FROM], before) in still_given or plain(name) in known
            if has_moved or plain(under) not in known:
                row.pop(self._name, None)
            else:
                row[self._name] = under

    def _add_new_rows(self) -> None:
        linked = [row for row in self.rows if FROM in row]
        placed, taken = set(map(key_of, linked)), {plain(row.get(NAME)) for row in linked}
        if self.given.keys() <= placed:
            return
        # A new pollutant goes where the user has put its source's others.
        put_under = {(it[FROM], it.get(NAME)): it[self._name] for it in linked if self._name in it}
        if not linked and not any(map(answers_in, self.rows)):
            self.rows.clear()  # the blank row that a form keeps to type in
        first = len(self.rows)
        for (origin, key), given in ((k, it) for k, it in self.given.items() if k not in placed):
            row: Row = {FROM: origin} | ({ROW: key} if key else {})
            if self._name:
                name = given[self._name]
                row[NAME] = name if self.table.refers_to else unused(name, taken)
                if under := put_under.get((origin, name)):
                    row[self._name] = under
            self.rows.append(row)
        # A typed twin with nothing to choose between becomes the new row's place.
        for new, twin in reversed(self._find_twins().items()):
            if new >= first and not differing(self.rows[twin], self._given_figures(self.rows[new])):
                self.rows[twin] = self._joined(self.rows.pop(new), self.rows[twin], keep=False)


def unused(name: str, taken: set[str]) -> str:
    """The name, with a number if it is taken. It is then taken too."""
    numbered = (f"{name} ({number})" if number > 1 else name for number in count(1))
    found = next(it for it in numbered if plain(it) not in taken)
    taken.add(plain(found))
    return found
