"""Files that an earlier release saved still open, and give what they gave then."""

import json

import pytest

from calc import catalog
from calc.files import FORMAT
from dev.freeze import SAVED, folder_name, results_of

FOLDERS = sorted(SAVED.glob("format-*/*"))


def nearly(value):
    if isinstance(value, list):
        return [nearly(it) for it in value]
    return pytest.approx(value, rel=1e-9, abs=0) if isinstance(value, float) else value


def test_every_worksheet_has_frozen_files():
    frozen = {it.name for it in SAVED.glob(f"format-{FORMAT}/*")}
    missing = set(map(folder_name, catalog.worksheets().values())) - frozen
    assert not missing, "Run: .venv/bin/python -m dev.freeze"


@pytest.mark.parametrize("name", ["typed.json", "form.json"])
@pytest.mark.parametrize("folder", FOLDERS, ids=lambda it: f"{it.parent.name}/{it.name}")
def test_a_frozen_file_gives_the_results_that_it_gave(folder, name):
    frozen = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    found = results_of(folder / name)
    mend = f"If that was meant, run: .venv/bin/python -m dev.freeze --renew {folder.stem}"
    for key, value in frozen.items():
        assert found[key] == nearly(value), f"{key} has changed. {mend}"
