"""Where a laboratory's results stand: one to a row, a column to an analyte, or one to a sample."""

from collections.abc import Iterator, Sequence

from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.roles import CAS, LabRoles
from calc.files.tables.columns.titles import kind_of_unit
from calc.files.tables.job import Job
from calc.files.tables.laboratory.layouts.column_per_analyte import column_per_analyte
from calc.files.tables.laboratory.layouts.column_per_sample import column_per_sample
from calc.files.tables.laboratory.layouts.row_per_result import row_per_result
from calc.files.tables.laboratory.results import Slot
from calc.files.tables.options import MustAsk
from calc.files.tables.result import Layout


def find_layout(body: Body, matched: Matched, lab: LabRoles, job: Job) -> tuple[Layout, list[Slot]]:
    """Raises `MustAsk` if no column holds results, or if it is unclear which does."""
    layout, slots = Layout.ROW_PER_RESULT, []
    if lab.result in matched:
        slots = row_per_result(body, matched, lab, chosen=lab.result in job.options.columns)
    elif (names := matched.get(lab.analyte)) and names.title and names.label != names.title:
        text = "The titles come twice. Put the second table under the first, or match its results."
        raise MustAsk("column", text, lab.result)
    elif not matched.keys() & {lab.analyte, CAS}:
        layout, slots = Layout.COLUMN_PER_ANALYTE, column_per_analyte(body, matched, lab)
    elif lab.location not in matched or matched[lab.location].from_headings:
        layout, slots = Layout.COLUMN_PER_SAMPLE, column_per_sample(body, matched, lab, job)
    if not slots:
        raise MustAsk("column", "Which column holds the results?", lab.result)
    return layout, list(_paired(slots, body))


def _paired(slots: Sequence[Slot], body: Body) -> Iterator[Slot]:
    """A result by volume becomes the twin of the same result by mass, as in a TO-15 report."""

    def by_volume(slot: Slot) -> bool:
        column = slot.source.unit_column
        units = [slot.source.unit] if slot.source.unit or not column else body.distinct(column)
        return set(map(kind_of_unit, units)) == {"parts by volume"}

    def identity(slot: Slot) -> object:
        return slot.location, slot.analyte, slot.date, id(slot.rows)

    masses = {identity(slot) for slot in slots if not by_volume(slot)}
    twins = {
        identity(it): it
        for it in slots
        if by_volume(it) and identity(it) in masses and not it.beside
    }
    for slot in slots:
        if (twin := twins.get(identity(slot))) is None or (by_volume(slot) and slot is not twin):
            yield slot
        elif slot is not twin:
            # One column of flags often serves both.
            flags = slot.source.qualifiers or twin.source.qualifiers
            other = twin.source._replace(
                qualifiers=twin.source.qualifiers or flags, section_unit=None
            )
            yield slot._replace(source=slot.source._replace(qualifiers=flags), twin=other)
