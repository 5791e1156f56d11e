"""Record in tests/saved/ what later releases must keep: saved files, and pages' addresses.

It adds what is missing, and never rewrites a saved file or drops an address.
"""

import argparse
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import calc
from calc import catalog
from calc.files import FORMAT
from calc.files.saved import Saved, read_document, read_worksheet
from calc.sheet.fields.base import EDITION
from calc.sheet.worksheet import Worksheet
from calc.upgrade import upgrade
from site_plugins.forms.example import as_controls
from site_plugins.pages.page import read_pages

_ROOT = Path(__file__).parents[1]
SAVED = _ROOT / "tests" / "saved"
ADDRESSES = SAVED / "addresses.txt"


def results_of(path: Path) -> dict[str, object]:
    return flattened(calc.run(*read_worksheet(upgrade(read_document(path.read_bytes())))))


def flattened(report: Mapping[str, Any]) -> dict[str, object]:
    """A report's results, by name. Text in tables is left out, since it may be reworded."""
    found: dict[str, object] = {"verdict": report["verdict"]}
    for name, result in report["results"].items():
        found[_with_unit(f"results.{name}", result["unit"])] = result["value"]
    for name, table in report["tables"].items():
        for column, unit in table["units"].items():
            found[_with_unit(f"{name}[].{column}", unit)] = [row[column] for row in table["rows"]]
    return found


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def folder_name(worksheet: Worksheet[Any]) -> str:
    """The name of the folder for the worksheet's samples under its newest edition."""
    edition = worksheet.starting_answers.get(EDITION)
    return f"{worksheet.id}.{edition}" if edition else worksheet.id


def _freeze(worksheet: Worksheet[Any], *, renew: bool) -> None:
    typed = {**worksheet.example.inputs, **worksheet.starting_answers}
    edition = {EDITION: worksheet.source.edition}  # as the page saves it
    folder = SAVED / f"format-{FORMAT}" / folder_name(worksheet)
    if not folder.exists():
        in_a_form = as_controls(worksheet.inputs, typed, worksheet.run(typed).intake)
        folder.mkdir(parents=True)
        _write(folder / "typed.json", Saved(worksheet.id, typed | edition).as_json())
        _write(folder / "form.json", Saved(worksheet.id, in_a_form | edition).as_json())
    for each in (*SAVED.glob(f"*/{worksheet.id}"), *SAVED.glob(f"*/{worksheet.id}.*")):
        if renew or not (each / "results.json").exists():
            _write(each / "results.json", results_of(each / "typed.json"))


def _write(path: Path, document: Mapping[str, object]) -> None:
    """Write a JSON object with an entry on each line, so that a diff names what moved."""
    lines = (f'  "{key}": {json.dumps(it, ensure_ascii=False)}' for key, it in document.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    print(f"Wrote {path.relative_to(_ROOT)}")


def _pin_addresses() -> None:
    pinned = set(ADDRESSES.read_text(encoding="utf-8").split()) if ADDRESSES.exists() else set()
    pinned |= {f"/{page.address}" for page in read_pages(_ROOT / "docs")}
    ADDRESSES.write_text("\n".join(sorted(pinned)) + "\n", encoding="utf-8")


def main() -> None:
    worksheets = catalog.worksheets()
    parser = argparse.ArgumentParser(prog="python -m dev.freeze", description=__doc__)
    parser.add_argument(
        "--renew",
        nargs="+",
        default=[],
        choices=worksheets,
        metavar="ID",
        help="record these worksheets' results afresh, after a change that was meant",
    )
    renewed = parser.parse_args().renew
    for key, worksheet in worksheets.items():
        _freeze(worksheet, renew=key in renewed)
    _pin_addresses()


if __name__ == "__main__":
    main()
