"""Look up what a page names: a worksheet, a figure, a table, a source or an erratum."""

from functools import cache
from typing import Any

from calc import catalog
from calc.sheet import sources
from calc.sheet.cited_tables import CitedTable, cited_table
from calc.sheet.data_files import DataError, has_data
from calc.sheet.figures import Figure, quotable_figures
from calc.sheet.problems import suggestion
from calc.sheet.worksheet import Worksheet
from site_plugins.errors import BuildError


@cache
def worksheet(key: str) -> Worksheet[Any]:
    return catalog.worksheet(key)


def figure(key: str) -> Figure:
    unversioned, _, edition = key.partition("@")
    module, _, name = unversioned.rpartition(".")
    if "." not in module or not has_data(f"calc.{module}"):
        raise BuildError(
            f"there is no figure {key}. Write SUBJECT.FILE.NAME for the entry [NAME] "
            "in calc/SUBJECT/FILE.toml."
        )
    try:
        known = quotable_figures(f"calc.{module}", edition)
    except DataError as error:
        raise BuildError(str(error)) from None
    if name not in known:
        raise BuildError(f"there is no figure {key}. {suggestion(name, known)}")
    return known[name]


def table(key: str) -> CitedTable:
    try:
        return cited_table(f"calc.{key}")
    except (DataError, ImportError) as error:
        raise BuildError(f"{error}. Write SUBJECT.FILE for calc/SUBJECT/FILE.csv.") from None


@cache
def all_sources() -> dict[str, sources.Source]:
    return {it: sources.source(it) for it in catalog.subjects() if has_data(f"calc.{it}.source")}


def source(source_id: str, edition: str = "") -> sources.Source:
    known = all_sources()
    if source_id not in known:
        raise BuildError(f"there is no source {source_id}. {suggestion(source_id, known)}")
    try:
        return sources.source(source_id, edition)
    except DataError as error:
        raise BuildError(str(error)) from None


@cache
def all_errata() -> dict[str, sources.Erratum]:
    """Every erratum, by the key that pages use, such as `idaho.two-parts-b`."""
    return {
        f"{subject}.{name}": entry
        for subject in all_sources()
        if has_data(f"calc.{subject}.errata")
        for name, entry in sources.errata(subject).items()
    }


def erratum(key: str) -> sources.Erratum:
    known = all_errata()
    if key not in known:
        raise BuildError(f"there is no erratum {key}. {suggestion(key, known)}")
    return known[key]
