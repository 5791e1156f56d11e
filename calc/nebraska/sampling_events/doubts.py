"""Sampling events that are probably slips, judged beside the same point's other events."""

from collections.abc import Sequence
from itertools import pairwise

from calc.nebraska.sampling_events.averages import Event
from calc.nebraska.support.doubts import check_removal
from calc.nebraska.support.emission_points import STRIPPER
from calc.sheet import Sheet, show
from calc.sheet.doubts import far_below_the_rest

# Results fall tenfold between early events. A neighboring unit makes it a thousandfold.
_STEEPEST_FALL, _STEEPEST_FALL_OVER_MONTHS = 100, 700
_DAYS_BETWEEN_MONTHLY_EVENTS = 45
_WIDEST_SWING_IN_FLOW = 8
# Flow meters disagree, and a control device adds air if anything.
_LEAST_AIR_OUT_FOR_AIR_IN = 0.5
_LEAST_AIR_FOR_WATER = 5
_LEAST_SHARE_ESCAPING = 1e-4
_CHECK_THE_REPORT = "Check the unit on the laboratory's report."


def check_events(sheet: Sheet, events: Sequence[Event]) -> None:
    """Doubt what looks like a slip among one point's events, which are in order of date."""
    for event in events:
        sample = event.sample
        if event.stack:
            _check_stack(sheet, event)
        elif sample.system == STRIPPER:
            check_removal(sheet, sample, sample.benzene, sample.effluent)
    _check_trend(sheet, events)
    _check_stack_trend(sheet, [it for it in events if it.stack and it.untreated.rate.value])
    flows = [it.untreated.flow.value for it in events]
    for low in far_below_the_rest(flows, _WIDEST_SWING_IN_FLOW):
        text = "This is far below the point's flow at other events. Check the unit."
        sheet.doubt(events[low].sample, "flow", text)


def _check_trend(sheet: Sheet, events: Sequence[Event]) -> None:
    text = "This is less than 1/{} of the result at the event {}. " + _CHECK_THE_REPORT
    for earlier, later in pairwise(events):
        before, after = earlier.untreated.benzene.value, later.untreated.benzene.value
        if before * _STEEPEST_FALL < after:
            sheet.doubt(earlier.sample, "benzene", text.format(_STEEPEST_FALL, "after it"))
        # A cleanup can take its benzene down to nothing, given months.
        soon = (later.day - earlier.day).days <= _DAYS_BETWEEN_MONTHLY_EVENTS
        fall = _STEEPEST_FALL if soon else _STEEPEST_FALL_OVER_MONTHS
        if after * fall < before and not later.sample.benzene.non_detect:
            sheet.doubt(later.sample, "benzene", text.format(fall, "before it"))


def _check_stack_trend(sheet: Sheet, events: Sequence[Event]) -> None:
    escaping = [it.rate.value / it.untreated.rate.value for it in events]
    for low in far_below_the_rest(escaping, _STEEPEST_FALL):
        sample = events[low].sample
        if not sample.answer_to("stack_benzene").non_detect:
            text = "Far less gets past the control here than at other events. Unless it had just "
            sheet.doubt(sample, "stack_benzene", f"{text}been renewed, check the unit.")


def _check_stack(sheet: Sheet, event: Event) -> None:
    sample, flow_in, flow_out = event.sample, event.untreated.flow, event.emitted.flow
    if sample.system == STRIPPER:
        least = flow_in.value * _LEAST_AIR_FOR_WATER
        why = f"A stripper blows many times more air than its {show(flow_in)} of water"
    else:
        least = flow_in.value * _LEAST_AIR_OUT_FOR_AIR_IN
        why = f"About as much air must leave as the {show(flow_in)} that is extracted"
    if flow_out.value < least:
        sheet.doubt(sample, "stack_flow", f"This is {show(flow_out)}. {why}. Check the unit.")
    elif (
        sample.stack_benzene is not None
        and not sample.stack_benzene.non_detect
        and event.rate.value < event.untreated.rate.value * _LEAST_SHARE_ESCAPING
    ):
        text = (
            f"The control would remove more than {100 - _LEAST_SHARE_ESCAPING * 100:g} %. "
            + _CHECK_THE_REPORT
        )
        sheet.doubt(sample, "stack_benzene", text)
