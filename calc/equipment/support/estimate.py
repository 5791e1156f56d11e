"""What one unit emits of one pollutant."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc.emission_factors.library import EmissionFactor
from calc.equipment.support.pollutants import Pollutant
from calc.equipment.support.units import Unit
from calc.sheet import Traced, total


class Estimate(NamedTuple):
    """Rates are in lb/h, and `annual` is in lb/yr. `hourly` and `annual` are after control."""

    pollutant: Pollutant
    hourly: Traced
    annual: Traced
    uncontrolled: Traced
    """The hourly rate without the controls that the user entered."""
    origin: str
    """Where its factor is from, in words."""
    factor: EmissionFactor | None = None
    is_after_control_only: bool = False
    """Its factor allows for a control already, so the rate without any is not known."""
    rests_on_default_share: bool = False
    cut_by: str = ""
    """The name of the unit's control that acts on all of it, if one does."""


class UnitEmissions(NamedTuple):
    unit: Unit
    estimates: Sequence[Estimate]
    hours: Traced | None = None
    """In a year. None for a paint booth, where each pollutant has its own."""

    def annual(self, estimates: Iterable[Estimate]) -> Traced:
        """The pounds a year of these estimates together, by the shortest formula."""
        if self.hours is None:
            return total(it.annual for it in estimates)
        return total(it.hourly for it in estimates) * self.hours


def after(control: Traced | None, rate: Traced) -> Traced:
    """What is left of a rate after a control, which is in percent."""
    return rate if control is None else rate * (1 - control / 100)
