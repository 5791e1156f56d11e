"""The overview's requests: to show, update, save, pack or open a whole site."""

from binascii import a2b_base64
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import Any

from calc.files.saved import NewerFormat, is_site, read_document, read_worksheet
from calc.sheet.notes import UPDATED
from calc.sheet.problems import InputError, Unreadable
from calc.sites.omissions import with_omissions
from calc.sites.overview import overview
from calc.sites.packet import as_saved, site_packet
from calc.sites.saved import read_site, site_as_json
from site_plugins.worker.archives import import_subjects_of
from site_plugins.worker.sites.drafts import SavedRun, computed

_UNTOUCHED = "Your answers are as they were."


def _overview(runs: Sequence[SavedRun]) -> dict[str, object]:
    return {"overview": overview(with_omissions(computed(runs)))}


def _update_all(runs: Sequence[SavedRun]) -> dict[str, object]:
    """The runs that changed, and what changed in them."""
    site, before = computed(runs, updating=True).values(), {it["id"]: it for it in runs}
    after = (it.run.as_json() for it in site)
    changed = [it for it in after if it.get("carried", []) != before[it["id"]].get("carried", [])]
    notes = {note.text: None for it in site for note in it.outcome.notes if note.code == UPDATED}
    return {"runs": changed, "said": " ".join(notes) or "The figures were filled in."}


def _save(name: str, runs: Sequence[SavedRun]) -> dict[str, object]:
    return {"site": site_as_json(as_saved(name, computed(runs)))}


def _packet(name: str, runs: Sequence[SavedRun]) -> dict[str, object]:
    return {"packet": site_packet(name, with_omissions(computed(runs)), date.today())}


def _open(base64: str) -> dict[str, object]:
    try:
        document = read_document(a2b_base64(base64))
        if not is_site(document):
            return {"belongsTo": read_worksheet(document).worksheet}
        import_subjects_of(_worksheets_named_in(document))
        return {"site": site_as_json(read_site(document))}
    except NewerFormat:
        raise Unreadable(f"This is from a newer Downwind. {_UNTOUCHED}") from None
    except InputError as error:
        field, message, *_ = error.problems[0]
        where = "" if field == "file" else f"At {field}: "
        why = "This is damaged, or is not a saved site, so none of it was opened."
        raise Unreadable(f"{why} {_UNTOUCHED} {where}{message}") from None


def _worksheets_named_in(document: Mapping[str, Any]) -> list[str]:
    runs = document["runs"] if isinstance(document.get("runs"), list) else []
    return [str(it.get("worksheet")) for it in runs if isinstance(it, dict)]


ACTIONS: dict[str, Callable[..., dict[str, object]]] = {
    "overview": _overview,
    "update-all": _update_all,
    "save-site": _save,
    "site-packet": _packet,
    "open-site": _open,
}
