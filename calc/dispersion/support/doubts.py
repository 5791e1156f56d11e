"""Figures for a source that are probably slips, and that would make the result too low."""

from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.support.screen3.inputs import Screen3Inputs
from calc.sheet import Sheet, Traced, show

_TALL = 30  # m
_MOST_SLENDER = 150  # a tall stack's height over its diameter
_TALLEST_AREA_OR_VOLUME = 100  # m
# An engine's hot exhaust is far faster than any fan's.
_HOT = 400  # K
_FASTEST_COOL, _FASTEST_HOT = 50, 150  # m/s


def check_plausibility(sheet: Sheet, source: Screen3Inputs, shape: object) -> None:
    if source.emission_rate.value == 0:
        text = (
            "This is zero, so every concentration is too. Enter a small rate without rounding it."
        )
        sheet.doubt(source, "emission_rate", text)
    if isinstance(shape, Stack):
        _check_size(sheet, source)
        _check_exhaust(sheet, source, shape.velocity)
    elif source.height.value > _TALLEST_AREA_OR_VOLUME:
        text = f"{show(source.height)} is very high for anything but a stack. Check the unit."
        sheet.doubt(source, "height", text)


def _check_size(sheet: Sheet, source: Screen3Inputs) -> None:
    height, diameter = source.height.value, source.diameter.value
    if diameter > height > 0:
        text = (
            f"At {show(source.diameter)}, the stack is wider than it is tall. Check the unit, and "
            "that the height and the diameter are not swapped."
        )
        sheet.doubt(source, "diameter", text)
    if height > _TALL and height > _MOST_SLENDER * diameter > 0:
        text = (
            f"{show(source.height)} is very tall for a stack {show(source.diameter)} wide. "
            "Check the unit, and that it is measured from the ground and not from sea level."
        )
        sheet.doubt(source, "height", text)


def _check_exhaust(sheet: Sheet, source: Screen3Inputs, velocity: float) -> None:
    gas, air = source.gas_temperature, source.air_temperature
    if velocity > (_FASTEST_HOT if gas.value > _HOT else _FASTEST_COOL):
        name = "exit_velocity" if source.flow is None else "flow"
        units = "the unit" if source.flow is None else "its unit, and the diameter's"
        text = f"The gas would leave at {show(Traced(velocity, 'm/s'))}, which is very fast."
        sheet.doubt(source, name, f"{text} Check {units}.")
    same_number = gas.amount and air.amount and gas.amount.value == air.amount.value
    if same_number and gas.value > air.value:
        text = "This is the air temperature's number in another unit. Check which unit you meant."
        sheet.doubt(source, "gas_temperature", text)
