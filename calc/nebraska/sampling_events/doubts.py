"""Sampling events that are probably slips, judged beside the same point's other events."""

from collections.abc import Sequence

from calc.nebraska.sampling_events.averages import Event
from calc.nebraska.support.doubts import check_removal
from calc.nebraska.support.emission_points import STRIPPER
from calc.sheet import Sheet, show
from calc.sheet.doubts import lone_low_value

# Results fall tenfold between early events. A neighboring unit makes it a thousandfold.
_STEEPEST_FALL = 100
_WIDEST_SWING_IN_FLOW = 8
# Flow meters disagree, and a control device adds air if anything.
_LEAST_AIR_OUT_FOR_AIR_IN = 0.5
_LEAST_AIR_FOR_WATER = 5
_LEAST_SHARE_ESCAPING = 1e-4


def check_events(sheet: Sheet, events: Sequence[Event]) -> None:
    """Doubt what looks like a slip among one point's events, which are in order of date."""
    for event in events:
        sample = event.sample
        if event.stack:
            _check_stack(sheet, event)
        elif sample.system == STRIPPER:
            check_removal(sheet, sample, sample.benzene, sample.effluent)
    _check_trend(sheet, events)
    low = lone_low_value([it.untreated.flow.value for it in events], _WIDEST_SWING_IN_FLOW)
    if low is not None:
        text = "This is far below the point's flow at every other event. Check the unit."
        sheet.doubt(events[low].sample, "flow", text)


def _check_trend(sheet: Sheet, events: Sequence[Event]) -> None:
    results = [it.untreated.benzene.value for it in events]
    for index, event in enumerate(events):
        neighbors = results[max(0, index - 1) : index] + results[index + 1 : index + 2]
        if event.sample.benzene.non_detect or not neighbors:
            continue
        if results[index] * _STEEPEST_FALL < max(neighbors):
            text = (
                f"This is less than 1/{_STEEPEST_FALL} of the result at the event before or after "
                "it. Check the unit on the laboratory's report."
            )
            sheet.doubt(event.sample, "benzene", text)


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
            "Check the unit on the laboratory's report."
        )
        sheet.doubt(sample, "stack_benzene", text)
