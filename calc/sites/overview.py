"""A site at a glance, as HTML: the overview in the page, and the first page of the packet."""

from collections.abc import Mapping

from calc import catalog
from calc.files import html_report
from calc.files.markup import Content, Html, element, joined
from calc.sheet.notes import Action, Note
from calc.sites.computing import Computed
from calc.sites.link_list import run_link
from calc.sites.progress import (
    NextStep,
    Standing,
    key_figures,
    needs_of,
    next_step,
    standing_of,
    tally,
)
from calc.sites.site import Site

_TONES = {
    Standing.FAILS: "fail",
    Standing.UNDECIDED: "outside",
    Standing.UNFINISHED: "outside",
    Standing.PROVISIONAL: "provisional",
    Standing.PASSES: "pass",
    Standing.COMPUTED: "none",
}


def overview(site: Site, computed: Mapping[str, Computed]) -> Html:
    """The next step, and a card for each run."""
    cards = element("ol", (_card(each, site) for each in computed.values()), class_="dw-runs")
    return joined([_next_step(next_step(computed)), at_a_glance(computed), cards])


def at_a_glance(site: Mapping[str, Computed]) -> Content:
    """How many runs have each standing."""
    items = (element("li", badge(it, f"{it}: {count}")) for it, count in tally(site).items())
    return element("ul", items, class_="dw-tally", aria_label="How the runs stand")


def badge(standing: Standing, text: str = "", *, trial: bool = False) -> Html:
    text, tone = (f"Trial: {standing}", "none") if trial else (text or standing, _TONES[standing])
    return element("span", text, class_=f"dw-badge dw-verdict--{tone}")


def figures(computed: Computed) -> Content:
    """The key figures of a finished run."""
    entries = (
        element("div", element("dt", label), element("dd", text))
        for label, text in key_figures(computed)
    )
    return None if computed.problems else element("dl", entries, class_="dw-results")


def _next_step(step: NextStep) -> Html:
    main = "dw-button dw-button--main"
    buttons = [
        html_report.action_button(action, "dw-button" if place else main)
        for place, action in enumerate(step.actions)
    ]
    packet = element(
        "button", "Download the packet", type="button", class_=main, data_action="packet"
    )
    words = element("div", element("h2", "Next step"), element("p", step.text))
    actions = element("div", buttons or packet, class_="dw-actions")
    return element("div", words, actions, class_="dw-next-step", data_part="next-step")


def _card(computed: Computed, site: Site) -> Html:
    run, standing = computed.run, standing_of(computed)
    trial = "Count it in the site" if run.trial else "Mark as a trial"
    actions = (
        Action.of(trial, "trial", run=run.id, trial=not run.trial),
        Action.of("Remove", "remove", run=run.id),
    )
    head = (
        element("h2", run_link(site, run)),
        badge(standing, trial=run.trial),
        element(
            "span",
            (html_report.action_button(it, "dw-link") for it in actions),
            class_="dw-actions",
        ),
    )
    if computed.problems:
        verdict: Content = element("p", needs_of(computed))
    else:
        verdict = html_report.verdict_box(computed.outcome, live=False)
    return element(
        "li",
        element("div", head, class_="dw-run__head"),
        element("div", verdict, _warnings(computed), figures(computed), class_="dw-run__result"),
        element("div", _connections(computed, site), class_="dw-run__connections"),
        class_="dw-run",
        data_run=run.id,
        data_standing=standing.name.lower(),
    )


def _warnings(computed: Computed) -> Content:
    """Those that could undo the result stand open, and the rest are folded."""

    def item(note: Note) -> Html:
        return element("li", note.text, html_report.actions_of(note), data_note=note.code)

    warnings = [it for it in computed.outcome.warnings if it.actions or not computed.problems]
    grave = [item(it) for it in warnings if it.provisional]
    rest = [item(it) for it in warnings if not it.provisional]
    title = element("summary", f"{'More cautions' if grave else 'Cautions'}: {len(rest)}")
    return (
        element("ul", grave, class_="dw-warnings") if grave else None,
        element("details", title, element("ul", rest), class_="dw-fold") if rest else None,
    )


def _connections(computed: Computed, site: Site) -> Content:
    run = computed.run
    origins = [site.runs[it] for it in run.links if it in site.runs]
    linked = {it.worksheet for it in (*origins, *site.dependents[run.id])}
    onward = (
        Action.of(label, "link", run=run.id, worksheet=taker)
        for taker, label in catalog.takers(computed.worksheet, computed.outcome).items()
        if taker not in linked
    )
    lists = {
        "Takes figures from": [run_link(site, it) for it in origins],
        "Feeds": [run_link(site, it) for it in site.dependents[run.id]],
        "From here you can": [html_report.action_button(it, "dw-link") for it in onward],
    }
    return [
        (element("h3", title), element("ul", (element("li", it) for it in items)))
        for title, items in lists.items()
        if items
    ]
