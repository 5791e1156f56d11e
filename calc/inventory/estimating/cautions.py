"""The warnings and notes about an inventory. Each is given once, and names its sources."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import islice

from calc import ff10_format
from calc.inventory.estimating.code_descriptions import CodeList
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_selection import FactorSelection
from calc.inventory.estimating.inputs import FULL
from calc.inventory.estimating.totals import addable_names, filed_as
from calc.inventory.support import ff10_notes
from calc.sheet import Result, ResultTable, Sheet
from calc.sheet.problems import quoted, some_of

UNMATCHED = ResultTable(
    "Sources with no estimate",
    {"source": Result("Source"), "scc": Result("SCC"), "reason": Result("Why")},
)

_MOST_NAMED = 3
_MOST_POLLUTANTS_NAMED = 20
_NO_ESTIMATE = "Some pollutants at {} have no estimate"
_WARNINGS = {
    "unit-mismatch": f"{_NO_ESTIMATE}, since their factors' units do not fit. Give the activity or "
    "the fuel in a unit that does.",
    "base-quantity-needed": f"{_NO_ESTIMATE}, since their factors are for each gram of contaminant "
    "burned. Give that mass under Your choices.",
    "condition-not-met": f"{_NO_ESTIMATE}, since the variables are outside their factors' range.",
    "formula-undefined": f"{_NO_ESTIMATE}, since their formulas fail. Check the variables.",
    "factor-unreadable": f"{_NO_ESTIMATE}: they were found, but their factors cannot be read.",
    "controlled-factor-no-control": "Factors measured after a control were used for {}, where no "
    "such control was entered. Emissions could be far higher.",
    "base-ambiguous": "Both the activity and the fuel fit the factors for {}. The activity was "
    "used: choose the base quantity to confirm or change that.",
    "unknown-pollutant": "An estimate for {} names a pollutant that is on none of the lists. If it "
    "should replace a factor, give its CAS number.",
}
_NOTES = {
    "zero-factor": "Some factors for {} are zero, with no detection limit. That does not show that "
    "the pollutant is absent.",
    "upper-bound": "Some factors for {} are upper bounds, and count in full.",
    "controlled-factor": "Controlled factors were used as they stand for {}, and no efficiency was "
    "taken off again. To apply your own, give the efficiency behind the factor.",
    "control-undone": "Controlled factors for {} were converted to uncontrolled ones.",
    "phase-unknown": "No control was applied to some pollutants at {}, which are not "
    "marked as particulate or gas. Give the factor's phase, or that pollutant's own control.",
    "replicate-unusable": "Some factors for {} could not be used, so others were. Review the "
    "source to compare them.",
    "left-out": "You left out some pollutants at {}.",
}


def write_cautions(
    sheet: Sheet,
    estimates: list[Estimate],
    selections: Mapping[FactorSelection, list[Estimate]],
    codes: CodeList,
) -> None:
    unmatched = [it for it in estimates if not it.selection.items]
    sheet.rows("unmatched", [(it.name, it.source.scc, _why_unmatched(it)) for it in unmatched])
    if unmatched:
        text = f"The total leaves out {_named(unmatched)}. No estimate does not mean no emissions."
        sheet.note("unmatched-sources", text, warning=True)

    touched: dict[str, list[Estimate]] = defaultdict(list)
    requests: dict[str, list[Estimate]] = defaultdict(list)
    for selection, members in selections.items():
        flags = {flag for item in selection.items for flag in item.flags}
        for code in flags | {gap.misfit.code for gap in selection.gaps}:
            touched[code] += members
        for misfit in selection.wanted:
            requests[misfit.reason] += members
    for reason, members in islice(requests.items(), _MOST_POLLUTANTS_NAMED):
        sheet.note(
            "variable-needed", f"Give variables for {_named(members)}. {reason}", warning=True
        )
    for code, text in (_WARNINGS | _NOTES).items():
        if code in touched:
            sheet.note(code, text.format(_named(touched[code])), warning=code in _WARNINGS)
    _note_addable(
        sheet, {selection: it for selection, it in selections.items() if selection.addable}
    )
    _note_retired(sheet, estimates, codes)


def note_ff10(sheet: Sheet, year: int | None, estimates: list[Estimate]) -> None:
    filed = [it for it in estimates if it.selection.items]
    sources = [it.source for it in filed]
    if not ff10_notes.file_is_wanted(year, sources):
        return
    ff10_notes.note_sources(sheet, sources)
    selections = dict.fromkeys(it.selection for it in filed)
    items = {
        item.key: item
        for selection in selections
        for item in selection.items
        if "zero-factor" not in item.flags
    }
    if temporary := [filed_as(it) for key, it in items.items() if key.startswith("TEMP-")]:
        text = (
            f"The FF10 file leaves out {some_of(temporary, _MOST_NAMED)}. "
            "The report's TEMP codes are not EPA pollutant codes."
        )
        sheet.note("ff10-temp-codes", text, warning=True)
    others = (it for key, it in items.items() if not key.startswith("TEMP-"))
    ff10_format.note_left_out(sheet, map(filed_as, others))


def _why_unmatched(estimate: Estimate) -> str:
    selection = estimate.selection
    if selection.gaps:
        return " ".join(
            islice(dict.fromkeys(it.misfit.reason for it in selection.gaps), _MOST_NAMED)
        )
    if any(selection.counts):
        chosen = "full code" if estimate.source.factor_set == FULL else "six-digit code"
        return f"You chose the {chosen}'s factors, and this library has only the other set."
    codes = " or ".join(dict.fromkeys((selection.scc, selection.scc[:6])))
    return f"Not in this library: it has no factor under {codes}."


def _note_addable(sheet: Sheet, selections: Mapping[FactorSelection, list[Estimate]]) -> None:
    if selections:
        names = list(
            dict.fromkeys(name for selection in selections for name in addable_names(selection))
        )
        sources = _named([it for members in selections.values() for it in members])
        text = (
            f"The six-digit code has further pollutants for {sources}, which are not counted: "
            f"{some_of(names, _MOST_POLLUTANTS_NAMED)}. You can add them."
        )
        sheet.note("six-digit-only", text, warning=True)


def _note_retired(sheet: Sheet, estimates: list[Estimate], codes: CodeList) -> None:
    if not any(it.retired for it in codes.entries.values()):
        return
    retired = [it for it in estimates if codes.is_retired(it.source.scc)]
    if used := dict.fromkeys(it.source.scc for it in retired):
        fates = [f"{it} (now {codes.successor(it) or 'with no single successor'})" for it in used]
        text = (
            f"Codes are retired at {_named(retired)}: {some_of(fates, _MOST_NAMED)}. "
            "A successor's factors are used where the retired code has none."
        )
        sheet.note("retired-code", text, warning=True)


def _named(estimates: list[Estimate]) -> str:
    return some_of(estimates, _MOST_NAMED, lambda estimate: quoted(estimate.name))
