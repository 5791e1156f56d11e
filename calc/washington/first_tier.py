"""Whether a project passes Washington's first tier review of toxics (WAC 173-460-040 and -080)."""

from collections.abc import Sequence

from calc.modeling.assumed_share import ask_for_the_share
from calc.modeling.emissions import note_outlying_factor
from calc.modeling.hourly_emissions import HourlyEmission, take_hourly_emissions
from calc.modeling.impact import PERIODS
from calc.modeling.sources import DailyModeledSource, take_source
from calc.sheet import (
    Conclusion,
    Example,
    NoteKind,
    Result,
    Sheet,
    Stated,
    Verdict,
    Worksheet,
    show,
)
from calc.sheet.display import counted
from calc.sheet.problems import quoted, some_of
from calc.washington.support import notes, tables, what_would_pass
from calc.washington.support.inputs import Project
from calc.washington.support.review import (
    BELOW_DE_MINIMIS,
    EXCEEDS_ASIL,
    NEEDS_MODELING,
    Review,
    reviews,
    rounded,
)

_HOURS_IGNORED = NoteKind.warning(
    "hours-ignored", "No permit will limit the hours, so every unit counts as running all the time."
)
_HOURS_NEED_A_LIMIT = NoteKind.remark(
    "hours-need-a-limit", "Fewer hours count only if a permit enforces them."
)
_TOXICS_ONLY = NoteKind.warning(
    "toxics-only", "The exemption is about toxics alone. Other pollutants have their own levels."
)

EXEMPT = Verdict("exempt", "Exempt from review under {rule}", passes=True)
PASSES = Verdict("passes-first-tier", "Passes the first tier of {rule}", passes=True)
UNMODELED = Verdict("needs-modeling", "Needs dispersion modeling", passes=False, undecided=True)
EXCEEDS = Verdict("exceeds-asil", "Exceeds an acceptable source impact level", passes=False)

_MOST_NAMED = 5


def calculate(sheet: Sheet, project: Project) -> Conclusion:
    found = list(reviews(sheet, project, full_time=project.hours_enforced is False))
    ranks = list(tables.FINDINGS)
    found.sort(key=lambda review: (ranks.index(review.decision), -tables.share_of_limit(review)[0]))
    failing = [it for it in found if not it.passes]
    sheet.part("All pollutants", "WAC 173-460-060(2) and 173-460-080")
    for label, name, count in (
        ("Pollutants that need tBACT", "needing_tbact", len(_above_de_minimis(found))),
        ("Pollutants that do not pass", "not_passing", len(failing)),
    ):
        sheet.line("", label, Stated(count, "", "Counted"), result=name)

    tables.list_pollutants(sheet, project, found)
    what_would_pass.list_what_would_pass(
        sheet, failing, with_hours=project.hours_enforced is not False
    )
    what_would_pass.offer_a_rate(sheet, failing)
    what_would_pass.record_failures(sheet, failing)
    notes.note_tbact(sheet, found)
    notes.note_how_emissions_count(sheet, project)
    notes.doubt_averaged_rates(sheet, found)
    notes.note_modeling(sheet, project, found)
    notes.note_refined_modeling(sheet, project, found)
    rests_on_hours = _note_hours(sheet, project, found)

    verdict = _verdict(found)
    if verdict is EXEMPT:
        conclusion = _exempt(sheet, found)
    elif verdict is PASSES:
        conclusion = _passes(found)
    else:
        _offer_sources(sheet, project, failing)
        note_outlying_factor(sheet, _largest_row(failing[0]))
        conclusion = _exceeds(sheet, failing) if verdict is EXCEEDS else _unmodeled(sheet, failing)
    if rests_on_hours and verdict.passes:
        first = "Get an order that limits the hours before you build. This result rests on them."
        conclusion = conclusion._replace(next_steps=(first, *conclusion.next_steps))
    tables.chart(sheet, found, conclusion.reason)
    return conclusion


def _above_de_minimis(found: Sequence[Review]) -> list[Review]:
    return [it for it in found if it.decision != BELOW_DE_MINIMIS]


