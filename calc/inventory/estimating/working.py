"""The arithmetic of a few estimates, line by line. The rest are worked out in the same way."""

from calc.inventory.estimating.controls import GAS, PARTICULATE
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_fit import FittedFactor
from calc.inventory.estimating.factor_selection import SelectedFactor
from calc.sheet import Sheet, Stated, Traced
from calc.sheet.precision import WORKING_DIGITS

_MOST_POLLUTANTS = 5
_CITATION = "Sections 4.2 and 4.3"


def write_working(sheet: Sheet, estimate: Estimate) -> None:
    pairs = zip(estimate.kilograms, estimate.selection.items, strict=True)
    largest = sorted(pairs, key=lambda pair: -pair[0])[:_MOST_POLLUTANTS]
    some = f": its {len(largest)} largest" if len(largest) < len(estimate.kilograms) else ""
    sheet.part(f"{estimate.name}{some}", _CITATION)
    entered: dict[str, Traced] = {}

    def answer(symbol: str, name: str) -> Traced | None:
        if name not in entered and (given := estimate.source.answer_to(name)) is not None:
            entered[name] = sheet.line(symbol, estimate.source.fields[name].label, given)
        return entered.get(name)

    with sheet.about(estimate.name):
        for _, item in largest:
            base = item.own_quantity
            if item.fitted is None and base is not None:
                sheet.line("E", f"{item.pollutant}, your estimate", base)
            elif item.fitted:
                own = f"{item.pollutant}, base quantity"
                amount = (
                    answer("BQ", item.fitted.base) if base is None else sheet.line("BQ", own, base)
                )
                name = {PARTICULATE: "pm_control", GAS: "voc_control"}.get(item.phase)
                if amount is not None:
                    _multiply(
                        sheet, item, item.fitted, amount, answer("CE", name) if name else None
                    )


def _multiply(
    sheet: Sheet, item: SelectedFactor, fitted: FittedFactor, base: Traced, control: Traced | None
) -> None:
    factor = fitted.factor
    origin = f"{factor.id}, from {factor.formula.text}" if factor.formula else factor.id
    stated = Stated(fitted.as_measured, factor.unit, f"{origin}: {factor.reference}")
    stated.digits = WORKING_DIGITS
    per = f" for {factor.per}" if factor.per else ""
    value = sheet.line("EF", f"{item.pollutant}, factor{per}", stated)
    if fitted.tested_control is not None:
        undone = value / (1 - Traced(fitted.tested_control) / 100)
        value = sheet.line("EF", f"{item.pollutant}, uncontrolled factor", undone, factor.unit)
    if item.own_control is not None:
        control = sheet.line("CE", f"{item.pollutant}, control", item.own_control)
    emitted = base * value * Stated(fitted.kilograms_per, "")
    if control is not None:
        emitted *= 1 - control / 100
    sheet.line("E", f"{item.pollutant}, converted to kilograms", emitted, "kg")
