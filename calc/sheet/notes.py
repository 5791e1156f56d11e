"""What a worksheet says besides its verdict and its figures."""

import json
from enum import Enum
from typing import NamedTuple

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


class Weight(Enum):
    """What a note does to a result."""

    PROVISIONAL = "provisional"
    WARNING = "warning"
    REMARK = "remark"


class NoteKind(NamedTuple):
    """The one declaration of a note's code. Assign it to a constant, and the reference lists it."""

    code: str
    weight: Weight
    meaning: str
    """A sentence for the reference, which holds wherever the note appears."""

    @classmethod
    def provisional(cls, code: str, meaning: str) -> "NoteKind":
        """A point that could undo a pass, here or in a linked run, and that the user can settle."""
        return cls(code, Weight.PROVISIONAL, meaning)

    @classmethod
    def warning(cls, code: str, meaning: str) -> "NoteKind":
        """What nobody should miss in reading the result, although it cannot undo a pass."""
        return cls(code, Weight.WARNING, meaning)

    @classmethod
    def remark(cls, code: str, meaning: str) -> "NoteKind":
        """Anything else. It is listed out of the way."""
        return cls(code, Weight.REMARK, meaning)

    def note(self, text: str, field: str = "") -> Note:
        is_warning = self.weight is not Weight.REMARK
        return Note(self.code, text, is_warning, self.weight is Weight.PROVISIONAL, field)


DEFAULT_USED = NoteKind.remark(
    "default-used", "A blank answer took its default. Reports list these under “Defaults used”."
)
IMPLAUSIBLE = NoteKind.provisional(
    "implausible", "An answer is possible, but is probably a slip. Mend the field that it names."
)
OUT_OF_SCOPE = NoteKind.remark(
    "out-of-scope", "The guidance or the model does not cover these answers. The text says why."
)
OUTDATED = NoteKind.provisional(
    "outdated-figures",
    "Figures are known to be out of date. A run that takes them gets no verdict in place of a "
    "pass, until they are replaced.",
)
UNCONFIRMED = NoteKind.provisional(
    "unconfirmed", "The result rests on an assumption. Answer the question that settles it."
)
UPPER_BOUND = NoteKind.remark("upper-bound", "A figure is an upper bound, so the result errs high.")


def unconfirmed(assumption: str) -> Note:
    """A note that the result rests on an assumption which the user has not confirmed."""
    return UNCONFIRMED.note(f"Not yet confirmed: {assumption}")
