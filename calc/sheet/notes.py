"""What a worksheet says besides its verdict and its figures."""

from typing import NamedTuple

IMPLAUSIBLE = "implausible"
RULE_IN_FORCE_DIFFERS = "rule-in-force-differs"
UNCONFIRMED = "unconfirmed"
FF10_PREFIX = "ff10-"
"""A note whose code starts so is about the FF10 file, and is repeated at its top."""
# About figures that were carried from another run.
CARRIED = "carried"
OUT_OF_DATE = "carried-out-of-date"
UNCHECKED = "carried-unchecked"
UPDATED = "carried-updated"
EDITED = "carried-edited"
LEFT_OUT = "not-carried"


class Note(NamedTuple):
    """A remark about a result. It is plain text, since it may quote the user."""

    code: str
    text: str
    warning: bool = False
    """It is shown right beside the verdict."""
    provisional: bool = False
    """It could undo a pass, so a pass that carries it is marked as provisional."""
    field: str = ""
    """The path of the input that it is about, if there is just one."""
    origin: str = ""
    """If it warns that carried figures may not hold, the id of the run that gave them."""


def unconfirmed(assumption: str) -> Note:
    """A note that the result rests on an assumption which the user has not confirmed."""
    return Note(UNCONFIRMED, f"Not yet confirmed: {assumption}", warning=True, provisional=True)
