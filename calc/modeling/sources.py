"""The table of modeled sources, and how a link to a dispersion model fills one row."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from calc.chemicals.averaging import SOURCE_TYPES
from calc.modeling.profile import ProfileField, profile_text
from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import (
    Bounds,
    Choice,
    Entered,
    Heading,
    Inputs,
    LinkedAnswers,
    LinkedRow,
    Objection,
    Quantity,
    Sheet,
    Table,
    Take,
    Text,
    Traced,
    YesNo,
    doubt,
    figures_beside,
    show,
)
from calc.sheet.display import show_quantity
from calc.sheet.fields.base import Field
from calc.sheet.notes import DEFAULT_USED
from calc.sheet.precision import typed_rounded_up
from calc.sheet.problems import some_of
from calc.sheet.trace import Term
from calc.sheet.units import convert

FIGURES = figures_beside(__name__)
HOURS_IN_A_YEAR = FIGURES["hours_in_a_year"]
PER_GRAM_A_SECOND = "ug/m3 per g/s"
TO_GRAMS_A_SECOND = Term(convert(1, "lb/h", "g/s"), "", name="(453.59237/3600)", symbol="")
"""Multiplies a rate in lb/h."""
TO_GRAMS_A_SECOND.digits = 6

_PERIODS = {"annual_factor": "annual", "daily_factor": "24-hour"}
_LOWEST_USUAL = {"annual_factor": 0.02, "daily_factor": 0.12}
_LEAST_FROM_AN_ORDINARY_STACK = 1  # µg/m³ for each g/s
_ROUNDING = 1.02
_MOST_NAMED = 5


def _factor_field(name: str) -> Field[Entered | None]:
    usual = show(FIGURES[name])
    field = Quantity(
        f"{_PERIODS[name].capitalize()} factor",
        "",
        bounds=Bounds(at_least=0.001, at_most=1),
        hint=f"Blank means {usual}. An area source needs its own.",
    )
    mend = f"AERSCREEN's is {usual}. Is this another period's factor?"
    return field.usually(at_least=_LOWEST_USUAL[name], mend=mend).optional()


class ModeledSource(Inputs):
    """One stack, volume or area, and the highest concentration that it causes for each g/s."""

    source = Text("Source").also_titled("source ID", "source name", "stack", "release point")
    unit_concentration = Quantity(
        "1-hour concentration for each g/s",
        PER_GRAM_A_SECOND,
        offered=(PER_GRAM_A_SECOND, "ug/m3 per lb/h"),
        bounds=Bounds(at_least=1e-30, at_most=1e10),
        hint="The highest at or beyond the property line.",
    ).also_titled("dispersion factor", "unit impact")
    annual_factor = _factor_field("annual_factor")

    from_the_model = Heading("From the model", "A dispersion worksheet fills these in.")
    source_type = Choice("Kind of source", SOURCE_TYPES).optional()
    model_in_scope = YesNo(
        "Does the model cover this source and the ground around it?",
        hint="If not, its result may be far too low, and no pass can rest on it.",
    ).optional()
    profile = ProfileField(
        "Concentration by distance",
        hint="Meters, then µg/m³ for each g/s. Such as 50: 812.3; 100: 440.1.",
    ).optional()

    @doubt("unit_concentration")
    def the_concentration_is_the_highest_for_one_gram_a_second(self) -> str | None:
        typed = self.unit_concentration
        if self.profile is not None:
            peak = max(self.profile.concentrations)
            if peak > typed.value * _ROUNDING:
                return (
                    f"The concentration by distance reaches {show_quantity(peak, typed.unit)}. "
                    "Enter the highest, or link the model's run."
                )
        elif typed.value < _LEAST_FROM_AN_ORDINARY_STACK:
            return (
                f"Only a very tall, hot stack gives as little as {show(typed)}. If this is the "
                "model's result at your own emission rate, divide it by that rate in g/s."
            )
        return None

    def objections(self) -> Iterator[Objection]:
        for name in _PERIODS:
            if self.source_type == "area" and self.answers.get(name, "") is None:
                message = "The usual factor is not for an area source. Enter your agency's."
                yield Objection(self, name, message)

    def factor(self, name: str) -> Traced:
        """Its `annual_factor` or `daily_factor`, or else the usual one."""
        own: Traced | None = self.answer_to(name)
        return FIGURES[name] if own is None else own


class DailyModeledSource(ModeledSource):
    """The same, for a rule that also has 24-hour limits."""

    # A class's own fields come before those that it inherits, so these are named again.
    source = ModeledSource.source
    unit_concentration = ModeledSource.unit_concentration
    annual_factor = ModeledSource.annual_factor
    daily_factor = _factor_field("daily_factor")

    @doubt("daily_factor")
    def the_highest_day_exceeds_the_year(self) -> str | None:
        if self.factor("daily_factor").value < self.factor("annual_factor").value:
            return "This is lower than the annual factor, which cannot be. Are the two swapped?"
        return None


SourceT = TypeVar("SourceT", bound=ModeledSource)


def sources_table(row: type[SourceT], *, hint: str) -> Table[SourceT]:
    """The table. Name it `sources`."""
    return Table("Modeled sources", row, row_noun="source", key="source", most_rows=500, hint=hint)


def take_source(label: str, row: type[ModeledSource]) -> Take:
    """Take a model's result as one row of the table."""

    def fill(result: SourceResult) -> LinkedAnswers:
        factors = (name for name in _PERIODS if name in row.fields and name in result.factors)
        cells = {
            "source": result.name,
            "source_type": result.source_type,
            "unit_concentration": typed_rounded_up(result.unit_concentration),
            **{name: f"{result.factors[name]:.14g}" for name in factors},
            "model_in_scope": None if result.in_scope else "no",
            "profile": profile_text(result.profile),
        }
        return LinkedAnswers(tables={"sources": [LinkedRow(cells)]})

    return Take(MODELED_SOURCE, label, fill, several=True)


def note_default_factor(sheet: Sheet, sources: Iterable[ModeledSource], name: str) -> None:
    """Say which of these sources were given the usual `annual_factor` or `daily_factor`."""
    if blank := [it.row_title for it in sources if it.answer_to(name) is None]:
        text = (
            f"The {_PERIODS[name]} factor is blank for {some_of(blank, _MOST_NAMED)}, so it is "
            f"AERSCREEN's {show(FIGURES[name])}. That does not hold for an area source."
        )
        sheet.note(DEFAULT_USED, text)
