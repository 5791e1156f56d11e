"""The first tier's table of findings, and its chart."""

from collections.abc import Sequence

from calc.modeling.impact import PERIODS
from calc.sheet import Bar, BarChart, Limit, Result, ResultTable, Sheet
from calc.sheet.display import show_quantity
from calc.washington.support.inputs import Project
from calc.washington.support.pollutant_table import AIR, listings_for
from calc.washington.support.review import (
    BELOW_DE_MINIMIS,
    BELOW_SQER,
    EXCEEDS_ASIL,
    NEEDS_MODELING,
    NOT_LISTED,
    WITHIN_ASIL,
    Review,
)

FINDINGS = {
    EXCEEDS_ASIL: "Exceeds the ASIL",
    NEEDS_MODELING: "Needs modeling",
    WITHIN_ASIL: "Within the ASIL",
    BELOW_SQER: "Below the SQER",
    BELOW_DE_MINIMIS: "Below de minimis",
    NOT_LISTED: "Not listed",
}
"""Each decision in words, from the worst to the best."""

BY_POLLUTANT = ResultTable(
    "By pollutant, for each one's averaging period",
    {
        "listed_as": Result("Pollutant"),
        "decision": Result("Decision", for_programs=True),
        "finding": Result("Finding"),
        "period": Result("Period"),
        "uncontrolled": Result("Before control", "lb"),
        "de_minimis": Result("De minimis", "lb"),
        "controlled": Result("After control", "lb"),
        "sqer": Result("SQER", "lb"),
        "concentration": Result("Modeled", AIR),
        "asil": Result("ASIL", AIR),
    },
    hides_blank_columns=True,
)
_MOST_BARS = 12


def list_pollutants(sheet: Sheet, project: Project, reviews: Sequence[Review]) -> None:
    """Fill `by_pollutant`, with a row also for each substance that the table lacks."""
    for review in reviews:
        listing = review.listing
        sheet.row(
            "by_pollutant",
            listed_as=listing.name,
            decision=review.decision,
            finding=FINDINGS[review.decision],
            period=PERIODS[listing.period],
            uncontrolled=review.uncontrolled,
            de_minimis=listing.de_minimis,
            controlled=review.controlled,
            sqer=listing.sqer,
            concentration=review.concentration,
            asil=None if listing.in_fibers else listing.asil,
        )
    for substance in dict.fromkeys(row.substance for row in project.emissions):
        if not listings_for(sheet.edition, substance):
            known = {
                "listed_as": substance.name,
                "decision": NOT_LISTED,
                "finding": FINDINGS[NOT_LISTED],
            }
            sheet.row("by_pollutant", **dict.fromkeys(BY_POLLUTANT.columns) | known)


def share_of_limit(review: Review) -> tuple[float, str]:
    """A pollutant's figure as a percentage of the level that decided it, and that level's name."""
    listing = review.listing
    if review.decision == BELOW_DE_MINIMIS:
        most = max(review.uncontrolled.value, review.controlled.value)
        return most / listing.de_minimis.value * 100, "de minimis"
    if review.decision in (WITHIN_ASIL, EXCEEDS_ASIL) and review.concentration is not None:
        return review.concentration.value / listing.asil.value * 100, "ASIL"
    return review.controlled.value / listing.sqer.value * 100, "SQER"


def chart(sheet: Sheet, reviews: Sequence[Review], summary: str) -> None:
    """Draw the pollutants that are nearest to their levels, or farthest past them."""
    shares = sorted(((*share_of_limit(it), it.listing.name) for it in reviews), reverse=True)
    bars = [
        Bar(f"{name} ({level})", percent, show_quantity(percent, "%", 3))
        for percent, level, name in shares[:_MOST_BARS]
    ]
    if bars:
        title = "Each pollutant, as a share of the level that decides it"
        sheet.chart(BarChart(title, summary, bars, Limit("Its level", 100)))
