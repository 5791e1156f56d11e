import os
import subprocess
import sys
import zipfile

import pytest

from site_plugins.build import build
from site_plugins.errors import BuildError
from tests.support import ROOT, copy_checkout, edit


def test_a_folder_of_other_files_is_never_erased(tmp_path):
    (tmp_path / "thesis.txt").write_text("years of work")
    with pytest.raises(BuildError, match="would erase"):
        build(ROOT, tmp_path)
    assert (tmp_path / "thesis.txt").exists()


def test_a_failed_build_names_the_fault_and_keeps_the_last_site(tmp_path, site, capfd):
    checkout = copy_checkout(tmp_path)
    edit(checkout / "calc/idaho/air_stripper.toml", "value = 1.5", 'value = "1.5"')
    with pytest.raises(BuildError):
        build(checkout, site)
    reported = capfd.readouterr().err
    assert "calc/idaho/air_stripper.toml: [allowable_cap] needs a number" in reported
    assert "Traceback" not in reported
    assert (site / "index.html").exists()


def test_the_wheel_runs_and_builds_its_own_site_outside_the_checkout(tmp_path):
    """`make check-install` does this with real installs, which take minutes."""
    hatchling = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(hatchling, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    edit(tmp_path / "installed/site_plugins/packaged/docs/index.md", "Who it is for", "Packaged")
    code = (
        "import calc.cli, site_plugins.cli;"
        "assert 'installed' in calc.__file__;"
        "assert calc.cli.main(['example', 'nebraska-cancer-risk', '--output', 'a.json']) == 0;"
        "assert calc.cli.main(['run', 'a.json']) == 0;"
        "assert site_plugins.cli.main(['build']) == 0"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "installed")}
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=environment, check=True)
    assert "Packaged" in (tmp_path / "site/index.html").read_text(encoding="utf-8")
