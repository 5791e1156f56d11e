"""How a form arranges its inputs: the groups, which of them start folded, and column widths."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from calc.sheet.display import show_unit
from calc.sheet.fields.base import EDITION, Field, Heading, Inputs
from calc.sheet.fields.choices import Choice, YesNo
from calc.sheet.fields.quantity import Quantity
from calc.sheet.fields.table import Table
from calc.sheet.outcome import Outcome
from calc.sheet.site_details import SiteDetails

_MOST_COLUMNS_IN_HALF = 4  # of the window
_LINES_IN_A_LABEL, _LINES_IN_A_HINT = 3.5, 4
_LONGEST_LABEL_IN_A_CARD, _LONGEST_ANSWER_IN_A_CARD = 26, 20  # side by side, in characters
# Widths are in rem. A character's is that of the widest common system font.
_CHARACTER, _BOLD_CHARACTER, _SMALL_CHARACTER = 0.38, 0.42, 0.31
_PADDING, _ARROW, _AROUND_AN_OPTION = 0.7, 0.95, 2.45
_NARROWEST, _WIDEST, _WIDEST_UNIT = 3.25, 8.25, 4.75
_ROOM_BESIDE_A_QUESTION = 16.4
_USUAL_CHARACTERS = {"quantity": 6, "text": 7, "chemical": 12, "date": 10, "date-time": 16}

Rows = Iterable[Mapping[str, object]]


class Group(NamedTuple):
    """The fields under one heading, or before the first."""

    heading: Heading | None
    fields: list[Field[Any]]

    @property
    def is_site_details(self) -> bool:
        return self.heading is SiteDetails.for_the_record


def groups(inputs: type[Inputs]) -> list[Group]:
    found = [Group(None, [])]
    for item in inputs.layout:
        if isinstance(item, Heading):
            found.append(Group(item, []))
        else:
            found[-1].fields.append(item)
    return [group for group in found if group.fields]


def runs(fields: Sequence[Field[Any]]) -> list[tuple[str, list[Field[Any]]]]:
    """Neighbors that are laid out alike, each run with its kind: `table`, `origin` or `plain`.

    An origin is the text field in which the form records what a table took from a file.
    """
    origins = {field.origin for field in fields if isinstance(field, Table)}

    def kind_of(field: Field[Any]) -> str:
        if isinstance(field, Table):
            return "table"
        return "origin" if field.name in origins and not field.required else "plain"

    return [(kind, list(run)) for kind, run in groupby(fields, kind_of)]


def group_starts_folded(group: Group, example: Mapping[str, object]) -> bool:
    """Whether a group is out of the way until it is wanted.

    It stays open if it asks a yes-or-no question, since one left open can undo a pass, or if the
    worked example answers any of it, which shows that an ordinary result depends on it.
    """
    if group.is_site_details:
        return True
    return group.heading is not None and not any(
        field.required or isinstance(field, YesNo) or field.name in example
        for field in group.fields
    )


def table_starts_folded(table: Table[Any], inputs: type[Inputs]) -> bool:
    """Whether a table is one button while empty. A form's first input is its subject, so is not."""
    first = next(field for field in inputs.fields.values() if field.name != EDITION)
    return not table.required and table is not first


def wider_side(inputs: type[Inputs], example: Outcome) -> str:
    """Which side of the workbench has a wide table to show: `inputs`, `result` or `neither`."""
    if any(
        len(field.row.fields) > _MOST_COLUMNS_IN_HALF and not table_starts_folded(field, inputs)
        for field in inputs.fields.values()
        if isinstance(field, Table)
    ):
        return "inputs"
    main_table = None if example.charts else next(iter(example.tables.values()), None)
    if main_table and len(main_table.columns_for_people()) > _MOST_COLUMNS_IN_HALF:
        return "result"
    return "neither"


def options(question: Choice | YesNo) -> dict[str, str]:
    """Each radio's label by its value. An optional question has one that takes the answer back."""
    if question.required or question.starts_as:
        return dict(question.options)
    is_unsure = question.default or "yes" in question.options
    return {**question.options, "": "Not sure" if is_unsure else "No answer"}


def has_long_options(question: Choice | YesNo) -> bool:
    """Whether its options need a line of their own, below the question."""
    widths = (len(label) * _CHARACTER + _AROUND_AN_OPTION for label in options(question).values())
    return sum(widths) > _ROOM_BESIDE_A_QUESTION


def column_width(column: Field[Any], example_rows: Rows) -> float:
    """The least width of a grid's column, in rem: room for its head and for a usual answer."""
    answer = _answer_length(column, example_rows) * _CHARACTER
    if isinstance(column, Choice | YesNo):
        answer += _ARROW
    elif has_unit_chooser(column):
        answer += min(_WIDEST_UNIT, _unit_length(column) * _SMALL_CHARACTER + _PADDING / 2)
    label = max(len(column.label) / _LINES_IN_A_LABEL, *map(len, column.label.split()))
    hint = len(column.hint) / _LINES_IN_A_HINT
    width = max(answer, label * _BOLD_CHARACTER, hint * _SMALL_CHARACTER) + _PADDING
    return math.ceil(min(_WIDEST, max(_NARROWEST, width)) * 20) / 20


def is_stacked_in_a_card(column: Field[Any], example_rows: Rows) -> bool:
    """Whether a card puts the label above the box, as one of them is too long for half a line."""
    # A chooser's frame and arrow take the room of about six characters.
    unit = _unit_length(column) + 6 if has_unit_chooser(column) else 0
    return (
        len(column.label) > _LONGEST_LABEL_IN_A_CARD
        or _answer_length(column, example_rows) + unit > _LONGEST_ANSWER_IN_A_CARD
    )


def has_unit_chooser(field: Field[Any]) -> bool:
    return isinstance(field, Quantity) and (len(field.offered) > 1 or field.unit_required)


def fixed_unit(field: Field[Any]) -> str:
    """The unit that is printed beside a box which has no chooser; empty if there is none."""
    if not isinstance(field, Quantity) or has_unit_chooser(field):
        return ""
    return "" if hasattr(field, "without_suffix") else show_unit(field.unit)


def _answer_length(column: Field[Any], example_rows: Rows) -> int:
    """The characters in a long but usual answer, without a unit that a chooser would show."""
    if isinstance(column, Choice | YesNo):
        return max(map(len, column.options.values()))
    typed = [str(row.get(column.name, "")) for row in example_rows]
    if isinstance(column, Quantity):
        typed = [text.partition(" ")[0] for text in typed]
    return max([_USUAL_CHARACTERS.get(column.kind, 0), *map(len, typed)])


def _unit_length(column: Field[Any]) -> int:
    offered = column.offered if isinstance(column, Quantity) else ()
    return max((len(show_unit(unit)) for unit in offered), default=0)
