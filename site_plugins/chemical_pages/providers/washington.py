"""Washington's three levels for a toxic air pollutant, under its own row or its group's."""

from collections.abc import Iterator

from calc.chemicals.health.library import Substance
from calc.modeling.impact import PERIODS
from calc.sheet import Edition, show
from calc.washington.support.pollutant_table import listings_for, own_listing
from site_plugins.chemical_pages.facts import Fact, Limit, Listing

_FIRST_TIER = "washington/first-tier/"


def facts(substance: Substance) -> Iterator[Fact]:
    edition = Edition.newest("washington")
    rule = edition.source.rule
    for row in listings_for(edition, substance):
        is_own = row == own_listing(edition, substance)
        detail = f"As {row.quoted}" if is_own else f"Under {row.quoted}, by our judgment"
        yield Listing("Washington's toxic air pollutants", detail, "washington/pollutants/")
        period = PERIODS[row.period] + ("" if is_own else f", under {row.quoted}")
        for what, level in (
            (f"Average that a project may add to the air over {period} (ASIL)", row.asil),
            (f"Emissions below which it needs no modeling, in {period} (SQER)", row.sqer),
            (f"Emissions below which it needs no review, in {period} (de minimis)", row.de_minimis),
        ):
            yield Limit(rule, what, show(level), _FIRST_TIER)
