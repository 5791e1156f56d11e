"""The risk screening and Washington's review, filled in as links would fill them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calc.equipment.support.estimate import Estimate, UnitEmissions
from calc.equipment.support.outputs import as_emissions, toxics_of
from calc.facility.support.inputs import Facility
from calc.facility.support.modeling import Modeled
from calc.outputs import EMISSIONS, MODELED_SOURCE
from calc.risk.screening import WORKSHEET as RISK
from calc.sheet import Conclusion, Output, Sheet, SiteDetails, Worksheet
from calc.sheet.links import as_typed_answers
from calc.sheet.notes import IMPLAUSIBLE
from calc.sheet.outcome import NO_VERDICT, Outcome
from calc.washington.first_tier import WORKSHEET as FIRST_TIER

_PREFIXES: dict[Worksheet[Any], str] = {RISK: "risk", FIRST_TIER: "washington"}

TABLES = {
    f"{prefix}_{name}": table._replace(title=f"{prefix.capitalize()}: {table.title.lower()}")
    for worksheet, prefix in _PREFIXES.items()
    for name, table in worksheet.tables.items()
}


class Screened(NamedTuple):
    worksheet: Worksheet[Any]
    outcome: Outcome
    conclusion: Conclusion
    units: Sequence[UnitEmissions]
    rows: Mapping[str, tuple[UnitEmissions, Estimate]]
    """What each of its rows of emissions stands for, by the row's path."""

    @property
    def deciding(self) -> tuple[UnitEmissions, Estimate] | None:
        """The row that weighed most in a failure."""
        row = re.match(r"emissions\[\d+\]", self.conclusion.deciding_input)
        return self.rows[row[0]] if row and not self.conclusion.verdict.passes else None


def screen(
    worksheet: Worksheet[Any],
    site: Facility,
    units: Sequence[UnitEmissions],
    stacks: Sequence[Modeled],
) -> Screened:
    toxics, emissions = toxics_of(units), as_emissions(units)
    rows = [
        row._replace(source=site.stack_of(each.unit).name)
        for row, (each, _) in zip(emissions.rows, toxics, strict=True)
    ]
    emitting = {row.source for row in rows}
    given: list[tuple[Output[Any], object]] = [
        (EMISSIONS, emissions._replace(rows=rows)),
        *((MODELED_SOURCE, it.result) for it in stacks if it.result and it.stack.name in emitting),
    ]
    shared = (it for it in worksheet.inputs.fields if it in site.fields)
    answers: dict[str, Any] = as_typed_answers(
        {it: site.answer_to(it) for it in shared if it not in SiteDetails.fields}
    )
    fills = {take.output: take.fill for take in worksheet.takes}
    for output, value in given:
        for table, linked in fills[output](value).tables.items():
            answers.setdefault(table, []).extend(dict(row.cells) for row in linked)
    intake, outcome, *_ = worksheet.draft(answers)
    by_path = {f"emissions[{place}]": toxic for place, toxic in enumerate(toxics)}
    if outcome.conclusion:
        return Screened(worksheet, outcome, outcome.conclusion, units, by_path)
    problem = intake.problems[0]
    reason = f"{problem.label}: {problem.message}"
    if not rows:
        reason = "No toxic is listed, so there is nothing to screen."
    elif any(it.result is None for it in stacks):
        reason = "A plume reaches no receptor. Enter a longer distance for the farthest one."
    return Screened(worksheet, outcome, Conclusion(NO_VERDICT, reason, "units", ()), units, by_path)


def write_screen(sheet: Sheet, screened: Screened, *, decides: bool) -> None:
    """Add a screen's lines, tables and notes. Only the one that `decides` can undo a pass."""
    worksheet, outcome, *_ = screened
    sheet.include(worksheet.title, outcome)
    for name, rows in outcome.tables.items():
        sheet.rows(f"{_PREFIXES[worksheet]}_{name}", rows.plain())
    for note in outcome.notes:
        # A doubt about a row of emissions or a source has been raised where that row came from.
        is_own_field = note.field.partition("[")[0] in Facility.fields
        if note.code != IMPLAUSIBLE.code or is_own_field:
            kept = note._replace(field=note.field * is_own_field)
            sheet.add_note(kept if decides else kept._replace(warning=False, provisional=False))
