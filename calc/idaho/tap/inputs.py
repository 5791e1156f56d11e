"""What Idaho's screening of toxic air pollutants asks for."""

from collections.abc import Iterator
from functools import cached_property

from calc.chemicals import cas, registry
from calc.chemicals.averaging import SOURCE_TYPES, factor_field
from calc.chemicals.health.fields import AnyPollutant
from calc.chemicals.health.figures import health_figure
from calc.chemicals.health.unlisted import find_or_accept
from calc.chemicals.names import normalized
from calc.idaho.support import ambient_levels
from calc.idaho.support.ambient_levels import AIR
from calc.modeling.emissions import HOURLY_RATES
from calc.sheet import (
    Bounds,
    Choice,
    Heading,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Stated,
    Table,
    Text,
    Traced,
    YesNo,
    doubt,
    is_below,
    show,
)

_RATES = ("lb/h", "g/s", "lb/day", "kg/h", "ton/yr")
_LEAST_FROM_AN_ORDINARY_STACK = 1  # µg/m³ for each g/s


def _refined(label: str, hint: str) -> Quantity:
    return Quantity(label, AIR, offered=(AIR, "mg/m3", "ng/m3"), unit_required=True, hint=hint)


class Pollutant(Inputs):
    name = AnyPollutant("Pollutant").also_titled("chemical", "compound", "TAP")
    emission_rate = Quantity(
        "Emission rate", "lb/h", offered=_RATES, hint="The most that it could emit in an hour."
    ).also_titled("emissions", "rate", "potential to emit")
    screening_level = (
        Quantity("Screening level", "lb/h", offered=_RATES, hint="From DEQ's list, if it is there.")
        .also_titled("EL", "screening emission level")
        .usually(at_most=500)
        .optional()
    )
    unit_risk = ambient_levels.unit_risk_field().optional()
    oel = ambient_levels.WorkplaceLimit().optional()
    detection_limit = ambient_levels.detection_limit_field().optional()

    refined = Heading("Results of refined modeling")
    refined_annual = _refined("Refined annual concentration", "For a carcinogen.").optional()
    refined_eight_hour = _refined(
        "Refined 8-hour concentration", "For one with an OEL, or with no unit risk."
    ).optional()

    @doubt("emission_rate")
    def a_listed_pollutant_is_emitted(self) -> str | None:
        if self.emission_rate.value == 0:
            return (
                "This is zero. Enter a small rate unrounded, or remove the row if none is emitted."
            )
        return None

    @doubt("refined_eight_hour")
    def the_highest_eight_hours_exceed_the_year(self) -> str | None:
        annual, eight_hour = self.refined_annual, self.refined_eight_hour
        if annual is not None and eight_hour is not None and is_below(eight_hour, annual):
            return "This is lower than the annual average, which cannot be. Are the two swapped?"
        return None

    def is_below_screening_level(self) -> bool:
        return self.screening_level is not None and is_below(
            self.emission_rate, self.screening_level
        )


class LibraryEntry(Inputs):
    name = Text("Pollutant").also_titled("chemical", "chemical name")
    cas = Text("CAS number").also_titled("CAS no", "CASRN").optional()
    unit_risk = ambient_levels.library_unit_risk_field().optional()


