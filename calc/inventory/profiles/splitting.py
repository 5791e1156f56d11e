"""Each species' share of the matched totals, on plain floats."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import fsum
from typing import NamedTuple

from calc.inventory.profiles.matching import Match
from calc.inventory.profiles.profile_library import Profile, Species
from calc.inventory.support.rows_on_demand import Row, RowsOnDemand
from calc.sheet import Emission
from calc.sheet.units import convert


class PollutantTotal(NamedTuple):
    name: str
    kilograms: float
    hap: bool | None
    cas: str | None


def species_rows(matches: Sequence[Match]) -> Sequence[Row]:
    return RowsOnDemand(matches, lambda match: len(match.profile.shares), _rows_of)


def _rows_of(match: Match) -> list[Row]:
    name, code, kilograms = match.source.source, match.profile.code, match.kilograms
    return [
        (name, species.name, kilograms * percent / 100, species.cas, code, percent)
        for species, percent in match.profile.shares
    ]


def by_pollutant(matches: Iterable[Match]) -> list[PollutantTotal]:
    """Each pollutant's total, largest first. Species are merged by CAS number, or by name."""
    by_profile: dict[Profile, list[float]] = defaultdict(list)
    for match in matches:
        by_profile[match.profile].append(match.kilograms)
    parts: dict[str, list[tuple[Species, float]]] = defaultdict(list)
    for profile, amounts in by_profile.items():
        whole = fsum(amounts)
        for species, percent in profile.shares:
            parts[species.cas or species.name.casefold()].append((species, whole * percent / 100))
    return sorted(map(_summed, parts.values()), key=lambda pollutant: -pollutant.kilograms)


def _summed(parts: list[tuple[Species, float]]) -> PollutantTotal:
    names = {species.name.casefold(): species.name for species, _ in parts}
    haps = [species.hap for species, _ in parts if species.hap is not None]
    return PollutantTotal(
        "; ".join(names.values()),
        fsum(kilograms for _, kilograms in parts),
        any(haps) if haps else None,
        parts[0][0].cas,
    )


def emissions(matches: Iterable[Match]) -> Iterator[Emission]:
    for match in matches:
        source, tons = match.source, convert(match.kilograms, "kg", "ton")
        name, fips, scc, point = source.source, source.fips, source.scc or "", source.point
        release = source.release
        for species, percent in match.profile.shares:
            pollutant = species.cas or species.name
            yield Emission(name, fips, scc, pollutant, tons * percent / 100, point, release)
