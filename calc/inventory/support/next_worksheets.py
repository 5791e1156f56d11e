"""Carry an inventory's emissions to the risk screening."""

from collections.abc import Iterable
from itertools import islice
from math import fsum
from typing import NamedTuple

from calc.carried_emissions import carry_emissions
from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.sheet import Sheet

_MOST_ROWS = 2000  # a large plant's; a region's inventory has no one neighbor


class YearlyEmission(NamedTuple):
    source: str
    pollutant: str
    cas: str | None
    kilograms: float


def carry_to_risk(sheet: Sheet, origin: str, emissions: Iterable[YearlyEmission]) -> None:
    """Call this after the notes are written, since the warnings go along."""
    listed = list(islice(emissions, _MOST_ROWS + 1))
    if len(listed) > _MOST_ROWS:
        text = (
            f"This has over {_MOST_ROWS:,} estimates. To carry them to the risk screening, keep "
            "only one site's sources."
        )
        sheet.note("too-many-to-carry", text)
        return
    amounts: dict[tuple[str, str], list[float]] = {}
    for source, pollutant, cas, kilograms in listed:
        if kilograms > 0:
            has_a_number = check_digit_holds(cas or "")
            name = f"{pollutant} (CAS {hyphenated(cas or '')})" if has_a_number else pollutant
            amounts.setdefault((source, name), []).append(kilograms)
    yearly = {key: fsum(parts) for key, parts in amounts.items()}
    carry_emissions(sheet, origin, yearly, "kg/yr")
