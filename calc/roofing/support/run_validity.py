"""The conditions that one sampling run must meet, under Method 5A or the proposal's Method 26."""

from collections.abc import Iterator
from typing import Literal

from calc.roofing.support.editions import cite, is_final
from calc.roofing.support.method_26_inputs import Run
from calc.sheet import Sheet, Traced, show
from calc.sheet.fields.quantity import given_unit

_FIGURES = "calc.roofing.method_26"
_FAILED_CHECKS = {
    "leak_checks": "The train failed a leak check.",
    "sample_intact": "The rinse leaked in transit.",
    "filter_sound": "Oil seeped through the filter, so part of the catch was lost.",
    "constant_weight": "A sample did not reach constant weight.",
}

Fault = tuple[str, str]
"""The name of the input at fault, and a sentence on what is wrong."""


def run_faults(sheet: Sheet, run: Run, water: Traced, isokinetic: Traced) -> Iterator[Fault]:
    """Each condition that the run misses."""
    proposed, final = "Method 26, sections 2.1.3, 4.1 and 6.10", "Method 5A, sections 6.1.2 and 8"
    sheet.part("Is the run valid?", cite(sheet, proposed=proposed, final=final))
    yield from _filter_faults(sheet, run)
    yield from _isokinetic_faults(sheet, isokinetic)
    yield from _cyclone_faults(sheet, run, water)
    yield from ((name, it) for name, it in _FAILED_CHECKS.items() if run.answer_to(name) is False)


def filter_limit(
    sheet: Sheet, run: Run, end: Literal["highest", "lowest"], name: str = "filter_temperature"
) -> Traced:
    """One end of the filter's range, in °F if input `name` was given so, and otherwise in °C.

    The method prints both, and they differ a little. A tester may work to either.
    """
    english = given_unit(run.answer_to(name)) == "degF"
    return sheet.edition.figures(_FIGURES)[f"{end}_filter_temperature" + "_english" * english]


def _in_unit_of(sheet: Sheet, celsius: Traced, limit: Traced) -> Traced:
    if limit.unit == "degF":
        return sheet.line("", "The same in °F", celsius * 1.8 + 32, "degF")
    return celsius


def _filter_faults(sheet: Sheet, run: Run) -> Iterator[Fault]:
    limit = filter_limit(sheet, run, "highest")
    celsius = sheet.line("Tf", "Filter temperature", run.filter_temperature)
    hottest = _in_unit_of(sheet, celsius, limit)
    if not sheet.check("Was the filter cool enough?", hottest, "<=", limit):
        yield "filter_temperature", f"The filter reached {show(hottest)}, above {show(limit)}."
    if not is_final(sheet):
        return
    # Without the lowest, the highest can still show that the filter was too cold.
    name, coldest = "filter_temperature", hottest
    if run.lowest_filter_temperature is not None:
        name = "lowest_filter_temperature"
    limit = filter_limit(sheet, run, "lowest", name)
    if run.lowest_filter_temperature is not None:
        celsius = sheet.line("", "Lowest filter temperature", run.lowest_filter_temperature)
        coldest = _in_unit_of(sheet, celsius, limit)
    if not sheet.check("Was the filter warm enough?", limit, "<=", coldest):
        yield name, f"The filter was at {show(coldest)}, below {show(limit)}."
    elif run.lowest_filter_temperature is None:
        sheet.unconfirmed(f"the filter never fell below {show(limit)}.")


def _isokinetic_faults(sheet: Sheet, isokinetic: Traced) -> Iterator[Fault]:
    figures = sheet.edition.figures(_FIGURES)
    slowest, fastest = figures["lowest_isokinetic"], figures["highest_isokinetic"]
    fast_enough = bool(sheet.check("Was sampling fast enough?", slowest, "<=", isokinetic))
    if not (sheet.check("Was it slow enough?", isokinetic, "<=", fastest) and fast_enough):
        outside = f"outside {show(slowest)} to {show(fastest)}"
        yield "nozzle_diameter", f"It was {show(isokinetic)} of isokinetic, {outside}."


def _cyclone_faults(sheet: Sheet, run: Run, water: Traced) -> Iterator[Fault]:
    """A fault if wet gas was sampled without the cyclone or, under Method 5A, dry gas with it."""
    wettest = sheet.edition.figures(_FIGURES)["cyclone_moisture"]
    if sheet.check("Is the gas dry enough to go without the cyclone?", water, "<=", wettest):
        if is_final(sheet) and (
            run.cyclone_used or run.cyclone_gain.value or run.precollector_water.value
        ):
            yield "cyclone_used", f"At {show(water)} moisture the cyclone must not be used."
        return
    needed = f"At {show(water)} moisture the cyclone is required"
    if run.cyclone_used is False:
        yield "cyclone_used", f"{needed}, and it was not used."
    elif run.cyclone_used is None and run.cyclone_gain.value == 0:
        sheet.unconfirmed(f"the cyclone was used. {needed}.")
