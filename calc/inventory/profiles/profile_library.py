"""The profiles at hand: the report's two, and the user's, which replace any of the same code."""

from functools import cache, cached_property, lru_cache
from math import fsum
from typing import NamedTuple

from calc.chemicals.cas import hyphenated
from calc.inventory.profiles.inputs import ANY_SIZE, Share, Speciation
from calc.inventory.profiles.pollutant_codes import NMOG, TOG, VOC
from calc.inventory.support.substances import identify
from calc.sheet.cited_tables import cited_table

_LIBRARY = "calc.inventory.library"
# Short of this, a profile lists only some of the gas, and cannot say how much of it is VOC.
_WHOLE_PERCENT = 95
_HALOGENS = ("7782-50-5", "7726-95-6")  # chlorine and bromine


class Species(NamedTuple):
    name: str
    cas: str | None
    hap: bool | None
    non_voc: bool | None = None


class Profile:
    """The makeup of a gas or of particles. Its `shares` are percentages by weight, none zero."""

    def __init__(
        self,
        code: str,
        name: str,
        divides: str,
        shares: list[tuple[Species, float]],
        stated_ratio: float | None = None,
    ) -> None:
        self.code = code
        self.name = name
        self.divides = divides
        self.shares = shares
        self.stated_ratio = stated_ratio

    @property
    def is_gas(self) -> bool:
        return self.divides in (VOC, TOG, NMOG)

    @property
    def percent(self) -> float:
        return fsum(percent for _, percent in self.shares)

    @cached_property
    def tog_to_voc(self) -> float | None:
        """The TOG-to-VOC ratio, as stated or as the exempt species give it. None if unknown."""
        if self.stated_ratio:
            return self.stated_ratio
        unmarked = any(species.non_voc is None for species, _ in self.shares)
        if unmarked or self.divides == VOC or self.percent < _WHOLE_PERCENT:
            return None
        voc = fsum(percent for species, percent in self.shares if not species.non_voc)
        return self.percent / voc if voc else None


class ProfileLibrary:
    """The bundled profiles and the user's, by code.

    It puts a profile together only when a source asks for it, since SPECIATE has thousands.
    """

    def __init__(self, inputs: Speciation) -> None:
        self._inputs = inputs
        self._found: dict[str, Profile | str] = {}

    def find(self, code: str) -> Profile | str:
        """The profile, or why there is none."""
        if code not in self._found:
            self._found[code] = self._assemble(code)
        return self._found[code]

    def _assemble(self, code: str) -> Profile | str:
        profiles, species = self._inputs.profiles, self._inputs.species
        listed = species.look_up(code) if species else []
        if not listed and code in bundled():
            return bundled()[code]
        if not (profiles and (described := profiles.look_up(code))):
            return f"Profile {code} is not among the profiles. Add it, or name another."
        if fault := next(self._inputs.faults_in(code), None):
            table = self._inputs.fields[fault.row.row_path.partition("[")[0]]
            return f"Row {fault.row.row_number:,} of “{table.label}”: {fault.message}"
        row = described[0]
        shares = [(self._species(it), it.percent.value) for it in listed if it.percent.value]
        if not shares:
            return f"Profile {code} has no species. Add what it holds."
        ratio = None if row.tog_to_voc is None else row.tog_to_voc.value
        return Profile(code, row.name or "", row.divides, shares, ratio)

    def _species(self, share: Share) -> Species:
        names = self._inputs.species_properties
        if not (names and (named := names.look_up(share.species))):
            return _looked_up(share.species, share.cas)
        row = named[0]
        cas = share.cas or row.cas
        listed = _looked_up(row.name, cas).hap
        # SPECIATE's flag misses some that the Act lists, yet knows more members of its groups.
        hap = listed if listed or row.hap is None else row.hap
        return Species(row.name, cas, hap, row.non_voc)


@lru_cache(maxsize=4096)
def _looked_up(name: str, cas: str | None) -> Species:
    known = identify(cas or name)
    return Species(
        name, cas or hyphenated(known.cas if known else name), known.hap if known else None
    )


def _records(table: str) -> list[dict[str, str]]:
    return cited_table(f"{_LIBRARY}.{table}").records()


@cache
def bundled() -> dict[str, Profile]:
    return {
        record["Profile"]: Profile(
            record["Profile"],
            record["Name"],
            VOC if record["Divides"] == VOC else ANY_SIZE,  # Table 3 is the same at every size
            [(_bundled_species(row), float(row["Factor"])) for row in _records(record["Table"])],
        )
        for record in _records("profiles")
    }


@cache
def bundled_by_scc() -> dict[str, Profile]:
    return {it["SCC"]: bundled()[it["Profile"]] for it in _records("profiles")}


def _bundled_species(row: dict[str, str]) -> Species:
    species = _looked_up(row["Pollutant"], row["CAS"] or None)._replace(cas=row["CAS"] or None)
    # The Act lists chlorine gas, and not the chlorine in particles.
    in_particles = row["Phase"] == "particulate" and species.cas in _HALOGENS
    return species._replace(hap=False) if in_particles else species
