"""The chemicals that British Columbia's report recommends for an inventory, and their groups."""

from functools import cache
from typing import NamedTuple

from calc.chemicals import registry
from calc.chemicals.cas import hyphenated
from calc.chemicals.names import normalized, split_bracket
from calc.sheet.cited_tables import cited_table

GROUPS = ("PAH", "PCB", "dioxin", "furan")


class Entry(NamedTuple):
    name: str
    code: str  # what Appendix II lists it under: a CAS number or a TEMP code
    group: str  # one of GROUPS, from Appendix III, or ""
    usual_number: str  # the named chemical's CAS number where `code` is something else, or ""
    remark: str

    @property
    def cas(self) -> str:
        """The CAS number that other lists know it by. Empty if it has only a TEMP code."""
        return self.usual_number or hyphenated(self.code) or ""


@cache
def entries() -> tuple[Entry, ...]:
    """Every entry, in the report's order."""
    return tuple(Entry(*row) for row in cited_table("calc.inventory.recommended_chemicals").rows)


def find(text: str) -> Entry | None:
    """The entry with this CAS number, TEMP code, name or synonym. It never guesses.

    >>> find("50328").name, find("51207-31-9").code, find("PCE").name, find("Water")
    ('benzo(a)pyrene', 'TEMP-00-2', 'tetrachloroethylene', None)
    """
    if found := _by_key().get(_key(text)):
        return found
    chemical = registry.find(text)
    return _by_key().get(_key(chemical.cas or chemical.name)) if chemical else None


def group_of(text: str) -> str | None:
    """The Appendix III group of the chemical with this number, code or name.

    >>> group_of("1746-01-6"), group_of("TEMP-08-5"), group_of("Benzene")
    ('dioxin', 'PAH', None)
    """
    entry = find(text)
    return entry.group if entry and entry.group else None


def _key(text: str) -> str:
    return hyphenated(text) or normalized(text)


def _short_name(name: str) -> str:
    halves = split_bracket(name)
    return halves[0] if halves else name.removesuffix(", total")


@cache
def _by_key() -> dict[str, Entry]:
    # Later spellings win: "chromium" is the metal's own name before it is short for chromium (VI).
    spellings = [
        *((_short_name(it.name), it) for it in entries()),
        *((it.usual_number, it) for it in entries() if it.usual_number),
        *((spelling, it) for it in entries() for spelling in (it.name, it.code)),
    ]
    return {_key(spelling): entry for spelling, entry in spellings}
