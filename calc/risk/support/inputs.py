"""What the risk screening asks for."""

from collections.abc import Iterator
from functools import cached_property

from calc.chemicals.health.fields import TITLES, AnyPollutant, not_found
from calc.modeling.emissions import emissions_table, key_of, substance_named
from calc.modeling.impact import SourceMatch
from calc.modeling.sources import ModeledSource, sources_table
from calc.modeling.yearly_emissions import YearlyEmission
from calc.sheet import (
    Bounds,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    Text,
    YesNo,
    doubt,
    show,
)
from calc.sheet.display import counted, show_quantity
from calc.sheet.problems import quoted

AIR = "ug/m3"

_MOST_LENIENT = 10  # one slip of an exponent; agencies' figures differ by less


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
            f"({published.origin}). Check the number and its unit."
        )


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
        "area, and link its result here. Or type in a result that you already have.",
    )
    emissions = emissions_table(
        YearlyEmission,
        hint="Step 2. List each pollutant from each source, by name, CAS number or NEI code. If "
        "you do not know the amounts, [estimate them](../../equipment/) and link "
        "them here.",
    )
    nearest_home = Quantity(
        "Distance to the nearest home, school or hospital",
        "m",
        offered=("m", "ft", "km", "mi"),
        bounds=Bounds(at_most=1e6),
        hint="From any source. Blank means that someone lives at the worst spot. It needs each "
        "source's concentration by distance, which a linked model gives.",
    ).optional()
    years = Quantity(
        "How long will the sources run?",
        "yr",
        offered=("yr", "week", "day"),
        bounds=Bounds(above=0, at_most=1000),
        hint="Blank means for good. For less than a year, still enter a full year's emissions "
        "at their rate.",
    ).optional()
    gaps_accepted = YesNo(
        "Do you accept the gaps in the health values?",
        hint="Answer this only if a warning asks for it. The gaps are still listed in the packet.",
    ).optional()
    health_values = Table(
        "Your own health values",
        OwnValues,
        row_noun="substance",
        most_rows=1000,
        check=_each_pollutant_once,
        hint="Step 3, which most sites skip. Published values are built in. Any that you enter "
        "here is used instead, and is marked as yours.",
    ).optional()

    @cached_property
    def own_values(self) -> dict[str, OwnValues]:
        """By `key_of` the pollutant."""
        return {key_of(it.pollutant): it for it in self.health_values or ()}

    @cached_property
    def matched(self) -> SourceMatch[YearlyEmission, ModeledSource]:
        return SourceMatch(self.emissions, self.sources if "sources" in self.answers else ())

    def objections(self) -> Iterator[Objection]:
        # One objection for each name, since a long table may repeat it in hundreds of rows.
        for name, (first, *others) in self.matched.unmodeled.items():
            also = f" It is also in {counted(len(others), 'more row')}." if others else ""
            message = f"{quoted(name)} is not among the modeled sources. Add it, or mend the name."
            yield Objection(first, "source", message + also)
        unknown: dict[str, YearlyEmission] = {}
        for row in self.emissions:
            if row.may_be_misspelled:
                unknown.setdefault(key_of(row.pollutant), row)
        for key, row in unknown.items():
            if key not in self.own_values:
                mend = "Or add it under “Your own health values”."
                yield Objection(row, "pollutant", f"{not_found(row.pollutant)} {mend}")
