"""The preferred method: a survey of every department of transportation (section 4)."""

from collections.abc import Iterator

from calc.paving.support import asphalt as fields
from calc.paving.support import county_inventory
from calc.paving.support.asphalt import (
    POUNDS_PER_TON,
    AsphaltRow,
    Density,
    WithDiluent,
    too_little_diluent,
)
from calc.paving.support.counties import County, county_field, county_table, state_field
from calc.paving.support.evaporation import share_evaporated
from calc.paving.support.outputs import ANNUAL_VOC
from calc.paving.support.survey_returns import (
    Survey,
    add_up_returns,
    usage_table,
    warn_of_missing_returns,
)
from calc.sheet import (
    PERCENT,
    Example,
    Fips,
    Heading,
    Objection,
    Quantity,
    Sheet,
    Traced,
    Worksheet,
    doubt,
    is_below,
)


class Return(AsphaltRow, WithDiluent):
    county = county_field()
    grade = fields.Grade().optional()
    asphalt = fields.Asphalt()
    rate = fields.Rate()
    amount = fields.amount_field()
    diluent = fields.diluent_field().optional()
    density = (
        Density("Density of the asphalt", "lb/gal", "In lb/gal, or its specific gravity.")
        .also_titled("specific gravity")
        .usually(at_most=10)
        .optional()
    )
    diluent_density = fields.diluent_density_field(
        "lb/gal", "In lb/gal, or its specific gravity."
    ).optional()
    more = Heading("Diluent by weight, evaporation, FIPS code and state")
    diluent_by_weight = Quantity(
        "Diluent by weight",
        "%",
        bounds=PERCENT,
        hint="Instead of its volume and the two densities.",
    ).optional()
    evaporated = fields.evaporated_field()
    fips = Fips().optional()
    state = state_field()

    @doubt("diluent_by_weight")
    def the_diluent_by_weight_is_a_percentage(self) -> str | None:
        return too_little_diluent(self.kind, self.answer_to("diluent_by_weight"))

    @doubt("diluent_density")
    def a_diluent_is_lighter_than_its_asphalt(self) -> str | None:
        whole, part = self.density, self.diluent_density
        if whole is not None and part is not None and is_below(whole, part):
            return "This is heavier than the asphalt that it thins. Are the two densities swapped?"
        return None

    def objections(self) -> Iterator[Objection]:
        diluent, densities = self.diluent, (self.density, self.diluent_density)
        if self.diluent_by_weight is not None:
            if diluent is not None:
                yield Objection(
                    self, "diluent", "Give the diluent by volume or by weight, not both."
                )
        elif diluent is None:
            yield Objection(self, "diluent", "Enter the diluent by volume, or else by weight.")
        elif diluent.value > 0:
            for name, density in zip(("density", "diluent_density"), densities, strict=True):
                if density is None:
                    yield Objection(self, name, "A diluent by volume needs this density. Enter it.")
            whole, part = densities
            if whole is not None and part is not None and is_below(whole, diluent / 100 * part):
                message = (
                    "The diluent alone would weigh more than the asphalt. Check the densities."
                )
                yield Objection(self, "density", message)


class Returns(Survey):
    usage = usage_table(Return, "Asphalt paving survey")
    counties = county_table(
        County, "Checks the returns' spelling, and gives their FIPS codes."
    ).optional()


def calculate(sheet: Sheet, survey: Returns) -> None:
    totals = add_up_returns(sheet, survey, survey.usage, _voc)
    warn_of_missing_returns(sheet, survey, totals)
    county_inventory.publish(sheet, survey, "Comprehensive survey", *totals)


def _voc(sheet: Sheet, row: Return) -> Traced:
    sheet.part(row.row_title, "Equations 17.4-1 to 17.4-5")
    amount = sheet.line("W", "Asphalt used", row.amount * POUNDS_PER_TON, "lb")
    if row.diluent_by_weight is not None:
        weight = amount * row.diluent_by_weight / 100
    elif row.diluent is None:
        weight = Traced(None)
    elif row.density is None or row.diluent_density is None:
        weight = amount * row.diluent / 100  # of no diluent, which needs no density
    else:
        volume = sheet.line("V", "Volume of asphalt", amount / row.density, "gal")
        weight = sheet.line("Vd", "Volume of diluent", volume * row.diluent / 100, "gal")
        weight = weight * row.diluent_density
    weight = sheet.line("D", "Weight of diluent", weight, "lb")
    evaporated = share_evaporated(sheet, row.kind, row.evaporated)
    return sheet.line("E", "VOC", weight * evaporated / 100, "lb")


_ADA = {"county": "Ada", "fips": "16001"}

WORKSHEET = Worksheet(
    "paving-survey",
    title="Paving emissions from a full survey",
    summary="VOC and HAPs by county, from every county's amounts, densities and diluents.",
    source="paving",
    inputs=Returns,
    calculate=calculate,
    gives=(ANNUAL_VOC,),
    results=county_inventory.RESULTS,
    tables=county_inventory.TABLES,
    example=Example(
        "Example 17.4-1, with its own evaporation figures. The county and the year are ours.",
        inputs={
            "usage": [
                _ADA
                | {
                    "asphalt": "cutback",
                    "rate": "medium",
                    "amount": "250 ton",
                    "diluent": "28 %",
                    "density": "7.8 lb/gal",
                    "diluent_density": "7.5 lb/gal",
                    "evaporated": "75 %",
                },
                _ADA
                | {
                    "asphalt": "emulsified",
                    "rate": "rapid",
                    "amount": "190 ton",
                    "diluent": "7 %",
                    "density": "8.5 lb/gal",
                    "diluent_density": "7.2 lb/gal",
                    "evaporated": "95 %",
                },
            ],
            "haps": [{"asphalt": "emulsified", "pollutant": "Xylenes", "share": "100 %"}],
            "year": "2023",
        },
        verdict=None,
        results={"voc": 122_366, "dars_score": 0.81},
    ),
)
