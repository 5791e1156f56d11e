"""What the SCREEN3 worksheet asks for, besides the shared description of a source."""

from collections.abc import Iterator

from calc.dispersion.models.screen3.weather import FAR
from calc.dispersion.support.fields import CHECK_THE_DEGREES, length, temperature
from calc.dispersion.support.inputs import SourceInputs
from calc.sheet import Bounds, Inputs, Objection, Quantity, is_below, rule

_MOST_ELONGATED = 10


class Screen3Inputs(SourceInputs):
    gas_temperature = (
        temperature("Gas temperature", 150, 2500)
        .usually(at_most=1400, mend=CHECK_THE_DEGREES)
        .only_when("source_type", "point")
        .placed_after("stack_outlet")
    )
    air_temperature = (
        temperature("Air temperature", 200, 340, "For SCREEN3. AERMOD tries a whole year's range.")
        .usually(at_least=250, mend=CHECK_THE_DEGREES)
        .defaulting_to("293 K", because="the usual value for screening")
        .only_when("source_type", "point")
        .placed_after("gas_temperature")
    )
    long_side = (
        length("Long side", 0.1, 10_000)
        .usually(at_most=3000)
        .only_when("source_type", "area")
        .placed_after("initial_sigma_z")
    )
    short_side = (
        length("Short side", 0.1, 10_000).only_when("source_type", "area").placed_after("long_side")
    )
    wind_angle = (
        Quantity(
            "Angle between the wind and the long side",
            "deg",
            bounds=Bounds(at_most=360),
            hint="Leave it blank to find the worst.",
        )
        .only_when("source_type", "area")
        .placed_after("short_side")
        .optional()
    )

    @rule("short_side")
    def the_short_side_is_shorter(self) -> str | None:
        if is_below(self.long_side, self.short_side):
            return "This is longer than the long side. Swap the two."
        return None

    @rule("long_side")
    def an_area_is_not_a_line(self) -> str | None:
        if is_below(self.short_side * _MOST_ELONGATED, self.long_side):
            return f"This may be at most {_MOST_ELONGATED} times the short side. Split the area."
        return None

    @rule("model_to_carry")
    def aermod_takes_no_area(self) -> str | None:
        if self.model_to_carry == "aermod" and self.source_type == "area":
            return "Our AERMOD does not model an area. Choose SCREEN3's, or leave this blank."
        return None

    def objections(self) -> Iterator[Objection]:
        yield from self.missing_building_sides(
            even_if_all=bool(self.answers.get("building_nearby"))
        )
        if self.source_type == "area":
            places: list[tuple[Inputs, str]] = [
                (self, "farthest_receptor"),
                *((it, "distance") for it in self.distances or ()),
            ]
            for owner, name in places:
                if owner.answer_to(name).known and owner.answer_to(name).value > FAR:
                    yield Objection(owner, name, f"For an area, stay within {FAR // 1000} km.")
            return
        if self.land_cover is None and self.model_to_carry == "aermod":
            yield Objection(self, "land_cover", "Choose one, since AERMOD's result is to go on.")
        yield from super().objections()
