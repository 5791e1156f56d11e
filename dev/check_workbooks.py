"""Have LibreOffice recalculate every worksheet's workbook, and compare it with `calc.run`.

Usage: python -m dev.check_workbooks [WORKSHEET...]. Each example is recalculated as it is, with
each numeric field changed in turn, and with a choice, a figure and a line typed over.
"""

import io
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import Workbook, load_workbook

import calc
from calc import catalog
from calc.files.exports.workbook import wording
from calc.files.exports.workbook.book import Book
from calc.files.exports.workbook.cell_status import CellStatus
from calc.files.exports.workbook.cells import WITHDRAWN
from calc.files.exports.workbook.contents import Contents, Key
from calc.files.exports.workbook.dependency_probe import columns_of_numbers, inputs_with, scaled

# None of these is a factor that the workbook's own trials use.
_FACTORS = (1.07, 0.93, 1.002, 0.998)
_TOLERANCE = 1e-9
# One run of LibreOffice silently skips every file after the 247th.
_MOST_FILES = 240


class Case(NamedTuple):
    title: str
    book: Book
    original: bytes
    edits: Mapping[str, float | str]
    expected: Mapping[Key, object]


def main() -> None:
    office = shutil.which("soffice") or shutil.which("libreoffice")
    if office is None:
        raise SystemExit("This needs LibreOffice. On Debian: apt-get install libreoffice-calc")
    names = sys.argv[1:] or calc.worksheet_ids()
    cases = [case for name in names for case in _cases(name)]
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for case, path in zip(cases, _recalculated(office, cases, Path(folder)), strict=True):
            faults = list(_faults(case, load_workbook(path, data_only=True)))
            failed += bool(faults)
            for fault in faults:
                print(f"{case.title}: {fault}")
    followed = sum(len(it.expected) for it in cases if it.edits)
    print(f"{len(names)} worksheets; {followed:,} values compared after a change")
    print(f"{len(cases) - failed} passed, {failed} failed")
    sys.exit(bool(failed))


def _cases(name: str) -> Iterator[Case]:
    worksheet = catalog.worksheet(name)
    book = Book(worksheet, worksheet.run(worksheet.example.inputs))
    original = book.content()
    yield Case(name, book, original, {}, _reported(book, worksheet.example.inputs))
    for field, column in columns_of_numbers(book.contents).items():
        for factor in _FACTORS:
            numbers = scaled(column, factor)
            try:
                reported = _reported(book, inputs_with(book.draft, numbers))
            except calc.InputError:
                continue
            kinds = book.statuses.by_key
            # Where the workbook says that an input leaves nothing behind, hold it to that.
            every = not book.statuses.leaves_values_behind(column[0])
            expected = {k: it for k, it in reported.items() if every or kinds[k] is CellStatus.LIVE}
            edits = {book.to_change[it.path]: number for it, number in numbers.items()}
            yield Case(f"{name}, {field} × {factor}", book, original, edits, expected)
            break
        else:
            print(f"{name}: the form refuses every change to {field} alone, so none is compared")
    inputs, lines = book.contents.inputs, book.contents.lines
    typed_over = {
        "a choice": [book.to_change[path] for path, it in inputs.items() if it.entered is None],
        "a figure": [book.cells["figure", it] for it in book.contents.figures],
        "a line": [book.cells[it.key] for it in lines if isinstance(it.shown.value, float)],
    }
    for what, cells in typed_over.items():
        if cells:
            yield Case(f"{name}, {what} typed over", book, original, {cells[-1]: 12.345}, {})


def _reported(book: Book, inputs: Mapping[str, object]) -> dict[Key, object]:
    """What `calc.run` gives for each number and check that the workbook also has."""
    report = calc.run(book.worksheet.id, inputs)
    names = Contents(book.worksheet.run(inputs))
    values = {it.key: line["value"] for it, line in zip(names.lines, report["lines"], strict=True)}
    values |= {it.key: report["results"][name]["value"] for name, it in names.results.items()}
    for name, rows in names.tables.items():
        for row, reported in zip(rows, report["tables"][name]["rows"], strict=False):
            values |= {it.key: reported[column] for column, it in row.items()}
    return {k: it for k, it in values.items() if k in book.cells and isinstance(it, int | float)}


def _recalculated(office: str, cases: list[Case], folder: Path) -> list[Path]:
    paths = [folder / f"{number}.xlsx" for number in range(len(cases))]
    for case, path in zip(cases, paths, strict=True):
        # Saving through openpyxl drops Downwind's stored values, so LibreOffice must find its own.
        workbook = load_workbook(io.BytesIO(case.original))
        for address, value in case.edits.items():
            _at(workbook, address).value = value
        workbook.save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", "done"]
    for start in range(0, len(paths), _MOST_FILES):
        names = [it.name for it in paths[start : start + _MOST_FILES]]
        subprocess.run([*command, *names], cwd=folder, check=True, capture_output=True)
    return [folder / "done" / it.name for it in paths]


def _faults(case: Case, workbook: Workbook) -> Iterator[str]:
    for key, wanted in case.expected.items():
        found = _at(workbook, address := case.book.cells[key]).value
        kind = case.book.statuses.by_key[key] if case.edits else CellStatus.LIVE
        if isinstance(wanted, bool):
            wanted = ("Yes" if wanted else "No") if kind is CellStatus.LIVE else WITHDRAWN
        elif kind is CellStatus.HELD and key[0] == "result":
            wanted = WITHDRAWN
        if not _agree(found, wanted):
            yield f"{address} is {found!r}, and should be {wanted!r}"
    if case.edits:
        yield from _not_withdrawn(case, workbook)
        return
    for sheet in load_workbook(io.BytesIO(case.original), data_only=True):
        for cell in (it for row in sheet.iter_rows() for it in row):
            if not _agree(found := workbook[sheet.title][cell.coordinate].value, cell.value):
                yield f"{sheet.title}!{cell.coordinate} is {found!r}, and stores {cell.value!r}"


def _not_withdrawn(case: Case, workbook: Workbook) -> Iterator[str]:
    headlines = [it.headline for it in case.book.worksheet.verdicts]
    for sheet in workbook:
        texts = {it for row in sheet.values for it in row}
        if wording.CHANGED not in texts:
            yield f"{sheet.title} does not say that the workbook was changed"
        for headline in (it for it in headlines if any(it in str(text) for text in texts)):
            yield f"{sheet.title} still says {headline!r}"


def _agree(found: object, wanted: object) -> bool:
    if isinstance(found, int | float) and isinstance(wanted, int | float):
        return math.isclose(found, wanted, rel_tol=_TOLERANCE)
    return found == wanted


def _at(workbook: Workbook, address: str) -> Any:  # noqa: ANN401
    sheet, _, cell = address.rpartition("!")
    return workbook[sheet.strip("'")][cell.replace("$", "")]


if __name__ == "__main__":
    main()
