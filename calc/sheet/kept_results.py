"""Results of slow work, each kept under the whole question that it answers.

A changed answer makes another question, so a kept result cannot be out of date. None is ever saved
in a file or read from one. Whoever runs the work decides how long they are kept.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from calc.sheet.outcome import Outcome

MOST_KEPT = 500


class Postponed(Exception):
    """Slow work was not started. `outcomes` has what was known by then, by worksheet id."""

    def __init__(self) -> None:
        self.outcomes: dict[str, Outcome] = {}


class KeptResults:
    """The results that were last asked for, in memory. Questions and results are text."""

    def __init__(self) -> None:
        self.results: dict[str, str] = {}

    def result(self, question: str, work: Callable[[], str]) -> str:
        self.results[question] = result = self.results.pop(question, None) or work()
        if len(self.results) > MOST_KEPT:
            del self.results[next(iter(self.results))]
        return result


_IN_THIS_PROCESS = KeptResults()
_in_use = ContextVar("kept results", default=_IN_THIS_PROCESS)


def kept(question: str, work: Callable[[], str]) -> str:
    """What `work` gives, or gave before. The `question` must hold all that it depends on."""
    return _in_use.get().result(question, work)


@contextmanager
def keeping_in(results: KeptResults) -> Iterator[None]:
    token = _in_use.set(results)
    try:
        yield
    finally:
        _in_use.reset(token)
