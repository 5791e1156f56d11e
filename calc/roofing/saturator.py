"""A saturator's particulate test (§ 60.472(a)(1) and § 60.474)."""

from collections.abc import Iterator

from calc.roofing.support import particulate_runs
from calc.roofing.support.editions import NEWEST, is_final
from calc.roofing.support.outputs import take_run
from calc.roofing.support.particulate_runs import (
    MINUTES_PER_HOUR,
    Fault,
    StackRun,
    Validity,
    compare_production,
    judge,
    run_figures,
    run_rates,
    run_table,
    sample_volume_field,
    too_small,
)
from calc.sheet import (
    Bounds,
    Choice,
    Conclusion,
    Example,
    Inputs,
    Quantity,
    Sheet,
    SiteDetails,
    Traced,
    Worksheet,
    confirmation,
    show,
    with_unit,
)

_TESTED_ON = {
    "shingle": "shingle",
    "fiberglass-shingle": "shingle",
    "mineral-surfaced-roll": "shingle",
    "saturated-felt": "felt",
    "smooth-surfaced-roll": "felt",
}
_FASTEST_LINE = {"shingle": 120, "felt": 20}  # Mg/h
_WEIGHTS = {name: show(it) for name, it in run_figures(NEWEST).items() if "_weight" in name}


class _Production(Inputs):
    sample_volume = sample_volume_field()
    produced = Quantity(
        "Roofing made in that time",
        "Mg",
        offered=("Mg", "ton", "kg", "lb"),
        bounds=Bounds(above=0, at_most=5000),
    )


class Run(StackRun, _Production, Validity):
    @property
    def megagrams_an_hour(self) -> Traced:
        return with_unit(self.produced / self.duration * MINUTES_PER_HOUR, "Mg/h")


class Saturator(SiteDetails):
    product = Choice(
        "Final product",
        {
            "shingle": "Shingle",
            "fiberglass-shingle": "Fiberglass shingle",
            "mineral-surfaced-roll": "Mineral-surfaced roll",
            "saturated-felt": "Saturated felt",
            "smooth-surfaced-roll": "Smooth-surfaced roll",
        },
    )
    prescribed_product = confirmation(
        "Was the line making the prescribed product?",
        assumption="the line was making the prescribed shingle or felt",
        hint=(
            f"{_WEIGHTS['shingle_weight_english']} shingle for shingle or mineral-surfaced roll, "
            f"and {_WEIGHTS['felt_weight_english']} felt for felt or smooth roll. For fiberglass, "
            f"the rule in force asks for a {_WEIGHTS['fiberglass_weight_english']} shingle."
        ),
    )
    runs = run_table(Run)


def calculate(sheet: Sheet, test: Saturator) -> Conclusion:
    rates = run_rates(sheet, test.runs, lambda _, run: run.produced)
    compare_production(sheet, test.runs, "produced", [it.megagrams_an_hour for it in test.runs])
    _check_line_speed(sheet, test)
    return judge(sheet, test.runs, rates, _TESTED_ON[test.product], _faults(sheet, test))


def _check_line_speed(sheet: Sheet, test: Saturator) -> None:
    """Doubt a run in which the line made more than such a line can."""
    product = _TESTED_ON[test.product]
    for run in test.runs:
        rate = run.megagrams_an_hour
        if rate.known and rate.value > _FASTEST_LINE[product]:
            text = (
                f"This is {show(rate)}, which is very fast for a line making {product}. Check the "
                "unit and the final product, and count only what was made during the run."
            )
            sheet.doubt(run, "produced", text)


def _faults(sheet: Sheet, test: Saturator) -> Iterator[Fault]:
    """The faults in the runs' length and size, and in what the line was making."""
    figures = run_figures(sheet.edition)
    for run in test.runs:
        yield from too_small(sheet, run, "duration", figures["saturator_duration"], "{}")
        yield from too_small(sheet, run, "sample_volume", figures["saturator_volume"], "{}")
    if test.prescribed_product is False:
        product = _TESTED_ON[test.product]
        fiberglass = test.product == "fiberglass-shingle" and is_final(sheet)
        weight = show(figures[f"{'fiberglass' if fiberglass else product}_weight_english"])
        yield Fault("prescribed_product", f"The line was not making {weight} {product}.")


WORKSHEET = Worksheet(
    "roofing-saturator",
    title="Saturator particulate test",
    summary="Whether three runs on a saturator meet the limit for its product.",
    source="roofing",
    inputs=Saturator,
    calculate=calculate,
    takes=(take_run("saturator"),),
    verdicts=particulate_runs.VERDICTS,
    results=particulate_runs.RESULTS,
    tables=particulate_runs.TABLES,
    example=Example(
        "Three invented runs on a shingle line.",
        inputs={
            "edition": "in-force",
            "product": "shingle",
            "prescribed_product": True,
            "runs": [
                {
                    "run": run,
                    "flow": "30,000 dscm/h",
                    "concentration": found,
                    "duration": "120 min",
                    "sample_volume": "3.3 dscm",
                    "produced": "60 Mg",
                    "valid": True,
                }
                for run, found in (
                    ("1", "0.027 g/dscm"),
                    ("2", "0.035 g/dscm"),
                    ("3", "0.031 g/dscm"),
                )
            ],
        },
        verdict="complies",
        results={"rate": 0.031, "limit": 0.04},
    ),
)
