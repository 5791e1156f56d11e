"""What Idaho's tiers are applied to: each pollutant, and each sum of isomers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from calc.chemicals.health import library
from calc.idaho.tap.inputs import Pollutant, Project
from calc.sheet import Traced, larger, smaller, total, with_unit


class Screened(NamedTuple):
    """One rate, and the figures that it is judged by."""

    name: str
    rows: Sequence[Pollutant]
    """One, or else the isomers that it adds up."""
    rate: Traced
    screening_level: Traced | None
    unit_risk: Traced | None
    oel: Traced | None
    detection_limit: Traced | None
    refined_annual: Traced | None
    refined_eight_hour: Traced | None

    @property
    def is_a_sum(self) -> bool:
        return len(self.rows) > 1


def single(project: Project, pollutant: Pollutant) -> Screened:
    return Screened(
        pollutant.name,
        [pollutant],
        pollutant.emission_rate,
        pollutant.screening_level,
        project.unit_risk_of(pollutant),
        pollutant.oel,
        pollutant.detection_limit,
        pollutant.refined_annual,
        pollutant.refined_eight_hour,
    )


def sums_of_isomers(pollutants: Iterable[Screened]) -> Iterator[Screened]:
    """Each listed pollutant that is split over several rows, with their strictest figures."""
    by_mixture: dict[str, list[Screened]] = {}
    for pollutant in pollutants:
        if substance := library.find(pollutant.rows[0].name):
            by_mixture.setdefault(library.mixture_of(substance).name, []).append(pollutant)
    for name, parts in by_mixture.items():
        if len(parts) > 1:
            yield Screened(
                f"{name} (sum of {len(parts)} rows)",
                [it.rows[0] for it in parts],
                with_unit(total(it.rate for it in parts), "lb/h"),
                _if_all_have(_lowest, [it.screening_level for it in parts]),
                _if_any_has(_highest, [it.unit_risk for it in parts]),
                _if_any_has(_lowest, [it.oel for it in parts]),
                _if_any_has(_lowest, [it.detection_limit for it in parts]),
                _if_all_have(total, [it.refined_annual for it in parts]),
                _if_all_have(total, [it.refined_eight_hour for it in parts]),
            )


_Combine = Callable[[list[Traced]], Traced]


def _if_any_has(combine: _Combine, figures: Sequence[Traced | None]) -> Traced | None:
    given = [it for it in figures if it is not None]
    return with_unit(combine(given), given[0].unit) if given else None


def _if_all_have(combine: _Combine, figures: Sequence[Traced | None]) -> Traced | None:
    return None if any(it is None for it in figures) else _if_any_has(combine, figures)


def _lowest(figures: list[Traced]) -> Traced:
    return smaller(*figures)


def _highest(figures: list[Traced]) -> Traced:
    return larger(*figures)
