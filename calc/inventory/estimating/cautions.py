"""The warnings and notes about an inventory. Each is given once, and names its sources."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import islice

from calc import ff10_format
from calc.inventory.estimating import note_kinds
from calc.inventory.estimating.code_descriptions import RETIRED_CODE, CodeList
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_selection import FactorSelection
from calc.inventory.estimating.inputs import FULL
from calc.inventory.estimating.totals import addable_names, filed_as
from calc.inventory.support import ff10_notes
from calc.inventory.support.outputs import UNMATCHED_SOURCES
from calc.sheet import NoteKind, Result, ResultTable, Sheet
from calc.sheet.notes import OUTDATED, UPPER_BOUND
from calc.sheet.problems import quoted, some_of

_FF10_TEMP_CODES = NoteKind.warning(
    "ff10-temp-codes", "The FF10 file leaves out pollutants that have only the report's TEMP codes."
)
_SIX_DIGIT_ONLY = NoteKind.provisional(
    "six-digit-only", "The six-digit code has further pollutants, which count only if you add them."
)

UNMATCHED = ResultTable(
    "Sources with no estimate",
    {"source": Result("Source"), "scc": Result("SCC"), "reason": Result("Why")},
)

_MOST_NAMED = 3
_MOST_POLLUTANTS_NAMED = 20
_NO_ESTIMATE = "Some pollutants at {} have no estimate"
_TEXTS = {
    note_kinds.UNIT_MISMATCH: (
        f"{_NO_ESTIMATE}, since their factors' units do not fit. Give the activity or the fuel "
        "in a unit that does."
    ),
    note_kinds.BASE_QUANTITY_NEEDED: (
        f"{_NO_ESTIMATE}, since their factors are for each gram of contaminant burned. Give that "
        "mass under Your choices."
    ),
    note_kinds.CONDITION_NOT_MET: (
        f"{_NO_ESTIMATE}, since the variables are outside their factors' range."
    ),
    note_kinds.FORMULA_UNDEFINED: (
        f"{_NO_ESTIMATE}, since their formulas fail. Check the variables."
    ),
    note_kinds.FACTOR_UNREADABLE: (
        f"{_NO_ESTIMATE}: they were found, but their factors cannot be read."
    ),
    note_kinds.CONTROLLED_FACTOR_NO_CONTROL: (
        "Factors measured after a control were used for {}, where no such control was entered. "
        "Emissions could be far higher."
    ),
    note_kinds.BASE_AMBIGUOUS: (
        "Both the activity and the fuel fit the factors for {}. The activity was used: choose the "
        "base quantity to confirm or change that."
    ),
    note_kinds.UNKNOWN_POLLUTANT: (
        "An estimate for {} names a pollutant that is on none of the lists. If it should replace a "
        "factor, give its CAS number."
    ),
    note_kinds.ZERO_FACTOR: (
        "Some factors for {} are zero, with no detection limit. That does not show that the "
        "pollutant is absent."
    ),
    UPPER_BOUND: ("Some factors for {} are upper bounds, and count in full."),
    note_kinds.CONTROLLED_FACTOR: (
        "Controlled factors were used as they stand for {}, and no efficiency was taken off again. "
        "To apply your own, give the efficiency behind the factor."
    ),
    note_kinds.CONTROL_ADDS: (
        "Some factors for {} are higher with a control than without, and the higher counts. If the "
        "source has no such control, review it and choose the other."
    ),
    note_kinds.CONTROL_UNDONE: ("Controlled factors for {} were converted to uncontrolled ones."),
    note_kinds.PHASE_UNKNOWN: (
        "No control was applied to some pollutants at {}, since it is not known to remove them. "
        "Give the factor's phase, or that pollutant's own control."
    ),
    note_kinds.REPLICATE_UNUSABLE: (
        "Some factors for {} could not be used, so others were. Review the source to compare them."
    ),
    note_kinds.LEFT_OUT: ("You left out some pollutants at {}."),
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
        sheet.note(UNMATCHED_SOURCES, text)

    touched: dict[NoteKind, list[Estimate]] = defaultdict(list)
    requests: dict[str, list[Estimate]] = defaultdict(list)
    for selection, members in selections.items():
        flags = {flag for item in selection.items for flag in item.flags}
        for kind in flags | {gap.misfit.kind for gap in selection.gaps}:
            touched[kind] += members
        for misfit in selection.wanted:
            requests[misfit.reason] += members
    for reason, members in islice(requests.items(), _MOST_POLLUTANTS_NAMED):
        sheet.note(note_kinds.VARIABLE_NEEDED, f"Give variables for {_named(members)}. {reason}")
    for kind, text in _TEXTS.items():
        if kind in touched:
            sheet.note(kind, text.format(_named(touched[kind])))
    _note_addable(
        sheet, {selection: it for selection, it in selections.items() if selection.addable}
    )
    _note_retired(sheet, estimates, codes)
    _note_old_factors(sheet, selections)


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
        if note_kinds.ZERO_FACTOR not in item.flags
    }
    if temporary := [filed_as(it) for key, it in items.items() if key.startswith("TEMP-")]:
        text = (
            f"The FF10 file leaves out {some_of(temporary, _MOST_NAMED)}. "
            "The report's TEMP codes are not EPA pollutant codes."
        )
        sheet.note(_FF10_TEMP_CODES, text)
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
        sheet.note(_SIX_DIGIT_ONLY, text)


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
        sheet.note(RETIRED_CODE, text)


def _note_old_factors(sheet: Sheet, selections: Mapping[FactorSelection, list[Estimate]]) -> None:
    if old := [
        estimate
        for selection, estimates in selections.items()
        if any(it.fitted and it.fitted.factor.is_bundled for it in selection.items)
        for estimate in estimates
    ]:
        text = (
            f"The bundled factors, used for {_named(old)}, are over thirty years old and leave out "
            "much of what is emitted. No screening can pass on them. Use the equipment worksheet "
            "if it has this kind of source. Or read today's from EPA's WebFIRE into “Your own "
            "factors”, and choose the library “My own”."
        )
        sheet.note(OUTDATED, text)


def _named(estimates: list[Estimate]) -> str:
    return some_of(estimates, _MOST_NAMED, lambda estimate: quoted(estimate.name))
