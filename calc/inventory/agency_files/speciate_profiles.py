"""SPECIATE's PROFILES table: what each profile divides, and its TOG-to-VOC ratio."""

from calc.inventory.agency_files.speciate import reshape_table
from calc.inventory.profiles.pollutant_codes import NMOG, PM, PM10, PM25, TOG
from calc.sheet.agency_files import RawFile, Reshaped

_SIZES = {2.5: PM25, 10: PM10}
_ALL_SUSPENDED = 30  # µm


def reshape(file: RawFile) -> Reshaped | None:
    return reshape_table(
        file,
        "PROFILES",
        needed=("PROFILE_CODE", "PROFILE_NAME", "PROFILE_TYPE"),
        optional=("MASTER_POLLUTANT", "TOG_to_VOC RATIO", "LOWER_SIZE", "UPPER_SIZE"),
        titles=["profile", "name", "divides", "tog_to_voc"],
        convert=_profile,
    )


def _profile(
    code: str, name: str, kind: str, master: str, ratio: str, lower: str, upper: str
) -> list[str] | str:
    if kind == master:  # version 4 has no types, and gives only particles a size
        kind = "PM" if upper or master.upper().startswith("PM") else "GAS"
    if kind.upper().startswith("GAS"):
        # Even a profile measured as VOC may hold exempt species, and then has a ratio above 1.
        divides = TOG if master.upper() in (TOG, "") else NMOG
        return [code, name, divides, "" if _number(ratio) == 0 else ratio]
    if not kind.upper().startswith("PM"):
        return "Neither a gas nor a particulate profile"
    largest = _number(upper) or 0
    size = PM if largest >= _ALL_SUSPENDED else _SIZES.get(largest)
    if size is None or _number(lower):
        return "For a size of particle other than PM2.5, PM10 or total"
    return [code, name, size, ""]


def _number(cell: str) -> float | None:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None
