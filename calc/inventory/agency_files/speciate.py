"""What SPECIATE's three tables share. Exports differ in their titles' case and punctuation."""

from collections import defaultdict
from collections.abc import Callable, Sequence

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
    columns = []
    for at in places:
        cells = (
            [""] * len(below) if at is None else [it[at] if at < len(it) else "" for it in below]
        )
        mended = {it: "" if it in _MISSING else as_code(it) for it in set(cells)}
        columns.append(map(mended.__getitem__, cells))
    rows: list[list[str]] = [[] for _ in range(header + 1)]
    left_out = defaultdict(list)
    for original, row in zip(below, map(convert, *columns), strict=True):
        if isinstance(row, str) or original == titles or not any(original):
            rows.append([])
            if any(original):
                left_out["Repeats of the header" if original == titles else str(row)].append(
                    len(rows)
                )
        else:  # a surplus cell is reported later
            rows.append(row + original[len(titles) :] if len(original) > len(titles) else row)
    return rows, left_out
