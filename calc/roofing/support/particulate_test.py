"""What the two particulate tests share: three runs, and their mean against a limit (§ 60.474)."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from calc.roofing.support.facility import COMPLIES, EXCEEDS, INVALID_TEST
from calc.sheet import (
    Bar,
    BarChart,
    Bounds,
    Conclusion,
    Inputs,
    Limit,
    Objection,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    Table,
    Text,
    Traced,
    YesNo,
    figures_beside,
    mean,
    percent_to_cut,
    show,
)
from calc.sheet.doubts import far_below_the_rest
from calc.sheet.fields.usual_range import CHECK_THE_UNIT
from calc.sheet.problems import all_of, quoted

FIGURES = figures_beside("calc.roofing.performance_test")
RUNS = FIGURES["runs"]
MINUTES_PER_HOUR = FIGURES["minutes_per_hour"]
_MOST_UNEVEN_PRODUCTION = 2

VERDICTS = (COMPLIES, EXCEEDS, INVALID_TEST)
RESULTS = {
    "rate": Result("Emission rate", "kg/Mg"),
    "limit": Result("Limit", "kg/Mg"),
    "required_reduction": Result("Cut needed", "%"),
}
TABLES = {
    "by_run": ResultTable(
        "By run",
        {
            "run": Result("Run"),
            "emissions": Result("Particulate", "kg/h"),
            "production": Result("Production", "Mg/h"),
            "rate": Result("Rate", "kg/Mg"),
        },
    )
}


def minutes(label: str, hint: str = "") -> Quantity:
    return Quantity(
        label, "min", offered=("min", "h"), bounds=Bounds(above=0, at_most=2880), hint=hint
    )


class StackRun(Inputs):
    run = Text("Run number").optional()
    flow = Quantity(
        "Dry standard flow",
        "dscm/h",
        offered=("dscm/h", "dscm/min", "dscf/min", "dscf/h"),
        bounds=Bounds(above=0, at_most=1e7),
    ).usually(at_least=1000, mend="Check the unit: is it for each minute, or for each hour?")
    concentration = Quantity(
        "Concentration",
        "g/dscm",
        offered=("g/dscm", "mg/dscm", "gr/dscf"),
        bounds=Bounds(at_most=1000),
    ).usually(
        at_least=0.0007, mend="Check the unit. If it came from Method 26, check that run's weights."
    )
    duration = minutes("Sampling time")

    @property
    def title(self) -> str:
        name = self.answers.get("run")
        return f"Run {name}".replace("Run Run ", "Run ") if name else self.row_title


class Validity(Inputs):
    valid = YesNo("Was it valid under Method 26?").optional()


RunT = TypeVar("RunT", bound=StackRun)


class Fault(NamedTuple):
    path: str
    text: str


def _repeats(runs: Sequence[StackRun]) -> Iterator[Objection]:
    for index, row in enumerate(runs):
        if row.run and row.run in (it.run for it in runs[:index]):
            yield Objection(row, "run", f"Run {quoted(row.run)} is here twice. Keep one.")


def run_table(row: type[RunT]) -> Table[RunT]:
    hint = f"A test has {show(RUNS)}. The Method 26 worksheet can carry each one here."
    return Table("Runs", row, row_noun="run", most_rows=12, check=_repeats, hint=hint)


def too_small(sheet: Sheet, run: StackRun, name: str, least: Traced, what: str) -> Iterator[Fault]:
    """`what` says what the least is, around `{}` for its value."""
    with sheet.about(run.title):
        label = f"{run.title}: {run.fields[name].label.lower()}"
        value = sheet.line("", label, run.answer_to(name))
        if not sheet.check(f"Is that at least {what.format(show(least))}?", least, "<=", value):
            text = f"{label} was {show(value)}, short of {what.format(show(least))}."
            yield Fault(run.path_to(name), text)


def run_rates(
    sheet: Sheet, runs: Sequence[RunT], production: Callable[[Sheet, RunT], Traced]
) -> list[Traced]:
    """Each run's rate. `production` gives a run's weight of product in Mg."""

    def rate(sheet: Sheet, run: RunT) -> Traced:
        sheet.part(run.title, "§ 60.474(c) to (g)")
        emitted = run.flow * run.concentration / FIGURES["grams_per_kilogram"]
        emitted = sheet.line("E", "Particulate", emitted, "kg/h")
        made = production(sheet, run) / (run.duration / MINUTES_PER_HOUR)
        made = sheet.line("P", "Production rate", made, "Mg/h")
        each = sheet.line("R", "Emission rate", emitted / made, "kg/Mg")
        sheet.row("by_run", run=run.title, emissions=emitted, production=made, rate=each)
        return each

    return sheet.for_each(runs, rate)


def judge(
    sheet: Sheet,
    runs: Sequence[StackRun],
    rates: list[Traced],
    limit: Traced,
    conditions: Iterable[Fault],
) -> Conclusion:
    """`conditions` are the faults of this kind of test, whose lines come last."""
    sheet.part("The test", "§ 60.472")
    rate = sheet.line("Rm", "Mean of the runs", mean(rates), "kg/Mg", result="rate")
    limit = sheet.line("L", "Limit", limit, result="limit")
    within = bool(sheet.check("Is the mean within the limit?", rate, "<=", limit))
    cut = None
    if not within:
        cut = percent_to_cut(rate, limit)
        cut = sheet.line("", "Cut needed", cut, "%", result="required_reduction", rounding="up")
    bars = [Bar(run.title, it.value, show(it)) for run, it in zip(runs, rates, strict=True)]
    summary = f"The mean is {show(rate)}, against a limit of {show(limit)}."
    sheet.chart(
        BarChart(
            "The runs",
            summary,
            [*bars, Bar("Mean", rate.value, show(rate))],
            Limit("Limit", limit.value),
        )
    )

    _compare_runs(sheet, runs)
    sheet.part("Is the test valid?", "§ 60.474(b)")
    if faults := [*_run_faults(sheet, runs), *conditions]:
        reason = " ".join(
            [*(it.text for it in faults), "" if within else "Its rate is also over the limit."]
        )
        return Conclusion(
            INVALID_TEST,
            reason.strip(),
            faults[0].path,
            ("Repeat what is at fault, so that all the runs are valid.",),
        )
    highest = max(zip(runs, rates, strict=True), key=lambda pair: pair[1].value)[0].path_to(
        "concentration"
    )
    if cut is not None:
        step = f"Cut the particulate by {show(cut)}, and test again."
        return Conclusion(
            EXCEEDS, f"The runs average {show(rate)}, above {show(limit)}.", highest, (step,)
        )
    steps = (
        "Report the results to EPA, with the opacity test's.",
        "Keep the control device's temperature during these runs: it is your reference.",
    )
    return Conclusion(
        COMPLIES, f"The runs average {show(rate)}, within {show(limit)}.", highest, steps
    )


def _compare_runs(sheet: Sheet, runs: Sequence[StackRun]) -> None:
    """The runs of one test are alike, so one that is far more favorable is probably a slip."""
    for name, ratio in (("concentration", 4), ("flow", 2)):
        for low in far_below_the_rest([it.answer_to(name).value for it in runs], ratio):
            text = f"Another run has more than {ratio} times as much. {CHECK_THE_UNIT}"
            sheet.doubt(runs[low], name, text)


def compare_production(
    sheet: Sheet, runs: Sequence[StackRun], name: str, amounts: Sequence[Traced]
) -> None:
    """Doubt input `name` in a run whose amount is far above another run's."""
    if all(it.known for it in amounts):
        for high in far_below_the_rest([1 / it.value for it in amounts], _MOST_UNEVEN_PRODUCTION):
            text = (
                f"This run has far more than another, and a test's runs are alike. {CHECK_THE_UNIT}"
            )
            sheet.doubt(runs[high], name, text)


def _run_faults(sheet: Sheet, runs: Sequence[StackRun]) -> Iterator[Fault]:
    if len(runs) != RUNS.value:
        yield Fault("runs", f"A test has {show(RUNS)} runs, and this has {len(runs)}.")
    for run in runs:
        if run.answer_to("valid") is False:
            yield Fault(run.path_to("valid"), f"{run.title} was not valid under Method 26.")
    if unsure := [
        it.title.replace("Run", "run", 1) for it in runs if it.answer_to("valid") is None
    ]:
        sheet.unconfirmed(f"Method 26 was met in {all_of(unsure)}.")
