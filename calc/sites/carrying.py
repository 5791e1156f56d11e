"""Put one run's result into another's answers, and bring it up to date later."""

from collections.abc import Collection, Mapping

from calc.sites.carried_rows import (
    Key,
    Row,
    as_text,
    filled_rows,
    key_of,
    locate,
    rows_of,
    table_of,
)
from calc.sites.site import Carried, Run


def take(run: Run, offer: Carried, siblings: Collection[str] = ()) -> Run:
    """The run with `offer` filled in, and a record of it. No row is ever removed.

    A row fills in the one with the same key, unless that came from one of the origin's `siblings`.
    Another run of the same worksheet describes another thing, even under the same name.
    """
    inputs, table = _with_plain_answers(run.inputs, offer), table_of(offer)
    others = [it for it in run.carried if it.origin != offer.origin]
    if not table:
        kept = [it for it in others if table_of(it) or not it.answers.keys() & offer.answers]
        return run._replace(inputs=inputs, carried=(*kept, offer))
    rows = inputs[table] = filled_rows(run, table)
    places = locate(rows, table, run.carried)
    reserved = {index for (origin, _), index in places.items() if origin in siblings}
    written = _merge(rows, rows_of(offer), offer.row_key, reserved)
    replaced = {origin for (origin, _), index in places.items() if index in written}
    replaced -= {origin for (origin, _), index in places.items() if index not in written}
    kept = [it for it in others if it.origin not in replaced]
    return run._replace(inputs=inputs, carried=(*kept, offer))


def update(run: Run, offer: Carried, siblings: Collection[str] = ()) -> Run:
    """The run with `offer` in place of what it last took from the same origin.

    What the user typed over stays, unless the origin has changed that answer or that row. Whatever
    was cleared comes back, since it may be a caution. Rows that the origin no longer gives are
    removed, and a row that the user renamed keeps its name.
    """
    earlier = next(it for it in run.carried if it.origin == offer.origin)
    inputs, table = dict(run.inputs), table_of(offer)
    for name in earlier.answers.keys() - offer.answers.keys():
        if inputs.get(name) == earlier.answers[name]:
            inputs.pop(name, None)
    for name, answer in offer.answers.items():
        is_new = name not in earlier.answers or answer != earlier.answers[name]
        if name != table and (is_new or not as_text(inputs.get(name))):
            _fill(inputs, {name: answer})
    if table:
        inputs[table] = _updated_rows(run, earlier, offer, siblings, keeping_edits=True)
    carried = tuple(offer if it is earlier else it for it in run.carried)
    return run._replace(inputs=inputs, carried=carried)


def restore(run: Run, record: Carried, siblings: Collection[str] = ()) -> Run:
    """The run with the record's answers as they were carried, whatever was typed over them."""
    inputs = _with_plain_answers(run.inputs, record)
    if table := table_of(record):
        inputs[table] = _updated_rows(run, record, record, siblings, keeping_edits=False)
    return run._replace(inputs=inputs)


def successors(earlier: Carried, offer: Carried) -> dict[Key, Key]:
    """For each earlier row that the offer still gives, its key there.

    A lone row that is known by one column, such as a stack by its name, may have been renamed.
    """
    before, after = rows_of(earlier), rows_of(offer)
    if len(before) == len(after) == len(offer.row_key.split()) == 1:
        return dict(zip(before, after, strict=True))
    return {key: key for key in before if key in after}


def left_behind(run: Run, offer: Carried) -> list[Key]:
    """The keys of the rows from the same origin that taking `offer` would not replace."""
    table, offered = table_of(offer), rows_of(offer)
    rows = filled_rows(run, table)
    places = locate(rows, table, run.carried).items()
    keys = (key_of(rows[at], offer.row_key) for (origin, _), at in places if origin == offer.origin)
    return [key for key in keys if key not in offered]


def _updated_rows(
    run: Run, earlier: Carried, offer: Carried, siblings: Collection[str], *, keeping_edits: bool
) -> list[dict[str, object]]:
    table, before, after = table_of(offer), rows_of(earlier), rows_of(offer)
    rows, following = filled_rows(run, table), successors(earlier, offer)
    reserved, gone = set(), set()
    for (origin, key), index in locate(rows, table, run.carried).items():
        if origin != offer.origin:
            reserved |= {index} if origin in siblings else set()
            continue
        reserved.add(index)
        if key not in following:
            gone.add(index)
            continue
        row, columns = rows[index], offer.row_key.split()
        new = after.pop(following[key])
        kept = {it: row.get(it) for it in columns if row.get(it) != before[key].get(it)}
        if keeping_edits and new == before[key]:
            kept |= {column: cell for column, cell in row.items() if as_text(cell)}
        _fill(row, {**new, **kept})
    _merge(rows, after, offer.row_key, reserved)
    return [row for index, row in enumerate(rows) if index not in gone]


def _merge(
    rows: list[dict[str, object]], new: Mapping[Key, Row], row_key: str, reserved: Collection[int]
) -> set[int]:
    """Fill in or add each new row, leaving the `reserved` ones alone. Returns those written."""
    free = [
        (key_of(row, row_key), index) for index, row in enumerate(rows) if index not in reserved
    ]
    places, written = dict(reversed(free)), set()
    for key, row in new.items():
        if key not in places:
            places[key] = len(rows)
            rows.append({})
        _fill(rows[places[key]], row)
        written.add(places[key])
    return written


def _with_plain_answers(inputs: Mapping[str, object], offer: Carried) -> dict[str, object]:
    filled, table = dict(inputs), table_of(offer)
    _fill(filled, {name: it for name, it in offer.answers.items() if name != table})
    return filled


def _fill(typed: dict[str, object], answers: Row) -> None:
    """An answer of None or empty text clears what was typed."""
    for name, answer in answers.items():
        if answer is None or answer == "":
            typed.pop(name, None)
        else:
            typed[name] = answer
