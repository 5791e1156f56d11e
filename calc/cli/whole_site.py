"""`downwind run` for a file that holds a whole site."""

from collections.abc import Mapping, Sequence
from copy import copy

from calc import catalog
from calc.cli.progress_bar import progress_bar
from calc.cli.table_files import TableRead, run_with_tables
from calc.cli.table_flags import TableFile
from calc.sheet.cautions import Caution, cautions_in, with_cautions
from calc.sheet.notes import NoteKind
from calc.sheet.problems import InputError, Problem, printable, quoted, suggestion
from calc.sites.computing import Computed, compute_run
from calc.sites.linking import rows_in
from calc.sites.site import FROM, Run, Site

_NOT_APPLICABLE = NoteKind.warning(
    "not-applicable", "In a site's file, an answer is not used, since its question does not apply."
)


def run_site(
    site: Site, files: Sequence[TableFile]
) -> tuple[dict[str, Computed], dict[str, list[TableRead]]]:
    """Every run computed, and the files that were read into each. A file's name is `RUN.TABLE`."""
    files_by_run = _by_run(site, files)
    computed: dict[str, Computed] = {}
    tables_read: dict[str, list[TableRead]] = {}
    for run in site.in_order():
        if run.id not in files_by_run:
            with progress_bar("Computing"):
                computed[run.id] = _with_strays_noted(compute_run(site, run, computed))
            continue
        try:
            found = run_with_files(site, run, computed, files_by_run[run.id])
        except InputError as error:
            raise InputError(
                it._replace(field=f"{printable(run.id)}.{it.field}") for it in error.problems
            ) from None
        computed[run.id], tables_read[run.id] = found
    return computed, tables_read


def run_with_files(
    site: Site, run: Run, earlier: Mapping[str, Computed], files: Sequence[TableFile]
) -> tuple[Computed, list[TableRead]]:
    """One finished run, in which files replace the typed rows of their tables. Linked rows stay."""

    def compute(tables: Mapping[str, object], cautions: Sequence[Caution]) -> Computed:
        others = [it for it in cautions_in(run.inputs) if it.table not in tables]
        inputs = with_cautions(run.inputs, [*others, *cautions])
        for name, rows in tables.items():
            places = [it for it in rows_in(inputs.get(name)) or () if FROM in it]
            inputs[name] = [*rows, *places] if places and isinstance(rows, Sequence) else rows
        return compute_run(site, run._replace(inputs=inputs), earlier)

    return run_with_tables(catalog.worksheet(run.worksheet), compute, files)


def _by_run(site: Site, files: Sequence[TableFile]) -> Mapping[str, list[TableFile]]:
    ids = list(site.runs)
    found: dict[str, list[TableFile]] = {}
    for file in map(copy, files):
        run_id, _, file.name = file.name.rpartition(".")
        if run_id not in ids:
            lacking = f"There is no run {quoted(run_id)}." if run_id else "Write RUN.TABLE=PATH."
            raise InputError([Problem("--table", f"{lacking} {suggestion(run_id, ids)}")])
        found.setdefault(run_id, []).append(file)
    return found


def _with_strays_noted(computed: Computed) -> Computed:
    """An answer that does not apply is only a warning here, since a link may have made it so."""
    for stray in computed.draft.intake.strays:
        text = f"The answer to “{stray.label}” is not used. {stray.message}"
        computed.outcome.notes.append(_NOT_APPLICABLE.note(text, stray.field))
    return computed
