"""Compute the runs that the page sends, each only once while its answers stay the same."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from calc import catalog
from calc.sheet.worksheet import Draft
from calc.sites.computing import Computed, compute_site
from calc.sites.site import Run, Site, read_run
from site_plugins.worker.archives import import_subjects_of

SavedRun = Mapping[str, Any]


def computed(runs: Sequence[SavedRun], *, updating: bool = False) -> dict[str, Computed]:
    site = Site("", tuple(map(read_run, runs)))
    import_subjects_of(run.worksheet for run in site.runs)
    return compute_site(site, _draft_of, updating=updating)


def _draft_of(run: Run) -> Draft:
    return _remembered(run.worksheet, json.dumps(run.inputs))


# A form asks at every keystroke, and a model that feeds it takes a second or more.
@lru_cache(maxsize=32)
def _remembered(worksheet_id: str, inputs: str) -> Draft:
    return catalog.worksheet(worksheet_id).draft(json.loads(inputs))
