"""Make a row of each figure in a file that has several columns of emissions."""

import re
from collections.abc import Mapping, Sequence

from calc.files.tables.columns.analyte_names import pollutant_in
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.roles import POLLUTANT
from calc.files.tables.columns.titles import splits
from calc.files.tables.emissions.columns import fugitive_doubt, is_fugitive
from calc.files.tables.job import Job
from calc.sheet import Quantity
from calc.sheet.emission_layout import Answers

_ZERO = re.compile(r"[0.]+(?:[eE][-+]?[0-9]+)?(?: .*)?")


def one_row_per_amount(
    answers: Answers,
    numbers: Sequence[int],
    name: str,
    amounts: Mapping[Column, list[object]],
    job: Job,
) -> tuple[Answers, list[int]]:
    """The answers and their rows' numbers, without zeros. `amounts` are for the field `name`."""
    first, places = next(iter(amounts)), []
    for index, number in enumerate(numbers):
        filled = [it for it, each in amounts.items() if each[index]] or [first]
        found = [(index, it) for it in filled if not _ZERO.fullmatch(str(amounts[it][index]))]
        job.leave_out("Rows of zeros", *[number] * (not found))
        places += found
    spread: Answers = {}
    for field in (job.fields[it] for it in answers):
        # The highest hour, or the rate after control, is of the first column alone.
        is_a_rate = isinstance(field, Quantity) and field.fits("lb/h")
        each = answers[field.name]
        spread[field.name] = [None if is_a_rate and it != first else each[n] for n, it in places]
    spread[name] = [amounts[column][index] for index, column in places]
    if POLLUTANT in job.fields.keys() - {*answers, *job.options.given}:
        titles = {it: pollutant_in(it.title) or splits(it.title)[-1].name for it in amounts}
        spread[POLLUTANT] = [titles[column] for _, column in places]
    job.doubts += map(
        fugitive_doubt, filter(is_fugitive, {it: None for _, it in places if it != first})
    )
    return spread, [numbers[index] for index, _ in places]
