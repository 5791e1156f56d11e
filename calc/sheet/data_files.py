"""Read the TOML files that stand beside the modules, from a folder or from the browser's zip."""

import pkgutil
import re
import tomllib
from typing import Any, NamedTuple

from calc.sheet.problems import all_of, suggestion


class DataError(ValueError):
    """A fault in a data file. Its message, for maintainers, names the file, line and mend."""


class Entry(NamedTuple):
    """A place in a module's data file: the names that lead to it, outermost first."""

    module: str
    names: tuple[str, ...] = ()

    def where(self, *inner: str) -> str:
        """The file and line, such as `calc/idaho/policy.toml:12`.

        TOML's parser keeps no line numbers, so this searches the text.
        """
        text, start = (_content(self.module) or b"").decode("utf-8-sig", "replace"), 0
        for depth, name in enumerate((*self.names, *inner)):
            key = rf"""["']?{re.escape(name)}["']?"""
            opening = re.compile(rf"(?m)^[ \t]*(?:\[(?:[\w-]+\.)?{key}\]|{key}[ \t]*=)")
            heading = re.search(rf"(?m)^\[{key}\]", text) if depth == 0 else None
            if found := heading or opening.search(text, start):
                start = found.start()
        line = text.count("\n", 0, start) + 1
        return f"{path_of(self.module)}:{line}"

    def fault(self, complaint: str, *inner: str) -> DataError:
        subject = f"[{'.'.join(self.names)}]" if self.names else "this file"
        return DataError(f"{self.where(*inner)}: {subject} {complaint}")


def path_of(module: str) -> str:
    """The TOML file for a dotted name: `calc.idaho.policy` gives `calc/idaho/policy.toml`."""
    return module.replace(".", "/") + ".toml"


def has_data(module: str) -> bool:
    return _content(module) is not None


def read_data(module: str) -> dict[str, Any]:
    content = _content(module)
    if content is None:
        raise DataError(f"{path_of(module)} does not exist")
    text = decoded(content, path_of(module))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"at line (\d+)", str(error))
        raise DataError(
            f"{path_of(module)}:{found[1] if found else len(text.splitlines())}: {error}. Put text "
            "in straight double quotes, write a number without commas or a unit, and use each "
            "name once."
        ) from None


def decoded(content: bytes, path: str) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise DataError(f"{path}:{line}: save this file as UTF-8.") from None


def check_keys(keys: object, entry: Entry, required: set[str], optional: set[str]) -> None:
    if not isinstance(keys, dict):
        raise entry.fault("stands outside any entry. Move it under its heading in brackets.")
    if unknown := sorted(keys.keys() - required - optional):
        mend = suggestion(unknown[0], sorted(required | optional))
        raise entry.fault(f"has no use for {unknown[0]}. {mend}", unknown[0])
    if missing := sorted(key for key in required if not str(keys.get(key, "")).strip()):
        lines = all_of(f"`{key} = ...`" for key in missing)
        raise entry.fault(f"needs {all_of(missing)}. Fill in {lines} under it.")


def _content(module: str) -> bytes | None:
    package, _, stem = module.rpartition(".")
    try:
        return pkgutil.get_data(package, f"{stem}.toml")
    except (ImportError, OSError, ValueError):
        return None
