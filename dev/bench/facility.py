"""A facility of ten units in the browser, with its stacks modeled already."""

from pathlib import Path

from calc.facility.screening import WORKSHEET
from dev.bench.edits import Edits
from dev.bench.equipment import large_site

_UNITS, _MOST_MS = 10, 500
_HOURS = [str(1000 * step) for step in range(1, 8)]
_EDITS = Edits("facility-screening", "facility/", "units[0].hours_per_year", "nox", _HOURS)


def main(site: Path = Path("site")) -> int:
    missed = 0
    for state in ("other", "washington"):
        inputs = {**WORKSHEET.example.inputs, **large_site(_UNITS), "state": state}
        missed |= _EDITS.compare(site, f"{_UNITS} units, state {state}", inputs, _MOST_MS)
    return missed
