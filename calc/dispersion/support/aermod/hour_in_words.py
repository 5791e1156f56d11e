"""The hour that governs, and what it does to the plume, in plain words."""

from calc.dispersion.models.aermod.plume import ConvectivePlume, StablePlume
from calc.dispersion.models.aermod.search import WorstHour
from calc.dispersion.models.aermod.weather import Hour
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import meters
from calc.sheet import Sheet, Traced, show
from calc.sheet.precision import rounded
from calc.sheet.units import convert

_WINDS = ((1, "nearly calm"), (2.5, "light wind"), (7, "moderate wind"))  # up to each, in m/s
_ALMOST_NO_RISE = 0.5  # m
_MOSTLY = 0.5


def weather_in_words(hour: Hour) -> str:
    """Such as "Night, light wind". The words for the wind are our own."""
    wind = next((words for most, words in _WINDS if hour.wind <= most), "strong wind")
    return f"{'Night' if hour.stable else 'Day'}, {wind}"


def describe_hour(sheet: Sheet, inputs: SourceInputs, worst: WorstHour) -> None:
    """Add the notes that explain the governing hour. They are not cautions to carry onward."""
    layer = worst.plume.layer
    hour = layer.hour
    if hour.stable and layer.urban:
        when = "at night, when only the town's warmth stirs the air"
    elif hour.stable:
        when = "at night, when the cooling ground keeps the air from mixing"
    else:
        when = "by day, when the warm ground sets off updrafts and downdrafts"
    degrees = round(convert(hour.temperature, "K", "degF"))
    text = (
        f"AERMOD's worst hour is {when}. The wind is {show(Traced(hour.wind, 'm/s'))}, the air is "
        f"at {degrees} °F, and the mixed layer is {_about(layer.mixing_height)} deep. "
        f"{_plume_in_words(worst)}"
    )
    sheet.note("governing-hour", text)
    if _is_a_cool_jet(inputs, worst):
        text = (
            "In AERMOD's worst hour the plume gets almost no rise, however fast the gas leaves. At "
            "night the model lifts a plume only by its warmth, and this gas is little or no warmer "
            f"than air at {degrees} °F. A few degrees can change the result, so check the gas "
            "temperature and the hottest air. A taller stack helps, but a faster fan may not."
        )
        sheet.note("cool-jet", text, warning=True)


def _plume_in_words(worst: WorstHour) -> str:
    plume = worst.plume
    if isinstance(plume, ConvectivePlume):
        if plume.penetrating > _MOSTLY:
            return "Most of the plume breaks through the top of that layer, and then spreads down."
        return "The drafts carry the plume to the receptor before it has spread far."
    height = _about(plume.parts(worst.distance)[0][1])
    if not plume.layer.stable:
        return f"The plume travels above that layer, {height} up, and spreads slowly."
    return f"The plume travels {height} above the ground."


def _is_a_cool_jet(inputs: SourceInputs, worst: WorstHour) -> bool:
    plume = worst.plume
    upright = inputs.source_type == "point" and inputs.stack_outlet in (None, "open")
    rise = plume.rise if isinstance(plume, StablePlume) and plume.layer.stable else None
    return upright and rise is not None and rise.final < _ALMOST_NO_RISE


def _about(length: float) -> str:
    return meters(rounded(length, 3))
