"""What the inventory's worksheets give to others."""

from collections.abc import Iterable
from itertools import islice
from math import fsum
from typing import NamedTuple

from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.outputs import Emissions, Emitted, give_emissions
from calc.sheet import Inputs, NoteKind, Output, Sheet

UNMATCHED_SOURCES = NoteKind.provisional(
    "unmatched-sources", "The results leave out a source that has no factor or profile."
)

_TOO_MANY_TO_CARRY = NoteKind.remark(
    "too-many-to-carry", "There are too many estimates to link to another worksheet."
)

SOURCE_CODE = Output[str]("a source classification code", is_copied=True)

_MOST_ROWS = 2000  # a large plant's; a region's inventory has no one neighbor


class YearlyEmission(NamedTuple):
    row: Inputs
    source: str
    pollutant: str
    cas: str | None
    kilograms: float


def give_estimates(sheet: Sheet, worksheet: str, emissions: Iterable[YearlyEmission]) -> None:
    """Call this after the notes are written, since the cautions go along."""
    listed = list(islice(emissions, _MOST_ROWS + 1))
    if len(listed) > _MOST_ROWS:
        text = (
            f"This has over {_MOST_ROWS:,} estimates. To screen them in another worksheet, keep "
            "only one site's sources."
        )
        sheet.note(_TOO_MANY_TO_CARRY, text)
        return
    parts: dict[tuple[str, str], list[YearlyEmission]] = {}
    for each in (it for it in listed if it.kilograms > 0):
        number = f" (CAS {hyphenated(each.cas or '')})" * check_digit_holds(each.cas or "")
        parts.setdefault((each.source, each.pollutant + number), []).append(each)
    rows = [
        Emitted(alike[0].row.row_path, *names, fsum(it.kilograms for it in alike))
        for names, alike in parts.items()
    ]
    give_emissions(sheet, Emissions(worksheet, "kg/yr", rows, is_average=True))
