"""A whole site's packet: a summary on the first page, and then each run in the order computed."""

import re
from collections.abc import Mapping
from datetime import date

from calc.files.exports import packet
from calc.files.markup import Content, Html, element
from calc.files.packet_contents import figures_version
from calc.files.saved import applicable_answers
from calc.sheet import SiteDetails, show_date
from calc.sheet.display import counted
from calc.sheet.problems import some_of
from calc.sites import overview
from calc.sites.computing import Computed
from calc.sites.progress import needs_of, standing_of
from calc.sites.site import Site

_MOST_WARNINGS = 2
_MOST_PARTS = 12
_STANDING = "Each verdict is under its own rule. Downwind is not the agency."
_CHECKING = "open this file under “Your site” on the Downwind site"


def as_saved(site: Site, computed: Mapping[str, Computed]) -> Site:
    """The site as it leaves the device: in order, and without answers that stopped applying."""
    runs = (
        it.run._replace(inputs=applicable_answers(it.draft, it.run.inputs))
        for it in computed.values()
    )
    return Site(site.name, runs, site.details)


def site_packet(saved: Site, site: Mapping[str, Computed], today: date) -> str:
    numbers = {key: number for number, key in enumerate(site, 1)}
    # The run that says most about the site speaks for it. Each part repeats any that differ.
    fullest = max(site.values(), key=lambda computed: len(_details(computed)))
    title = dict(_details(fullest)).get("site_name") or saved.name or "A site"
    header = element(
        "header",
        element("h1", title),
        element("p", f"Made with Downwind on {show_date(today)}. {_STANDING}"),
        element("p", f"To get these figures again, {_CHECKING}."),
    )
    rows = (_summary_row(it, numbers) for it in site.values())
    titles = (element("th", it, scope="col") for it in ("Part", "Worksheet", "Result"))
    summary = element(
        "table",
        element("thead", element("tr", titles)),
        element("tbody", rows),
        class_="dw-grid summary",
    )
    main = (
        packet.section("Summary", overview.at_a_glance(site), summary),
        packet.section("Site and preparer", packet.site_details(fullest.draft.intake)),
        element("div", packet.signature(), class_="closing"),
        (_part(it, numbers[key], _details(fullest)) for key, it in site.items()),
    )
    return packet.document(title, header, main, _CHECKING, as_saved(saved, site).as_json())


def _details(computed: Computed) -> set[tuple[str, str]]:
    answers = computed.draft.intake.answers
    return {(name, answers[name].reading.echo) for name in SiteDetails.fields if name in answers}


def _summary_row(computed: Computed, numbers: Mapping[str, int]) -> Html:
    number, outcome = numbers[computed.run.id], computed.outcome
    warnings = [] if computed.problems else outcome.warnings
    grave = [it.text for it in warnings if it.provisional][:_MOST_WARNINGS]
    if more := len(warnings) - len(grave):
        grave.append(
            f"See {counted(more, 'more caution' if grave else 'caution')} in part {number}."
        )
    standing = standing_of(computed)
    words = needs_of(computed) if computed.problems else outcome.headline
    words = re.sub(rf"^{standing}\b:? ", "", words)  # the badge before it says that
    parts = [numbers[it] for it in computed.run.links if it in numbers]
    taken = (
        element("small", f"Takes figures from part {some_of(parts, _MOST_PARTS)}")
        if parts
        else None
    )
    link = element("a", computed.title, href=f"#part-{number}")
    return element(
        "tr",
        element("td", str(number)),
        element("th", link, taken, scope="row"),
        element(
            "td",
            element("p", overview.badge(standing, trial=computed.run.trial), " ", words),
            element("small", outcome.conclusion.reason) if outcome.conclusion else None,
            overview.figures(computed),
            (element("small", text, class_="caution") for text in grave),
        ),
    )


def _part(computed: Computed, number: int, details: set[tuple[str, str]]) -> Html:
    worksheet, draft, source = computed.worksheet, computed.draft, computed.draft.source
    content: Content
    if computed.problems:
        problems = (
            element("li", f"{it.label or it.field}: {it.message}") for it in computed.problems
        )
        content = packet.section("Not finished, so there is no result", element("ul", problems))
    else:
        content = packet.sections(worksheet, draft), packet.attachments(worksheet, draft)
    own_details = None
    if not _details(computed) <= details:
        own_details = packet.section("Site and preparer", packet.site_details(draft.intake))
    head = (
        element("h1", f"Part {number}. {computed.title}"),
        element("p", f"{source.title}. {source.notice}"),
        element("p", f"Guidance figures: version {figures_version(source.id)}."),
    )
    return element("article", element("header", head), own_details, content, id=f"part-{number}")
