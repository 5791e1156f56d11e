"""A worksheet, declared once. The form, the command line and the tests all derive from it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple

from calc.sheet import sources
from calc.sheet.fields.base import InputsT
from calc.sheet.fields.references import check_references
from calc.sheet.fields.table import Table
from calc.sheet.intake import Intake, TableCache
from calc.sheet.outcome import Conclusion, Outcome, Verdict
from calc.sheet.problems import InputError, Problem, Unanswered
from calc.sheet.results import Result, ResultTable
from calc.sheet.sheet import Sheet


class Example(NamedTuple):
    """A worked example. Its answers come from the source or from a separate calculation."""

    story: str
    inputs: Mapping[str, object]
    verdict: str | None
    results: Mapping[str, float | str]


class Draft(NamedTuple):
    """A worksheet's answers as read, and the outcome as far as they take it."""

    intake: Intake
    outcome: Outcome
    typed: Mapping[str, object]


class Worksheet(Generic[InputsT]):
    """One calculation: its inputs, its function, its results and a worked example.

    Assign one to `WORKSHEET` in a module at the top of a subject, and the catalog finds it. The
    form, the command line, the reports, the JSON Schema and the general tests all derive from it.

    Args:
        worksheet_id: Its public name, such as `idaho-air-stripper`. It never changes.
        title: The heading of its form and its reports.
        summary: One sentence that says what question it answers.
        source: The subject whose `source.toml` describes the guidance.
        inputs: The `Inputs` class that declares its fields.
        calculate: Writes the working on a `Sheet`, and returns a `Conclusion`, or None if the
            worksheet only computes. It also runs on a half-filled form.
        example: A worked example. The build fails if it stops giving its stated answers.
        results: Each named result that `calculate` may publish, in the order shown.
        tables: Each table of results that `calculate` may fill.
        verdicts: Each verdict with an id that `calculate` may return.
    """

    def __init__(
        self,
        worksheet_id: str,
        *,
        title: str,
        summary: str,
        source: str,
        inputs: type[InputsT],
        calculate: Callable[[Sheet, InputsT], Conclusion | None],
        example: Example,
        results: Mapping[str, Result],
        tables: Mapping[str, ResultTable] | None = None,
        verdicts: Sequence[Verdict] = (),
    ) -> None:
        check_references(inputs)
        self.id = worksheet_id
        self.title = title
        self.summary = summary
        self.source_id = source
        self.inputs = inputs
        self.calculate = calculate
        self.example = example
        self.results = results
        self.tables = tables or {}
        self._verdicts = verdicts

    @property
    def source(self) -> sources.Source:
        return sources.source(self.source_id)

    @property
    def verdicts(self) -> list[Verdict]:
        """Each verdict that it can give, with the rule named in its headline."""
        return [it.under(self.source.rule) for it in self._verdicts]

    @property
    def input_tables(self) -> dict[str, Table[Any]]:
        return {name: it for name, it in self.inputs.fields.items() if isinstance(it, Table)}

    def draft(self, typed: Mapping[str, object], cache: TableCache | None = None) -> Draft:
        """Compute whatever the answers allow, and conclude only when none has a problem."""
        intake = Intake(cache)
        answers = intake.read(self.inputs(), typed)
        sheet = Sheet(intake.doubts)
        try:
            conclusion = self.calculate(sheet, answers)
        except Unanswered:
            if not intake.problems:
                raise  # the worksheet used a field that does not apply: a bug, not bad input
            conclusion = None
        if conclusion:
            conclusion = conclusion._replace(verdict=conclusion.verdict.under(self.source.rule))
            if conclusion.verdict.id is None:
                sheet.note("out-of-scope", conclusion.reason)
        outcome = sheet.outcome(conclusion, intake.notes, self.tables, complete=not intake.problems)
        in_order = {it: outcome.results[it] for it in self.results if it in outcome.results}
        return Draft(intake, outcome._replace(results=in_order | outcome.results), typed)

    def run(self, typed: object) -> Draft:
        """Compute the whole worksheet, or raise `InputError` with every problem at once."""
        if not isinstance(typed, Mapping):
            raise InputError([Problem("inputs", "Give an object with an entry for each input.")])
        draft = self.draft(typed)
        if problems := [*draft.intake.problems, *draft.intake.strays]:
            raise InputError(problems)
        return draft