def _verdict(found: Sequence[Review]) -> Verdict:
    """The verdict that the worst decision calls for."""
    decisions = {it.decision for it in found}
    if EXCEEDS_ASIL in decisions:
        return EXCEEDS
    if NEEDS_MODELING in decisions:
        return UNMODELED
    return PASSES if _above_de_minimis(found) else EXEMPT


def _note_hours(sheet: Sheet, project: Project, found: Sequence[Review]) -> bool:
    """Say that fewer hours need a permit limit, and return whether any finding rests on them."""
    if project.hours_enforced is False:
        text = "No permit will limit the hours, so every unit counts as running all the time."
        sheet.note(_HOURS_IGNORED, text)
        return False
    if not any(it.runs_part_time for it in found):
        return False
    with sheet.off_the_sheet():
        at_full_time = list(reviews(sheet, project, full_time=True))
    exempt = {it.listing for it in found if it.decision == BELOW_DE_MINIMIS}
    spared = [it.listing.quoted for it in _above_de_minimis(at_full_time) if it.listing in exempt]
    changes_verdict = _verdict(at_full_time) is not _verdict(found)
    depends = changes_verdict or bool(spared)
    text = "Fewer hours count only if a permit enforces them (WAC 173-460-071)."
    if changes_verdict:
        headline = _verdict(at_full_time).under(sheet.edition.source.rule).headline
        text += f" Running all the time, the verdict would be: {headline}."
    elif spared:
        text += f" Running all the time, {some_of(spared, _MOST_NAMED)} would need tBACT too."
    if depends and project.hours_enforced is None:
        sheet.unconfirmed("a permit will hold you to the hours. This result rests on them.")
    sheet.note(_HOURS_NEED_A_LIMIT, text)
    return depends


def _offer_sources(sheet: Sheet, project: Project, failing: Sequence[Review]) -> None:
    """Offer a row of the table of sources for each that is still to be modeled."""
    releases = (it for review in failing if review.concentration is None for it in review.releases)
    needed = {it.row.source for it in releases}
    names = [name for name in project.matched.unmodeled if name in needed]
    project.matched.offer_to_match(sheet, project, names)


def _largest_row(review: Review) -> HourlyEmission:
    return max(review.releases, key=lambda release: release.pounds(release.rate).value).row


def _largest_rate(review: Review) -> str:
    """The path of the rate that adds most to a pollutant's emissions."""
    row = _largest_row(review)
    return row.path_to("uncontrolled_rate" if row.controlled_rate is None else "controlled_rate")


def _and_others(failing: Sequence[Review]) -> str:
    names = [it.listing.quoted for it in failing[1:]]
    return f" Also not passing: {some_of(names, _MOST_NAMED)}." if names else ""


def _exempt(sheet: Sheet, found: Sequence[Review]) -> Conclusion:
    text = (
        "This is about toxics alone. You may still need a notice of construction: Table 110(5) of "
        "WAC 173-400-110 has levels for volatile organic compounds, particulate and others."
    )
    sheet.note(_TOXICS_ONLY, text)
    reason = "Each listed pollutant is below its de minimis level, both before and after control."
    steps = (
        "Compare your other emissions with the exemption levels of Table 110(5).",
        "Ask your local clean air agency, which may have its own exemptions, and keep this packet.",
    )
    if not found:
        return Conclusion(EXEMPT, "We found no row for these in the table.", "emissions", steps)
    return Conclusion(EXEMPT, reason, _largest_rate(found[0]), steps)


def _passes(found: Sequence[Review]) -> Conclusion:
    reviewed = _above_de_minimis(found)
    reason = (
        f"Review is needed for {counted(len(reviewed), 'pollutant')}, and each is below its small "
        "quantity emission rate (SQER) or within its acceptable source impact level (ASIL)."
    )
    steps = (
        "Show that your controls are tBACT, and file this packet with your notice of construction.",
        "Wait for the order of approval before you build. A local agency's rules may differ.",
    )
    nearest = max(reviewed, key=lambda review: tables.share_of_limit(review)[0])
    return Conclusion(PASSES, reason, _largest_rate(nearest), steps)


