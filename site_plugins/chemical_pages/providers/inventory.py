"""British Columbia's list, and the kinds of source in the library of factors and profiles."""

from collections.abc import Iterator
from functools import cache

from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.inventory.estimating import library as factors
from calc.inventory.estimating.code_descriptions import CodeList
from calc.inventory.profiles import profile_library
from calc.inventory.support import bc_list
from site_plugins.chemical_pages.facts import Emitter, Fact, Listing

_FACTORS, _PROFILES = "inventory/find-factors/", "inventory/speciation/"


def facts(substance: Substance) -> Iterator[Fact]:
    if substance.name in _recommended():
        title = "Chemicals recommended for British Columbia's toxics inventory"
        yield Listing(title, "Appendix II of its report", "inventory/chemicals/")
    yield from _emitters().get(substance.name, ())


@cache
def _recommended() -> set[str]:
    return {name for entry in bc_list.entries() if (name := _name_of(entry.cas, entry.name))}


@cache
def _emitters() -> dict[str, list[Emitter]]:
    found: dict[str, list[Emitter]] = {}
    for cas, pollutant, emitter in _records():
        if emitter.kind and (name := _name_of(cas, pollutant)):
            found.setdefault(name, []).append(
                emitter._replace(kind=emitter.kind.partition(" (SIC")[0])
            )
    return found


def _records() -> Iterator[tuple[str, str, Emitter]]:
    codes = CodeList(())
    for factor in (*factors.bundled(), *factors.uncoded()):
        if factor.value > 0:  # a zero says that it was looked for and not found
            kind = codes.description(factor.scc) if factor.scc else factor.notes.partition(". ")[0]
            yield factor.cas, factor.pollutant, Emitter(kind, _FACTORS)
    industries = {row["SIC"]: row["Description"] for row in factors.rows_of("sic_descriptions")}
    for row in factors.rows_of("crosswalk"):
        kind = codes.description(row["SCC"]) or row["Process"] or industries.get(row["SIC"], "")
        yield row["CAS"], row["Pollutant"], Emitter(kind, _FACTORS)
    for profile in profile_library.bundled().values():
        for species, _ in profile.shares:
            yield species.cas or "", species.name, Emitter(profile.name, _PROFILES)


def _name_of(cas: str, name: str) -> str | None:
    substance = library.find(cas) or library.find(name)
    return substance.name if substance else None
