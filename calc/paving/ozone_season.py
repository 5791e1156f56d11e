"""From a year's emissions to a day in the ozone season (section 3.3.4)."""

from collections.abc import Iterator

from calc.paving.support.outputs import take_annual
from calc.sheet import (
    Bounds,
    Example,
    InAYear,
    Inputs,
    Objection,
    Quantity,
    Result,
    Sheet,
    Table,
    Traced,
    Worksheet,
    YesNo,
    figures_beside,
    show,
    total,
)

EMITTING_DAYS = figures_beside(__name__)["emitting_days"]
_MOST_WEEKS = 53
_SHORTEST_USUAL_SEASON = 6  # weeks


class Period(Inputs):
    weeks = Quantity("Length", "week", bounds=Bounds(above=0, at_most=_MOST_WEEKS))
    days_per_week = Quantity("Days of paving in a week", "", bounds=Bounds(at_most=7)).usually(
        at_least=1, or_zero=True, mend="Give days, from 0 to 7, and not a share of the week."
    )
    ozone_season = YesNo("Is it in the ozone season?")


class Season(Inputs):
    annual = InAYear("Emissions in the year", "lb", offered=("lb", "ton", "kg", "Mg"))
    periods = Table(
        "The paving year",
        Period,
        row_noun="period",
        most_rows=_MOST_WEEKS,
        hint="Cover the whole ozone season, with 0 days where nobody uses this asphalt.",
    )

    def objections(self) -> Iterator[Objection]:
        last = self.periods[-1]
        if (weeks := total(it.weeks for it in self.periods).value) > _MOST_WEEKS:
            yield Objection(
                last, "weeks", f"The periods add up to {weeks:g} weeks. Keep to one year."
            )
        if not any(it.ozone_season for it in self.periods):
            yield Objection(
                last, "ozone_season", "No period is in the ozone season. Mark or add one."
            )
        if not any(it.days_per_week.value for it in self.periods):
            yield Objection(
                last, "days_per_week", "No period has a day of paving. Enter at least one."
            )


def calculate(sheet: Sheet, year: Season) -> None:
    sheet.part("Days of paving", "Example 17.3-1, step 1")
    days = sheet.for_each(year.periods, _days)
    in_season = [(row, it) for row, it in zip(year.periods, days, strict=True) if row.ozone_season]
    all_days = sheet.line("N", "In the year", total(days), "day")
    season_days = sheet.line("Ns", "In the ozone season", total(it for _, it in in_season), "day")

    sheet.part("The ozone season", "Example 17.3-1, steps 1 and 2")
    share = sheet.line("s", "Its share", season_days / all_days * 100, "%", result="season_share")
    season = sheet.line("Es", "Its emissions", year.annual * share / 100, "lb", result="season")
    weeks = sheet.line("w", "Its length", total(row.weeks for row, _ in in_season), "week")
    sheet.line("Ed", "On each day", season / (EMITTING_DAYS * weeks), "lb/day", result="daily")
    if weeks.value < _SHORTEST_USUAL_SEASON:
        text = f"The ozone season comes to only {show(weeks)}. Is this in months?"
        sheet.doubt(in_season[0][0], "weeks", text)


def _days(sheet: Sheet, period: Period) -> Traced:
    return sheet.line("n", period.row_title, period.weeks * period.days_per_week, "day")


WORKSHEET = Worksheet(
    "paving-ozone-season",
    title="Paving emissions in the ozone season",
    summary="How much of a year's emissions falls in the ozone season, and on each day of it.",
    source="paving",
    inputs=Season,
    calculate=calculate,
    takes=(take_annual("Find the ozone season's share", "annual"),),
    results={
        "daily": Result("On each day of the season", "lb/day"),
        "season": Result("In the whole season", "lb"),
        "season_share": Result("The season's share", "%"),
    },
    example=Example(
        "Example 17.3-1, which rounds the share to 66 %. The annual figure is ours.",
        inputs={
            "annual": "10,000 lb",
            "periods": [
                {"weeks": "8", "days_per_week": "5", "ozone_season": False},
                {"weeks": "13", "days_per_week": "6", "ozone_season": True},
            ],
        },
        verdict=None,
        results={"season_share": 100 * 78 / 118, "daily": 10_000 * 78 / 118 / 91},
    ),
)
