"""What is wrong with a temperature record: its gaps, a stuck sensor, or a mix of °F and °C."""

from itertools import groupby

from calc.roofing.temperature_record.clock_changes import HOUR
from calc.roofing.temperature_record.excess_periods import AVERAGING_TIME
from calc.roofing.temperature_record.quarterly_report import when
from calc.roofing.temperature_record.temperature_inputs import TemperatureLog
from calc.roofing.temperature_record.usable_readings import FIGURES, Record
from calc.sheet import Sheet, Traced, show

_SUSPICIOUS_RATIO = 1.5  # a temperature in °F is at least 1.8 times its figure in °C
_HOTTEST_AFTERBURNER, _COOLEST_INLET = 1200, 20  # °C, for the worst average of a whole record
_STUCK_AFTER_DAYS = 7


def disqualifying_gap(given: TemperatureLog, record: Record) -> str | None:
    """Why the record could hide a whole excess period. None if it could not."""
    for gap in record.gaps:
        span = f"from {when(gap.start)} to {when(gap.end)}"
        if gap.error_hours >= AVERAGING_TIME.value:
            hours = show(Traced(gap.error_hours, "h"))
            return f"The sensor reported errors for {hours}, {span}, with no mark of a stop."
        if given.stopped_during_gaps is False and gap.unexplained_hours >= AVERAGING_TIME.value:
            return f"There is no reading {span}, and the process may have been running."
    return None


def warn_of_missing_time(sheet: Sheet, given: TemperatureLog, record: Record) -> None:
    usual_step = max(FIGURES["longest_gap"].value, record.interval / HOUR)
    unexplained = [it for it in record.gaps if it.unexplained_hours > usual_step]
    if unexplained and given.stopped_during_gaps is None:
        sheet.unconfirmed("the process was stopped during the gaps in the record.")
    elif unexplained and not given.stopped_during_gaps:
        sheet.unconfirmed("the temperature held while the process ran during the gaps.")
    if record.error_hours >= AVERAGING_TIME.value:
        hours = show(Traced(record.error_hours, "h"))
        sheet.unconfirmed(f"the temperature held during the {hours} of sensor errors.")


def check_for_a_stuck_sensor(sheet: Sheet, given: TemperatureLog, record: Record) -> None:
    first = 0
    for celsius, same in groupby(record.celsius):
        after = first + len(list(same))
        days = sum(record.weights[first + 1 : after]) / HOUR / 24
        if days >= _STUCK_AFTER_DAYS:
            text = (
                f"Every reading for {days:.0f} days from {when(record.timestamps[first])} is "
                f"{show(Traced(celsius, 'degC'))}. Was the sensor stuck, or is this the set point?"
            )
            sheet.doubt(given, "readings", text)
            return
        first = after


def check_units(sheet: Sheet, given: TemperatureLog, worst_average: Traced) -> None:
    worst, reference = worst_average.value, given.reference.value
    if given.device == "afterburner":
        far_apart = worst > _SUSPICIOUS_RATIO * reference > 0
        unlikely = far_apart or worst > _HOTTEST_AFTERBURNER
    else:
        # An inlet may run well below a reference that was set in summer.
        far_apart = reference > _SUSPICIOUS_RATIO * worst > 0
        unlikely = worst < _COOLEST_INLET
    text = (
        f"Even the worst average, {show(worst_average)}, is far from the reference. "
        "Check which of them are in °F and which in °C."
    )
    if unlikely:
        sheet.doubt(given, "readings", text, also_code="check-units")
    elif far_apart:
        sheet.note("check-units", text, warning=True)
