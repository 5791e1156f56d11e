"""Read the TOML files that stand beside the modules, from a folder or from the browser's zip."""

import pkgutil
import tomllib
from typing import Any


class DataError(ValueError):
    """A data file is wrong. This is for maintainers: the message names the file and the mend."""


def path_of(module: str) -> str:
    """`calc.idaho.air_stripper` keeps its data in `calc/idaho/air_stripper.toml`."""
    return module.replace(".", "/") + ".toml"


def has_data(module: str) -> bool:
    return _content(module) is not None


def read_data(module: str) -> dict[str, Any]:
    content = _content(module)
    if content is None:
        raise DataError(f"{path_of(module)} does not exist")
    try:
        return tomllib.loads(content.decode("utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise DataError(f"{path_of(module)}: {error}") from None


def check_keys(entry: object, where: str, required: set[str], optional: set[str]) -> None:
    if not isinstance(entry, dict):
        raise DataError(f"{where} must be a table with {', '.join(sorted(required))}")
    if missing := {key for key in required if entry.get(key, "") == ""}:
        raise DataError(f"{where} needs {', '.join(sorted(missing))}")
    if unknown := entry.keys() - required - optional:
        raise DataError(f"{where} has no use for {', '.join(sorted(unknown))}: check the spelling")


def _content(module: str) -> bytes | None:
    package, _, stem = module.rpartition(".")
    try:
        return pkgutil.get_data(package, f"{stem}.toml")
    except (ImportError, OSError, ValueError):
        return None
