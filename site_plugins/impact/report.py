"""The impact report, as Markdown."""

import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from calc.sheet.figures import QUOTED
from site_plugins import history
from site_plugins.errors import BuildError
from site_plugins.impact.changes import Change, example_changes, figure_changes, table_changes
from site_plugins.impact.snapshot import Snapshot, Table, snapshot
from site_plugins.pages.page import Page, read_pages
from site_plugins.pages.quotes import figures_on, tables_on

_MOST_ROWS = 20
_MOST_ROWS_OF_A_TABLE = 1000  # a new library of health values must show every value that moved
_COMPARED_WITH_EARLIER = " It is compared with the edition before it."


def impact(project: Path, revision: str) -> str:
    """Compare the project's files as they stand, committed or not, with a revision."""
    commit = history.commit_named(project, revision)
    with tempfile.TemporaryDirectory() as folder:
        history.extract(project, commit, "calc", Path(folder))
        old = snapshot(Path(folder))
    new = snapshot(project)
    if new.troubles:
        raise BuildError("\n".join(["Mend these, and compare again:", *new.troubles]))
    pages = read_pages(project / "docs")
    unrun = "They could not be compared." if old.examples is None else ""
    parts = [
        f"# What has changed since {_plain(revision)} ({commit[:7]})",
        *(f"**At {_plain(revision)}:** {_plain(it)}" for it in old.troubles),
        "## Worked examples",
        *(list(_examples(old, new, pages)) or [unrun or "No result or verdict has changed."]),
        "## Figures",
        *(list(_figures(old, new, pages)) or ["No figure has changed."]),
        "## Tables",
        *(list(_tables(old, new, pages)) or ["No table has changed."]),
    ]
    return "\n\n".join(parts) + "\n"


def _examples(old: Snapshot, new: Snapshot, pages: list[Page]) -> Iterator[str]:
    if old.examples is None or new.examples is None:
        return
    for key in sorted(old.examples | new.examples):
        before, now = old.examples.get(key, {}), new.examples.get(key, {})
        earlier = {} if before else _edition_before(key, new.examples)
        if changes := list(example_changes(before or earlier, now)):
            worksheet_id = key.partition("@")[0]
            shown = _on([it for it in pages if worksheet_id in it.naming("worksheet")], "Shown")
            shown += _COMPARED_WITH_EARLIER if earlier else ""
            if before and now and before["inputs"] != now["inputs"]:
                shown += " Its inputs have changed too."
            yield _entry(key, before, now, shown, changes)


def _figures(old: Snapshot, new: Snapshot, pages: list[Page]) -> Iterator[str]:
    quoted = [(page, figures_on(page) | _quoted_in_fences(page, new)) for page in pages]
    for key in sorted(old.figures | new.figures):
        before, now = old.figures.get(key, {}), new.figures.get(key, {})
        earlier = {} if before else _edition_before(key, new.figures)
        if changes := list(figure_changes(before or earlier, now)):
            label = _plain(str((now or before).get("label", key)))
            shown = _on([page for page, keys in quoted if _quotes(keys, key)], "Quoted")
            shown += _COMPARED_WITH_EARLIER if earlier else ""
            yield _entry(key, before, now, f"{label}. {shown}", changes)


def _tables(old: Snapshot, new: Snapshot, pages: list[Page]) -> Iterator[str]:
    for key in sorted(old.tables | new.tables):
        before, now = old.tables.get(key), new.tables.get(key)
        earlier = None if before else _table_replaced_by(key, new)
        if before != now and (changes := list(table_changes(before or earlier, now))):
            shown = _on([it for it in pages if key in tables_on(it)], "Shown")
            shown += _COMPARED_WITH_EARLIER if earlier else ""
            yield _entry(key, before, now, shown, changes, most=_MOST_ROWS_OF_A_TABLE)


def _edition_before(key: str, entries: Mapping[str, dict[str, Any]]) -> dict[str, Any]:
    """The entry that `NAME@EDITION` takes over from. Empty for any other key."""
    name = key.partition("@")[0]
    versions = [it for it in entries if it.partition("@")[0] == name]
    return entries[versions[versions.index(key) - 1]] if key in versions[1:] else {}


def _table_replaced_by(key: str, taken: Snapshot) -> Table | None:
    """The table that a later edition's, named `TABLE_EDITION`, takes over from."""
    suffixes = [f"_{it.replace('-', '_')}" for it in taken.editions.get(key.split(".")[0], ())]
    for place, suffix in enumerate(suffixes):
        if key.endswith(suffix):
            names = (key.removesuffix(suffix) + it for it in (*reversed(suffixes[:place]), ""))
            return next((taken.tables[it] for it in names if it in taken.tables), None)
    return None


def _quotes(quoted: set[str], key: str) -> bool:
    """Whether any of these quotes can show that figure. A later edition may inherit the first's."""
    name, _, edition = key.partition("@")
    if edition:
        return bool(quoted & {name, key})
    return any(it.partition("@")[0] == name for it in quoted)


def _quoted_in_fences(page: Page, taken: Snapshot) -> set[str]:
    keys = [*page.naming("erratum"), *page.naming("attachments")]
    if page.naming("errata"):
        keys += [it for it in taken.texts if "." in it]  # a worksheet's id has no dot
    return {quote[1] for key in keys for quote in QUOTED.finditer(taken.texts.get(key, ""))}


def _on(pages: list[Page], verb: str) -> str:
    return f"{verb} on {', '.join(f'`docs/{it.path}`' for it in pages) or 'no page'}."


def _entry(
    key: str,
    before: object,
    now: object,
    lead: str,
    changes: Sequence[Change],
    most: int = _MOST_ROWS,
) -> str:
    mark = "" if before and now else " (new)" if now else " (removed)"
    rows = [f"| {' | '.join(_plain(it) or '—' for it in row)} |" for row in changes[:most]]
    if len(changes) > most:
        rows.append(f"| And {len(changes) - most:,} more | | |")
    heading = f"### `{key}`{mark}"
    return "\n".join([heading, "", lead, "", "| What | Before | Now |", "|---|---|---|", *rows])


def _plain(text: str) -> str:
    """On one line, and with nothing that Markdown would take for markup."""
    return re.sub(r"[\\|*`<]", r"\\\g<0>", " ".join(text.split()))
