"""What the two particulate tests share: three runs, and their mean against a limit (§ 60.474)."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from calc.roofing.support.editions import NEWEST, cite, is_final, method_name
from calc.roofing.support.facility import COMPLIES, EXCEEDS, INVALID_TEST, limits
from calc.sheet import (
    Bar,
    BarChart,
    Bounds,
    Choice,
    Conclusion,
    Edition,
    Heading,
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
    doubt,
    is_below,
    mean,
    percent_to_cut,
    show,
)
from calc.sheet.doubts import far_below_the_rest
from calc.sheet.fields.edition import edition_options
from calc.sheet.fields.usual_range import CHECK_THE_UNIT
from calc.sheet.figures import Figure
from calc.sheet.problems import all_of, quoted
from calc.sheet.units import convert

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


def run_figures(edition: Edition) -> dict[str, Figure]:
    """The figures of § 60.474 that say how a test is run, by name."""
    return edition.figures("calc.roofing.performance_test")


MINUTES_PER_HOUR = run_figures(NEWEST)["minutes_per_hour"]
_FASTEST_SAMPLING = 0.1  # dscm/min, several times the usual rate


def sample_volume_field() -> Quantity:
    """A field for the dry standard volume of gas that a run drew."""
    return Quantity(
        "Sample volume", "dscm", offered=("dscm", "dscf"), bounds=Bounds(above=0, at_most=50)
    )


def minutes(label: str, hint: str = "") -> Quantity:
    """A field for a length of time, of up to two days."""
    return Quantity(
        label, "min", offered=("min", "h"), bounds=Bounds(above=0, at_most=2880), hint=hint
    )


class StackRun(Inputs):
    """The columns of a run that both tests have. Each test adds `sample_volume`."""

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
    ).usually(at_least=0.0007, mend="Check the unit. If it is linked, check that run's weights.")
    duration = minutes("Sampling time")

    @property
    def title(self) -> str:
        name = self.answers.get("run")
        return f"Run {name}".replace("Run Run ", "Run ") if name else self.row_title

    @doubt("sample_volume")
    def a_sampling_train_draws_slowly(self) -> str | None:
        if self.answer_to("sample_volume").value > _FASTEST_SAMPLING * self.duration.value:
            return (
                f"A sampling train does not draw so much in {show(self.duration)}. Is it in dscf?"
            )
        return None


class Validity(Inputs):
    """The last columns of a run, which say whether it met its test method."""

    valid = YesNo("Was it valid under its test method?").optional()
    linked = Heading("A linked run")
    edition = Choice("Edition that it was checked under", edition_options("roofing")).optional()


RunT = TypeVar("RunT", bound=StackRun)


class Fault(NamedTuple):
    """One reason that a test is not valid, with the path of the input at fault."""

    path: str
    text: str


def _repeats(runs: Sequence[StackRun]) -> Iterator[Objection]:
    for index, row in enumerate(runs):
        if row.run and row.run in (it.run for it in runs[:index]):
            yield Objection(row, "run", f"Run {quoted(row.run)} is here twice. Keep one.")


def run_table(row: type[RunT]) -> Table[RunT]:
    """The table of a test's runs."""
    runs = show(run_figures(NEWEST)["runs"])
    hint = f"A test has {runs}. The worksheet for one sampling run can fill in each."
    return Table("Runs", row, row_noun="run", most_rows=12, check=_repeats, hint=hint).linked_by(
        "run"
    )


def too_small(sheet: Sheet, run: StackRun, name: str, least: Traced, what: str) -> Iterator[Fault]:
    """A fault if the run's input `name` is under `least`, which `what` describes around a `{}`."""
    with sheet.about(run.title):
        label = f"{run.title}: {run.fields[name].label.lower()}"
        value = sheet.line("", label, run.answer_to(name))
        if not sheet.check(f"Is that at least {what.format(show(least))}?", least, "<=", value):
            text = f"{label} was {show(value)}, short of {what.format(show(least))}."
            yield Fault(run.path_to(name), text)


def run_rates(
    sheet: Sheet, runs: Sequence[RunT], production: Callable[[Sheet, RunT], Traced]
) -> list[Traced]:
    """Each run's emission rate, in kg/Mg. `production` gives a run's weight of product in Mg."""

    def rate(sheet: Sheet, run: RunT) -> Traced:
        sheet.part(run.title, cite(sheet, proposed="§ 60.474(c) to (g)", final="§ 60.474(c)"))
        emitted = run.flow * run.concentration / run_figures(sheet.edition)["grams_per_kilogram"]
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
    limit_name: str,
    conditions: Iterable[Fault],
) -> Conclusion:
    """The verdict on the runs' mean rate, against the limit of that name.

    `conditions` yields the faults of this kind of test, whose lines come last.
    """
    sheet.part("The test", "§ 60.472")
    rate = sheet.line("Rm", "Mean of the runs", mean(rates), "kg/Mg", result="rate")
    limit = sheet.line("L", "Limit", limits(sheet.edition)[limit_name], result="limit")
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
    citation = cite(sheet, proposed="§ 60.474(b)", final="§ 60.474(a) and (c), and § 60.8(f)")
    sheet.part("Is the test valid?", citation)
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
    _check_english_limit(sheet, rate, limits(sheet.edition)[f"{limit_name}_english"])
    verb = "Report" if is_final(sheet) else "Keep"
    steps = (
        "Report the results to EPA, with the opacity test's.",
        f"{verb} the control device's temperature during these runs: it is your reference.",
    )
    return Conclusion(
        COMPLIES, f"The runs average {show(rate)}, within {show(limit)}.", highest, steps
    )


def _check_english_limit(sheet: Sheet, rate: Traced, english: Traced) -> None:
    """Add a note if a passing rate is over the rounded limit that the rule prints in lb/ton."""
    in_english = Traced(convert(rate.value, "kg/Mg", english.unit), english.unit)
    if is_below(english, in_english):
        sheet.unconfirmed(
            f"the agency judges in metric units. The rate is {show(in_english)}, and the rule "
            f"rounds this limit to {show(english)}."
        )


def _compare_runs(sheet: Sheet, runs: Sequence[StackRun]) -> None:
    """Doubt a run that is far more favorable than the others, since a test's runs are alike."""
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
    """The faults in the number of runs and in their validity under the test method."""
    needed, method = run_figures(sheet.edition)["runs"], method_name(sheet)
    if len(runs) != needed.value:
        yield Fault("runs", f"A test has {show(needed)} runs, and this has {len(runs)}.")
    unsure = []
    for run in runs:
        valid, checked_under = run.answer_to("valid"), run.answer_to("edition")
        if valid is False:
            yield Fault(run.path_to("valid"), f"{run.title} was not valid under its test method.")
        elif valid is None or checked_under not in (None, sheet.edition.id):
            unsure.append(run.title.replace("Run", "run", 1))
    if unsure:
        sheet.unconfirmed(f"{method} was met in {all_of(unsure)}.")
