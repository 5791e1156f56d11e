"""Everything that the site serves besides its pages: scripts, styles and the Python runtime."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from site_plugins.runtime.cache import digest
from site_plugins.runtime.files import runtime

FOLDER = "assets/downwind"

_ASSETS = Path(__file__).parent / "assets"
_NEEDED_BY_A_FORM = (
    "navigation.js",
    "addresses.js",
    "reload.js",
    "keyboard/",
    "form/",
    "storage/site",
    "storage/answers.js",
    "storage/large.js",
    "storage/list-dialog.js",
    "storage/origins.js",
    "storage/run",
    "python/client.js",
    "offline/notes.js",
)
_STYLES = (
    "theme",
    "navigation",
    "pages",
    "start",
    "workbench",
    "form",
    "disclosures",
    "table",
    "outcome",
    "charts",
    "dialog",
    "storage",
    "overview",
    "stopwatches",
    "offline",
    "focus",
    "forced-colors",
    "print",
)


class Bundle(NamedTuple):
    """Contents by path within the site, and the paths that pages link to."""

    files: dict[str, bytes]
    script: str
    stylesheet: str
    redirect_script: str
    head_start: str
    search_script: str
    form_modules: list[str]


def bundle(addresses: Mapping[str, str], *, bytecode: bool) -> Bundle:
    """`addresses` has the page of each worksheet, from the site's root."""
    python = runtime(bytecode=bytecode)
    assets = {
        path.relative_to(_ASSETS).as_posix(): path.read_bytes()
        for path in sorted(_ASSETS.rglob("*.js"))
    }
    assets["python/manifest.js"] = f"export default {json.dumps(python.manifest)};\n".encode()
    assets["addresses.js"] = f"export default {json.dumps(addresses)};\n".encode()
    # One plain script, since it has to run before Material's and so holds the page up.
    assets["search.js"] = b"".join(
        assets.pop(it) for it in list(assets) if it.startswith("search/")
    )
    assets["styles.css"] = b"\n".join((_ASSETS / f"styles/{it}.css").read_bytes() for it in _STYLES)
    # The hash covers the manifest, so a page's links name the exact figures that it computes with.
    folder = f"{FOLDER}/{digest(*assets.values())}"
    return Bundle(
        files={f"{FOLDER}/{name}": content for name, content in python.files.items()}
        | {f"{folder}/{name}": content for name, content in assets.items()},
        script=f"{folder}/main.js",
        stylesheet=f"{folder}/styles.css",
        redirect_script=f"{folder}/moved.js",
        head_start=f"{folder}/python/head-start.js",
        search_script=f"{folder}/search.js",
        form_modules=[f"{folder}/{name}" for name in assets if name.startswith(_NEEDED_BY_A_FORM)],
    )
