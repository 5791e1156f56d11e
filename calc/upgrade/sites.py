"""A site, from format 1 to format 2.

There a run held copies of other runs' figures, and a record of what it had been given. A copy that
still equals its origin's becomes a link. Any other becomes the user's own, with a caution.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from calc import catalog
from calc.files import FORMAT
from calc.files.schema import closed_object, shape_faults
from calc.sheet.cautions import Caution, cautions_in, with_cautions
from calc.sheet.display import show_typed
from calc.sheet.notes import NoteKind
from calc.sheet.problems import InputError
from calc.sites.computing import Computed, compute_run
from calc.sites.differences import Cells, differing, is_blank, plain
from calc.sites.link_warnings import caution_key
from calc.sites.linking import Origin, origin_of
from calc.sites.saved import read_site
from calc.sites.schema import RUN, outline
from calc.sites.site import FROM, KEEP, NAME, ROW, Run, Site, with_row_ids
from calc.upgrade.answers import (
    CAUTION_CELLS,
    DISPERSION,
    OUTSIDE_A_TABLE,
    UNCHECKED,
    Place,
    caution_of,
    caution_text,
    cautions_in_cells,
    rows_in,
    upgraded_answers,
    upgraded_run,
)

_OUT_OF_DATE = NoteKind.provisional(
    "carried-out-of-date", "In format 1, figures were copied from a run that has since changed."
)
_EDITED = NoteKind.provisional(
    "carried-edited", "In format 1, copied figures were lowered, or a row came or went."
)

Record = Mapping[str, Any]
_RECORD = {"from": {"type": "string"}, "answers": {"type": "object"}, "row_key": {"type": "string"}}
_RUN = {key: RUN[key] for key in ("id", "name", "worksheet", "inputs")} | {
    "carried": {"type": "array", "items": closed_object(_RECORD, "from")}
}
_NEVER_COPIED = {"risk-screening": ("hours_per_year",)}
_FIGURE = re.compile(r"(\d+\.?\d*(?:e[-+]?\d+)?)\s*(.*)", re.DOTALL)


def upgraded_site(document: Mapping[str, Any]) -> dict[str, object]:
    site = checked_site(document)
    old = {entry["id"]: entry for entry in document["runs"]}
    origins = {key: [it["from"] for it in run.get("carried", ())] for key, run in old.items()}
    site = site.with_runs(
        *(run._replace(links=dict.fromkeys(origins[run.id], ())) for run in site.runs.values())
    )
    models = (run for run in site.runs.values() if run.worksheet in DISPERSION)
    site = site.with_runs(*(_with_one_model(site, run, old[run.id]["inputs"]) for run in models))
    copied_from = {
        it["from"] for run in old.values() for it in run.get("carried", ()) if it.get("answers")
    }
    needed = {run.id for run in site.in_order(copied_from & site.runs.keys())}
    runs, computed = [], dict[str, Computed]()
    for run in site.in_order():
        runs.append(_Copies(run, old[run.id], computed).upgraded())
        if run.id in needed:
            runs[-1] = with_row_ids(runs[-1])
            computed[run.id] = compute_run(site, runs[-1], computed)
    return site.with_runs(*runs).sharing_details().as_json()


def _with_one_model(site: Site, run: Run, old: Mapping[str, Any]) -> Run:
    feeds = any(it.worksheet not in DISPERSION for it in site.dependents[run.id])
    if not feeds and (run.links or site.dependents[run.id]):
        return run  # the user has this source open on both forms, to see both results
    worksheet, inputs = upgraded_run(run.worksheet, old, feeds_a_verdict=feeds)
    return run._replace(worksheet=worksheet, inputs=inputs)


def checked_site(document: Mapping[str, Any]) -> Site:
    """An old site with its copies as they are. Raises `InputError`, before any model is run."""
    if faults := list(shape_faults(document, outline(_RUN))):
        raise InputError(faults)
    return read_site({**document, "format": FORMAT, "runs": list(map(_unlinked, document["runs"]))})


def _unlinked(entry: Mapping[str, Any]) -> dict[str, Any]:
    """A run with only the links that were written by hand, which had no figures copied yet."""
    links = [{"from": it["from"]} for it in entry.get("carried", ()) if "answers" not in it]
    inputs = upgraded_answers(entry["worksheet"], entry["inputs"])
    return {k: it for k, it in entry.items() if k != "carried"} | {"inputs": inputs, "links": links}


class _Copies:
    """What one run had copied from others."""

    def __init__(self, run: Run, old: Mapping[str, Any], computed: Mapping[str, Computed]) -> None:
        self._run, self._old, self._computed = run, old["inputs"], computed
        self._records: list[Record] = list(
            {it["from"]: it for it in old.get("carried", ())}.values()
        )
        self._worksheet = catalog.worksheet(run.worksheet)
        self._inputs = {k: [*it] if isinstance(it, list) else it for k, it in run.inputs.items()}
        self._cautions = cautions_in(run.inputs)
        self._checked: dict[str, list[str]] = {}
        self._settled: set[Place] = set()
        self._places: dict[tuple[str, str, int], int] = {}
        """A row's index in the table, by its origin, the table, and its index in the record."""
        for name in self._worksheet.input_tables:
            self._find_rows(name)

    def upgraded(self) -> Run:
        kept = {record["from"]: self._link_for(record) for record in self._records}
        links = {origin: names for origin, names in kept.items() if names is not None}
        in_cells = cautions_in_cells(self._run.worksheet, self._old, self._settled)
        inputs = with_cautions(self._inputs, [*self._cautions, *in_cells])
        return self._run._replace(inputs=inputs, links=links, checked=self._checked)

    def _find_rows(self, name: str) -> None:
        """Find each copied row as it was given, or else renamed, or else with other figures."""
        table, rows = self._worksheet.input_tables[name], rows_in(self._old, name)
        copies = {
            (record["from"], name, index): row
            for record in self._records
            for index, row in enumerate(rows_in(record.get("answers", {}), name))
        }
        given = {k for row in copies.values() for k, it in row.items() if not is_blank(it)}
        given -= {*CAUTION_CELLS}
        free = dict(enumerate(rows))
        for columns in (given, given - {table.name_column}, given & {*table.naming_columns}):
            alike = defaultdict(list)
            for index, row in reversed(free.items()) if columns else ():
                alike[_texts(row, columns)].append(index)
            for key, row in copies.items():
                if key not in self._places and (found := alike[_texts(row, columns)]):
                    self._places[key] = found.pop()
                    del free[self._places[key]]

    def _link_for(self, record: Record) -> list[str] | None:
        """The inputs that keep their own answers under a link, or None if there can be no link."""
        giver = self._computed.get(record["from"])
        if "answers" not in record:
            return []
        if giver is None:
            self._keep_as_own(record, UNCHECKED, "Figures here came from a run that is gone.")
            return None
        origin = origin_of(self._worksheet, giver.title, giver.run, giver.draft)
        came = f"Figures here were copied from “{origin.title}”"
        if origin.waiting:
            self._keep_as_own(record, UNCHECKED, f"{came}, which {origin.waiting}.")
            return None
        if not record["answers"]:
            return []
        pairs = list(self._paired_rows(record, origin))
        if any(place is None for *_, place in pairs):
            self._keep_as_own(record, _EDITED, f"{came}, and a row has since come or gone.")
            return None
        return self._link(record, origin, pairs, came)

    def _paired_rows(
        self, record: Record, origin: Origin
    ) -> Iterator[tuple[str, Cells, Cells, Place | None]]:
        """Each row's id, its cells now, its cells as copied, and its place if it has all three."""
        for name, given in origin.tables.items():
            table, copies = self._worksheet.input_tables[name], rows_in(record["answers"], name)
            naming = table.naming_columns or table.row.fields
            columns = set() if len(given) == len(copies) == 1 else set(naming)
            by_name = {_texts(row, columns): index for index, row in enumerate(copies)}
            for key, cells in given.items():
                index = by_name.pop(_texts(cells, columns), -1)
                at = self._places.get((origin.id, name, index))
                yield (
                    key,
                    cells,
                    copies[index] if index >= 0 else {},
                    None if at is None else (name, at),
                )
            yield from (("", {}, {}, None) for _ in by_name)

    def _link(
        self,
        record: Record,
        origin: Origin,
        pairs: Sequence[tuple[str, Cells, Cells, Place | None]],
        came: str,
    ) -> list[str]:
        copied = upgraded_answers(self._run.worksheet, record["answers"])
        # A copy that is blank now was cleared, so every blank counts as the user's own.
        kept = differing(self._run.inputs, origin.answers, origin.answers)
        compared = [(self._run.inputs.get(it), copied.get(it), origin.answers[it]) for it in kept]
        for name in origin.answers.keys() - kept:
            self._inputs.pop(name, None)
        if self._run.worksheet == "idaho-tap-screening":
            self._settle(OUTSIDE_A_TABLE, self._old, record["answers"], origin)
        for key, given, copy, place in pairs:
            assert place
            table, row = self._worksheet.input_tables[place[0]], self._inputs[place[0]][place[1]]
            changed = [it for it in differing(row, given, given) if it not in table.naming_columns]
            # Format 1 did not copy these, so a blank one was not cleared, nor a typed one edited.
            new = _NEVER_COPIED.get(self._run.worksheet, ())
            changed = [it for it in changed if it not in new or not is_blank(row.get(it))]
            compared += [(row.get(it), copy.get(it), given[it]) for it in changed if it not in new]
            own = {
                k: it
                for k, it in row.items()
                if not is_blank(it) and (k in changed or k not in given)
            }
            name = show_typed(row.get(table.name_column)).strip()
            if table.refers_to:
                is_moved = plain(name) not in ("", plain(given[table.name_column]))
                own |= {table.name_column: name} if is_moved else {}
                name = given[table.name_column]
            marks = {FROM: origin.id, ROW: key, NAME: name, KEEP: changed}
            self._inputs[place[0]][place[1]] = {k: it for k, it in marks.items() if it} | own
            self._settle(place, self._old[place[0]][place[1]], copy, origin)
        if any(plain(copy) != plain(now) for _, copy, now in compared):
            self._cautions.append(Caution.of(_OUT_OF_DATE, f"{came}, which has since changed."))
        elif any(_may_understate(typed, now) for typed, _, now in compared):
            self._cautions.append(Caution.of(_EDITED, f"{came}, and have since been lowered."))
        return kept

    def _settle(self, place: Place, typed: Cells, copy: Cells, origin: Origin) -> None:
        """Leave a copied caution to the link. If the user had cleared it, they had checked it."""
        if caution_text(typed) in ("", caution_text(copy)):
            self._settled.add(place)
        if caution_text(copy) and not caution_text(typed):
            # The first sentence is enough to know a caution by, and the rest may be reworded.
            seen = (
                it for it in origin.cautions if it.text.partition(". ")[0] in caution_text(copy)
            )
            self._checked[origin.id] = list(map(caution_key, seen))

    def _keep_as_own(self, record: Record, kind: NoteKind, text: str) -> None:
        self._cautions.append(Caution.of(kind, f"{text} Check them."))
        for name in self._worksheet.input_tables:
            for index, row in enumerate(rows_in(record["answers"], name)):
                if (record["from"], name, index) not in self._places:
                    self._cautions += caution_of(name, row)


def _texts(row: Cells, columns: set[str]) -> tuple[str, ...]:
    return tuple(plain(row.get(column)) for column in sorted(columns))


def _may_understate(typed: object, given: object) -> bool:
    """Whether a typed answer is anything but a figure plainly as large as the given one."""
    own, theirs = (_FIGURE.fullmatch(show_typed(it)) for it in (typed, given))
    if own and theirs:
        return own[2] != theirs[2] or float(own[1]) < float(theirs[1])
    return bool(own or theirs) or given == "no"
