"""The user's own estimates that are probably slips, judged beside the factors they replace."""

from collections.abc import Sequence

from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_fit import OWN, FittedFactor
from calc.inventory.estimating.inputs import FUEL, Inventory
from calc.sheet import Sheet, Traced, show

# A modern plant may emit a hundredth of an old factor. Grams for kilograms make it a thousandth.
_LARGEST_USUAL_SHORTFALL = 1000


def check_own_estimates(sheet: Sheet, inventory: Inventory, estimates: Sequence[Estimate]) -> None:
    if not inventory.estimates:
        return
    by_name = {it.name.casefold(): it for it in estimates}
    for own in inventory.estimates:
        name, pollutant = own.subject
        least = _least_by_factor(by_name[name], pollutant)
        if own.emissions.value * _LARGEST_USUAL_SHORTFALL < least:
            text = (
                f"The library's factors give {show(Traced(least, 'kg'))} or more, over "
                f"{_LARGEST_USUAL_SHORTFALL:,} times as much. Check the number and its unit."
            )
            sheet.doubt(own, "emissions", text)


def _least_by_factor(estimate: Estimate, pollutant: str) -> float:
    """The kilograms that the lowest usable factor gives, after the source's best control."""
    source, selection = estimate.source, estimate.selection
    escaping = 1 - max(estimate.pm_control, estimate.voc_control) / 100
    kilograms = []
    for fitted in map(selection.fit, selection.sets.of(pollutant)):
        if isinstance(fitted, FittedFactor) and fitted.base != OWN:
            amount = source.answer_to("fuel" if fitted.base == FUEL else "activity").value
            kilograms.append(fitted.rate * amount * (1 if fitted.controlled else escaping))
    return min(kilograms, default=0)
