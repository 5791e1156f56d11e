"""A site, its runs, and the record of what one run took from another."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Carried(NamedTuple):
    """Answers that a run took from another's result, as they were when it took them."""

    origin: str
    """The id of the run that they came from."""
    answers: Mapping[str, object]
    """Empty if nothing has been taken yet."""
    row_key: str = ""

    def as_json(self) -> dict[str, object]:
        key = {"row_key": self.row_key} if self.row_key else {}
        return {"from": self.origin, "answers": self.answers, **key}


class Run(NamedTuple):
    """One set of answers to a worksheet. A site with two stacks has two runs of the model."""

    id: str
    worksheet: str
    inputs: Mapping[str, object]
    name: str = ""
    carried: tuple[Carried, ...] = ()

    def as_json(self) -> dict[str, object]:
        name = {"name": self.name} if self.name else {}
        carried = {"carried": [it.as_json() for it in self.carried]} if self.carried else {}
        return {
            "id": self.id,
            **name,
            "worksheet": self.worksheet,
            "inputs": self.inputs,
            **carried,
        }


class Site(NamedTuple):
    name: str
    runs: tuple[Run, ...]

    def in_order(self) -> list[Run]:
        """The runs as listed, except that each comes after those that feed it.

        In a loop, one run has to come before its origin.
        """
        by_id = {run.id: run for run in self.runs}
        ordered: dict[str, Run] = {}

        def place(run: Run, waiting: frozenset[str]) -> None:
            if run.id not in ordered and run.id not in waiting:
                for origin in (by_id[it.origin] for it in run.carried if it.origin in by_id):
                    place(origin, waiting | {run.id})
                ordered[run.id] = run

        for run in self.runs:
            place(run, frozenset())
        return list(ordered.values())

    def siblings_of(self, run: Run) -> set[str]:
        """The ids of the other runs of the same worksheet."""
        return {it.id for it in self.runs if it.worksheet == run.worksheet} - {run.id}


def read_run(entry: Mapping[str, Any]) -> Run:
    """A run whose shape is known to be right."""
    carried = tuple(map(read_carried, entry.get("carried", ())))
    return Run(entry["id"], entry["worksheet"], entry["inputs"], entry.get("name", ""), carried)


def read_carried(entry: Mapping[str, Any]) -> Carried:
    return Carried(entry["from"], entry.get("answers", {}), entry.get("row_key", ""))
