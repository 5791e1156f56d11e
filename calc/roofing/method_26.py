"""Reduce one run of Method 26, with the equations that it borrows from Methods 2 and 5."""

from collections.abc import Iterator
from typing import cast

from calc.roofing.support.method_26_inputs import Run
from calc.sheet import (
    PI,
    Conclusion,
    Example,
    Result,
    Sheet,
    Traced,
    Verdict,
    Worksheet,
    exp,
    figures_beside,
    is_below,
    larger,
    mean,
    show,
    smaller,
    sqrt,
    with_unit,
)
from calc.sheet.fields.quantity import given_unit

_FIGURES = figures_beside(__name__)
T_STANDARD, P_STANDARD = _FIGURES["standard_temperature"], _FIGURES["standard_pressure"]
ZERO_CELSIUS = _FIGURES["zero_celsius"]
SLOWEST, FASTEST = _FIGURES["lowest_isokinetic"], _FIGURES["highest_isokinetic"]
CYCLONE_MOISTURE = _FIGURES["cyclone_moisture"]
_MILLI = 1000
_LEAST_USUAL_CATCH = 2  # mg, which two weighings of one sample may differ by
_WETTEST_USUAL_GAS = 50  # percent

VALID = Verdict("valid", "The run is valid", passes=True)
INVALID = Verdict("invalid", "The run is not valid", passes=False)


def calculate(sheet: Sheet, run: Run) -> Conclusion:
    volume = sample_volume(sheet, run)
    water = moisture(sheet, run, volume)
    mass = particulate(sheet, run)
    concentration = _FIGURES["grams_per_milligram"] * mass / volume
    concentration = sheet.line(
        "cs", "Concentration", concentration, "g/dscm", result="concentration"
    )

    sheet.part("Velocity and flow", "Method 2")
    stack = sheet.line("Ts", "Stack temperature", run.stack_temperature + ZERO_CELSIUS, "K")
    speed = sheet.line("vs", "Stack velocity", velocity(sheet, run, stack, water), "m/s")
    standard = speed * (1 - water / 100) * (T_STANDARD / stack) * (run.stack_pressure / P_STANDARD)
    standard = sheet.line("vsd", "The same, dry and standard", standard, "m/s")
    flow = None
    if run.stack_area is not None:
        flow = _FIGURES["seconds_per_hour"] * standard * run.stack_area
        flow = sheet.line("Qsd", "Dry standard flow", flow, "dscm/h", result="flow")

    sheet.part("Isokinetic rate", "Method 26, section 6.10, and Method 5")
    nozzle = sheet.line("An", "Nozzle area", PI * (run.nozzle_diameter / _MILLI) ** 2 / 4, "m2")
    seconds = sheet.line("θ", "Sampling time", run.duration * _FIGURES["seconds_per_minute"], "s")
    isokinetic = 100 * volume / (standard * seconds * nozzle)
    isokinetic = sheet.line("I", "Isokinetic rate", isokinetic, "%", result="isokinetic")

    faults = dict(_faults(sheet, run, water, isokinetic))
    _carry(
        sheet,
        run,
        faults,
        {
            "flow": flow,
            "concentration": concentration,
            "duration": run.duration,
            "sample_volume": volume,
        },
    )
    if faults:
        return Conclusion(
            INVALID, " ".join(faults.values()), next(iter(faults)), ("Repeat the run.",)
        )
    reason = (
        f"It was {show(isokinetic)} of isokinetic, "
        f"and the filter stayed within {show(filter_limit(run))}."
    )
    return Conclusion(
        VALID, reason, "nozzle_diameter", ("Carry the run into its test, and go on to the next.",)
    )


def sample_volume(sheet: Sheet, run: Run) -> Traced:
    sheet.part("Dry gas volume", "Method 26, section 6.3, and Method 5")
    meter = sheet.line("Tm", "Meter temperature", run.meter_temperature + ZERO_CELSIUS, "K")
    pressure = run.barometric_pressure + run.orifice_pressure / _FIGURES["water_per_mercury"]
    pressure = sheet.line("Pm", "Meter pressure", pressure, "mmHg")
    volume = run.meter_volume * run.meter_factor * (T_STANDARD / meter) * (pressure / P_STANDARD)
    return sheet.line("Vm", "Sample volume", volume, "dscm", result="sample_volume")


