"""Find a source's profile by its SCC and place, in the order that SMOKE searches a GSREF file."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calc.inventory.profiles.inputs import Assignment
from calc.inventory.profiles.pollutant_codes import Total, total_named

_Key = tuple[str, str, tuple[str, ...]]
"""An SCC, a FIPS code and a point source's ids. What is empty fits any source."""


class Assigned(NamedTuple):
    profiles: tuple[str, ...]
    """More than one if the assignments disagree."""
    match: str
    """How it was found, in words."""
    is_default: bool = False
    """It is for any source in its region, whatever the SCC."""


class Assignments:
    def __init__(self, rows: Iterable[Assignment]) -> None:
        self._profiles: dict[tuple[Total | None, _Key], list[str]] = defaultdict(list)
        for row in rows:
            ids = [it or "" for it in (row.facility_id, row.unit_id, row.release_point)]
            ids.append(row.process_id or "")
            while ids and not ids[-1]:
                ids.pop()
            key = _in_full(row.scc or ""), row.fips or "", tuple(ids)
            self._profiles[total_named(row.pollutant), key].append(row.profile)

    def find(self, total: Total, scc: str, fips: str, point: tuple[str, ...]) -> Assigned | None:
        for key, match in _most_specific_first(_in_full(scc), fips, point):
            if profiles := self._profiles.get((total, key)):
                matched_scc, _, matched_ids = key
                is_default = not (matched_scc or matched_ids)
                return Assigned(tuple(dict.fromkeys(profiles)), match, is_default)
        return None


def _in_full(scc: str) -> str:
    return scc.ljust(8, "0") if scc else ""


def _most_specific_first(scc: str, fips: str, point: tuple[str, ...]) -> Iterator[tuple[_Key, str]]:
    for depth in range(len(point), 0, -1):
        yield (scc, fips, point[:depth]), "facility"
        yield ("", fips, point[:depth]), "facility"
    # SMOKE's "left SCC": three digits of a point source's eight, and seven of an area's ten.
    family = scc[: 3 if len(scc) == 8 else 7].ljust(len(scc), "0")
    regions = [(fips, "county"), (f"{fips[:2]}000", "state")] if fips else []
    for region, place in [*regions, ("", "")]:
        within = f" in {place}" if place else ""
        yield (scc, region, ()), f"SCC{within}"
        yield (family, region, ()), f"SCC family{within}"
    for region, place in regions:
        yield ("", region, ()), f"{place} default"
    yield ("", "", ()), "default"
