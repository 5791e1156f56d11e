"""Results for one emission point that contradict each other, and so are probably slips."""

from collections.abc import Mapping, Sequence
from math import fsum

from calc.chemicals.pollutant import TOTAL_VOLATILES
from calc.chemicals.vapor import grams_per_liter, molecular_weight
from calc.nebraska.support.doubts import check_removal
from calc.nebraska.support.emission_points import STRIPPER
from calc.nebraska.support.permit_inputs import Emission
from calc.nebraska.support.pollutant_totals import amount_of, unreported
from calc.sheet import NoteKind, Sheet, Traced, show
from calc.sheet.units import convert

_FLOWS_DIFFER = NoteKind.provisional(
    "flows-differ", "The rows for one emission point give different flows."
)

# The total and its parts come from different methods, so they may disagree a little.
_LEAST_TOTAL_FOR_ITS_PARTS = 0.9
# Even weathered gasoline holds more of the six HAPs than this.
_LEAST_PARTS_FOR_THEIR_TOTAL = 0.0005
_LEAST_TOTAL_IN_GASOLINE_VAPOR = convert(10, "mg/m3", "g/L")
_FLOWS_AGREE_WITHIN = 0.9
_LESSER_AROMATICS = ("Benzene", "Ethylbenzene")
_WIDEST_RATIO = 75


def check_point(sheet: Sheet, name: str, rows: Sequence[Emission], product: str) -> None:
    _check_flows(sheet, name, rows)
    for row in rows:
        if row.system == STRIPPER:
            check_removal(sheet, row, row.concentration, row.effluent, row.pollutant.whole.name)
    results = {row: _by_mass(row) for row in rows}
    if product == "gasoline":
        _check_main_aromatics(sheet, results)
    if total := next((it for it in rows if it.pollutant is TOTAL_VOLATILES), None):
        whole = results.pop(total)
        if text := _doubt_text(total, whole, results, light=product != "fuel-oil"):
            sheet.doubt(total, "concentration", text)


def _check_main_aromatics(sheet: Sheet, results: Mapping[Emission, float]) -> None:
    """Doubt toluene or xylenes far below benzene and ethylbenzene: gasoline has more of them."""
    detected = {row: it for row, it in results.items() if not row.concentration.non_detect}
    lesser = [it for row, it in detected.items() if row.pollutant.name in _LESSER_AROMATICS]
    if len(lesser) < len(_LESSER_AROMATICS):
        return
    for row, result in detected.items():
        if row.pollutant.name in ("Toluene", "Xylenes") and result * _WIDEST_RATIO < min(lesser):
            text = (
                f"This is less than 1/{_WIDEST_RATIO} of the benzene and of the ethylbenzene, "
                "which is unlike gasoline. Check the unit on the laboratory's report."
            )
            sheet.doubt(row, "concentration", text)


def _check_flows(sheet: Sheet, name: str, rows: Sequence[Emission]) -> None:
    highest = max((it.flow for it in rows), key=lambda flow: flow.value)
    if len({show(it.flow) for it in rows}) > 1:
        text = f"The rows for {name} give different flows. Each uses its own: check them."
        sheet.note(_FLOWS_DIFFER, text)
    for row in rows:
        if row.flow.value < highest.value * _FLOWS_AGREE_WITHIN:
            text = f"Another row gives {name} a flow of {show(highest)}. A point has only one."
            sheet.doubt(row, "flow", text)


def _doubt_text(
    total: Emission, whole: float, parts: Mapping[Emission, float], *, light: bool
) -> str | None:
    """What is odd about a point's total volatiles. `light` is for gasoline and JP-4."""
    unit = "ug/L" if total.system == STRIPPER else "mg/m3"

    def shown(grams_per_liter: float) -> str:
        return show(Traced(convert(grams_per_liter, "g/L", unit), unit))

    detected = _sum({row: it for row, it in parts.items() if not row.concentration.non_detect})
    if whole < detected * _LEAST_TOTAL_FOR_ITS_PARTS:
        return (
            f"This total, {shown(whole)}, is less than its named parts, which add up to "
            f"{shown(detected)}. Check its unit."
        )
    if not light or total.concentration.non_detect:
        return None
    speciated = not unreported([it.pollutant for it in parts])
    if speciated and _sum(parts) < whole * _LEAST_PARTS_FOR_THEIR_TOTAL:
        return (
            f"The named pollutants add up to {shown(_sum(parts))}, a tiny part of this total, "
            f"{shown(whole)}. Check their units, and this one."
        )
    if total.system != STRIPPER and whole < _LEAST_TOTAL_IN_GASOLINE_VAPOR:
        return (
            f"This is {shown(whole)}, which is very little for vapor from this fuel. "
            "Check the unit on the laboratory's report."
        )
    return None


def _by_mass(row: Emission) -> float:
    """The row's concentration in g/L."""
    if row.concentration.unit != "ppmv":
        return row.concentration.value
    return grams_per_liter(row.concentration, molecular_weight(row.weighed_as().name)).value


def _sum(results: Mapping[Emission, float]) -> float:
    """The results added up, with isomers and their own total counted once."""
    reported = {row.pollutant: Traced(it) for row, it in results.items()}
    amounts = (amount_of(whole, reported) for whole in {it.whole for it in reported})
    return fsum(it.value for it in amounts if it is not None)
