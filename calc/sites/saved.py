"""The saved site: `{"format": 2, "kind": "site", "name": NAME, "runs": [...]}`."""

from collections.abc import Iterator, Mapping
from typing import Any

from calc import catalog
from calc.files import SITE
from calc.files.saved import format_problems
from calc.files.schema import shape_faults
from calc.sheet.fields.table import Table
from calc.sheet.problems import InputError, Problem, printable, quoted, suggestion
from calc.sites.linking import rows_in
from calc.sites.schema import ROW_MARKS, outline
from calc.sites.site import FROM, MOST_RUNS, Row, Run, Site, take_from

_NO_PLACE = "The worksheet has no place for this. `downwind show` lists its inputs."


def read_site(document: Mapping[str, Any]) -> Site:
    """The site in an upgraded document. Raises `InputError` unless every part can be opened.

    Answers may be missing or wrong, since a half-finished site is a good file.
    """
    # Each check relies on those before it.
    _refuse(*format_problems(document), *shape_faults(document, outline()))
    _refuse(*_site_faults(document))
    site = Site.from_json(document)
    _refuse(*_link_faults(site))
    return site


def _refuse(*problems: Problem) -> None:
    if problems:
        raise InputError(problems)


def _site_faults(document: Mapping[str, Any]) -> Iterator[Problem]:
    if document.get("kind") != SITE:
        yield Problem("kind", f'The file must say "kind": "{SITE}".')
    for name in (k for k, it in document.get("details", {}).items() if not _fits_a_box(it)):
        yield Problem(f"details.{name}", "Give text here.")
    if not 0 < len(runs := document["runs"]) <= MOST_RUNS:
        yield Problem("runs", f"A site has 1 to {MOST_RUNS:,} runs, and this has {len(runs):,}.")
        return
    first_places: dict[str, int] = {}
    for index, run in enumerate(map(Run.from_json, runs)):
        if first_places.setdefault(run.id, index) != index:
            message = f"Another run is called {quoted(run.id)}. Give each its own id."
            yield Problem(f"runs[{index}].id", message)
        yield from (it._replace(field=f"runs[{index}].{it.field}") for it in _misfits(run))


def _misfits(run: Run) -> Iterator[Problem]:
    """Whatever a form has no place for."""
    try:
        worksheet = catalog.worksheet(run.worksheet)
    except InputError as error:
        yield from error.problems
        return
    for name, answer in run.inputs.items():
        field, path = worksheet.inputs.fields.get(name), f"inputs.{printable(name)}"
        if isinstance(field, Table) and (rows := rows_in(answer)) is not None:
            yield from _misfits_in_rows(run, field, rows, path)
        elif isinstance(field, Table):
            yield Problem(path, "Give a list here, with an object for each row.")
        elif not (worksheet.keeps(name, answer) or (field and _fits_a_box(answer))):
            yield Problem(path, _NO_PLACE)


def _misfits_in_rows(run: Run, table: Table[Any], rows: list[Row], path: str) -> Iterator[Problem]:
    for index, row in enumerate(rows):
        for column, cell in row.items():
            if column in ROW_MARKS:
                yield from shape_faults(cell, ROW_MARKS[column], f"{path}[{index}].{column}")
            elif column not in table.row.fields or not _fits_a_box(cell):
                yield Problem(f"{path}[{index}].{printable(column)}", _NO_PLACE)
        if isinstance(origin := row.get(FROM), str) and origin not in run.links:
            yield Problem(f"{path}[{index}].{FROM}", f"Add {quoted(origin)} to this run's links.")


def _fits_a_box(answer: object) -> bool:
    if isinstance(answer, dict):
        is_flat = not any(isinstance(it, dict | list) for it in answer.values())
        return is_flat and answer.keys() <= {"value", "unit"}
    return not isinstance(answer, list)


def _link_faults(site: Site) -> Iterator[Problem]:
    places = {run.id: place for place, run in enumerate(site.in_order())}
    for number, run in enumerate(site.runs.values()):
        for index, origin in enumerate(run.links):
            if origin not in site.runs:
                message = f"There is no run {quoted(origin)}. {suggestion(origin, site.runs)}"
            elif places[origin] >= places[run.id]:
                message = f"{quoted(run.id)} is fed by its own result. Remove one link of the loop."
            elif not take_from(site.runs[origin], run.worksheet):
                message = f"{quoted(origin)} has nothing for {run.worksheet}. Remove this link."
            else:
                continue
            yield Problem(f"runs[{number}].links[{index}].from", message)
