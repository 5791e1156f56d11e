"""The service worker, and the list of the files that make up an offline copy."""

import hashlib
import json
import re
from pathlib import Path
from urllib.parse import quote

from site_plugins.bundle import FOLDER

WORKER = "service-worker.js"
LISTING = "offline.json"

_HERE = Path(__file__).parent
# Source maps, stemmers for other languages, files that are meant for the host, and the chemicals'
# pages, which would take a thousand requests. Their index has the chief figures.
_LEFT_OUT = re.compile(r"\.(map|gz)$|/lunr/|(^|/)\.|^[^.]+$|^404\.html$|^chemicals/")
_NAMED_BY_CONTENT = re.compile(rf"^{FOLDER}/|\.[0-9a-f]{{8}}\.min\.(js|css)$")


def write_offline_files(site: Path, *, enabled: bool) -> None:
    """Write the service worker and the list of files.

    Turned off, both files are still written: they tell browsers to drop what they hold.
    """
    worker = _HERE / ("service-worker.js" if enabled else "retiring-worker.js")
    (site / WORKER).write_bytes(worker.read_bytes())
    listing = {"files": _files(site) if enabled else None}
    (site / LISTING).write_text(json.dumps(listing, separators=(",", ":")), encoding="utf-8")


def _files(site: Path) -> dict[str, dict[str, object]]:
    """The site's files, by their address from its root."""
    files: dict[str, dict[str, object]] = {}
    for path in sorted(site.rglob("*")):
        name = path.relative_to(site).as_posix()
        if path.is_file() and name not in (WORKER, LISTING) and not _LEFT_OUT.search(name):
            address = name.removesuffix(path.name) if path.name == "index.html" else name
            files[quote(address)] = {
                "hash": hashlib.sha256(path.read_bytes()).hexdigest()[:16],
                "immutable": bool(_NAMED_BY_CONTENT.search(name)),
            }
    return files
