"""Zip archives of Python modules, compiled where this Python can do it."""

import io
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from site_plugins.errors import BuildError
from site_plugins.runtime import pyodide


def can_compile() -> bool:
    """Whether this Python can write bytecode that Pyodide will run.

    Bytecode differs between minor versions, so only Pyodide's own will do.
    """
    return sys.version_info[:2] == pyodide.PYTHON and find_spec("pyodide_build") is not None


def zipped(files: Mapping[str, bytes]) -> bytes:
    """The files as a zip archive.

    The same files always give the same bytes, so an unchanged archive keeps its name.
    """
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED, 9)
    return buffer.getvalue()


def unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def compiled(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Replace each module with its bytecode, through `pyodide py-compile`."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "modules.zip")
        path.write_bytes(zipped(files))
        done = subprocess.run(
            [sys.executable, "-m", "pyodide_cli", "py-compile", "--silent", str(path)],
            # The first drops docstrings and asserts; the second keeps the time out of the output.
            env=os.environ | {"PYTHONOPTIMIZE": "2", "SOURCE_DATE_EPOCH": "0"},
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode:
            raise BuildError(f"pyodide py-compile failed:\n{done.stderr[-2000:]}")
        return unzipped(path.read_bytes())
