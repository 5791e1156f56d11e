"""Alternative method 3: an emission factor for each barrel (section 5.1.3)."""

from calc.paving.support import asphalt as fields
from calc.paving.support import county_inventory
from calc.paving.support.asphalt import AsphaltRow
from calc.paving.support.counties import County, county_field, county_table, state_field
from calc.paving.support.outputs import ANNUAL_VOC
from calc.paving.support.survey_returns import (
    Survey,
    add_up_returns,
    usage_table,
    warn_of_missing_returns,
)
from calc.sheet import (
    Bounds,
    Entered,
    Example,
    Fips,
    Inputs,
    NoteKind,
    Quantity,
    Sheet,
    Traced,
    Worksheet,
    figures_beside,
    show,
)
from calc.sheet.fields.base import Reading
from calc.sheet.units import convert, same_kind

_HAP_UNUSED = NoteKind.warning(
    "hap-unused", "A HAP that was given for a cure or set rate is not used by this method."
)

FIGURES = figures_beside(__name__)
BARREL = FIGURES["barrel_weight"]


class Barrels(Quantity):
    """A field for barrels of asphalt. A weight is converted by the source's weight of a barrel."""

    def __init__(self) -> None:
        super().__init__(
            "Amount used",
            "bbl",
            offered=("bbl", "gal", "L", "m3", "ton", "lb", "kg", "Mg"),
            unit_required=True,
            bounds=Bounds(at_most=1e10),
            hint="In the year, without aggregate.",
        )
        self.also_titled("amount", "usage", "quantity").usually(at_least=3, or_zero=True)

    def fits(self, unit: str) -> bool:
        return same_kind(unit, "lb") or super().fits(unit)

    def in_own_unit(self, value: float, unit: str) -> float:
        if same_kind(unit, "lb"):
            value, unit = convert(value, unit, "lb") / BARREL.value, "bbl"
        return super().in_own_unit(value, unit)

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        reading = super().read(typed, owner)
        if reading.value.amount and same_kind(reading.value.amount.unit, "lb"):
            reading.value.origin += f", at {show(BARREL)}"
        return reading


class Return(AsphaltRow):
    county = county_field()
    grade = fields.Grade().optional()
    asphalt = fields.Asphalt()
    amount = Barrels()
    fips = Fips().optional()
    state = state_field()


class Returns(Survey):
    usage = usage_table(Return, "Asphalt paving survey, amounts only")
    counties = county_table(
        County, "Checks the returns' spelling, and gives their FIPS codes."
    ).optional()


def calculate(sheet: Sheet, survey: Returns) -> None:
    totals = add_up_returns(sheet, survey, survey.usage, _voc)
    warn_of_missing_returns(sheet, survey, totals)
    if any(it.rate for it in survey.haps or ()):
        text = "This method knows no cure or set rate, so a HAP that is given for one is not used."
        sheet.note(_HAP_UNUSED, text)
    county_inventory.publish(sheet, survey, "Emission factors", *totals)


def _voc(sheet: Sheet, row: Return) -> Traced:
    sheet.part(row.row_title, "Equation 17.5-4")
    barrels = sheet.line("B", "Asphalt used", row.amount)
    return sheet.line("E", "VOC", barrels * FIGURES[f"{row.asphalt}_factor"], "lb")


WORKSHEET = Worksheet(
    "paving-factors",
    title="Paving emissions from emission factors",
    summary="VOC and HAPs by county, from the barrels of cutback and emulsion alone.",
    source="paving",
    inputs=Returns,
    calculate=calculate,
    gives=(ANNUAL_VOC,),
    results=county_inventory.RESULTS,
    tables=county_inventory.TABLES,
    example=Example(
        "The source prints no example, so these figures are invented.",
        inputs={
            "usage": [
                {"county": "Ada", "asphalt": "cutback", "amount": "1,000 bbl", "fips": "16001"},
                {"county": "Canyon", "asphalt": "emulsified", "amount": "350 ton", "fips": "16027"},
            ],
            "year": "2023",
        },
        verdict=None,
        # 1,000 × 88 + 2,000 × 9.2
        results={"voc": 106_400, "hap_total": 18_392, "dars_score": 0.3875},
    ),
)
