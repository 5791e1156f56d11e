import gc
from functools import lru_cache
from pathlib import Path

import pytest
from hypothesis import settings

from calc.dispersion.support.screen3 import model_run as screen3
from site_plugins.build import build

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--built-site", type=Path, help="a fresh build to test, to save building one")


def pytest_collection_finish():
    # Or the collector walks every module and test again and again.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def _remember_model_runs():
    """SCREEN3 keeps its last few runs. Many files of tests run the same cases, so keep more."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(screen3, "run_model", lru_cache(maxsize=1024)(screen3.run_model.__wrapped__))
        yield


@pytest.fixture(scope="session")
def site(tmp_path_factory, pytestconfig):
    """The checkout's site, built once."""
    if built := pytestconfig.getoption("built_site"):
        return built.resolve()
    folder = tmp_path_factory.mktemp("site")
    build(Path(__file__).parents[1], folder)
    return folder
