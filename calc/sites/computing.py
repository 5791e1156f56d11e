"""Compute a site's runs, each after those that it takes figures from."""

from collections.abc import Mapping, Sequence
from copy import copy
from functools import lru_cache
from typing import Any, NamedTuple

from calc import catalog
from calc.sheet.cautions import with_cautions
from calc.sheet.intake import TableCache
from calc.sheet.notes import NoteKind
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Problem, all_of
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites.link_warnings import warnings_for
from calc.sites.linking import LinkedInputs, Origin, origin_of
from calc.sites.site import MOST_RUNS, Run, Site

_LINKED = NoteKind.remark("carried", "Figures here are linked to other runs.")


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


def compute_site(site: Site, only: Sequence[str] | None = None) -> dict[str, Computed]:
    """Each run by its id, in the order computed. `only` limits them to these and their origins."""
    computed: dict[str, Computed] = {}
    for run in site.in_order(only):
        computed[run.id] = compute_run(site, run, computed)
    return computed


def compute_run(site: Site, run: Run, earlier: Mapping[str, Computed]) -> Computed:
    worksheet = catalog.worksheet(run.worksheet)
    linked = LinkedInputs(worksheet, run, (_origin(worksheet, it, earlier) for it in run.links))
    warnings = sorted(warnings_for(site, run, worksheet, linked), key=lambda it: not it.problems)
    details = {name: it for name, it in site.details.items() if name in worksheet.inputs.fields}
    typed = with_cautions(details | linked.filled(), [it.caution for it in warnings])
    problems = [problem for warning in warnings for problem in warning.problems]
    draft = _draft(worksheet, run, typed, problems)

    # The draft may be in the cache, so what follows changes only copies.
    intake, actions = copy(draft.intake), {it.caution.text: it.actions for it in warnings}
    if any(problem.missing for problem in problems):  # a blank may be a waiting origin's to fill
        intake.problems = [it for it in intake.problems if it in problems or not it.missing]
    notes = [note._replace(actions=actions.get(note.text, ())) for note in draft.outcome.notes]
    if titles := [f"“{origin.title}”" for origin in linked.origins.values()]:
        notes.append(_LINKED.note(f"Figures here are linked to {all_of(titles)}."))
    draft = draft._replace(intake=intake, outcome=draft.outcome._replace(notes=notes))
    return Computed(run._replace(inputs=linked.own), site.title_of(run), worksheet, draft, linked)


def _origin(taker: Worksheet[Any], run_id: str, earlier: Mapping[str, Computed]) -> Origin:
    if giver := earlier.get(run_id):
        return origin_of(taker, giver.title, giver.run, giver.draft)
    # Two tabs can make a loop between them, or one remove the other's origin.
    return Origin(run_id, run_id, waiting="has been removed, or takes figures from this run")


def _draft(
    worksheet: Worksheet[Any], run: Run, typed: Mapping[str, object], problems: Sequence[Problem]
) -> Draft:
    """A run that can feed others is computed again only when its answers change.

    A form asks at every keystroke, and a model that feeds it takes a second or more.
    """
    last = draft_cache(worksheet, run.id) if worksheet.gives else []
    if not last or last[0][0] != (typed, problems):
        last[:] = [((typed, problems), worksheet.draft(typed, table_cache(worksheet), problems))]
    return last[0][1]


@lru_cache(maxsize=MOST_RUNS)
def draft_cache(worksheet: Worksheet[Any], run_id: str) -> list[tuple[object, Draft]]:
    return []


@lru_cache(maxsize=2)  # the form on show, and one that feeds it
def table_cache(worksheet: Worksheet[Any]) -> TableCache:
    return {}
