"""The inputs of the first tier review."""

from collections.abc import Iterator
from functools import cached_property

from calc.chemicals.health.fields import TITLES, AnyPollutant, KnownPollutant
from calc.chemicals.health.unlisted import find_or_accept
from calc.modeling.emissions import emissions_table
from calc.modeling.hourly_emissions import HourlyEmission
from calc.modeling.impact import PERIODS, SourceMatch
from calc.modeling.sources import DailyModeledSource, sources_table
from calc.sheet import (
    Bounds,
    Choice,
    Edition,
    Heading,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    Text,
    YesNo,
)
from calc.sheet.problems import quoted
from calc.washington.support.pollutant_table import AIR, listings_for


class _ListedPollutant(AnyPollutant):
    """A field for a pollutant, which shows the rows of the table that it counts under."""

    def describe(self, answer: str) -> str:
        if (substance := find_or_accept(answer)) is None:
            return f"{answer}, which we do not know"
        rows = listings_for(Edition.newest("washington"), substance)
        found = [f"{it.quoted}, over {PERIODS[it.period]}" for it in rows]
        return "; and ".join(found) or f"{substance.name}, which is not in the table"


class _Emission(HourlyEmission):
    source = HourlyEmission.source
    pollutant = _ListedPollutant("Pollutant").also_titled(*TITLES)


class RefinedConcentration(Inputs):
    pollutant = KnownPollutant("Pollutant").also_titled(*TITLES)
    period = Choice(
        "Averaged over",
        PERIODS,
        synonyms={"annual": "year", "daily": "24-hr", "24-hour": "24-hr", "1-hour": "1-hr"},
    ).also_titled("averaging period", "averaging time")
    concentration = Quantity(
        "Highest concentration",
        AIR,
        offered=(AIR, "mg/m3"),
        bounds=Bounds(above=0, at_most=1e9),
        hint="From all the new or modified units together.",
    )


def _each_pollutant_once(rows: list[RefinedConcentration]) -> Iterator[Objection]:
    first: dict[tuple[str, str], RefinedConcentration] = {}
    for row in rows:
        if first.setdefault((row.pollutant.name, row.period), row) is not row:
            message = f"{quoted(row.pollutant.name)} is here twice. Give its total from all units."
            yield Objection(row, "pollutant", message)


class Project(SiteDetails):
    emissions = emissions_table(
        _Emission,
        hint="List each pollutant from each new or modified unit. For a modification, give the "
        "increase. The control is tBACT. Leave the hours blank for a unit that may always run.",
    )
    hours_enforced = YesNo(
        "Will a permit hold you to the hours above?",
        hint="Fewer hours count only if it will. With No, the hours are not used.",
    ).optional()
    groups_checked = YesNo(
        "Have you checked that no pollutant belongs under a stricter row?",
        hint="Answer this only if a warning asks for it.",
    ).optional()
    sources = sources_table(
        DailyModeledSource,
        hint="Needed only for a pollutant that is not below its SQER. Run the [dispersion "
        "model](../../dispersion/aermod/) for each source that emits it, and link it here.",
    ).optional()
    refined = Table(
        "Refined concentrations",
        RefinedConcentration,
        row_noun="concentration",
        most_rows=500,
        check=_each_pollutant_once,
        hint="From a refined model, if screening exceeds an ASIL. Each takes the place of the "
        "screening result.",
    ).optional()
    refined_approved = YesNo(
        "Has the permitting authority approved that refined modeling?"
    ).optional()

    for_the_notice = Heading(
        "For the notice of construction", "These go in the packet, and do not affect the result."
    )
    permitting_authority = Text(
        "Permitting authority", hint="Ecology, or your local clean air agency."
    ).optional()
    project_description = Text("The new or modified units", multiline=True).optional()
    tbact_description = Text("The controls that you propose as tBACT", multiline=True).optional()

    @cached_property
    def matched(self) -> SourceMatch[HourlyEmission, DailyModeledSource]:
        return SourceMatch(self.emissions, self.sources)
