"""The results of one run of Method 5A, which the 1980 proposal called Method 26.

It borrows its equations for gas volume, velocity and isokinetic rate from Methods 2 and 5.
"""

from typing import cast

from calc.roofing.support.editions import cite
from calc.roofing.support.method_26_inputs import Run
from calc.roofing.support.outputs import SAMPLING_RUN
from calc.roofing.support.run_validity import filter_limit, run_faults
from calc.sheet import (
    PI,
    Conclusion,
    Example,
    NoteKind,
    Result,
    Sheet,
    Traced,
    Verdict,
    Worksheet,
    exp,
    is_below,
    larger,
    mean,
    show,
    smaller,
    sqrt,
    with_unit,
)

_SATURATED = NoteKind.remark("saturated", "The gas was saturated, so the lower moisture counts.")
_BLANK_CAPPED = NoteKind.remark(
    "blank-capped", "Only part of the blank's residue may be subtracted."
)

_MILLI = 1000
_LEAST_USUAL_CATCH = 2  # mg, which two weighings of one sample may differ by
_WETTEST_USUAL_GAS = 50  # percent

VALID = Verdict("valid", "The run is valid", passes=True)
INVALID = Verdict("invalid", "The run is not valid", passes=False)


def calculate(sheet: Sheet, run: Run) -> Conclusion:
    figures = sheet.edition.figures(__name__)
    volume = sample_volume(sheet, run)
    water = moisture(sheet, run, volume)
    mass = particulate(sheet, run)
    concentration = figures["grams_per_milligram"] * mass / volume
    concentration = sheet.line(
        "cs", "Concentration", concentration, "g/dscm", result="concentration"
    )

    sheet.part("Velocity and flow", "Method 2")
    stack = sheet.line(
        "Ts", "Stack temperature", run.stack_temperature + figures["zero_celsius"], "K"
    )
    speed = sheet.line("vs", "Stack velocity", velocity(sheet, run, stack, water), "m/s")
    t_standard, p_standard = figures["standard_temperature"], figures["standard_pressure"]
    standard = speed * (1 - water / 100) * (t_standard / stack) * (run.stack_pressure / p_standard)
    standard = sheet.line("vsd", "The same, dry and standard", standard, "m/s")
    flow = None
    if run.stack_area is not None:
        flow = figures["seconds_per_hour"] * standard * run.stack_area
        flow = sheet.line("Qsd", "Dry standard flow", flow, "dscm/h", result="flow")

    section = cite(sheet, proposed="Method 26, section 6.10", final="Method 5A, section 12.9")
    sheet.part("Isokinetic rate", f"{section}, and Method 5")
    nozzle = sheet.line("An", "Nozzle area", PI * (run.nozzle_diameter / _MILLI) ** 2 / 4, "m2")
    seconds = sheet.line("θ", "Sampling time", run.duration * figures["seconds_per_minute"], "s")
    isokinetic = 100 * volume / (standard * seconds * nozzle)
    isokinetic = sheet.line("I", "Isokinetic rate", isokinetic, "%", result="isokinetic")

    faults = dict(run_faults(sheet, run, water, isokinetic))
    _give_run(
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
        f"and the filter was no hotter than {show(filter_limit(sheet, run, 'highest'))}."
    )
    return Conclusion(
        VALID, reason, "nozzle_diameter", ("Use the run in its test, and go on to the next.",)
    )


def sample_volume(sheet: Sheet, run: Run) -> Traced:
    """The volume of dry gas sampled, at standard conditions, in dscm."""
    figures = sheet.edition.figures(__name__)
    section = cite(sheet, proposed="Method 26, section 6.3", final="Method 5A, section 12.2")
    sheet.part("Dry gas volume", f"{section}, and Method 5")
    meter = sheet.line(
        "Tm", "Meter temperature", run.meter_temperature + figures["zero_celsius"], "K"
    )
    pressure = run.barometric_pressure + run.orifice_pressure / figures["water_per_mercury"]
    pressure = sheet.line("Pm", "Meter pressure", pressure, "mmHg")
    t_standard, p_standard = figures["standard_temperature"], figures["standard_pressure"]
    volume = run.meter_volume * run.meter_factor * (t_standard / meter) * (pressure / p_standard)
    return sheet.line("Vm", "Sample volume", volume, "dscm", result="sample_volume")


