"""A file with one result to a row."""

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import (
    analyte_and_stream,
    could_be,
    name_and_unit,
    recognized,
)
from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.metadata_columns import without_metadata
from calc.files.tables.columns.roles import CAS, LabRoles
from calc.files.tables.columns.titles import key_of, kind_of_unit, splits
from calc.files.tables.laboratory.results import Slot
from calc.files.tables.options import MustAsk
from calc.files.tables.rows.value_columns import ValueColumn, value_column, with_row_metadata
from calc.sheet.problems import one_of, quoted


def row_per_result(body: Body, matched: Matched, lab: LabRoles, *, chosen: bool) -> list[Slot]:
    """`chosen` if the user has said which column holds the results."""
    if not (lab.only or matched.keys() & {lab.analyte, CAS}):
        raise MustAsk("column", "Which column names the pollutant?", lab.analyte)
    free = [it for it in body.besides(matched.values()) if it.title]
    source = value_column(body, matched[lab.result], lab.field)
    if lab.analyte in matched or not any(recognized(_name(it)) for it in free):
        source = with_row_metadata(source, body, matched, lab)
    source = source._replace(name_column=matched.get(lab.analyte))
    own = without_metadata([source.column, *free], body.columns)
    others = [value_column(body, it, lab.field) for it in own if it != source.column]
    twin = next((it for it in others if _is_twin(it, source, body)), None)
    rivals = [it.column for it in others if it is not twin and _is_rival(it, body, matched, lab)]
    if rivals and not chosen:
        titles = one_of(quoted(it.label) for it in (matched[lab.result], *rivals))
        raise MustAsk("column", f"Which column holds the results: {titles}?", lab.result)
    if twin:
        twin = twin._replace(
            qualifiers=source.qualifiers, detected=source.detected, section_unit=None
        )
    return [Slot(source, analyte=lab.only, twin=twin)]


def _name(column: Column) -> str:
    return analyte_and_stream(name_and_unit(column.title)[0])[0]


def _is_twin(other: ValueColumn, source: ValueColumn, body: Body) -> bool:
    """Whether it is the same result, by volume where that is by mass."""
    names = {key_of(splits(it.column.title)[-1].name) for it in (other, source)}
    kinds = {kind_of_unit(it.unit_in(body.rows[0])) for it in (other, source) if body.rows}
    return len(names) == 1 and kinds == {"parts by volume", "mass/volume"}


def _is_rival(other: ValueColumn, body: Body, matched: Matched, lab: LabRoles) -> bool:
    """Whether it could just as well hold results that the table needs."""
    column, name = other.column, _name(other.column)
    if (
        lab_terms.is_not_a_concentration(other.unit)
        or lab_terms.PERCENT_UNIT.search(other.unit)
        or not any(map(lab_terms.is_like_a_result, body.distinct(column)))
    ):
        return False
    streams = set(map(key_of, lab.field.titles))
    names_no_samples = lab.location not in matched and lab.analyte in matched
    if names_no_samples and _has(matched[lab.result], streams):
        # `Influent` may be just one of several samples that have a column each.
        return not (lab_terms.is_a_detail(name) or lab_terms.STANDARD.search(name))
    only = recognized(lab.only) if lab.only else None
    return _has(column, streams) or bool(
        only and (recognized(name) == only or (not recognized(name) and could_be(name, only)))
    )


def _has(column: Column, keys: set[str]) -> bool:
    return any(key_of(it.name) in keys for it in splits(column.title))
