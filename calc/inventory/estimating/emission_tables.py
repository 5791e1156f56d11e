"""The tables with a row for each source and pollutant. There may be millions, so none is stored."""

from collections.abc import Sequence
from functools import lru_cache

from calc.inventory.estimating.controls import GAS, PARTICULATE
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_selection import REMARKS, FactorSelection, SelectedFactor
from calc.inventory.support.rows_on_demand import Row, RowsOnDemand
from calc.sheet import Result, ResultTable, show_unit
from calc.sheet.results import Plain

_WHOSE = {"source": Result("Source"), "cas": Result("CAS"), "pollutant": Result("Pollutant")}
EMISSIONS = ResultTable(
    "Emissions",
    _WHOSE
    | {
        "cas": Result("CAS", for_programs=True),
        "emissions": Result("Emissions", "kg"),
        "control": Result("Control", "%"),
        "match": Result("Match"),
        "remark": Result("Remark"),
        "factor": Result("Factor", ""),
        "factor_unit": Result("Unit"),
        "factor_low": Result("Lowest", ""),
        "factor_high": Result("Highest", ""),
        "factor_id": Result("Factor id", for_programs=True),
        "base": Result("Base"),
    },
)
NOT_ESTIMATED = ResultTable("Pollutants with no estimate", _WHOSE | {"reason": Result("Why")})


def emission_rows(estimates: list[Estimate]) -> Sequence[Row]:
    @lru_cache(maxsize=20_000)
    def described(
        selection: FactorSelection,
    ) -> list[tuple[str, str, str, float | None, tuple[Plain, ...]]]:
        return [
            (it.cas, it.pollutant, it.phase, _own_control(it), _tail(it)) for it in selection.items
        ]

    def rows_of(estimate: Estimate) -> list[Row]:
        name = estimate.name
        controls = {PARTICULATE: estimate.pm_control, GAS: estimate.voc_control}
        each = zip(described(estimate.selection), estimate.kilograms, strict=True)
        return [
            (name, cas, pollutant, kilograms, controls.get(phase, control), *tail)
            for (cas, pollutant, phase, control, tail), kilograms in each
        ]

    return RowsOnDemand(estimates, lambda estimate: len(estimate.selection.items), rows_of)


def gap_rows(estimates: list[Estimate]) -> Sequence[Row]:
    def rows_of(estimate: Estimate) -> list[Row]:
        return [
            (estimate.name, gap.cas, gap.pollutant, gap.misfit.reason)
            for gap in estimate.selection.gaps
        ]

    return RowsOnDemand(estimates, lambda estimate: len(estimate.selection.gaps), rows_of)


def _own_control(item: SelectedFactor) -> float | None:
    return None if item.own_control is None else item.own_control.value


def _tail(item: SelectedFactor) -> tuple[Plain, ...]:
    remark = ". ".join(REMARKS[it] for it in item.flags)
    if (fitted := item.fitted) is None:
        return item.match, remark, None, None, None, None, None, None
    unit, spread = show_unit(fitted.factor.unit), item.spread or (None, None)
    return item.match, remark, fitted.value, unit, *spread, fitted.factor.id, fitted.base
