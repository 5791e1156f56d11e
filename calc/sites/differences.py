"""Say how a run's result differs from what another run once took from it."""

from collections.abc import Iterator, Sequence
from typing import Any

from calc.sheet.display import show_typed
from calc.sheet.fields.base import Inputs
from calc.sheet.problems import printable, some_of
from calc.sheet.worksheet import Worksheet
from calc.sites.carried_rows import Key, Row, rows_of, table_of
from calc.sites.carrying import successors
from calc.sites.edits import Edit, overwritten
from calc.sites.site import Carried, Run

_MOST_NAMED = 3
_LONGEST_SHOWN = 30


def differences(worksheet: Worksheet[Any], earlier: Carried, offer: Carried) -> str:
    """The first changed answer, and the rows that came or went, as sentences.

    `worksheet` is the one that took the answers.
    """
    table = table_of(offer)
    changes = list(_changes(worksheet.inputs, earlier.answers, offer.answers, skipping=table))
    before, after, following = rows_of(earlier), rows_of(offer), successors(earlier, offer)
    if replaced := _replaced_row(earlier, offer):
        old, new = map(row_name, (replaced, following[replaced]))
        return (
            f"It now describes {new}, in place of {old}. If both should count, keep the figures of "
            f"{old} as your own, and carry those of {new} as well."
        )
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
    """The keys of the earlier rows that an update would remove, or turn into something else."""
    following, replaced = successors(earlier, offer), _replaced_row(earlier, offer)
    return [key for key in rows_of(earlier) if key not in following or key == replaced]


def edits_in_words(worksheet: Worksheet[Any], record: Carried, edits: Sequence[Edit]) -> str:
    """The first edit as a sentence, and a count of the rest."""
    row, name, carried, typed = edits[0]
    more = f" Other edits: {len(edits) - 1:,}." if edits[1:] else ""
    if row and not name:
        return f"The row for {row_name(row)} has been deleted.{more}"
    inputs = worksheet.input_tables[table_of(record)].row if row else worksheet.inputs
    where, carried, typed = (
        f"For {row_name(row)}, " if row else "",
        printable(carried),
        printable(typed),
    )
    change = f"was carried as {carried or 'blank'}, and " + (
        f"typed as {typed}" if typed else "cleared"
    )
    return f"{where}“{inputs.fields[name].label}” {change}.{more}"


def update_in_words(
    worksheet: Worksheet[Any], before: Run, after: Run, offer: Carried
) -> tuple[str, bool]:
    """What an update changed, and whether it took away a row or one of the user's own figures."""
    earlier = next(it for it in before.carried if it.origin == offer.origin)
    dropped, own = dropped_rows(earlier, offer), overwritten(before, after, offer.origin)
    if replaced := _replaced_row(earlier, offer):
        text = f"The row for {row_name(replaced)} now holds {row_name(*rows_of(offer))}."
    else:
        text = differences(worksheet, earlier, offer) if earlier.answers else ""
    if own:
        text += f" A figure of your own was replaced. {edits_in_words(worksheet, earlier, own)}"
    return text, bool(dropped or own)


def _replaced_row(earlier: Carried, offer: Carried) -> Key | None:
    """A lone row whose name and figures have both changed, so that it may be another thing."""
    renamed = ((key, it) for key, it in successors(earlier, offer).items() if key != it)
    for key, successor in renamed:
        old, new = rows_of(earlier)[key], rows_of(offer)[successor]
        if any(old.get(column) != new[column] for column in new if column != offer.row_key):
            return key
    return None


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
