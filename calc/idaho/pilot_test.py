"""Idaho's criteria for a pilot test that measures benzene in pumped ground water."""

from typing import NamedTuple

from calc.idaho.support.outputs import PILOT_RESULT
from calc.sheet import (
    Bounds,
    Concentration,
    Conclusion,
    Entered,
    Example,
    Heading,
    Inputs,
    NoteKind,
    Quantity,
    Result,
    Sheet,
    SiteDetails,
    Traced,
    Verdict,
    Worksheet,
    YesNo,
    confirmation,
    figures_beside,
    is_below,
    larger,
    rule,
    show,
    smaller,
)
from calc.sheet.fields.base import Reading
from calc.sheet.links import as_typed
from calc.sheet.problems import Unreadable
from calc.sheet.typed.lab_results import read_lab_result

_BOTH_NON_DETECT = NoteKind.warning(
    "both-non-detect", "Neither sample detected benzene, so only reporting limits were compared."
)

_FIGURES = figures_beside(__name__)
SHORTEST_PUMPING = _FIGURES["shortest_pumping"]
LONGEST_PUMPING = _FIGURES["longest_pumping"]
RPD_LIMIT = _FIGURES["rpd_limit"]
HIGHEST_DETECTION_LIMIT = _FIGURES["highest_detection_limit"]

ACCEPTABLE = Verdict("acceptable", "The pilot test meets {rule}", passes=True)
NOT_ACCEPTABLE = Verdict("not-acceptable", "The pilot test does not meet {rule}", passes=False)

_IN_WATER = ("ug/L", "mg/L", "ppb", "ppm")


class DetectionLimit(Concentration):
    """A field for a detection limit, in which `<1` just means 1 and zero is refused."""

    def read(self, typed: object, owner: Inputs) -> Reading[Entered]:
        text, unit = self.text_and_unit(typed)
        reading = super().read({"value": read_lab_result(text).amount or text, "unit": unit}, owner)
        if reading.value.value == 0:
            raise Unreadable("A detection limit is never zero. Copy it from the laboratory report.")
        return reading


class PilotTest(SiteDetails):
    pumping = Heading("Pumping")
    recovery_wells = YesNo("Did you pump from the recovery wells that the cleanup will use?")
    full_scale_rate = YesNo(
        "Did you pump at the rate that the cleanup will use?",
        hint="DEQ usually approves that rate with the written cleanup plan.",
    )
    duration = Quantity("Time pumping", "h", offered=("h", "min"), bounds=Bounds(at_most=10_000))

    laboratory = Heading("Sampling and analysis")
    sampled_at_inflow = YesNo(
        "Did you sample the water as it would enter the stripper?",
        hint="That is after any pretreatment, such as an oil/water separator.",
    )
    sample = Concentration(
        "Benzene in the sample",
        "ug/L",
        medium="water",
        offered=_IN_WATER,
        hint="If none was detected, type the reporting limit, such as <1.",
    )
    duplicate = Concentration("Benzene in the duplicate", "ug/L", medium="water", offered=_IN_WATER)
    approved_method = YesNo("Did the laboratory use a method that EPA has approved?")
    detection_limit = DetectionLimit(
        "Detection limit of the method", "ug/L", medium="water", offered=_IN_WATER
    ).usually(at_least=0.01, mend="Check whether the laboratory reported it in mg/L.")

    conditions = Heading("Other criteria", "A no to any of these fails the test.")
    continuous_pumping = confirmation(
        "Did the pump run without a break?", assumption="the pump ran without a break"
    )
    sampled_as_directed = confirmation(
        "Did the sampling follow the directions?",
        assumption="both were grab samples from the end of pumping, taken under the RCRA "
        "guidance or its equal, and analyzed for BTEX",
        hint="Take a grab sample and a duplicate when pumping ends, under the 1986 RCRA ground "
        "water guidance or its equal. Have both analyzed for benzene, toluene, ethylbenzene and "
        "xylenes (BTEX).",
    )
    conditions_comparable = confirmation(
        "Will the site be much the same when the cleanup starts?",
        assumption="the site will be much the same at cleanup, with no marked rise in benzene",
        hint="Answer no if the benzene is likely to rise appreciably.",
    )
    water_handled_safely = confirmation(
        "Is the pumped water being handled safely?",
        assumption="the pumped water is safely treated, disposed of or stored",
        hint="Treat it, dispose of it, or store it lawfully on site until the system is built.",
    )

    @rule("sample")
    def two_zeros_cannot_be_compared(self) -> str | None:
        if self.sample.value == 0 and self.duplicate.value == 0:
            return "Two zeros cannot be compared. Enter each reporting limit, such as <0.5 ug/L."
        return None


