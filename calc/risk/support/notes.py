"""What the three results leave out or assume, said beside them."""

from collections.abc import Sequence

from calc.chemicals.health.figures import note_how_metals_count, note_stricter_forms
from calc.modeling.emissions import key_of
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.risk.support.exposure import Contribution, Exposure
from calc.risk.support.inputs import Site
from calc.risk.support.totals import ACUTE, HAZARD_BENCHMARK, LABELS, Sum
from calc.sheet import Sheet
from calc.sheet.display import counted, show_number
from calc.sheet.precision import at_most
from calc.sheet.problems import some_of

_MOST_NAMED = 12
_MOST_LISTED = 30


def note_assumptions(sheet: Sheet, site: Site, exposures: Sequence[Exposure]) -> None:
    text = (
        "These results are for breathing only, and leave out what settles on food, soil or water. "
        "They are upper bounds: a person stays for life where every source's maximum falls."
    )
    sheet.note("upper-bound", text)
    if blank := sum(row.hourly is None for row in site.emissions):
        text = (
            f"The highest hour is blank in {counted(blank, 'row')}. It counts as ten times the "
            "year's average, or as the average while running if that is higher."
        )
        sheet.note("default-used", text)
    if own := [it.substance.name for it in exposures if it.own_kinds]:
        text = f"Your own health values are used for {some_of(own, _MOST_NAMED)}."
        sheet.note("own-values", text, warning=True)
    note_how_metals_count(sheet, (it.substance for it in exposures))
    note_stricter_forms(sheet, (it.substance for it in exposures))
    emitted = {key_of(it.substance.name) for it in exposures}
    for key, row in site.own_values.items():
        if key not in emitted:
            text = (
                f"{row.pollutant} is not among the emissions, so your values for it are not used."
            )
            sheet.note("unused-values", text, provisional=True)
            break


def note_gaps(sheet: Sheet, exposures: Sequence[Exposure], *, passes: bool) -> None:
    """List the pollutants that a result leaves out. None counts as zero in silence."""
    acute_only = [it for it in exposures if list(it.values) == ["acute_benchmark"]]
    for left_out, lack, results in (
        ([it for it in exposures if not it.values], "a health value", "all three results"),
        (acute_only, "a long-term value", "the cancer risk and the hazard index"),
    ):
        if names := [it.substance.name for it in left_out]:
            text = f"Left out of {results}, for lack of {lack}: {_all(names)}."
            sheet.note("not-assessed", text, warning=True)
            if passes:
                unassessed = some_of(names, 3)
                sheet.unconfirmed(
                    f"this pass assumes that what is left out ({unassessed}) is harmless."
                )
    if names := [it.substance.name for it in exposures if it.values and it.acute_quotient is None]:
        text = f"The acute quotient leaves out what has no acute benchmark: {_all(names)}."
        sheet.note("no-acute-benchmark", text, warning=True)


def question_a_pass(sheet: Sheet, site: Site, sums: Sequence[Sum]) -> None:
    """Add `unconfirmed` where another fair reading of the same answers would not pass."""
    _question_part_time_sources(sheet, [it for it in sums if it.result != ACUTE])
    _question_split_compounds(sheet, [it for it in sums if it.result == ACUTE])
    if idle := [it.row_title for it in site.matched.idle]:
        sheet.unconfirmed(f"nothing is emitted from {some_of(idle, _MOST_NAMED)}.")


def _question_part_time_sources(sheet: Sheet, sums: Sequence[Sum]) -> None:
    for each in sums:
        worst = sum(share * _in_the_worst_hours(it) for _, it, share in each.shares())
        if not at_most(worst, each.benchmark):
            sheet.unconfirmed(
                "the part-time sources do not run mostly in the worst weather. If they did, the "
                f"{LABELS[each.result].lower()} could be {show_number(worst / each.benchmark)} "
                "times its benchmark."
            )
            return


def _in_the_worst_hours(contribution: Contribution) -> float:
    """How many times higher the annual concentration is if the source runs in the worst hours.

    At its running rate r it is then r × U × min(annual factor, hours ÷ 8,760).
    """
    hours = contribution.row.hours_per_year
    if hours is None:
        return 1
    running = min(1, hours.value / HOURS_IN_A_YEAR.value)
    factor = contribution.source.factor("annual_factor").value
    return min(factor, running) / (factor * running)


def _question_split_compounds(sheet: Sheet, peaks: Sequence[Sum]) -> None:
    """Isomers, or one metal's compounds, could each pass where their total would not."""
    groups: dict[str, list[Sum]] = {}
    for peak in peaks:
        groups.setdefault(peak.exposures[0].substance.family, []).append(peak)
    for members in groups.values():
        together = sum(it.value.value for it in members)
        if not at_most(together, HAZARD_BENCHMARK.value):
            names = some_of([it.subject for it in members], _MOST_NAMED)
            sheet.unconfirmed(
                f"{names} do not peak in the same hour. They are of one group, and together "
                f"their acute quotient is {show_number(together)}."
            )


def _all(names: Sequence[str]) -> str:
    """A list too long to read beside a verdict is cut short. The table of pollutants has it all."""
    rest = " (see the table of pollutants)" if len(names) > _MOST_LISTED else ""
    return some_of(names, _MOST_LISTED) + rest
