"""An export from EPA's WebFIRE: padded cells, revoked rows, formulas, and units in two columns."""

import re
from collections import defaultdict

from calc.sheet import Inputs
from calc.sheet.agency_files import RawFile, Reshaped
from calc.sheet.problems import Unreadable, printable
from calc.sheet.typed.unit_names import read_unit

_TELLING = {"SCC", "POLLUTANT", "FACTOR", "UNIT", "MEASURE"}
_NUMBER = r"[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?"
_FIGURE = re.compile(rf"(?P<less><)? ?(?:(?P<low>{_NUMBER}) ?(?:-|to) ?)?(?P<value>{_NUMBER})")
_LONGEST_TEXT = 1900  # a text field holds 2,000 characters
_TITLES = (
    "scc cas pollutant factor basis phase per given_as control notes reference factor_id formula "
    "valid_if definitions"
)
_FAULTS = {
    "scc": "The SCC is not a code of 6, 8 or 10 digits",
    "cas": "The pollutant is missing, or its CAS number is wrong",
    "factor": "The factor is not a usable mass for each unit of activity",
    "formula": "The formula cannot be read",
    "valid_if": "The condition cannot be read",
}


def reshape(file: RawFile) -> Reshaped | None:
    titles = [it.upper() for it in file.rows[0]]
    if not set(titles) >= _TELLING:
        return None
    rows: list[list[str]] = [[]]
    left_out: dict[str, list[int]] = defaultdict(list)
    for number, cells in enumerate(file.rows[1:], 2):
        rows.append([])
        if not any(cells):
            continue
        try:
            if any(cells[len(titles) :]):
                raise Unreadable("More cells than the header has")
            row = defaultdict(str, zip(titles, map(_tidy, cells), strict=False))
            rows[-1] = _factor(row, file.columns)
        except Unreadable as reason:
            left_out[str(reason)].append(number)
    return Reshaped(
        "an export from EPA's WebFIRE", _TITLES.split(), rows, dict(left_out), header_row=1
    )


def _factor(row: dict[str, str], columns: type[Inputs]) -> list[str]:
    """A row in the table's own columns. Raises `Unreadable` with any reason to leave it out."""
    if row["REVOKED"]:
        raise Unreadable("Revoked by EPA")
    value, given_as, formula = _figure(row)
    # Older exports have one CONTROL, and newer ones CONTROL_1 to CONTROL_5.
    controls = [it for title, it in row.items() if it and re.fullmatch(r"CONTROL(_\d)?", title)]
    devices = [it for it in controls if it.upper() != "UNCONTROLLED"]
    quality = f"Quality {row['QUALITY']}." if row["QUALITY"] else ""
    answers = {
        "scc": row["SCC"],
        "cas": row["CAS"] or row["NEI_POLLUTANT_CODE"] or row["POLLUTANT"],
        "pollutant": row["POLLUTANT"],
        "factor": f"{value} {_unit(row)}",
        # A factor that may include a control must not be reduced again.
        "basis": "uncontrolled" if controls and not devices else "controlled",
        "phase": _phase(row["NEI_POLLUTANT_CODE"].upper()),
        "per": f"{row['MATERIAL']} {row['ACTION']}".lower(),
        "given_as": given_as,
        "control": ", ".join(devices).capitalize(),
        "notes": f"{quality} {row['APPLICABILITY']} {row['DERIVATION']} {row['NOTES']}",
        "reference": row["REF_DESC"] or "EPA's WebFIRE",
        "factor_id": row["FACTORID"],
        "formula": formula,
        "valid_if": row["CONDITION"],
        "definitions": row["VARIABLE_DEFINITION"],
    }
    for name, fault in _FAULTS.items():
        if not _is_usable(columns, name, answers[name]):
            raise Unreadable(fault)
    return [_tidy(answers[it]) for it in _TITLES.split()]


def _is_usable(columns: type[Inputs], name: str, typed: str) -> bool:
    field = columns.fields[name]
    if not typed:
        return not field.required
    try:
        field.value_of(typed, columns())
    except Unreadable:
        return False
    return True


def _figure(row: dict[str, str]) -> tuple[str, str, str]:
    """The factor's number, how it is given, and the formula that multiplies it."""
    formula = "" if row["FORMULA"].upper() == "FACTOR" else row["FORMULA"]
    figure = _FIGURE.fullmatch(row["FACTOR"])
    if figure and formula:
        raise Unreadable("Both a number and a formula")
    if formula:
        return "1", "", formula
    if not figure:
        raise Unreadable("Neither a number nor a formula")
    top = max(filter(None, (figure["value"], figure["low"])), key=float)
    return top, "range" if figure["low"] else "less than" if figure["less"] else "", ""


def _unit(row: dict[str, str]) -> str:
    typed = f"{row['UNIT']}/{row['MEASURE']}"
    try:
        return read_unit(typed)
    except Unreadable:
        raise Unreadable(f"A unit that Downwind cannot convert ({printable(typed)})") from None


def _phase(code: str) -> str:
    if code == "VOC":
        return "gas"
    return "particulate" if re.fullmatch(r"PM(10|25)?-FIL", code) else ""


def _tidy(cell: str) -> str:
    text = " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", cell).split())
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"
