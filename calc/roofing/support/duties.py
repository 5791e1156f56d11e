"""What the owner of a covered facility must do: limits, tests, monitoring, records and reports."""

from collections.abc import Iterator
from typing import NamedTuple

from calc.roofing.support.editions import cite, is_final, method_name
from calc.roofing.support.facility import MINERALS, SATURATOR, STILL, TANK, limits, opacity_limit
from calc.sheet import Sheet, show

_OPACITY_PARAGRAPHS = {SATURATOR: "(a)(2)", STILL: "(b)(5)", TANK: "(c)", MINERALS: "(d)"}


class Duty(NamedTuple):
    kind: str
    text: str
    paragraph: str


def duties(sheet: Sheet, facility: str, *, only_modified: bool) -> Iterator[Duty]:
    """Each duty under the sheet's edition. `only_modified` means neither new nor reconstructed."""
    yield from _limits(sheet, facility, only_modified=only_modified)
    yield from _tests(sheet, facility)
    if facility in (SATURATOR, STILL):
        yield from _monitoring(sheet)
    yield Duty("Records", "Startups, shutdowns and malfunctions", "60.7(b)")
    yield Duty("Report", "Notices of the work, and the results of each test", "60.7 and 60.8")


def _shown(sheet: Sheet, file: str, name: str) -> str:
    return show(sheet.edition.figures(f"calc.roofing.{file}")[name])


def _limits(sheet: Sheet, facility: str, *, only_modified: bool) -> Iterator[Duty]:
    limit = {name: show(it) for name, it in limits(sheet.edition).items()}
    if facility == SATURATOR:
        products = f"{limit['shingle']} of shingle or mineral-surfaced roll, or {limit['felt']}"
        yield Duty("Limit", f"Particulate: {products} of felt or smooth roll", "60.472(a)(1)")
        fugitive = f"Fugitive emissions: {limit['fugitive_frequency']} of the time"
        if is_final(sheet) and only_modified:
            fugitive += ", unless it was built before November 18, 1980 and never reconstructed"
        yield Duty("Limit", fugitive, "60.472(a)(3)")
    if facility == STILL:
        plain = f"{limit['still']} of asphalt, or {limit['still_catalyst']} with a catalyst"
        oil = f"{limit['still_fuel_oil']} and {limit['still_catalyst_fuel_oil']} on No. 6 fuel oil"
        yield Duty("Limit", f"Particulate: {plain}; {oil}", "60.472(b)(1) to (4)")
    opacity = f"Opacity: {show(opacity_limit(sheet.edition, facility))}"
    if is_final(sheet) and facility == STILL:
        opacity += ", unless EPA has set another for firing fuel oil"
    if is_final(sheet) and facility == TANK:
        opacity += (
            f", but for {_shown(sheet, 'opacity', 'clearing_time')} in any "
            f"{_shown(sheet, 'opacity', 'clearing_interval')} to blow the transfer lines clear, "
            "with the control device in use"
        )
    yield Duty("Limit", opacity, f"60.472{_OPACITY_PARAGRAPHS[facility]}")
    if facility == TANK:
        ducted = "If ducted to a saturator's control, its limits while that runs"
        yield Duty("Limit", ducted, "60.472(c)")
    if is_final(sheet) and facility in (TANK, MINERALS):
        deadline = (
            f"Meet the limit within {_shown(sheet, 'applicability', 'days_after_full_rate')} of "
            "reaching the highest production rate, and within "
            f"{_shown(sheet, 'applicability', 'days_after_startup')} of first starting up"
        )
        yield Duty("Deadline", deadline, f"60.472{_OPACITY_PARAGRAPHS[facility]}")


def _tests(sheet: Sheet, facility: str) -> Iterator[Duty]:
    if is_final(sheet):
        hours = _shown(sheet, "opacity", "initial_time")
        notice = _shown(sheet, "applicability", "test_notice")
        yield Duty("Deadline", f"Tell EPA at least {notice} before each test", "60.8(d)")
        yield Duty("Test", f"Opacity, by Method 9, for {hours} at first", "60.474(c)(5), 60.11(b)")
    else:
        yield Duty("Test", "Opacity, by Method 9", "60.8, and the preamble")
    if facility == SATURATOR:
        paragraph = cite(sheet, proposed="60.474(a)(5)", final="60.474(d)")
        yield Duty("Test", "Fugitive emissions, by Method 22", paragraph)
    if facility in (SATURATOR, STILL):
        paragraph = cite(sheet, proposed="60.474(a) and (b)", final="60.474(c)")
        yield Duty("Test", f"Particulate, in three runs of {method_name(sheet)}", paragraph)


def _monitoring(sheet: Sheet) -> Iterator[Duty]:
    record = "Record the control device's temperature continuously"
    yield Duty("Monitoring", record, "60.473(a) and (b)")
    other = "For a device that is no filter, precipitator or afterburner, tell EPA how it works"
    yield Duty("Monitoring", other, "60.473(c)")
    kept = f"Keep them for {_shown(sheet, 'temperature', 'record_retention')}"
    yield Duty("Records", kept, cite(sheet, proposed="60.7(d)", final="60.473(d)"))
    if is_final(sheet):
        yield Duty("Report", "The control device's temperature during the test", "60.474(e)")
    else:
        report = "Excess emissions each quarter, and the monitor's evaluation"
        yield Duty("Report", report, "60.473(d)")
