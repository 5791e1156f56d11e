"""The page's requests about a whole site: to show, change, save, share or open it."""

import json
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from calc.files.saved import (
    NewerFormat,
    Saved,
    applicable_answers,
    as_link,
    check_size,
    content_of_link,
    is_site,
    openable,
    read_document,
    read_worksheet,
)
from calc.sheet.problems import InputError, Unreadable
from calc.sites.changes import apply
from calc.sites.computing import compute_site
from calc.sites.overview import overview
from calc.sites.packet import as_saved, site_packet
from calc.sites.saved import read_site
from calc.sites.site import Document, Run, Site, with_row_ids
from site_plugins.worker.archives import users_file

Reply = dict[str, object]
_UNTOUCHED = "Your answers are as they were."


def _overview(site: Document) -> Reply:
    read = Site.from_json(site)
    return {"overview": overview(read, compute_site(read))}


def _change(site: Document, change: Mapping[str, Any]) -> Reply:
    changed, said, go_to, choices = apply(Site.from_json(site), **change)
    return {"site": changed.as_json(), "said": said, "goTo": go_to, "choices": choices}


def _save_run(site: Document, run: str) -> Reply:
    """One run by itself, with its linked figures and all their cautions."""
    computed = compute_site(Site.from_json(site), [run])[run]
    saved = Saved(computed.run.worksheet, applicable_answers(computed.draft))
    return _json_file(saved.worksheet, saved.as_json())


def _share(site: Document, run: str) -> Reply:
    return {"answers": as_link(str(_save_run(site, run)["text"]))}


def _save_site(site: Document) -> Reply:
    read = _fit_to_save(site)
    return _json_file("whole-site", as_saved(read, compute_site(read)).as_json())


def _packet(site: Document) -> Reply:
    read = _fit_to_save(site)
    text = site_packet(read, compute_site(read), date.today())
    return {"name": "packet.html", "type": "text/html", "text": text}


def _json_file(name: str, document: Document) -> Reply:
    text = openable(json.dumps(document, separators=(",", ":")) + "\n")
    return {"name": f"{name}.json", "type": "application/json", "text": text}


def _fit_to_save(site: Document) -> Site:
    try:
        return read_site(site)
    except InputError as error:
        why = f"This was not saved, since it would not open again. {_fault(error)}"
        raise Unreadable(why) from None


def _open(size: int = 0, link: str | None = None) -> Reply:
    """The user's file, or else a link, as a site of its own."""
    from calc.upgrade import upgrade

    try:
        check_size(size)
        document = upgrade(read_document(users_file() if link is None else content_of_link(link)))
        if is_a_run := not is_site(document):
            saved = read_worksheet(document)
            document = Site("", [Run(saved.worksheet, *saved)]).as_json()
        site = read_site(document)
    except NewerFormat:
        raise Unreadable(f"This is from a newer Downwind. {_UNTOUCHED}") from None
    except InputError as error:
        why = "This is damaged, or was not saved by Downwind, so none of it was opened."
        raise Unreadable(f"{why} {_UNTOUCHED} {_fault(error)}") from None
    origins = (with_row_ids(it) for it in site.runs.values() if site.dependents[it.id])
    return {"site": site.with_runs(*origins).sharing_details().as_json(), "isARun": is_a_run}


def _fault(error: InputError) -> str:
    field, message, *_ = error.problems[0]
    return message if field == "file" else f"At {field}: {message}"


def _import(stored: Mapping[str, str], large: Mapping[str, str]) -> Reply:
    from calc.upgrade.browser import upgraded_storage

    return upgraded_storage(stored, large)._asdict()


ACTIONS: dict[str, Callable[..., Reply]] = {
    "overview": _overview,
    "change": _change,
    "save-run": _save_run,
    "share": _share,
    "save-site": _save_site,
    "site-packet": _packet,
    "open": _open,
    "import": _import,
}
