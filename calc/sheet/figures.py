"""Constants and thresholds as cited data. Each stands once; formulas and pages both name it."""

import math
import re
from functools import cache
from importlib import import_module
from typing import Any

from calc.sheet import sources
from calc.sheet.data_files import DataError, Entry, check_keys, has_data, path_of, read_data
from calc.sheet.display import show_number, show_quantity
from calc.sheet.problems import suggestion
from calc.sheet.trace import Term

QUOTED = re.compile(r"\{\{\s*([^{}|]*?)\s*(?:\\?\|\s*(number)\s*)?\}\}")
"""`{{ idaho.air_stripper.allowable_cap }}`, with `| number` to leave the unit off.

`@proposed-1980` after the name picks an edition.
"""

_Fields = dict[str, Any]


class Figure(Term):
    """One cited number. `key` is how a page quotes it: `idaho.air_stripper.allowable_cap`."""

    def __init__(self, key: str, entry: dict[str, Any]) -> None:
        name = key.rpartition(".")[2]
        super().__init__(
            float(entry["value"]), entry["unit"], name=name, symbol=entry.get("symbol", "")
        )
        self.key = key
        self.label: str = entry["label"]
        self.citation: str = entry["citation"]


@cache
def figures_beside(module: str, edition: str = "") -> dict[str, Figure]:
    """The figures in the TOML file named like `module`. Call it with `__name__`.

    Each is as it was first given, unless `edition` is named. A later edition restates `[limit]`
    under `[limit.EDITION]`, and brings in a new figure with `since = "EDITION"`.
    """
    subject = module.removeprefix("calc.").partition(".")[0]
    applying = sources.editions_up_to(subject, edition) if edition else []
    figures = {}
    for name, (first, restated) in _entries(module).items():
        for each in filter(None, (first.get("since"), *restated)):
            if each not in (known := sources.editions(subject)):
                mend = suggestion(each, known)
                raise Entry(module, (name,)).fault(f"names no known edition {each}. {mend}")
        if edition and first.get("since", applying[0]) not in applying:
            continue
        latest = next((restated[it] for it in reversed(applying) if it in restated), {})
        figures[name] = Figure(f"{module.removeprefix('calc.')}.{name}", first | latest)
    return figures


@cache
def _entries(module: str) -> dict[str, tuple[_Fields, dict[str, _Fields]]]:
    """Each figure as first given, with what each later edition says of it."""
    entries = {}
    for name, entry in read_data(module).items():
        where = Entry(module, (name,))
        inner = entry.items() if isinstance(entry, dict) else ()
        restated = {key: it for key, it in inner if isinstance(it, dict)}
        first = {key: it for key, it in inner if key not in restated} if inner else entry
        check_keys(first, where, {"label", "value", "citation"}, {"unit", "symbol", "since"})
        if "unit" not in first:
            raise where.fault('needs a unit. For a pure number, write `unit = ""`.')
        _check_value(first, where)
        for edition, fields in restated.items():
            check_keys(fields, Entry(module, (name, edition)), {"value", "citation"}, {"label"})
            _check_value(fields, Entry(module, (name, edition)))
        entries[name] = first, restated
    return entries


def _check_value(fields: _Fields, where: Entry) -> None:
    if type(fields["value"]) not in (int, float) or not math.isfinite(fields["value"]):
        raise where.fault("needs a number as its value, without quotes.", "value")


def quotable_figures(module: str, edition: str = "") -> dict[str, Figure]:
    """The figures that a text may quote from a file: the newest edition's, unless one is named."""
    subject = module.removeprefix("calc.").partition(".")[0]
    if not edition and has_data(f"calc.{subject}.source"):
        edition = sources.source(subject).edition
    return figures_beside(module, edition)


def with_edition(text: str, subject: str, edition: str) -> str:
    """`text`, with each of the subject's quoted figures that names no edition tied to this one.

    >>> with_edition("{{ a.b.c | number }} {{ a.b.c@new }} {{ x.b.c }}", "a", "old")
    '{{ a.b.c@old | number }} {{ a.b.c@new }} {{ x.b.c }}'
    """

    def tied(quote: re.Match[str]) -> str:
        key = quote[1]
        if "@" in key or not key.startswith(f"{subject}."):
            return quote[0]
        return quote[0].replace(key, f"{key}@{edition}")

    return QUOTED.sub(tied, text)


def with_figures(text: str) -> str:
    """Plain text, with each quoted figure written out."""

    def written(quote: re.Match[str]) -> str:
        key, _, edition = quote[1].partition("@")
        module, _, name = key.rpartition(".")
        import_module(f"calc.{module.partition('.')[0]}")  # the browser may have to fetch it
        if (figure := quotable_figures(f"calc.{module}", edition).get(name)) is None:
            raise DataError(f"{path_of(f'calc.{module}')} has no [{name}], which a text quotes")
        number = figure.value, figure.digits
        return (
            show_number(*number) if quote[2] else show_quantity(number[0], figure.unit, number[1])
        )

    return QUOTED.sub(written, text)
