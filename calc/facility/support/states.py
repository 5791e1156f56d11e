"""What each state's own rules say, beside the verdict."""

from collections.abc import Iterator, Sequence

from calc.equipment.support.estimate import UnitEmissions
from calc.equipment.support.kinds import FIGURES
from calc.equipment.support.pollutants import CARBON_MONOXIDE, NOX, PM10, SULFUR_DIOXIDE, VOC
from calc.equipment.support.totals import Total
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import NoteKind, Result, ResultTable, Sheet, figures_beside, is_below, show
from calc.sheet.cited_tables import cited_table
from calc.sheet.precision import below
from calc.sheet.problems import all_of, some_of

_STATE_RULE = NoteKind.warning("state-rule", "What a state's rule says, besides the verdict.")

EXEMPTION_LEVELS = ResultTable(
    "Washington: each unit against Table 110(5), running all year without control",
    {"unit": Result("Unit"), "is_under": Result("Under every level?"), "over": Result("Over for")},
)
# All PM10 counts as PM2.5 and as total particulate, for which there are no factors.
_LEVELS = {
    "Carbon monoxide": CARBON_MONOXIDE,
    "Nitrogen oxides": NOX,
    "PM-10": PM10,
    "PM-2.5": PM10,
    "Total suspended particulates": PM10,
    "Sulfur dioxide": SULFUR_DIOXIDE,
    "Volatile organic compounds, total": VOC,
}
_MOST_NAMED = 4


def note_washington(sheet: Sheet, units: Sequence[UnitEmissions]) -> None:
    over = {each.unit.name: list(_levels_reached(each)) for each in units}
    rows = [(name, not it, all_of(it) if it else None) for name, it in over.items()]
    sheet.rows("exemption_levels", rows)
    text = "Each unit is under Table 110(5)'s levels, for the pollutants that it has factors for."
    if names := [name for name, levels in over.items() if levels]:
        text = (
            f"Not under the levels of Table 110(5): {some_of(names, _MOST_NAMED)}. Unless another "
            "exemption applies, that needs a notice of construction."
        )
    sheet.note(_STATE_RULE, text)


def _levels_reached(each: UnitEmissions) -> Iterator[str]:
    for name, level in cited_table("calc.washington.exemption_levels").rows:
        rate = sum(
            estimate.uncontrolled.value
            for estimate in each.estimates
            if estimate.pollutant == _LEVELS.get(name)
            or estimate.pollutant.hap == f"{name} compounds"
        )
        if not below(rate * HOURS_IN_A_YEAR.value / FIGURES["pounds_per_ton"].value, float(level)):
            yield name


def note_nebraska(sheet: Sheet, totals: Sequence[Total]) -> None:
    figures = figures_beside("calc.nebraska.permit")
    one, every = figures["hap_threshold"], figures["hap_total_threshold"]
    limits = {FIGURES["one_hap_threshold"]: one, FIGURES["total_hap_threshold"]: every}
    held = [(it, limit) for it in totals for of, limit in limits.items() if it.threshold is of]
    finding = "are not reached, even running all year without control"
    if names := [it.label for it, limit in held if not is_below(it.tons, limit)]:
        finding = f"are reached by {all_of(names)}, so a permit is needed"
    elif names := [it.label for it, limit in held if not is_below(it.potential, limit)]:
        finding = f"would be reached by {all_of(names)} if it ran all year without control"
    text = f"Nebraska's thresholds, {show(one)} of one HAP and {show(every)} of all, {finding}."
    sheet.note(_STATE_RULE, text)


def note_idaho(sheet: Sheet) -> None:
    text = (
        "Idaho has a toxics rule in force that Downwind does not hold. This result does not show "
        "that you meet it, so ask Idaho's Department of Environmental Quality."
    )
    sheet.note(_STATE_RULE, text)
