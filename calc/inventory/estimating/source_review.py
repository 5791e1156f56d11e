"""One source at a time, as in TOXS: all its factors with their notes, and buttons to choose."""

from calc.inventory.estimating import factor_table
from calc.inventory.estimating.estimates import Estimate
from calc.inventory.estimating.factor_fit import Misfit
from calc.inventory.estimating.inputs import BOTH, FAMILY, Inventory
from calc.inventory.estimating.library import Factor, pollutant_key
from calc.sheet import NoteKind, Result, ResultTable, Sheet, Traced
from calc.sheet.display import counted
from calc.sheet.problems import all_of, quoted

_REVIEW_NOT_FOUND = NoteKind.warning(
    "review-not-found", "The source or pollutant to review was not found."
)

REPLICATES = ResultTable(
    "Factors for the source under review",
    {"source": Result("Source", for_programs=True), "use": Result("Used?")} | factor_table.COLUMNS,
)

_MOST_BUTTONS = 6


def under_review(sheet: Sheet, inventory: Inventory, estimates: list[Estimate]) -> int:
    """The index of the source that the user asked to review, or else of the first."""
    if name := inventory.review:
        wanted = name.casefold()
        for index, each in enumerate(estimates):
            if each.name.casefold() == wanted:
                return index
        text = f"No complete source is called {quoted(name)}, so the first is under review."
        sheet.note(_REVIEW_NOT_FOUND, text)
    return 0


def write_review(sheet: Sheet, inventory: Inventory, estimates: list[Estimate], index: int) -> None:
    estimate = estimates[index]
    selection = estimate.selection
    full, family = selection.counts
    sheet.result("under_review", estimate.name)
    sheet.result("eight_digit_factors", Traced(full))
    sheet.result("six_digit_factors", Traced(family))
    used = {it.key: it.fitted.factor for it in selection.items if it.fitted}
    keys = list(selection.sets.full | selection.sets.family)
    if key := _pollutant_to_choose(sheet, inventory, estimate, keys):
        keys.sort(key=lambda pollutant: pollutant != key)
    rows = [
        (estimate.name, _standing(estimate, factor, used.get(each)), *factor_table.cells(factor))
        for each in keys
        for factor in selection.sets.of(each)
    ]
    sheet.rows("replicates", rows)

    _offer_sets(sheet, estimate)
    if key:
        _offer_factors(sheet, inventory, estimate, key, used.get(key))
    if len(estimates) > 1:
        following = estimates[(index + 1) % len(estimates)].name
        label = f"Review the next source: {following}"
        sheet.offer(label, inventory, review=following, review_pollutant=None)


def _standing(estimate: Estimate, factor: Factor, used: Factor | None) -> str:
    if factor is used:
        return "Yes"
    fit = estimate.selection.fit(factor)
    return f"No. {fit.reason}" if isinstance(fit, Misfit) else "No"


def _open_to_choice(estimate: Estimate) -> list[str]:
    """Each pollutant that has a factor besides the one in use."""
    selection = estimate.selection
    used = {it.key for it in selection.items if it.fitted}
    own = {it.key for it in selection.items} - used
    keys = (it for it in selection.sets.full | selection.sets.family if it not in own)
    return [it for it in keys if len(selection.sets.of(it)) > (it in used)]


def _pollutant_to_choose(
    sheet: Sheet, inventory: Inventory, estimate: Estimate, keys: list[str]
) -> str | None:
    if named := inventory.review_pollutant:
        if pollutant_key(named) in keys:
            return pollutant_key(named)
        text = f"{quoted(estimate.name)} has no factor for {quoted(named)} to choose."
        sheet.note(_REVIEW_NOT_FOUND, text)
    return next(iter(_open_to_choice(estimate)), None)


def _offer_sets(sheet: Sheet, estimate: Estimate) -> None:
    selection, source = estimate.selection, estimate.source
    if lacking := list(dict.fromkeys(name for it in selection.wanted for name in it.variables)):
        given = [f"{name} = {value!r}" for name, value in source.variables or ()]
        settings = "; ".join([*given, *(f"{name} = " for name in lacking)])
        sheet.offer(f"Enter {all_of(lacking)} for {estimate.name}", source, variables=settings)
    if selection.addable:
        pollutants = counted(len(selection.addable), "pollutant")
        label = f"Add the {pollutants} that only {selection.scc[:6]} has"
        sheet.offer(label, source, factor_set=BOTH)
    if all(selection.counts) and source.factor_set != FAMILY:
        sheet.offer(f"Use only the factors under {selection.scc[:6]}", source, factor_set=FAMILY)


def _offer_factors(
    sheet: Sheet, inventory: Inventory, estimate: Estimate, key: str, used: Factor | None
) -> None:
    selection, subject = estimate.selection, (estimate.name.casefold(), key)
    choice = next((it for it in inventory.choices or () if it.subject == subject), None)
    others = [it for it in selection.sets.of(key) if it is not used]
    open_keys = _open_to_choice(estimate)
    for factor in others[:_MOST_BUTTONS] if key in open_keys else ():
        label = f"{factor.pollutant}: use {factor.id} ({factor_table.in_words(factor)})"
        if choice:
            # The efficiency behind one factor says nothing of another.
            sheet.offer(label, choice, factor=factor.id, tested_control=None, leave_out=None)
        else:
            row = {"source": estimate.name, "cas": factor.cas, "factor": factor.id}
            sheet.offer_row(label, "choices", row)
    after = open_keys.index(key) + 1 if key in open_keys else 0
    if rest := [it for it in open_keys[after:] + open_keys[:after] if it != key]:
        following = selection.sets.of(rest[0])[0]
        label = f"Choose for the next pollutant: {following.pollutant}"
        sheet.offer(label, inventory, review_pollutant=following.cas)
