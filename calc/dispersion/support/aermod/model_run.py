"""The answers as AERMOD takes them, and its findings as a result."""

from collections.abc import Iterator, Mapping

from calc.dispersion.models.aermod.area import Area
from calc.dispersion.models.aermod.downwash.building import Building
from calc.dispersion.models.aermod.land_cover import surfaces_of
from calc.dispersion.models.aermod.run import Findings, Scenario
from calc.dispersion.models.aermod.screening import Receptors, Site
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Climate, Surface
from calc.dispersion.models.volume import Volume
from calc.dispersion.support import note_kinds
from calc.dispersion.support.aermod.inputs import AermodInputs
from calc.dispersion.support.averages import AERSCREEN_FACTORS, AREA_FACTORS, factors_for
from calc.dispersion.support.cautions import higher_beyond, receptor_too_near
from calc.dispersion.support.chart import listed_distances
from calc.dispersion.support.model_result import AERMOD, PLUME, Caution, ModelResult
from calc.dispersion.support.source import Exhaust, ModeledSource
from calc.sheet import Traced, show
from calc.sheet.precision import below

QUICK_INPUTS = ("emission_rate", *AERSCREEN_FACTORS)
"""The inputs that only scale a run, and do not repeat it."""


def scenario_of(inputs: AermodInputs, source: ModeledSource) -> Scenario:
    modeled: Stack | Volume | Area
    shape = source.shape
    if isinstance(shape, Exhaust):
        modeled = Stack(source.height.value, *shape[:3], inputs.stack_outlet or "open")
    elif isinstance(shape, Volume):
        modeled = shape
    else:
        modeled = Area(*shape[:3], _or_zero(inputs.initial_sigma_z), shape.wind_angle)
    receptors = Receptors(*inputs.receptor_range, source.receptor_height.value, inputs.ground_steps)
    listed = tuple(listed_distances(inputs))
    return Scenario(modeled, _site(inputs), receptors, building_of(inputs), listed)


def building_of(inputs: AermodInputs) -> Building | None:
    if inputs.building_size is None:
        return None
    height, short, long = inputs.building_size
    if inputs.stack_distance is None:
        return Building(height, long, short, _or_zero(inputs.building_orientation))
    bearings = _or_zero(inputs.building_orientation), _or_zero(inputs.stack_direction)
    return Building(height, long, short, bearings[0], inputs.stack_distance.value, bearings[1])


def _or_zero(answer: Traced | None) -> float:
    return 0 if answer is None else answer.value


def _site(inputs: AermodInputs) -> Site:
    if inputs.land_cover == "custom":
        surfaces = tuple(
            Surface(row.albedo.value, row.bowen_ratio.value, row.roughness_length.value)
            for row in inputs.surfaces
        )
    else:
        surfaces = surfaces_of(inputs.land_cover, inputs.moisture)
    climate = Climate(
        surfaces,
        inputs.minimum_air_temperature.value,
        inputs.maximum_air_temperature.value,
        # A conversion's noise must not drop a wind that is exactly the lightest.
        round(inputs.minimum_wind.value, 12),
        inputs.anemometer_height.value,
    )
    return Site(climate, _or_zero(inputs.population), inputs.base_elevation.value)


def aermod_result(inputs: AermodInputs, scenario: Scenario, findings: Findings) -> ModelResult:
    source, maximum = scenario.source, findings.maximum
    edge = source.edge if isinstance(source, Volume) else 0
    usual: Mapping[str, Traced] = AREA_FACTORS if isinstance(source, Area) else AERSCREEN_FACTORS
    return ModelResult(
        AERMOD,
        maximum.concentration,
        governed_by=PLUME,
        plume_maximum=(maximum.distance, maximum.concentration),
        curve=findings.curve,
        profile=[point for point in findings.curve if point[0] >= edge],
        no_result_within=edge,
        factors=factors_for(inputs, usual),
        cautions=list(_cautions(inputs, findings, edge)),
    )


def _cautions(inputs: AermodInputs, findings: Findings, edge: float) -> Iterator[Caution]:
    if below(inputs.nearest_receptor.value, edge):
        yield receptor_too_near("the source itself", edge)
    if findings.higher_beyond:
        yield higher_beyond(AERMOD, findings.higher_beyond)
    if below(usual := Climate(()).minimum_wind, inputs.minimum_wind.value):
        text = (
            f"AERMOD tried no wind under {show(inputs.minimum_wind)}. AERSCREEN's usual "
            f"{usual} m/s may give more."
        )
        yield Caution(note_kinds.LIGHT_WINDS_LEFT_OUT, text)
