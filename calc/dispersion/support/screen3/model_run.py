"""One run of SCREEN3, kept so that an answer which does not bear on it costs nothing."""

from functools import lru_cache
from typing import NamedTuple

from calc.dispersion.models import flare
from calc.dispersion.models.peaks import log_grid
from calc.dispersion.models.screen3 import fumigation
from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.screen3.area_search import AreaModel, WorstAreaCase
from calc.dispersion.models.screen3.cavity import Cavity, cavities
from calc.dispersion.models.screen3.complex_terrain import HillPoint, hill_points
from calc.dispersion.models.screen3.fumigation import Fumigation
from calc.dispersion.models.screen3.plume_search import PlumeModel, WorstCase
from calc.dispersion.models.screen3.rise import Building, Stack
from calc.dispersion.models.screen3.weather import FAR
from calc.dispersion.models.terrain import FLAT, Terrain
from calc.dispersion.models.volume import Volume
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.source import Exhaust, ModeledSource
from calc.sheet.precision import at_most

Shape = Stack | Volume | Area
GoverningCase = WorstCase | WorstAreaCase

_SHOWN_NEARER_BY = 5


class ModelRun(NamedTuple):
    """What one run of SCREEN3 found. Concentrations are in µg/m³ for each g/s."""

    shape: Shape
    terrain: Terrain
    model: PlumeModel | AreaModel
    maximum: GoverningCase
    profile: list[GoverningCase]
    """From nearer than the nearest receptor to the farthest, with the maximum among them."""
    beyond: GoverningCase | None
    """Something higher than the maximum, past the farthest receptor."""
    cavities: list[Cavity]
    no_result_within: float
    """Nearer than this the model gives nothing in some weather, whatever is in the air."""
    hill: list[HillPoint]
    breakup: Fumigation | None = None
    shoreline: Fumigation | None = None


def run_screen3(inputs: SourceInputs, source: ModeledSource) -> ModelRun:
    """Run the model, with the fumigations that were asked for and that apply."""
    shape, urban = _shape(inputs, source), inputs.land_use == "urban"
    run = run_model(
        shape, urban, source.receptor_height.value, *inputs.receptor_range, inputs.ground_steps
    )
    applies = not urban and at_most(fumigation.LOWEST_STACK, shape.height)
    if not (inputs.fumigation and applies and isinstance(shape, Stack)):
        return run
    inland = inputs.distance_to_shore
    shoreline = None if inland is None else fumigation.shoreline(shape, inland.value)
    return run._replace(breakup=fumigation.inversion_breakup(shape), shoreline=shoreline)


@lru_cache(maxsize=4)
def run_model(
    shape: Shape,
    urban: bool,
    receptor_height: float,
    nearest: float,
    farthest: float,
    terrain: Terrain = FLAT,
) -> ModelRun:
    """The model's results for 1 g/s. The last few are kept, so a new rate costs nothing."""
    model: PlumeModel | AreaModel
    if isinstance(shape, Area):
        model, no_result_within = AreaModel(shape, urban, receptor_height), 0.0
    else:
        model = PlumeModel(shape, urban, receptor_height, terrain)
        no_result_within = max(it.nearest for it in model.curves)
    everywhere: list[GoverningCase] = [
        *model.profile(max(1, nearest / _SHOWN_NEARER_BY), max(farthest, FAR))
    ]
    maximum = model.maximum(nearest, farthest)
    shown = [it for it in everywhere if it.distance < farthest]
    shown += [model.at(nearest), model.at(farthest), maximum]
    if isinstance(model, PlumeModel):  # for an area, each further distance is slow
        per_decade = 16 if farthest > 100 * nearest else 24
        shown += map(model.at, log_grid(nearest, farthest, per_decade))
    higher = [it for it in everywhere if it.distance > farthest and it[0] > maximum[0]]
    return ModelRun(
        shape,
        terrain,
        model,
        maximum,
        sorted({it.distance: it for it in shown}.values(), key=lambda case: case.distance),
        max(higher, key=lambda case: case.concentration, default=None),
        cavities(shape) if isinstance(shape, Stack) else [],
        no_result_within,
        hill_points(shape, urban, terrain) if isinstance(shape, Stack) else [],
    )


def _shape(inputs: SourceInputs, source: ModeledSource) -> Shape:
    if not isinstance(exhaust := source.shape, Exhaust):
        return exhaust
    diameter, velocity, gas, air = exhaust
    if inputs.source_type == "flare":  # SCREEN3 has no say in the share of heat that is lost
        diameter = flare.effective_diameter(inputs.heat_release.value)
    building = Building(*inputs.building_size) if inputs.building_size else None
    return Stack(source.height.value, diameter, velocity, gas or air, air, building)
