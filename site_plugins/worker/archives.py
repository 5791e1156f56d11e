"""What Python cannot get by itself: a user's file, or an archive that few visits need."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec
from pathlib import Path
from zipimport import zipimporter

import calc

CORE = "calc"
THIRD_PARTY = {"workbooks": ("openpyxl", "et_xmlfile"), "decoding": ("charset_normalizer",)}
"""Other people's packages, by the archive that holds them."""

_IN_THE_CORE = {
    *("sheet", "outputs", "files", "catalog", "index", "__init__"),
    *("ff10_format", "ff10_reading", "orl_format"),
}
# Most of two packages is seldom needed. These are the modules that every form uses.
_ALSO_IN_THE_CORE = {
    *(
        f"calc.files.{it}"
        for it in (
            "__init__",
            "exports",
            "exports.__init__",
            "html_report",
            "html_tables",
            "markup",
            "repeats",
            "svg_charts",
        )
    ),
    *(
        f"calc.sites.{it}"
        for it in (
            "__init__",
            "computing",
            "differences",
            "link_list",
            "link_warnings",
            "linked_table",
            "linking",
            "site",
        )
    ),
}
# Large packages that the other forms of their subject have no use for.
_OWN_ARCHIVES = {"calc.chemicals.health": "health", "calc.idaho.tap": "tap"}
_LIBRARY = Path("/lib")
_USERS_FILE = _LIBRARY / "users-file"

_awaited: set[Path] = set()


def archive_of(module: str) -> str:
    """The name of the archive that holds a module.

    Each subject has its own archive, so a visit downloads only what its forms use.
    """
    package, _, rest = module.partition(".")
    for archive, packages in THIRD_PARTY.items():
        if package in packages:
            return archive
    if f"{module}.".startswith(("calc.files.tables.", "site_plugins.worker.tables.")):
        return "tables"
    if module in _ALSO_IN_THE_CORE:
        return CORE
    if module == "site_plugins.worker.whole_site":
        return "sites"
    if module.startswith("calc.files."):
        return "exports"
    if own := _OWN_ARCHIVES.get(".".join(module.split(".")[:3])):
        return own
    child = rest.partition(".")[0]
    return child if package == "calc" and child and child not in _IN_THE_CORE else CORE


class MissingResource(Exception):
    """An archive or a user's file that the worker must put at `path` before it asks again."""

    def __init__(self, what: str, path: Path) -> None:
        super().__init__(what)
        self.what = what
        self.path = str(path)


def users_file() -> bytes:
    """The content of the file that came with this request."""
    if not _USERS_FILE.exists():
        raise MissingResource("file", _USERS_FILE)
    content = _USERS_FILE.read_bytes()
    _USERS_FILE.unlink()  # or it would pass for the next request's
    return content


class _Archive:
    """Finds modules in a zip, even ones whose package was loaded from another."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return zipimporter(str(self.path.joinpath(*name.split(".")[:-1]))).find_spec(name)


@contextmanager
def archives_on_demand() -> Iterator[None]:
    """Mount what has arrived, and turn a missing module into a need for its archive."""
    for path in [it for it in _awaited if it.exists()]:
        _awaited.remove(path)
        sys.meta_path.append(_Archive(path))
        calc.__path__.append(f"{path}/calc")  # where the catalog looks for subjects
    try:
        yield
    except ImportError as error:
        # `from package import module` blames the package, and names the module apart.
        archive = archive_of(".".join(filter(None, (error.name, getattr(error, "name_from", "")))))
        path = _LIBRARY / f"{archive}.zip"
        if archive == CORE or path.exists():
            raise
        _awaited.add(path)
        raise MissingResource(archive, path) from None
