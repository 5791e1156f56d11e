"""What the results leave out or assume, said beside them."""

from collections.abc import Sequence

from calc.chemicals.health.figures import note_how_metals_count, note_stricter_forms
from calc.chemicals.health.library import Substance
from calc.modeling.emissions import key_of, listed_by_the_user
from calc.modeling.impact import note_part_time
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.risk.support.exposure import PEAK_MULTIPLIER, Exposure
from calc.risk.support.inputs import Site
from calc.risk.support.totals import LABELS, Sum
from calc.sheet import NoteKind, Sheet, figures_beside, is_below, show
from calc.sheet.display import counted, show_number
from calc.sheet.notes import DEFAULT_USED, UPPER_BOUND
from calc.sheet.precision import at_most
from calc.sheet.problems import some_of

_NO_PROFILE = NoteKind.remark(
    "no-profile",
    "A source has no concentration by distance, so it counts at its maximum everywhere.",
)
_EMERGENCY_LEVEL = NoteKind.warning(
    "emergency-level",
    "An acute quotient rests on a level for emergencies, which leaves little margin.",
)

_OWN_VALUES = NoteKind.warning("own-values", "Your own health values were used.")
_UNUSED_VALUES = NoteKind.provisional(
    "unused-values", "Your own health values are for a pollutant that is not among the emissions."
)
_NOT_ASSESSED = NoteKind.warning(
    "not-assessed", "A result leaves out pollutants that have no health value."
)
_FACTOR_NOT_ASSESSED = NoteKind.remark(
    "factor-not-assessed", "A pollutant from a published factor has no health value."
)
_NO_ACUTE_BENCHMARK = NoteKind.remark(
    "no-acute-benchmark", "The acute results leave out pollutants that have no acute benchmark."
)

_SHORTEST_YEAR = figures_beside("calc.risk.screening")["shortest_year"]
# A quotient, since a level for public health can be a thousandth of one for emergencies.
_NEAR_AN_EMERGENCY_LEVEL = 0.001
_MOST_NAMED = 12
_MOST_LISTED = 30


def note_assumptions(sheet: Sheet, site: Site, exposures: Sequence[Exposure]) -> None:
    stay = "for life" if site.years is None else f"from birth, for {show(site.years)},"
    where = "" if site.nearest_home is None else f" at or beyond {show(site.nearest_home)}"
    text = (
        "These results are for breathing only, and leave out what settles on food, soil or water. "
        f"They are upper bounds: a person stays {stay} where every source's maximum{where} falls."
    )
    sheet.note(UPPER_BOUND, text)
    _note_missing_profiles(sheet, site)
    _note_emergency_levels(sheet, exposures)
    hours = (row.hours_per_year for row in site.emissions if row.hours_per_year is not None)
    if any(is_below(it, HOURS_IN_A_YEAR) for it in hours):
        note_part_time(sheet)
    if blank := sum(row.hourly is None for row in site.emissions):
        text = (
            f"The highest hour is blank in {counted(blank, 'row')}. It counts as ten times the "
            "year's average, or as the average while running if that is higher."
        )
        sheet.note(DEFAULT_USED, text)
    if own := [it.substance.name for it in exposures if it.own_kinds]:
        text = f"Your own health values are used for {some_of(own, _MOST_NAMED)}."
        sheet.note(_OWN_VALUES, text)
    note_how_metals_count(sheet, (it.substance for it in exposures))
    emitted = {key_of(it.substance.name) for it in exposures}
    for key, row in site.own_values.items():
        if key not in emitted:
            text = (
                f"{row.pollutant} is not among the emissions, so your values for it are not used."
            )
            sheet.note(_UNUSED_VALUES, text)
            break


def _note_missing_profiles(sheet: Sheet, site: Site) -> None:
    sources = site.matched.emitting
    lacking = [it.row_title for it in sources if it.profile is None]
    if lacking and (site.nearest_home is not None or len(lacking) < len(sources)):
        text = (
            f"There is no concentration by distance for {some_of(lacking, _MOST_NAMED)}, so that "
            "risk counts at its maximum at every distance."
        )
        sheet.note(_NO_PROFILE, text)