def moisture(sheet: Sheet, run: Run, volume: Traced) -> Traced:
    sheet.part("Moisture", "Equations 26-1 and 26-2, and the note on saturation")
    liquid = (
        run.impinger_water
        + run.silica_gel_gain / _FIGURES["water_density"]
        + run.precollector_water
    )
    liquid = sheet.line("Vl", "Water collected", liquid, "mL")
    vapor = sheet.line("Vw", "As vapor", _FIGURES["vapor_per_water"] * liquid, "m3")
    measured = sheet.line("B1", "Moisture as measured", vapor / (volume + vapor) * 100, "%")
    a, b, c, d = (_FIGURES[f"buck_{it}"] for it in "abcd")
    celsius = run.stack_temperature
    pressure = (
        a * exp((b - celsius / c) * celsius / (d + celsius)) / _FIGURES["millibars_per_mercury"]
    )
    pressure = sheet.line("Pw", "Water's vapor pressure", pressure, "mmHg")
    saturated = sheet.line(
        "B2", "Moisture if saturated", smaller(100, pressure / run.stack_pressure * 100), "%"
    )
    if measured.known and saturated.known and is_below(saturated, measured):
        text = f"The gas was saturated, so its moisture is {show(saturated)}, not {show(measured)}."
        sheet.note(
            "saturated",
            f"{text} That needs a stack sensor good to {show(_FIGURES['stack_sensor_accuracy'])}.",
        )
    if measured.known and measured.value > _WETTEST_USUAL_GAS:
        text = (
            f"The water collected makes the gas {show(measured)} moisture. Enter only what the "
            "impingers and the silica gel gained, without what they held at the start."
        )
        sheet.doubt(run, "impinger_water", text)
    return sheet.line("Bws", "Moisture", smaller(measured, saturated), "%", result="moisture")


def particulate(sheet: Sheet, run: Run) -> Traced:
    sheet.part("Particulate", "Equations 26-3 to 26-5, and section 3.2")
    density = sheet.line("ρt", "Density of the TCE", run.tce_density * _MILLI, "mg/mL")
    residue = sheet.line(
        "Ct", "Residue in the blank", run.blank_residue / (run.blank_volume * density) * 100, "%"
    )
    most = _FIGURES["highest_blank"]
    if residue.known and is_below(most, residue):
        sheet.note(
            "blank-capped",
            f"The blank has {show(residue)} residue. Only {show(most)} may be subtracted.",
        )
    blank = sheet.line(
        "Wt", "Wash blank", smaller(residue, most) / 100 * run.wash_volume * density, "mg"
    )
    caught = run.filter_gain + run.cyclone_gain + run.rinse_gain
    if caught.known and blank.known and (caught - blank).value < _LEAST_USUAL_CATCH:
        text = (
            f"The three containers hold {show(with_unit(caught, 'mg'))} in all, and the blank "
            f"takes off {show(blank)}, which leaves next to nothing. Are the gains in grams?"
        )
        sheet.doubt(run, "filter_gain", text)
    return sheet.line("Mn", "Particulate", larger(0, caught - blank), "mg", result="particulate")


def velocity(sheet: Sheet, run: Run, stack: Traced, water: Traced) -> Traced:
    if not run.traverse:
        return Traced(None) if run.stack_velocity is None else run.stack_velocity
    dry, coefficient = cast(
        "tuple[Traced, Traced]", (run.dry_molecular_weight, run.pitot_coefficient)
    )
    root = sheet.line(
        "√Δp",
        "Mean root of the velocity heads",
        mean([sqrt(it.velocity_head) for it in run.traverse]),
        "",
    )
    weight = dry * (1 - water / 100) + _FIGURES["water_weight"] * water / 100
    weight = sheet.line("Ms", "Molecular weight of the wet gas", weight, "g/mol")
    return (
        _FIGURES["pitot_constant"]
        * coefficient
        * root
        * sqrt(stack / (run.stack_pressure * weight))
    )


def filter_limit(run: Run) -> Traced:
    """The method prints 52 °C and 126 °F, which is a little more. A tester may work to either."""
    english = given_unit(run.filter_temperature) == "degF"
    return _FIGURES["highest_filter_temperature" + "_english" * english]


