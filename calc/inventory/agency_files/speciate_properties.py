"""SPECIATE's SPECIES_PROPERTIES table: each species' name, CAS number and standing."""

import re

from calc.chemicals.cas import check_digit_holds
from calc.inventory.agency_files.speciate import reshape_table
from calc.sheet.agency_files import RawFile, Reshaped

_ACCESS_TRUE = "-1"


def reshape(file: RawFile) -> Reshaped | None:
    return reshape_table(
        file,
        "SPECIES_PROPERTIES",
        needed=("SPECIES_ID", "SPECIES_NAME", "CAS"),
        optional=("CAS no hyphen", "HAPS", "NonVOCTOG"),
        titles=["species", "name", "cas", "hap", "non_voc"],
        convert=_species,
    )


def _species(species: str, name: str, cas: str, digits: str, *flags: str) -> list[str]:
    """One species' row.

    A mixture with several numbers gets none, since its mass belongs to no one of them.
    """
    # The digits survive where a spreadsheet has made a date of the number.
    numbers = () if re.search(r"[;,&]", cas) or not cas else (cas, digits)
    number = next(filter(check_digit_holds, numbers), "")
    return [species, name, number, *("yes" if it == _ACCESS_TRUE else it for it in flags)]