def moisture(sheet: Sheet, run: Run, volume: Traced) -> Traced:
    """The stack gas's moisture in percent: as measured, or at saturation if that is lower."""
    figures = sheet.edition.figures(__name__)
    where = cite(sheet, proposed="Equations 26-1 and 26-2", final="Equations 5A-1 and 5A-2")
    sheet.part("Moisture", f"{where}, and the note on saturation")
    liquid = (
        run.impinger_water + run.silica_gel_gain / figures["water_density"] + run.precollector_water
    )
    liquid = sheet.line("Vl", "Water collected", liquid, "mL")
    vapor = sheet.line("Vw", "As vapor", figures["vapor_per_water"] * liquid, "m3")
    measured = sheet.line("B1", "Moisture as measured", vapor / (volume + vapor) * 100, "%")
    a, b, c, d = (figures[f"buck_{it}"] for it in "abcd")
    celsius = run.stack_temperature
    pressure = (
        a * exp((b - celsius / c) * celsius / (d + celsius)) / figures["millibars_per_mercury"]
    )
    pressure = sheet.line("Pw", "Water's vapor pressure", pressure, "mmHg")
    saturated = sheet.line(
        "B2", "Moisture if saturated", smaller(100, pressure / run.stack_pressure * 100), "%"
    )
    if measured.known and saturated.known and is_below(saturated, measured):
        text = f"The gas was saturated, so its moisture is {show(saturated)}, not {show(measured)}."
        sheet.note(
            _SATURATED,
            f"{text} That needs a stack sensor good to {show(figures['stack_sensor_accuracy'])}.",
        )
    if measured.known and measured.value > _WETTEST_USUAL_GAS:
        text = (
            f"The water collected makes the gas {show(measured)} moisture. Enter only what the "
            "impingers and the silica gel gained, without what they held at the start."
        )
        sheet.doubt(run, "impinger_water", text)
    return sheet.line("Bws", "Moisture", smaller(measured, saturated), "%", result="moisture")


def particulate(sheet: Sheet, run: Run) -> Traced:
    """The mass of particulate caught, less the solvent blank, in mg."""
    figures = sheet.edition.figures(__name__)
    proposed, final = "Equations 26-3 to 26-5, and section 3.2", "Method 5A, sections 12.5 to 12.8"
    sheet.part("Particulate", cite(sheet, proposed=proposed, final=final))
    density = sheet.line("ρt", "Density of the TCE", run.tce_density * _MILLI, "mg/mL")
    residue = sheet.line(
        "Ct", "Residue in the blank", run.blank_residue / (run.blank_volume * density) * 100, "%"
    )
    most = figures["highest_blank"]
    if residue.known and is_below(most, residue):
        sheet.note(
            _BLANK_CAPPED,
            f"The blank has {show(residue)} residue. Only {show(most)} may be subtracted.",
        )
    blank = sheet.line(
        "Wt", "Wash blank", smaller(residue, most) / 100 * run.wash_volume * density, "mg"
    )
    caught = run.filter_gain + run.cyclone_gain + run.rinse_gain
    if caught.known and blank.known and (caught - blank).value < _LEAST_USUAL_CATCH:
        text = (
            f"The filter, cyclone and rinse hold {show(with_unit(caught, 'mg'))} in all, and "
            f"the blank takes off {show(blank)}, which leaves next to nothing. "
            "Are the gains in grams?"
        )
        sheet.doubt(run, "filter_gain", text)
    return sheet.line("Mn", "Particulate", larger(0, caught - blank), "mg", result="particulate")


def velocity(sheet: Sheet, run: Run, stack: Traced, water: Traced) -> Traced:
    """The stack gas's velocity in m/s: as entered, or from the pitot readings by Method 2."""
    figures = sheet.edition.figures(__name__)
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
    weight = dry * (1 - water / 100) + figures["water_weight"] * water / 100
    weight = sheet.line("Ms", "Molecular weight of the wet gas", weight, "g/mol")
    return (
        figures["pitot_constant"] * coefficient * root * sqrt(stack / (run.stack_pressure * weight))
    )


def _give_run(
    sheet: Sheet, run: Run, faults: dict[str, str], results: dict[str, Traced | None]
) -> None:
    checks = (run.leak_checks, run.sample_intact, run.constant_weight, run.filter_sound)
    # A run that is not confirmed stays so, and the test asks again.
    valid = "no" if faults else None if None in checks or sheet.cautions() else "yes"
    row: dict[str, object] = {"run": run.run, "valid": valid, "edition": sheet.edition.id}
    row |= {name: f"{it.value:.12g}" for name, it in results.items() if it is not None}
    sheet.give(SAMPLING_RUN, row, ())


WORKSHEET = Worksheet(
    "roofing-method-26",
    title="One sampling run: Method 5A or 26",
    summary="A run's concentration, flow and isokinetic rate, from field and laboratory data.",
    source="roofing",
    inputs=Run,
    calculate=calculate,
    gives=(SAMPLING_RUN,),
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
            "edition": "in-force",
            "run": "1",
            "duration": "120 min",
            "nozzle_diameter": "6.35 mm",
            "filter_temperature": "46 degC",
            "lowest_filter_temperature": "39 degC",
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
            "sample_volume": 3.28944,
            "moisture": 3.14009,
            "particulate": 88.5,
            "concentration": 0.0269042,
            "isokinetic": 103.028,
            "flow": 30244.7,
        },
    ),
)
