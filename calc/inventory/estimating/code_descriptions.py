"""What a source's code says about it: its description, its successor and its Table 9 sector."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from calc.emission_factors.library import all_factors
from calc.inventory.estimating.library import rows_of
from calc.sheet import NoteKind, Text

RETIRED_CODE = NoteKind.warning("retired-code", "EPA has retired a source classification code.")

_AREA_DIGITS = 10


class CodeEntry(NamedTuple):
    scc: str
    description: str
    retired: bool = False
    map_to: str = ""


class CodeList:
    """The descriptions of SCCs: the user's own where there are any, and else the bundled ones."""

    def __init__(self, own: Iterable[CodeEntry]) -> None:
        self.entries = _bundled_entries() | {it.scc: it for it in own}

    def description(self, scc: str) -> str:
        return self.entries[scc].description if scc in self.entries else ""

    def is_retired(self, scc: str) -> bool:
        return scc in self.entries and self.entries[scc].retired

    def successor(self, scc: str) -> str:
        """The code at the end of a retired one's chain of replacements, or "" if it has none."""
        chain = [scc]
        while self.is_retired(chain[-1]):
            following = self.entries[chain[-1]].map_to
            # EPA maps a few to a whole family, as in 2302002xxx.
            if not following.isdecimal() or following in chain:
                break
            chain.append(following)
        return chain[-1] if len(chain) > 1 else ""


@cache
def _bundled_entries() -> dict[str, CodeEntry]:
    described = {it.scc: it.description for it in all_factors()}
    described |= {it["SCC"]: it["Description"] for it in rows_of("scc_descriptions")}
    return {scc: CodeEntry(scc, description) for scc, description in described.items()}


class Sector(NamedTuple):
    category: str
    group: str
    name: str

    @property
    def title(self) -> str:
        return ": ".join(filter(None, self))


class SectorName(Text):
    def suggestions(self) -> list[str]:
        return [it.title for it, _ in _sectors()]


@lru_cache(maxsize=16384)
def sector_of(scc: str, named: str | None = None) -> Sector:
    """The sector that the user named, or else the one with the longest prefix of the code.

    >>> sector_of("30500206").name, sector_of("30500206", "gold").group
    ('Asphalt paving', 'Mining and metal refining')
    """
    if named:
        return _by_name().get(named.casefold(), Sector("Your own", "", named))
    prefixes = _by_prefix("Area prefixes" if len(scc) == _AREA_DIGITS else "Point prefixes")
    fitting = (prefixes[scc[:n]] for n in range(len(scc), 0, -1) if scc[:n] in prefixes)
    return next(fitting, Sector("Miscellaneous", "", "Other"))


@cache
def _sectors() -> list[tuple[Sector, dict[str, str]]]:
    return [(Sector(it["Category"], it["Group"], it["Sector"]), it) for it in rows_of("sectors")]


@cache
def _by_prefix(column: str) -> dict[str, Sector]:
    return {prefix: sector for sector, row in _sectors() for prefix in row[column].split()}


@cache
def _by_name() -> dict[str, Sector]:
    bearers: dict[str, list[Sector]] = defaultdict(list)
    for sector, _ in _sectors():
        for name in (sector.name, sector.title):
            bearers[name.casefold()].append(sector)
    return {name: sectors[0] for name, sectors in bearers.items() if len(sectors) == 1}
