"""Find worksheets. Any module in a subject's package that sets `WORKSHEET` is one."""

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from calc.sheet.problems import InputError, Problem, quoted, suggestion
from calc.sheet.worksheet import Worksheet

_NOT_SUBJECTS = {"sheet", "files", "sites", "cli"}

_found: dict[str, Worksheet[Any]] = {}


def subjects() -> list[str]:
    """The names of the packages in `calc` that may hold worksheets."""
    return [
        each.name for each in _children("calc") if each.ispkg and each.name not in _NOT_SUBJECTS
    ]


def worksheets() -> dict[str, Worksheet[Any]]:
    """Every worksheet by id. This imports every subject."""
    found: dict[str, Worksheet[Any]] = {}
    for _, module, each in _declarations():
        if found.setdefault(each.id, each) is not each:
            raise ValueError(f"{module} reuses the worksheet id {each.id}")
    return dict(sorted(found.items()))


def subject_by_worksheet() -> dict[str, str]:
    """Which subject holds each worksheet, since an id need not say. This imports every subject."""
    return {each.id: subject for subject, _, each in _declarations()}


def module_by_worksheet() -> dict[str, str]:
    """Where each worksheet is declared. This imports every subject."""
    return {each.id: module for _, module, each in _declarations()}


def worksheet(worksheet_id: object) -> Worksheet[Any]:
    """One worksheet. If its module is named like its id, no other worksheet is imported.

    `idaho-air-stripper` is `calc.idaho.air_stripper`, and `chemical-lookup` is
    `calc.inventory.chemical_lookup`.
    """
    # Listing the packages again would take as long as running a small worksheet.
    if not isinstance(worksheet_id, str) or worksheet_id not in _found:
        found = _find(worksheet_id)
        _found[found.id] = found
        return found
    return _found[worksheet_id]


def _find(worksheet_id: object) -> Worksheet[Any]:
    name = str(worksheet_id).replace("-", "_")
    for subject in sorted(subjects(), key=lambda package: not name.startswith(f"{package}_")):
        module = f"calc.{subject}.{name.removeprefix(f'{subject}_')}"
        found = _declared_in(module) if module in _modules(subject) else None
        if found and found.id == worksheet_id:
            return found
    known = worksheets()
    if isinstance(worksheet_id, str) and worksheet_id in known:
        return known[worksheet_id]
    mend = suggestion(str(worksheet_id), known)
    raise InputError(
        [Problem("worksheet", f"There is no worksheet {quoted(worksheet_id)}. {mend}")]
    )


def _declarations() -> Iterator[tuple[str, str, Worksheet[Any]]]:
    for subject in subjects():
        for module in _modules(subject):
            if each := _declared_in(module):
                yield subject, module, each


def _children(package: str) -> Iterator[pkgutil.ModuleInfo]:
    return pkgutil.iter_modules(import_module(package).__path__)


def _modules(subject: str) -> list[str]:
    return [f"calc.{subject}.{each.name}" for each in _children(f"calc.{subject}")]


def _declared_in(module: str) -> Worksheet[Any] | None:
    return getattr(import_module(module), "WORKSHEET", None)
