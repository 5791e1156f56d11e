"""The saved site: `{"format": 1, "kind": "site", "name": NAME, "runs": [...]}`."""

from collections.abc import Iterator, Mapping
from typing import Any

from calc import catalog
from calc.files.saved import SITE, misfits, refuse_if_newer
from calc.sheet.fields.base import Inputs
from calc.sheet.problems import InputError, Problem, one_of, printable, quoted, suggestion
from calc.sites.site import Site, read_run

FORMAT = 1
MOST_RUNS = 200

_KINDS: dict[type, str] = {str: "text", dict: "an object", list: "a list"}
_Shape = Mapping[str, type]


def site_as_json(site: Site) -> dict[str, object]:
    runs = [run.as_json() for run in site.runs]
    return {"format": FORMAT, "kind": SITE, "name": site.name, "runs": runs}


def read_site(document: Mapping[str, Any]) -> Site:
    """The site in a parsed file. Raises `InputError` unless every part of it can be opened.

    Answers may be missing or wrong, since a half-finished site is a good file.
    """
    refuse_if_newer(document, FORMAT)
    if problems := list(_problems(document)):
        raise InputError(problems)
    site = Site(document.get("name", ""), tuple(map(read_run, document["runs"])))
    later = {run.id for run in site.runs}
    for run in site.in_order():
        if any(it.origin in later for it in run.carried):
            message = f"{quoted(run.id)} is fed by its own result. Remove one entry of the loop."
            raise InputError([Problem(f"runs[{site.runs.index(run)}].carried", message)])
        later.remove(run.id)
    return site


def _problems(document: Mapping[str, Any]) -> Iterator[Problem]:
    for key, value in (("format", FORMAT), ("kind", SITE)):
        if document.get(key) != value or document[key] is True:
            written = f'"{value}"' if isinstance(value, str) else value
            yield Problem(key, f'The file must say "{key}": {written}.')
    optional = {"format": object, "kind": object, "name": str}
    if faults := list(_shape_faults(document, "", {"runs": list}, optional)):
        yield from faults
    elif not 0 < len(runs := document["runs"]) <= MOST_RUNS:
        yield Problem("runs", f"A site has 1 to {MOST_RUNS} runs, and this has {len(runs):,}.")
    else:
        ids = [it.get("id") if isinstance(it, dict) else None for it in runs]
        for index, entry in enumerate(runs):
            yield from _run_faults(entry, f"runs[{index}].", ids)
            if isinstance(ids[index], str) and ids[index] in ids[:index]:
                message = f"Another run is called {quoted(ids[index])}. Give each its own id."
                yield Problem(f"runs[{index}].id", message)


def _run_faults(entry: Any, path: str, ids: list[Any]) -> Iterator[Problem]:  # noqa: ANN401
    required = {"id": str, "worksheet": str, "inputs": dict}
    if faults := list(_shape_faults(entry, path, required, {"name": str, "carried": list})):
        yield from faults
        return
    try:
        inputs = catalog.worksheet(entry["worksheet"]).inputs
    except InputError as error:
        yield from (Problem(path + it.field, it.message) for it in error.problems)
        return
    yield from _misfit_faults(inputs, entry["inputs"], f"{path}inputs.")
    origins = []
    for index, carried in enumerate(entry.get("carried", ())):
        where, optional = f"{path}carried[{index}].", {"answers": dict, "row_key": str}
        if faults := list(_shape_faults(carried, where, {"from": str}, optional)):
            yield from faults
            continue
        yield from _carried_faults(inputs, carried, where, ids)
        if carried["from"] in origins:
            yield Problem(f"{where}from", f"{quoted(carried['from'])} is listed twice. Keep one.")
        origins.append(carried["from"])


def _carried_faults(
    inputs: type[Inputs], carried: Mapping[str, Any], path: str, ids: list[Any]
) -> Iterator[Problem]:
    answers = carried.get("answers", {})
    yield from _misfit_faults(inputs, answers, f"{path}answers.")
    # Answers from a run that has since been removed are a warning, not a fault in the file.
    if "answers" not in carried and carried["from"] not in ids:
        mend = suggestion(carried["from"], map(str, ids))
        yield Problem(f"{path}from", f"There is no run {quoted(carried['from'])}. {mend}")
    if answers and carried.get("row_key") and not any(type(it) is list for it in answers.values()):
        yield Problem(f"{path}row_key", "The answers hold no table. Remove this.")


def _misfit_faults(
    inputs: type[Inputs], typed: Mapping[str, object], path: str
) -> Iterator[Problem]:
    for misfit in misfits(inputs, typed):
        message = "The worksheet has no place for this. `downwind show` lists its inputs."
        yield Problem(path + printable(misfit), message)


def _shape_faults(
    entry: object, path: str, required: _Shape, optional: _Shape
) -> Iterator[Problem]:
    if not isinstance(entry, dict):
        yield Problem(path.rstrip("."), "Give an object here.")
        return
    kinds = {**required, **optional}
    for key, kind in kinds.items():
        if (key in entry or key in required) and not isinstance(entry.get(key), kind):
            yield Problem(path + key, f"Give {_KINDS[kind]} here.")
    for key in sorted(entry.keys() - kinds.keys()):
        message = f"{quoted(key)} does not belong here. Use {one_of(kinds)}, or remove it."
        yield Problem(path + printable(key), message)
