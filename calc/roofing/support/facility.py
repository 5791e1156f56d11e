"""The four kinds of affected facility, their limits, and the verdicts that their tests share."""

from calc.sheet import Choice, Edition, Verdict
from calc.sheet.figures import Figure

SATURATOR, STILL, TANK, MINERALS = "saturator", "blowing-still", "storage-tank", "mineral-handling"
_OPACITY_LIMITS = {
    SATURATOR: "saturator_opacity",
    STILL: "still_opacity",
    TANK: "tank_opacity",
    MINERALS: "mineral_opacity",
}

COMPLIES = Verdict("complies", "It complies with {rule}", passes=True)
EXCEEDS = Verdict("exceeds", "It exceeds the limit in {rule}", passes=False)
INCOMPLETE = Verdict(
    "incomplete", "The record is too incomplete to judge", passes=False, undecided=True
)
INVALID_TEST = Verdict("invalid-test", "The test is not valid", passes=False)


def limits(edition: Edition) -> dict[str, Figure]:
    """The emission limits of § 60.472, by name."""
    return edition.figures("calc.roofing.limits")


def opacity_limit(edition: Edition, facility: str) -> Figure:
    """The highest opacity allowed from one kind of facility."""
    return limits(edition)[_OPACITY_LIMITS[facility]]


def facility_field() -> Choice:
    """A field that asks which of the four kinds a facility is."""
    options = {
        SATURATOR: "Saturator, wet looper or coater",
        STILL: "Blowing still",
        TANK: "Asphalt storage tank",
        MINERALS: "Mineral handling and storage",
    }
    return Choice("Facility", options)
