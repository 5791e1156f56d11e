"""A further state needs its own table and its own test, and nothing about sources or links."""

import pytest

from calc.modeling.emissions import emissions_table
from calc.modeling.hourly_emissions import HourlyEmission, take_hourly_emissions
from calc.modeling.impact import DAY, Release, SourceMatch
from calc.modeling.sources import DailyModeledSource, sources_table, take_source
from calc.sheet import Conclusion, Example, Result, SiteDetails, Traced, Verdict, Worksheet, total
from calc.sheet.taking import taken
from tests.calc.sites.support import computed, example, site_of, stack

LIMITS = {"Benzene": Traced(3, "ug/m3")}  # invented, as the state is
WITHIN, ABOVE = Verdict("within", "Within", passes=True), Verdict("above", "Above", passes=False)


class Project(SiteDetails):
    emissions = emissions_table(HourlyEmission, hint="")
    sources = sources_table(DailyModeledSource, hint="")


def calculate(sheet, project):
    matched, passes = SourceMatch(project.emissions, project.sources), True
    for name, limit in LIMITS.items():
        rows = (row for row in project.emissions if row.substance.name == name)
        added = total(Release(row, matched.source_of(row), DAY).concentration() for row in rows)
        found = sheet.line("C", name, added, "ug/m3", result="concentration")
        passes &= bool(sheet.check("Is that within the limit?", found, "<=", limit))
    return Conclusion(WITHIN if passes else ABOVE, "", "emissions", ())


FURTHER_STATE = Worksheet(
    "further-state",
    title="A further state",
    summary="Whether each pollutant is within its 24-hour limit.",
    source="washington",
    inputs=Project,
    calculate=calculate,
    takes=(take_hourly_emissions("Review these"), take_source("Use this", DailyModeledSource)),
    judges_whole_site=True,
    results={"concentration": Result("Concentration", "ug/m3")},
    verdicts=(WITHIN, ABOVE),
    example=Example("", {}, None, {}),
)


def test_it_takes_any_emissions_and_any_model_although_neither_knows_of_it():
    site = site_of(example("idaho-air-stripper"), stack("stack", source_name="Air stripper"))
    stripper, model = (computed(site, it) for it in site.runs)
    inputs = {
        name: [dict(row.cells) for row in rows]
        for giver in (stripper, model)
        for name, rows in taken(FURTHER_STATE, giver.draft).tables.items()
    }
    grams_a_second = stripper.outcome.results["controlled"].value * 453.59237 / 86_400
    by_hand = grams_a_second * model.outcome.results["daily"].value  # the model's rate is 1 g/s
    found = FURTHER_STATE.run(inputs).outcome.results["concentration"].value
    assert found == pytest.approx(by_hand, rel=1e-3)
