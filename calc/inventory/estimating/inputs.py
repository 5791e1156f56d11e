"""What the inventory asks: its sources, and the user's choices and estimates for them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from calc.inventory.estimating.activity_units import BaseQuantity
from calc.inventory.estimating.code_descriptions import SectorName
from calc.inventory.estimating.fields import PollutantCode, Variables, efficiency_field
from calc.inventory.estimating.library import Factor, pollutant_key
from calc.inventory.estimating.library_inputs import WithLibrary
from calc.inventory.support.source_codes import Ff10Details, Scc
from calc.sheet import (
    Bounds,
    Choice,
    Entered,
    Heading,
    InAYear,
    Inputs,
    Objection,
    Quantity,
    Table,
    Text,
    Year,
    YesNo,
    doubt,
    rule,
)
from calc.sheet.fields.base import Field
from calc.sheet.problems import Unanswered, quoted

ACTIVITY, FUEL = "activity", "fuel"
FULL, FAMILY, BOTH = "8-digit", "6-digit", "both"
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_MOST_SOURCES = 200_000
_BASES = {ACTIVITY: "Activity", FUEL: "Fuel"}


def _efficiency(label: str, *titles: str) -> Field[Entered | None]:
    field = efficiency_field(label, Bounds(at_most=100)).also_titled(*titles)
    mend = "No control removes everything. Use the tested or guaranteed figure."
    return field.usually(at_most=99.999, mend=mend).optional()


class _MonthlyShare(Quantity):
    """A field for a month's activity. Only proportions count, so a percent sign is ignored."""

    def fits(self, unit: str) -> bool:
        return unit in ("", "%")

    def in_own_unit(self, value: float, unit: str) -> float:
        return super().in_own_unit(value, "" if unit == "%" else unit)


def _month(name: str) -> Field[Entered | None]:
    return _MonthlyShare(name, "").optional()


class InventorySource(Ff10Details):
    source = Text("Name").also_titled("source id", "source name")
    scc = Scc()
    activity = BaseQuantity("Activity in the year").also_titled("throughput")
    pm_control = _efficiency("Particulate control", "PM control")
    voc_control = _efficiency("VOC control")

    more = Heading("Fuel, sector and location")
    fuel = BaseQuantity("Fuel in the year").optional()
    sector = SectorName("Sector", hint="Left blank, it follows from the SCC.").optional()
    location = Text("Location").carried_down().optional()

    which_factors = Heading("Which factors to use")
    use_scc = Scc("Look under another code").optional()
    factor_set = Choice(
        "Set of factors",
        {
            FULL: "The full code's",
            FAMILY: "The six-digit code's",
            BOTH: "The full code's, filled out",
        },
    ).optional()
    base = Choice("Base quantity", _BASES).optional()
    variables = Variables("Variables for formulas", hint="Such as `CS = 1.2; MR = 3`.").optional()

    by_month = Heading("Activity by month, in any proportion")
    jan = _month("January")
    feb = _month("February")
    mar = _month("March")
    apr = _month("April")
    may = _month("May")
    jun = _month("June")
    jul = _month("July")
    aug = _month("August")
    sep = _month("September")
    oct = _month("October")
    nov = _month("November")
    dec = _month("December")

    @property
    def months(self) -> list[float]:
        """The twelve months' shares, or an empty list if they were left blank."""
        return [] if self.jan is None else [self.answer_to(it).value for it in MONTHS]


def _contradictions(sources: list[InventorySource]) -> Iterator[Objection]:
    for source in sources:
        answers = source.answers
        if answers["base"] == FUEL and answers["fuel"] is None:
            yield Objection(source, "fuel", "Enter the fuel, which you chose as the base quantity.")
        shares = list(map(answers.get, MONTHS))
        if shares.count(None) == len(MONTHS):
            continue
        if None in shares:
            message = "Give all twelve months or none. Enter 0 for an idle month."
            yield Objection(source, MONTHS[shares.index(None)], message)
        elif not any(source.months):
            yield Objection(
                source, "jan", "Every month is 0. Give some activity, or clear them all."
            )


class _AboutOnePollutant(Inputs):
    source: Text
    cas: PollutantCode

    @property
    def subject(self) -> tuple[str, str]:
        return self.source.casefold(), pollutant_key(self.cas)


def _pollutant() -> PollutantCode:
    return PollutantCode("CAS number or name").also_titled("CAS", "CAS number", "pollutant")


