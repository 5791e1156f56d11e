"""One screening of one source: the choice of search, and all that it finds."""

import json
from typing import Any, NamedTuple

from calc.dispersion.models.aermod.area import Area
from calc.dispersion.models.aermod.area_search import AreaSearch
from calc.dispersion.models.aermod.downwash.building import Block, Building
from calc.dispersion.models.aermod.downwash.search import DownwashSearch
from calc.dispersion.models.aermod.screening import Receptors, Site, WorstHour, highest
from calc.dispersion.models.aermod.search import Search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Hour, distinct_hours
from calc.dispersion.models.peaks import log_grid
from calc.dispersion.models.volume import Volume
from calc.sheet.kept_results import kept

_USUAL_RANGE, _LONGEST_RANGE = 5000, 50_000  # m
_PER_DECADE_BEYOND = 6
# A curve that has fallen to this share of its peak by the usual range does not come back above it.
_FADED = 0.25
_CLEARLY_HIGHER = 1.01


class Scenario(NamedTuple):
    """All that a screening depends on. Only a stack may have a building."""

    source: Stack | Volume | Area
    site: Site
    receptors: Receptors
    building: Building | None = None
    listed: tuple[float, ...] = ()
    """Distances to report, which may be outside the receptors' range."""


class Findings(NamedTuple):
    """What a screening found. Concentrations are in µg/m³ for each g/s, and distances in m."""

    maximum: WorstHour
    listed: list[WorstHour]
    curve: list[tuple[float, float]]
    """Each distance and its concentration, from the nearest receptor outward, with the maximum."""
    higher_beyond: float | None
    """A distance past the farthest receptor at which the concentration is higher."""
    hours: int


def findings_for(scenario: Scenario) -> Findings:
    """The findings, from a search only if they have not been kept."""
    text = kept(repr(scenario), lambda: json.dumps(search(scenario)))
    maximum, listed, curve, *rest = json.loads(text)
    hours = [_worst_hour(*it) for it in (maximum, *listed)]
    return Findings(hours[0], hours[1:], [(x, value) for x, value in curve], *rest)


def _worst_hour(*values: Any) -> WorstHour:  # noqa: ANN401
    found = WorstHour(*values)
    return found._replace(hour=Hour(*found.hour), block=found.block and Block(*found.block))


def search(scenario: Scenario) -> Findings:
    source, site, receptors, building, listed = scenario
    nearest, farthest, _, terrain = receptors
    steps_beyond = [x for x in terrain.distances if x > farthest]
    beyond = [*log_grid(farthest, max(farthest, _LONGEST_RANGE), _PER_DECADE_BEYOND)[1:]]
    found: Search | AreaSearch | DownwashSearch
    if isinstance(source, Area):
        found = AreaSearch(source, site, receptors)
    elif building and isinstance(source, Stack):
        found = DownwashSearch(source, building, site, receptors, listed)
    else:
        found = Search(source, site, receptors)
    most = found.maximum.concentration
    if farthest >= _USUAL_RANGE and found.profile[-1].concentration < _FADED * most:
        beyond = []
    past = highest((found.maximum, *found.at_each(beyond + steps_beyond).values()))
    at = found.at_each((nearest, *listed))
    in_range = (it for it in at.values() if nearest <= it.distance <= farthest)
    maximum = highest((found.maximum, *in_range))
    curve = {it.distance: it.concentration for it in (*found.profile, at[nearest], maximum)}
    return Findings(
        maximum,
        [at[x] for x in listed],
        sorted(curve.items()),
        past.distance if past.concentration > most * _CLEARLY_HIGHER else None,
        len(distinct_hours(site.climate)),
    )
