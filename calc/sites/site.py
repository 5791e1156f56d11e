"""A site, its runs, and the links by which one run takes figures from another."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from calc import catalog
from calc.files import FORMAT, SITE
from calc.sheet.links import Take
from calc.sheet.problems import printable, without_direction_controls
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE

# What a table's row may hold besides its answers.
ID = "$id"
"""Tells a typed row from the others for as long as it lasts, whatever is typed in it."""
FROM, ROW = "$from", "$row"
"""In a linked row: the id of the run that gives it, and its id there. The rest is the user's."""
NAME = "$name"
"""In a linked row: the name that its origin last gave it, by which a renaming is noticed."""
KEEP = "$keep"
"""In a linked row: the columns in which the user has chosen their own answer over the origin's."""
ROW_KEYS = {ID, FROM, ROW, NAME, KEEP}

MOST_RUNS = 1000
_LONGEST_NAME = 60

Row = dict[str, Any]
Document = Mapping[str, Any]


class Run(NamedTuple):
    """One set of answers to a worksheet. A site with two stacks has two runs of the model."""

    id: str
    worksheet: str
    inputs: Mapping[str, Any]
    """What the user typed. No linked figure is among it."""
    name: str = ""
    links: Mapping[str, Sequence[str]] = {}
    """By the id of each run that fills in inputs here, those for which the user keeps their own."""
    trial: bool = False
    """It is not part of the site."""
    checked: Mapping[str, list[str]] = {}
    """By the id of another run, the keys of the cautions about it that the user has dealt with."""

    def as_json(self) -> dict[str, object]:
        links = [{"from": k} | ({"keep": it} if it else {}) for k, it in self.links.items()]
        entry = {**self._asdict(), "links": links}
        return {key: it for key, it in entry.items() if it or key in ("id", "inputs")}

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> "Run":
        links = {it["from"]: it.get("keep", []) for it in entry.get("links", ())}
        return cls(**{**entry, "links": links})


class Site:
    """Runs by their ids, and the `details` of the site and its preparer that they share."""

    def __init__(
        self, name: str, runs: Iterable[Run], details: Mapping[str, object] | None = None
    ) -> None:
        self.name = without_direction_controls(name)
        self.runs = {run.id: run for run in runs}
        self.details = details or {}

    def as_json(self) -> dict[str, object]:
        details = {"details": self.details} if self.details else {}
        runs = [run.as_json() for run in self.runs.values()]
        return {"format": FORMAT, "kind": SITE, "name": self.name, **details, "runs": runs}

    @classmethod
    def from_json(cls, document: Document) -> "Site":
        """A site whose shape is known to be right."""
        runs = map(Run.from_json, document["runs"])
        return cls(document.get("name", ""), runs, document.get("details"))

    def with_runs(self, *runs: Run) -> "Site":
        """A copy with these runs added, or in place of those with their ids."""
        return Site(self.name, [*self.runs.values(), *runs], self.details)

    def sharing_details(self) -> "Site":
        """A copy in which the site holds its runs' details. A run keeps only those that differ."""
        details = dict(self.details)
        for run in self.runs.values():
            own = (it for it in ASKED_ONCE_FOR_A_SITE if run.inputs.get(it))
            details = {name: run.inputs[name] for name in own} | details
        runs = (
            run._replace(
                inputs={k: it for k, it in run.inputs.items() if (k, it) not in details.items()}
            )
            for run in self.runs.values()
        )
        return Site(self.name, runs, details)

    @cached_property
    def by_worksheet(self) -> Mapping[str, list[Run]]:
        found = defaultdict(list)
        for run in self.runs.values():
            found[run.worksheet].append(run)
        return found

    @cached_property
    def dependents(self) -> Mapping[str, list[Run]]:
        """By a run's id, those that are linked to it."""
        found = defaultdict(list)
        for run in self.runs.values():
            for origin in run.links:
                found[origin].append(run)
        return found

    def title_of(self, run: Run) -> str:
        title = catalog.entry(run.worksheet).title
        name = run.name or (run.id if len(self.by_worksheet[run.worksheet]) > 1 else "")
        return f"{title}: {printable(name, _LONGEST_NAME)}" if name else title

    def can_link(self, taker: Run, giver: Run) -> bool:
        """Whether `taker` takes what `giver` gives, and has room for another origin of that."""
        take = take_from(giver, taker.worksheet)
        origins = (self.runs[it] for it in taker.links if it in self.runs)
        others = (take_from(origin, taker.worksheet) for origin in origins)
        return take is not None and (take.several or take not in others)

    def in_order(self, last: Iterable[str] | None = None) -> list[Run]:
        """The runs with these ids and those that feed them, or else all. Each follows its origins.

        In a loop, one run has to come before its origin.
        """
        ordered: dict[str, Run] = {}
        entered, waiting = set[str](), [*reversed([*(self.runs if last is None else last)])]
        while waiting:
            run = self.runs[waiting[-1]]
            if run.id in entered:
                ordered.setdefault(waiting.pop(), run)
            else:
                entered.add(run.id)
                waiting += [it for it in run.links if it in self.runs and it not in entered][::-1]
        return list(ordered.values())


def take_from(giver: Run, worksheet_id: str) -> Take | None:
    """How the worksheet takes the run's result, if it does."""
    gives = catalog.entry(giver.worksheet).gives
    return next(
        (it for it in catalog.worksheet(worksheet_id).takes if it.output.name in gives), None
    )


def row_id(row: Mapping[str, Any], index: int) -> str:
    """A row's id. One that was never given any, as in a file written by hand, goes by its place."""
    if FROM in row:
        return f"{row[FROM]}/{row.get(ROW, '')}"
    return str(row.get(ID) or index + 1)


def with_row_ids(run: Run) -> Run:
    """The run with an id in each typed row, so that links to its rows outlast any edit."""
    inputs = dict(run.inputs)
    for name in catalog.worksheet(run.worksheet).input_tables:
        if isinstance(rows := inputs.get(name), list):
            inputs[name] = [
                row if FROM in row or not row else {**row, ID: row_id(row, index)}
                for index, row in enumerate(rows)
            ]
    return run._replace(inputs=inputs)
