"""A site's emissions as other worksheets take them."""

from collections.abc import Sequence

from calc.equipment.support.estimate import Estimate, UnitEmissions
from calc.equipment.support.pollutants import TOTALS
from calc.outputs import ASSUMED_SHARE, OUTLYING_FACTOR, PUBLISHED_FACTOR, Emissions, Emitted

# The wood boiler's hexachlorodibenzo-p-dioxin, which is 800 times its neighbor in AP-42's table.
_OUTLYING_WEBFIRE_IDS = {"7802"}


def toxics_of(units: Sequence[UnitEmissions]) -> list[tuple[UnitEmissions, Estimate]]:
    """What goes on to a screening, in the order of the rows that it gets."""
    return [
        (each, estimate)
        for each in units
        for estimate in each.estimates
        if estimate.pollutant not in TOTALS and estimate.hourly.value
    ]


def as_emissions(units: Sequence[UnitEmissions]) -> Emissions:
    return Emissions("The equipment worksheet", "lb/h", [_row(*it) for it in toxics_of(units)])


def _row(each: UnitEmissions, estimate: Estimate) -> Emitted:
    unit, hourly = each.unit, estimate.hourly.value
    yearly = estimate.annual.value / hourly if each.hours is None else each.hours.value
    daily = None if unit.hours_per_day is None else min(unit.hours_per_day.value, yearly)
    is_controlled = estimate.uncontrolled.value > hourly
    return Emitted(
        unit.row_path,
        unit.name,
        estimate.pollutant.name,
        estimate.uncontrolled.value if is_controlled else hourly,
        hourly if is_controlled else None,
        hours_per_day=daily,
        hours_per_year=yearly,
        is_after_control_only=estimate.is_after_control_only,
        basis=_basis(estimate),
    )


def _basis(estimate: Estimate) -> str | None:
    if estimate.rests_on_default_share:
        return ASSUMED_SHARE
    if estimate.factor is None:
        return None
    is_outlying = estimate.factor.webfire_id in _OUTLYING_WEBFIRE_IDS
    return OUTLYING_FACTOR if is_outlying else PUBLISHED_FACTOR
