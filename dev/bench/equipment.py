"""Fifty units of equipment in the browser, beside the worked example."""

from itertools import cycle, islice
from pathlib import Path

from calc.equipment.support.kinds import KINDS
from dev.bench.edits import Edits

_UNITS, _MOST_MS = 50, 500
_HOURS = [str(1000 * step) for step in range(1, 8)]
_EDITS = Edits("equipment-emissions", "equipment/", "units[0].hours_per_year", "nox", _HOURS)


def large_site(units: int) -> dict[str, object]:
    """Every kind that has factors, in turn."""
    rated = cycle((key, kind.rating) for key, kind in KINDS.items() if kind.rating)
    return {
        "units": [
            {"name": f"Unit {number}", "kind": key, "capacity": f"{150 + number} {rating.unit}"}
            for number, (key, rating) in enumerate(islice(rated, units))
        ]
    }


def main(site: Path = Path("site")) -> int:
    return _EDITS.compare(site, f"{_UNITS} units", large_site(_UNITS), _MOST_MS)
