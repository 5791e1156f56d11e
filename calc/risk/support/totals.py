"""The site's three results, as sums that are each held to a benchmark."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple, cast

from calc.risk.support.exposure import Contribution, Exposure
from calc.sheet import Sheet, Traced, figures_beside, larger, total
from calc.sheet.precision import at_most
from calc.sheet.working import Step

_FIGURES = figures_beside("calc.risk.screening")
RISK_BENCHMARK = _FIGURES["risk_benchmark"]
HAZARD_BENCHMARK = _FIGURES["hazard_benchmark"]

CANCER, CHRONIC, ACUTE = "cancer_risk", "hazard_index", "acute_quotient"
LABELS = {CANCER: "Cancer risk", CHRONIC: "Chronic hazard index", ACUTE: "Acute quotient"}


class Sum(NamedTuple):
    """The whole cancer risk, one organ's hazard index, or one pollutant's acute quotient."""

    result: str
    subject: str
    """The organ or the pollutant, if any."""
    value: Traced
    exposures: Sequence[Exposure]

    @property
    def limit(self) -> Traced:
        return RISK_BENCHMARK if self.result == CANCER else HAZARD_BENCHMARK

    @property
    def benchmark(self) -> float:
        return self.limit.value

    @property
    def passes(self) -> bool:
        return at_most(self.value.value, self.benchmark)

    @property
    def times_benchmark(self) -> float:
        return self.value.value / self.benchmark

    def shares(self) -> Iterable[tuple[Exposure, Contribution, float]]:
        """What each row of emissions adds to it."""
        is_acute = self.result == ACUTE
        for exposure in self.exposures:
            weight = self._weight(exposure)
            for contribution in exposure.contributions:
                yield (
                    exposure,
                    contribution,
                    (contribution.one_hour if is_acute else contribution.annual) * weight,
                )

    def by_pollutant(self) -> dict[str, float]:
        """Its parts by name, the largest first."""
        parts = {}
        for exposure in self.exposures:
            concentration = exposure.one_hour if self.result == ACUTE else exposure.annual
            parts[exposure.substance.name] = concentration.value * self._weight(exposure)
        return _largest_first(parts)

    def by_source(self) -> dict[str, float]:
        parts: dict[str, float] = defaultdict(float)
        for _, contribution, share in self.shares():
            parts[contribution.source.row_title] += share
        return _largest_first(parts)

    def _weight(self, exposure: Exposure) -> float:
        """What each µg/m³ of a pollutant adds."""
        if self.result == CANCER:
            return exposure.values["unit_risk"].value
        kind = "reference_value" if self.result == CHRONIC else "acute_benchmark"
        return 1 / exposure.values[kind].value


def add_up(sheet: Sheet, exposures: Sequence[Exposure]) -> list[Sum]:
    """Write the three results and their checks, and return every sum behind them."""
    sheet.part("The whole site", "The method of EPA's Human Exposure Model")
    carcinogens = [it for it in exposures if it.cancer_risk is not None]
    risk = _sum(it.cancer_risk for it in carcinogens)
    risk = sheet.line("", LABELS[CANCER], risk, "", result=CANCER)

    organs = []
    for organ in _organs(exposures):
        affecting = [it for it in exposures if it.affects(organ)]
        with sheet.about(organ):
            quotients = _sum(it.hazard_quotient for it in affecting)
            index = sheet.line("HI", f"Hazard index: {organ.lower()}", quotients, "")
        organs.append(Sum(CHRONIC, organ, index, affecting))
    hazard = sheet.line("", LABELS[CHRONIC], _highest(organs), "", result=CHRONIC)

    peaks = [
        Sum(ACUTE, exposure.substance.name, exposure.acute_quotient, [exposure])
        for exposure in exposures
        if exposure.acute_quotient is not None
    ]
    acute = sheet.line("", LABELS[ACUTE], _highest(peaks), "", result=ACUTE)

    sheet.check("Is the cancer risk within its benchmark?", risk, "<=", RISK_BENCHMARK)
    sheet.check("Is the hazard index within its benchmark?", hazard, "<=", HAZARD_BENCHMARK)
    sheet.check("Is the acute quotient within its benchmark?", acute, "<=", HAZARD_BENCHMARK)
    sums = [Sum(CANCER, "", risk, carcinogens), *organs, *peaks]
    for each in sums:
        cast("Step", each.value).show_apart_from(each.limit)
    return sums


def governing(sums: Iterable[Sum]) -> dict[str, Sum]:
    """The highest sum of each result that is above zero, by the result's name."""
    highest: dict[str, Sum] = {}
    for each in sums:
        if each.value.value > (highest[each.result].value.value if each.result in highest else 0):
            highest[each.result] = each
    return highest


def _largest_first(parts: dict[str, float]) -> dict[str, float]:
    return dict(sorted(parts.items(), key=lambda part: -part[1]))


def _organs(exposures: Sequence[Exposure]) -> list[str]:
    chronic = [it.substance.organs for it in exposures if it.hazard_quotient is not None]
    named = sorted({organ for organs in chronic for organ in organs})
    return named if all(chronic) else [*named, "Any other organ" if named else "Any organ"]


def _sum(values: Iterable[Traced | None]) -> Traced:
    """Zero where no pollutant has such a value, which the notes then say."""
    terms = [it for it in values if it is not None]
    return total(terms) if terms else Traced(0)


def _highest(sums: Collection[Sum]) -> Traced:
    return larger(*(it.value for it in sums)) if sums else Traced(0)
