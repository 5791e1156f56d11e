"""The four kinds of affected facility, and the verdicts that their tests share."""

from calc.sheet import Choice, Verdict, figures_beside

LIMITS = figures_beside("calc.roofing.limits")

SATURATOR, STILL, TANK, MINERALS = "saturator", "blowing-still", "storage-tank", "mineral-handling"
OPACITY_LIMITS = {
    SATURATOR: LIMITS["saturator_opacity"],
    STILL: LIMITS["still_opacity"],
    TANK: LIMITS["tank_opacity"],
    MINERALS: LIMITS["mineral_opacity"],
}

COMPLIES = Verdict("complies", "It complies with {rule}", passes=True)
EXCEEDS = Verdict("exceeds", "It exceeds the limit in {rule}", passes=False)
INCOMPLETE = Verdict(
    "incomplete", "The record is too incomplete to judge", passes=False, undecided=True
)
INVALID_TEST = Verdict("invalid-test", "The test is not valid", passes=False)


def facility_field() -> Choice:
    options = {
        SATURATOR: "Saturator, wet looper or coater",
        STILL: "Blowing still",
        TANK: "Asphalt storage tank",
        MINERALS: "Mineral handling and storage",
    }
    return Choice("Facility", options)
