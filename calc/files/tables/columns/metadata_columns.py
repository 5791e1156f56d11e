"""The columns that say how to read another: its unit, its qualifiers and its reporting limit."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, takewhile

from calc.files.tables.columns import content, lab_terms
from calc.files.tables.columns.analyte_names import name_and_unit, recognized
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.roles import DETECTED, LIMIT, QUALIFIER, UNIT
from calc.files.tables.columns.titles import key_of, splits, unit_or_none, units_in, words_of

LIMIT_UNIT = "limit_unit"

_NAMES_A_FLAG = re.compile(
    r"(?i)qual|flag|detect|cond|code|letter|sign|remark|status|mod|op|text|note|comment|info"
)
_TONS = re.compile(r"(?i)[km]?t(?:/\w+|p[adh])?")  # which are not clearly one unit
_MOST_FLAGS = 10
_KEYS = {
    UNIT: lab_terms.UNIT,
    QUALIFIER: lab_terms.QUALIFIER,
    DETECTED: lab_terms.DETECTED,
    LIMIT: lab_terms.LIMIT,
    LIMIT_UNIT: lab_terms.LIMIT_UNIT,
}
_KINDS = {key: kind for kind, keys in _KEYS.items() for key in keys}


@lru_cache(maxsize=4096)
def _keys_of(title: str) -> tuple[str, ...]:
    return tuple(key_of(it.name) for it in splits(title))


def kind_of(title: str, owners: Sequence[str] = ("",)) -> str:
    """The kind of metadata that a title names, after one of the keys `owners`. Empty if none."""
    keys = _keys_of(title)
    rests = {it.removeprefix(owner) for owner in owners for it in keys if it.startswith(owner)}
    return next((_KINDS[it] for it in sorted(rests) if it in _KINDS), "")


def kind_in(column: Column) -> str:
    """Which kind of metadata a column holds, by its cells or else by its title."""
    return column.kind or kind_of(column.title)


def with_kinds(
    columns: Sequence[Column], free: Sequence[Column], values: Callable[[Column], Sequence[str]]
) -> list[Column]:
    """The columns, with a kind and an owner for each `free` one that holds units or qualifiers."""
    names = [key for column in columns if column.title for key in _keys_of(column.title) if key]
    kinds = {it.position: kind for it in free if (kind := _kind_by_content(it, values(it)))}
    # A title such as `Benzene Q` already says whose it is.
    kinds = {n: it for n, it in kinds.items() if not kind_of(columns[n].title, names)}
    owners = [it for it in columns if it.position not in kinds and not kind_of(it.title)]
    figures = {it.position for it in owners if kinds and content.are_figures(values(it))}
    signs = [n for n, kind in kinds.items() if kind == QUALIFIER]
    leads = any(
        n + 1 in figures and n - 1 not in figures and not kind_of(columns[n - 1].title)
        for n in signs
    )
    follows = any(n - 1 in figures and n + 1 not in figures for n in signs)

    def owner_of(column: Column) -> int | None:
        position = column.position
        before = max((it.position for it in owners if it.position < position), default=None)
        if position not in signs or position + 1 not in figures or before is None:
            return position + 1 if before is None else before
        stem = key_of(column.title)[:3]
        named = [n for n in (before, position + 1) if stem and key_of(columns[n].title)[:3] == stem]
        if len(named) == 1:
            return named[0]
        # Between two figures, a sign goes as the file's others do, or else before its number.
        is_a_prefix = content.SIGNS.issuperset(values(column)) and not kind_of(column.title)
        precedes = before not in figures or (not follows and (leads or is_a_prefix))
        return position + 1 if precedes else before

    return [
        it._replace(kind=kinds[it.position], owner=owner_of(it)) if it.position in kinds else it
        for it in columns
    ]


def _kind_by_content(column: Column, values: Sequence[str]) -> str:
    if not values or column.from_headings or kind_of(column.title) not in ("", QUALIFIER):
        return ""
    if any(content.is_a_bad_mark(column, it) for it in values[:_MOST_FLAGS]):
        return QUALIFIER
    questions = lab_terms.ASKS_IF_DETECTED, lab_terms.ASKS_IF_NOT_DETECTED
    if any(it.fullmatch(words_of(column.title)) for it in questions):
        return "" if re.search("[2-9]|[0-9].?[0-9]", "  ".join(values[:_MOST_FLAGS])) else QUALIFIER
    if content.are_qualifiers(values) and not recognized(name_and_unit(column.title)[0]):
        # A column of nothing but ND, under an analyte's or a sample's name, holds results.
        only_results = {it.upper() for it in values} <= {"ND", "BDL", "BRL", "NOT DETECTED"}
        is_titled = column.title and not _NAMES_A_FLAG.search(column.title)
        return "" if only_results and is_titled else QUALIFIER
    # Wells, states and classes have short names too, such as IN, MT and F.
    telling = any((len(it) > 1 and it.upper() != "IN") or it in ("t", "g") for it in values)
    titled = re.search(r"(?i)unit[sé]|measure|uom|scale", column.title)
    is_a_unit = units_in if titled else unit_or_none
    in_units = content.mostly(lambda it: is_a_unit(it) or _TONS.fullmatch(it), values)
    return UNIT if in_units and (telling or titled) and "state" not in column.title.lower() else ""


def metadata_of(column: Column, columns: Sequence[Column]) -> dict[str, list[Column]]:
    """By kind, those that it owns, those titled like `Flow unit`, and a `Unit` right after it."""
    names = tuple(filter(None, _keys_of(column.title)))
    # EQuIS has two results, and `REPORT_RESULT_UNIT` goes with `REPORT_RESULT_VALUE`.
    names += tuple(filter(None, (re.sub("(?:value|numeric)$", "", it) for it in names)))
    index = [it.position for it in columns].index(column.position)
    found: dict[str, list[Column]] = {}
    after = columns[index + 1 :]
    adjoining = list(takewhile(lambda it: it.kind or kind_of(it.title, (*names, "")), after))
    for other in sorted((*after, *columns[:index]), key=lambda it: not kind_of(it.title, names)):
        if other.kind:
            kind = other.kind if other.owner == column.position else ""
        else:
            kind = kind_of(other.title, (*names, "") if other in adjoining else names)
        if kind:
            found.setdefault(kind, []).append(other)
    return found


def without_metadata(some: Sequence[Column], columns: Sequence[Column]) -> list[Column]:
    """Those of `some` that hold values of their own, unlike `RL` or `Benzene MDL`."""
    owners = [it for it in some if not (kind_in(it) or it.from_headings)]
    claimed = {it for owner in owners for it in chain(*metadata_of(owner, columns).values())}
    return [it for it in owners if it not in claimed]


def best_limit(columns: Iterable[Column]) -> Column | None:
    """A reporting limit before a detection limit, which is lower."""

    def rank(column: Column) -> int:
        keys = _keys_of(column.title)
        endings = (it for it in _KEYS[LIMIT] if any(key.endswith(it) for key in keys))
        ending = max(endings, key=len, default="")
        return _KEYS[LIMIT].index(ending) if ending else -1  # the user chose it

    return min(columns, key=rank, default=None)
