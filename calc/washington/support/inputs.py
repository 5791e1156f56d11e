"""The inputs of the first tier review."""

from collections.abc import Iterator

from calc.chemicals.health import library
from calc.chemicals.health.fields import (
    TITLES,
    AnyPollutant,
    KnownPollutant,
    estimate_fields,
    not_found,
)
from calc.chemicals.health.library import Substance
from calc.modeling.sources import HOURS_IN_A_YEAR, DailyModeledSource, sources_table
from calc.sheet import (
    Bounds,
    Choice,
    Edition,
    Heading,
    InAYear,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    Text,
    YesNo,
    doubt,
    rule,
    show,
)
from calc.sheet.fields.quantity import Amount
from calc.sheet.problems import quoted
from calc.washington.support.pollutant_table import AIR, PERIODS, listings_for

_DAYS_IN_A_LEAP_YEAR = 366
_BEST_USUAL_CONTROL = 1e-4  # the share that is left; a HEPA filter leaves three times as much


class _InADay(Quantity):
    """A field for a day's hours, which people also write as a rate, such as `8 h/day`."""

    def fits(self, unit: str) -> bool:
        return super().fits(unit.removesuffix("/day"))

    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        value, unit = super().read_amount(text, chosen_unit)
        return Amount(value, unit.removesuffix("/day"))


class _ListedPollutant(AnyPollutant):
    """A field for a pollutant, which shows the rows of the table that it counts under."""

    def describe(self, answer: str) -> str:
        if (substance := library.find(answer)) is None:
            return f"{answer}, which we do not know"
        rows = listings_for(Edition.newest("washington"), substance)
        found = [f"{it.quoted}, over {PERIODS[it.period]}" for it in rows]
        return "; and ".join(found) or f"{substance.name}, which is not in the table"


def _rate(label: str, hint: str) -> Quantity:
    offered = ("lb/h", "g/s", "kg/h", "lb/day", "lb/yr")
    return Quantity(label, "lb/h", offered=offered, bounds=Bounds(at_most=1e9), hint=hint)


class EmissionRate(Inputs):
    source = (
        Text("Source")
        .also_titled(
            "source ID", "source name", "stack", "release point", "emission unit", "unit ID"
        )
        .carried_down()
    )
    pollutant = _ListedPollutant("Pollutant").also_titled(*TITLES)
    uncontrolled_rate = _rate("Before control", "In the highest hour.").also_titled(
        "uncontrolled", "uncontrolled emissions", "uncontrolled emission rate", "potential to emit"
    )
    controlled_rate = (
        _rate("After control", "With tBACT. Blank means the same.")
        .also_titled("controlled", "controlled emissions", "controlled emission rate")
        .optional()
    )
    hours_per_day = (
        _InADay("Hours a day", "h", bounds=Bounds(at_least=0.01, at_most=24), hint="At most.")
        .also_titled("daily hours")
        .optional()
    )
    hours_per_year = (
        InAYear(
            "Hours a year",
            "h",
            bounds=Bounds(at_least=0.01, at_most=24 * _DAYS_IN_A_LEAP_YEAR),
            hint="At most.",
        )
        .also_titled("annual hours", "operating hours")
        .optional()
    )

    from_the_estimate, carried_from, cautions = estimate_fields(
        "A carried pollutant that we do not know is shown as not listed."
    )

    @property
    def substance(self) -> Substance:
        """The library's substance, or for a carried name that it lacks, one with only that name."""
        return library.find(self.pollutant) or Substance(self.pollutant)

    @rule("pollutant")
    def a_typed_name_is_known(self) -> str | None:
        # A profile may hold hundreds of species that no library has, and none is a misspelling.
        is_unknown = self.carried_from is None and library.find(self.pollutant) is None
        return not_found(self.pollutant) if is_unknown else None

    @doubt("uncontrolled_rate")
    def something_is_emitted(self) -> str | None:
        if self.uncontrolled_rate.value == 0 and not (
            self.controlled_rate is not None and self.controlled_rate.value
        ):
            return "This is zero. Enter a small amount unrounded, or remove the row."
        return None

    @doubt("controlled_rate")
    def a_control_device_lets_something_through(self) -> str | None:
        after = self.controlled_rate
        if after is not None and after.value < self.uncontrolled_rate.value * _BEST_USUAL_CONTROL:
            return (
                "This means that over 99.99 % is removed. Check both rates and their units. "
                "If there is no control, leave this blank."
            )
        return None

    @doubt("hours_per_day")
    def the_days_can_hold_the_year(self) -> str | None:
        daily, yearly = self.hours_per_day, self.hours_per_year
        if daily is None or yearly is None or yearly.value <= daily.value * _DAYS_IN_A_LEAP_YEAR:
            return None
        return f"This cannot add up to {show(yearly)} a year. Enter the longest day's hours."

    @doubt("hours_per_year")
    def the_year_is_not_counted_in_days(self) -> str | None:
        daily, yearly = self.hours_per_day, self.hours_per_year
        if daily is None or yearly is None:
            return None
        if yearly.value < daily.value:
            return "This is less than one day's hours. Are the two swapped?"
        if yearly.value in (250, 260, 365) and daily.value >= 8:
            return f"Is this days? A full year has {show(HOURS_IN_A_YEAR)}."
        return None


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
    emissions = Table(
        "Emissions",
        EmissionRate,
        row_noun="emission",
        most_rows=20_000,
        bulk=True,
        hint="List each pollutant from each new or modified unit. For a modification, give the "
        "increase. Leave the hours blank for a unit that may run all the time.",
    )
    hours_enforced = YesNo(
        "Will a permit hold you to the hours above?",
        hint="Fewer hours count only if it will. With No, the hours are not used.",
    ).optional()
    sources = sources_table(
        DailyModeledSource,
        hint="Needed only for a pollutant that is not below its SQER. Run the [dispersion "
        "model](../../dispersion/aermod/) for each source that emits it, and carry it here.",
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
