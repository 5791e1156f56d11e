"""What a run must say about its links and its place in the site, and how the user settles each."""

import zlib
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from calc import catalog
from calc.sheet.cautions import Caution, cautions_in
from calc.sheet.display import counted
from calc.sheet.notes import OUTDATED, Action, NoteKind
from calc.sheet.problems import Problem, some_of
from calc.sheet.taking import SPLIT_SITE, TRIAL
from calc.sheet.worksheet import Worksheet
from calc.sites.differences import Difference
from calc.sites.linked_table import LinkedTable, key_of
from calc.sites.linking import LinkedInputs, Origin
from calc.sites.site import FROM, Run, Site

LEFT_OUT = NoteKind.provisional(
    "not-carried", "A limit for the whole site is judged without another of the site's runs."
)
_WAITING = NoteKind.provisional(
    "link-waiting", "A linked run is unfinished or disagrees with another, so there is no verdict."
)
_CLASH = NoteKind.provisional(
    "link-clash", "A typed figure differs from a linked one. There is no verdict until you choose."
)
_REPLACED = NoteKind.warning("link-replaced", "You chose typed figures in place of linked ones.")
_ROW_GONE = NoteKind.provisional(
    "link-row-gone", "You added answers to a linked row that is no longer given."
)
_REPEATED = NoteKind.warning(
    "link-repeated", "Two linked runs give the same source and pollutant, and both count."
)

_MOST_NAMED = 3
_CHECK = "I have checked this"
_USE_LINKED = "Use the linked figures"


class LinkWarning(NamedTuple):
    caution: Caution
    actions: tuple[Action, ...] = ()
    problems: Sequence[Problem] = ()
    """With any, the run has no verdict until this is settled."""


def warnings_for(
    site: Site, run: Run, worksheet: Worksheet[Any], linked: LinkedInputs
) -> Iterator[LinkWarning]:
    for index, origin in enumerate(linked.origins.values()):
        if origin.waiting:
            text = f"This waits for “{origin.title}”, which {origin.waiting}."
            message = f"{text} Mend that run, or remove the link."
            problem = Problem(f"links[{index}]", message, origin.title, missing=True)
            yield LinkWarning(Caution.of(_WAITING, text), (opening(origin.id),), [problem])
        yield from cautions_of(run, origin, linked)
        yield from _typed_too(run, origin, linked)
    for table in linked.tables.values():
        yield from _left_over(table)
        yield from _counted_twice(table, linked)
    for index, caution in enumerate(cautions_in(run.inputs)):
        label = "I have replaced those figures" if caution.code == OUTDATED.code else _CHECK
        check = Action.of(label, "check-own", run=run.id, index=index)
        yield LinkWarning(caution, (check,) * caution.may_be_checked)
    if catalog.entry(worksheet.id).judges:
        yield from _about_the_whole_site(site, run, worksheet)


def opening(run_id: str) -> Action:
    return Action.of("Open it", "open", run=run_id)


def caution_key(caution: Caution) -> str:
    """Changes with the caution's words, so that what the user checked is what still holds."""
    return f"{caution.code}:{zlib.crc32(caution.text.encode(errors='replace')):08x}"


def _unless_checked(run: Run, other: str, key: str, caution: Caution, *ways: Action) -> LinkWarning:
    if key in run.checked.get(other, ()):
        return LinkWarning(caution.checked())
    return LinkWarning(caution, ways if caution.provisional else ())


def cautions_of(run: Run, origin: Origin, linked: LinkedInputs) -> Iterator[LinkWarning]:
    """The warnings that come through one link."""
    source = linked.source_name(origin.id)
    for caution in origin.cautions:
        key = caution_key(caution)
        named = caution._replace(text=f"From “{origin.title}”: {caution.text}", source=source)
        check = Action.of(_CHECK, "check", run=run.id, other=origin.id, key=key)
        if caution.code == OUTDATED.code:
            # No check makes old figures current. They must be replaced where they come from.
            yield LinkWarning(named, (opening(origin.id),))
        else:
            yield _unless_checked(run, origin.id, key, named, check)


