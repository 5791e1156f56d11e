"""What the risk screening asks for."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from calc.chemicals.health import library
from calc.chemicals.health.fields import TITLES, AnyPollutant, estimate_fields, not_found
from calc.chemicals.health.library import Substance
from calc.chemicals.names import normalized
from calc.modeling.sources import HOURS_IN_A_YEAR, ModeledSource, by_name, sources_table
from calc.sheet import (
    Bounds,
    InAYear,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    Text,
    doubt,
    show,
)
from calc.sheet.display import counted, show_quantity
from calc.sheet.fields.quantity import Amount, given_unit
from calc.sheet.problems import quoted
from calc.sheet.units import same_kind

AIR = "ug/m3"

_HOURS_IN_A_LEAP_YEAR = 8784
_ROUNDING = 1.05  # a rate given to two digits may be this far from the true one
_MOST_LENIENT = 10  # one slip of an exponent; agencies' figures differ by less


class _AnnualRate(Quantity):
    """A rate, which inventories also write as a plain mass: a year's tons."""

    def fits(self, unit: str) -> bool:
        return super().fits(unit) or same_kind(unit, "lb")

    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        value, unit = super().read_amount(text, chosen_unit)
        return Amount(value, f"{unit}/yr" if same_kind(unit, "lb") else unit)


class EmissionRate(Inputs):
    source = (
        Text("Source", hint="As named above.")
        .also_titled("source ID", "source name", "stack", "release point", "release point ID")
        .carried_down()
    )
    pollutant = AnyPollutant("Pollutant").also_titled(*TITLES)
    annual = _AnnualRate(
        "Annual emissions",
        "lb/yr",
        offered=("lb/yr", "ton/yr", "kg/yr", "Mg/yr", "g/s"),
        bounds=Bounds(at_most=1e12),
        hint="After any control.",
    ).also_titled("emissions", "total emissions", "annual rate")
    hourly = (
        Quantity(
            "Highest hour",
            "lb/h",
            offered=("lb/h", "g/s", "kg/h"),
            bounds=Bounds(at_most=1e12),
            hint="Blank means at least ten times the average.",
        )
        .also_titled("hourly emissions", "max hourly", "maximum hourly emissions", "peak rate")
        .optional()
    )
    hours_per_year = (
        InAYear(
            "Hours a year",
            "h",
            bounds=Bounds(at_least=0.01, at_most=_HOURS_IN_A_LEAP_YEAR),
            hint="If it runs part of the time.",
        )
        .also_titled("operating hours", "annual hours")
        .carried_down()
        .optional()
    )

    from_the_estimate, carried_from, cautions = estimate_fields(
        "A carried pollutant that the library lacks is listed as not assessed."
    )

    @doubt("annual")
    def a_year_holds_its_highest_hour(self) -> str | None:
        if self.annual.value == 0:
            substance = library.find(self.pollutant)
            if substance is None or substance.has_values:
                return "This is zero. Enter a small amount unrounded, or remove the row."
        elif self.hourly is not None and self.annual.value * _ROUNDING < self.hourly.value:
            return "This is less than one hour's emissions. Is it in tons, or are the two swapped?"
        return None

    @doubt("hourly")
    def the_highest_hour_is_at_least_the_average(self) -> str | None:
        if self.hourly is None:
            return None
        if (given_unit(self.hourly) or "").endswith(("/day", "/week", "/yr")):
            return "This is an average over more than an hour. Enter the highest hour's rate."
        hours = HOURS_IN_A_YEAR if self.hours_per_year is None else self.hours_per_year
        average = self.annual.value / hours.value
        if self.hourly.value * _ROUNDING < average:
            return (
                f"This is less than the average while it runs, {show_quantity(average, 'lb/h')}, "
                "which cannot be. Check the unit."
            )
        return None


def _own_concentration(label: str) -> Quantity:
    return Quantity(
        label,
        AIR,
        offered=(AIR, "mg/m3"),
        unit_required=True,
        bounds=Bounds(at_least=1e-12, at_most=1e9),
    )


