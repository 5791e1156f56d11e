"""Carry a worksheet's yearly emissions of each chemical to the risk screening."""

from collections.abc import Mapping

from calc.sheet import Sheet
from calc.sheet.display import shortened
from calc.sheet.fields.base import LONGEST_ANSWER
from calc.sheet.precision import WORKING_DIGITS, rounded


def carry_emissions(
    sheet: Sheet, origin: str, amounts: Mapping[tuple[str, str], float], unit: str, *gaps: str
) -> None:
    """`amounts` are by source and pollutant. `gaps` and the sheet's warnings go along."""
    # A warning about the FF10 file says nothing of the emissions.
    warnings = [it.text for it in sheet.warnings() if not it.code.startswith("ff10-")]
    cautions = shortened(" ".join(dict.fromkeys([*gaps, *warnings])), LONGEST_ANSWER)
    rows = [
        {
            "source": source,
            "pollutant": pollutant,
            "annual": f"{rounded(amount, WORKING_DIGITS, 'up'):.{WORKING_DIGITS}g} {unit}",
            "carried_from": origin,
            "cautions": "" if place else cautions,
        }
        for place, ((source, pollutant), amount) in enumerate(amounts.items())
    ]
    if rows:
        label = "Screen the risk from these emissions"
        sheet.carry_rows(label, "risk-screening", "emissions", ("source", "pollutant"), rows)
