"""Figures for a source that are probably slips, and that would make the result too low."""

from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.source import Exhaust, ModeledSource
from calc.sheet import Entered, Sheet, Traced, show

_TALL = 30  # m
_MOST_SLENDER = 150  # a tall stack's height over its diameter
_TALLEST_AREA_OR_VOLUME, _TALLEST_FLARE = 100, 200  # m
# An engine's hot exhaust is far faster than any fan's.
_HOT = 400  # K
_FASTEST_COOL, _FASTEST_HOT = 50, 150  # m/s


def check_plausibility(sheet: Sheet, inputs: SourceInputs, source: ModeledSource) -> None:
    if inputs.emission_rate.value == 0:
        text = (
            "This is zero, so every concentration is too. Enter a small rate without rounding it."
        )
        sheet.doubt(inputs, "emission_rate", text)
    if inputs.source_type == "flare":
        if inputs.height.value > _TALLEST_FLARE:
            text = f"{show(inputs.height)} is very high for a flare's tip. Check the unit."
            sheet.doubt(inputs, "height", text)
    elif isinstance(source.shape, Exhaust):
        _check_size(sheet, inputs)
        _check_exhaust(sheet, inputs, source.shape)
    elif inputs.height.value > _TALLEST_AREA_OR_VOLUME:
        text = f"{show(inputs.height)} is very high for anything but a stack. Check the unit."
        sheet.doubt(inputs, "height", text)


def _check_size(sheet: Sheet, inputs: SourceInputs) -> None:
    height, diameter = inputs.height.value, inputs.diameter.value
    if diameter > height > 0:
        text = (
            f"At {show(inputs.diameter)}, the stack is wider than it is tall. Check the unit, and "
            "that the height and the diameter are not swapped."
        )
        sheet.doubt(inputs, "diameter", text)
    if height > _TALL and height > _MOST_SLENDER * diameter > 0:
        text = (
            f"{show(inputs.height)} is very tall for a stack {show(inputs.diameter)} wide. "
            "Check the unit, and that it is measured from the ground and not from sea level."
        )
        sheet.doubt(inputs, "height", text)


def _check_exhaust(sheet: Sheet, inputs: SourceInputs, exhaust: Exhaust) -> None:
    velocity = exhaust.velocity
    if velocity > (_FASTEST_HOT if (exhaust.gas_temperature or 0) > _HOT else _FASTEST_COOL):
        name = "exit_velocity" if inputs.flow is None else "flow"
        units = "the unit" if inputs.flow is None else "its unit, and the diameter's"
        text = f"The gas would leave at {show(Traced(velocity, 'm/s'))}, which is very fast."
        sheet.doubt(inputs, name, f"{text} Check {units}.")
    gas, air = (inputs.answers.get(it) for it in ("gas_temperature", "air_temperature"))
    if not (isinstance(gas, Entered) and isinstance(air, Entered)):
        return
    same_number = gas.amount and air.amount and gas.amount.value == air.amount.value
    if same_number and gas.value > air.value:
        text = "This is the air temperature's number in another unit. Check which unit you meant."
        sheet.doubt(inputs, "gas_temperature", text)
