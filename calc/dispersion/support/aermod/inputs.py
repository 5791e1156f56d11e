"""What the AERMOD worksheet asks for, besides the shared description of a source."""

from collections.abc import Iterator

from calc.chemicals.averaging import factor_field
from calc.dispersion.models.volume import Volume
from calc.dispersion.support.averages import AERSCREEN_FACTORS
from calc.dispersion.support.fields import CHECK_THE_DEGREES, FARTHEST, length, temperature
from calc.dispersion.support.inputs import COVERS, SOURCE_TYPES, SourceInputs
from calc.sheet import Bounds, Choice, Entered, Objection, Quantity, Traced, YesNo, rule, show
from calc.sheet.fields.base import Field


def _factor(name: str, period: str, after: str) -> Field[Entered | None]:
    field = factor_field(name, period)
    field.hint = f"Blank means AERSCREEN's {show(AERSCREEN_FACTORS[name])}."
    return field.placed_after(after).optional()


class AermodInputs(SourceInputs):
    source_type = Choice(
        "What kind of source is it?",
        {name: label for name, label in SOURCE_TYPES.items() if name != "area"},
        hint="A volume is a spread-out release, such as a building's vents. For a flat area, such "
        "as a pond, use the SCREEN3 worksheet.",
    ).placed_after("source_name")
    gas_temperature = (
        temperature("Gas temperature", 200, 2500, "Give this, or answer yes below.")
        .usually(at_most=1400, mend=CHECK_THE_DEGREES)
        .only_when("source_type", "point")
        .placed_after("stack_outlet")
        .optional()
    )
    gas_at_air_temperature = (
        YesNo("Is the gas always as warm as the outdoor air?")
        .only_when("source_type", "point")
        .placed_after("gas_temperature")
        .optional()
    )
    heat_loss = (
        Quantity("Share of the heat radiated away", "", bounds=Bounds(at_most=1))
        .usually(at_least=0.1, mend="This is the share that is lost. AERSCREEN's is 0.55.")
        .defaulting_to("0.55", because="as in AERSCREEN")
        .only_when("source_type", "flare")
        .placed_after("heat_release")
    )
    land_cover: Field[str | None] = Choice(  # type: ignore[assignment]
        "What covers the ground?", COVERS, hint="Choose what most of the land nearby is like."
    ).placed_after("land_use")
    farthest_receptor = (
        length("Farthest receptor", 1, FARTHEST)
        .defaulting_to("5 km", because="as in AERSCREEN")
        .placed_after("nearest_receptor")
    )
    three_hour_factor = _factor("three_hour_factor", "3-hour", after="averages")
    eight_hour_factor = _factor("eight_hour_factor", "8-hour", after="three_hour_factor")
    daily_factor = _factor("daily_factor", "24-hour", after="eight_hour_factor")
    annual_factor = _factor("annual_factor", "Annual", after="daily_factor")

    @rule("gas_temperature")
    def the_gas_has_one_temperature(self) -> str | None:
        if self.gas_temperature is not None and self.gas_at_air_temperature:
            return "Give a temperature, or say that the gas is as warm as the air, but not both."
        return None

    @rule("farthest_receptor")
    def some_receptor_is_outside_a_volume(self) -> str | None:
        if self.source_type != "volume":
            return None
        edge = Volume(0, self.initial_sigma_y.value, 0).edge
        if self.farthest_receptor.value < edge:
            return (
                f"Every receptor is inside the source, which reaches to {show(Traced(edge, 'm'))}. "
                "Enter a longer distance."
            )
        return None

    def objections(self) -> Iterator[Objection]:
        yield from self.missing_building_sides()
        stack = self.source_type == "point"
        if stack and self.gas_temperature is None and not self.gas_at_air_temperature:
            message = "Enter the gas's temperature, or say that it is as warm as the air."
            yield Objection(self, "gas_temperature", message)
        yield from super().objections()
