"""Alternative method 1: survey some counties, without densities, and scale up (section 5.1.1)."""

from collections.abc import Iterator
from math import fsum

from calc.paving.support import asphalt as fields
from calc.paving.support import county_inventory
from calc.paving.support.asphalt import AsphaltRow, WithDiluent
from calc.paving.support.counties import WithSurrogate, county_field, county_table, state_field
from calc.paving.support.county_inventory import CountyEmissions
from calc.paving.support.evaporation import voc_without_densities
from calc.paving.support.outputs import ANNUAL_VOC
from calc.paving.support.survey_returns import Survey, SurveyTotals, add_up_returns, usage_table
from calc.sheet import Example, Fips, Heading, Objection, Sheet, Stated, Traced, Worksheet

_MOST_LOPSIDED = 200


class Return(AsphaltRow, WithDiluent):
    county = county_field()
    grade = fields.Grade().optional()
    asphalt = fields.Asphalt()
    rate = fields.Rate()
    amount = fields.amount_field()
    diluent = fields.diluent_field()
    more = Heading("Evaporation, FIPS code and state")
    evaporated = fields.evaporated_field()
    fips = Fips().optional()
    state = state_field()


class Returns(Survey):
    usage = usage_table(Return, "Asphalt paving survey, short form")
    counties = county_table(
        WithSurrogate, "All of them, surveyed or not, to scale the survey up."
    ).optional()

    def surveyed(self) -> list[WithSurrogate]:
        return list(dict.fromkeys(self.county_index.find(it.county, it.fips) for it in self.usage))

    def objections(self) -> Iterator[Objection]:
        yield from super().objections()
        if self.counties and not any(it.surrogate.value for it in self.surveyed()):
            message = "The surveyed counties' surrogates add up to zero, so nothing can be scaled."
            yield Objection(self.surveyed()[0], "surrogate", f"{message} Check this one.")


def calculate(sheet: Sheet, survey: Returns) -> None:
    totals = add_up_returns(sheet, survey, survey.usage, _voc)
    if survey.counties:
        _check_surrogates(sheet, survey.surveyed(), survey.counties)
        totals = _scaled_up(sheet, totals, survey.surveyed(), survey.counties)
    county_inventory.publish(sheet, survey, "Limited survey", *totals)


def _voc(sheet: Sheet, row: Return) -> Traced:
    sheet.part(row.row_title, "Equations 17.5-1 and 17.5-3")
    return voc_without_densities(sheet, row.kind, row.amount, row.diluent, row.evaporated)


def _check_surrogates(
    sheet: Sheet, surveyed: list[WithSurrogate], counties: list[WithSurrogate]
) -> None:
    """Doubt a surveyed county's surrogate that dwarfs those of the other counties.

    A surveyed county in another measure, such as people for miles, shrinks all the rest.
    """
    returned = set(surveyed)
    others = [it.surrogate.value for it in counties if it not in returned]
    largest = max(surveyed, key=lambda county: county.surrogate.value)
    if others and largest.surrogate.value > _MOST_LOPSIDED * max(others):
        text = (
            f"This is over {_MOST_LOPSIDED} times that of any county that was not surveyed, so "
            "they get almost no emissions. Use the same measure for every county."
        )
        sheet.doubt(largest, "surrogate", text)


def _scaled_up(
    sheet: Sheet, totals: SurveyTotals, surveyed: list[WithSurrogate], counties: list[WithSurrogate]
) -> SurveyTotals:
    sheet.part("Scaling up", "Section 5.1.1")
    sample, whole = (
        sheet.line(
            symbol,
            f"Surrogate in {label}",
            Stated(fsum(it.surrogate.value for it in rows), "", f"The sum over {len(rows):,}"),
        )
        for symbol, label, rows in (
            ("Ss", "the surveyed counties", surveyed),
            ("S", "all counties", counties),
        )
    )
    by_kind: dict[fields.AsphaltKind, Traced] = {
        kind: sheet.line("", f"All {kind}", voc * whole / sample, "lb")
        for kind, voc in totals.by_kind.items()
    }
    for_each_unit = {kind: voc.value / sample.value for kind, voc in totals.by_kind.items()}
    returned = set(surveyed)
    estimated = [
        CountyEmissions(
            county.place,
            {kind: each * county.surrogate.value for kind, each in for_each_unit.items()},
            "surrogate",
        )
        for county in counties
        if county not in returned
    ]
    return SurveyTotals(
        by_kind, [it._replace(basis="survey") for it in totals.counties] + estimated
    )


_ADA = {"county": "Ada", "fips": "16001"}

WORKSHEET = Worksheet(
    "paving-limited-survey",
    title="Paving emissions from a limited survey",
    summary="VOC and HAPs in every county, from short returns by some of them.",
    source="paving",
    inputs=Returns,
    calculate=calculate,
    gives=(ANNUAL_VOC,),
    results=county_inventory.RESULTS,
    tables=county_inventory.TABLES,
    example=Example(
        "Example 17.5-1, which prints 87,000 lb because it rounds 15.8 % to 16 %. The county's "
        "name and the year are ours.",
        inputs={
            "usage": [
                _ADA
                | {"asphalt": "cutback", "rate": "medium", "amount": "250 ton", "diluent": "28 %"},
                _ADA
                | {"asphalt": "emulsified", "rate": "rapid", "amount": "50 ton", "diluent": "7 %"},
            ],
            "year": "2023",
        },
        verdict=None,
        results={"voc": 86_000},
    ),
)
