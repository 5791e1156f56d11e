"""What the SCREEN3 worksheet needs of the shared description of a source."""

from collections.abc import Iterator

from calc.dispersion.models.screen3.weather import FAR
from calc.dispersion.support.inputs import SourceInputs, not_using
from calc.sheet import Inputs, Objection, YesNo, is_below, rule

_MOST_ELONGATED = 10


@not_using(
    "heat_loss",
    "land_cover",
    "surfaces",
    "population",
    "building_orientation",
    "stack_distance",
    "stack_direction",
    "moisture",
    "minimum_air_temperature",
    "maximum_air_temperature",
    "minimum_wind",
    "anemometer_height",
    "base_elevation",
)
class Screen3Inputs(SourceInputs):
    agency_accepts_screen3 = YesNo(
        "Does your agency accept SCREEN3?",
        hint="Most now ask for AERMOD, which often gives more. Until you answer yes, a pass on "
        "this result is provisional.",
    ).optional()

    @rule("long_side")
    def an_area_is_not_a_line(self) -> str | None:
        if is_below(self.short_side * _MOST_ELONGATED, self.long_side):
            return f"This may be at most {_MOST_ELONGATED} times the short side. Split the area."
        return None

    def objections(self) -> Iterator[Objection]:
        yield from self.missing_building_sides(
            even_if_all=bool(self.answers.get("building_nearby"))
        )
        yield from super().objections()
        if self.source_type == "area":
            places: list[tuple[Inputs, str]] = [
                (self, "farthest_receptor"),
                *((it, "distance") for it in self.distances or ()),
            ]
            for owner, name in places:
                if owner.answer_to(name).known and owner.answer_to(name).value > FAR:
                    yield Objection(owner, name, f"For an area, stay within {FAR // 1000} km.")
