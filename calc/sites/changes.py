"""What the buttons do to a site. Each change gives a new site, and loses nothing that was typed."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calc import catalog
from calc.sheet.cautions import cautions_in, with_cautions
from calc.sheet.notes import Action
from calc.sheet.problems import Unreadable, some_of
from calc.sites.computing import compute_site
from calc.sites.differences import differing
from calc.sites.link_warnings import cautions_of
from calc.sites.linking import LinkedInputs, Origin
from calc.sites.site import MOST_RUNS, Run, Site, take_from, with_row_ids

_MOST_NAMED = 3
_TOO_LATE = "The answers have changed since that was offered. Look at them again."
_CHECKED = "That no longer makes a pass provisional. It still shows, for a reviewer to see."


class Changed(NamedTuple):
    site: Site
    said: str = ""
    go_to: str = ""
    """The id of the run to show next."""
    choices: Sequence[Action] = ()
    """If the user must choose first, `said` is the question and the site is as it was."""


def apply(site: Site, kind: str, run: str, **details: object) -> Changed:
    """Make the change that an `Action` describes. Raises `Unreadable` if it cannot be made."""
    if run not in site.runs:
        raise Unreadable(_TOO_LATE)
    return _CHANGES[kind](site, site.runs[run], **details)


def _link(site: Site, giver: Run, worksheet: str, new_id: str, to: str = "") -> Changed:
    """Link `giver` to the run with the id `to`, or else to one of `worksheet`, or a new one."""
    take = take_from(giver, worksheet)
    runs = [it for it in site.by_worksheet[worksheet] if to in ("", it.id)]
    if take is None or (to and not runs):
        raise Unreadable(_TOO_LATE)
    upstream = {it.id for it in site.in_order([giver.id])}
    if joined := next((it for it in runs if giver.id in it.links or it.id in upstream), None):
        return Changed(site, go_to=joined.id)
    usable = (it for it in runs if site.can_link(it, giver) and (to or not it.trial))
    taker, origins = None if take.in_a_new_run else next(usable, None), [giver]
    if taker is None:
        if len(site.runs) >= MOST_RUNS:
            raise Unreadable(f"A site has at most {MOST_RUNS:,} runs. Remove one first.")
        taker = Run(new_id, worksheet, {}, giver.name if site.by_worksheet[worksheet] else "")
        origins += _earlier_steps(site, giver, worksheet)
    taker = taker._replace(links={**taker.links, **{it.id: [] for it in origins}})
    site = site.with_runs(*map(with_row_ids, origins), taker)
    if take.output.is_copied:
        copied = _unlink(site, taker, giver.id, keep=True).site
        return Changed(copied, "The figures were filled in.", taker.id)
    said = f"This now takes figures from “{site.title_of(giver)}”, and follows any change there."
    return Changed(site.with_runs(compute_site(site, [taker.id])[taker.id].run), said, taker.id)


def _earlier_steps(site: Site, giver: Run, worksheet: str) -> Iterator[Run]:
    """The giver's own origins that have something else for the worksheet."""
    wanted = catalog.entry(worksheet).takes.keys() - set(catalog.entry(giver.worksheet).gives)
    origins = (site.runs[it] for it in giver.links)
    return (it for it in origins if wanted.intersection(catalog.entry(it.worksheet).gives))


def _unlink(site: Site, run: Run, origin: str, keep: bool) -> Changed:
    """Remove a link. With `keep`, its figures and their cautions become the run's own."""
    linked, giver = _linked(site, run, origin)
    if keep and giver.waiting:
        raise Unreadable(f"“{giver.title}” {giver.waiting}, so there are no figures to keep.")
    # Under the same id, a row keeps what later runs have added to it.
    with_ids = bool(site.dependents[run.id])
    rows = {name: [*it.unlinked(origin, keep, with_ids)] for name, it in linked.tables.items()}
    inputs = linked.own | rows
    if keep:
        inputs |= {name: giver.answers[name] for name, it in linked.answers.items() if it is giver}
        cautions = [it.caution for it in cautions_of(run, giver, linked)]
        inputs = with_cautions(inputs, [*cautions_in(inputs), *cautions])
    run = run._replace(inputs={name: it for name, it in inputs.items() if it != []})
    figures = "are now your own, and will not follow it" if keep else "were removed"
    return Changed(
        site.with_runs(_apart(run, origin)), f"The figures from “{giver.title}” {figures}."
    )


