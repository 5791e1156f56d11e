"""What the estimates assume and leave out, and the figures that would improve them."""

from collections.abc import Iterator, Mapping, Sequence

from calc.equipment.support import kinds
from calc.equipment.support.estimate import UnitEmissions
from calc.equipment.support.inputs import Equipment
from calc.equipment.support.kinds import FIGURES
from calc.equipment.support.pollutants import NOX, PM10
from calc.modeling.assumed_share import HEXAVALENT_SHARE
from calc.sheet import NoteKind, Sheet, show
from calc.sheet.display import counted
from calc.sheet.notes import DEFAULT_USED, UPPER_BOUND
from calc.sheet.problems import some_of

_NO_FACTOR = NoteKind.warning("no-factor", "A total leaves out a unit that has no factor for it.")
_NO_INGREDIENTS = NoteKind.warning(
    "no-ingredients", "A product lists no ingredients, so it adds to the VOC alone."
)
_THRESHOLDS_VARY = NoteKind.remark(
    "thresholds-vary", "The thresholds are lower in some areas, and are for a whole site."
)
_FACTOR_LIMITS = NoteKind.remark("factor-limits", "What EPA's factors for a unit assume or lack.")

_MOST_NAMED = 4
_MOST_ENGINES_INVITED = 2


def note_all(
    sheet: Sheet, site: Equipment, units: Sequence[UnitEmissions], gaps: Mapping[str, list[str]]
) -> None:
    if gaps:
        each = (f"{label} from {_some(names)}" for label, names in gaps.items())
        text = f"The totals leave out what has no factor: {'; '.join(each)}."
        sheet.note(_NO_FACTOR, f"{text} Add a figure from a data sheet if you have one.")
    if bare := [it.name for it in site.products or () if not site.ingredients_of(it)]:
        text = f"No ingredients are listed for {_some(bare)}, so no toxics are counted from it."
        sheet.note(_NO_INGREDIENTS, text)
    text = (
        f"The {show(FIGURES['criteria_threshold'])} is lower in an area that misses a national "
        "air standard. This covers only the units listed, and a threshold is for the whole site."
    )
    sheet.note(_THRESHOLDS_VARY, text)
    for text in _factor_limits(units):
        sheet.note(_FACTOR_LIMITS, text)
    for text in _defaults(units):
        sheet.note(DEFAULT_USED, text)
    factors = {e.factor for it in units for e in it.estimates if e.factor}
    if undetected := sum(it.is_below_detection for it in factors):
        text = (
            f"EPA's tests did not detect the pollutant for {counted(undetected, 'factor')}. Each "
            "stands at the detection limit, and is marked as an upper bound in the table."
        )
        sheet.note(UPPER_BOUND, text)


def invite_engine_figures(sheet: Sheet, units: Sequence[UnitEmissions]) -> None:
    """Offer a row for each engine's particulate and NOx, while they are AP-42's."""
    for each in _old_engines(units)[:_MOST_ENGINES_INVITED]:
        for estimate in each.estimates:
            if estimate.factor and estimate.pollutant in (PM10, NOX):
                name = "NOx" if estimate.pollutant == NOX else "Particulate"
                label = f"Enter {each.unit.name}'s {name.replace('P', 'p')} from its data sheet"
                sheet.offer_row(label, "own_factors", {"unit": each.unit.name, "pollutant": name})


def _old_engines(units: Sequence[UnitEmissions]) -> list[UnitEmissions]:
    return [
        each
        for each in units
        if each.unit.kind in kinds.ENGINES
        and any(it.factor and it.pollutant in (PM10, NOX) for it in each.estimates)
    ]


def _factor_limits(units: Sequence[UnitEmissions]) -> Iterator[str]:
    if engines := [it.unit.name for it in _old_engines(units)]:
        yield (
            f"The factors for {_some(engines)} are from old engines. A new one's data sheet "
            "gives far less particulate and NOx."
        )
    if dryers := [it.unit.name for it in units if it.unit.kind in kinds.DRYERS]:
        yield f"The factors for {_some(dryers)} assume a fabric filter, which is not counted twice."
    if booths := [it.unit.name for it in units if it.unit.kind == kinds.COATING]:
        yield f"The PM10 from {_some(booths)} counts only the solids that are listed."
    if any(it.unit.kind in kinds.WITH_FACTORS for it in units):
        yield "No kind of unit has a factor for propylene, copper, zinc, vanadium or barium."


def _defaults(units: Sequence[UnitEmissions]) -> Iterator[str]:
    machines = [it for it in units if it.hours is not None]
    if names := [
        it.unit.name
        for it in machines
        if it.unit.hours_per_year is None and it.unit.annual_throughput is None
    ]:
        yield f"The hours a year are blank for {_some(names)}, and count as the whole year."
    if names := [it.unit.name for it in machines if it.unit.count is None]:
        yield f"“How many” is blank for {_some(names)}, and counts as one."
    if names := [
        it.unit.name
        for it in machines
        if it.unit.no2_share is None and any(e.pollutant == NOX for e in it.estimates)
    ]:
        yield f"The NO₂ share is blank for {_some(names)}, so all NOx counts as nitrogen dioxide."
    if names := [
        it.unit.name for it in units if any(e.rests_on_default_share for e in it.estimates)
    ]:
        yield (
            f"The hexavalent share is blank for {_some(names)}, and counts as "
            f"{show(HEXAVALENT_SHARE)} of the chromium. That may be far too high for gas."
        )


def _some(names: Sequence[str]) -> str:
    return some_of(names, _MOST_NAMED)
