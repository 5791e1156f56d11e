"""The first tier's three tests, for each row of the table that the project's emissions fall under.

The tests are the de minimis level, the small quantity emission rate (SQER), and the acceptable
source impact level (ASIL).
"""

from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Context
from typing import NamedTuple

from calc.modeling.impact import PERIODS, Release, whole_period
from calc.modeling.sources import DailyModeledSource
from calc.sheet import Sheet, Stated, Traced, is_below, larger, total
from calc.sheet.display import counted
from calc.sheet.problems import Unanswered
from calc.washington.support.inputs import Project, RefinedConcentration
from calc.washington.support.pollutant_table import AIR, Listing, listings_for, own_listing

BELOW_DE_MINIMIS, BELOW_SQER, WITHIN_ASIL = "below-de-minimis", "below-sqer", "within-asil"
NEEDS_MODELING, EXCEEDS_ASIL, NOT_LISTED = "needs-modeling", "exceeds-asil", "not-listed"

_FIGURES = "calc.washington.first_tier"
_MOST_ROWS_WRITTEN_OUT = 100  # beyond that, the kit keeps no record of each row's answers


class Review(NamedTuple):
    """The finding for one row of the table. Amounts are in pounds for its averaging period."""

    listing: Listing
    releases: Sequence[Release]
    uncontrolled: Traced
    controlled: Traced
    concentration: Traced | None
    """In µg/m³. None if a source is not modeled, or if the ASIL is in fibers."""
    refined: RefinedConcentration | None
    """The row that gave the concentration, if screening did not."""
    decision: str

    @property
    def passes(self) -> bool:
        return self.decision not in (NEEDS_MODELING, EXCEEDS_ASIL)

    @property
    def is_after_control_only(self) -> bool:
        """Whether a rate before control is missing. The de minimis level is for those."""
        return any(it.row.after_control_only for it in self.releases)

    @property
    def runs_part_time(self) -> bool:
        whole = whole_period(self.listing.period)
        hours = (it.hours for it in self.releases if it.hours is not None)
        return whole is not None and any(is_below(it, whole) for it in hours)

    @property
    def sources(self) -> list[DailyModeledSource]:
        """The modeled sources that a screening concentration rests on."""
        if self.concentration is None or self.refined:
            return []
        return list(dict.fromkeys(it.source for it in self.releases if it.source))

    @property
    def outside_the_model(self) -> list[DailyModeledSource]:
        """Those of its sources that the model does not cover, so that its result may be too low."""
        return [it for it in self.sources if it.model_in_scope is False]


def round_half_up(value: float, digits: int) -> float:
    """A value rounded to significant digits, with a half going up whatever the float noise.

    >>> round_half_up(0.125, 2), round_half_up(26.499999999999996, 2), round_half_up(26.49, 2)
    (0.13, 27.0, 26.0)
    """
    return float(Context(digits, ROUND_HALF_UP).create_decimal(f"{value:.12g}"))


def rounded(sheet: Sheet, value: Traced) -> Traced:
    """A figure as the rule compares it."""
    digits = round(sheet.edition.figures(_FIGURES)["significant_digits"].value)
    origin = f"Rounded to {digits} significant digits, with a half going up"
    return Stated(round_half_up(value.value, digits), value.unit, origin)


def reviews(sheet: Sheet, project: Project, *, full_time: bool) -> Iterator[Review]:
    """A review of each row of the table that applies. `full_time` ignores the hours entered."""
    if len(project.matched.sources) < len(project.sources or ()):
        raise Unanswered  # a source has no name yet, and its pollutants would look unmodeled
    by_listing: dict[Listing, list[Release]] = {}
    for row in project.emissions:
        for listing in listings_for(sheet.edition, row.substance):
            release = Release(row, project.matched.source_of(row), listing.period, full_time)
            by_listing.setdefault(listing, []).append(release)
    for listing, releases in by_listing.items():
        with sheet.about(listing.name):
            review = _review(sheet, project, listing, releases)
        yield review


def _review(sheet: Sheet, project: Project, listing: Listing, releases: list[Release]) -> Review:
    def summed(terms: list[Traced], formula: str) -> Traced:
        if len(project.emissions) <= _MOST_ROWS_WRITTEN_OUT:
            return total(terms)
        origin = f"Sum over {counted(len(terms), 'row')} of {formula}"
        return Stated(total(terms).value_or_none, "", origin)

    period = PERIODS[listing.period]
    sheet.part(f"{listing.name}, over {period}", "WAC 173-460-040(1) and 173-460-080(2)")
    before = summed([it.pounds(it.row.uncontrolled_rate) for it in releases], "rate × hours")
    before = sheet.line("Eu", "Emitted before control", before, "lb")
    after = summed([it.pounds(it.rate) for it in releases], "rate × hours")
    after = sheet.line("Ec", "Emitted after control", after, "lb")
    concentration = None
    if refined := _refined_for(sheet, project, listing, releases):
        concentration = sheet.line(
            "C", "Concentration, from a refined model", refined.concentration
        )
    elif all(it.source for it in releases) and not listing.in_fibers:
        terms = [it.concentration() for it in releases]
        screened = summed(terms, "rate × concentration for each g/s × averaging")
        concentration = sheet.line("C", "Concentration, by screening", screened, AIR)
    review = Review(listing, releases, before, after, concentration, refined, NEEDS_MODELING)
    return review._replace(decision=_decision(sheet, review))


def _refined_for(
    sheet: Sheet, project: Project, listing: Listing, releases: Sequence[Release]
) -> RefinedConcentration | None:
    """The refined concentration that stands for everything under this row of the table, if any.

    One compound's cannot stand for its group's, unless it is the only member emitted.
    """
    if project.refined_approved is False or listing.in_fibers:
        return None
    emitted = {it.row.substance for it in releases}
    fitting = (
        row
        for row in project.refined or ()
        if row.period == listing.period
        and (own_listing(sheet.edition, row.pollutant) == listing or emitted == {row.pollutant})
    )
    return max(fitting, key=lambda row: row.concentration.value, default=None)


def _decision(sheet: Sheet, review: Review) -> str:
    """The first of the rule's findings that holds."""
    listing = review.listing
    most = larger(review.uncontrolled, review.controlled)
    most = sheet.line("", "The larger of the two, rounded", rounded(sheet, most), "lb")
    is_small = sheet.check("Is that below the de minimis level?", most, "<", listing.de_minimis)
    if is_small and not review.is_after_control_only:
        return BELOW_DE_MINIMIS
    after = sheet.line("", "After control, rounded", rounded(sheet, review.controlled))
    if sheet.check("Is that below the SQER?", after, "<", listing.sqer):
        return BELOW_SQER
    if review.concentration is None:
        return NEEDS_MODELING
    concentration = sheet.line("", "Concentration, rounded", rounded(sheet, review.concentration))
    if not sheet.check("Is that within the ASIL?", concentration, "<=", listing.asil):
        return EXCEEDS_ASIL
    return NEEDS_MODELING if review.outside_the_model else WITHIN_ASIL
