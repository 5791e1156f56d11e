"""A source, its building and its plume from the side, in the hour that governs. All is in m."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calc.dispersion.models.aermod.area import Area
from calc.dispersion.models.aermod.downwash.air import Profiles
from calc.dispersion.models.aermod.downwash.building import Block, Building
from calc.dispersion.models.aermod.downwash.plume import WakePlume
from calc.dispersion.models.aermod.downwash.wake import Wake
from calc.dispersion.models.aermod.plume import plume_of
from calc.dispersion.models.aermod.run import Scenario, findings_for
from calc.dispersion.models.aermod.screening import WorstHour
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.support.aermod.inputs import AermodInputs
from calc.dispersion.support.aermod.model_run import scenario_of
from calc.dispersion.support.source import describe_source
from calc.sheet import Sheet

_CAVITY_POINTS = 16

Outline = Sequence[tuple[float, float]]
"""Distances downwind of the source, each with a height."""


class SideView(NamedTuple):
    height: float
    fence: float
    worst: float
    """The distance to the highest concentration."""
    building: Outline
    cavity: Outline
    plume: Callable[[float], float]
    """The height of its center at a distance."""
    ground: Callable[[float], float]


def side_view(inputs: AermodInputs) -> SideView:
    scenario = scenario_of(inputs, describe_source(Sheet(), inputs, heat_loss=inputs.heat_loss))
    worst, building = findings_for(scenario).maximum, scenario.building
    block = worst.block or (building and _upwind(building))
    return SideView(
        inputs.height.value,
        scenario.receptors.nearest,
        worst.distance,
        _walls(block) if block else (),
        _cavity(Wake(worst.block)) if worst.block else (),
        _center_line(scenario, worst),
        scenario.receptors.terrain.height_at,
    )


def _upwind(building: Building) -> Block:
    """A building that has no part in the worst hour, as if it stood upwind of the stack."""
    face = -(building.stack_distance or 0) - building.long_side / 2
    return Block(building.height, building.short_side, building.long_side, face, 0)


def _walls(block: Block) -> Outline:
    near, far = block.face, block.face + block.length
    return (near, 0), (near, block.height), (far, block.height), (far, 0)


def _cavity(wake: Wake) -> Outline:
    steps = range(_CAVITY_POINTS + 1)
    places = [wake.length + wake.cavity_length * step / _CAVITY_POINTS for step in steps]
    return [(wake.face + wake.length, 0), *((wake.face + it, wake.cavity(it)[0]) for it in places)]


def _center_line(scenario: Scenario, worst: WorstHour) -> Callable[[float], float]:
    source, layer = scenario.source, scenario.site.layer(worst.hour)
    if isinstance(source, Area):
        return lambda _: source.height
    plume = plume_of(source, layer, scenario.receptors.height)
    if worst.block and isinstance(source, Stack):
        wake = WakePlume(source, plume, Profiles(layer), Wake(worst.block))
        if wake.downwash_ends:
            return wake.path.height
    return lambda x: plume.parts(max(x, 1))[0][1]
