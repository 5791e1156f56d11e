"""Multiply each source's activity by its selected factors, on plain floats."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from math import fsum
from typing import NamedTuple, TypeVar

from calc.inventory.estimating.controls import GAS, PARTICULATE
from calc.inventory.estimating.factor_fit import OWN
from calc.inventory.estimating.factor_selection import FactorSelection, SelectedFactor
from calc.inventory.estimating.inputs import (
    ACTIVITY,
    FUEL,
    FactorChoice,
    Inventory,
    InventorySource,
    OwnEstimate,
)
from calc.sheet.problems import Unanswered
from calc.sheet.progress import with_progress

_Row = TypeVar("_Row", FactorChoice, OwnEstimate)
_Term = tuple[float, str, str]
"""Kilograms for each unit of a base quantity, the name of that, and the phase to control."""


class Estimate(NamedTuple):
    name: str
    source: InventorySource
    selection: FactorSelection
    kilograms: Sequence[float]
    """One for each of the plan's items."""
    total: float
    pm_control: float
    voc_control: float


def estimate_all(inventory: Inventory) -> list[Estimate]:
    """An estimate for each source, leaving out any that is half filled in."""
    estimator, estimates = _Estimator(inventory), []
    for source in with_progress(inventory.sources, 0.6, 0.95):
        with suppress(Unanswered):
            estimates.append(estimator.estimate(source))
    return estimates


def by_selection(estimates: list[Estimate]) -> dict[FactorSelection, list[Estimate]]:
    groups: dict[FactorSelection, list[Estimate]] = defaultdict(list)
    for each in estimates:
        groups[each.selection].append(each)
    return groups


class _Estimator:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._library = inventory.factor_library
        self._choices = _by_source(inventory.choices or [])
        self._estimates = _by_source(inventory.estimates or [])
        self._shared: dict[Hashable, tuple[FactorSelection, list[_Term]]] = {}

    def estimate(self, source: InventorySource) -> Estimate:
        name, activity, fuel = source.source, source.activity, source.fuel
        pm, voc = source.pm_control, source.voc_control
        pm_control, voc_control = (0.0 if it is None else it.value for it in (pm, voc))
        amounts = {ACTIVITY: activity.value, FUEL: 0.0 if fuel is None else fuel.value, OWN: 1.0}
        passing = {PARTICULATE: 1 - pm_control / 100, GAS: 1 - voc_control / 100, "": 1.0}
        cache_key = (
            self._inventory.code_to_search(source),
            activity.unit,
            None if fuel is None else fuel.unit,
            source.factor_set,
            source.base,
            source.variables,
            pm_control > 0,
            voc_control > 0,
        )
        selection, terms = self._selection(source, name.casefold(), cache_key)
        kilograms = [rate * amounts[base] * passing[phase] for rate, base, phase in terms]
        packed = array("d", kilograms)  # a third of a list's size
        return Estimate(name, source, selection, packed, fsum(kilograms), pm_control, voc_control)

    def _selection(
        self, source: InventorySource, name: str, cache_key: Hashable
    ) -> tuple[FactorSelection, list[_Term]]:
        """The source's factors. `cache_key` holds all that they depend on in an ordinary source."""
        choices, estimates = self._choices.get(name, {}), self._estimates.get(name, {})
        if not (choices or estimates) and cache_key in self._shared:
            return self._shared[cache_key]
        scc = self._inventory.code_to_search(source)
        selection = FactorSelection(source, scc, self._library, choices, estimates)
        made = selection, list(map(_term, selection.items))
        if selection.shareable:
            self._shared[cache_key] = made
        return made


def _term(item: SelectedFactor) -> _Term:
    rate = item.fitted.rate if item.fitted else 1.0
    if item.own_quantity is not None:
        rate *= item.own_quantity.value
    if item.own_control is not None:
        rate *= 1 - item.own_control.value / 100
    return rate, item.fitted.base if item.fitted else OWN, item.phase


def _by_source(rows: list[_Row]) -> dict[str, dict[str, _Row]]:
    grouped: dict[str, dict[str, _Row]] = defaultdict(dict)
    for row in rows:
        name, key = row.subject
        grouped[name][key] = row
    return dict(grouped)
