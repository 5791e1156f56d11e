"""The pinned Pyodide release."""

from functools import cache

from site_plugins.runtime.npm import Package

VERSION = "0.29.5"
SHA256 = "6749b10ee515a1458ecea36d860c8ce2a48366e85b3f92d749ad1840e4aff181"
PYTHON = (3, 13)

PACKAGE = Package("pyodide", VERSION, SHA256, pinned_in="site_plugins/runtime/pyodide.py")


@cache
def stock_files() -> dict[str, bytes]:
    """The release's files by name, exactly as published."""
    return PACKAGE.files()
