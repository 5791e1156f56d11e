"""Emission factors, filed by code."""

from binascii import crc32
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from calc.chemicals import registry
from calc.chemicals.cas import hyphenated
from calc.emission_factors.library import ORGANIC, PARTICLE, all_factors
from calc.inventory.estimating.controls import (
    GAS,
    PARTICULATE,
    allows_for_particulate_control,
    removes,
    usual_phase,
)
from calc.inventory.estimating.formulas import Formula
from calc.inventory.support import bc_list
from calc.sheet.cited_tables import cited_table

FAMILY_DIGITS = 6

# Each table, and what its factors' ids start with.
_TABLES = {
    "contaminated_wood": "T5",
    "recovery_boiler": "T6",
    "waste_incinerator": "T7",
    "forest_fires": "T8",
    "epa_compilation": "EPA",
}
_IRON = "15438-31-0"  # the ferrous ion's number, which both documents use for the metal
_PER_CONTAMINANT = "contaminated_wood"
# Table 6 found these, and their values lost their decimal points.
_UNREADABLE = {"30700104": {"7440-02-0": "Nickel", "26601-64-9": "Hexachlorobiphenyls"}}


class Factor(NamedTuple):
    id: str
    scc: str
    cas: str
    pollutant: str
    value: float
    unit: str
    controlled: bool
    phase: str
    """Empty where it is not known, or where the user says that neither control applies."""
    per: str = ""
    given_as: str = "single"
    printed_range: tuple[float, ...] = ()
    control: str = ""
    notes: str = ""
    reference: str = ""
    needs_own_base: bool = False
    tested_control: float | None = None
    """The efficiency behind a controlled factor, in percent."""
    formula: Formula | None = None
    """It multiplies `value`."""
    condition: Formula | None = None
    definitions: str = ""
    is_bundled: bool = False
    """It is from the old reports."""

    @property
    def control_may_add(self) -> bool:
        """Whether its control may be why it is high, as SNCR is for ammonia.

        A bundled factor's is not: its replicates differ because they are from different plants.
        """
        return not self.is_bundled and bool(self.control or not self.credited_phase)

    @property
    def holds_after_its_control(self) -> bool:
        """Whether it is for particulate, and the same with a control as without."""
        return self.phase == PARTICULATE and allows_for_particulate_control(self.notes)

    @property
    def credited_phase(self) -> str:
        """The phase of the source's control that cuts this factor. Empty if neither does."""
        is_cut = removes(self.phase, self.key) and not self.holds_after_its_control
        return self.phase if is_cut else ""

    @property
    def key(self) -> str:
        return pollutant_key(self.cas)

    @property
    def variables(self) -> list[str]:
        names = (name for it in (self.formula, self.condition) if it for name in it.variables)
        return list({it.upper(): it for it in names}.values())

    def identified(self, prefix: str) -> "Factor":
        """This factor with an id made from its figures, so that a saved choice keeps to it."""
        formulas = [it.text for it in (self.formula, self.condition) if it]
        facts = (
            self.scc,
            self.cas,
            self.value,
            self.unit,
            self.controlled,
            self.control,
            *formulas,
        )
        digest = crc32("|".join(map(str, facts)).encode())
        return self._replace(id=f"{prefix}-{digest % 16**5:05X}")


Replicates = dict[str, list[Factor]]
"""Factors by their pollutant's key."""


class FactorSets(NamedTuple):
    """What is filed under a full code, and under its first six digits."""

    full: Replicates
    family: Replicates

    def of(self, key: str) -> list[Factor]:
        return [*self.full.get(key, ()), *self.family.get(key, ())]

    @property
    def only_in_family(self) -> list[str]:
        return [key for key in self.family if key not in self.full] if self.full else []


class FactorLibrary:
    def __init__(self, own: Iterable[Factor], *, with_bundled: bool) -> None:
        self.with_bundled = with_bundled
        self.by_code: dict[str, Replicates] = {}
        for factor in (*((*current(), *bundled()) if with_bundled else ()), *own):
            self.by_code.setdefault(factor.scc, {}).setdefault(factor.key, []).append(factor)

    def sets(self, scc: str) -> FactorSets:
        full = self.by_code.get(scc, {}) if len(scc) > FAMILY_DIGITS else {}
        return FactorSets(full, self.by_code.get(scc[:FAMILY_DIGITS], {}))

    def unreadable(self, scc: str) -> dict[str, str]:
        """The pollutants that were measured but whose factors cannot be read, by CAS number."""
        return _UNREADABLE.get(scc, {}) if self.with_bundled else {}


