"""Fill in a run's inputs from its links. Linked figures are worked out afresh, and never stored."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calc.sheet.cautions import Caution
from calc.sheet.fields.base import Field
from calc.sheet.links import LinkedRow
from calc.sheet.taking import taken
from calc.sheet.typed_columns import TypedColumns
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.differences import Cells, Difference, differing, to_fill
from calc.sites.linked_table import LinkedTable, unused
from calc.sites.site import FROM, ID, Row, Run, row_id


class Origin(NamedTuple):
    """What one link gives now. Each table's rows are by their ids."""

    id: str
    title: str
    answers: Mapping[str, object] = {}
    tables: Mapping[str, Mapping[str, Cells]] = {}
    cautions: Sequence[Caution] = ()
    waiting: str = ""
    """If it gives nothing just now, the reason, as the rest of a sentence about it."""


def origin_of(taker: Worksheet[Any], title: str, run: Run, draft: Draft) -> Origin:
    """What `run`, whose result is `draft`, gives to the worksheet."""
    if draft.intake.problems:
        return Origin(run.id, title, waiting="is not finished")
    if not any(take.output in draft.outcome.gives for take in taker.takes):
        return Origin(run.id, title, waiting="gives no figures as it stands")
    answers, tables, cautions = taken(taker, draft)
    by_id = {name: dict(_with_ids(rows, run)) for name, rows in tables.items()}
    return Origin(run.id, title, answers, by_id, cautions)


def _with_ids(rows: Iterable[LinkedRow], origin: Run) -> Iterator[tuple[str, Cells]]:
    ids: set[str] = set()
    for cells, origin_row, part in rows:
        table, _, number = origin_row.rstrip("]").partition("[")
        own = table and row_id(origin.inputs[table][int(number)], int(number))
        # If the origin has two rows with one id, neither may hide the other.
        yield unused("/".join(filter(None, (own, part))), ids), cells


class LinkedInputs:
    """A run's own answers, joined with what its origins give."""

    def __init__(self, worksheet: Worksheet[Any], run: Run, origins: Iterable[Origin]) -> None:
        self._worksheet, self._run = worksheet, run
        self._fields: Mapping[str, Field[Any]] = worksheet.inputs.fields
        self.answers: dict[str, Origin] = {}
        """For each input outside a table that a link fills in, the origin that does."""
        self.origins = {origin.id: self._link_answers(origin) for origin in origins}
        self.tables: dict[str, LinkedTable] = {}
        self.places: dict[str, list[tuple[LinkedTable, int]]] = defaultdict(list)
        """By an origin's id, the table and index of each of its rows."""
        if self.origins:
            self._link_tables()
        # An answer that agreed when it was linked would otherwise clash once the origin changed.
        own = {name: it for name, it in run.inputs.items() if name not in self.answers}
        self.own = own | {name: it.rows for name, it in self.tables.items() if it.rows}
        """What the run keeps: the user's answers, and a place for each linked row."""

    def filled(self) -> dict[str, Any]:
        """The inputs as the worksheet reads them. Where the two differ, typed answers stand."""
        tables = {name: table.filled_rows() for name, table in self.tables.items()}
        own = {name: tables.get(name) or _without_ids(it) for name, it in self.own.items()}
        return own | {name: it.answers[name] for name, it in self.answers.items()}

    def differences(self, origin: Origin) -> Iterator[Difference]:
        typed, kept = self._run.inputs, self._run.links[origin.id]
        for name in differing(typed, origin.answers, kept):
            figures = typed.get(name), origin.answers[name]
            yield Difference(name, self._fields[name].label, figures, is_kept=name in kept)
        for table, index in self.places[origin.id]:
            yield from table.differences(index)

    def source_name(self, origin: str) -> str:
        """What this run calls an origin that gives it a single row, such as a stack."""
        names = [table.name_of(table.rows[index]) for table, index in self.places[origin][:2]]
        return names[0] if len(names) == 1 else ""

    def _link_answers(self, origin: Origin) -> Origin:
        """Take the origin's answers. One that disagrees with an earlier origin has to wait."""
        given = to_fill(self._run.inputs, origin.answers, self._run.links[origin.id])
        earlier = {name: it.answers[name] for name, it in self.answers.items()}
        if name := next(iter(differing(earlier, given)), None):
            reason = f"disagrees with “{self.answers[name].title}” on “{self._fields[name].label}”"
            return Origin(origin.id, origin.title, waiting=reason)
        self.answers = dict.fromkeys(given, origin) | self.answers
        return origin

    def _link_tables(self) -> None:
        waiting = {origin.id for origin in self.origins.values() if origin.waiting}
        tables = self._worksheet.input_tables
        referred = {table.refers_to for table in tables.values()}
        for table in sorted(tables.values(), key=lambda table: bool(table.refers_to)):
            given = {
                (origin.id, key): cells
                for origin in self.origins.values()
                for key, cells in origin.tables.get(table.name, {}).items()
            }
            rows = rows_in(self._run.inputs.get(table.name))
            is_named = table.refers_to or table.name in referred
            if rows is not None and (given or is_named or any(FROM in row for row in rows)):
                other = self.tables.get(table.refers_to)
                linked = self.tables[table.name] = LinkedTable(table, rows, given, waiting, other)
                for index in (at for at, row in enumerate(linked.rows) if FROM in row):
                    self.places[linked.rows[index][FROM]].append((linked, index))


def rows_in(typed: object) -> list[Row] | None:
    """A table's rows. None if it is not a list of rows, which the worksheet will report."""
    rows = list(typed) if isinstance(typed, TypedColumns) else typed or []
    return rows if isinstance(rows, list) and all(isinstance(it, dict) for it in rows) else None


def _without_ids(typed: object) -> object:
    if isinstance(typed, TypedColumns) and ID in typed.columns:
        return TypedColumns({name: it for name, it in typed.columns.items() if name != ID})
    if isinstance(typed, list) and any(isinstance(row, dict) and ID in row for row in typed):
        return [{name: cell for name, cell in row.items() if name != ID} for row in typed]
    return typed
