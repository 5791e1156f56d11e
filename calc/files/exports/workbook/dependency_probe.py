"""Find the inputs that feed values which a workbook cannot follow.

The trace ends wherever a worksheet takes a plain number, to search, look up or choose. So each
numeric field is changed and the worksheet run again. A value whose formula or held number comes out
differently will not follow that field. Trials can miss a far-off branch, so no verdict rests on
them.
"""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from calc.files.exports.workbook.contents import Contents, InputCell, Key, Value
from calc.sheet.precision import tied
from calc.sheet.typed_columns import with_plain_rows
from calc.sheet.worksheet import Draft, Worksheet

MOST_INPUTS_TRIED = 500

# A small change, a large rise and a large fall. Of each, the first that the form accepts.
_FACTORS = ((1.01, 0.99), (4, 1.25), (0.25, 0.8))


class Dependents(NamedTuple):
    """What a probe of one field found: the values that would go stale if it changed."""

    left_behind: tuple[Key, ...]
    branches: bool
    """Lines or rows came or went."""


def field_of(path: str) -> str:
    """A path without its row numbers, since a whole column is probed at once."""
    return re.sub(r"\[\d+\]", "", path)


def columns_of_numbers(contents: Contents) -> dict[str, list[InputCell]]:
    columns: dict[str, list[InputCell]] = {}
    for given in contents.inputs.values():
        if given.entered is not None:
            columns.setdefault(field_of(given.path), []).append(given)
    return columns


def probe_dependencies(
    worksheet: Worksheet[Any], draft: Draft, contents: Contents
) -> dict[str, Dependents]:
    """What depends on each numeric field. One that could not be probed is left out."""
    if draft.intake.unechoed or len(contents.inputs) > MOST_INPUTS_TRIED:
        return {}
    formulas = {key: contents.formula(it) for key, it in contents.values.items()}
    found, quick = {}, draft.outcome.quick_inputs
    for field, column in columns_of_numbers(contents).items():
        if quick is not None and field not in quick:
            continue
        if trials := list(_trials(worksheet, draft, column)):
            left_behind = tuple(
                key
                for key, value in contents.values.items()
                if any(_differs(value, formulas[key], it) for it in trials)
            )
            branches = any(it.values.keys() != formulas.keys() for it in trials)
            found[field] = Dependents(left_behind, branches)
    return found


def scaled(column: list[InputCell], factor: float) -> dict[InputCell, float]:
    """New numbers for a column's inputs, about `factor` times the old.

    Each row moves by a different share, or a ratio of two rows would seem to stand still.
    """
    return {
        given: (given.amount.value or 1) * factor ** (1 - place / len(column) / 2)
        for place, given in enumerate(column)
        if given.amount
    }


def inputs_with(draft: Draft, numbers: Mapping[InputCell, float]) -> dict[str, Any]:
    """The form's answers, with these numbers in place of the ones given."""
    inputs = deepcopy(with_plain_rows(draft.typed))
    for given, number in numbers.items():
        assert given.entered is not None
        assert given.amount is not None
        holder = inputs
        for table, index in re.findall(r"(\w+)\[(\d+)\]", given.path):
            holder = holder[table][int(index)]
        limit = "<" if given.entered.non_detect and given.entered.value else ""
        typed = {"value": f"{limit}{number!r}", "unit": given.amount.unit}
        holder[given.path.rpartition(".")[2]] = typed
    return inputs


def _trials(worksheet: Worksheet[Any], draft: Draft, column: list[InputCell]) -> Iterator[Contents]:
    for factors in _FACTORS:
        for factor in factors:
            trial = worksheet.draft(inputs_with(draft, scaled(column, factor)))
            if not trial.intake.problems:
                yield Contents(trial)
                break


def _differs(value: Value, formula: str, trial: Contents) -> bool:
    if (other := trial.values.get(value.key)) is None:
        return False
    if trial.formula(other) != formula:
        return True
    one, two = value.shown.value, other.shown.value
    same = tied(one, two) if isinstance(one, float) and isinstance(two, float) else one == two
    return not formula and not same
