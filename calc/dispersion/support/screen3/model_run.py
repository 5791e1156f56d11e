"""One run of the model, kept so that an answer which does not bear on it costs nothing."""

from functools import lru_cache
from typing import NamedTuple

from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.screen3.area_search import AreaModel, WorstAreaCase
from calc.dispersion.models.screen3.cavity import Cavity, cavities
from calc.dispersion.models.screen3.plume_search import PlumeModel, WorstCase
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.models.screen3.weather import FAR
from calc.dispersion.models.volume import Volume

Shape = Stack | Volume | Area
GoverningCase = WorstCase | WorstAreaCase

_SHOWN_NEARER_BY = 5


class ModelRun(NamedTuple):
    """What one run of SCREEN3 found. Concentrations are in µg/m³ for each g/s."""

    model: PlumeModel | AreaModel
    maximum: GoverningCase
    profile: list[GoverningCase]
    """From nearer than the nearest receptor to the farthest, with the maximum among them."""
    beyond: GoverningCase | None
    """Something higher than the maximum, past the farthest receptor."""
    cavities: list[Cavity]
    no_result_within: float
    """Nearer than this the model gives nothing in some weather, whatever is in the air."""


@lru_cache(maxsize=4)
def run_model(
    shape: Shape, urban: bool, receptor_height: float, nearest: float, farthest: float
) -> ModelRun:
    """The model's results for 1 g/s. The last few are kept, so a new rate costs nothing."""
    model: PlumeModel | AreaModel
    if isinstance(shape, Area):
        model, no_result_within = AreaModel(shape, urban, receptor_height), 0.0
    else:
        model = PlumeModel(shape, urban, receptor_height)
        no_result_within = max(it.nearest for it in model.curves)
    everywhere: list[GoverningCase] = [
        *model.profile(max(1, nearest / _SHOWN_NEARER_BY), max(farthest, FAR))
    ]
    maximum = model.maximum(nearest, farthest)
    shown = [it for it in everywhere if it.distance < farthest]
    shown += [model.at(nearest), model.at(farthest), maximum]
    higher = [it for it in everywhere if it.distance > farthest and it[0] > maximum[0]]
    return ModelRun(
        model,
        maximum,
        sorted(shown, key=lambda it: it.distance),
        max(higher, key=lambda it: it.concentration, default=None),
        cavities(shape) if isinstance(shape, Stack) else [],
        no_result_within,
    )
