"""Compute a site's runs, each after those that it takes figures from."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from typing import Any, NamedTuple

from calc import catalog
from calc.sheet.cautions import with_cautions
from calc.sheet.notes import NoteKind
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Problem, all_of
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.link_warnings import WAITING, LinkWarning, warnings_for
from calc.sites.linking import LinkedInputs, Origin, origin_of
from calc.sites.site import MOST_RUNS, Link, Run, Site

_LINKED = NoteKind.remark("carried", "Figures here are linked to other runs.")

Drafter = Callable[[Run, Mapping[str, object], Sequence[Problem]], Draft]
"""Computes a run from its filled-in inputs, and the problems that its links have."""


class Computed(NamedTuple):
    """A run and its result. The draft's `typed` is the run as it is saved alone, with no links."""

    run: Run
    title: str
    worksheet: Worksheet[Any]
    draft: Draft
    linked: LinkedInputs

    @property
    def outcome(self) -> Outcome:
        return self.draft.outcome

    @property
    def problems(self) -> list[Problem]:
        return self.draft.intake.problems

    @property
    def origins(self) -> list[Origin]:
        return list(self.linked.origins.values())


def draft_of(run: Run, typed: Mapping[str, object], problems: Sequence[Problem]) -> Draft:
    return catalog.worksheet(run.worksheet).draft(typed, problems=problems)


class Drafts:
    """A `Drafter` that computes a run which feeds others again only when its answers change.

    A form asks at every keystroke, and a model that feeds it takes a second or more.
    """

    def __init__(self, drafter: Drafter = draft_of) -> None:
        self._drafter = drafter
        self._last: dict[tuple[str, str], tuple[object, Draft]] = {}

    def __call__(self, run: Run, typed: Mapping[str, object], problems: Sequence[Problem]) -> Draft:
        key, question = (run.worksheet, run.id), (typed, problems)
        if (last := self._last.pop(key, None)) is None or last[0] != question:
            last = question, self._drafter(run, typed, problems)
        if catalog.worksheet(run.worksheet).gives:
            self._last[key] = last
        if len(self._last) > MOST_RUNS:
            del self._last[next(iter(self._last))]
        return last[1]


def compute_site(
    site: Site, drafter: Drafter = draft_of, only: Sequence[str] | None = None
) -> dict[str, Computed]:
    """Each run by its id, in the order computed. `only` limits them to these and their origins."""
    computed: dict[str, Computed] = {}
    for run in site.in_order(only):
        computed[run.id] = compute_run(site, run, computed, drafter)
    return computed


def compute_run(
    site: Site, run: Run, earlier: Mapping[str, Computed], drafter: Drafter = draft_of
) -> Computed:
    worksheet = catalog.worksheet(run.worksheet)
    origins = [_origin(worksheet, link, earlier.get(link.origin)) for link in run.links]
    linked = LinkedInputs(worksheet, run, origins, site.details)
    warnings = sorted(warnings_for(site, run, worksheet, linked), key=lambda it: not it.problem)
    typed = with_cautions(linked.filled(), [it.caution for it in warnings])
    draft = drafter(run, typed, [it.problem for it in warnings if it.problem])
    if warnings or origins:
        draft = _with_links_explained(draft, warnings, origins)
    return Computed(run._replace(inputs=linked.own), site.title_of(run), worksheet, draft, linked)


def _origin(taker: Worksheet[Any], link: Link, computed: Computed | None) -> Origin:
    if computed is None:  # two tabs can make a loop between them, or one remove the other's origin
        return Origin(link, link.origin, waiting="has been removed, or takes figures from this run")
    return origin_of(taker, link, computed.title, computed.run, computed.draft)


def _with_links_explained(
    draft: Draft, warnings: Sequence[LinkWarning], origins: Sequence[Origin]
) -> Draft:
    """A copy in which each caution has its buttons. The draft itself may be in a cache."""
    actions = {it.caution.text: it.actions for it in warnings}
    notes = [note._replace(actions=actions.get(note.text, ())) for note in draft.outcome.notes]
    if titles := [f"“{origin.title}”" for origin in origins]:
        notes.append(_LINKED.note(f"Figures here are linked to {all_of(titles)}."))
    intake = draft.intake
    if waits := [it.problem for it in warnings if it.problem and it.caution.code == WAITING.code]:
        intake = copy(intake)  # what is blank may be the origin's to give
        intake.problems = [it for it in intake.problems if it in waits or not it.missing]
    return draft._replace(intake=intake, outcome=draft.outcome._replace(notes=notes))
