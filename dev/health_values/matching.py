"""Choose each substance's health values from the published rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from calc.chemicals.names import normalized, split_bracket
from calc.sheet import figures_beside
from dev.health_values.identities import CHEMICAL_LIST, Entry, Identities, equivalents
from dev.health_values.published import HEM, MINNESOTA, NEI, ORGANS, RSL, PublishedRow

ACUTE_COLUMNS = ("aegl_1", "aegl_2", "erpg_1", "erpg_2", "acute_rel")
_COLUMNS = ("unit_risk", "reference_value", *ACUTE_COLUMNS)
_MICROGRAMS_PER_MILLIGRAM = 1000
# Minnesota's codes for an element's compounds, and what shows it in a name or a group.
_ELEMENTS = {
    "ANTIMONY-COMPS": "antimon",
    "ARSENIC-COMPS": "arsen",
    "COPPER-COMPS": "copper|cupr",
    "MERCURY-COMPS": "mercur",
    "NICKEL-COMPS": "nickel",
}
_EARLY_LIFE = figures_beside("calc.chemicals.health.early_life")
_LIFETIME = _EARLY_LIFE["lifetime"].value


class Chosen(NamedTuple):
    """A value in the library's own units, and the row that it is from."""

    value: float
    row: PublishedRow


class Values(NamedTuple):
    by_column: dict[str, Chosen]
    organs: list[str]


class Matcher:
    """Takes each value from the first rows that have one: HEM's, RSL's, then a stand-in's."""

    def __init__(self, published: Sequence[PublishedRow], identities: Identities) -> None:
        self._identities = identities
        self._counts_as = equivalents("counts as")
        self._organs = {normalized(it.name): it.organs for it in published if it.library == ORGANS}
        self._elements = [it for it in published if it.minnesota_acute and it.code in _ELEMENTS]
        self._in_hem = {
            normalized(row.name): entry
            for entry in identities.entries
            for row in entry.rows_in(HEM)
        }

    def values_of(self, entry: Entry) -> Values:
        own = self._own_values(entry)
        if entry.rows_in(HEM):
            return self._with_group_gaps_filled(entry, own)
        stand_ins = self.stand_ins(entry) or self.groups(entry)
        lent = [self.values_of(it) for it in stand_ins]
        by_column = {
            column: _most_protective([it.by_column[column] for it in having], column)
            for column in _COLUMNS
            if (having := [it for it in lent if column in it.by_column])
        }
        # Organs go with the reference value. One from RSL alone has none, and so counts for all.
        organs = sorted({organ for it in lent for organ in it.organs})
        has_its_own = "reference_value" in own.by_column
        return Values(by_column | own.by_column, [] if has_its_own else organs)

    def minnesota_acute(self, entry: Entry) -> Chosen | None:
        """Minnesota's value by CAS number, or else for its element's compounds, or a stand-in's."""
        said = " ".join(f"{row.name} {row.group}" for row in entry.rows).lower()
        by_element = [it for it in self._elements if re.search(_ELEMENTS[it.code], said)]
        column = "minnesota_acute"
        found = [
            Chosen(_in_our_units(row, column), row)
            for row in entry.rows_in(MINNESOTA) or by_element
        ]
        if not (found or entry.rows_in(HEM)):
            lenders = self.stand_ins(entry) or self.groups(entry)
            found = list(filter(None, map(self.minnesota_acute, lenders)))
        return _most_protective(found, column) if found else None

    def stand_ins(self, entry: Entry) -> list[Entry]:
        """What the crosswalk or our own table says that it counts as."""
        named = [self._in_hem.get(normalized(row.hem_name)) for row in entry.rows_in(NEI)]
        ours = (self._counts_as[row.name] for row in entry.rows if row.name in self._counts_as)
        return _others([*named, *map(self._identities.named, ours)], entry)

    def groups(self, entry: Entry) -> list[Entry]:
        """The compound groups that it is in, such as nickel compounds."""
        found: list[Entry | None] = []
        for row in entry.rows:
            if row.library == CHEMICAL_LIST:
                found.append(self._identities.named(row.group) if row.group else None)
            elif row.group:
                bare = (split_bracket(row.group) or (row.group,))[0]
                found.append(self._in_hem.get(normalized(bare)))
        # A total that borrows its values from one of its parts has none to lend.
        return [it for it in _others(found, entry) if it.rows_in(HEM) or not self.stand_ins(it)]

    def _own_values(self, entry: Entry) -> Values:
        by_column = {}
        for column in _COLUMNS:
            for library in (HEM, RSL):
                having = [row for row in entry.rows_in(library) if getattr(row, column)]
                if having and column not in by_column:
                    found = [Chosen(_in_our_units(row, column), row) for row in having]
                    by_column[column] = _most_protective(found, column)
        listed = (self._organs.get(normalized(row.name), "") for row in entry.rows_in(HEM))
        return Values(by_column, sorted({it for text in listed for it in text.split("; ") if it}))

    def _with_group_gaps_filled(self, entry: Entry, own: Values) -> Values:
        """Add what RSL has for a whole group where HEM has nothing: cobalt's unit risk.

        Where HEM has a value for the group and none for a member, such as trivalent chromium,
        it means none.
        """
        from_rsl = {
            column: chosen
            for group in self.groups(entry)
            if any(row.name.endswith(" compounds") for row in group.rows_in(HEM))
            for column, chosen in self._own_values(group).by_column.items()
            if chosen.row.library == RSL
        }
        return own._replace(by_column=from_rsl | own.by_column)


def _in_our_units(row: PublishedRow, column: str) -> float:
    value = float(getattr(row, column))
    if column != "unit_risk":
        return value * _MICROGRAMS_PER_MILLIGRAM
    return value * _EARLY_LIFE["weighted_years"].value / _LIFETIME if row.mutagen else value


def _most_protective(found: Sequence[Chosen], column: str) -> Chosen:
    return (max if column == "unit_risk" else min)(found, key=lambda value: value.value)


def _others(found: Sequence[Entry | None], entry: Entry) -> list[Entry]:
    return [it for it in dict.fromkeys(found) if it is not None and it is not entry]
