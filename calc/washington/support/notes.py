"""The assumptions and limits of a first tier result, as notes and doubts."""

from collections.abc import Iterable, Sequence

from calc.chemicals.health.figures import note_stricter_forms
from calc.modeling.impact import DAY, HOUR, PERIODS, YEAR, whole_period
from calc.modeling.sources import note_default_factor
from calc.sheet import Sheet, is_below, show, total, with_unit
from calc.sheet.display import counted, show_unit
from calc.sheet.fields.quantity import given_unit
from calc.sheet.problems import quoted, some_of
from calc.washington.support.inputs import Project
from calc.washington.support.pollutant_table import AIR, listings_for, own_listing
from calc.washington.support.review import BELOW_DE_MINIMIS, WITHIN_ASIL, Review, rounded

_MOST_NAMED = 8
_MOST_GAIN_FROM_REFINING = 100  # a refined model seldom gives less than a tenth of screening
# A rate in one of these units is an average, which understates any shorter period.
_SHORTER_PERIODS = {"day": (HOUR,), "week": (HOUR, DAY), "yr": (HOUR, DAY)}


def _names(reviews: Iterable[Review]) -> str:
    return some_of([it.listing.quoted for it in reviews], _MOST_NAMED)


def note_tbact(sheet: Sheet, reviews: Sequence[Review]) -> None:
    """Say which pollutants need the best available control technology for toxics."""
    if needing := [it for it in reviews if it.decision != BELOW_DE_MINIMIS]:
        text = (
            f"Whatever the verdict, you must use tBACT for {_names(needing)}. The permitting "
            "authority decides what that is, and this worksheet does not judge it."
        )
        sheet.note("tbact-required", text, warning=True)


def note_how_emissions_count(sheet: Sheet, project: Project) -> None:
    """Name what counts under a group's row, what the table lacks, and the blanks filled in."""
    substances = dict.fromkeys(row.substance for row in project.emissions)
    for substance in substances:
        own = own_listing(sheet.edition, substance)
        if groups := [it.quoted for it in listings_for(sheet.edition, substance) if it != own]:
            how = "also counts" if own else "has no row of its own, and counts at its whole mass"
            text = f"{substance.name} {how} under {some_of(groups, _MOST_NAMED)}."
            sheet.note("counted-under", text)
    note_stricter_forms(sheet, substances)
    if unlisted := [it.name for it in substances if not listings_for(sheet.edition, it)]:
        sheet.unconfirmed(
            f"the table does not cover {some_of(unlisted, _MOST_NAMED)}. We found no row, but "
            "check the rows for groups, and list a mixture by its ingredients."
        )
    for name, meaning in (
        ("controlled_rate", "the rate before control"),
        ("hours_per_day", "the whole day"),
        ("hours_per_year", "the whole year"),
    ):
        if blank := sum(row.answer_to(name) is None for row in project.emissions):
            label = project.emissions[0].fields[name].label
            text = f"“{label}” is blank in {counted(blank, 'row')}, and counts as {meaning}."
            sheet.note("default-used", text)


def doubt_averaged_rates(sheet: Sheet, reviews: Sequence[Review]) -> None:
    """Doubt a rate that is a day's or a year's average, where the rate while running is needed."""
    for review in reviews:
        period = review.listing.period
        whole = whole_period(period)
        for release in review.releases:
            row, hours = release.row, release.hours
            part_time = hours is not None and whole is not None and is_below(hours, whole)
            for name in ("uncontrolled_rate", "controlled_rate"):
                unit = given_unit(row.answer_to(name)) or ""
                shorter = _SHORTER_PERIODS.get(unit.rpartition("/")[2])
                if shorter and (period in shorter or part_time):
                    why = (
                        "The hours then shrink it a second time."
                        if part_time
                        else f"This pollutant is judged over {PERIODS[period]}."
                    )
                    text = f"A rate in {show_unit(unit)} is an average. {why}"
                    sheet.doubt(row, name, f"{text} Enter the rate in the highest hour.")


def note_modeling(sheet: Sheet, project: Project, reviews: Sequence[Review]) -> None:
    """Add the notes that go with screening concentrations."""
    for name, period in (("annual_factor", YEAR), ("daily_factor", DAY)):
        used = (source for it in reviews if it.listing.period == period for source in it.sources)
        note_default_factor(sheet, dict.fromkeys(used), name)
    relying = [it for it in reviews if it.decision == WITHIN_ASIL]
    project.matched.rely_only_on(sheet, (source for it in relying for source in it.sources))
    for review in relying:
        if review.listing.period == YEAR and review.sources:
            _question_part_time_sources(sheet, review)
    if idle := [it.source for it in project.matched.idle]:
        text = (
            f"No emissions are listed from {some_of(idle, _MOST_NAMED, quoted)}. Check the names."
        )
        sheet.note("unused-source", text, provisional=True)


def _question_part_time_sources(sheet: Sheet, review: Review) -> None:
    terms = (it.concentration(in_the_worst_hours=True) for it in review.releases)
    worst = with_unit(total(terms), AIR)
    if is_below(review.listing.asil, rounded(sheet, worst)):
        sheet.unconfirmed(
            "the part-time sources do not run mostly in the worst weather. If they did, "
            f"{review.listing.quoted} could reach {show(worst)}, above its ASIL of "
            f"{show(review.listing.asil)}."
        )


def note_refined_modeling(sheet: Sheet, project: Project, reviews: Sequence[Review]) -> None:
    """Add the notes that go with refined concentrations, and name those that were not used."""
    if not project.refined:
        return
    if project.refined_approved is False:
        text = "The refined concentrations are not used, since the authority must approve them."
        sheet.note("refined-unused", text, warning=True)
        return
    used = [it.refined for it in reviews]
    for row in (it for it in project.refined if it not in used):
        text = (
            f"The refined concentration of {row.pollutant.name} is not used. It must be for a "
            "pollutant that is emitted, over the table's own period, and for a group's whole row."
        )
        sheet.note("refined-unused", text, provisional=True)
    for review in reviews:
        if review.refined is None or review.decision != WITHIN_ASIL:
            continue
        if project.refined_approved is None:
            sheet.unconfirmed("the permitting authority has approved the refined modeling.")
        emitted = dict.fromkeys(it.row.substance for it in review.releases)
        if others := [it.name for it in emitted if it != review.refined.pollutant]:
            sheet.unconfirmed(
                f"the refined concentration of {review.listing.quoted} includes "
                f"{some_of(others, _MOST_NAMED)}, since the whole row is judged by it."
            )
        screened = total(it.concentration() for it in review.releases)
        if screened.known and is_below(
            review.refined.concentration * _MOST_GAIN_FROM_REFINING, screened
        ):
            text = f"Screening gives {show(with_unit(screened, AIR))}, far more. Check the unit."
            sheet.doubt(review.refined, "concentration", text)
