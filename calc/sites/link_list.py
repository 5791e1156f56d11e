"""A run's links as a form lists them, above its inputs."""

from collections import Counter

from calc.files.html_report import action_button
from calc.files.markup import Html, element
from calc.sheet.display import counted
from calc.sheet.notes import Action
from calc.sheet.problems import all_of
from calc.sites.computing import Computed
from calc.sites.linking import Origin
from calc.sites.site import Run, Site

_MOST_UNFOLDED = 4


def run_link(site: Site, run: Run) -> Html:
    """A link to a run. The page gives it its address."""
    return element("a", site.title_of(run), data_opens=run.id, data_run_of=run.worksheet)


def link_list(site: Site, computed: Computed) -> Html:
    items = [_item(site, computed, origin) for origin in computed.linked.origins.values()]
    if len(items) > _MOST_UNFOLDED:
        title = element("summary", f"Figures come from {len(items):,} linked runs")
        return element("details", title, element("ul", items), class_="dw-fold")
    return element("ul", items) if items else Html("")


def _item(site: Site, computed: Computed, origin: Origin) -> Html:
    giver, run = site.runs.get(origin.id), computed.run.id
    name = run_link(site, giver) if giver else origin.title
    actions = [Action.of("Remove the link", "unlink", run=run, origin=origin.id, keep=False)]
    if origin.waiting:
        words = "Waiting for ", name, f", which {origin.waiting}."
    else:
        words = "From ", name, f": {_what_it_fills(computed, origin)}."
        own = Action.of("Make these figures my own", "unlink", run=run, origin=origin.id, keep=True)
        actions.insert(0, own)
    buttons = element("span", (action_button(it, "dw-link") for it in actions), class_="dw-actions")
    return element("li", element("span", words), buttons)


def _what_it_fills(computed: Computed, origin: Origin) -> str:
    rows = Counter(table.table.label for table, _ in computed.linked.places[origin.id])
    parts = [f"{counted(count, 'row')} under “{label}”" for label, count in rows.items()]
    if origin.answers:
        parts.append(counted(len(origin.answers), "answer"))
    return all_of(parts) if parts else "no figures just now"