def each_factor(replicates: Replicates) -> Iterator[Factor]:
    return (factor for factors in replicates.values() for factor in factors)


def count(replicates: Replicates) -> int:
    return sum(map(len, replicates.values()))


@lru_cache(maxsize=4096)
def pollutant_key(code: str) -> str:
    """The one key for all of a pollutant's codes, so that it is never counted twice.

    >>> pollutant_key("TEMP-00-2"), pollutant_key("51207-31-9"), pollutant_key("SOx")
    ('51207-31-9', '51207-31-9', 'SOX')
    """
    return _usual_numbers().get(code) or code.upper()


@lru_cache(maxsize=4096)
def pollutant_name(code: str) -> str:
    """The name of the pollutant with this code. Empty if it is on none of the lists."""
    if factor := _bundled_by_key().get(pollutant_key(code)):
        return factor.pollutant
    found = registry.find(code) or bc_list.find(code)
    return found.name[0].upper() + found.name[1:] if found else ""


def known_phase(code: str) -> str:
    """The phase that the bundled factors give this pollutant or its Appendix III group, or ""."""
    if factor := _bundled_by_key().get(pollutant_key(code)):
        return factor.phase
    return usual_phase(code, PARTICULATE if hyphenated(code) and bc_list.group_of(code) else "")


def bundled_code(name: str) -> str | None:
    return next((it.cas for it in bundled() if it.pollutant.casefold() == name.casefold()), None)


def bundled_count(*codes: str) -> int:
    """How many factors, with an SCC or without, the pollutant with any of these codes has."""
    return sum(_counts()[key] for key in set(map(pollutant_key, codes)))


@cache
def current() -> tuple[Factor, ...]:
    """EPA's current factors for equipment. No older one is filed under the same full code."""
    return tuple(
        Factor(
            id=f"WebFIRE-{it.webfire_id}",
            scc=it.scc,
            cas=it.cas or it.pollutant,
            pollutant=it.pollutant,
            value=it.value,
            unit=it.unit,
            controlled=it.is_after_control,
            phase={ORGANIC: GAS, PARTICLE: PARTICULATE}.get(it.form, ""),
            per="heat input" if it.unit.endswith("Btu") else "hot mix produced",
            given_as="less than" if it.is_below_detection else "single",
            notes=it.description,
            reference=it.citation,
        )
        for it in all_factors()
    )


@cache
def bundled() -> tuple[Factor, ...]:
    """The factors of the old reports."""
    return tuple(it for table, prefix in _TABLES.items() for it in _read(table, prefix))


@cache
def uncoded() -> tuple[Factor, ...]:
    """The factors that have no SCC. They can be searched for, but never match a source."""
    return tuple(_read("epa_compilation_uncoded", "EPA"))


def rows_of(table: str) -> list[dict[str, str]]:
    return cited_table(f"calc.inventory.library.{table}").records()


def _read(table: str, prefix: str) -> Iterator[Factor]:
    for row in rows_of(table):
        yield Factor(
            id="",
            scc=row["SCC"],
            cas=row["CAS"],
            pollutant=row["Pollutant"],
            value=float(row["Factor"]),
            unit=row["Unit"],
            controlled=row["Basis"] == "controlled",
            phase=row["Phase"],
            per=row["Per"],
            given_as=row["Given as"],
            printed_range=(float(row["Low"]), float(row["High"])) if row["Low"] else (),
            control=row["Control"],
            notes=row["Conditions"],
            reference=row["Reference"],
            needs_own_base=table == _PER_CONTAMINANT,
            is_bundled=True,
        ).identified(prefix)


@cache
def _usual_numbers() -> dict[str, str]:
    # Any other entry with two numbers may mean either chemical, so those stay apart.
    certain = (it for it in bc_list.entries() if it.code.startswith("TEMP-") or it.code == _IRON)
    return {it.code: it.cas for it in certain}


@cache
def _bundled_by_key() -> dict[str, Factor]:
    return {it.key: it for it in (*uncoded(), *bundled())}


@cache
def _counts() -> Counter[str]:
    return Counter(it.key for it in (*uncoded(), *bundled(), *current()))
