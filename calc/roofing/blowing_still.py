"""A blowing still's particulate test (§ 60.472(b) and § 60.474)."""

from collections.abc import Iterator

from calc.roofing.support import particulate_runs
from calc.roofing.support.editions import IN_FORCE, is_final
from calc.roofing.support.outputs import take_run
from calc.roofing.support.particulate_runs import (
    Fault,
    StackRun,
    Validity,
    compare_production,
    judge,
    minutes,
    run_figures,
    run_rates,
    run_table,
    sample_volume_field,
    too_small,
)
from calc.sheet import (
    Bounds,
    Conclusion,
    Example,
    Inputs,
    Quantity,
    Sheet,
    SiteDetails,
    Traced,
    Worksheet,
    YesNo,
    confirmation,
    show,
)
from calc.sheet.doubts import far_below_the_rest
from calc.sheet.problems import all_of


class _Charge(Inputs):
    sample_volume = sample_volume_field().optional()
    blow_duration = minutes("Length of the blow", "From air on to air off.").usually(
        at_least=30, mend="If you meant hours, change the unit."
    )
    asphalt_volume = Quantity(
        "Asphalt charged",
        "m3",
        offered=("m3", "gal", "ft3", "bbl"),
        bounds=Bounds(above=0, at_most=1000),
    ).usually(at_most=200)
    asphalt_temperature = Quantity(
        "Asphalt temperature",
        "degC",
        offered=("degC", "degF"),
        unit_required=True,
        bounds=Bounds(at_least=50, at_most=350),
        hint="As the blow starts.",
    ).usually(at_least=150, mend="Check whether it is in °F or °C.")


class Run(StackRun, _Charge, Validity):
    pass


class Still(SiteDetails):
    catalyst = YesNo("Was a catalyst added?")
    no6_fuel_oil = YesNo("Did the afterburner fire No. 6 fuel oil?")
    prescribed_blow = confirmation(
        "Was each run on a coating blow?",
        assumption="each run was on the prescribed kind of blow",
        hint="Or on a saturant blow, if the still makes no coating asphalt.",
    ).before_edition(IN_FORCE)
    runs = run_table(Run)


def calculate(sheet: Sheet, test: Still) -> Conclusion:
    rates = run_rates(sheet, test.runs, _asphalt_charged)
    compare_production(sheet, test.runs, "asphalt_volume", [it.asphalt_volume for it in test.runs])
    blows = [it.blow_duration.value_or_none or 0 for it in test.runs]
    for short in far_below_the_rest(blows, 2) if all(blows) else ():
        text = "Another run's blow took more than twice as long. Count from air on to air off."
        sheet.doubt(test.runs[short], "blow_duration", text)
    limit = "still" + "_catalyst" * test.catalyst + "_fuel_oil" * test.no6_fuel_oil
    return judge(sheet, test.runs, rates, limit, _faults(sheet, test))


def _asphalt_charged(sheet: Sheet, run: Run) -> Traced:
    """The weight of the charge in Mg, from its volume and its density at the start of the blow."""
    figures = run_figures(sheet.edition)
    density = figures["density_at_zero"] - figures["density_slope"] * run.asphalt_temperature
    density = sheet.line("d", "Density of the asphalt", density, "kg/m3")
    weight = run.asphalt_volume * density / figures["kilograms_per_megagram"]
    return sheet.line("M", "Asphalt charged", weight, "Mg")


def _faults(sheet: Sheet, test: Still) -> Iterator[Fault]:
    """The faults in the runs' length and size, and in the kind of blow."""
    figures = run_figures(sheet.edition)
    for run in test.runs:
        if run.blow_duration.value > figures["still_duration"].value:
            yield from too_small(sheet, run, "duration", run.blow_duration, "the blow's {}")
        else:
            yield from too_small(sheet, run, "duration", figures["still_duration"], "{}")
        if is_final(sheet) and run.sample_volume is not None:
            yield from too_small(sheet, run, "sample_volume", figures["still_volume"], "{}")
    unmeasured = [it.title.replace("Run", "run", 1) for it in test.runs if it.sample_volume is None]
    if is_final(sheet) and unmeasured:
        least = show(figures["still_volume"])
        sheet.unconfirmed(f"the sample was at least {least} in {all_of(unmeasured)}.")
    if test.prescribed_blow is False:
        yield Fault("prescribed_blow", "A run was not on the prescribed kind of blow.")


WORKSHEET = Worksheet(
    "roofing-blowing-still",
    title="Blowing still particulate test",
    summary="Whether three runs on a blowing still meet the limit for its catalyst and fuel.",
    source="roofing",
    inputs=Still,
    calculate=calculate,
    takes=(take_run("blowing still"),),
    verdicts=particulate_runs.VERDICTS,
    results=particulate_runs.RESULTS,
    tables=particulate_runs.TABLES,
    example=Example(
        "Three invented coating blows of four hours each, with no catalyst.",
        inputs={
            "edition": "in-force",
            "catalyst": False,
            "no6_fuel_oil": False,
            "runs": [
                {
                    "run": run,
                    "flow": "15,000 dscm/h",
                    "concentration": found,
                    "duration": "240 min",
                    "sample_volume": "4.8 dscm",
                    "blow_duration": "240 min",
                    "asphalt_volume": "40 m3",
                    "asphalt_temperature": "230 degC",
                    "valid": True,
                }
                for run, found in (("1", "0.28 g/dscm"), ("2", "0.33 g/dscm"), ("3", "0.29 g/dscm"))
            ],
        },
        verdict="complies",
        # 18 kg from 36.562 Mg
        results={"rate": 0.492313, "limit": 0.6},
    ),
)
