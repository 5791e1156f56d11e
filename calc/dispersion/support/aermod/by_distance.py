"""AERMOD's worst hour at each listed distance, as a table."""

from calc.dispersion.models.aermod.area import Area
from calc.dispersion.models.aermod.run import Findings, Scenario
from calc.dispersion.support.aermod.hour_in_words import weather_in_words
from calc.dispersion.support.aermod.plan import wind_direction
from calc.dispersion.support.model_result import CONCENTRATION
from calc.sheet import Result, ResultTable, Sheet, Traced

BY_DISTANCE = ResultTable(
    "The worst hour at each distance",
    {
        "distance": Result("Distance", "m"),
        "concentration": Result("1-hour concentration", CONCENTRATION),
        "weather": Result("Weather"),
        "wind_speed": Result("Wind", "m/s"),
        "mixing_height": Result("Mixing height", "m"),
        "wind_direction": Result("Wind from", "deg"),
        "wind_angle": Result("Wind angle", "deg"),
        "terrain_height": Result("Worst height of ground", "m"),
    },
    hides_blank_columns=True,
)


def list_distances(sheet: Sheet, scenario: Scenario, findings: Findings, rate: float) -> None:
    """Fill the table. Where nothing arrives, the weather is left blank."""
    blocks = scenario.building.blocks() if scenario.building else {}
    is_area, rises = isinstance(scenario.source, Area), scenario.receptors.terrain.highest > 0
    for worst in findings.listed:
        direction = wind_direction(blocks, worst) if worst.block else None
        hour: dict[str, Traced | str | None] = {
            "weather": weather_in_words(worst.hour),
            "wind_speed": Traced(worst.hour.wind, "m/s"),
            "mixing_height": Traced(scenario.site.layer(worst.hour).mixing_height, "m"),
            "wind_direction": None if direction is None else Traced(direction, "deg"),
            "wind_angle": Traced(worst.angle, "deg") if is_area else None,
            "terrain_height": Traced(worst.ground, "m") if rises else None,
        }
        sheet.row(
            "by_distance",
            distance=Traced(worst.distance, "m"),
            concentration=Traced(worst.concentration * rate, CONCENTRATION),
            **(hour if worst.concentration else dict.fromkeys(hour)),
        )
