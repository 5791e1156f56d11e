"""The assumptions and limits of a first tier result, as notes and doubts."""

from collections.abc import Collection, Iterable, Sequence

from calc.chemicals.health.figures import note_stricter_forms
from calc.chemicals.health.library import Substance
from calc.modeling.emissions import listed_by_the_user
from calc.modeling.impact import DAY, HOUR, PERIODS, YEAR, note_part_time, whole_period
from calc.modeling.sources import note_default_factor
from calc.sheet import NoteKind, Sheet, is_below, show, total, with_unit
from calc.sheet.display import counted, show_unit
from calc.sheet.fields.quantity import given_unit
from calc.sheet.notes import DEFAULT_USED
from calc.sheet.problems import quoted, some_of
from calc.washington.support.inputs import Project
from calc.washington.support.pollutant_table import (
    AIR,
    listings_for,
    may_be_in_a_group,
    own_listing,
)
from calc.washington.support.review import BELOW_DE_MINIMIS, WITHIN_ASIL, Review

_TBACT_REQUIRED = NoteKind.warning(
    "tbact-required", "The pollutants that need the best available control technology for toxics."
)
_AFTER_CONTROL_ONLY = NoteKind.remark(
    "after-control-only", "A rate that is known only after control cannot be below de minimis."
)
_COUNTED_UNDER = NoteKind.remark(
    "counted-under", "A substance counts under the row of its group or mixture."
)
_UNUSED_SOURCE = NoteKind.provisional(
    "unused-source", "No emissions are listed from a modeled source. Check the names."
)
_REFINED_NOT_APPROVED = NoteKind.warning(
    "refined-not-approved", "The refined concentrations are not used, since they are not approved."
)
_REFINED_UNUSED = NoteKind.provisional(
    "refined-unused", "A refined concentration fits no row of the table, so it is not used."
)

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
        sheet.note(_TBACT_REQUIRED, text)
    if controlled := [it for it in reviews if it.is_after_control_only]:
        text = (
            f"The de minimis level is for emissions before control. Those of {_names(controlled)} "
            "are not known, so this exemption is not given."
        )
        sheet.note(_AFTER_CONTROL_ONLY, text)


def note_how_emissions_count(sheet: Sheet, project: Project) -> None:
    """Name what counts under a group's row, what the table lacks, and the blanks filled in."""
    substances = dict.fromkeys(row.substance for row in project.emissions)
    for substance in substances:
        own = own_listing(sheet.edition, substance)
        if groups := [it.quoted for it in listings_for(sheet.edition, substance) if it != own]:
            how = "also counts" if own else "has no row of its own, and counts at its whole mass"
            text = f"{substance.name} {how} under {some_of(groups, _MOST_NAMED)}."
            sheet.note(_COUNTED_UNDER, text)
    if not project.groups_checked:
        listed = listed_by_the_user(project.emissions)
        _question_groups(sheet, [it for it in substances if it in listed])
    for name, meaning in (
        ("controlled_rate", "the rate before control"),
        ("hours_per_day", "the whole day"),
        ("hours_per_year", "the whole year"),
    ):
        if blank := sum(row.answer_to(name) is None for row in project.emissions):
            label = project.emissions[0].fields[name].label
            text = f"“{label}” is blank in {counted(blank, 'row')}, and counts as {meaning}."
            sheet.note(DEFAULT_USED, text)


def _question_groups(sheet: Sheet, substances: Collection[Substance]) -> None:
    question = Project.groups_checked.label
    note_stricter_forms(sheet, substances, question)
    unlisted = (it for it in substances if not listings_for(sheet.edition, it))
    if names := [it.name for it in unlisted if may_be_in_a_group(it)]:
        sheet.unconfirmed(
            f"the table does not cover {some_of(names, _MOST_NAMED)}. Check its rows for groups, "
            f"and list a mixture by its ingredients. Then answer yes to “{question}”"
        )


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
    if any(it.listing.period == YEAR and it.sources and it.runs_part_time for it in relying):
        note_part_time(sheet)
    if idle := [it.source for it in project.matched.idle]:
        text = (
            f"No emissions are listed from {some_of(idle, _MOST_NAMED, quoted)}. Check the names."
        )
        sheet.note(_UNUSED_SOURCE, text)


def note_refined_modeling(sheet: Sheet, project: Project, reviews: Sequence[Review]) -> None:
    """Add the notes that go with refined concentrations, and name those that were not used."""
    if not project.refined:
        return
    if project.refined_approved is False:
        text = "The refined concentrations are not used, since the authority must approve them."
        sheet.note(_REFINED_NOT_APPROVED, text)
        return
    used = [it.refined for it in reviews]
    for row in (it for it in project.refined if it not in used):
        text = (
            f"The refined concentration of {row.pollutant.name} is not used. It must be for a "
            "pollutant that is emitted, over the table's own period, and for a group's whole row."
        )
        sheet.note(_REFINED_UNUSED, text)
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
