"""What would make a failing facility pass. Each screen is linear in every row of emissions."""

from collections.abc import Callable, Collection, Sequence
from itertools import count
from math import fsum

from calc.equipment.support import kinds
from calc.equipment.support.estimate import Estimate, UnitEmissions
from calc.equipment.support.inputs import replaced_by
from calc.equipment.support.limits import advise_a_shorter_year
from calc.equipment.support.pollutants import (
    DIESEL_PARTICULATE,
    HEXAVALENT,
    NITROGEN_DIOXIDE,
    NOX,
    Pollutant,
)
from calc.facility.support.inputs import Facility, Stack
from calc.facility.support.screens import Screened
from calc.modeling.assumed_share import HEXAVALENT_SHARE
from calc.sheet import Sheet, Traced
from calc.sheet.display import show_quantity
from calc.sheet.outcome import Excess, Failure
from calc.sheet.precision import rounded
from calc.sheet.units import convert

_BEST_CONTROL = 99.9  # %
_MARGIN = 0.999  # for the rounding of the figures that a screen is given
_ENGINE_FIGURES = {
    DIESEL_PARTICULATE: (DIESEL_PARTICULATE, "particulate"),
    NITROGEN_DIOXIDE: (NOX, "NOx"),
}
"""For each toxic, the total that a data sheet gives, and its name there."""
_TALLEST = 100  # m
_MOST_DOUBLINGS, _HALVINGS = 4, 4

_Row = tuple[UnitEmissions, Estimate]


def share_to_keep(failures: Sequence[Failure], rows: Collection[str], *, yearly: bool) -> float:
    """The share of these rows that may stay, for every failure to go. Zero if no cut would do.

    With `yearly`, it is their hours a year that are cut, and not their rates.
    """

    def within(excess: Excess) -> float:
        cut = fsum(part for row, part in excess.parts.items() if row in rows)
        if not cut or (yearly and not excess.is_yearly):
            return 0
        return max(0, 1 - (fsum(excess.parts.values()) - excess.limit) / cut)

    return min((max(map(within, it)) for it in failures), default=0) * _MARGIN


def advise(sheet: Sheet, site: Facility, screened: Screened, deciding: UnitEmissions) -> None:
    """Advise the hours, the control or the engine at which the deciding unit would pass."""
    failures, unit = screened.outcome.failures, deciding.unit
    rows = {path: it for path, (each, it) in screened.rows.items() if each is deciding}
    if site.hours_enforced is not False and (share := share_to_keep(failures, rows, yearly=True)):
        advise_a_shorter_year(sheet, deciding, share)
    for control in ("particulate_control", "organic_control"):
        cut = [path for path, estimate in rows.items() if estimate.cut_by == control]
        if share := share_to_keep(failures, cut, yearly=False):
            entered = unit.answer_to(control)
            needed = 100 - (100 - (0 if entered is None else entered.value)) * share
            sentence = f"{unit.fields[control].label.lower()} of at least {{}} would do."
            if needed <= _BEST_CONTROL:
                sheet.change(unit, control, Traced(needed), "up", sentence)
    _advise_on_engines_and_chromium(sheet, site, screened)


def _advise_on_engines_and_chromium(sheet: Sheet, site: Facility, screened: Screened) -> None:
    """Advise the diesels' particulate and NOx, and the hexavalent share, each for its own failures.

    A generator seldom fails for one reason only, so these are tried together.
    """
    groups: dict[Pollutant, dict[str, _Row]] = {}
    for path, (each, estimate) in screened.rows.items():
        is_an_engines = each.unit.kind in kinds.DIESELS and estimate.pollutant in _ENGINE_FIGURES
        if is_an_engines or estimate.rests_on_default_share:
            groups.setdefault(estimate.pollutant, {})[path] = each, estimate
    shares: dict[Pollutant, float] = {}
    for failure in screened.outcome.failures:
        ways = ((share_to_keep([failure], it, yearly=False), key) for key, it in groups.items())
        share, pollutant = max(ways, default=(0, HEXAVALENT))
        if not share:
            return
        shares[pollutant] = min(shares.get(pollutant, 1), share)

    answers: dict[str, str] = {}
    said: list[str] = []
    # Blank rows are not among the answers, so a new row goes after the last that is.
    free_rows = count(max((row.row_number for row in site.own_factors or ()), default=0))
    for pollutant, share in shares.items():
        units = [each for each, _ in groups[pollutant].values()]
        if pollutant == HEXAVALENT:
            value = show_quantity(rounded(HEXAVALENT_SHARE.value * share, 2, "down"), "%")
            answers |= {it.unit.path_to("hexavalent_share"): value for it in units}
            said.append(f"a hexavalent share of at most {value}, if your agency accepts it")
            continue
        replaced, name = _ENGINE_FIGURES[pollutant]
        for each in units:
            unit, factor = each.unit, _engine_factor(each, replaced, share)
            own = (it for it in site.own_factors_of(unit) if replaced in replaced_by(it, unit))
            row = next((it.row_path for it in own), "") or f"own_factors[{next(free_rows)}]"
            answers |= {f"{row}.unit": unit.name, f"{row}.pollutant": name, f"{row}.factor": factor}
            said.append(f"at most {factor} of {name} from {unit.name}")
    if answers:
        lead = "Together" if len(said) > 1 else "This alone"
        sheet.advise_together(answers, f"{lead}: {'; '.join(said)}.")


def _engine_factor(engine: UnitEmissions, pollutant: Pollutant, share: float) -> str:
    """This share of what an engine emits now, as a data sheet would print it."""
    unit = engine.unit
    rate = next(it.hourly.value for it in engine.estimates if it.pollutant == pollutant)
    power = unit.power().value * (1 if unit.count is None else unit.count.value)
    return show_quantity(rounded(convert(rate * share, "lb", "g") / power, 2, "down"), "g/hph")


def advise_a_height(sheet: Sheet, stack: Stack, passes_at: Callable[[str], bool]) -> bool:
    """Advise a whole number of meters or feet that was run and passes. False if none was found.

    A concentration need not fall steadily as a stack rises, so a lower height may pass too.
    """
    unit = stack.length_unit
    tallest = int(convert(_TALLEST, "m", unit))
    low = high = max(1, int(convert(stack.height.value, "m", unit)))
    for _ in range(_MOST_DOUBLINGS):
        low, high = high, min(2 * high, tallest)
        if high <= low:
            return False
        if passes_at(f"{high} {unit}"):
            break
    else:
        return False
    for _ in range(_HALVINGS):
        if (middle := (low + high) // 2) > low:
            low, high = (low, middle) if passes_at(f"{middle} {unit}") else (middle, high)
    sheet.advise(stack, "height", f"{high} {unit}", "raise it to {}.")
    return True
