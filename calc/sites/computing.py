"""Compute a site's runs in order, and check each carried figure against where it came from."""

from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from calc import catalog
from calc.sheet.notes import CARRIED, EDITED, OUT_OF_DATE, UNCHECKED, UPDATED, Note
from calc.sheet.outcome import Carry, Outcome
from calc.sheet.problems import Problem, printable
from calc.sheet.typed_columns import with_plain_rows
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.carrying import update
from calc.sites.differences import differences, edits_in_words, update_in_words
from calc.sites.edits import edits
from calc.sites.site import Carried, Run, Site

Drafter = Callable[[Run], Draft]


class State(StrEnum):
    """How carried figures compare with what their origin gives now."""

    CURRENT = "up to date"
    EDITED = "edited since"
    UPDATED = "brought up to date"
    OUT_OF_DATE = "out of date"
    UNCHECKED = "cannot be checked"

    @property
    def is_stale(self) -> bool:
        return self in (State.OUT_OF_DATE, State.UNCHECKED)


class Origin(NamedTuple):
    """A run that another took figures from, and whether they still hold."""

    id: str
    title: str
    state: State
    notes: list[Note]


class Computed(NamedTuple):
    """A run and its result. The outcome's notes include those of its origins."""

    run: Run
    title: str
    worksheet: Worksheet[Any]
    draft: Draft
    origins: list[Origin]
    siblings: set[str]
    """The ids of the other runs of the same worksheet."""

    @property
    def outcome(self) -> Outcome:
        return self.draft.outcome

    @property
    def problems(self) -> list[Problem]:
        return self.draft.intake.problems

    @property
    def is_stale(self) -> bool:
        """Whether it rests on figures that have changed, or that cannot be checked."""
        return any(it.state.is_stale for it in self.origins)

    def carry_to(self, worksheet_id: str) -> Carry | None:
        return next((it for it in self.outcome.carries if it.worksheet == worksheet_id), None)

    def offer_to(self, worksheet_id: str) -> Carried | None:
        """What a run of that worksheet would record, if it took this result now."""
        carry = self.carry_to(worksheet_id)
        return Carried(self.run.id, carry.answers, carry.row_key) if carry else None


def draft_of(run: Run) -> Draft:
    return catalog.worksheet(run.worksheet).draft(run.inputs)


def compute_site(
    site: Site, drafter: Drafter = draft_of, *, updating: bool = False
) -> dict[str, Computed]:
    """Every run by its id, in the order computed. `updating` takes each changed figure afresh."""
    computed: dict[str, Computed] = {}
    for saved in site.in_order():
        run, updates = _updated(saved, computed) if updating else (saved, {})
        draft, origins = with_origins(run, drafter(run), computed, updates)
        worksheet, siblings = catalog.worksheet(run.worksheet), site.siblings_of(run)
        name = run.name or (run.id if siblings else "")
        title = f"{worksheet.title}: {printable(name, 60)}" if name else worksheet.title
        run = run._replace(inputs=with_plain_rows(draft.typed))
        computed[run.id] = Computed(run, title, worksheet, draft, origins, siblings)
    return computed


def with_origins(
    run: Run, draft: Draft, earlier: Mapping[str, Computed], updates: Mapping[str, Note] = {}
) -> tuple[Draft, list[Origin]]:
    """The draft with a note about each of the run's origins, and those origins."""
    origins = [
        _origin(run, draft, record, earlier.get(record.origin), updates.get(record.origin))
        for record in run.carried
    ]
    return with_notes(draft, [note for it in origins for note in it.notes]), origins


def with_notes(draft: Draft, notes: list[Note]) -> Draft:
    """A copy of the draft with these notes first. The draft itself may be in a cache."""
    return draft._replace(outcome=draft.outcome._replace(notes=[*notes, *draft.outcome.notes]))


def _updated(run: Run, earlier: Mapping[str, Computed]) -> tuple[Run, dict[str, Note]]:
    """The run with each origin's present result, and a note for each one that had changed."""
    notes = {}
    for record in run.carried:
        origin = earlier.get(record.origin)
        offer = origin.offer_to(run.worksheet) if origin else None
        if not (origin and offer) or offer == record:
            continue
        before, run = run, update(run, offer, origin.siblings)
        if record.answers:
            changes, lost = update_in_words(catalog.worksheet(run.worksheet), before, run, offer)
            text = f"“{origin.title}” has changed, and its new figures are used here. {changes}"
            notes[record.origin] = Note(UPDATED, text, warning=True, provisional=lost)
    return run, notes


def _origin(
    run: Run, draft: Draft, record: Carried, origin: Computed | None, updated: Note | None
) -> Origin:
    def stale(state: State, text: str) -> Origin:
        code = OUT_OF_DATE if state is State.OUT_OF_DATE else UNCHECKED
        note = Note(code, text, warning=True, provisional=True, origin=record.origin)
        return Origin(record.origin, origin.title if origin else "A removed run", state, [note])

    if origin is None:
        text = "Figures here came from a run that has been cleared, removed or left behind."
        return stale(State.UNCHECKED, f"{text} They may be out of date, and cannot be checked.")
    came = f"Figures here came from “{origin.title}”"
    offer = origin.offer_to(run.worksheet)
    if offer is None:
        why = "is not finished" if origin.problems else "no longer gives any"
        return stale(State.UNCHECKED, f"{came}, which {why}. They may be out of date.")
    if not record.answers:
        return stale(State.OUT_OF_DATE, f"Figures are still to be taken from “{origin.title}”.")
    if offer != record:
        changes = differences(catalog.worksheet(run.worksheet), record, offer)
        return stale(State.OUT_OF_DATE, f"Out of date: “{origin.title}” has changed. {changes}")
    if origin.is_stale:
        return stale(State.UNCHECKED, f"{came}, which may itself be out of date. Check it first.")
    state, note = _edited(run, draft, record, came)
    if updated:
        return Origin(record.origin, origin.title, State.UPDATED, [updated, *[note] * note.warning])
    return Origin(record.origin, origin.title, state, [note])


def _edited(run: Run, draft: Draft, record: Carried, came: str) -> tuple[State, Note]:
    """Whether the figures in the form are still those that were carried. `came` opens the note."""
    found = edits(run, record, draft.intake.inapplicable)
    if not found:
        return State.CURRENT, Note(CARRIED, f"{came}, and are up to date.")
    doubtful = [it for it in found if it.may_understate]
    words = edits_in_words(catalog.worksheet(run.worksheet), record, doubtful or found)
    text = f"{came}, and have been edited since. {words}"
    if not doubtful:
        return State.EDITED, Note(CARRIED, text)
    return State.EDITED, Note(EDITED, text, warning=True, provisional=True, origin=record.origin)
