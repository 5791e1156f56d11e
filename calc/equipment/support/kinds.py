"""The kinds of equipment, and what each is rated in."""

from typing import NamedTuple

from calc.sheet import figures_beside
from calc.sheet.figures import Figure

FIGURES = figures_beside("calc.equipment.emissions")


class Rating(NamedTuple):
    """What a kind's capacity measures, its working unit, and how to ask for it."""

    label: str
    unit: str
    mend: str
    usual: tuple[float, float]
    """The least and the most at an ordinary site. They are our judgment."""


class Kind(NamedTuple):
    label: str
    rating: Rating | None = None
    heat_content: Figure | None = None
    """Of its fuel, if a fuel rate can give its heat input."""


HEAT_INPUT = Rating(
    "Heat input",
    "MMBtu/h",
    "Enter the heat input, in MMBtu/h or MBH, or leave this blank and enter the fuel rate. "
    "A rating in kW or hp is usually the output, which is lower.",
    (0.03, 3000),
)
BRAKE_POWER = Rating("Brake power", "hp", "Enter the engine's power, in hp or kW.", (7, 20_000))
ELECTRICAL = Rating(
    "Electrical rating", "kW", "Enter the generator's rating, in kW or MW.", (5, 15_000)
)
PRODUCTION = Rating(
    "Highest production", "ton/h", "Enter the most that it handles, in ton/h.", (20, 1000)
)

DIESEL_ENGINE, DIESEL_GENERATOR = "diesel-engine", "diesel-generator"
GAS_BOILER, COATING, OTHER = "gas-boiler", "coating", "other"

_GAS, _DIESEL = FIGURES["gas_heat"], FIGURES["diesel_heat"]

KINDS = {
    DIESEL_GENERATOR: Kind("Diesel generator", ELECTRICAL, _DIESEL),
    DIESEL_ENGINE: Kind("Diesel engine", BRAKE_POWER, _DIESEL),
    GAS_BOILER: Kind("Natural gas boiler", HEAT_INPUT, _GAS),
    "oil-boiler": Kind("Heating oil boiler", HEAT_INPUT, FIGURES["oil_heat"]),
    "wood-boiler": Kind("Wood boiler", HEAT_INPUT._replace(mend="Enter it in MMBtu/h or MBH.")),
    "gas-turbine": Kind("Gas turbine", HEAT_INPUT, _GAS),
    "gas-engine-lean-burn": Kind("Gas engine, lean burn", HEAT_INPUT, _GAS),
    "gas-engine-rich-burn": Kind("Gas engine, rich burn", HEAT_INPUT, _GAS),
    "gas-engine-two-stroke": Kind("Gas engine, two-stroke", HEAT_INPUT, _GAS),
    "drum-mix-gas": Kind("Drum mix dryer, gas", PRODUCTION),
    "drum-mix-oil": Kind("Drum mix dryer, oil", PRODUCTION),
    "drum-mix-waste-oil": Kind("Drum mix dryer, waste oil", PRODUCTION),
    "batch-mix-gas": Kind("Batch mix dryer, gas", PRODUCTION),
    "batch-mix-oil": Kind("Batch mix dryer, oil", PRODUCTION),
    "batch-mix-waste-oil": Kind("Batch mix dryer, waste oil", PRODUCTION),
    "asphalt-silo": Kind("Asphalt silo filling", PRODUCTION),
    "asphalt-load-out": Kind("Asphalt truck load-out", PRODUCTION),
    COATING: Kind("Paint booth or coating"),
    OTHER: Kind("Other, by my own rates"),
}

DIESELS = (DIESEL_GENERATOR, DIESEL_ENGINE)
GAS_ENGINES = tuple(key for key in KINDS if key.startswith(("gas-engine", "gas-turbine")))
ENGINES = (*DIESELS, *GAS_ENGINES)
DRYERS = tuple(key for key in KINDS if "-mix-" in key)
ASPHALT = tuple(key for key, kind in KINDS.items() if kind.rating is PRODUCTION)
WITH_FACTORS = tuple(key for key, kind in KINDS.items() if kind.rating)
WITH_A_FUEL_RATE = tuple(key for key, kind in KINDS.items() if kind.heat_content is not None)
NOT_COATING = (*WITH_FACTORS, OTHER)
