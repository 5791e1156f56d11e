"""The source as both models take it, with the arithmetic that leads there from the answers."""

from typing import NamedTuple

from calc.dispersion.models import flare
from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.volume import Volume
from calc.dispersion.support.fields import cubic_meters_a_second_in, is_standard
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import PER_GRAM_A_SECOND
from calc.sheet import PI, Entered, Result, Sheet, Stated, Traced, sqrt

USUAL_AIR_TEMPERATURE = 293  # K, which SCREEN3 takes unless told otherwise
_STANDARD_TEMPERATURE = 293.15  # K, which is 68 °F

FLARE_RESULTS = {
    "effective_height": Result("Height of the flame's top", "m", is_detail=True),
    "effective_diameter": Result("Effective diameter", "m", is_detail=True),
}


class Exhaust(NamedTuple):
    """A stack's gas, or a flare's, in m, m/s and K. No temperature means that of the air."""

    diameter: float
    velocity: float
    gas_temperature: float | None
    air_temperature: float = USUAL_AIR_TEMPERATURE


class ModeledSource(NamedTuple):
    """The lines that later arithmetic builds on, and the source's shape."""

    rate: Traced
    height: Traced
    """For a flare, the top of its flame."""
    receptor_height: Traced
    shape: Exhaust | Volume | Area


def describe_source(
    sheet: Sheet,
    inputs: SourceInputs,
    *,
    air: Traced | None = None,
    heat_loss: Traced | None = None,
) -> ModeledSource:
    """Write the source's lines. The keywords are the answers that only one of the models uses."""
    sheet.part("The source", "As entered")
    rate = sheet.line("Q", "Emission rate", inputs.emission_rate)
    is_flare = inputs.answers.get("source_type") == "flare"
    height = sheet.line("hf" if is_flare else "h", "Release height", inputs.height)
    receptor = sheet.line("z", "Receptor height", inputs.receptor_height)
    if is_flare:
        top, exhaust = _flare(sheet, height, inputs.heat_release, heat_loss)
        return ModeledSource(rate, top, receptor, exhaust)
    if inputs.source_type == "point":
        gas = air if inputs.gas_temperature is None else inputs.gas_temperature
        exhaust = Exhaust(
            velocity=_exit_velocity(sheet, inputs, gas).value,
            diameter=inputs.diameter.value,
            gas_temperature=None if gas is None else gas.value,
            air_temperature=USUAL_AIR_TEMPERATURE if air is None else air.value,
        )
        return ModeledSource(rate, height, receptor, exhaust)
    if inputs.source_type == "area":
        angle = None if inputs.wind_angle is None else inputs.wind_angle.value
        area = Area(height.value, inputs.long_side.value, inputs.short_side.value, angle)
        return ModeledSource(rate, height, receptor, area)
    spreads = (inputs.answer_to(it).value for it in ("initial_sigma_y", "initial_sigma_z"))
    return ModeledSource(rate, height, receptor, Volume(height.value, *spreads))


def _exit_velocity(sheet: Sheet, inputs: SourceInputs, gas: Traced | None) -> Traced:
    velocity: Traced = Traced(None) if inputs.exit_velocity is None else inputs.exit_velocity
    if inputs.flow is not None:
        flow = _actual_flow(sheet, inputs, inputs.flow, gas)
        velocity = flow / (PI * inputs.diameter**2 / 4)
    return sheet.line("v", "Exit velocity", velocity, "m/s")


def _actual_flow(sheet: Sheet, inputs: SourceInputs, flow: Entered, gas: Traced | None) -> Traced:
    """The flow in m³/s at the gas's own temperature.

    Thin air and water vapor are left out. Both would add to the flow, and so to the plume's rise.
    """
    if not is_standard(flow):
        return flow
    if gas is None:
        year = (inputs.minimum_air_temperature + inputs.maximum_air_temperature) / 2
        gas = sheet.line("Ts", "Mean temperature of the air, and so of the gas", year, "K")
    size = Stated(cubic_meters_a_second_in(flow), "", "A change of unit")
    standard = sheet.line("Vs", "Flow at 68 °F", flow * size, "m3/s")
    return sheet.line("Va", "Flow at the stack", standard * gas / _STANDARD_TEMPERATURE, "m3/s")


def _flare(sheet: Sheet, tip: Traced, heat: Traced, loss: Traced | None) -> tuple[Traced, Exhaust]:
    sheet.part("The stack that stands in for the flare", "SCREEN3 and AERSCREEN: flares")
    heat = sheet.line("Hr", "Heat release", heat)
    top = tip + flare.FLAME_COEFFICIENT * heat**flare.FLAME_EXPONENT
    top = sheet.line("h", "Height of the flame's top", top, "m", result="effective_height")
    kept = 1 - (Traced(flare.USUAL_HEAT_LOSS) if loss is None else loss)
    width = flare.DIAMETER_PER_ROOT_HEAT * sqrt(kept * heat)
    width = sheet.line("d", "Effective diameter", width, "m", result="effective_diameter")
    return top, Exhaust(width.value, flare.VELOCITY, flare.TEMPERATURE)


def write_unit_concentration(
    sheet: Sheet, highest: Traced, source: ModeledSource, modeled: float
) -> None:
    """Write the highest concentration for each g/s. `modeled` is the model's own figure for it."""
    # With no emissions there is nothing to divide by.
    unit = (
        highest / source.rate if source.rate.value else Stated(modeled, "", "The same, for 1 g/s")
    )
    sheet.line(
        "", "For each g/s", unit, PER_GRAM_A_SECOND, result="unit_concentration", rounding="up"
    )
