"""Constants and thresholds as cited data. Each stands once; formulas and pages both name it."""

import math
from functools import cache
from typing import Any

from calc.sheet.data_files import DataError, check_keys, path_of, read_data
from calc.sheet.trace import Term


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
    """The figures in the TOML file named like `module`. Call it with `__name__`."""
    figures = {}
    for name, entry in read_data(module).items():
        where = f"{path_of(module)}: [{name}]"
        check_keys(entry, where, {"label", "value", "citation"}, {"unit", "symbol"})
        if "unit" not in entry:
            raise DataError(f'{where} needs a unit; write unit = "" for a pure number')
        if type(entry["value"]) not in (int, float) or not math.isfinite(entry["value"]):
            raise DataError(f"{where} needs a number as its value, without quotes")
        figures[name] = Figure(f"{module.removeprefix('calc.')}.{name}", entry)
    return figures
