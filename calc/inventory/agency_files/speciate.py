"""What SPECIATE's three tables share. Exports differ in their titles' case and punctuation."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count
from operator import itemgetter
from typing import Any

from calc.inventory.agency_files.codes import as_code
from calc.sheet.agency_files import RawFile, Reshaped, key_of

_ROWS_SEARCHED = 20
_MISSING = {"NA", "N/A", "NULL"}
_IN_VERSION_4 = {
    "PROFILE_CODE": "P_NUMBER",
    "PROFILE_NAME": "NAME",
    "PROFILE_TYPE": "MASTER_POL",  # it keeps gases and particles in separate tables
    "MASTER_POLLUTANT": "MASTER_POL",
    "TOG_to_VOC RATIO": "VOCtoTOG",
    "WEIGHT_PERCENT": "WEIGHT_PER",
    "SPECIES_ID": "ID",
    "SPECIES_NAME": "NAME",
}
_ONLY_IN_VERSION_4 = {"pnumber", "specmw"}


def reshape_table(
    file: RawFile,
    name: str,
    *,
    needed: Sequence[str],
    optional: Sequence[str] = (),
    titles: list[str],
    convert: Callable[..., list[str] | str],
) -> Reshaped | None:
    """One of SPECIATE's tables under new titles, or None if the file lacks the `needed` columns.

    `convert` gets the cells of those columns, and gives a row or why it is left out.
    """
    for header, cells in enumerate(file.rows[:_ROWS_SEARCHED]):
        places = {key_of(title): place for place, title in enumerate(cells)}
        old = _IN_VERSION_4 if places.keys() & _ONLY_IN_VERSION_4 else {}
        found = [
            places.get(key_of(column), places.get(key_of(old.get(column, column))))
            for column in (*needed, *optional)
        ]
        if None not in found[: len(needed)]:
            rows, left_out = _converted(file, header, found, convert)
            return Reshaped(f"SPECIATE's {name} table", titles, rows, left_out, header + 1)
    return None


def _converted(
    file: RawFile, header: int, places: list[int | None], convert: Callable[..., list[str] | str]
) -> tuple[list[list[str]], dict[str, list[int]]]:
    titles, below = file.rows[header], file.rows[header + 1 :]
    width, lengths = len(titles), list(map(len, below))
    full = below if min(lengths, default=0) >= width else [it + [""] * width for it in below]
    columns = [[""] * len(below) if at is None else _mended(full, at) for at in places]
    rows: list[Any] = [*([] for _ in range(header + 1)), *map(convert, *columns)]
    left_out, no_codes = defaultdict(list), ("", titles[places[0] or 0])
    for index, row, length, code in zip(count(header + 1), rows[header + 1 :], lengths, columns[0]):
        if type(row) is list and length <= width and code not in no_codes:
            continue  # as nearly every row is
        if (original := file.rows[index]) == titles or isinstance(row, str) or not any(original):
            rows[index] = []
            if any(original):
                left_out["Repeats of the header" if original == titles else row].append(index + 1)
        else:
            row += original[width:]  # a surplus cell is reported later
    return rows, left_out


def _mended(rows: list[list[str]], place: int) -> list[str]:
    """A column's cells, without what a data frame does to blanks and to codes."""
    cells = list(map(itemgetter(place), rows))
    mended = {it: "" if it in _MISSING else as_code(it) for it in set(cells)}
    return list(map(mended.__getitem__, cells))