class UnmetCriterion(NamedTuple):
    """A criterion that the test does not meet."""

    input: str
    fault: str
    mend: str


def calculate(sheet: Sheet, test: PilotTest) -> Conclusion:
    higher, rpd = compare_results(sheet, test)
    misses = check_limits(sheet, test, rpd)
    misses += [miss for miss in _WHEN_ANSWERED_NO if getattr(test, miss.input) is False]
    add_notes(sheet, test)
    if misses:
        count = "one criterion" if len(misses) == 1 else f"{len(misses)} criteria"
        reason = " ".join([f"It misses {count}.", *(miss.fault for miss in misses)])
        mends = tuple(miss.mend for miss in misses)
        return Conclusion(NOT_ACCEPTABLE, reason, misses[0].input, mends)

    give_higher_result(sheet, test)
    reason = (
        f"The two results differ by {show(rpd)}, and up to {show(RPD_LIMIT)} is allowed. The "
        "pumping time and the detection limit are within their limits too."
    )
    next_steps = (
        f"Use {show(higher)} on line 3 of the air stripper form, as a pilot test result. The "
        "directions do not say which result to use; the higher is our cautious choice.",
        "Check that toluene, ethylbenzene and xylenes agree within the same limit, and enclose "
        "the laboratory's results for both samples.",
    )
    return Conclusion(ACCEPTABLE, reason, "duplicate", next_steps)


def give_higher_result(sheet: Sheet, test: PilotTest) -> None:
    higher = max(test.sample, test.duplicate, key=lambda result: result.value)
    cautions = [*sheet.cautions(), *(it.text for it in sheet.input_notes if it.provisional)]
    sheet.give(PILOT_RESULT, str(as_typed(higher)), cautions)


def compare_results(sheet: Sheet, test: PilotTest) -> tuple[Traced, Traced]:
    """The higher result, and the relative percent difference between the two."""
    sheet.part("Agreement of the duplicate", "Pilot test directions, third criterion")
    sample = sheet.line("1", "Benzene in the sample", test.sample)
    duplicate = sheet.line("2", "Benzene in the duplicate", test.duplicate)
    higher = sheet.line(
        "3", "The higher", larger(sample, duplicate), "ug/L", result="higher_result", exact=True
    )
    lower = sheet.line("4", "The lower", smaller(sample, duplicate), "ug/L", exact=True)
    mean = sheet.line("5", "Their mean", (sample + duplicate) / 2, "ug/L")
    rpd = (higher - lower) / mean * 100
    return higher, sheet.line("6", "Relative percent difference", rpd, "%", result="rpd")


def check_limits(sheet: Sheet, test: PilotTest, rpd: Traced) -> list[UnmetCriterion]:
    """The numeric criteria that the test misses.

    Every check is written before any is decided, so that a half-filled form shows them all.
    """
    agrees = sheet.check("Is the difference within the limit?", rpd, "<=", RPD_LIMIT)

    sheet.part("Time pumping", "Pilot test directions, second criterion")
    hours = sheet.line("7", "Time pumping", test.duration)
    long_enough = sheet.check("Is it long enough?", SHORTEST_PUMPING, "<=", hours)
    short_enough = sheet.check("Is it short enough?", hours, "<=", LONGEST_PUMPING)

    sheet.part("Detection limit", "Pilot test directions, fifth criterion")
    limits = {"detection_limit": sheet.line("8", "Detection limit", test.detection_limit)}
    undetected = non_detects(test)
    for name, result in undetected.items():
        limits[name] = sheet.line("", f"Reporting limit of the {name}", result)
    low_enough = {
        name: sheet.check(
            f"Is the {limit.label.lower()} low enough?", limit, "<=", HIGHEST_DETECTION_LIMIT
        )
        for name, limit in limits.items()
    }

    misses = []
    if len(undetected) == 1:
        # At its reporting limit, a non-detect would flatter the difference.
        fault = "Benzene was detected in only one of the two, so they cannot be shown to agree."
        misses.append(UnmetCriterion(next(iter(undetected)), fault, _COMPARE_AGAIN))
    elif not agrees:
        fault = f"The two results differ by {show(rpd)}, which is more than {show(RPD_LIMIT)}."
        misses.append(UnmetCriterion("duplicate", fault, _COMPARE_AGAIN))
    if not (long_enough and short_enough):
        fault = f"Pumping lasted {show(hours)}, which is too {'long' if long_enough else 'short'}."
        misses.append(UnmetCriterion("duration", fault, _PUMP_AGAIN))
    if too_high := next((name for name in limits if not low_enough[name]), None):
        limit = limits[too_high]
        fault = (
            f"The {limit.label.lower()}, {show(limit)}, is above {show(HIGHEST_DETECTION_LIMIT)}."
        )
        misses.append(UnmetCriterion(too_high, fault, _ANALYZE_AGAIN))
    return misses


