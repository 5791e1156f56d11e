"""What a worksheet says besides its verdict and its figures."""

import json
from typing import NamedTuple

IMPLAUSIBLE = "implausible"
RULE_IN_FORCE_DIFFERS = "rule-in-force-differs"
UNCONFIRMED = "unconfirmed"
FF10_PREFIX = "ff10-"
"""A note whose code starts so is about the FF10 file, and is repeated at its top."""


class Action(NamedTuple):
    """A button beside a note. `change` is JSON, and says what it does to the site."""

    label: str
    change: str

    @classmethod
    def of(cls, label: str, kind: str, **details: object) -> "Action":
        return cls(label, json.dumps({"kind": kind, **details}))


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
    actions: tuple[Action, ...] = ()
    """The ways to settle it."""


def unconfirmed(assumption: str) -> Note:
    """A note that the result rests on an assumption which the user has not confirmed."""
    return Note(UNCONFIRMED, f"Not yet confirmed: {assumption}", warning=True, provisional=True)