def _typed_too(run: Run, origin: Origin, linked: LinkedInputs) -> Iterator[LinkWarning]:
    """One choice for all that the user has typed in place of an origin's figures."""
    differences = list(linked.differences(origin))
    choice = partial(Action.of, kind="choose", run=run.id, origin=origin.id)
    if unsettled := [it for it in differences if not it.is_kept]:
        text = f"“{origin.title}” gives figures that you have typed too: {_listed(unsettled, 1)}."
        text += " If a row of yours is about something else, rename it." * bool(origin.tables)
        actions = choice(_USE_LINKED, keep=False), choice("Keep mine", keep=True)
        problems = [Problem(it.path, it.message(origin.title), it.label) for it in unsettled]
        yield LinkWarning(Caution.of(_CLASH, text), actions, problems)
    if kept := [it for it in differences if it.is_kept]:
        listed = _listed(kept, _MOST_NAMED)
        text = f"Typed figures take the place of those from “{origin.title}”: {listed}."
        restore = choice(_USE_LINKED, keep=False, afresh=True)
        yield LinkWarning(Caution.of(_REPLACED, text), (restore,))


def _listed(differences: Sequence[Difference], most: int) -> str:
    more = len(differences[most:])
    return "; ".join(map(str, differences[:most])) + f"; and {more:,} more" * bool(more)


def _left_over(table: LinkedTable) -> Iterator[LinkWarning]:
    if numbers := [at for at, row in enumerate(table.rows, 1) if table.is_left_over(row)]:
        text = (
            f"Under “{table.table.label}”, you added answers to linked rows that are no longer "
            f"given: row {some_of(numbers, _MOST_NAMED)}. They do not count. Type them where they "
            "now belong, and remove those rows."
        )
        yield LinkWarning(Caution.of(_ROW_GONE, text))


def _counted_twice(table: LinkedTable, linked: LinkedInputs) -> Iterator[LinkWarning]:
    if not table.table.refers_to or len({origin for origin, _ in table.given}) < 2:
        return
    first_givers: dict[tuple[str, str], str] = {}
    for row in (it for it in table.rows if FROM in it and key_of(it) in table.given):
        if (first := first_givers.setdefault(table.subject_of(row), row[FROM])) != row[FROM]:
            one, other = (linked.origins[it].title for it in (first, row[FROM]))
            text = (
                f"“{one}” and “{other}” both give “{table.title_of(row)}”. Both count. If they "
                "are the same emissions, remove one link."
            )
            yield LinkWarning(Caution.of(_REPEATED, text))
            return


def _about_the_whole_site(site: Site, run: Run, worksheet: Worksheet[Any]) -> Iterator[LinkWarning]:
    if run.trial:
        text = "This run is a trial. It may leave out sources, and does not speak for the site."
        yield LinkWarning(Caution.of(TRIAL, text))
        return
    own = set(catalog.entry(worksheet.id).judges)
    same_limits: list[Run] = []
    others: list[Run] = []
    for other in (it for it in site.runs.values() if not it.trial and it.id != run.id):
        judges_them_too = own.intersection(catalog.entry(other.worksheet).judges)
        (same_limits if judges_them_too else others).append(other)
    if same_limits:
        other = same_limits[0]
        text = (
            f"These limits are for the whole site, which also has “{site.title_of(other)}”. Put "
            "every source in one run, and mark each other run as a trial."
        )
        actions = (_trial("Mark that as a trial", other), _trial("Mark this as a trial", run))
        yield LinkWarning(Caution.of(SPLIT_SITE, text), actions)
    yield from _left_out(site, run, worksheet, [it for it in others if it.id not in run.links])


def _left_out(
    site: Site, run: Run, worksheet: Worksheet[Any], others: Sequence[Run]
) -> Iterator[LinkWarning]:
    outputs = (take.output for it in (worksheet, *worksheet.includes) for take in it.takes)
    needed = {output.name for output in outputs if output.is_part_of_a_site}
    lacking = [it for it in others if needed.intersection(catalog.entry(it.worksheet).works_out)]
    unchecked = [it for it in lacking if LEFT_OUT.code not in run.checked.get(it.id, ())]
    checked = [it for it in lacking if LEFT_OUT.code in run.checked.get(it.id, ())]
    for other in (*unchecked[:_MOST_NAMED], *checked):
        text = f"This takes nothing from “{site.title_of(other)}”, which is part of the site."
        link = Action.of("Link it", "link", run=other.id, worksheet=run.worksheet, to=run.id)
        typed_here = Action.of(
            "I typed its figures here", "check", run=run.id, other=other.id, key=LEFT_OUT.code
        )
        ways = *[link] * site.can_link(run, other), _trial("It was only a trial", other), typed_here
        yield _unless_checked(run, other.id, LEFT_OUT.code, Caution.of(LEFT_OUT, text), *ways)
    if more := len(unchecked[_MOST_NAMED:]):
        yield LinkWarning(Caution.of(LEFT_OUT, f"It also leaves out {counted(more, 'more run')}."))


def _trial(label: str, run: Run) -> Action:
    return Action.of(label, "trial", run=run.id, trial=True)
