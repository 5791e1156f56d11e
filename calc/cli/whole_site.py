"""`downwind run` for a file that holds a whole site."""

from collections.abc import Mapping, Sequence
from copy import copy

from calc import catalog
from calc.cli.progress_bar import progress_bar
from calc.cli.table_files import TableRead, run_with_tables
from calc.cli.table_flags import TableFile
from calc.sheet.notes import Note
from calc.sheet.problems import InputError, Problem, printable, quoted, suggestion
from calc.sheet.worksheet import Draft
from calc.sites.computing import Computed, compute_site, draft_of
from calc.sites.omissions import with_omissions
from calc.sites.site import Run, Site


def run_site(
    site: Site, files: Sequence[TableFile], *, updating: bool
) -> tuple[dict[str, Computed], dict[str, list[TableRead]]]:
    """Every run computed, and the files that were read into each. A file's name is `RUN.TABLE`."""
    files_by_run = _by_run(site, files)
    tables_read: dict[str, list[TableRead]] = {}

    def drafter(run: Run) -> Draft:
        if run.id not in files_by_run:
            with progress_bar("Computing"):
                return _with_strays_noted(draft_of(run))
        try:
            worksheet = catalog.worksheet(run.worksheet)
            draft, tables_read[run.id] = run_with_tables(
                worksheet, run.inputs, files_by_run[run.id]
            )
        except InputError as error:
            prefix = printable(run.id)
            raise InputError(
                it._replace(field=f"{prefix}.{it.field}") for it in error.problems
            ) from None
        return draft

    return with_omissions(compute_site(site, drafter, updating=updating)), tables_read


def _by_run(site: Site, files: Sequence[TableFile]) -> Mapping[str, list[TableFile]]:
    ids = [run.id for run in site.runs]
    found: dict[str, list[TableFile]] = {}
    for file in map(copy, files):
        run_id, _, file.name = file.name.rpartition(".")
        if run_id not in ids:
            lacking = f"There is no run {quoted(run_id)}." if run_id else "Write RUN.TABLE=PATH."
            raise InputError([Problem("--table", f"{lacking} {suggestion(run_id, ids)}")])
        found.setdefault(run_id, []).append(file)
    return found


def _with_strays_noted(draft: Draft) -> Draft:
    """An answer that does not apply is only a warning here, since it may have been carried in."""
    for stray in draft.intake.strays:
        text = f"The answer to “{stray.label}” is not used. {stray.message}"
        draft.outcome.notes.append(Note("not-applicable", text, warning=True, field=stray.field))
    return draft
