"""The rate, the control or the hours at which each failing pollutant would pass."""

from collections.abc import Sequence
from math import fsum

from calc.modeling.hours import FEWEST_HOURS
from calc.modeling.impact import DAY, YEAR, whole_period
from calc.modeling.sources import TO_GRAMS_A_SECOND
from calc.outputs import ASSUMED_SHARE
from calc.sheet import Result, ResultTable, Sheet
from calc.sheet.outcome import Excess
from calc.sheet.precision import just_past, rounded
from calc.washington.support.review import Review

TABLE = ResultTable(
    "What would pass: for each pollutant, one column at all its sources, with tBACT",
    {
        "listed_as": Result("Pollutant"),
        "source": Result("Source"),
        "emitted_as": Result("Emitted as"),
        "highest_rate": Result("Rate after control, at most", "lb/h"),
        "least_control": Result("Control, at least", "%"),
        "most_hours_per_day": Result("Hours a day, at most", "h"),
        "most_hours_per_year": Result("Hours a year, at most", "h"),
    },
    hides_blank_columns=True,
)
_DIGITS = 3


def list_what_would_pass(sheet: Sheet, failing: Sequence[Review], *, with_hours: bool) -> None:
    """Fill the table with what each source must do. A pollutant's sources are all cut alike."""
    rows = []
    for review in failing:
        share = _passing_pounds(sheet, review) / review.controlled.value
        hours, period = _most_hours(sheet, review) if with_hours else None, review.listing.period
        is_mixed = len({it.row.substance for it in review.releases}) > 1
        for release in (it for it in review.releases if it.rate.value):
            rate, before = release.rate.value * share, release.row.uncontrolled_rate.value
            rows.append(
                (
                    review.listing.name,
                    release.row.source,
                    release.row.substance.name if is_mixed else None,
                    rounded(rate, _DIGITS, "down"),
                    _rounded_efficiency(max(0, 1 - rate / before) * 100) if before else None,
                    hours if period == DAY else None,
                    hours if period == YEAR else None,
                )
            )
    sheet.rows("what_would_pass", rows)


def offer_a_rate(sheet: Sheet, failing: Sequence[Review]) -> None:
    """Advise a rate, if one row of emissions is all that stands between the project and a pass."""
    if len({it.row for review in failing for it in review.releases}) == 1:
        [release] = failing[0].releases
        share = min(_passing_pounds(sheet, it) / it.controlled.value for it in failing)
        sentence = "hold the rate after control to {}."
        sheet.change(release.row, "controlled_rate", release.rate * share, "down", sentence)


def record_failures(sheet: Sheet, failing: Sequence[Review]) -> None:
    """Record each pollutant's two ways to pass: below its SQER, or within its ASIL."""
    for review in failing:
        is_yearly, releases = review.listing.period == YEAR, review.releases
        pounds = {it.row.row_path: it.pounds(it.rate).value for it in releases}
        ways = [Excess(_just_below_sqer(sheet, review), pounds, is_yearly)]
        if review.sources and not review.outside_the_model:
            added = {it.row.row_path: it.concentration().value for it in releases}
            ways.append(Excess(review.listing.asil.value, added, is_yearly))
        sheet.failure(ways)


def passing_part_of_the_assumed_share(sheet: Sheet, review: Review) -> float:
    """The multiple of the default hexavalent share at which this passes. Not above 0 if none."""
    assumed = [it for it in review.releases if it.row.basis == ASSUMED_SHARE]
    pounds = fsum(it.pounds(it.rate).value for it in assumed)
    if not pounds or review.concentration is None or review.refined:
        return 0
    multiples = [1 - (review.controlled.value - _just_below_sqer(sheet, review)) / pounds]
    if added := fsum(it.concentration().value for it in assumed):
        multiples.append(1 - (review.concentration.value - review.listing.asil.value) / added)
    return max(multiples)


def _just_below_sqer(sheet: Sheet, review: Review) -> float:
    """The largest round amount that is below the SQER: 20 lb for an SQER of 21 lb."""
    digits = round(sheet.edition.figures("calc.washington.first_tier")["significant_digits"].value)
    # From just under it, so that the step below 1.0 is to 0.99 and not to 0.9.
    return just_past(review.listing.sqer.value * (1 - 1e-9), digits, "down")


def _passing_pounds(sheet: Sheet, review: Review) -> float:
    """The most that may be emitted after control, with every source scaled alike."""
    pounds, concentration = _just_below_sqer(sheet, review), review.concentration
    # A refined concentration was typed in, and would not follow a new rate.
    if concentration is not None and review.sources and not review.outside_the_model:
        by_asil = review.controlled.value * review.listing.asil.value / concentration.value
        pounds = max(pounds, by_asil)
    return pounds


def _most_hours(sheet: Sheet, review: Review) -> float | None:
    """A limit on every source's hours in the averaging period that passes at today's rates."""
    whole = whole_period(review.listing.period)
    if whole is None:
        return None
    hours = _just_below_sqer(sheet, review) / fsum(it.rate.value for it in review.releases)
    if review.sources and not review.outside_the_model:
        yearly = review.listing.period == YEAR
        # A day's concentration is at most the 1-hour one times the share of the day.
        running = fsum(
            (release.rate * TO_GRAMS_A_SECOND * release.source.unit_concentration).value
            * (release.source.factor("annual_factor").value if yearly else 1)
            for release in review.releases
            if release.source
        )
        hours = max(hours, whole.value * review.listing.asil.value / running)
    if hours < FEWEST_HOURS:
        return None
    return whole.value if hours >= whole.value else rounded(hours, _DIGITS, "down")


def _rounded_efficiency(percent: float) -> float:
    """An efficiency rounded up, by way of what is left, so that 99.996 % does not become 100 %."""
    left = 100 - percent
    return 100 - rounded(left, _DIGITS, "down") if left > 0 else percent