def _remove(site: Site, run: Run, keep: bool | None = None) -> Changed:
    """Remove a run. If it feeds others, `keep` says whether they keep its figures."""
    title, takers = site.title_of(run), site.dependents[run.id]
    if takers and keep is None:
        fed = some_of(takers, _MOST_NAMED, lambda taker: f"“{site.title_of(taker)}”")
        choices = [
            Action.of("Keep its figures there", "remove", run=run.id, keep=True),
            Action.of("Remove them too", "remove", run=run.id, keep=False),
        ]
        return Changed(site, f"“{title}” gives figures to {fed}.", choices=choices)
    for taker in takers:
        site = _unlink(site, taker, run.id, bool(keep)).site
    others = (_apart(it, run.id) for it in site.runs.values() if it.id != run.id)
    return Changed(Site(site.name, others, site.details), f"“{title}” was removed.")


def _choose(site: Site, run: Run, origin: str, keep: bool, afresh: bool = False) -> Changed:
    """Keep the typed answers that differ from an origin's, or give them up for its own.

    Those that were kept before stay so, unless the choice is made `afresh`.
    """
    linked, giver = _linked(site, run, origin)
    if giver.waiting:
        raise Unreadable(_TOO_LATE)
    typed = differing(run.inputs, giver.answers)
    kept = {*(() if afresh else run.links[origin]), *(typed if keep else ())}
    inputs = {name: it for name, it in linked.own.items() if name in kept or name not in typed}
    for name, table in linked.tables.items():
        inputs |= {name: table.settled(origin, keep, afresh)} if table.rows else {}
    run = run._replace(inputs=inputs, links={**run.links, origin: sorted(kept)})
    said = "Your figures are used." if keep else "The linked figures replaced yours."
    return Changed(site.with_runs(run), said)


def _check(site: Site, run: Run, other: str, key: str) -> Changed:
    """Record that the user has dealt with a caution about another run."""
    checked = {**run.checked, other: [*run.checked.get(other, ()), key]}
    return Changed(site.with_runs(run._replace(checked=checked)), _CHECKED)


def _check_own(site: Site, run: Run, index: int) -> Changed:
    """The same for one of the cautions that a run keeps with its own answers."""
    cautions = [
        it.checked() if at == index else it for at, it in enumerate(cautions_in(run.inputs))
    ]
    return Changed(
        site.with_runs(run._replace(inputs=with_cautions(run.inputs, cautions))), _CHECKED
    )


def _trial(site: Site, run: Run, trial: bool) -> Changed:
    now = "a trial, and not part of the site" if trial else "part of the site"
    return Changed(
        site.with_runs(run._replace(trial=trial)), f"“{site.title_of(run)}” is now {now}."
    )


def _linked(site: Site, run: Run, origin: str) -> tuple[LinkedInputs, Origin]:
    if origin not in run.links:
        raise Unreadable(_TOO_LATE)
    linked = compute_site(site, [run.id])[run.id].linked
    return linked, linked.origins[origin]


def _apart(run: Run, other: str) -> Run:
    """The run with no link to `other`, and no record of what was checked about that."""
    links = {origin: kept for origin, kept in run.links.items() if origin != other}
    return run._replace(links=links, checked={k: it for k, it in run.checked.items() if k != other})


_CHANGES: dict[str, Callable[..., Changed]] = {
    "link": _link,
    "unlink": _unlink,
    "remove": _remove,
    "choose": _choose,
    "check": _check,
    "check-own": _check_own,
    "trial": _trial,
    "open": lambda site, run: Changed(site, go_to=run.id),
}
