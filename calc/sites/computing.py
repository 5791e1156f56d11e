"""Compute a site's runs in order, and check each carried figure against where it came from."""

from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from calc import catalog
from calc.sheet.notes import CARRIED, OUT_OF_DATE, UNCHECKED, UPDATED, Note
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Problem, printable
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.carrying import is_edited, update
from calc.sites.differences import differences, dropped_rows
from calc.sites.site import Carried, Run, Site

Drafter = Callable[[Run], Draft]


class State(StrEnum):
    """How carried figures compare with what their origin gives now."""

    CURRENT = "up to date"
    EDITED = "edited since"
    UPDATED = "brought up to date"
    OUT_OF_DATE = "out of date"
    UNCHECKED = "cannot be checked"


class Origin(NamedTuple):
    """A run that another took figures from, and whether they still hold."""

    id: str
    title: str
    state: State
    note: Note


class Computed(NamedTuple):
    """A run and its result. The outcome's notes include those of its origins."""

    run: Run
    title: str
    worksheet: Worksheet[Any]
    draft: Draft
    origins: list[Origin]

    @property
    def outcome(self) -> Outcome:
        return self.draft.outcome

    @property
    def problems(self) -> list[Problem]:
        return self.draft.intake.problems

    @property
    def is_stale(self) -> bool:
        """Whether it rests on figures that have changed, or that cannot be checked."""
        return any(it.state in (State.OUT_OF_DATE, State.UNCHECKED) for it in self.origins)

    def offer_to(self, worksheet_id: str) -> Carried | None:
        offers = (it for it in self.outcome.carries if it.worksheet == worksheet_id)
        return next((Carried(self.run.id, it.answers, it.row_key) for it in offers), None)


def draft_of(run: Run) -> Draft:
    return catalog.worksheet(run.worksheet).draft(run.inputs)


def compute_site(
    site: Site, drafter: Drafter = draft_of, *, updating: bool = False
) -> dict[str, Computed]:
    """Every run by its id, in the order computed. `updating` takes each changed figure afresh."""
    computed: dict[str, Computed] = {}
    for saved in site.in_order():
        run, updates = _updated(site, saved, computed) if updating else (saved, {})
        draft, origins = with_origins(run, drafter(run), computed, updates)
        worksheet = catalog.worksheet(run.worksheet)
        name = run.name or (run.id if site.siblings_of(run) else "")
        title = f"{worksheet.title}: {printable(name, 60)}" if name else worksheet.title
        computed[run.id] = Computed(
            run._replace(inputs=draft.typed), title, worksheet, draft, origins
        )
    return computed


def with_origins(
    run: Run, draft: Draft, earlier: Mapping[str, Computed], updates: Mapping[str, Note] = {}
) -> tuple[Draft, list[Origin]]:
    """The draft with a note about each of the run's origins, and those origins."""
    origins = [
        _origin(run, draft, record, earlier.get(record.origin), updates.get(record.origin))
        for record in run.carried
    ]
    notes = [*(it.note for it in origins), *draft.outcome.notes]
    return draft._replace(outcome=draft.outcome._replace(notes=notes)), origins


def _updated(site: Site, run: Run, earlier: Mapping[str, Computed]) -> tuple[Run, dict[str, Note]]:
    """The run with each origin's present result, and a note for each one that had changed."""
    notes = {}
    for record in run.carried:
        origin = earlier.get(record.origin)
        offer = origin.offer_to(run.worksheet) if origin else None
        if not (origin and offer) or offer == record:
            continue
        run = update(run, offer, site.siblings_of(origin.run))
        if record.answers:
            changes = differences(catalog.worksheet(run.worksheet), record, offer)
            text = f"“{origin.title}” has changed, and its new figures are used here. {changes}"
            # Dropping a row could drop a real source, if that form was reused for another one.
            dropped = bool(dropped_rows(record, offer))
            notes[record.origin] = Note(UPDATED, text, warning=True, provisional=dropped)
    return run, notes


def _origin(
    run: Run, draft: Draft, record: Carried, origin: Computed | None, updated: Note | None
) -> Origin:
    def stale(state: State, text: str) -> Origin:
        code = OUT_OF_DATE if state is State.OUT_OF_DATE else UNCHECKED
        note = Note(code, text, warning=True, provisional=True, origin=record.origin)
        return Origin(record.origin, origin.title if origin else "A removed run", state, note)

    if origin is None:
        text = "Figures here came from a run that has been cleared or removed."
        return stale(State.UNCHECKED, f"{text} They cannot be checked.")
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
    if updated:
        return Origin(record.origin, origin.title, State.UPDATED, updated)
    if is_edited(run, record, draft.intake.inapplicable):
        note = Note(CARRIED, f"{came}, and some have been edited since.")
        return Origin(record.origin, origin.title, State.EDITED, note)
    note = Note(CARRIED, f"{came}, and are up to date.")
    return Origin(record.origin, origin.title, State.CURRENT, note)
