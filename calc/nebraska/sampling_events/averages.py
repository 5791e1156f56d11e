"""A point's emission rate over its sampling events (sections 3C to 3F)."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from calc.nebraska.sampling_events.inputs import Sample
from calc.nebraska.support import emission_points as common
from calc.sheet import Sheet, Traced, mean, smaller


class Stream(NamedTuple):
    """A flow in L/s and its benzene in g/L. Only a stripper's water has an effluent."""

    flow: Traced
    benzene: Traced
    effluent: Traced | None = None

    @property
    def rate(self) -> Traced:
        return self.flow * (self.benzene if self.effluent is None else self.benzene - self.effluent)


class Event(NamedTuple):
    sample: Sample
    day: date
    untreated: Stream
    stack: Stream | None
    rate: Traced
    """In g/s: from the stack where it was sampled (section 3F)."""

    @property
    def emitted(self) -> Stream:
        return self.stack or self.untreated


def read_event(sheet: Sheet, sample: Sample) -> Event:
    """Write one event's measurements in the guidance's units."""
    stripper = sample.system == common.STRIPPER
    with sheet.about(sample.date.isoformat()):
        sheet.part(sample.row_title, "Section 3C" if stripper else "Section 3D")
        flow = sheet.line("Q", "Water flow" if stripper else "Air flow", sample.flow)
        symbol, label = ("Cbi", "In the influent") if stripper else ("Cb", "In the extracted air")
        benzene = common.by_mass(sheet, symbol, label, sample.benzene, "benzene")
        effluent = sheet.line("Cbe", "In the effluent", sample.effluent) if stripper else None
        untreated, stack = Stream(flow, benzene, effluent), None
        if sample.stack_benzene is not None and sample.stack_flow is not None:
            stack = Stream(
                sheet.line("Qs", "Stack flow", sample.stack_flow),
                common.by_mass(sheet, "Cs", "In the stack", sample.stack_benzene, "benzene"),
            )
        rate = sheet.line("ER", "Emission rate that day", (stack or untreated).rate, "g/s")
    return Event(sample, sample.date, untreated, stack, rate)


def average_rate(sheet: Sheet, events: Sequence[Event]) -> Traced:
    """A point's average rate in g/s: ER = mean flow × (mean benzene − least effluent).

    Stack gas cannot be averaged with what enters the control, so a point that has events of both
    kinds averages their emission rates.
    """
    if len({event.stack is None for event in events}) > 1:
        return sheet.line("ER", "Average emission rate", mean([it.rate for it in events]), "g/s")
    streams = [event.emitted for event in events]
    effluents = [it.effluent for it in streams if it.effluent is not None]
    average = Stream(
        sheet.line("Q", "Average flow", mean([it.flow for it in streams]), "L/s"),
        sheet.line("Cb", "Average benzene", mean([it.benzene for it in streams]), "g/L"),
        sheet.line("Cbe", "Least effluent", smaller(*effluents), "g/L") if effluents else None,
    )
    return sheet.line("ER", "Emission rate", average.rate, "g/s")
