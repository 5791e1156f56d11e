"""A site at a glance, as HTML: the overview in the page, and the first page of the packet."""

import json
from collections.abc import Mapping

from calc.files import html_report
from calc.files.markup import Content, Html, element, joined
from calc.sheet.outcome import Carry
from calc.sites.computing import Computed, Origin
from calc.sites.progress import (
    NextStep,
    Standing,
    fed_by,
    key_figures,
    needs_of,
    next_step,
    site_warnings,
    standing_of,
    tally,
    untaken_offers,
)

_TONES = {
    Standing.FAILS: "fail",
    Standing.UNDECIDED: "outside",
    Standing.STALE: "outside",
    Standing.UNFINISHED: "outside",
    Standing.PROVISIONAL: "provisional",
    Standing.PASSES: "pass",
    Standing.COMPUTED: "none",
}


def overview(site: Mapping[str, Computed]) -> Html:
    """The next step, and a card for each run. The page gives each link to a run its address."""
    cards = (_card(each, site) for each in site.values())
    return joined(
        [_next_step(next_step(site)), at_a_glance(site), element("ol", cards, class_="dw-runs")]
    )


def at_a_glance(site: Mapping[str, Computed]) -> Content:
    """How many runs have each standing, and any caution about the site as a whole."""
    warnings = [element("li", text) for text in site_warnings(site)]
    items = (element("li", badge(it, f"{it}: {count}")) for it, count in tally(site).items())
    return (
        element("ul", items, class_="dw-tally", aria_label="How the runs stand"),
        element("ul", warnings, class_="dw-warnings") if warnings else None,
    )


def badge(standing: Standing, text: str = "") -> Html:
    return element("span", text or standing, class_=f"dw-badge dw-verdict--{_TONES[standing]}")


def figures(computed: Computed) -> Content:
    """The key figures of a finished run."""
    entries = (
        element("div", element("dt", label), element("dd", text))
        for label, text in key_figures(computed)
    )
    return None if computed.problems else element("dl", entries, class_="dw-results")


def _next_step(step: NextStep) -> Html:
    main = "dw-button dw-button--main"
    if step.run and step.carry:
        action = _carry_button(step.run, step.carry, main)
    elif step.run:
        action = _link(step.run, "Open it", main)
    elif step.updates:
        action = _button("Bring everything up to date", main, data_action="update-all")
    else:
        action = _button("Download the packet", main, data_action="packet")
    words = element("div", element("h2", "Next step"), element("p", step.text))
    return element("div", words, action, class_="dw-next-step", data_part="next-step")


def _card(computed: Computed, site: Mapping[str, Computed]) -> Html:
    standing = standing_of(computed)
    remove = _button(
        "Remove", "dw-link", data_action="remove-run", aria_label=f"Remove {computed.title}"
    )
    head = element("h2", _link(computed, computed.title)), badge(standing), remove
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
        data_run=computed.run.id,
        data_standing=standing.name.lower(),
    )


def _warnings(computed: Computed) -> Content:
    """Those that could undo the result stand open, and the rest are folded."""
    warnings = [it for it in computed.outcome.warnings if it.origin or not computed.problems]
    grave = [element("li", it.text, data_note=it.code) for it in warnings if it.provisional]
    rest = [element("li", it.text, data_note=it.code) for it in warnings if not it.provisional]
    title = element("summary", f"{'More cautions' if grave else 'Cautions'}: {len(rest)}")
    return (
        element("ul", grave, class_="dw-warnings") if grave else None,
        element("details", title, element("ul", rest), class_="dw-fold") if rest else None,
    )


def _connections(computed: Computed, site: Mapping[str, Computed]) -> Content:
    def origin_item(origin: Origin) -> Content:
        name = _link(site[origin.id], origin.title) if origin.id in site else origin.title
        return (
            name,
            " ",
            element("strong" if origin.state.is_stale else "small", f"({origin.state})"),
        )

    lists: dict[str, list[Content]] = {
        "Takes figures from": [origin_item(it) for it in computed.origins],
        "Feeds": [_link(it, it.title) for it in fed_by(computed, site)],
        "From here you can": [
            _carry_button(computed, it, "dw-link") for it in untaken_offers(computed, site)
        ],
    }
    return [
        (element("h3", title), element("ul", (element("li", it) for it in items)))
        for title, items in lists.items()
        if items
    ]


def _link(computed: Computed, text: str, class_: str | None = None) -> Html:
    run = computed.run
    return element("a", text, class_=class_, data_opens=run.id, data_run_of=run.worksheet)


def _carry_button(computed: Computed, carry: Carry, class_: str) -> Html:
    return _button(
        carry.label,
        class_,
        data_carry_to=carry.worksheet,
        data_answers=json.dumps(carry.answers),
        data_row_key=carry.row_key or None,
        data_tracked="" if carry.tracked else None,
        data_origin=computed.run.id,
    )


def _button(text: str, class_: str, **attributes: str | None) -> Html:
    return element("button", text, type="button", class_=class_, **attributes)
