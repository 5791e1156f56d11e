"""The table of emissions, as a year's amounts or as hourly rates, and how a link fills it."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from typing import TypeVar

from calc.chemicals.health.fields import TITLES, AnyPollutant
from calc.chemicals.health.library import Substance
from calc.chemicals.health.unlisted import find_or_accept
from calc.chemicals.names import normalized
from calc.modeling.emission_files import exports, rates
from calc.modeling.emission_files.pollutants import identify
from calc.modeling.hours import FEWEST_HOURS
from calc.outputs import BASES, EMISSIONS, OUTLYING_FACTOR, Emissions, Emitted
from calc.sheet import (
    Choice,
    Heading,
    Inputs,
    LinkedAnswers,
    LinkedRow,
    NoteKind,
    Sheet,
    Table,
    Take,
    Text,
)
from calc.sheet.emission_layout import EmissionLayout
from calc.sheet.precision import typed_rounded_up

ZERO = "This is zero. Enter a small amount unrounded, or remove the row."

_OUTLYING_FACTOR = NoteKind.warning(
    "outlying-factor", "The result is led by a published factor that looks far too high."
)


def substance_named(name: str) -> Substance:
    """The substance with this name or number, or else one with only that name."""
    return find_or_accept(name) or Substance(name)


@lru_cache(maxsize=4096)
def key_of(name: str) -> str:
    """The same text for every name of one substance."""
    substance = find_or_accept(name)
    return substance.name if substance else normalized(name) or name


class Emission(Inputs):
    """One pollutant from one source. A subclass places its amounts after `pollutant`."""

    source = (
        Text("Source")
        .also_titled(
            *("source ID", "source name", "stack", "release point", "release point ID"),
            *("emission unit", "unit ID"),
        )
        .carried_down()
    )
    pollutant = AnyPollutant("Pollutant").also_titled(*TITLES)

    from_the_estimate = Heading("From the estimate")
    carried_from = Text(
        "Worked out in", hint="With this, a pollutant that we do not know is no error."
    ).optional()
    basis = Choice("Rests on", BASES).optional()

    @property
    def substance(self) -> Substance:
        return substance_named(self.pollutant)

    @property
    def may_be_misspelled(self) -> bool:
        """Whether it is an unknown name that was typed. An estimate may give hundreds of others."""
        is_typed = "pollutant" in self.answers and not self.answers.get("carried_from")
        return is_typed and find_or_accept(self.pollutant) is None


HOURLY_RATES = EmissionLayout(
    pollutant="pollutant",
    amount="uncontrolled_rate",
    identify=identify,
    key_of=key_of,
    convert_rates=rates.to_hourly_rates,
    source="source",
    origin="carried_from",
)
_YEARLY_AMOUNTS = HOURLY_RATES._replace(
    amount="annual", highest_hour="hourly", convert_rates=rates.to_yearly_amounts
)

EmissionT = TypeVar("EmissionT", bound=Emission)


def emissions_table(row: type[EmissionT], *, hint: str) -> Table[EmissionT]:
    """The table. Name it `emissions`, and the table of modeled sources `sources`."""
    table = Table("Emissions", row, row_noun="emission", most_rows=20_000, bulk=True, hint=hint)
    layout = _YEARLY_AMOUNTS if _YEARLY_AMOUNTS.amount in row.fields else HOURLY_RATES
    table.reading_emissions(layout)
    table.reading_agency_files(partial(exports.reshape, amount_field=layout.amount))
    return table.linked_by("source", refers_to="sources", told_apart_by=("pollutant", key_of))


def listed_by_the_user(rows: Iterable[Emission]) -> set[Substance]:
    """The substances that did not come from a table of factors.

    Only for these can the user settle a doubt about a name or a missing health value.
    """
    return {row.substance for row in rows if row.basis is None}


def note_outlying_factor(sheet: Sheet, deciding: Emission) -> None:
    if deciding.basis == OUTLYING_FACTOR:
        text = (
            f"{deciding.pollutant} from {deciding.source} leads this result. Its factor stands as "
            "EPA published it, but is far above those of its close relatives. Ask your agency "
            "whether it accepts another, and enter that as your own factor."
        )
        sheet.note(_OUTLYING_FACTOR, text)


def as_hours(hours: float) -> str:
    # Ten digits, since a limit such as 8,760 hours must not be rounded up past itself.
    return f"{max(hours, FEWEST_HOURS):.10g} h"


def with_unit(amount: float, unit: str) -> str:
    return f"{typed_rounded_up(amount)} {unit}"


def take_emissions(
    label: str,
    amounts: Callable[[Emissions, Emitted], Mapping[str, object]],
    if_averaged: str = "",
) -> Take:
    """Take emissions into the table. `if_averaged` is a caution about a year's averages."""

    def fill(emissions: Emissions) -> LinkedAnswers:
        rows = [
            LinkedRow(
                {
                    "source": row.source,
                    "pollutant": row.pollutant,
                    **amounts(emissions, row),
                    "carried_from": emissions.worksheet,
                }
                | ({"basis": row.basis} if row.basis else {}),
                row.origin_row,
                row.pollutant,
            )
            for row in emissions.rows
        ]
        cautions = [if_averaged] if if_averaged and emissions.is_average else []
        return LinkedAnswers(tables={"emissions": rows}, cautions=cautions)

    return Take(EMISSIONS, label, fill, several=True)
