"""Compute the runs that the page sends, without repeating what has not changed."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from calc import catalog
from calc.sheet.intake import TableCache
from calc.sheet.problems import Problem
from calc.sheet.typed_columns import TypedColumns
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.computing import Computed, Drafts, compute_site
from calc.sites.site import Run, Site

Document = Mapping[str, Any]


@lru_cache(maxsize=2)  # the form on show, and one that feeds it
def table_cache(worksheet: Worksheet[Any]) -> TableCache:
    return {}


def _draft(run: Run, typed: Mapping[str, object], problems: Sequence[Problem]) -> Draft:
    worksheet = catalog.worksheet(run.worksheet)
    return worksheet.draft(typed, table_cache(worksheet), problems)


DRAFTS = Drafts(_draft)


def computed_run(site: Site, run_id: str, columns: Mapping[str, Any] = {}) -> Computed:
    """One run. Its long tables may come apart from the site, as `columns`."""
    run = site.runs[run_id]
    tables = {name: TypedColumns(it) for name, it in columns.items()}
    site = site.with_runs(run._replace(inputs={**run.inputs, **tables}))
    return compute_site(site, DRAFTS, only=[run_id])[run_id]
