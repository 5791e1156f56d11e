from pathlib import Path

import pytest
from hypothesis import settings

from site_plugins.build import build

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The checkout's site, built once."""
    folder = tmp_path_factory.mktemp("site")
    build(Path(__file__).parents[1], folder)
    return folder
