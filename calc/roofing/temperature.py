"""Find the periods of excess emissions in a temperature record, and report them (§ 60.473(d))."""

from math import fsum, inf
from operator import mul

from calc.roofing.support.facility import INCOMPLETE
from calc.roofing.temperature_record import quarterly_report, record_faults
from calc.roofing.temperature_record.excess_periods import AVERAGING_TIME, NOISE, ExcessAnalysis
from calc.roofing.temperature_record.logger_rows import entries_in_order
from calc.roofing.temperature_record.rolling_average import Window
from calc.roofing.temperature_record.temperature_inputs import TemperatureLog
from calc.roofing.temperature_record.usable_readings import FIGURES, Record
from calc.sheet import Conclusion, Example, Result, Sheet, Stated, Traced, Verdict, Worksheet, show

EXCESS = Verdict("excess-emissions", "There are excess emissions to report", passes=False)
NO_EXCESS = Verdict("no-excess", "There are no excess emissions", passes=True)


def calculate(sheet: Sheet, given: TemperatureLog) -> Conclusion:
    sheet.part("The worst average", "§ 60.473(d)")
    reference = sheet.line("Tr", "Reference", given.reference)
    must_be_hot = given.device == "afterburner"
    coolest = reference.value if must_be_hot else -inf
    record = Record(entries_in_order(sheet, given.readings, coolest))
    quarterly_report.list_gaps(sheet, record.gaps)
    if not record.seconds:
        steps = ("Check the sensor and the export.",)
        return Conclusion(INCOMPLETE, "No reading is usable.", "readings", steps)
    analysis = ExcessAnalysis(record, reference.value, -1 if must_be_hot else 1)
    periods, worst = analysis.periods(), analysis.worst()
    side = "below" if must_be_hot else "above"

    average = None
    if worst:
        average = _worst_average(sheet, analysis, worst)
        pair = (reference, average) if must_be_hot else (average, reference)
        sheet.check("Is it on the right side of the reference?", pair[0], "<=", pair[1])
        record_faults.check_units(sheet, given, record, average)
        summary = f"The worst average is {show(average)}, against {show(reference)}."
        quarterly_report.chart(sheet, analysis, periods, reference, summary)
    sheet.line("", "Excess periods", Stated(len(periods), "", "Counted"), result="excess_periods")
    quarterly_report.tabulate(sheet, given, analysis, periods)
    record_faults.warn_of_missing_time(sheet, given, record)
    record_faults.check_for_a_dead_sensor(sheet, given, record)
    record_faults.check_for_a_stuck_sensor(sheet, given, record)
    shortfall = _short_stretch(sheet, analysis, side) or record_faults.disqualifying_gap(
        given, record
    )

    if average is None:
        shortfall = shortfall or f"The readings do not cover {show(AVERAGING_TIME)} without a gap."
        return Conclusion(INCOMPLETE, shortfall, "readings", _IF_INCOMPLETE)
    at_worst = f"The worst was {show(average)}."
    if periods:
        count = "One period" if len(periods) == 1 else f"{len(periods):,} periods"
        reason = f"{count} averaged {side} {show(reference)} over {show(AVERAGING_TIME)}."
        return Conclusion(EXCESS, f"{reason} {at_worst}", "reference", _IF_EXCESS)
    if shortfall:
        return Conclusion(INCOMPLETE, shortfall, "readings", _IF_INCOMPLETE)
    reason = f"No {show(AVERAGING_TIME)} averaged {side} {show(reference)}."
    return Conclusion(NO_EXCESS, f"{reason} {at_worst}", "reference", _IF_NO_EXCESS)


def _worst_average(sheet: Sheet, analysis: ExcessAnalysis, worst: Window) -> Traced:
    record = analysis.record
    minutes = [it / 60 for it in analysis.weights_in(worst)]
    products = map(mul, record.celsius[worst.first : worst.last + 1], minutes)
    ending = (
        f"The {show(AVERAGING_TIME)} up to {quarterly_report.when(record.timestamps[worst.last])}"
    )
    weighted = sheet.line(
        "ΣTΔt", "Each reading in °C times its minutes, summed", Stated(fsum(products), "", ending)
    )
    origin = "Each reading stands for the time since the one before it"
    time = sheet.line("ΣΔt", "Those minutes", Stated(fsum(minutes), "min", origin))
    return sheet.line("Ta", "Worst average", weighted / time, "degC", result="worst_average")


def _short_stretch(sheet: Sheet, analysis: ExcessAnalysis, side: str) -> str | None:
    """Warn of stretches that are too short to judge and look bad. Returns why that matters."""
    bad = [it for it in analysis.short_stretches() if it.average > NOISE]
    if not bad:
        return None
    text = (
        f"Stretches too short for a window that average {side} the reference: {len(bad):,}, "
        f"the first from {quarterly_report.when(analysis.record.timestamps[bad[0].first])}."
    )
    sheet.note("short-stretch", text, warning=True)
    return f"A stretch too short for a window averages {side} the reference."


_IF_EXCESS = (
    "Add any startups, shutdowns and malfunctions, and send EPA the quarterly report.",
    "If you believe that the limit is met even so, ask EPA to repeat the test.",
)
_IF_INCOMPLETE = (
    "Add the missing readings, or report the gaps.",
    "If the process was stopped, mark those rows with No under “Process running”.",
)
_IF_NO_EXCESS = (f"Keep the record for {show(FIGURES['record_retention'])}.",)

_EXAMPLE = [44, 43, 44, 45, 44, 45, 47, 52, 57, 59, 58, 55, 51, 47, 45, 44, 43, 44]

WORKSHEET = Worksheet(
    "roofing-temperature",
    title="Temperature record and quarterly report",
    summary="The periods of excess emissions in a control device's temperature log.",
    source="roofing",
    inputs=TemperatureLog,
    calculate=calculate,
    verdicts=(EXCESS, NO_EXCESS, INCOMPLETE),
    results={
        "excess_periods": Result("Excess periods", ""),
        "worst_average": Result("Worst average", "degC"),
    },
    tables=quarterly_report.TABLES,
    example=Example(
        "An invented summer day, read each hour at a filter's inlet. The gas runs hot around noon.",
        inputs={
            "device": "hvaf",
            "reference": "50 degC",
            "readings": [
                {"time": f"2025-07-14 {hour:02}:00", "temperature": f"{celsius} degC"}
                for hour, celsius in enumerate(_EXAMPLE, 4)
            ],
        },
        verdict="excess-emissions",
        # 52, 57, 59, 58, 55 and 51
        results={"excess_periods": 1, "worst_average": 332 / 6},
    ),
)
