"""A file with a column for each sample."""

from collections.abc import Sequence
from dataclasses import replace

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import name_and_unit
from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.header import Column, columns_titled
from calc.files.tables.columns.metadata_columns import (
    kind_in,
    kind_of,
    with_kinds,
    without_metadata,
)
from calc.files.tables.columns.roles import CAS, LIMIT, QUALIFIER, UNIT, LabRoles
from calc.files.tables.job import Job
from calc.files.tables.laboratory.layouts.blocks import Block, Heading, blocks_in, means_result
from calc.files.tables.laboratory.results import Slot
from calc.files.tables.options import MustAsk
from calc.files.tables.rows.value_columns import limit_among, value_column
from calc.sheet.problems import quoted


def column_per_sample(body: Body, matched: Matched, lab: LabRoles, job: Job) -> list[Slot]:
    blocks = blocks_in(body.headed, matched.get(lab.analyte) or matched[CAS], job)
    return [slot for block in blocks for slot in _slots(block, body, matched, lab)]


def _slots(block: Block, body: Body, matched: Matched, lab: LabRoles) -> list[Slot]:
    def values_in(column: Column) -> list[str]:
        cells = (row.cells.get(column.position, "") for row in block.rows.values())
        return list(filter(None, dict.fromkeys(cells)))

    heading, columns = block.heading, _columns(block)
    taken = {it.position for it in matched.values() if not kind_in(it)}
    unnamed = [
        it for it in columns if it.position not in taken and not heading.names_above(it.position)
    ]
    columns = with_kinds(columns, unnamed, values_in)
    free = [it for it in columns if it.position not in taken and it.position < len(body.columns)]
    table = replace(body, columns=_results_first(free, heading))
    own = without_metadata(free, table.columns)
    sources = [value_column(table, it, lab.field) for it in own if _is_a_sample(it, block)]
    first = min((it.column.position for it in sources), default=0)
    units, limits = (_shared(it, table.columns, first, matched) for it in (UNIT, LIMIT))
    slots = []
    for source in sources:
        name, unit = name_and_unit(source.column.title)
        own_limit = [source.limit.column] if source.limit else []
        complete = source._replace(
            unit=source.column.unit or unit,
            unit_column=source.unit_column or next(iter(units), None),
            limit=limit_among([*own_limit, *limits], table.columns, lab.field, table),
            name_column=matched.get(lab.analyte),
        )
        date = heading.under_one_name(heading.dates, source.column.position)
        slots.append(Slot(complete, location=name, date=date, rows=block.rows))
    return _told_apart(slots, heading, lab)


def _columns(block: Block) -> list[Column]:
    """A column of results is titled by its sample, and any other by what it holds."""
    heading = block.heading
    strips = (*heading.names, heading.subtitles, *(it.cells for it in block.rows.values()))
    titles, units = [], []
    for position in range(max(map(max, filter(None, strips))) + 1):
        subtitle = heading.subtitles.get(position, "")
        name = next(iter(heading.names_at(position)), "")
        if not (name or subtitle or position in heading.dates or _has_results(position, block)):
            subtitle = QUALIFIER  # flags often stand in a column with no title
        titles.append(subtitle if kind_of(subtitle) else name)
        unit = name_and_unit(subtitle)[1] or heading.under_one_name(heading.units, position)
        units.append(unit)
    return columns_titled(titles, units)


def _results_first(columns: Sequence[Column], heading: Heading) -> list[Column]:
    """Turn each sample's `RL, Result` around, since metadata follows its column."""
    groups: list[list[Column]] = []
    for column in columns:
        position, group = column.position, groups[-1] if groups else []
        subtitles = [heading.subtitles.get(it.position) for it in group]
        same_sample = group and heading.names_at(position) == heading.names_at(group[0].position)
        if same_sample and heading.subtitles.get(position) not in subtitles:
            group.append(column)
        else:
            groups.append([column])

    def is_metadata(column: Column) -> bool:
        return not means_result(heading.subtitles.get(column.position, ""))

    return [it for group in groups for it in sorted(group, key=is_metadata)]


def _has_results(position: int, block: Block) -> bool:
    cells = (it.cells.get(position, "") for it in block.rows.values())
    return any(map(lab_terms.is_like_a_result, cells))


def _is_a_sample(column: Column, block: Block) -> bool:
    """One result is enough, however many of its other cells are words."""
    if column.position in block.heading.dates or column.position in block.heading.subtitles:
        return True
    return _has_results(column.position, block) and not lab_terms.is_a_detail(column.title)


def _shared(
    kind: str, columns: Sequence[Column], first_sample: int, matched: Matched
) -> list[Column]:
    """The columns of a kind that serve every sample: those before them all, or the only one."""
    if kind in matched and not kind_in(matched[kind]):
        return [matched[kind]]
    alike = [it for it in columns if kind_in(it) == kind]
    titles = [it.title for it in alike]
    leading = columns[: next((n for n, it in enumerate(columns) if it.position == first_sample), 0)]
    return [it for it in alike if it in leading or titles.count(it.title) == 1]


def _told_apart(slots: Sequence[Slot], heading: Heading, lab: LabRoles) -> list[Slot]:
    """Columns with one name and date are one sample only if all their headings agree."""
    firsts: dict[tuple[str, str, str], Column] = {}
    ambiguous = set()
    for slot in slots:
        column = slot.source.column
        first = firsts.setdefault((slot.location, slot.date, slot.source.unit), column)
        if heading.names_at(first.position) != heading.names_at(column.position):
            ambiguous.add(slot.location)
        elif first != column and not heading.names_above(column.position):
            text = (
                f"Which sample is {quoted(column.label)} for? Put its name above it, or match the "
                "one column that holds the results."
            )
            raise MustAsk("column", text, lab.result)
    return [
        it._replace(location=" ".join(heading.names_at(it.source.column.position)))
        if it.location in ambiguous
        else it
        for it in slots
    ]