class Project(SiteDetails):
    pollutants = Table(
        "Pollutants",
        Pollutant,
        row_noun="pollutant",
        key="name",
        most_rows=300,
        hint="List what one source can reasonably be expected to emit.",
    ).reading_emissions(
        HOURLY_RATES._replace(pollutant="name", amount="emission_rate", source="", origin="")
    )

    modeling = Heading(
        "Screening model", "Needed for any pollutant that is not below its screening level."
    )
    unit_concentration = Quantity(
        "1-hour concentration for each g/s",
        "ug/m3 per g/s",
        offered=("ug/m3 per g/s", "ug/m3 per lb/h"),
        bounds=Bounds(at_least=1e-30, at_most=1e10),
        hint="The highest at or beyond the property line. A link to the model fills this in.",
    ).optional()
    source_type = Choice("What kind of source was modeled?", SOURCE_TYPES).optional()
    annual_factor = factor_field("annual_factor", "Annual").optional()
    eight_hour_factor = factor_field("eight_hour_factor", "8-hour").optional()
    model_summary = Text("What was modeled", multiline=True).optional()
    model_in_scope = YesNo(
        "Does the model cover this source and the ground around it?",
        hint="Answer no for a capped stack or rising ground, unless your model allows for them.",
    ).optional()

    duration = Heading("A short project")
    project_years = Quantity(
        "How long will the source operate?",
        "yr",
        offered=("yr", "week", "day"),
        bounds=Bounds(above=0, at_most=1000),
        hint="Leave this blank for a lasting source.",
    ).optional()

    library = Table(
        "Your own unit risks",
        LibraryEntry,
        row_noun="substance",
        most_rows=2000,
        hint="EPA's are built in. A pollutant above with no unit risk takes one from here first.",
    ).optional()

    @doubt("unit_concentration")
    def the_concentration_is_for_one_gram_a_second(self) -> str | None:
        typed = self.unit_concentration if self.model_summary is None else None
        if typed is not None and typed.value < _LEAST_FROM_AN_ORDINARY_STACK:
            return (
                f"Only a very tall, hot stack gives as little as {show(typed)}. If this is the "
                "model's result at your own emission rate, divide it by that rate in g/s."
            )
        return None

    def unit_risk_of(self, pollutant: Pollutant) -> Traced | None:
        """The user's own, or else the one in the library of health values."""
        if (own := self.own_unit_risk_of(pollutant)) is not None:
            return own
        substance = find_or_accept(pollutant.name)
        return health_figure(substance, "unit_risk") if substance else None

    def own_unit_risk_of(self, pollutant: Pollutant) -> Traced | None:
        """The one in its row, or else the highest in the user's table for that substance."""
        if pollutant.unit_risk is not None:
            return pollutant.unit_risk
        keys = names_of(pollutant.name)
        if substance := find_or_accept(pollutant.name):
            keys |= {substance.cas, *map(normalized, (substance.name, *substance.other_names))}
        entries = [it for key in keys for it in self._library.get(key, ())]
        if not entries:
            return None
        value, name = max(entries)
        return Stated(value, "per ug/m3", f"From your own unit risks, as {name}")

    @cached_property
    def _library(self) -> dict[str, list[tuple[float, str]]]:
        entries: dict[str, list[tuple[float, str]]] = {}
        for entry in self.library or ():
            risk = 0 if entry.unit_risk is None else entry.unit_risk.value
            for key in {normalized(entry.name), cas.hyphenated(entry.cas or "") or ""} - {""}:
                entries.setdefault(key, []).extend([(risk, entry.name)] if risk else [])
        return entries

    def objections(self) -> Iterator[Objection]:
        yield from self._about_repeats()
        needed = set()
        for pollutant in self.pollutants:
            carcinogen = self.unit_risk_of(pollutant) is not None
            yield from self._about_refined(pollutant, carcinogen)
            if pollutant.is_below_screening_level():
                continue
            refined = (
                pollutant.refined_annual is not None or pollutant.refined_eight_hour is not None
            )
            modeled = refined or self.unit_concentration is not None
            if (
                modeled
                and not carcinogen
                and pollutant.oel is None
                and pollutant.detection_limit is None
            ):
                message = (
                    "Enter a unit risk, a workplace limit or a detection limit to judge it by."
                )
                yield Objection(pollutant, "unit_risk", message)
            if pollutant.unit_risk is not None and pollutant.refined_annual is None:
                needed.add("annual_factor")
            if not refined and (pollutant.oel is not None or not carcinogen):
                needed.add("eight_hour_factor")
        if self.unit_concentration is not None and self.source_type in ("volume", "area"):
            for name in sorted(it for it in needed if getattr(self, it) is None):
                yield Objection(self, name, "The usual factor is for stacks. Enter your agency's.")

    def _about_repeats(self) -> Iterator[Objection]:
        """Split between two names, each half of a pollutant could pass."""
        first: dict[str, Pollutant] = {}
        for pollutant in self.pollutants:
            if (known := registry.find(pollutant.name)) and first.setdefault(
                known.name, pollutant
            ) is not pollutant:
                same = first[known.name].name
                yield Objection(
                    pollutant, "name", f"This is the same as {same}. Add the two in one row."
                )

    def _about_refined(self, pollutant: Pollutant, carcinogen: bool) -> Iterator[Objection]:
        has_annual = pollutant.refined_annual is not None
        has_eight_hour = pollutant.refined_eight_hour is not None
        if has_annual and not carcinogen:
            message = "With no unit risk, it is judged over 8 hours. Enter that result instead."
            yield Objection(pollutant, "refined_annual", message)
        elif has_annual and pollutant.oel is not None and not has_eight_hour:
            message = "With both a unit risk and an OEL, enter the refined 8-hour result too."
            yield Objection(pollutant, "refined_eight_hour", message)
        elif has_eight_hour and carcinogen and pollutant.oel is None:
            message = "A carcinogen with no OEL is judged over a year. Enter that result instead."
            yield Objection(pollutant, "refined_eight_hour", message)


def names_of(name: str) -> set[str]:
    """Every name and CAS number under which a table of unit risks may list a pollutant."""
    known = registry.find(name)
    names = (name, known.name, *known.synonyms) if known else (name,)
    numbers = (cas.hyphenated(it) for it in (*names, known.cas if known else ""))
    return {*map(normalized, names), *filter(None, numbers)}
