"""One run of AERMOD, kept so that an answer which does not bear on it costs nothing."""

from functools import lru_cache
from typing import NamedTuple, cast

from calc.dispersion.models.aermod.land_cover import surfaces_of
from calc.dispersion.models.aermod.search import Search, Site, WorstHour
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Climate, Surface
from calc.dispersion.models.peaks import log_grid
from calc.dispersion.models.volume import Volume
from calc.dispersion.support.averages import AERSCREEN_FACTORS, factors_for
from calc.dispersion.support.cautions import higher_beyond, receptor_too_near
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import AERMOD, PLUME, Caution, ModelResult
from calc.dispersion.support.source import Exhaust, ModeledSource
from calc.sheet import show
from calc.sheet.precision import below

QUICK_INPUTS = ("emission_rate", *AERSCREEN_FACTORS)
"""The inputs that only scale a run, and do not repeat it."""

_USUAL_RANGE, _LONGEST_RANGE = 5000, 50_000  # m
# A curve that has fallen to this share of its peak by the usual range does not come back above it.
_FADED = 0.25
_CLEARLY_HIGHER = 1.01


class ModelRun(NamedTuple):
    """What one run of AERMOD found. Concentrations are in µg/m³ for each g/s."""

    search: Search
    at_nearest: WorstHour
    beyond: WorstHour | None
    """Something higher than the maximum, past the farthest receptor."""


def run_aermod(inputs: SourceInputs, source: ModeledSource) -> ModelRun:
    """Run the model for a stack, a flare or a volume, whose land cover has been given."""
    modeled: Stack | Volume
    if isinstance(shape := source.shape, Exhaust):
        modeled = Stack(source.height.value, *shape[:3], inputs.stack_outlet or "open")
    else:
        modeled = cast("Volume", shape)
    return run_model(modeled, _site(inputs), source.receptor_height.value, *inputs.receptor_range)


@lru_cache(maxsize=3)
def run_model(
    source: Stack | Volume, site: Site, receptor_height: float, nearest: float, farthest: float
) -> ModelRun:
    """The model's results for 1 g/s. The last few are kept, so a new rate costs nothing."""
    search = Search(source, site, receptor_height, nearest, farthest)
    highest, beyond = search.maximum.concentration, None
    faded = farthest >= _USUAL_RANGE and search.profile[-1].concentration < _FADED * highest
    if farthest < _LONGEST_RANGE and not faded:
        farther = search.at_each(log_grid(farthest, _LONGEST_RANGE, 6)[1:]).values()
        higher = (it for it in farther if it.concentration > highest * _CLEARLY_HIGHER)
        beyond = max(higher, key=lambda hour: hour.concentration, default=None)
    return ModelRun(search, search.at_each([nearest])[nearest], beyond)


@lru_cache(maxsize=3)
def worst_hours(search: Search, distances: tuple[float, ...]) -> dict[float, WorstHour]:
    """The worst hour at each listed distance. These are kept too."""
    return search.at_each(distances)


def aermod_result(inputs: SourceInputs, run: ModelRun, *, own_form: bool) -> ModelResult:
    """The run, ready to be compared and carried."""
    maximum, edge = run.search.maximum, run.search.edge
    hours = (run.at_nearest, maximum, *run.search.profile)
    curve = sorted({it.distance: it.concentration for it in hours}.items())
    cautions = []
    if below(inputs.nearest_receptor.value, edge):
        cautions.append(receptor_too_near("the source itself", edge))
    if run.beyond:
        cautions.append(higher_beyond(AERMOD, run.beyond.distance))
    if below(usual := Climate(()).minimum_wind, inputs.minimum_wind.value):
        text = (
            f"AERMOD tried no wind under {show(inputs.minimum_wind)}. AERSCREEN's usual "
            f"{usual} m/s may give more."
        )
        cautions.append(Caution("light-winds-left-out", text))
    return ModelResult(
        AERMOD,
        maximum.concentration,
        governed_by=PLUME,
        plume_maximum=(maximum.distance, maximum.concentration),
        curve=curve,
        profile=[point for point in curve if point[0] >= edge],
        no_result_within=edge,
        factors=factors_for(inputs, AERSCREEN_FACTORS, own_form=own_form),
        cautions=cautions,
    )


def _site(inputs: SourceInputs) -> Site:
    if inputs.land_cover == "custom":
        surfaces = tuple(
            Surface(row.albedo.value, row.bowen_ratio.value, row.roughness_length.value)
            for row in inputs.surfaces
        )
    else:
        surfaces = surfaces_of(inputs.land_cover or "", inputs.moisture)
    climate = Climate(
        surfaces,
        inputs.minimum_air_temperature.value,
        inputs.maximum_air_temperature.value,
        # A conversion's noise must not drop a wind that is exactly the lightest.
        round(inputs.minimum_wind.value, 12),
        inputs.anemometer_height.value,
    )
    population = 0 if inputs.population is None else inputs.population.value
    return Site(climate, population, inputs.base_elevation.value)
