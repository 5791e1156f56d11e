"""The page's requests about a whole site: to show, change, save, pack or open it."""

import json
from binascii import a2b_base64
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from calc import catalog
from calc.files.saved import (
    NewerFormat,
    Saved,
    applicable_answers,
    is_site,
    misfits,
    openable,
    read_document,
    read_worksheet,
)
from calc.sheet.problems import InputError, Problem, Unreadable, printable
from calc.sites.changes import Editor
from calc.sites.computing import compute_site
from calc.sites.overview import overview
from calc.sites.packet import as_saved, site_packet
from calc.sites.saved import NO_PLACE, read_site
from calc.sites.site import Run, Site, with_row_ids
from site_plugins.worker.computing import DRAFTS, Document, computed_run

_UNTOUCHED = "Your answers are as they were."


def _overview(site: Document) -> dict[str, object]:
    read = Site.from_json(site)
    return {"overview": overview(read, compute_site(read, DRAFTS))}


def _change(site: Document, change: Mapping[str, Any]) -> dict[str, object]:
    changed = Editor(Site.from_json(site), DRAFTS).apply(**change)
    choices = [it._asdict() for it in changed.choices]
    return {
        "site": changed.site.as_json(),
        "said": changed.said,
        "goTo": changed.go_to,
        "choices": choices,
    }


def _save_run(site: Document, run: str) -> dict[str, object]:
    """One run by itself, with its linked figures and all their cautions."""
    computed = computed_run(Site.from_json(site), run)
    saved = Saved(computed.run.worksheet, applicable_answers(computed.draft))
    return {"text": _as_text(saved.as_json())}


def _save_site(site: Document) -> dict[str, object]:
    read = _fit_to_save(site)
    return {"text": _as_text(as_saved(read, compute_site(read, DRAFTS)).as_json())}


def _packet(site: Document) -> dict[str, object]:
    read = _fit_to_save(site)
    return {"text": site_packet(read, compute_site(read, DRAFTS), date.today())}


def _fit_to_save(site: Document) -> Site:
    try:
        return read_site(site)
    except InputError as error:
        raise Unreadable(
            f"This was not saved, since it would not open again. {_fault(error)}"
        ) from None


def _as_text(document: Mapping[str, object]) -> str:
    return openable(json.dumps(document, separators=(",", ":")) + "\n")


def _open(base64: str) -> dict[str, object]:
    """A file, a packet or a link as a site of its own, with the `run` to show if it has one."""
    from calc.upgrade import upgrade

    try:
        document = upgrade(read_document(a2b_base64(base64)), DRAFTS)
        if not is_site(document):
            run = _lone_run(read_worksheet(document))
            return {"site": Site("", [run]).sharing_details().as_json(), "run": run.id}
        site = read_site(document)
    except NewerFormat:
        raise Unreadable(f"This is from a newer Downwind. {_UNTOUCHED}") from None
    except InputError as error:
        why = "This is damaged, or was not saved by Downwind, so none of it was opened."
        raise Unreadable(f"{why} {_UNTOUCHED} {_fault(error)}") from None
    origins = (with_row_ids(it) for it in site.runs.values() if site.dependents[it.id])
    return {"site": site.with_runs(*origins).sharing_details().as_json()}


def _lone_run(saved: Saved) -> Run:
    worksheet = catalog.worksheet(saved.worksheet)
    if misfit := next(misfits(worksheet, saved.inputs), None):
        raise InputError([Problem(printable(misfit), NO_PLACE)])
    return Run(worksheet.id, *saved)


def _fault(error: InputError) -> str:
    field, message, *_ = error.problems[0]
    return message if field == "file" else f"At {field}: {message}"


def _import(stored: Mapping[str, str], large: Mapping[str, str]) -> dict[str, object]:
    from calc.upgrade.browser import upgraded_storage

    return upgraded_storage(stored, large, DRAFTS)._asdict()


ACTIONS: dict[str, Callable[..., dict[str, object]]] = {
    "overview": _overview,
    "change": _change,
    "save-run": _save_run,
    "save-site": _save_site,
    "site-packet": _packet,
    "open": _open,
    "import": _import,
}
