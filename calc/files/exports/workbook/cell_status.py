"""Which cells of a workbook recalculate when an input changes, and the words that say so."""

from enum import Enum
from typing import Any

from calc.files.exports.workbook.contents import Contents, InputCell, Key, Value, terms_of
from calc.files.exports.workbook.dependency_probe import field_of, probe_dependencies
from calc.sheet.problems import all_of
from calc.sheet.worksheet import Draft, Worksheet

_MOST_NAMED = 8


class CellStatus(Enum):
    """Whether a cell is a live formula, a fixed value, or a formula that uses a fixed value."""

    LIVE = "Formula"
    PARTLY = "Formula, partly held"
    HELD = "Held value"


class CellStatuses:
    """The status of each cell in one workbook."""

    def __init__(self, worksheet: Worksheet[Any], draft: Draft, contents: Contents) -> None:
        self._worksheet, self._contents = worksheet, contents
        self.dependents = probe_dependencies(worksheet, draft, contents)
        self._left_behind = {key for it in self.dependents.values() for key in it.left_behind}
        self._used = {contents.home(it) for v in contents.values.values() for it in terms_of(v)}
        self.by_key: dict[Key | None, CellStatus] = {}

    def settle(self, value: Value, *, is_a_formula: bool) -> CellStatus:
        """Work out a value's status. Settle the values that it is worked from first."""
        rests_on_held = value.key in self._left_behind or any(
            self._contents.is_held(term)
            or self.by_key.get(self._contents.home(term), CellStatus.LIVE) is not CellStatus.LIVE
            for term in terms_of(value)
        )
        status = (
            (CellStatus.PARTLY if rests_on_held else CellStatus.LIVE)
            if is_a_formula
            else CellStatus.HELD
        )
        self.by_key[value.key] = status
        return status

    def leaves_values_behind(self, given: InputCell) -> bool:
        """Whether changing this input may leave some cell with a stale value.

        It may if a probe found such a cell, or if the input could not be probed.
        """
        dependents = self.dependents.get(field_of(given.path))
        return given.entered is not None and (dependents is None or bool(dependents.left_behind))

    def in_words(self, given: InputCell) -> str:
        """What recalculates when this input changes, as sentences for its row."""
        if given.entered is None:
            return "Settled: no cell follows it."
        used = ("input", given.path) in self._used
        said = ["Formulas follow it." if used else "No formula uses it."]
        dependents = self.dependents.get(field_of(given.path))
        if dependents is None:
            said.append("Not tried: other values may hang on it and not follow.")
        elif dependents.left_behind:
            said.append(f"Will not follow: {self._named(dependents.left_behind)}.")
        if dependents and dependents.branches:
            said.append("It can decide which lines or rows apply.")
        return " ".join(said)

    def _named(self, keys: tuple[Key, ...]) -> str:
        values, results = self._contents.values, self._worksheet.results
        names = [*{values[it].name or f"“{results[str(it[1])].label}”": None for it in keys}]
        if len(names) > _MOST_NAMED + 1:
            names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED:,} more"]
        return all_of(names)
