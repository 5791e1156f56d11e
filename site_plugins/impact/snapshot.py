"""The figures, tables and worked examples of one version of the project.

Data files are read here, and not through `calc`, since an earlier `calc` may read them otherwise.
"""

import csv
import json
import os
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from calc.files.packet_contents import NOT_FIGURES

_RUN_EXAMPLES = Path(__file__).with_name("run_examples.py")


class Table(NamedTuple):
    citation: str
    headings: list[str]
    rows: list[list[str]]


class Snapshot(NamedTuple):
    """Everything is under the key that pages use for it. A later edition's ends in `@EDITION`."""

    figures: dict[str, dict[str, Any]]
    tables: dict[str, Table]
    texts: dict[str, str]
    """Errata and attachments, which may quote figures."""
    examples: dict[str, dict[str, Any]] | None
    """None if they could not be run."""
    editions: dict[str, list[str]]
    """By subject, the ids of the editions after its first, oldest first."""
    troubles: list[str]


def snapshot(project: Path) -> Snapshot:
    taken = Snapshot({}, {}, {}, {}, {}, [])
    if not (project / "calc" / "__init__.py").exists():
        return taken
    for key, path in _data_files(project):
        try:
            _read(key, path, taken)
        except (ValueError, csv.Error) as error:
            taken.troubles.append(f"{path.relative_to(project).as_posix()}: {error}")
    done = subprocess.run(
        [sys.executable, "-B", "-P", str(_RUN_EXAMPLES)],
        env=os.environ | {"PYTHONPATH": str(project), "PYTHONIOENCODING": "utf-8"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode:
        cause = done.stderr.strip().rpartition("\n")[2].rpartition("DataError: ")[2]
        taken.troubles.append(f"The worked examples cannot be run: {cause}")
    return taken._replace(examples=None if done.returncode else json.loads(done.stdout))


def _data_files(project: Path) -> Iterator[tuple[str, Path]]:
    for path in sorted((project / "calc").rglob("*")):
        if path.suffix in (".toml", ".csv") and path.stem.isidentifier():
            yield ".".join(path.relative_to(project / "calc").with_suffix("").parts), path


def _read(key: str, path: Path, taken: Snapshot) -> None:
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".csv":
        taken.tables[key] = _table(text.splitlines())
        return
    for name, entry in tomllib.loads(text).items():
        if not isinstance(entry, dict):
            continue
        if path.name not in NOT_FIGURES:
            restated = {edition: it for edition, it in entry.items() if isinstance(it, dict)}
            first = {field: it for field, it in entry.items() if field not in restated}
            taken.figures[f"{key}.{name}"] = first
            for edition, fields in restated.items():
                taken.figures[f"{key}.{name}@{edition}"] = first | fields
        elif path.stem == "source":
            if name == "editions":
                taken.editions[path.parent.name] = list(entry)
        else:
            owner = f"{path.parent.name}.{name}" if path.stem == "errata" else name
            taken.texts[owner] = " ".join(map(str, entry.values()))


def _table(lines: list[str]) -> Table:
    citations = (it.partition(":")[2].strip() for it in lines if it.startswith("# citation:"))
    headings, *rows = [*csv.reader(it for it in lines if it and not it.startswith("#"))] or [[]]
    return Table(next(citations, ""), headings, rows)
