"""Fill in a run's inputs from its links. Linked figures are worked out afresh, and never stored."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calc.sheet.cautions import Caution
from calc.sheet.links import LinkedRow
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE
from calc.sheet.taking import taken
from calc.sheet.typed_columns import TypedColumns
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.linked_table import Cells, Clash, LinkedTable, differs, is_blank
from calc.sites.site import FROM, ID, Link, Row, Run, row_id


class Origin(NamedTuple):
    """What one link gives now. Each table's rows are by their ids."""

    link: Link
    title: str
    answers: Mapping[str, object] = {}
    tables: Mapping[str, Mapping[str, Cells]] = {}
    cautions: Sequence[Caution] = ()
    waiting: str = ""
    """If it gives nothing just now, the reason, as the rest of a sentence about it."""

    @property
    def id(self) -> str:
        return self.link.origin


def origin_of(taker: Worksheet[Any], link: Link, title: str, run: Run, draft: Draft) -> Origin:
    """What `run`, whose result is `draft`, gives through the link."""
    if draft.intake.problems:
        return Origin(link, title, waiting="is not finished")
    if not any(take.output in draft.outcome.gives for take in taker.takes):
        return Origin(link, title, waiting="gives no figures as it stands")
    answers, tables, cautions = taken(taker, draft)
    by_id = {name: {_id_of(it, run): it.cells for it in rows} for name, rows in tables.items()}
    return Origin(link, title, answers, by_id, cautions)


def _id_of(linked: LinkedRow, origin: Run) -> str:
    if not linked.origin_row:
        return linked.part
    table, _, number = linked.origin_row.rstrip("]").partition("[")
    own = row_id(origin.inputs[table][int(number)], int(number))
    return f"{own}/{linked.part}" if linked.part else own


class LinkedInputs:
    """A run's own answers, joined with its site's details and with what its origins give."""

    def __init__(
        self,
        worksheet: Worksheet[Any],
        run: Run,
        origins: Sequence[Origin],
        details: Mapping[str, object],
    ) -> None:
        self.origins = {origin.id: origin for origin in origins}
        self.tables: dict[str, LinkedTable] = {}
        if origins:
            self._link_tables(worksheet, run)
        self.own = {**run.inputs, **{name: it.rows for name, it in self.tables.items() if it.rows}}
        """What the run keeps: the user's answers, and a place for each linked row."""
        self.answers: dict[str, Origin] = {}
        """For each input outside a table that a link fills in, the origin that does."""
        self.clashing_answers: list[tuple[str, Origin]] = []
        """The inputs for which an origin's answer differs from the user's, or from another's."""
        self._link_answers()
        self.clashing_rows: list[tuple[LinkedTable, Clash]] = [
            (table, clash) for table in self.tables.values() for clash in table.clashes()
        ]
        self.rows_from: dict[str, list[tuple[LinkedTable, Row]]] = defaultdict(list)
        """By an origin's id, the places of its rows."""
        for table in self.tables.values():
            for row in (it for it in table.rows if FROM in it):
                self.rows_from[row[FROM]].append((table, row))
        asked = (name for name in ASKED_ONCE_FOR_A_SITE if name in worksheet.inputs.fields)
        self._details = {name: details[name] for name in asked if name in details}

    def source_name(self, origin: str) -> str:
        """What this run calls an origin that gives it a single row, such as a stack."""
        places = self.rows_from[origin]
        return places[0][0].name_of(places[0][1]) if len(places) == 1 else ""

    def filled(self) -> dict[str, Any]:
        """The inputs as the worksheet reads them. In a clash, the typed answers stand."""
        tables = {
            name: list(map(it.filled, it.rows)) for name, it in self.tables.items() if it.rows
        }
        for table, clash in self.clashing_rows:
            if clash.linked != clash.typed:
                tables[table.table.name][clash.linked] = {}
        own = {name: tables.get(name) or _without_ids(it) for name, it in self.own.items()}
        linked = {name: origin.answers[name] for name, origin in self.answers.items()}
        return self._details | own | linked

    def _link_tables(self, worksheet: Worksheet[Any], run: Run) -> None:
        waiting = {origin.id for origin in self.origins.values() if origin.waiting}
        tables = worksheet.input_tables
        referred = {table.refers_to for table in tables.values()}
        for table in sorted(tables.values(), key=lambda table: bool(table.refers_to)):
            given = {
                (origin.id, key): cells
                for origin in self.origins.values()
                for key, cells in origin.tables.get(table.name, {}).items()
            }
            rows = rows_in(run.inputs.get(table.name))
            is_named = table.refers_to or table.name in referred
            if rows is not None and (given or is_named or any(FROM in row for row in rows)):
                other = self.tables.get(table.refers_to)
                self.tables[table.name] = LinkedTable(table, rows, given, waiting, other)

    def _link_answers(self) -> None:
        for origin in self.origins.values():
            for name in (it for it in origin.answers if it not in origin.link.keep):
                first = self.answers.get(name)
                other = first.answers[name] if first else self.own.get(name)
                if differs(other, origin.answers[name]):
                    self.clashing_answers.append((name, origin))
                elif first is None:
                    self.answers[name] = origin
        # An answer that agreed when it was linked would otherwise clash once the origin changed.
        self.own = {k: it for k, it in self.own.items() if k not in self.answers or is_blank(it)}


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
