"""Match each row of emissions with its modeled source, and work out what it adds to the air."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Generic, NamedTuple

from calc.modeling.emissions import EmissionT
from calc.modeling.hourly_emissions import HourlyEmission
from calc.modeling.sources import (
    FIGURES,
    HOURS_IN_A_YEAR,
    TO_GRAMS_A_SECOND,
    DailyModeledSource,
    SourceT,
)
from calc.outputs import MODELED_SOURCE
from calc.sheet import Inputs, NoteKind, Sheet, Traced, smaller
from calc.sheet.problems import quoted

_PART_TIME = NoteKind.remark(
    "part-time", "A part-time source is spread over the year's weather, as is usual."
)

HOUR, DAY, YEAR = "1-hr", "24-hr", "year"
PERIODS = {HOUR: "1 hour", DAY: "24 hours", YEAR: "1 year"}
"""Each averaging period in words."""

_MOST_OFFERS = 3
_MOST_SOURCES_OFFERED = 6


class SourceMatch(Generic[EmissionT, SourceT]):
    """A form's two tables, joined by the names of the sources. Either may be half filled in."""

    def __init__(self, emissions: Sequence[EmissionT], sources: Iterable[SourceT] | None) -> None:
        # The names are noted now, since an objection to a row's source withdraws it.
        self._names = {row: row.source for row in emissions if "source" in row.answers}
        self.sources = {it.source.casefold(): it for it in sources or () if "source" in it.answers}

    def source_of(self, row: EmissionT) -> SourceT | None:
        return self.sources.get(row.source.casefold())

    @cached_property
    def unmodeled(self) -> dict[str, list[EmissionT]]:
        """The rows of emissions whose source is not among the sources, by its name."""
        found: dict[str, list[EmissionT]] = {}
        for row, name in self._names.items():
            if name.casefold() not in self.sources:
                found.setdefault(name, []).append(row)
        return found

    @cached_property
    def emitting(self) -> list[SourceT]:
        names = {name.casefold() for name in self._names.values()}
        return [source for name, source in self.sources.items() if name in names]

    @property
    def idle(self) -> list[SourceT]:
        """The sources that no emissions are listed from."""
        emitting = set(self.emitting)
        return [source for source in self.sources.values() if source not in emitting]

    def offer_to_match(self, sheet: Sheet, form: Inputs, names: Sequence[str]) -> None:
        """Offer to model each of these unmodeled sources, or to call the first by another name."""
        for name in names[:_MOST_OFFERS]:
            label = f"Add {quoted(name)} to the modeled sources"
            sheet.offer_row(label, "sources", {"source": name})
        likeliest = [*self.idle, *self.emitting][:_MOST_SOURCES_OFFERED]
        for source in likeliest if names else ():
            moved = {row.path_to("source"): source.source for row in self.unmodeled[names[0]]}
            label = f"Put the emissions of {quoted(names[0])} under {quoted(source.source)}"
            sheet.offer(label, form, **moved)

    def rely_only_on(self, sheet: Sheet, used: Iterable[SourceT]) -> None:
        """Say which models the verdict rests on, so that a caution about another cannot undo it."""
        unused = set(self.sources.values()) - set(used)
        sheet.does_not_rest_on(MODELED_SOURCE, [source.source for source in unused])


def note_part_time(sheet: Sheet) -> None:
    text = (
        "A source that runs part of the year is spread over all of it, as is usual. If it ran "
        "mostly in the worst weather, its annual concentration would be higher."
    )
    sheet.note(_PART_TIME, text)


def whole_period(period: str) -> Traced | None:
    """The hours in an averaging period. None for a period of one hour."""
    return {DAY: FIGURES["hours_in_a_day"], YEAR: HOURS_IN_A_YEAR}.get(period)


class Release(NamedTuple):
    """One row of emissions, as it counts over one averaging period."""

    row: HourlyEmission
    source: DailyModeledSource | None
    """None if it is not modeled."""
    period: str
    full_time: bool = False
    """The hours that were entered do not count."""

    @property
    def hours(self) -> Traced | None:
        """The hours that it runs in the period. None for a period of one hour."""
        entered = self.row.hours_per_day if self.period == DAY else self.row.hours_per_year
        whole = whole_period(self.period)
        return whole if whole is None or entered is None or self.full_time else entered

    @property
    def rate(self) -> Traced:
        return self.row.rate

    def pounds(self, rate: Traced) -> Traced:
        """The amount emitted in the period, at a rate in lb/h."""
        hours = self.hours
        return rate if hours is None else rate * hours

    def concentration(self) -> Traced:
        """What it adds to the highest concentration over the period, in µg/m³.

        With the rate r in g/s and the source's 1-hour concentration U for each g/s:

            1 hour      r U
            24 hours    r U min(daily factor, hours a day / 24)
            1 year      r U annual factor × hours a year / 8,760
        """
        source, hours, whole = self.source, self.hours, whole_period(self.period)
        if source is None:
            return Traced(None)
        one_hour = self.rate * TO_GRAMS_A_SECOND * source.unit_concentration
        if hours is None or whole is None:
            return one_hour
        factor = source.factor("daily_factor" if self.period == DAY else "annual_factor")
        if hours is whole:
            return one_hour * factor
        if self.period == DAY:
            return one_hour * smaller(factor, hours / whole)
        return one_hour * factor * hours / whole