def _unmodeled(sheet: Sheet, failing: Sequence[Review]) -> Conclusion:
    worst = failing[0]
    listing = worst.listing
    reason = (
        f"{listing.quoted} comes to {show(rounded(sheet, worst.controlled))} in "
        f"{PERIODS[listing.period]}, which is not below its small quantity emission rate of "
        f"{show(listing.sqer)}."
    )
    if listing.in_fibers:
        step = "Its ASIL is a count of fibers. Ask the permitting authority how to model it."
    elif outside := [it.source for it in worst.outside_the_model]:
        reason += f" The model that was run does not cover {some_of(outside, _MOST_NAMED, quoted)}."
        step = "Ask the permitting authority which model covers the source, and enter its result."
    else:
        names = dict.fromkeys(it.row.source for it in worst.releases if it.source is None)
        step = f"Model {some_of(names, _MOST_NAMED, quoted)}, and add the result to the sources."
    steps = (step, "Or cut the emissions, as the table of what would pass shows.")
    return Conclusion(UNMODELED, reason + _and_others(failing), _largest_rate(worst), steps)


def _exceeds(sheet: Sheet, failing: Sequence[Review]) -> Conclusion:
    worst = failing[0]
    exceeding = (it for it in failing if it.decision == EXCEEDS_ASIL)
    kept = min(what_would_pass.passing_part_of_the_assumed_share(sheet, it) for it in exceeding)
    if kept > 0:
        return ask_for_the_share(kept, _largest_rate(worst))
    listing, concentration = worst.listing, worst.concentration
    reached = "" if concentration is None else show(rounded(sheet, concentration))
    reason = (
        f"{listing.quoted} reaches {reached} over {PERIODS[listing.period]}, above its ASIL "
        f"of {show(listing.asil)}."
    )
    steps = [
        "Cut the rate or the hours, or add control, as the table of what would pass shows.",
        "If the project still exceeds an ASIL, petition Ecology for a second tier review.",
    ]
    if worst.refined is None:
        steps.insert(1, "Otherwise you must refine the emissions or the model, with approval.")
    return Conclusion(EXCEEDS, reason + _and_others(failing), _largest_rate(worst), tuple(steps))


WORKSHEET = Worksheet(
    "washington-first-tier",
    title="Washington's first tier toxics review",
    summary="Whether each toxic from a new or modified source is exempt, small enough, or within "
    "its limit in the air.",
    source="washington",
    inputs=Project,
    calculate=calculate,
    takes=(
        take_hourly_emissions("Review these emissions under Washington's rule"),
        take_source("Use this source in Washington's review", DailyModeledSource),
    ),
    judges_whole_site=True,
    verdicts=(EXEMPT, PASSES, UNMODELED, EXCEEDS),
    results={
        "needing_tbact": Result("Pollutants that need tBACT", ""),
        "not_passing": Result("Pollutants that do not pass", ""),
    },
    tables={"by_pollutant": tables.BY_POLLUTANT, "what_would_pass": what_would_pass.TABLE},
    example=Example(
        "An invented soil vapor extraction system sends gasoline vapors through activated carbon.",
        inputs={
            "emissions": [
                {
                    "source": "Carbon outlet",
                    "pollutant": pollutant,
                    "uncontrolled_rate": f"{before} lb/h",
                    "controlled_rate": f"{after} lb/h",
                }
                for pollutant, before, after in (
                    ("Benzene", 0.08, 0.004),
                    ("Toluene", 0.3, 0.015),
                    ("Ethylbenzene", 0.04, 0.002),
                    ("Xylenes", 0.2, 0.01),
                )
            ],
            "sources": [{"source": "Carbon outlet", "unit_concentration": "1800"}],
        },
        verdict="passes-first-tier",
        # By hand: toluene's 7.2 lb a day is below its de minimis 19 lb, and the other three are
        # not. Benzene's 35 lb a year is over its SQER of 21 lb, but 0.004 × 0.126 × 1800 × 0.1 is
        # 0.091 µg/m³, within 0.13. Ethylbenzene's 18 lb and xylenes' 0.24 lb are below their SQERs.
        results={"needing_tbact": 3, "not_passing": 0},
    ),
)
