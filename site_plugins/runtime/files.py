"""The runtime's files, each under a name that changes with its content."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import calc
from site_plugins.runtime import archives, pyodide, trim
from site_plugins.runtime.cache import cached, digest

_HERE = Path(__file__).parent
_RECIPE = ("files.py", "archives.py", "trim.py", "sitecustomize.py")


class Runtime(NamedTuple):
    files: dict[str, bytes]
    manifest: dict[str, object]
    """What the worker needs to know to load them."""


def runtime(*, bytecode: bool) -> Runtime:
    stock = pyodide.stock_files()
    ours = _our_modules()
    wanted = trim.roots(content for name, content in ours.items() if name.endswith(".py"))

    def archive(kind: str, key: str, files: Callable[[], dict[str, bytes]]) -> bytes:
        # A change to how archives are made must not be answered from the cache either.
        recipe = [(_HERE / name).read_bytes() for name in _RECIPE]
        name = f"{kind}-{digest(f'{pyodide.SHA256} {bytecode} {key}'.encode(), *recipe)}.zip"
        return cached(
            name, lambda: archives.zipped(archives.compiled(files()) if bytecode else files())
        )

    stdlib = archive(
        "stdlib",
        " ".join(name for name in wanted if not name.startswith("calc")),
        lambda: _standard_library(stock["python_stdlib.zip"], wanted),
    )
    package = archive("calc", digest(archives.zipped(ours)), lambda: ours)

    # Pyodide asks for its own files by fixed names, so their folder carries the hash.
    index = f"pyodide-{pyodide.SHA256[:12]}/"
    downloads = {
        "wasm": (f"{index}pyodide.asm.wasm", stock["pyodide.asm.wasm"]),
        "stdlib": (f"stdlib-{digest(stdlib)}.zip", stdlib),
        "calc": (f"calc-{digest(package)}.zip", package),
    }
    return Runtime(
        files={
            # Some hosts serve .mjs with a type that browsers refuse to run.
            f"{index}pyodide.js": stock["pyodide.mjs"],
            f"{index}pyodide.asm.js": stock["pyodide.asm.js"],
            **dict(downloads.values()),
        },
        manifest={
            "index": index,
            "downloads": {
                role: {"path": path, "bytes": len(content)}
                for role, (path, content) in downloads.items()
            },
            "lockFile": {"info": json.loads(stock["pyodide-lock.json"])["info"], "packages": {}},
        },
    )


def _standard_library(stock: bytes, wanted: list[str]) -> dict[str, bytes]:
    tuning = {"sitecustomize.py": (_HERE / "sitecustomize.py").read_bytes()}
    return trim.trimmed(archives.unzipped(stock) | tuning, [*wanted, "sitecustomize"])


def _our_modules() -> dict[str, bytes]:
    root = Path(calc.__file__).parent
    files = {"bridge.py": (_HERE / "bridge.py").read_bytes()}
    for path in root.rglob("*"):
        name = path.relative_to(root.parent)
        litter = any(part.startswith((".", "#", "__pycache__")) for part in name.parts)
        if path.is_file() and not litter and name.as_posix() != "calc/cli.py":
            files[name.as_posix()] = path.read_bytes()
    return files
