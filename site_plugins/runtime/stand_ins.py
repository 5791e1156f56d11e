"""Small modules that ship in place of large ones, which Pyodide imports but Downwind never uses.

Each has only the names that Pyodide looks up as it starts. Those that they import from
`pyodide_js` are the JavaScript objects that a snapshot of its memory expects to find.
"""

STAND_INS = {
    # Python answers one request at a time, so it needs no event loop. With the real asyncio come
    # logging, sockets, threads and subprocesses.
    "asyncio/__init__.py": b"get_event_loop = None\n",
    "pyodide/webloop.py": (
        b"from pyodide_js._api import scheduleCallback\ndef _initialize_event_loop(): pass\n"
    ),
    # The worker mounts archives itself, so no wheel is ever installed.
    "pyodide/_package_loader.py": (
        b"from pathlib import Path\n"
        b"from pyodide_js import loadedPackages\n"
        b"from site import getsitepackages\n"
        b"SITE_PACKAGES, DSO_DIR = Path(getsitepackages()[0]), Path('/usr/lib')\n"
        b"def init_loaded_packages(): pass\n"
    ),
    # It works out the signatures that `help()` would show.
    "_pyodide/docstring.py": b"def get_cmeth_docstring(function): return ''\n",
    # `importlib.abc` imports it for some old names. Data files are read with `pkgutil`.
    "importlib/resources/__init__.py": b"",
}
