"""Say how a run's result differs from what another run once took from it."""

from collections.abc import Iterator
from typing import Any

from calc.sheet.display import show_typed
from calc.sheet.fields.base import Inputs
from calc.sheet.problems import printable, some_of
from calc.sheet.worksheet import Worksheet
from calc.sites.carried_rows import Key, Row, rows_of, table_of
from calc.sites.carrying import successors
from calc.sites.site import Carried

_MOST_NAMED = 3
_LONGEST_SHOWN = 30


def differences(worksheet: Worksheet[Any], earlier: Carried, offer: Carried) -> str:
    """The first changed answer, and the rows that came or went, as sentences.

    `worksheet` is the one that took the answers.
    """
    table = table_of(offer)
    changes = list(_changes(worksheet.inputs, earlier.answers, offer.answers, skipping=table))
    before, after, following = rows_of(earlier), rows_of(offer), successors(earlier, offer)
    for key, successor in following.items():
        found = _changes(worksheet.input_tables[table].row, before[key], after[successor])
        changes += [f"For {row_name(key)}, {it}" if len(before) > 1 else it for it in found]
    sentences = changes[:1]
    if more := len(changes) - len(sentences):
        sentences.append(f"Other changes: {more:,}.")
    kept = set(following.values())
    if added := [key for key in after if key not in kept]:
        sentences.append(f"It now also gives {some_of(added, _MOST_NAMED, row_name)}.")
    if dropped := dropped_rows(earlier, offer):
        sentences.append(f"It no longer gives {some_of(dropped, _MOST_NAMED, row_name)}.")
    return " ".join(sentences)


def dropped_rows(earlier: Carried, offer: Carried) -> list[Key]:
    following = successors(earlier, offer)
    return [key for key in rows_of(earlier) if key not in following]


def row_name(key: Key) -> str:
    return f"“{', '.join(map(printable, key))}”"


def _changes(inputs: type[Inputs], before: Row, after: Row, skipping: str = "") -> Iterator[str]:
    for name, field in inputs.fields.items():
        old, new = show_typed(before.get(name)), show_typed(after.get(name))
        if name == skipping or old == new:
            continue
        if max(len(old), len(new)) > _LONGEST_SHOWN:
            yield f"“{field.label}” has changed."
        else:
            yield f"“{field.label}” was {old or 'blank'}, and is now {new or 'blank'}."
