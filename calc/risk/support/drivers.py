"""What drives each result, and the cut that would bring it within its benchmark."""

from collections.abc import Callable, Iterable, Sequence

from calc.risk.support.exposure import Contribution
from calc.risk.support.totals import ACUTE, CANCER, LABELS, Sum, governing
from calc.sheet import (
    Bar,
    BarChart,
    Limit,
    Result,
    ResultTable,
    Sheet,
    Traced,
    larger,
    percent_to_cut,
)
from calc.sheet.display import show_number, show_quantity
from calc.sheet.precision import DIGITS, below, rounded
from calc.sheet.results import Plain

PER_MILLION = 1e6
DRIVERS = ResultTable(
    "What drives each result",
    {
        "result": Result("Result"),
        "pollutant": Result("Main pollutant"),
        "share": Result("Its share", "%"),
        "source": Result("Main source"),
        "pollutant_cut": Result("Cut in that pollutant to pass", "%"),
        "overall_cut": Result("Or cut in all", "%"),
    },
    hides_blank_columns=True,
)

_MOST_BARS = 8


def cut_to_pass(sums: Iterable[Sum], part_of: Callable[[Sum], float]) -> float | None:
    """The fraction of some emissions that must go for all these sums to pass.

    `part_of` gives what those emissions add to a sum. None if removing them is not enough.
    """
    needed = 0.0
    for each in (it for it in sums if not it.passes):
        excess, part = each.value.value - each.benchmark, part_of(each)
        if below(part, excess):
            return None
        needed = max(needed, min(1, excess / part))
    return needed


def pollutant_cut(sums: Iterable[Sum], name: str) -> float | None:
    """The percentage of one pollutant that must go, rounded to the safe side."""
    cut = cut_to_pass(sums, lambda each: each.by_pollutant().get(name, 0))
    return as_percent(cut) if cut else None


def required_cut(sheet: Sheet, failing: Sequence[Sum]) -> Traced:
    """Write the line for the cut in all emissions that would pass."""
    sheet.part("What would pass", "Every result is in proportion to the emissions")
    cut = larger(*(percent_to_cut(it.value, it.limit) for it in failing))
    return sheet.line("", "Cut in all emissions", cut, "%", result="required_cut", rounding="up")


def as_percent(fraction: float) -> float:
    return min(100.0, rounded(fraction * 100, DIGITS, "up"))


def list_drivers(sheet: Sheet, sums: Sequence[Sum]) -> None:
    rows: list[list[Plain]] = []
    for result, highest in governing(sums).items():
        (pollutant, part), *_ = highest.by_pollutant().items()
        rows.append(
            [
                title_of(highest),
                pollutant,
                part / highest.value.value * 100,
                next(iter(highest.by_source())),
                pollutant_cut((it for it in sums if it.result == result), pollutant),
                None if highest.passes else as_percent(1 - 1 / highest.times_benchmark),
            ]
        )
    sheet.rows("drivers", rows)


def title_of(highest: Sum) -> str:
    """Such as `Chronic hazard index (liver)`."""
    organ = "" if highest.result in (CANCER, ACUTE) else f" ({highest.subject.lower()})"
    return LABELS[highest.result] + organ


def chart_drivers(sheet: Sheet, sums: Sequence[Sum], worst: Sum) -> None:
    """Chart the pollutants behind the result that is highest against its benchmark."""
    if worst.result == ACUTE:
        peaks = sorted(
            (it for it in sums if it.result == ACUTE), key=lambda peak: -peak.value.value
        )
        parts = [(it.subject, it.value.value) for it in peaks[:_MOST_BARS]]
    else:
        parts = list(worst.by_pollutant().items())
        if len(parts) > _MOST_BARS:
            rest = parts[_MOST_BARS - 1 :]
            parts[_MOST_BARS - 1 :] = [(f"{len(rest)} others", sum(part for _, part in rest))]
        if len(parts) > 1:
            parts.insert(0, ("All together", worst.value.value))
    scale, suffix = (PER_MILLION, " in a million") if worst.result == CANCER else (1, "")
    bars = [Bar(name, part * scale, show_number(part * scale) + suffix) for name, part in parts]
    (pollutant, part), *_ = worst.by_pollutant().items()
    summary = f"{pollutant} adds the most, at {show_quantity(part * scale, '')}{suffix}."
    limit = Limit("Benchmark", worst.benchmark * scale)
    sheet.chart(BarChart(f"{title_of(worst)}, by pollutant", summary, bars, limit))


def advise_a_rate(sheet: Sheet, sums: Sequence[Sum], main: Contribution) -> None:
    """Advise a lower rate for one row of emissions, if that alone would pass."""
    row, failing = main.row, [it for it in sums if not it.passes]
    cut = cut_to_pass(
        failing, lambda each: sum(share for _, it, share in each.shares() if it is main)
    )
    if cut is None or cut >= 1:
        return
    what = f"{row.pollutant} from {main.source.row_title}"
    what = what.replace("{", "{{").replace("}", "}}")  # the sentence is a template
    are_acute = {it.is_acute for it in failing}
    annual = row.annual * (1 - cut)
    if row.hourly is None or are_acute == {False}:
        # A year cannot hold less than its highest hour, nor that hour less than the average.
        if row.hourly is None or row.hourly.value <= annual.value:
            sheet.change(row, "annual", annual, "down", f"cut {what} to {{}}.")
    elif are_acute == {True} and row.average_while_running <= row.hourly.value * (1 - cut):
        sentence = f"hold the highest hour of {what} to {{}}."
        sheet.change(row, "hourly", row.hourly * (1 - cut), "down", sentence)
