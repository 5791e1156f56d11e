"""The site's results, as sums that are each held to a benchmark."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, cast

from calc.risk.support.exposure import Contribution, Exposure
from calc.sheet import Sheet, Traced, figures_beside, larger, total
from calc.sheet.precision import at_most
from calc.sheet.working import Step

_FIGURES = figures_beside("calc.risk.screening")
RISK_BENCHMARK = _FIGURES["risk_benchmark"]
HAZARD_BENCHMARK = _FIGURES["hazard_benchmark"]

CANCER, CHRONIC = "cancer_risk", "hazard_index"
ACUTE, ACUTE_INDEX = "acute_quotient", "acute_index"
LABELS = {
    CANCER: "Cancer risk",
    CHRONIC: "Chronic hazard index",
    ACUTE: "Acute quotient",
    ACUTE_INDEX: "Acute hazard index",
}
NOT_ASSESSED = "not assessed"


class Sum(NamedTuple):
    """The cancer risk, one organ's chronic or acute index, or one pollutant's acute quotient."""

    result: str
    subject: str
    """The organ or the pollutant, if any."""
    value: Traced
    exposures: Sequence[Exposure]

    @property
    def is_acute(self) -> bool:
        return self.result in (ACUTE, ACUTE_INDEX)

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
        for exposure in self.exposures:
            weight = self.weight(exposure)
            for contribution in exposure.contributions:
                yield (
                    exposure,
                    contribution,
                    (contribution.one_hour if self.is_acute else contribution.annual) * weight,
                )

    def by_pollutant(self) -> dict[str, float]:
        """Its parts by name, the largest first."""
        parts = {}
        for exposure in self.exposures:
            concentration = exposure.one_hour if self.is_acute else exposure.annual
            parts[exposure.substance.name] = concentration.value * self.weight(exposure)
        return _largest_first(parts)

    def by_source(self) -> dict[str, float]:
        parts: dict[str, float] = defaultdict(float)
        for _, contribution, share in self.shares():
            parts[contribution.source.row_title] += share
        return _largest_first(parts)

    def weight(self, exposure: Exposure) -> float:
        """What each µg/m³ of a pollutant adds."""
        if self.result == CANCER:
            share = exposure.share_of_a_life
            return exposure.values["unit_risk"].value * (1 if share is None else share.value)
        kind = "reference_value" if self.result == CHRONIC else "acute_benchmark"
        return 1 / exposure.values[kind].value


def add_up(sheet: Sheet, exposures: Sequence[Exposure]) -> list[Sum]:
    """Write the results and their checks, and return every sum behind them."""
    sheet.part("The whole site", "The method of EPA's Human Exposure Model")
    risks = []
    if carcinogens := [it for it in exposures if it.cancer_risk is not None]:
        risk = sheet.line("", LABELS[CANCER], _sum(it.cancer_risk for it in carcinogens), "")
        risks.append(Sum(CANCER, "", risk, carcinogens))
    organs = list(_chronic_indexes(sheet, exposures))
    peaks = [
        Sum(ACUTE, exposure.substance.name, exposure.acute_quotient, [exposure])
        for exposure in exposures
        if exposure.acute_quotient is not None
    ]
    together = list(_acute_indexes(sheet, exposures))

    _publish(sheet, CANCER, risks)
    _publish(sheet, CHRONIC, organs)
    _publish(sheet, ACUTE, peaks)
    _publish(sheet, ACUTE_INDEX, [*together, *peaks])
    sums = [*risks, *organs, *peaks, *together]
    for each in sums:
        cast("Step", each.value).show_apart_from(each.limit)
    return sums


def _chronic_indexes(sheet: Sheet, exposures: Sequence[Exposure]) -> Iterator[Sum]:
    for organ in _organs(exposures):
        affecting = [it for it in exposures if it.affects(organ)]
        with sheet.about(organ):
            quotients = _sum(it.hazard_quotient for it in affecting)
            index = sheet.line("HI", f"Hazard index: {organ.lower()}", quotients, "")
        yield Sum(CHRONIC, organ, index, affecting)


def _acute_indexes(sheet: Sheet, exposures: Sequence[Exposure]) -> Iterator[Sum]:
    """A sum for each organ that several pollutants affect within an hour.

    Where no organ is listed, isomers and one metal's compounds are still added together.
    """
    by_organ: dict[str, list[Exposure]] = defaultdict(list)
    for exposure in (it for it in exposures if it.acute_quotient is not None):
        for organ in exposure.substance.acute_organs or (exposure.substance.family,):
            by_organ[organ].append(exposure)
    for organ, affecting in sorted(by_organ.items()):
        if len(affecting) > 1:
            with sheet.about(organ):
                quotients = _sum(it.acute_quotient for it in affecting)
                index = sheet.line("AI", f"Acute index: {organ.lower()}", quotients, "")
            yield Sum(ACUTE_INDEX, organ, index, affecting)


def _publish(sheet: Sheet, result: str, sums: Sequence[Sum]) -> None:
    """Publish the highest of a result's sums and check it. With none, it is not zero."""
    if not sums:
        sheet.result(result, NOT_ASSESSED)
        return
    label, highest = LABELS[result], sums[0].value
    if result != CANCER:
        highest = sheet.line("", label, larger(*(it.value for it in sums)), "")
    sheet.result(result, highest)
    sheet.check(f"Is the {label.lower()} within its benchmark?", highest, "<=", sums[0].limit)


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
    return total(it for it in values if it is not None)
