"""The site's risk as it stood after each sampling date."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from calc.nebraska.sampling_events.averages import Event, average_rate
from calc.nebraska.support.risk_equation import RISK_LIMIT, cancer_risk
from calc.sheet import (
    Limit,
    LineChart,
    Result,
    ResultTable,
    Series,
    Sheet,
    Traced,
    is_below,
    larger,
    show_date,
    show_per_million,
    total,
)

BY_EVENT = ResultTable(
    "Risk after each sampling event",
    {
        "date": Result("Date"),
        "risk": Result("Risk so far", ""),
        "event_risk": Result("At that day's rates", ""),
        "within_limit": Result("Within the limit"),
    },
)


class RiskToDate(NamedTuple):
    """The whole site on one date. A point that was not sampled then keeps its latest figures."""

    day: date
    risk: Traced
    """From all the events so far. This is the one that counts."""
    own_risk: Traced
    untreated_risk: Traced
    """The same, as if there were no control devices."""

    @property
    def within_limit(self) -> bool:
        return not is_below(RISK_LIMIT, self.risk)


def history(points: Mapping[str, Sequence[Event]], days: Traced) -> list[RiskToDate]:
    average: dict[str, Traced] = {}
    own: dict[str, Traced] = {}
    untreated: dict[str, Traced] = {}
    risks_to_date = []
    for day in sorted({event.day for events in points.values() for event in events}):
        for name, events in points.items():
            if today := [it for it in events if it.day == day]:
                # The lines go on a spare sheet: only the latest average is shown in full.
                average[name] = average_rate(Sheet(), [it for it in events if it.day <= day])
                own[name] = larger(*(it.rate for it in today))
                untreated[name] = larger(*(it.untreated.rate for it in today))
        risks = (cancer_risk(total(rates.values()), days) for rates in (average, own, untreated))
        risks_to_date.append(RiskToDate(day, *risks))
    return risks_to_date


def show_history(sheet: Sheet, risks_to_date: Sequence[RiskToDate]) -> None:
    for entry in risks_to_date:
        sheet.row(
            "by_event",
            date=entry.day,
            risk=entry.risk,
            event_risk=entry.own_risk,
            within_limit=entry.within_limit,
        )
    first, last = risks_to_date[0], risks_to_date[-1]
    summary = f"The risk stood at {show_per_million(first.risk)} on {show_date(first.day)}"
    if last is not first:
        over = sum(not it.within_limit for it in risks_to_date)
        summary += (
            f", and at {show_per_million(last.risk)} on {show_date(last.day)}. It was over the "
            f"limit after {over or 'none'} of the {len(risks_to_date)} events"
        )
    series = [
        Series("Risk so far", [(it.day, it.risk.value * 1e6) for it in risks_to_date]),
        Series("At that day's rates", [(it.day, it.own_risk.value * 1e6) for it in risks_to_date]),
    ]
    limit = Limit(f"Limit: {show_per_million(RISK_LIMIT)}", RISK_LIMIT.value * 1e6)
    title, axis = "Risk against its limit", "Added cancer risk, in a million"
    sheet.chart(LineChart(title, f"{summary}.", axis, series, limit))
