"""What the user has typed over, cleared or deleted among the answers that were carried in."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from calc.sites.carried_rows import Key, Row, as_text, filled_rows, locate, rows_of, table_of
from calc.sites.site import Carried, Run

_FIGURE = re.compile(r"(\d+\.?\d*(?:e[-+]?\d+)?)\s*(.*)", re.DOTALL)


class Edit(NamedTuple):
    """One carried answer that differs in the form. A deleted row has no `name`."""

    row: Key | None
    name: str
    carried: str
    typed: str

    @property
    def may_understate(self) -> bool:
        """Whether a row has gone, or a figure is anything but plainly as large as it was."""
        if not self.name:
            return True
        carried, typed = _FIGURE.fullmatch(self.carried), _FIGURE.fullmatch(self.typed)
        if carried is None:
            return False  # words, such as a caution that the user has dealt with
        return not (typed and typed[2] == carried[2] and float(typed[1]) >= float(carried[1]))


def edits(run: Run, record: Carried, ignoring: Collection[str] = ()) -> list[Edit]:
    """Every edit to the record's answers, but for renamed rows and the paths in `ignoring`."""

    def within(key: Key | None, typed: Row, carried: Row, path: str) -> Iterator[Edit]:
        skipped = [table] if key is None else record.row_key.split()
        for name in (it for it in carried if it not in skipped and path + it not in ignoring):
            edit = Edit(key, name, as_text(carried[name]), as_text(typed.get(name)))
            if edit.carried != edit.typed:
                yield edit

    table = table_of(record)
    rows = filled_rows(run, table)
    places = locate(rows, table, run.carried)
    found = list(within(None, run.inputs, record.answers, ""))
    for key, carried in rows_of(record).items():
        if (index := places.get((record.origin, key))) is None:
            found.append(Edit(key, "", "", ""))
        else:
            found += within(key, rows[index], carried, f"{table}[{index}].")
    return found


def overwritten(before: Run, after: Run, origin: str) -> list[Edit]:
    """The user's own answers that an update of `origin`'s figures has replaced."""

    def typed_over(run: Run) -> list[Edit]:
        record = next(it for it in run.carried if it.origin == origin)
        return [it for it in edits(run, record) if it.typed] if record.answers else []

    remaining = set(typed_over(after))
    return [it for it in typed_over(before) if it not in remaining]
