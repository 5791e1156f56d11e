"""A file with a column for each analyte."""

from collections.abc import Iterator, Sequence

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import (
    analyte_and_stream,
    name_and_unit,
    recognized,
    resembled,
)
from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.metadata_columns import without_metadata
from calc.files.tables.columns.roles import LabRoles
from calc.files.tables.columns.titles import key_of
from calc.files.tables.laboratory.results import Slot
from calc.files.tables.options import MustAsk
from calc.files.tables.rows.value_columns import ValueColumn, value_column
from calc.sheet.problems import quoted


def column_per_analyte(body: Body, matched: Matched, lab: LabRoles) -> list[Slot]:
    free = [it for it in body.besides(matched.values()) if it.title]
    sources = [value_column(body, it, lab.field) for it in without_metadata(free, body.columns)]
    slots = [it for it in _paired(sources, lab) if _may_be_an_analyte(it, body)]
    if not any(recognized(it.analyte) or resembled(it.analyte) for it in slots):
        return []
    _check_for_repeats(slots, lab)
    if lab.effluent in matched and not lab.only and len(slots) > 1:
        text = (
            f"Which analyte is {quoted(matched[lab.effluent].label)} for? Title it like "
            "“Benzene effluent”, or match no column here."
        )
        raise MustAsk("column", text, lab.effluent)
    return slots


def _paired(sources: Sequence[ValueColumn], lab: LabRoles) -> Iterator[Slot]:
    """An analyte's effluent goes with its influent. Without one, it is for the user to decide."""
    titles = {it: name_and_unit(it.column.title)[0] for it in sources}
    streams = {it: analyte_and_stream(title) for it, title in titles.items()}
    effluents = {_identity(name): it for it, (name, out) in streams.items() if out and lab.effluent}
    influents = {_identity(name) for name, out in streams.values() if not out}
    for source, (name, out) in streams.items():
        if not out and (effluent := effluents.get(_identity(name))):
            yield Slot(source, analyte=name, beside={lab.effluent: effluent})
        elif not out:
            yield Slot(source, analyte=name)
        elif _identity(name) not in influents:
            yield Slot(source, analyte=titles[source])


def _identity(name: str) -> str:
    return chemical.name if (chemical := recognized(name)) else key_of(name)


def _may_be_an_analyte(slot: Slot, body: Body) -> bool:
    """A column with any figure in it is put to the user: it could be a misspelt HAP."""
    if recognized(slot.analyte):
        return True
    column = slot.source.column
    unit = column.unit or name_and_unit(column.title)[1]
    if lab_terms.is_not_a_concentration(unit) or lab_terms.is_a_detail(slot.analyte):
        return False
    return any(map(lab_terms.is_like_a_result, body.distinct(column)))


def _check_for_repeats(slots: Sequence[Slot], lab: LabRoles) -> None:
    """Two columns that are titled alike could be two points, or an influent and its effluent."""
    seen: dict[tuple[str, str], Column] = {}
    for it in (it for it in slots if recognized(it.analyte)):
        column = it.source.column
        first = seen.setdefault((key_of(column.title), it.source.unit), column)
        if first != column:
            text = (
                f"Which column holds the results: {quoted(first.label)} or {quoted(column.label)}? "
                "If they are for two points, give each point its own rows."
            )
            raise MustAsk("column", text, lab.result)
