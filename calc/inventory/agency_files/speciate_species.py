"""SPECIATE's SPECIES table: each species' share of each profile."""

import re

from calc.inventory.agency_files.speciate import reshape_table
from calc.sheet.agency_files import RawFile, Reshaped

_VANISHING = re.compile(r"[eE]-(?:3[1-9]|[4-9][0-9])$")  # SPECIATE 5.2 has two, near 1e-41


def reshape(file: RawFile) -> Reshaped | None:
    return reshape_table(
        file,
        "SPECIES",
        needed=("PROFILE_CODE", "SPECIES_ID", "WEIGHT_PERCENT"),
        titles=["profile", "species", "percent"],
        convert=_share,
    )


def _share(code: str, species: str, percent: str) -> list[str] | str:
    if "-" in percent and _VANISHING.search(percent):
        return "A weight too small to be real"
    return [code, species, percent] if percent else "No weight is given"