def non_detects(test: PilotTest) -> dict[str, Entered]:
    results = {"sample": test.sample, "duplicate": test.duplicate}
    return {name: it for name, it in results.items() if it.non_detect}


def add_notes(sheet: Sheet, test: PilotTest) -> None:
    undetected = non_detects(test)
    if len(undetected) == 2:
        text = (
            "Benzene was detected in neither sample, so the difference only compares their "
            "reporting limits. The directions do not cover this case: check with DEQ."
        )
        sheet.note(_BOTH_NON_DETECT, text)
    for name, result in (("sample", test.sample), ("duplicate", test.duplicate)):
        # A zero has its own note.
        if name not in undetected and result.value > 0 and is_below(result, test.detection_limit):
            text = f"{show(result)} is below the detection limit. Check the units of both."
            sheet.doubt(test, name, text)


_PUMP_AGAIN = f"Repeat the test, pumping for {show(SHORTEST_PUMPING)} to {show(LONGEST_PUMPING)}."
_ANALYZE_AGAIN = (
    f"Have both samples analyzed with a detection limit of {show(HIGHEST_DETECTION_LIMIT)} or less."
)
_COMPARE_AGAIN = (
    "Ask the laboratory to check both results. If they stand, repeat the test with a new sample "
    "and duplicate, or ask DEQ whether it will take the higher result."
)
_WHEN_ANSWERED_NO = (
    UnmetCriterion(
        "recovery_wells",
        "The water did not come from the cleanup's recovery wells.",
        "Repeat the test at the recovery wells that the cleanup will use.",
    ),
    UnmetCriterion(
        "full_scale_rate",
        "The pumping rate was not the cleanup's.",
        "Repeat the test at the rate that the cleanup will use.",
    ),
    UnmetCriterion(
        "sampled_at_inflow",
        "The samples do not represent the stripper's inflow.",
        "Repeat the test, sampling after any pretreatment and before the stripper.",
    ),
    UnmetCriterion(
        "approved_method",
        "The method is not one that EPA has approved.",
        "Have both samples analyzed by a method that EPA has approved.",
    ),
    UnmetCriterion(
        "continuous_pumping",
        "The pumping was interrupted.",
        "Repeat the test without stopping the pump.",
    ),
    UnmetCriterion(
        "sampled_as_directed",
        "The sampling did not follow the directions.",
        "Have both samples analyzed for BTEX. Unless they were grab samples from the end of "
        "pumping, taken under the RCRA guidance or its equal, repeat the test.",
    ),
    UnmetCriterion(
        "conditions_comparable",
        "The site may change before the cleanup starts.",
        "Repeat the test when conditions are like those expected during the cleanup.",
    ),
    UnmetCriterion(
        "water_handled_safely",
        "The pumped water is not being handled safely.",
        "Treat or dispose of the pumped water safely, or store it lawfully on site.",
    ),
)

WORKSHEET = Worksheet(
    "idaho-pilot-test",
    title="Idaho pilot test check",
    summary="Whether a pumping test's benzene result can be used to screen an air stripper.",
    source="idaho",
    inputs=PilotTest,
    calculate=calculate,
    gives=(PILOT_RESULT,),
    results={
        "higher_result": Result("Higher benzene result", "ug/L"),
        "rpd": Result("Relative percent difference", "%"),
    },
    verdicts=(ACCEPTABLE, NOT_ACCEPTABLE),
    example=Example(
        "An invented site pumps its recovery wells at the full rate for 6 hours. The laboratory, "
        "whose method detects 0.5 µg/L, finds 3,600 µg/L of benzene in the sample and 4,000 µg/L "
        "in the duplicate.",
        inputs={
            "recovery_wells": True,
            "full_scale_rate": True,
            "duration": "6 h",
            "sampled_at_inflow": True,
            "sample": "3600 ug/L",
            "duplicate": "4000 ug/L",
            "approved_method": True,
            "detection_limit": "0.5 ug/L",
            "continuous_pumping": True,
            "sampled_as_directed": True,
            "conditions_comparable": True,
            "water_handled_safely": True,
        },
        verdict="acceptable",
        # By hand: 400 / 3,800 × 100.
        results={"higher_result": 4000, "rpd": 10.5263},
    ),
)
