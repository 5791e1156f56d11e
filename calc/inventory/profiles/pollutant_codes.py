"""The totals that a profile can split, under the codes that inventories give them."""

import re
from functools import lru_cache
from typing import NamedTuple

VOC, TOG, PM, PM10, PM25 = "VOC", "TOG", "PM", "PM10", "PM2.5"
NMOG = "NMOG"
"""Organic gas without methane. A profile may divide it, but no inventory reports it."""
GASES = (TOG, VOC)
PARTICLES = (PM, PM10, PM25)
"""In each of these two, a total holds the ones after it."""

_SPELLINGS = {
    VOC: "VOC VOCS VOLATILEORGANICCOMPOUNDS",
    TOG: "TOG",
    PM: "PM PMPRI TPM TSP",
    PM10: "PM10 PM10PRI",
    PM25: "PM25 PM25PRI",
}
# As NPRI and NEI spell them out, in `PM10 - Particulate Matter <= 10 Micrometers` and the like.
_EXPLANATION = re.compile(
    r" - .*PARTICULATE MATTER.*| \((?:VOCS?|TOTAL)\)| PRIMARY \(FILT \+ COND\)"
)
_KINDS = {spelling: kind for kind, each in _SPELLINGS.items() for spelling in each.split()}


class Total(NamedTuple):
    kind: str
    mode: str = ""
    """A vehicle's process, such as EXH for exhaust. Each has its own total and its own profile."""

    @property
    def is_gas(self) -> bool:
        return self.kind in GASES

    def __str__(self) -> str:
        return f"{self.mode}__{self.kind}" if self.mode else self.kind


@lru_cache(maxsize=1024)
def total_named(code: str) -> Total | None:
    """The total that an inventory's code stands for. None for any other pollutant.

    >>> [str(total_named(it)) for it in ("PM25-PRI", "pm2_5", "EXH__VOC", "PM10-FIL", "NOX")]
    ['PM2.5', 'PM2.5', 'EXH__VOC', 'None', 'None']
    """
    mode, _, name = code.upper().rpartition("__")
    kind = _KINDS.get(re.sub(r"[-_., ]", "", _EXPLANATION.sub("", name)))
    return Total(kind, mode) if kind else None