def _faults(sheet: Sheet, run: Run, water: Traced, isokinetic: Traced) -> Iterator[tuple[str, str]]:
    """Each condition that the run misses, with its input."""
    sheet.part("Is the run valid?", "Method 26, sections 2.1.3, 4.1 and 6.10")
    hottest, limit = (
        sheet.line("Tf", "Filter temperature", run.filter_temperature),
        filter_limit(run),
    )
    if limit.unit == "degF":
        hottest = sheet.line("", "The same in °F", hottest * 1.8 + 32, "degF")
    if not sheet.check("Was the filter cool enough?", hottest, "<=", limit):
        yield "filter_temperature", f"The filter reached {show(hottest)}, above {show(limit)}."
    fast_enough = bool(sheet.check("Was sampling fast enough?", SLOWEST, "<=", isokinetic))
    if not (sheet.check("Was it slow enough?", isokinetic, "<=", FASTEST) and fast_enough):
        yield (
            "nozzle_diameter",
            f"It was {show(isokinetic)} of isokinetic, outside {show(SLOWEST)} to {show(FASTEST)}.",
        )
    if not sheet.check(
        "Is the gas dry enough to go without the cyclone?", water, "<=", CYCLONE_MOISTURE
    ):
        needed = f"At {show(water)} moisture the cyclone is required"
        if run.cyclone_used is False:
            yield "cyclone_used", f"{needed}, and it was not used."
        elif run.cyclone_used is None and run.cyclone_gain.value == 0:
            sheet.unconfirmed(f"the cyclone was used. {needed}.")
    for name, fault in (
        ("leak_checks", "The train failed a leak check."),
        ("sample_intact", "The rinse leaked in transit."),
        ("filter_sound", "Oil seeped through the filter, which the cyclone must prevent."),
        ("constant_weight", "A sample did not reach constant weight."),
    ):
        if run.answer_to(name) is False:
            yield name, fault


def _carry(
    sheet: Sheet, run: Run, faults: dict[str, str], figures: dict[str, Traced | None]
) -> None:
    checks = (run.leak_checks, run.sample_intact, run.constant_weight, run.filter_sound)
    # A run that is not confirmed stays so, and the test asks again.
    valid = "no" if faults else None if None in checks or sheet.warnings() else "yes"
    row: dict[str, object] = {"run": run.run, "valid": valid}
    # A figure that this run lacks is cleared, or an earlier run's would stand in for it.
    row |= {name: None if it is None else f"{it.value:.12g}" for name, it in figures.items()}
    label = f"Use as run {run.run} of the"
    sheet.carry_row(f"{label} saturator test", "roofing-saturator", "runs", "run", row)
    still = {name: it for name, it in row.items() if name != "sample_volume"}
    sheet.carry_row(f"{label} blowing still test", "roofing-blowing-still", "runs", "run", still)


WORKSHEET = Worksheet(
    "roofing-method-26",
    title="Method 26: one run",
    summary="A run's concentration, flow and isokinetic rate, from field and laboratory data.",
    source="roofing",
    inputs=Run,
    calculate=calculate,
    verdicts=(VALID, INVALID),
    results={
        "concentration": Result("Concentration", "g/dscm"),
        "flow": Result("Dry standard flow", "dscm/h"),
        "isokinetic": Result("Isokinetic rate", "%"),
        "sample_volume": Result("Sample volume", "dscm"),
        "moisture": Result("Moisture", "%"),
        "particulate": Result("Particulate", "mg"),
    },
    example=Example(
        "An invented two-hour run on a saturator's stack.",
        inputs={
            "run": "1",
            "duration": "120 min",
            "nozzle_diameter": "6.35 mm",
            "filter_temperature": "46 degC",
            "meter_volume": "3.4 m3",
            "meter_factor": "1.01",
            "meter_temperature": "24 degC",
            "barometric_pressure": "735 mmHg",
            "orifice_pressure": "40 mmH2O",
            "stack_temperature": "50 degC",
            "stack_pressure": "734 mmHg",
            "stack_velocity": "16.5 m/s",
            "stack_area": "0.6 m2",
            "impinger_water": "65 mL",
            "silica_gel_gain": "15 g",
            "filter_gain": "60 mg",
            "cyclone_gain": "0 mg",
            "rinse_gain": "30 mg",
            "blank_residue": "1.2 mg",
            "blank_volume": "200 mL",
            "wash_volume": "250 mL",
            "tce_density": "1.32 g/mL",
            "leak_checks": True,
            "sample_intact": True,
            "constant_weight": True,
            "filter_sound": True,
        },
        verdict="valid",
        results={
            "sample_volume": 3.28776,
            "moisture": 3.13479,
            "particulate": 88.5,
            "concentration": 0.026918,
            "isokinetic": 103.023,
            "flow": 30230.9,
        },
    ),
)
