"""Progress reports from long work. Whoever runs the work decides whether to show them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain
from typing import TypeVar

T = TypeVar("T")

_STEPS = 50
_listener: ContextVar[Callable[[float], object]] = ContextVar("listener", default=lambda _: None)


@contextmanager
def reporting_to(listener: Callable[[float], object]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def progress_within(start: float, end: float) -> Iterator[None]:
    """Count the work done inside as only this part of the whole."""
    report = _listener.get()
    with reporting_to(lambda done: report(start + (end - start) * done)):
        yield


def with_progress(items: Sequence[T], start: float = 0, end: float = 1) -> Iterator[T]:
    """The items, reporting progress from `start` to `end` as they are used up.

    Both are shares of the whole work, from 0 to 1.
    """
    report, stride = _listener.get(), max(1, len(items) // _STEPS)

    def batch(first: int) -> Sequence[T]:
        report(start + (end - start) * first / len(items))
        return items[first : first + stride]

    return chain.from_iterable(map(batch, range(0, len(items), stride)))
