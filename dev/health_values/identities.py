"""Decide which published rows are about the same substance."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from calc.chemicals import registry
from calc.chemicals.names import normalized
from calc.sheet.cited_tables import read_cited_table
from dev.health_values.published import HEM, MINNESOTA, NEI, ORGANS, RSL, WASHINGTON, PublishedRow
from dev.health_values.readers import BadFile
from dev.health_values.spellings import in_usual_order

CHEMICAL_LIST, INVENTORIES = "Downwind", "Inventories"
_EQUIVALENTS = Path(__file__).with_name("equivalents.csv")
_INVENTORY_NAMES = Path(__file__).with_name("inventory_names.csv")
_BEST_NAMES_FIRST = (CHEMICAL_LIST, HEM, RSL, WASHINGTON, NEI, MINNESOTA, INVENTORIES)


class Entry:
    """One substance, and every published row about it."""

    def __init__(self, cas: str) -> None:
        self.cas = cas
        self.rows: list[PublishedRow] = []

    def rows_in(self, library: str) -> list[PublishedRow]:
        return [row for row in self.rows if row.library == library]

    @property
    def naming_rows(self) -> list[PublishedRow]:
        """The rows whose names it goes by. Minnesota's brackets hold more than other names."""
        return [row for row in self.rows if row.library != MINNESOTA] or self.rows

    @property
    def name(self) -> str:
        """The name that users are shown."""
        listed, hem, nei = map(self.rows_in, (CHEMICAL_LIST, HEM, NEI))
        if listed:
            return min(listed, key=lambda row: not row.cas).name
        # HEM has a row for each metal in a compound, such as "Arsenic as lead arsenate".
        if len(hem) > 1 and nei and " as " in hem[0].name:
            return nei[0].name.capitalize()
        names = [in_usual_order(row.name) for row in sorted(self.naming_rows, key=_rank)]
        # Outside HEM, a name that is still inverted gives way to one that is not.
        return names[0] if hem else min(names, key=lambda name: ", " in name)


class Identities:
    """Every substance. Rows join by CAS number, and one that has none joins by its name."""

    def __init__(self, published: Iterable[PublishedRow]) -> None:
        rows = sorted(
            filter(_is_a_substance, (*published, *_listed(), *_inventory_names())), key=_rank
        )
        self.entries: list[Entry] = []
        self._by_cas: dict[str, Entry] = {}
        self._by_name: dict[str, Entry] = {}
        for row in rows:
            if row.cas:
                self._add(row, self._by_cas.get(row.cas))
        same_as = equivalents("same as")
        # HEM's rows come first, since the others may name them.
        unnumbered = sorted((it for it in rows if not it.cas), key=lambda row: row.library != HEM)
        for row in unnumbered:
            if row.name not in same_as:
                self._add(row, self._entry_for(row, unnumbered))
        for row in unnumbered:
            if row.name in same_as:
                self._add(row, self.named(same_as[row.name]))

    def named(self, name: str) -> Entry:
        if entry := self._by_name.get(normalized(name)):
            return entry
        raise BadFile(f"No library has “{name}” any more. Mend {_EQUIVALENTS.name}.")

    def _entry_for(self, row: PublishedRow, unnumbered: Sequence[PublishedRow]) -> Entry | None:
        if entry := self._by_name.get(normalized(row.name)):
            return entry
        if row.library == NEI:
            # A code for a group, such as 93 for arsenic, is another name for HEM's row.
            alike = (it for it in unnumbered if (it.library, it.name) == (NEI, row.name))
            if len({it.hem_name for it in alike}) == 1:
                return self._by_name.get(normalized(row.hem_name))
        return None

    def _add(self, row: PublishedRow, entry: Entry | None) -> None:
        if entry is None:
            entry = Entry(row.cas)
            self.entries.append(entry)
            self._by_cas[row.cas] = entry
        entry.rows.append(row)
        self._by_name.setdefault(normalized(row.name), entry)


def _is_a_substance(row: PublishedRow) -> bool:
    """Minnesota's rows with no CAS number are surrogates for whole groups."""
    return row.library != ORGANS and bool(row.cas or row.library != MINNESOTA)


def equivalents(relation: str) -> dict[str, str]:
    """The names that stand in this relation to a substance, each with that substance."""
    table = read_cited_table(_EQUIVALENTS.read_text("utf-8"), _EQUIVALENTS.name)
    return {name: substance for name, given, substance in table.rows if given == relation}


def _listed() -> list[PublishedRow]:
    return [
        PublishedRow(CHEMICAL_LIST, chemical.name, chemical.cas, group=chemical.part_of)
        for chemical in registry.all_chemicals()
    ]


def _inventory_names() -> list[PublishedRow]:
    table = read_cited_table(_INVENTORY_NAMES.read_text("utf-8"), _INVENTORY_NAMES.name)
    return [PublishedRow(INVENTORIES, *row) for row in table.rows]


def _rank(row: PublishedRow) -> int:
    return _BEST_NAMES_FIRST.index(row.library)