def _note_emergency_levels(sheet: Sheet, exposures: Sequence[Exposure]) -> None:
    """Name the pollutants that come near a level for emergencies. The table names the rest."""
    if names := [
        it.substance.name
        for it in exposures
        if it.has_emergency_level
        and it.acute_quotient is not None
        and it.acute_quotient.value > _NEAR_AN_EMERGENCY_LEVEL
    ]:
        text = (
            f"The lowest acute benchmark for {_all(names)} is a level for emergencies. A level "
            "for public health may be far lower: enter one as your own value if you have it."
        )
        sheet.note(_EMERGENCY_LEVEL, text)


def note_gaps(sheet: Sheet, site: Site, exposures: Sequence[Exposure], *, passes: bool) -> None:
    """List the pollutants that a result leaves out. None counts as zero in silence."""
    listed = listed_by_the_user(site.emissions)
    no_value = [it.substance for it in exposures if not it.values]
    acute_only = [it.substance for it in exposures if list(it.values) == ["acute_benchmark"]]
    for left_out, lack, results in (
        (no_value, "a health value", "every result"),
        (acute_only, "a long-term value", "the cancer risk and the chronic hazard index"),
    ):
        if names := [it.name for it in left_out]:
            kind = _NOT_ASSESSED if listed.intersection(left_out) else _FACTOR_NOT_ASSESSED
            sheet.note(kind, f"Left out of {results}, for lack of {lack}: {_all(names)}.")
    if names := [it.substance.name for it in exposures if it.values and it.acute_quotient is None]:
        text = f"The acute results leave out what has no acute benchmark: {_all(names)}."
        sheet.note(_NO_ACUTE_BENCHMARK, text)
    if site.gaps_accepted:
        return
    question = Site.gaps_accepted.label
    named = (it.substance for it in exposures if it.substance in listed and not it.own_kinds)
    note_stricter_forms(sheet, named, question)
    gaps = [*filter(_may_be_toxic, no_value), *(it for it in acute_only if it.hap)]
    gaps = [it for it in gaps if it in listed]
    if passes and gaps:
        sheet.unconfirmed(
            f"what is left out ({some_of([it.name for it in gaps], 3)}) does no harm. Enter your "
            f"own health values, or answer yes to “{question}”"
        )


def _may_be_toxic(substance: Substance) -> bool:
    """Whether a rule lists it, or else it lacks the name or the number that would tell."""
    if substance.is_in_library:
        return bool(substance.hap) or "Washington" in substance.lists
    return substance.cas in ("", substance.name) or bool(substance.counts_under)


def question_a_pass(sheet: Sheet, site: Site, sums: Sequence[Sum]) -> None:
    """Add `unconfirmed` where another fair reading of the same answers would not pass."""
    _question_blank_hours(sheet, [it for it in sums if it.is_acute])
    if idle := [it.row_title for it in site.matched.idle]:
        sheet.unconfirmed(f"nothing is emitted from {some_of(idle, _MOST_NAMED)}.")


def _question_blank_hours(sheet: Sheet, sums: Sequence[Sum]) -> None:
    """Ask for the hours, if a year's emissions would not pass when released in few of them."""
    higher = HOURS_IN_A_YEAR.value / _SHORTEST_YEAR.value / PEAK_MULTIPLIER.value
    for each in sums:
        unknown = [
            (exposure.substance.name, share)
            for exposure, (row, *_), share in each.shares()
            if row.hourly is None and row.hours_per_year is None
        ]
        worst = each.value.value + (higher - 1) * sum(share for _, share in unknown)
        if not at_most(worst, each.benchmark):
            names = dict.fromkeys(name for name, _ in sorted(unknown, key=lambda it: -it[1]))
            sheet.unconfirmed(
                f"the emissions of {some_of(names, 3)} are spread over the year. Released in "
                f"{show(_SHORTEST_YEAR)}, they would bring the {LABELS[each.result].lower()} to "
                f"{show_number(worst)}. Enter the highest hour, or the hours a year."
            )
            return


def _all(names: Sequence[str]) -> str:
    """A list too long to read beside a verdict is cut short. The table of pollutants has it all."""
    rest = " (see the table of pollutants)" if len(names) > _MOST_LISTED else ""
    return some_of(names, _MOST_LISTED) + rest
