"""How far a site has got: each run's standing, what it still needs, and the next step."""

from collections import Counter
from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from calc.sheet.outcome import Carry
from calc.sheet.problems import some_of
from calc.sites.computing import Computed, State
from calc.sites.omissions import omission_in_words, omitted_from

_MOST_NEEDS = 4
_MOST_FIGURES = 3


class Standing(StrEnum):
    """A run's result in a word or two, with the worst first."""

    FAILS = "Does not pass"
    UNDECIDED = "Not decided"
    STALE = "Out of date"
    UNFINISHED = "Not finished"
    PROVISIONAL = "Provisional"
    PASSES = "Passes"
    COMPUTED = "Computed"


class NextStep(NamedTuple):
    """The one thing to do next. With neither a run nor `updates`, the site is ready to file."""

    text: str
    run: Computed | None = None
    carry: Carry | None = None
    updates: bool = False


def standing_of(computed: Computed) -> Standing:
    conclusion = computed.outcome.conclusion
    if computed.problems:
        return Standing.UNFINISHED
    if computed.is_stale:
        return Standing.STALE
    if conclusion is None:
        return Standing.COMPUTED
    if conclusion.verdict.passes:
        return Standing.PROVISIONAL if computed.outcome.provisional else Standing.PASSES
    return Standing.UNDECIDED if conclusion.verdict.severity == 1 else Standing.FAILS


def tally(site: Mapping[str, Computed]) -> dict[Standing, int]:
    """How many runs have each standing. A site has no verdict of its own: each rule has one."""
    counts = Counter(map(standing_of, site.values()))
    return {standing: counts[standing] for standing in Standing if counts[standing]}


def site_warnings(site: Mapping[str, Computed]) -> list[str]:
    """Cautions that no one run can give: half a site may pass a limit on the whole."""
    counts = Counter(it.worksheet.title for it in site.values() if it.worksheet.judges_whole_site)
    return [
        f"“{title}” has {count} runs, and each is judged alone. Its limits are for the whole site, "
        "so a pass holds only if that run has every source."
        for title, count in counts.items()
        if count > 1
    ]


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


def fed_by(computed: Computed, site: Mapping[str, Computed]) -> list[Computed]:
    """The runs that took figures from this one."""
    return [it for it in site.values() if any(each.id == computed.run.id for each in it.origins)]


def untaken_offers(computed: Computed, site: Mapping[str, Computed]) -> list[Carry]:
    """What this run could carry to worksheets that it neither feeds nor is fed by."""
    linked = {it.run.worksheet for it in fed_by(computed, site)}
    linked |= {site[it.id].run.worksheet for it in computed.origins if it.id in site}
    return [it for it in computed.outcome.carries if it.worksheet and it.worksheet not in linked]


def next_step(site: Mapping[str, Computed]) -> NextStep:
    return next(_steps(site), NextStep("Download the packet, read it through, and sign it."))


def _steps(site: Mapping[str, Computed]) -> Iterator[NextStep]:
    """Everything left to do, with whatever could change the later runs first."""
    if any(origin.state is State.OUT_OF_DATE for it in site.values() for origin in it.origins):
        text = "Some runs do not have the latest figures from those that feed them."
        yield NextStep(text, updates=True)
    yield from _carries_left_out(site)
    for each in site.values():
        if each.problems:
            yield NextStep(f"Finish “{each.title}”. {needs_of(each)}", each)
        elif each.is_stale:
            yield NextStep(f"Check the figures that were carried into “{each.title}”.", each)
    for each in site.values():
        conclusion = each.outcome.conclusion
        if conclusion and not conclusion.verdict.passes:
            advice = conclusion.next_steps[0] if conclusion.next_steps else conclusion.reason
            yield NextStep(f"For “{each.title}”: {advice}", each)
    for each in site.values():
        if any(note.provisional for note in each.outcome.notes):
            yield NextStep(f"Check the warnings on “{each.title}”.", each)


def _carries_left_out(site: Mapping[str, Computed]) -> Iterator[NextStep]:
    for taker in site.values():
        for origin in omitted_from(taker, site):
            carry = origin.carry_to(taker.run.worksheet)
            yield NextStep(omission_in_words(origin, taker), origin, carry)