class OwnValues(Inputs):
    pollutant = AnyPollutant("Pollutant").also_titled(*TITLES)
    unit_risk = (
        Quantity(
            "Unit risk",
            "per ug/m3",
            offered=("per ug/m3", "per mg/m3"),
            bounds=Bounds(at_least=1e-15, at_most=1000),
        )
        .also_titled("URE", "URF", "IUR", "inhalation unit risk")
        .usually(at_least=1e-8, mend="Check the exponent, and that it is for each µg/m³.")
        .optional()
    )
    reference_value = (
        _own_concentration("Chronic reference value")
        .also_titled("RfC", "chronic REL", "reference concentration")
        .optional()
    )
    acute_benchmark = _own_concentration("Acute benchmark").also_titled("acute REL").optional()
    origin = Text("Where they are from").optional()

    @doubt("unit_risk")
    def the_unit_risk_is_near_the_published_one(self) -> str | None:
        return self._far_more_lenient("unit_risk")

    @doubt("reference_value")
    def the_reference_value_is_near_the_published_one(self) -> str | None:
        return self._far_more_lenient("reference_value")

    @doubt("acute_benchmark")
    def the_acute_benchmark_is_near_the_published_one(self) -> str | None:
        return self._far_more_lenient("acute_benchmark")

    def _far_more_lenient(self, kind: str) -> str | None:
        own, published = self.answer_to(kind), getattr(substance_named(self.pollutant), kind)
        if published is None:
            return None
        ratio = own.value / published.value
        if (1 / ratio if kind == "unit_risk" else ratio) <= _MOST_LENIENT:
            return None
        return (
            f"{show(own)} is far from the library's {show_quantity(published.value, own.unit)} "
            f"({published.citation}). Check the number and its unit."
        )


def substance_named(name: str) -> Substance:
    """The library's substance, or else one with no values."""
    return library.find(name) or Substance(name)


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """The same text for every name of one substance."""
    substance = library.find(name)
    return substance.name if substance else normalized(name) or name


def _each_pollutant_once(rows: list[OwnValues]) -> Iterator[Objection]:
    first: dict[str, OwnValues] = {}
    for row in rows:
        if (earlier := first.setdefault(key_of(row.pollutant), row)) is not row:
            message = f"This is the same as {quoted(earlier.pollutant)}. Keep one of the two rows."
            yield Objection(row, "pollutant", message)


class Site(SiteDetails):
    sources = sources_table(
        ModeledSource,
        hint="Step 1. Run the [dispersion model](../../dispersion/aermod/) for each stack, vent or "
        "area, and carry its result here. Or type in a result that you already have.",
    )
    emissions = Table(
        "Emissions",
        EmissionRate,
        row_noun="emission",
        most_rows=20_000,
        bulk=True,
        hint="Step 2. List each pollutant from each source, by name, CAS number or NEI code. If "
        "you do not know the amounts, [estimate them](../../inventory/estimate/) and carry "
        "them here.",
    )
    health_values = Table(
        "Your own health values",
        OwnValues,
        row_noun="substance",
        most_rows=1000,
        check=_each_pollutant_once,
        hint="Step 3, which most sites skip. EPA's values are built in. Any that you enter here "
        "is used instead, and is marked as yours.",
    ).optional()

    @cached_property
    def own_values(self) -> dict[str, OwnValues]:
        """By `key_of` the pollutant."""
        return {key_of(it.pollutant): it for it in self.health_values or ()}

    @cached_property
    def unmodeled(self) -> dict[str, list[EmissionRate]]:
        """The rows of emissions whose source is not among the sources, by its name."""
        known = by_name(self.sources) if "sources" in self.answers else {}
        found: dict[str, list[EmissionRate]] = {}
        for row in self.emissions:
            if "source" in row.answers and row.source.casefold() not in known:
                found.setdefault(row.source, []).append(row)
        return found

    def objections(self) -> Iterator[Objection]:
        # One objection for each name, since a long table may repeat it in hundreds of rows.
        for name, (first, *others) in self.unmodeled.items():
            also = f" It is also in {counted(len(others), 'more row')}." if others else ""
            message = f"{quoted(name)} is not among the modeled sources. Add it, or mend the name."
            yield Objection(first, "source", message + also)
        unknown: dict[str, EmissionRate] = {}
        for row in self.emissions:
            # A profile may hold hundreds of species that no library has, and none is a misspelling.
            is_typed = "pollutant" in row.answers and not row.answers.get("carried_from")
            if is_typed and library.find(row.pollutant) is None:
                unknown.setdefault(key_of(row.pollutant), row)
        for key, row in unknown.items():
            if key not in self.own_values:
                mend = "Or add it under “Your own health values”."
                yield Objection(row, "pollutant", f"{not_found(row.pollutant)} {mend}")
