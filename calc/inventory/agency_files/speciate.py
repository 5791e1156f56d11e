"""What SPECIATE's three tables share. Exports differ in their titles' case and punctuation."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from calc.inventory.agency_files.codes import as_code
from calc.sheet.agency_files import RawFile, Reshaped, key_of
from calc.sheet.progress import with_progress

_ROWS_SEARCHED = 20
_MISSING = {"NA", "N/A", "NULL"}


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
        if places.keys() >= set(map(key_of, needed)):
            rows, left_out = _converted(file, header, _placed(places, *needed, *optional), convert)
            return Reshaped(f"SPECIATE's {name} table", titles, rows, left_out, header + 1)
    return None


def _placed(places: Mapping[str, int], *titles: str) -> list[int | None]:
    return [places.get(key_of(it)) for it in titles]


def _converted(
    file: RawFile, header: int, places: list[int | None], convert: Callable[..., list[str] | str]
) -> tuple[list[list[str]], dict[str, list[int]]]:
    titles = file.rows[header]
    rows: list[list[str]] = [[] for _ in file.rows]
    left_out = defaultdict(list)
    for index in with_progress(range(header + 1, len(rows))):
        cells = file.rows[index]
        if not any(cells):
            continue
        picked = ("" if at is None or at >= len(cells) else cells[at] for at in places)
        if cells == titles:
            left_out["Repeats of the header"].append(index + 1)
        elif isinstance(
            row := convert(*("" if it in _MISSING else as_code(it) for it in picked)), str
        ):
            left_out[row].append(index + 1)
        else:
            rows[index] = row + cells[len(titles) :]  # a surplus cell is reported later
    return rows, left_out
