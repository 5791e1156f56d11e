"""EPA's table of SCCs: a description in four levels, out of order, and each code's standing."""

import re
from collections import defaultdict

from calc.sheet.agency_files import RawFile, Reshaped, key_of

_LEVELS = ("scclevelone", "sccleveltwo", "scclevelthree", "scclevelfour")
_CODE = re.compile(r"[1-9][0-9]{5}(?:[0-9]{2}){0,2}")


def reshape(file: RawFile) -> Reshaped | None:
    titles = list(map(key_of, file.rows[0]))
    if not (set(_LEVELS) <= set(titles) and {"code", "scc"} & set(titles)):
        return None
    rows: list[list[str]] = [[]]
    left_out: dict[str, list[int]] = defaultdict(list)
    for number, cells in enumerate(file.rows[1:], 2):
        row = defaultdict(str, zip(titles, cells, strict=False))
        code = row["code"] or row["scc"]
        description = ": ".join(dict.fromkeys(filter(None, (row[it] for it in _LEVELS))))
        rows.append([])
        if not any(cells):
            continue
        if any(cells[len(titles) :]):
            left_out["More cells than the header has"].append(number)
        elif not _CODE.fullmatch(code):
            left_out["Not a code of 6, 8 or 10 digits"].append(number)
        else:
            rows[-1] = [code, description or "Not described", row["status"], row["mapto"]]
    reshaped = ["scc", "description", "status", "map_to"]
    return Reshaped("EPA's table of SCCs", reshaped, rows, dict(left_out), header_row=1)
