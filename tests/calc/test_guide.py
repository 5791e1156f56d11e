"""The guide to adding a worksheet works as it is written."""

import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from tests.support import ROOT


@pytest.mark.slow
def test_the_samples_pass_the_check_that_the_guide_gives(tmp_path):
    guide = (ROOT / "docs/maintaining/worksheets.md").read_text(encoding="utf-8")
    for folder in ("calc", "tests"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    for path, text in re.findall(r'(?ms)^```\w+ title="(.+?)"\n(.*?)^```$', guide):
        (tmp_path / path).write_text(text, encoding="utf-8")

    command = re.search(r"(?m)^make quick ONLY=.*", guide)[0].split()
    # This Python stands in for the .venv that make would otherwise create.
    command += ["VENV=", f"BIN={Path(sys.executable).parent}"]
    checked = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout + checked.stderr
    assert int(re.search(r"(\d+) passed", checked.stdout)[1]) >= 12


def test_each_name_is_where_the_guide_says_to_import_it_from():
    guide = (ROOT / "docs/maintaining/worksheets.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| `(calc[\w.]+)` \| (.*) \|$", guide)
    assert rows
    for module, names in rows:
        assert set(re.findall(r"`(\w+)`", names)) <= set(dir(import_module(module)))
