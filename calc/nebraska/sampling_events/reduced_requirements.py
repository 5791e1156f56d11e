"""When a site may ask to sample less (section 3E) or to remove a control (section 3F)."""

from collections.abc import Callable, Sequence
from datetime import date
from itertools import pairwise, takewhile

from calc.nebraska.sampling_events.risk_history import RiskToDate
from calc.nebraska.schedule import MONTHLY_PERIOD, months_after
from calc.nebraska.support.risk_equation import RISK_LIMIT
from calc.sheet import NoteKind, Sheet, Traced, figures_beside, is_below, show, show_date

_LESS_SAMPLING = NoteKind.remark("less-sampling", "You may ask to sample less often.")
_KEEP_SAMPLING = NoteKind.remark("keep-sampling", "It is too early to ask to sample less often.")
_CONTROL_REMOVABLE = NoteKind.remark("control-removable", "You may ask to remove the control.")
_KEEP_CONTROL = NoteKind.remark("keep-control", "It is too early to ask to remove the control.")

_FIGURES = figures_beside("calc.nebraska.relief")
LESS_SAMPLING_PERIOD = _FIGURES["less_sampling_period"]
LESS_SAMPLING_EVENTS = _FIGURES["less_sampling_events"]
REMOVAL_PERIOD = _FIGURES["removal_period"]
REMOVAL_EVENTS = _FIGURES["removal_events"]

# Field work seldom lands on the day, so a quarter is taken with two weeks' play.
_ABOUT_A_QUARTER = range(77, 107)


def say_if_sampling_may_lessen(sheet: Sheet, risks_to_date: Sequence[RiskToDate]) -> None:
    months = {it.day.year * 12 + it.day.month for it in risks_to_date}
    months_sampled = sum(it - 1 in months or it + 1 in months for it in months)  # so, monthly
    run = _latest_run(risks_to_date, lambda latest: latest.within_limit)
    if not run:
        return
    latest = run[-int(LESS_SAMPLING_EVENTS.value) :]
    quarterly = len(latest) == LESS_SAMPLING_EVENTS.value and all(
        (later - earlier).days in _ABOUT_A_QUARTER for earlier, later in pairwise(latest)
    )
    if months_sampled >= MONTHLY_PERIOD.value and (quarterly or _lasts(run, LESS_SAMPLING_PERIOD)):
        text = (
            f"The risk has been within the limit since {show_date(run[0])}, so section 3E lets you "
            "ask to sample less often. The petition must be in writing, rest on the average "
            "influent concentration, and include the data."
        )
        sheet.note(_LESS_SAMPLING, text)
    else:
        text = (
            "Keep to the sampling schedule. You may ask to sample less after "
            f"{show(MONTHLY_PERIOD)} of monthly samples, once the risk has been within the limit "
            f"for {show(LESS_SAMPLING_PERIOD)} or at {show(LESS_SAMPLING_EVENTS)} quarterly events "
            "in a row."
        )
        sheet.note(_KEEP_SAMPLING, text)


def say_if_controls_may_go(sheet: Sheet, risks_to_date: Sequence[RiskToDate]) -> None:
    run = _latest_run(risks_to_date, lambda latest: is_below(latest.untreated_risk, RISK_LIMIT))
    if len(run) >= REMOVAL_EVENTS.value and _lasts(run, REMOVAL_PERIOD):
        text = (
            f"Even without control, the risk has been under the limit since {show_date(run[0])}. "
            "Section 3F lets you ask to remove a control that is there for cancer risk alone."
        )
        sheet.note(_CONTROL_REMOVABLE, text)
    else:
        text = (
            "Keep the control. You may ask to remove it once the risk without it has been under "
            f"the limit for {show(REMOVAL_PERIOD)} and at {show(REMOVAL_EVENTS)} events in a row."
        )
        sheet.note(_KEEP_CONTROL, text)


def _latest_run(
    risks_to_date: Sequence[RiskToDate], holds: Callable[[RiskToDate], bool]
) -> list[date]:
    return sorted(it.day for it in takewhile(holds, reversed(risks_to_date)))


def _lasts(run: Sequence[date], years: Traced) -> bool:
    return run[-1] >= months_after(run[0], years.value * 12)
