"""The runtime's files, each under a name that changes with its content."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple

import calc
from calc import catalog
from calc.files.packet_contents import VERSION_FILE, figures_version
from site_plugins.runtime import archives, pyodide, trim
from site_plugins.runtime.cache import cached, digest
from site_plugins.runtime.stand_ins import STAND_INS
from site_plugins.runtime.symbols import without_unused_symbols
from site_plugins.worker.archives import CORE, THIRD_PARTY, archive_of

_HERE = Path(__file__).parent
_A_COMMAND = {"cli", "__main__.py"}
_RECIPE = ("files.py", "archives.py", "trim.py", "sitecustomize.py", "stand_ins.py")


class Runtime(NamedTuple):
    files: dict[str, bytes]
    manifest: dict[str, object]
    """What the worker needs to know to load them."""


def runtime(*, bytecode: bool) -> Runtime:
    stock = pyodide.stock_files()
    ours = _our_modules()
    wanted = _imported_by([content for name, content in ours.items() if name.endswith(".py")])

    def archive(kind: str, key: str, files: Callable[[], dict[str, bytes]]) -> bytes:
        # A change to how archives are made must not be answered from the cache either.
        recipe = [(_HERE / name).read_bytes() for name in _RECIPE]
        name = f"{kind}-{digest(f'{pyodide.SHA256} {bytecode} {key}'.encode(), *recipe)}.zip"
        return cached(
            name, lambda: archives.zipped(archives.compiled(files()) if bytecode else files())
        )

    imports = " ".join(name for name in wanted if not name.startswith(("calc", "site_plugins")))
    stdlib = archive(
        "stdlib", imports, lambda: _standard_library(stock["python_stdlib.zip"], wanted)
    )
    third_party = {
        kind: archive(
            kind,
            " ".join([imports, *(distribution(it).version for it in names)]),
            partial(_third_party, names, stock["python_stdlib.zip"], wanted),
        )
        for kind, names in THIRD_PARTY.items()
    }
    parts: dict[str, dict[str, bytes]] = {}
    for name, content in ours.items():
        module = name.rpartition(".")[0].replace("/", ".")
        parts.setdefault(archive_of(module), {})[name] = content
    packages = {
        kind: archive(kind, digest(archives.zipped(files)), files.copy)
        for kind, files in parts.items()
    }
    package = packages.pop(CORE)

    loader = stock["pyodide.mjs"]
    wasm, script = without_unused_symbols(
        stock["pyodide.asm.wasm"], stock["pyodide.asm.js"], loader
    )
    # Pyodide asks for its own files by fixed names, so their folder carries the hash.
    index = f"pyodide-{digest(wasm, script, loader)}/"
    downloads = {
        "wasm": (f"{index}pyodide.asm.wasm", wasm),
        "stdlib": (f"stdlib-{digest(stdlib)}.zip", stdlib),
        "calc": (f"calc-{digest(package)}.zip", package),
    }
    on_demand = {
        kind: (f"{kind}-{digest(content)}.zip", content)
        for kind, content in (packages | third_party).items()
    }
    return Runtime(
        files={
            # Some hosts serve .mjs with a type that browsers refuse to run.
            f"{index}pyodide.js": loader,
            f"{index}pyodide.asm.js": script,
            **dict(downloads.values()),
            **dict(on_demand.values()),
        },
        manifest={
            "index": index,
            "downloads": _listed(downloads),
            "onDemand": _listed(on_demand),
            "subjects": {key: entry.subject for key, entry in catalog.index().items()},
            "lockFile": {"info": json.loads(stock["pyodide-lock.json"])["info"], "packages": {}},
        },
    )


def _imported_by(sources: list[bytes]) -> list[str]:
    """The modules that our own code imports.

    Cached, since most builds follow an edit to a page or a figure and none to the code.
    """
    name = f"imports-{digest((_HERE / 'trim.py').read_bytes(), *sources)}.txt"
    return cached(name, lambda: " ".join(trim.roots(sources)).encode()).decode().split()


def _listed(files: dict[str, tuple[str, bytes]]) -> dict[str, object]:
    return {role: {"path": path, "bytes": len(content)} for role, (path, content) in files.items()}


def _third_party(packages: Sequence[str], stock: bytes, wanted: list[str]) -> dict[str, bytes]:
    """The packages with their licenses, and the standard library that only they need."""
    theirs = {
        file.as_posix(): file.read_binary()
        for name in packages
        for file in distribution(name).files or ()
        if (file.suffix == ".py" and not _A_COMMAND & set(file.parts))
        or file.name.startswith("LICEN")
    }
    imported = trim.roots(content for name, content in theirs.items() if name.endswith(".py"))
    needed, shipped = (_standard_library(stock, it) for it in (imported, wanted))
    return theirs | {name: content for name, content in needed.items() if name not in shipped}


def _standard_library(stock: bytes, wanted: list[str]) -> dict[str, bytes]:
    tuning = {"sitecustomize.py": (_HERE / "sitecustomize.py").read_bytes()} | STAND_INS
    return trim.trimmed(archives.unzipped(stock) | tuning, [*wanted, "sitecustomize"])


def _our_modules() -> dict[str, bytes]:
    root = Path(calc.__file__).parent
    files = {"site_plugins/__init__.py": b""}
    for path in (*root.rglob("*"), *_HERE.with_name("worker").rglob("*.py")):
        name = path.relative_to(root.parent)
        litter = any(part.startswith((".", "#", "__pycache__", "py.typed")) for part in name.parts)
        if path.is_file() and not litter and not name.is_relative_to("calc/cli"):
            files[name.as_posix()] = path.read_bytes()
    files[f"calc/{catalog.INDEX_FILE}"] = json.dumps(catalog.index()).encode()
    for subject in catalog.subjects():
        files[f"calc/{subject}/{VERSION_FILE}"] = figures_version(subject).encode()
    return files
