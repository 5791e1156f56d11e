"""The rows of WAC 173-460-150, and the rows that each substance counts under."""

import re
from functools import cache
from typing import NamedTuple

from calc.chemicals.groups import METALS, groups_named_in
from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.chemicals.names import normalized
from calc.modeling.impact import PERIODS
from calc.sheet import Edition
from calc.sheet.data_files import DataError
from calc.sheet.figures import Figure

AIR, FIBERS = "ug/m3", "fibers/cm3"

_POLLUTANTS, _GROUPS = "calc.washington.pollutants", "calc.washington.groups"
_IN_FIBERS = "(fibers/cubic centimeter)"  # the table gives this unit as part of the name
# What shows the table's groups, other than the Clean Air Act's metals, in a name. Model-labelled.
_OTHER_GROUPS = re.compile(
    r"(?i)asbestos|bor(on|ate|ic)|copper|cupr|dioxin|fluoride|uran(ium|yl)|vanad"
    r"|(bromo|chloro).*(biphenyl|dibenzofuran|diphenyl ether)"
)


class Listing(NamedTuple):
    """One row of the table. The two amounts are in pounds for each averaging period."""

    name: str
    period: str
    asil: Figure
    sqer: Figure
    de_minimis: Figure

    @property
    def quoted(self) -> str:
        """The name in quotation marks, for a sentence, since many names hold commas."""
        return f"“{self.name}”"

    @property
    def in_fibers(self) -> bool:
        """Whether the ASIL is a count of fibers, which no mass can be compared with."""
        return self.asil.unit == FIBERS


def own_listing(edition: Edition, substance: Substance) -> Listing | None:
    """The table's row for this very substance, if it has one."""
    return _by_substance(edition).get(substance.name)


def listings_for(edition: Edition, substance: Substance) -> list[Listing]:
    """Every row that a substance counts under: its own first, then any group's or mixture's.

    >>> rows = listings_for(Edition.newest("washington"), library.find("lead arsenate"))
    >>> [it.name for it in rows]
    ['Lead & compounds, NOS', 'Arsenic & inorganic arsenic compounds, NOS']
    """
    own = own_listing(edition, substance)
    by_name = (it for head in substance.counts_under for it in _listings_of_group(edition, head))
    return [*([own] if own else []), *_groups(edition).get(substance.name, ()), *by_name]


def may_be_in_a_group(substance: Substance) -> bool:
    """Whether a substance with no row might belong under one, for all that its name tells."""
    lacks_a_name_or_number = not substance.is_in_library and substance.cas in ("", substance.name)
    shows_a_metal = not METALS.keys().isdisjoint(groups_named_in(substance.name))
    return lacks_a_name_or_number or shows_a_metal or bool(_OTHER_GROUPS.search(substance.name))


def _listings_of_group(edition: Edition, head: str) -> list[Listing]:
    """The rows for a metal's compounds. Other groups' members have rows of their own."""
    is_a_metal = not METALS.keys().isdisjoint(groups_named_in(head))
    return listings_for(edition, _known(head)) if is_a_metal else []


@cache
def _by_name(edition: Edition) -> dict[str, Listing]:
    table = edition.table(_POLLUTANTS)

    def figure(name: str, symbol: str, value: str, unit: str) -> Figure:
        entry = {
            "label": f"{symbol}, {name}",
            "symbol": symbol,
            "value": value,
            "unit": unit,
            "citation": table.citation,
        }
        return Figure(f"{normalized(symbol)}_{normalized(name).replace(',', '_')}", entry)

    listings = {}
    for name, _, period, asil, sqer, de_minimis in table.rows:
        if period not in PERIODS:
            raise DataError(f"calc/washington: {name} needs one of the periods {list(PERIODS)}")
        listings[name] = Listing(
            name,
            period,
            figure(name, "ASIL", asil, FIBERS if name.endswith(_IN_FIBERS) else AIR),
            figure(name, "SQER", sqer, "lb"),
            figure(name, "De minimis", de_minimis, "lb"),
        )
    return listings


@cache
def _by_substance(edition: Edition) -> dict[str, Listing]:
    rows = edition.table(_POLLUTANTS).rows
    return {_known(cas or name).name: _by_name(edition)[name] for name, cas, *_ in rows}


@cache
def _groups(edition: Edition) -> dict[str, list[Listing]]:
    groups: dict[str, list[Listing]] = {}
    for member, name in edition.table(_GROUPS).rows:
        if name not in _by_name(edition):
            raise DataError(f"calc/washington: {member} counts under {name}, which is not a row")
        groups.setdefault(_known(member).name, []).append(_by_name(edition)[name])
    return groups


def _known(text: str) -> Substance:
    if (substance := library.find(text)) is None:
        raise DataError(f"calc/washington: add {text} to the library of health values")
    return substance
