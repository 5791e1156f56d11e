"""How far a site has got: each run's standing, what it still needs, and the next step."""

from collections import Counter
from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from calc import catalog
from calc.sheet.notes import Action
from calc.sheet.problems import some_of
from calc.sheet.taking import SPLIT_SITE
from calc.sites.computing import Computed
from calc.sites.link_warnings import LEFT_OUT, opening

_MOST_NEEDS = 4
_MOST_FIGURES = 3


class Standing(StrEnum):
    """A run's result in a word or two, with the worst first."""

    FAILS = "Does not pass"
    UNDECIDED = "Not decided"
    UNFINISHED = "Not finished"
    PROVISIONAL = "Provisional"
    PASSES = "Passes"
    COMPUTED = "Computed"


class NextStep(NamedTuple):
    """The one thing to do next, and its buttons. With none, the site is ready to file."""

    text: str
    actions: tuple[Action, ...] = ()


def standing_of(computed: Computed) -> Standing:
    conclusion = computed.outcome.conclusion
    if computed.problems:
        return Standing.UNFINISHED
    if conclusion is None:
        return Standing.COMPUTED
    if conclusion.verdict.passes:
        return Standing.PROVISIONAL if computed.outcome.provisional else Standing.PASSES
    return Standing.UNDECIDED if conclusion.verdict.severity == 1 else Standing.FAILS


def tally(site: Mapping[str, Computed]) -> dict[Standing, int]:
    """How many runs have each standing, trials apart. Each rule has a verdict, and a site none."""
    counts = Counter(standing_of(it) for it in site.values() if not it.run.trial)
    return {standing: counts[standing] for standing in Standing if counts[standing]}


def needs_of(computed: Computed) -> str:
    """What an unfinished run still needs, as sentences."""
    sentences = []
    for lead, missing in (("Needs mending", False), ("Still needed", True)):
        labels = {it.label or it.field: None for it in computed.problems if it.missing == missing}
        if labels:
            sentences.append(f"{lead}: {some_of(labels, _MOST_NEEDS, '“{}”'.format)}.")
    return " ".join(sentences)


def key_figures(computed: Computed) -> list[tuple[str, str]]:
    """The first few results, each with its label."""
    results = list(computed.outcome.results.items())[:_MOST_FIGURES]
    return [(computed.worksheet.results[name].label, it.text) for name, it in results]


def next_step(site: Mapping[str, Computed]) -> NextStep:
    counted = [it for it in site.values() if not it.run.trial]
    ready = NextStep("Download the packet, read it through, and sign it.")
    return next(_steps(counted), ready)


def _steps(runs: list[Computed]) -> Iterator[NextStep]:
    """Everything left to do, with whatever could change the later runs first."""
    for each in runs:
        for note in each.outcome.notes:
            if note.code in (LEFT_OUT.code, SPLIT_SITE.code) and len(note.actions) > 1:
                yield NextStep(f"About “{each.title}”: {note.text}", note.actions)
    for each in (it for it in runs if it.problems):
        yield NextStep(f"Finish “{each.title}”. {needs_of(each)}", (opening(each.run.id),))
    for each in runs:
        conclusion = each.outcome.conclusion
        if conclusion and not conclusion.verdict.passes:
            advice = conclusion.next_steps[0] if conclusion.next_steps else conclusion.reason
            yield NextStep(f"For “{each.title}”: {advice}", (opening(each.run.id),))
    yield from _tests_not_begun(runs)
    for each in runs:
        if any(note.provisional for note in each.outcome.notes) and each.outcome.conclusion:
            yield NextStep(f"Check the warnings on “{each.title}”.", (opening(each.run.id),))


def _tests_not_begun(runs: list[Computed]) -> Iterator[NextStep]:
    begun = {it.run.worksheet for it in runs}
    for each in runs:
        for output in (it for it in each.outcome.gives if it.is_due_next):
            for taker, entry in catalog.index().items():
                if output.name in entry.takes and taker not in begun:
                    label = entry.takes[output.name]
                    link = Action.of(label, "link", run=each.run.id, worksheet=taker)
                    yield NextStep(f"After “{each.title}” comes “{entry.title}”.", (link,))
