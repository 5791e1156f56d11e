"""Constants and thresholds as cited data. Each stands once; formulas and pages both name it."""

import math
import re
from functools import cache
from importlib import import_module
from typing import Any

from calc.sheet.data_files import DataError, Entry, check_keys, path_of, read_data
from calc.sheet.display import show_number, show_quantity
from calc.sheet.trace import Term

QUOTED = re.compile(r"\{\{\s*([^{}|]*?)\s*(?:\\?\|\s*(number)\s*)?\}\}")
"""`{{ idaho.air_stripper.allowable_cap }}`, with `| number` to leave the unit off."""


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
def figures_beside(module: str) -> dict[str, Figure]:
    """The cited figures in a TOML file, by name.

    `module` is the file's dotted path, such as `calc.idaho.policy`. A worksheet whose file is named
    like itself passes `__name__`.
    """
    figures = {}
    for name, entry in read_data(module).items():
        where = Entry(module, (name,))
        check_keys(entry, where, {"label", "value", "citation"}, {"unit", "symbol"})
        if "unit" not in entry:
            raise where.fault('needs a unit. For a pure number, write `unit = ""`.')
        if type(entry["value"]) not in (int, float) or not math.isfinite(entry["value"]):
            raise where.fault("needs a number as its value, without quotes.", "value")
        figures[name] = Figure(f"{module.removeprefix('calc.')}.{name}", entry)
    return figures


def with_figures(text: str) -> str:
    """Plain text, with each quoted figure written out."""

    def written(quote: re.Match[str]) -> str:
        module, _, name = quote[1].rpartition(".")
        import_module(f"calc.{module.partition('.')[0]}")  # the browser may have to fetch it
        if (figure := figures_beside(f"calc.{module}").get(name)) is None:
            raise DataError(f"{path_of(f'calc.{module}')} has no [{name}], which a text quotes")
        number = figure.value, figure.digits
        return (
            show_number(*number) if quote[2] else show_quantity(number[0], figure.unit, number[1])
        )

    return QUOTED.sub(written, text)
