"""Write the table of substances that the worksheets read."""

from collections import Counter
from collections.abc import Iterator, Sequence

from calc.chemicals.health.library import HEADINGS, HEM_ACUTE_BENCHMARKS
from calc.chemicals.names import alphabetical, normalized
from dev.health_values.haps import hap_of
from dev.health_values.identities import Entry, Identities
from dev.health_values.matching import ACUTE_COLUMNS, Chosen, Matcher
from dev.health_values.published import (
    HEM,
    MINNESOTA,
    NEI,
    RSL,
    WASHINGTON,
    PublishedRow,
    table_text,
)
from dev.health_values.spellings import plainer_names

_LISTS = (HEM, RSL, NEI, WASHINGTON, MINNESOTA)


def as_text(published: Sequence[PublishedRow]) -> str:
    identities = Identities(published)
    matcher = Matcher(published, identities)
    names = _names(identities, matcher)
    rows = (_row(entry, matcher, names) for entry in identities.entries)
    return table_text(
        "Health values: unit risks per µg/m³, and the rest in µg/m³",
        "EPA's Human Exposure Model (HEM) and Regional Screening Levels (RSL), and Minnesota's PCA",
        [HEADINGS, *sorted(rows, key=lambda row: alphabetical(row[0]))],
    )


def _names(identities: Identities, matcher: Matcher) -> dict[Entry, list[str]]:
    """Each substance's names, the shown one first. No name belongs to two substances."""
    owners: dict[str, Entry] = {}
    names: dict[Entry, list[str]] = {entry: [] for entry in identities.entries}

    def claim(entry: Entry, name: str) -> bool:
        if is_free := normalized(name) not in owners:
            owners[normalized(name)] = entry
            names[entry].append(name)
        return is_free

    # Where two CAS numbers share a name, it goes to the one that has more values.
    entries = sorted(identities.entries, key=lambda entry: -len(matcher.values_of(entry).by_column))
    for entry in entries:
        if not claim(entry, entry.name):
            claim(entry, f"{entry.name} (CAS {entry.cas})")
    for entry in entries:
        for row in entry.naming_rows:
            claim(entry, row.name)
    plainer = {
        entry: {
            normalized(name): name
            for row in entry.naming_rows
            # The crosswalk's brackets often hold an ingredient, such as CrO3.
            for name in plainer_names(row.name, brackets_hold_names=row.library != NEI)
        }
        for entry in entries
    }
    holders = Counter(key for found in plainer.values() for key in found)
    for entry, found in plainer.items():
        for key, name in found.items():
            if holders[key] == 1:  # or it would be a guess
                claim(entry, name)
    return names


def _row(entry: Entry, matcher: Matcher, names: dict[Entry, list[str]]) -> list[str]:
    by_column, organs = matcher.values_of(entry)
    name, *synonyms = names[entry]
    stand_ins = [] if entry.rows_in(HEM) else matcher.stand_ins(entry)
    groups = [*matcher.groups(entry), *(it for near in stand_ins for it in matcher.groups(near))]
    acute = [by_column.get(column) for column in ACUTE_COLUMNS]
    lent = [it.row.name for it in acute if it and it.row not in entry.rows]
    minnesota = matcher.minnesota_acute(entry)
    cells = {
        "Substance": name,
        "CAS number": entry.cas,
        **dict(_cells("Unit risk", by_column.get("unit_risk"), entry)),
        **dict(_cells("Reference value", by_column.get("reference_value"), entry)),
        **{title: _number(it) for title, it in zip(HEM_ACUTE_BENCHMARKS, acute, strict=True)},
        "Acute benchmarks listed as": "; ".join(dict.fromkeys(lent)),
        "Minnesota acute": _number(minnesota),
        "Minnesota acute listed as": _listed_as(minnesota, entry),
        "Organs": "; ".join(organs),
        "Acute organs": minnesota.row.organs if minnesota else "",
        "HAP as": hap_of(entry, matcher),
        "Group": next((names[it][0] for it in (*groups, *stand_ins) if it is not entry), ""),
        "Lists": "; ".join(library for library in _LISTS if entry.rows_in(library)),
        "Codes": "; ".join(dict.fromkeys(row.code for row in entry.rows if row.code)),
        "Other names": "; ".join(it.replace("; ", ", ") for it in synonyms),
    }
    return [cells[title] for title in HEADINGS]


def _cells(title: str, chosen: Chosen | None, entry: Entry) -> Iterator[tuple[str, str]]:
    yield title, _number(chosen)
    library = chosen.row.library if chosen else ""
    is_adjusted = chosen and chosen.row.mutagen and title == "Unit risk"
    yield f"{title} from", f"{library}, adjusted" if is_adjusted else library
    yield f"{title} listed as", _listed_as(chosen, entry)


def _listed_as(chosen: Chosen | None, entry: Entry) -> str:
    return chosen.row.name if chosen and chosen.row not in entry.rows else ""


def _number(chosen: Chosen | None) -> str:
    return f"{chosen.value:.10g}" if chosen else ""
