"""What a browser kept in format 1, under a key for each run and each list, as whole sites."""

import json
import re
import zlib
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from calc import catalog
from calc.files import SITE
from calc.files.saved import read_document
from calc.sheet.problems import InputError
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE
from calc.sites.differences import is_blank
from calc.sites.site import Site
from calc.upgrade import upgrade
from calc.upgrade.sites import checked_site

_KEY = re.compile(r"downwind:(?:@([^:]*):)?(.*)", re.DOTALL)
_FIRST_SITE = {"id": "", "name": "My site"}


class Imported(NamedTuple):
    sites: dict[str, dict[str, Any]]
    """Each site's document, by an id that the same records always get."""
    current: str
    """The id of the site that was on show."""
    unreadable: list[str]
    """The keys of the records that are damaged or newer, and so are in no site."""


def upgraded_storage(stored: Mapping[str, str], large: Mapping[str, str]) -> Imported:
    """`stored` has the keys of localStorage. `large` has IndexedDB's, which markers there name."""
    records: dict[str, dict[str, Any]] = defaultdict(dict)
    unreadable = []
    for key in sorted({*stored, *large} - {"downwind:site"}):
        site_id, name = _KEY.fullmatch(key).groups("")  # type: ignore[union-attr]
        try:
            record = _read(name, stored.get(key), large.get(key))
        except InputError:
            unreadable.append(key)
        else:
            records[site_id] |= record
    listed = records[""].pop("sites", {}).get("sites", [_FIRST_SITE])
    names = {it["id"]: str(it.get("name")) for it in listed}
    sites, current = {}, ""
    for site_id in {**names, **records}:
        site = _site(names.get(site_id, "Recovered site"), records[site_id])
        if (
            site["runs"]
            or site.get("details")
            or site.get("stopwatches")
            or site_id in names.keys() - {""}
        ):
            new_id = f"{site_id}{zlib.crc32(json.dumps(site).encode()):x}"
            sites[new_id] = site
            current = (
                new_id if not current or site_id == stored.get("downwind:site", "") else current
            )
    return Imported(sites, current, unreadable)


def _read(name: str, text: str | None, large: str | None) -> dict[str, Any]:
    """One key's records by their names. Raises `InputError` if they could not open whole."""
    record = read_document(text.encode()) if text else {"large": True}
    found = {}
    if record.get("large"):
        record = read_document((large or "").encode())
    elif large:  # a failed read had let later answers take a long table's place
        found = _read(f"{name}-recovered", None, large)
        found[f"{name}-recovered"]["name"] = "Recovered answers"
    if record.get("format") != 1 or not _is_whole(name, record):
        raise InputError([])
    return {name: record} | found


def _is_whole(name: str, record: Mapping[str, Any]) -> bool:
    if name in ("sites", "runs"):
        entries = record.get(name)
        return isinstance(entries, list) and all(
            isinstance(it, dict) and isinstance(it.get("id"), str) for it in entries
        )
    if name == "site-details":
        return isinstance(record.get("details"), dict) and isinstance(record.get("follows"), dict)
    if name.endswith(":stopwatches"):
        return isinstance(record.get("marks"), list)
    return bool(checked_site({"format": 1, "kind": SITE, "runs": [_run(name, record, "")]}))


def _run(run_id: str, record: Mapping[str, Any], name: object) -> dict[str, Any]:
    parts = {key: record[key] for key in ("worksheet", "inputs", "carried") if key in record}
    return {"id": run_id, "name": str(name or record.get("name", "")), **parts}


def _site(name: str, records: dict[str, Any]) -> dict[str, Any]:
    listed = {it["id"]: it for it in records.pop("runs", {}).get("runs", ())}
    shared = records.pop("site-details", {"details": {}, "follows": {}})
    details = {k: it for k, it in shared["details"].items() if k in ASKED_ONCE_FOR_A_SITE}
    watches = [key for key in records if key.endswith(":stopwatches")]
    stopwatches = {key.removesuffix(":stopwatches"): records.pop(key) for key in watches}
    runs = []
    for run_id in {**listed, **records}:
        record = records.get(run_id) or {"worksheet": listed[run_id].get("worksheet"), "inputs": {}}
        run = _run(run_id, record, listed.get(run_id, {}).get("name"))
        if shared["follows"].get(run_id):  # its own copy may be behind the shared one
            run["inputs"] = {
                k: it for k, it in run["inputs"].items() if k not in ASKED_ONCE_FOR_A_SITE
            }
        if run["worksheet"] in catalog.index() and (run_id in listed or _is_begun(run)):
            runs.append(run)
    site = Site(name, (), details).as_json()
    if runs:
        old = {"format": 1, "kind": SITE, "name": name, "details": details, "runs": runs}
        site = dict(upgrade(old))
    return site | ({"stopwatches": stopwatches} if stopwatches else {})


def _is_begun(run: Mapping[str, Any]) -> bool:
    def holds_something(typed: object) -> bool:
        if isinstance(typed, list):
            return any(not is_blank(cell) for row in typed for cell in row.values())
        return not is_blank(typed)

    starting = catalog.worksheet(run["worksheet"]).starting_answers
    own = (it for name, it in run["inputs"].items() if it != starting.get(name))
    return bool(run.get("carried")) or any(map(holds_something, own))
