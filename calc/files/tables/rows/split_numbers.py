"""Find rows in which the comma of an unquoted `125,000` has split the number in two."""

import re
from collections.abc import Iterable

from calc.files.tables.columns import content, lab_terms
from calc.files.tables.columns.body import Body
from calc.files.tables.columns.titles import key_of
from calc.files.tables.import_log import ImportLog
from calc.files.tables.rows.value_columns import ValueColumn
from calc.sheet.problems import quoted

_THOUSANDS = re.compile(r"[<>]? ?[1-9][0-9]{0,2}")
_REST = re.compile(r"[0-9]{3}(?:\.[0-9]+)?(?: ?[^\W\d].*)?")
_FIGURE = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_NUMBERING = re.compile(r"(?i)(?<![a-z])(?:id|no|nr|number|code|time|batch|fips)(?![a-z])|#")
_WORDY_KEYS = (*lab_terms.REMARKS, *lab_terms.QUALIFIER, "")


def without_split_numbers(body: Body, numeric: Iterable[ValueColumn], log: ImportLog) -> Body:
    """Object to each such row. With an empty last column, it has no more cells than the header."""
    columns, raw = body.headed.columns, body.headed.grid.rows
    positions = {it.column.position for it in numeric}
    pairs: dict[int, list[int]] = {}
    if body.headed.grid.separator != "," or body.headed.is_reshaped:
        return body
    for position in (it for it in sorted(positions) if it + 1 < len(columns)):
        rests = set(filter(_REST.fullmatch, body.distinct(columns[position + 1])))
        for index, cells in enumerate(body.rows if rests else ()):
            if cells[position + 1] in rests and _THOUSANDS.fullmatch(cells[position]):
                pairs.setdefault(index, []).append(position)
    if not pairs:
        return body
    numbering = {
        it.position
        for it in columns
        if _NUMBERING.search(it.title) or key_of(it.title) in lab_terms.LOCATION
    }
    wordy = [
        it
        for it in columns
        if it.position not in positions | numbering
        and (key_of(it.title) in _WORDY_KEYS or not content.are_figures(body.distinct(it)))
    ]
    others = [raw[number - 1] for index, number in enumerate(body.numbers) if index not in pairs]
    longest = max([len(columns), *map(len, others)])
    reach = max((n for cells in others for n, cell in enumerate(cells) if cell), default=longest)
    split = set()
    for index, found in pairs.items():
        cells, number = raw[body.numbers[index] - 1], body.numbers[index]
        for position in found:
            figure = quoted(",".join(cells[position : position + 2]))
            padded = cells[position + 1][0] == "0" and position + 1 not in numbering
            misplaced = any(
                _FIGURE.fullmatch(it.of(cells)) for it in wordy if it.position > position
            )
            if padded or misplaced or len(cells) > longest:
                text = f"{figure} looks like one number, but its comma makes two cells."
                mend = "Remove the comma if it is one, or save the file as .xlsx."
                log.object_to(number, f"{text} {mend}")
                split.add(index)
            elif any(cells[reach + 1 :]) and len(pairs) <= len(others):
                text = f"Row {number:,} fills more cells than the others. If {figure} is one number"
                log.warnings.append(f"{text}, remove its comma: it was read as two.")
    return body.keeping([index not in split for index in range(len(body.rows))], log)
