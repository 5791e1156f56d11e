"""A bar on standard error while long work goes on. A pipe or a file gets nothing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from calc.sheet.progress import reporting_to


@contextmanager
def progress_bar(label: str) -> Iterator[None]:
    """Show a bar for the work done inside. It never goes back, and is erased at the end."""
    if not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm  # slow to import, and a script has no use for it

    with (
        tqdm(desc=label, total=1, leave=False, bar_format="{desc} {bar} {percentage:3.0f}%") as bar,
        reporting_to(lambda share: bar.update(max(share - bar.n, 0))),
    ):
        yield
