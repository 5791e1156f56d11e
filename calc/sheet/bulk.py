"""Read a long table's rows quickly: no echo, and each distinct cell only once."""

from collections.abc import Mapping
from typing import Any

from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.problems import Unanswered, Unreadable

_UNUSUAL = object()


class QuickReader:
    """Reads the ordinary rows of a long table, and remembers each distinct cell."""

    def __init__(self, table: Table[Inputs]) -> None:
        self._fields = table.row.fields
        self._known: dict[str, dict[str, object]] = {name: {} for name in self._fields}
        self.cross_checked = bool(table.row.rules) or table.row.objections is not Inputs.objections
        self._blank = {name: None for name, it in self._fields.items() if _may_be_none(it)}

    def read(self, row: Inputs, cells: Mapping[str, object]) -> bool:
        """Fill in the row's answers, and return whether that worked.

        It does not if anything in the row needs a message or a note. The full reader then takes
        over.
        """
        answers: dict[str, object] = dict(self._blank)
        for name, typed in cells.items():
            known = self._known.get(name)
            if known is None:
                return False
            key = typed if type(typed) is str else f"\0{typed!r}"
            if key not in known:
                known[key] = self._value(self._fields[name], typed, row)
            if (value := known[key]) is _UNUSUAL:
                return False
            answers[name] = value
        row.answers = answers
        return len(answers) == len(self._fields)

    def _value(self, field: Field[Any], typed: object, row: Inputs) -> object:
        if field.is_blank(typed):
            return None if field.name in self._blank else _UNUSUAL
        try:
            return field.value_of(typed, row)
        except (Unreadable, Unanswered):
            return _UNUSUAL


def _may_be_none(field: Field[Any]) -> bool:
    return not (field.required or field.default or field.blank_notes())
