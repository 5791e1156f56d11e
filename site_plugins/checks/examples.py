"""Worked examples whose stated answers are no longer what the worksheet gives.

The usual cause is a changed threshold, so each mend says what to type and where.
"""

import json
import math
from collections.abc import Iterator
from typing import Any

from calc import catalog
from calc.sheet.data_files import DataError
from calc.sheet.outcome import Outcome
from calc.sheet.problems import InputError
from calc.sheet.results import Plain
from calc.sheet.worksheet import Worksheet
from site_plugins.checks.declarations import Declaration

_TOLERANCE = 1e-4


def example_faults() -> list[str]:
    return [fault for each in catalog.worksheets().values() for fault in _faults(each)]


def _faults(worksheet: Worksheet[Any]) -> Iterator[str]:
    example = worksheet.example
    try:
        outcome = worksheet.run(example.inputs).outcome
        # A new form starts on the newest edition, so that must compute too.
        worksheet.draft({**example.inputs, **worksheet.starting_answers})
    except DataError as error:
        yield f"{Declaration(worksheet.id).where()}: {error}"
        return
    except InputError as error:
        for problem in error.problems:
            where = Declaration(worksheet.id).where("example", "inputs", problem.field)
            yield f"{where}: the worked example's {problem.field} is refused. {problem.message}"
        return
    except ArithmeticError as error:
        where = Declaration(worksheet.id).where("example")
        mend = "Look for a zero or a slipped exponent in the figure that you changed."
        yield f"{where}: the worked example cannot be computed ({error}). {mend}"
        return
    conclusion = outcome.conclusion
    if (verdict := conclusion.verdict.id if conclusion else None) != example.verdict:
        now = f"“{conclusion.verdict.headline}”. {conclusion.reason}" if conclusion else "none."
        finding = f"the worked example's verdict is now {now} If that is right,"
        yield _retype(worksheet, ("verdict",), finding, example.verdict, verdict)
    for name, stated in example.results.items():
        if name not in outcome.results:
            where = Declaration(worksheet.id).where("example", "results", name)
            mend = f'If that is right, delete "{name}" and its number from this line.'
            yield f"{where}: the worked example no longer gives {name}. {mend}"
        elif not _agree(stated, given := outcome.results[name].value):
            yield _retype(worksheet, ("results", name), _finding(name, outcome), stated, given)


def _finding(name: str, outcome: Outcome) -> str:
    result = outcome.results[name]
    sums = (it.substituted for it in outcome.lines if it.result == result and it.substituted)
    working = next((f", from {it}" for it in sums), "")
    return (
        f"the worked example's {name} is now {result.text}{working}. "
        "Work it out yourself. If you agree,"
    )


def _retype(
    worksheet: Worksheet[Any], part: tuple[str, ...], finding: str, old: Plain, new: Plain
) -> str:
    declaration = Declaration(worksheet.id)
    written = declaration.as_written("example", *part) or _typed(old)
    return (
        f"{declaration.where('example', *part)}: {finding} "
        f"replace `{written}` with `{_typed(new)}` on this line."
    )


def _agree(stated: float | str, given: Plain) -> bool:
    if isinstance(stated, str) or not isinstance(given, int | float):
        return stated == given
    return math.isclose(stated, given, rel_tol=_TOLERANCE)


def _typed(value: Plain) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    return f"{value:.6g}" if isinstance(value, float) else str(value)
