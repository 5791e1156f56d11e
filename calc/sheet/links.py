"""What one worksheet gives to others, and how another takes it. Neither names the other."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from calc.sheet.fields.choices import option_for
from calc.sheet.fields.quantity import Entered
from calc.sheet.notes import NoteKind

LINK_CAUTION = NoteKind.provisional(
    "link-caution", "A point that could undo a pass came with a linked run's figures."
)

T = TypeVar("T")

MUST_STAY_BLANK = ""
"""A linked answer that the user may not fill in. With None, they may."""


class Output(NamedTuple, Generic[T]):
    """A kind of result that other worksheets can take, such as emissions. `T` is its type."""

    name: str
    """What it is, in a few words. No two outputs have the same name."""
    caution: NoteKind = LINK_CAUTION
    """The kind of note that repeats the giver's cautions."""
    is_part_of_a_site: bool = False
    """A worksheet that judges a whole site must count every run that gives it."""
    is_due_next: bool = False
    """The guidance calls for the worksheet that takes it, as the next step."""
    is_copied: bool = False
    """It is only a starting point, so it becomes the user's own answer and no link."""


class Given(NamedTuple):
    """One run's output, with the warnings that go wherever it goes."""

    value: Any
    cautions: Sequence[str]


class LinkedRow(NamedTuple):
    """One row for a table of the worksheet that takes an output."""

    cells: Mapping[str, object]
    origin_row: str = ""
    """The path of the giver's row that it comes from, such as `sources[2]`, if there is one."""
    part: str = ""
    """Tells apart the rows that come from one row, such as a source's pollutants."""


class LinkedAnswers(NamedTuple):
    """An output as a worksheet's inputs, written as they could be typed."""

    answers: Mapping[str, object] = {}
    tables: Mapping[str, Sequence[LinkedRow]] = {}
    cautions: Sequence[str] = ()
    """Any that hold only for this use of the output."""


class Take(NamedTuple):
    """An output that a worksheet takes, the words on the button, and how it fills the inputs."""

    output: Output[Any]
    label: str
    fill: Callable[[Any], LinkedAnswers]
    several: bool = False
    """One run has room for several origins. Otherwise a second origin gets a second run."""
    in_a_new_run: bool = False
    """It describes the whole run, so it never joins answers that are there already."""


def as_typed(answer: object) -> str | None:
    """An answer as it could be typed in another form. None if it was left blank."""
    if not isinstance(answer, Entered):
        return None if answer is None else option_for(answer)
    if answer.amount is None:
        return None
    return f"{'<' * answer.non_detect}{answer.amount.value:.14g} {answer.amount.unit}".rstrip()


def as_typed_answers(answers: Mapping[str, object]) -> dict[str, object]:
    """Answers, tables too, as another form could be given them. A default is left blank."""

    def typed(answer: object) -> object:
        if isinstance(answer, list):
            return [as_typed_answers(row.answers) for row in answer]
        return None if isinstance(answer, Entered) and answer.is_default else as_typed(answer)

    return {name: typed(answer) for name, answer in answers.items()}
