"""One saved worksheet, with those that `--from` links it to, as a small site."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calc import catalog
from calc.cli.table_files import TableRead
from calc.cli.table_flags import TableFile
from calc.cli.whole_site import run_with_files
from calc.files.saved import Saved, content_of, read_document, read_worksheet
from calc.sheet.problems import InputError, Problem
from calc.sheet.worksheet import Draft, Worksheet, finished
from calc.sites.computing import Computed, compute_run
from calc.sites.site import Run, Site
from calc.upgrade import upgrade


def run_worksheet(
    saved: Saved, origins: Sequence[Path], tables: Sequence[TableFile]
) -> tuple[Draft, list[TableRead]]:
    """The finished draft, and the files that were read into it. Raises `InputError`."""
    paths = {path.resolve(): path for path in origins}.values()
    computed = {str(path): _origin(path, catalog.worksheet(saved.worksheet)) for path in paths}
    run = Run("", *saved, links=dict.fromkeys(computed, ()))
    found, read = run_with_files(Site("", [run]), run, computed, tables)
    return found.draft, read


def _origin(path: Path, taker: Worksheet[Any]) -> Computed:
    try:
        saved = read_worksheet(upgrade(read_document(content_of(path))))
        run = Run(str(path), *saved, path.name)
        computed = compute_run(Site("", [run]), run, {})
        finished(computed.draft)
    except InputError as error:
        raise InputError(
            Problem("--from", f"{path}, {it.field}: {it.message}") for it in error.problems
        ) from None
    if not any(take.output in computed.outcome.gives for take in taker.takes):
        message = f"{path} is for {run.worksheet}, and has nothing for {taker.id}."
        raise InputError([Problem("--from", message)])
    return computed
