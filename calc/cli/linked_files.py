"""One saved worksheet, with those that `--from` links it to, as a small site."""

from collections.abc import Sequence
from pathlib import Path

from calc import catalog
from calc.cli.table_files import TableRead
from calc.cli.table_flags import TableFile
from calc.cli.whole_site import run_with_files
from calc.files.saved import Saved, content_of, read_document, read_worksheet
from calc.sheet.problems import InputError, Problem
from calc.sheet.worksheet import Draft, finished
from calc.sites.computing import Computed, compute_run
from calc.sites.site import Link, Run, Site
from calc.upgrade import upgrade


def run_worksheet(
    saved: Saved, origins: Sequence[Path], tables: Sequence[TableFile]
) -> tuple[Draft, list[TableRead]]:
    """The finished draft, and the files that were read into it. Raises `InputError`."""
    takes = catalog.worksheet(saved.worksheet).takes
    computed = {}
    for path in {it.resolve(): it for it in origins}.values():
        origin = computed[str(path)] = _origin(path)
        if not any(take.output in origin.outcome.gives for take in takes):
            message = (
                f"{path} is for {origin.run.worksheet}, and has nothing for {saved.worksheet}."
            )
            raise InputError([Problem("--from", message)])
    run = Run("", *saved, links=tuple(map(Link, computed)))
    found, read = run_with_files(Site("", [run]), run, computed, tables)
    return finished(found.draft), read


def _origin(path: Path) -> Computed:
    try:
        saved = read_worksheet(upgrade(read_document(content_of(path))))
        run = Run(str(path), catalog.worksheet(saved.worksheet).id, saved.inputs, path.name)
        computed = compute_run(Site("", [run]), run, {})
        finished(computed.draft)
    except InputError as error:
        raise InputError(
            Problem("--from", f"{path}, {it.field}: {it.message}") for it in error.problems
        ) from None
    return computed