class FactorChoice(_AboutOnePollutant):
    source = Text("Source").carried_down()
    cas = _pollutant()
    factor = Text("Factor id").optional()

    how = Heading("Base quantity and control")
    base = Choice("Base quantity", _BASES).optional()
    quantity = BaseQuantity("Or a base quantity of its own").optional()
    control = _efficiency("Control of this pollutant")
    tested_control = efficiency_field(
        "Efficiency behind a controlled factor", Bounds(below=100)
    ).optional()
    leave_out = YesNo("Leave this pollutant out?").optional()

    @rule("quantity")
    def has_one_base(self) -> str | None:
        if self.quantity is not None and self.base:
            return f"You also chose the {self.base} as the base quantity. Remove one of the two."
        return None

    def named_among(self, factors: Sequence[Factor]) -> Factor | None:
        wanted = (self.factor or "").casefold()
        return next((it for it in factors if it.id.casefold() == wanted), None)


class OwnEstimate(_AboutOnePollutant):
    source = Text("Source").carried_down()
    cas = _pollutant()
    emissions = InAYear(
        "Emissions in the year", "kg", offered=("kg", "g", "Mg", "lb", "ton"), unit_required=True
    )

    @doubt("emissions")
    def an_estimate_is_not_zero(self) -> str | None:
        if self.emissions.value == 0:
            return (
                "This replaces any factor with zero. If none was detected, use the detection limit."
            )
        return None


def _repeats(rows: Sequence[_AboutOnePollutant]) -> Iterator[Objection]:
    first: dict[tuple[str, str], _AboutOnePollutant] = {}
    for row in rows:
        if (earlier := first.setdefault(row.subject, row)) is not row:
            message = f"Row {earlier.row_number} has this source and pollutant too. Keep one."
            yield Objection(row, "cas", message)


class Inventory(WithLibrary):
    sources = Table(
        "Sources",
        InventorySource,
        row_noun="source",
        most_rows=_MOST_SOURCES,
        key="source",
        check=_contradictions,
        bulk=True,
        hint="The activity is what the factors are for: product made, or waste or fuel burned.",
    )
    year = Year("Inventory year", hint="An FF10 file needs it.").optional()

    reviewing = Heading(
        "Compare factors", "The result lists one source's factors, with their notes."
    )
    review = Text("Source to review", hint="Left blank, it is the first.").optional()
    review_pollutant = PollutantCode("Pollutant to choose a factor for").optional()
    choices = Table(
        "Your choices",
        FactorChoice,
        row_noun="choice",
        most_rows=_MOST_SOURCES,
        check=_repeats,
        bulk=True,
        hint="One row for each pollutant to treat differently. The result's buttons add rows here.",
    ).optional()
    estimates = Table(
        "Your own estimates",
        OwnEstimate,
        row_noun="estimate",
        most_rows=_MOST_SOURCES,
        check=_repeats,
        bulk=True,
        hint="Each takes the place of any factor, and no control is taken off it.",
    ).optional()

    def code_to_search(self, source: InventorySource) -> str:
        """The SCC under which to look for a source's factors.

        That is the code that the user named instead, or else the source's own. A retired code with
        no factors gives way to its successor.
        """
        scc = source.use_scc or source.scc
        if not self.code_list.is_retired(scc):
            return scc
        successor = self.code_list.successor(scc)
        own, other = self.factor_library.sets(scc), self.factor_library.sets(successor)
        return (
            successor if not own.full and (other.full or (other.family and not own.family)) else scc
        )

    @cached_property
    def _by_name(self) -> dict[str, InventorySource]:
        return {it.source.casefold(): it for it in self.sources if "source" in it.answers}

    def objections(self) -> Iterator[Objection]:
        rows: list[_AboutOnePollutant] = [*(self.choices or ()), *(self.estimates or ())]
        for row in rows:
            if "source" in row.answers and row.source.casefold() not in self._by_name:
                message = f"No source is called {quoted(row.source)}. Use its name in Sources."
                yield Objection(row, "source", message)
        for choice in self.choices or ():
            with suppress(Unanswered):
                yield from self._objections_to(choice)

    def _objections_to(self, choice: FactorChoice) -> Iterator[Objection]:
        name, key = choice.subject
        source = self._by_name[name]
        scc = self.code_to_search(source)
        factors = self.factor_library.sets(scc).of(key)
        named = choice.named_among(factors)
        if not factors:
            message = f"The library has no factor for this under {scc}. Remove the row, or add one."
            yield Objection(choice, "cas", message)
        elif choice.factor and not named:
            message = f"This pollutant has no factor {quoted(choice.factor)} under {scc}."
            yield Objection(choice, "factor", f"{message} Use an id such as {factors[0].id}.")
        elif choice.tested_control is not None:
            meant = [named] if named else factors
            if len(meant) > 1:
                yield Objection(choice, "factor", "Say which factor the efficiency is behind.")
            elif not meant[0].controlled:
                yield Objection(
                    choice, "tested_control", "This factor is uncontrolled. Remove this."
                )
        if choice.base == FUEL and source.fuel is None:
            yield Objection(choice, "base", "This source has no fuel. Enter it under Sources.")
