"""Nebraska's cancer risk assessment once the system runs (sections 3B to 3F)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress

from calc.nebraska.sampling_events.averages import Event, average_rate, read_event
from calc.nebraska.sampling_events.data_sheets import DATA_SHEETS, fill_data_sheets
from calc.nebraska.sampling_events.doubts import check_events
from calc.nebraska.sampling_events.inputs import Site
from calc.nebraska.sampling_events.reduced_requirements import (
    say_if_controls_may_go,
    say_if_sampling_may_lessen,
)
from calc.nebraska.sampling_events.risk_history import BY_EVENT, RiskToDate, history, show_history
from calc.nebraska.schedule import AFTER_THE_SCHEDULE, SCHEDULE_OVER, THIRD_SAMPLE, next_sample
from calc.nebraska.support import emission_points as common
from calc.nebraska.support.doubts import check_highest_benzene
from calc.nebraska.support.outputs import PLANNED_CLEANUP, START_DATE, Cleanup
from calc.nebraska.support.risk_equation import (
    APPROVED,
    BY_POINT,
    CONTROLS_REQUIRED,
    RESULTS,
    RISK_LIMIT,
    SiteRisk,
    cancer_risk,
    site_risk,
)
from calc.sheet import (
    Conclusion,
    Example,
    LinkedAnswers,
    NoteKind,
    Result,
    Sheet,
    Take,
    Traced,
    Worksheet,
    mean,
    show_date,
    show_per_million,
    total,
)
from calc.sheet.problems import Unanswered, quoted

_POINT_NOT_SAMPLED = NoteKind.provisional(
    "point-not-sampled", "A planned emission point has no samples, so its risk is left out."
)
_EVENT_AVERAGE_FAILS = NoteKind.provisional(
    "event-average-fails", "Another reading of section 3E gives a risk that is over the limit."
)
_REPEATED_DATE = NoteKind.provisional(
    "repeated-date", "A point has several samples on one day, and each counts as an event."
)

Points = Mapping[str, Sequence[Event]]


def calculate(sheet: Sheet, site: Site) -> Conclusion:
    with suppress(Unanswered):
        check_every_point_is_sampled(sheet, site)
    sheet.part("Time in operation", "Sections 3C and 3D")
    days = sheet.line("X", "Time in operation", site.days)
    points, risks = {}, {}
    for name, samples in common.by_point(site.samples).items():
        points[name] = [
            read_event(sheet, it) for it in sorted(samples, key=lambda sample: sample.date)
        ]
        risks[name] = point_risk(sheet, name, points[name], days)
    whole = site_risk(sheet, risks.values())
    compare_event_average(sheet, points, days, whole)

    risks_to_date = history(points, days)
    show_history(sheet, risks_to_date)
    fill_data_sheets(sheet, points, days, site.stacks or [])
    check_dates(sheet, site, points, risks_to_date)
    for events in points.values():
        check_events(sheet, events)
    check_highest_benzene(sheet, site.samples)
    if outside := site.beyond_benzene(sheet, passes=whole.passes):
        return outside

    if whole.passes:
        say_if_sampling_may_lessen(sheet, risks_to_date)
        if any(events[-1].stack for events in points.values()):
            say_if_controls_may_go(sheet, risks_to_date)
    say_when_to_sample(sheet, site, risks_to_date[-1])
    if whole.risk.value > 0:
        text = "The system can run for up to {}." if whole.passes else "Run for {} or less in all."
        tie = days * RISK_LIMIT / whole.risk
        if tie.value > _days_sampled(risks_to_date):  # time already run cannot be given back
            sheet.change(site, "days", tie, "down", text)

    worst = max(risks, key=lambda name: risks[name].value)
    highest = max(points[worst], key=lambda event: event.rate.value)
    deciding = highest.sample.path_to("stack_benzene" if highest.stack else "benzene")
    remark = f"{worst} adds the most." if len(risks) > 1 else ""
    return whole.conclusion(remark, deciding, _IF_APPROVED)


def check_every_point_is_sampled(sheet: Sheet, site: Site) -> None:
    sampled = {str(row.answers.get("point")).casefold() for row in site.samples}
    for planned in (it for it in site.points or () if it.point.casefold() not in sampled):
        name = quoted(planned.point)
        text = f"{name} has no samples, so its risk is left out. Add them, under that name."
        sheet.note(_POINT_NOT_SAMPLED, text)
        row = {"point": planned.point, "system": planned.system}
        sheet.offer_row(f"Add a sample for {name}", "samples", row)


def from_the_plan(given: Cleanup) -> LinkedAnswers:
    return LinkedAnswers({**given.scope, "days": given.days}, {"points": given.points})


def from_the_schedule(start: str) -> LinkedAnswers:
    return LinkedAnswers({"start": start})


def point_risk(sheet: Sheet, name: str, events: Sequence[Event], days: Traced) -> Traced:
    sheet.part(f"{name}: over all its events", "Sections 3E and 3F")
    with sheet.about(name):
        rate = average_rate(sheet, events)
        risk = sheet.line("R", "Cancer risk", cancer_risk(rate, days), "")
    sheet.row("by_point", point=name, emission_rate=rate, risk=risk)
    return risk


def compare_event_average(sheet: Sheet, points: Points, days: Traced, whole: SiteRisk) -> None:
    """Also work out the risk by averaging each event's own, and warn if that fails.

    Section 3E can be read that way too.
    """
    sheet.part("The other reading: averaging each event's risk", "Section 3E")
    rates = []
    for name, events in points.items():
        with sheet.about(name):
            own = mean([it.rate for it in events])
            rates.append(sheet.line("ERe", f"{name}: average of its events' rates", own, "g/s"))
    rate = sheet.line("ERe", "The whole site", total(rates), "g/s")
    risk = sheet.line("Re", "Cancer risk", cancer_risk(rate, days), "", result="event_average_risk")
    if not sheet.check("Is that within the limit?", risk, "<=", RISK_LIMIT) and whole.passes:
        text = (
            f"Averaging each event's own risk gives {show_per_million(risk)}, which is over the "
            "limit. Section 3E can be read that way, so ask the project manager before you rely "
            "on this approval."
        )
        sheet.note(_EVENT_AVERAGE_FAILS, text)


def check_dates(
    sheet: Sheet, site: Site, points: Points, risks_to_date: Sequence[RiskToDate]
) -> None:
    if (span := _days_sampled(risks_to_date)) > site.days.value:
        text = (
            f"The samples span {span:,} days, which is longer than this. "
            "It must cover the whole cleanup, or the risk is too low."
        )
        sheet.doubt(site, "days", text)
    late = (risks_to_date[0].day - site.start.date()).days if site.start else 0
    if late > THIRD_SAMPLE.value:
        sheet.unconfirmed(
            f"that no early event is missing. The first one here is {late} days after the start, "
            "and benzene is usually highest at first."
        )
    for name, events in points.items():
        [(day, count)] = Counter(it.day for it in events).most_common(1)
        if count > 1:
            text = (
                f"{name} has {count} samples on {show_date(day)}, and each counts as an event. "
                "For duplicates keep the highest; for separate points use separate names."
            )
            sheet.note(_REPEATED_DATE, text)


def say_when_to_sample(sheet: Sheet, site: Site, latest: RiskToDate) -> None:
    if site.start is None:
        return
    if upcoming := next_sample(site.start, latest.day):
        sheet.result("next_sample", upcoming.day)
    else:
        sheet.note(SCHEDULE_OVER, AFTER_THE_SCHEDULE)


def _days_sampled(risks_to_date: Sequence[RiskToDate]) -> int:
    return (risks_to_date[-1].day - risks_to_date[0].day).days


_IF_APPROVED = (
    "You must reassess the risk after every sampling event.",
    "The first air monitoring report must give these calculations, and the permit calculations, "
    "for each event. Later ones go with your routine reports.",
)

WORKSHEET = Worksheet(
    "nebraska-monitoring",
    title="Nebraska cancer risk after start-up",
    summary="Whether a running system's benzene, over its sampling events, is within the limit.",
    source="nebraska",
    inputs=Site,
    calculate=calculate,
    takes=(
        Take(PLANNED_CLEANUP, "Record the samples once it runs", from_the_plan),
        Take(START_DATE, "Record the samples", from_the_schedule),
    ),
    judges_whole_site=True,
    results=RESULTS
    | {
        "event_average_risk": Result("Averaging each event's risk", ""),
        "next_sample": Result("Next sample"),
    },
    tables={"by_event": BY_EVENT, "by_point": BY_POINT} | DATA_SHEETS,
    verdicts=(APPROVED, CONTROLS_REQUIRED),
    example=Example(
        "An invented stripper will run for five years. Its benzene was high at first and has "
        "fallen, which brings the average within the limit.",
        inputs={
            "days": "1825 days",
            "start": "2026-03-02 7:00 am",
            "samples": [
                {"point": "AS-1", "system": "air-stripper", "date": day}
                | {"flow": flow, "benzene": benzene, "effluent": effluent}
                for day, flow, benzene, effluent in (
                    ("2026-03-02", "2 L/s", "3600 ug/L", "30 ug/L"),
                    ("2026-03-09", "2.1 L/s", "2700 ug/L", "20 ug/L"),
                    ("2026-03-16", "1.9 L/s", "2000 ug/L", "14 ug/L"),
                    ("2026-04-02", "2 L/s", "1300 ug/L", "12 ug/L"),
                    ("2026-05-02", "2 L/s", "900 ug/L", "10 ug/L"),
                )
            ],
            "hazardous_waste_site": False,
            "stationary_source": False,
            "other_carcinogens": False,
        },
        verdict="approved",
        # By hand: 2 L/s × (2,100 − 10) µg/L is 0.00418 g/s, and each g/s adds 2.036405e-4.
        results={"total_risk": 8.51217e-7, "next_sample": "2026-06-02"},
    ),
)
