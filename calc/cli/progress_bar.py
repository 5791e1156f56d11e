"""A bar on standard error while long work goes on. A pipe or a file gets nothing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from calc.sheet.progress import reporting_to

_WIDTH = 30


@contextmanager
def progress_bar(label: str) -> Iterator[None]:
    """Show a bar for the work done inside. It never goes back, and is erased at the end."""
    if not sys.stderr.isatty():
        yield
        return
    reached, line = 0.0, ""

    def draw(share: float) -> None:
        nonlocal reached, line
        if share > reached:
            reached = share
            line = f"{label} [{'#' * round(share * _WIDTH):<{_WIDTH}}] {share:4.0%}"
            _overwrite(line)

    try:
        with reporting_to(draw):
            yield
    finally:
        if line:
            _overwrite(" " * len(line) + "\r")


def _overwrite(text: str) -> None:
    sys.stderr.write(f"\r{text}")
    sys.stderr.flush()
