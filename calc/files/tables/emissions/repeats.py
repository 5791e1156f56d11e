"""Two rows for one source and pollutant are added only for a reason that the file gives."""

import re
from collections import Counter

from calc.files.tables.columns.header import Column, HeadedGrid
from calc.files.tables.columns.titles import key_of, words_of
from calc.files.tables.emissions.columns import FUGITIVE
from calc.files.tables.job import Job
from calc.files.tables.options import KEEP
from calc.sheet.emission_layout import EmissionLayout
from calc.sheet.problems import quoted

_PART = re.compile(
    r"\b(?:process|segment|scc|fuel|equipment|device|activity|stack|rel(?:ease)? (?:type|point))\b"
    r"|^(?:emission )?(?:unit|point)(?: id| name)?$"
)
_FACILITY = re.compile(r"facility(?:site)?id|facid|trifd|npriid")


def is_a_part(column: Column) -> bool:
    """Whether it names the parts of a source, whose emissions add up."""
    title = words_of(column.title)
    return bool(_PART.search(title)) and not re.search(r"/|amount|total|emissions|use", title)


def ask_about_repeats(headed: HeadedGrid, layout: EmissionLayout, job: Job) -> None:
    answers, options = job.contents.answers, job.options
    used = {it.position for it in job.contents.columns}
    dismissed = {title.casefold() for title, use in options.extra_columns.items() if use}
    free = [it for it in headed.columns if it.position not in used]
    reasons = [it for it in free if is_a_part(it) or it.label.casefold() in dismissed]
    others = [it for it in free if it not in reasons]
    if headed.is_reshaped:  # an inventory's rows all add up, unless they are two facilities'
        reasons, others = [], [it for it in others if _FACILITY.search(key_of(it.title))]
    groups: dict[object, dict[int, list[str]]] = {}
    sources = [str(it).casefold() for it in answers.get(layout.source, ())]
    names = [it and layout.key_of(str(it)) for it in answers.get(layout.pollutant, ())]
    counts = Counter(pairs := list(zip(sources, names, strict=False)))
    for number, pair in zip(job.contents.numbers, pairs, strict=False):
        if counts[pair] > 1 and options.totals != KEEP and not options.rows.get(str(number)):
            cells = headed.grid.rows[number - 1]
            is_fugitive = not headed.is_reshaped and any(map(FUGITIVE.match, cells))
            key = pair, is_fugitive, *(it.of(cells) for it in reasons)
            groups.setdefault(key, {})[number] = cells
    for rows in (it for it in groups.values() if len(it) > 1):
        first, second, *_ = rows
        said = f"Rows {first:,} and {second:,} are for one source and pollutant"
        differing = (it for it in others if len({it.of(cells) for cells in rows.values()}) > 1)
        if column := next(differing, None):
            text = f"{said}, and differ under {quoted(column.label)}. Use one value there, or"
            job.ask("split", f"{text} leave that column out to add them.", column.label)
        elif not headed.is_reshaped:
            job.ask(
                "row", f"{said}. Keep row {second:,} to add them, or leave it out.", str(second)
            )
