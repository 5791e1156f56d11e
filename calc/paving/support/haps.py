"""The hazardous air pollutants in the VOC, from safety data sheets or from EPA's profile."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import fsum

from calc.chemicals.pollutant import NamedChemical
from calc.chemicals.registry import Chemical
from calc.paving.support.asphalt import CUTBACK, RATES, Asphalt, AsphaltKind, AsphaltRow, Rate
from calc.sheet import (
    NOT_A_FRACTION,
    PERCENT,
    Objection,
    Quantity,
    Sheet,
    Stated,
    Table,
    Traced,
    rule,
    show,
)
from calc.sheet.cited_tables import cited_table
from calc.sheet.precision import at_most

_PROFILE = cited_table("calc.paving.hap_profile")


class Ingredient(AsphaltRow):
    asphalt = Asphalt().carried_down()
    rate = Rate().optional()
    pollutant = NamedChemical(
        "Pollutant", likely=("Benzene", "Ethylbenzene", "Naphthalene", "Toluene", "Xylenes")
    )
    share = Quantity(
        "Share of the VOC",
        "%",
        bounds=PERCENT,
        hint="By weight of the diluent, not of the whole product.",
    )

    @rule("pollutant")
    def is_hazardous(self) -> str | None:
        if self.pollutant.hap:
            return None
        return f"{self.pollutant.name} is not a HAP. Remove the row: it counts in the VOC already."

    def covers(self, kind: AsphaltKind) -> bool:
        return self.asphalt == kind.asphalt and self.rate in (None, kind.rate)


def _contradictions(rows: Sequence[Ingredient]) -> Iterator[Objection]:
    objections = {}
    for kind in {AsphaltKind(it.asphalt, rate) for it in rows for rate in RATES}:
        seen, whole = set(), 0.0
        for row in (it for it in rows if it.covers(kind)):
            whole += row.share.value
            if row.pollutant in seen:
                message = f"{row.pollutant.name} is listed twice for this asphalt. Keep one row."
                objections[row.row_number] = Objection(row, "pollutant", message)
            elif not at_most(whole, 100):
                message = "With this, one asphalt's shares are over 100 %. Check them."
                objections[row.row_number] = Objection(row, "share", message)
            seen.add(row.pollutant)
    return (objections[number] for number in sorted(objections))


def ingredient_table() -> Table[Ingredient]:
    return Table(
        "HAPs from safety data sheets",
        Ingredient,
        row_noun="ingredient",
        most_rows=200,
        check=_contradictions,
        hint="Without these, cutback takes EPA's profile, and emulsions have no HAPs. A row "
        "without a rate goes for all three.",
    )


def check_shares(sheet: Sheet, kind: AsphaltKind, ingredients: Sequence[Ingredient]) -> None:
    """Doubt an asphalt's HAP shares if they look like fractions.

    A trace of benzene or naphthalene is ordinary, but a mere trace of the main solvents is not.
    """
    own = [it for it in ingredients if it.covers(kind)]
    solvents = [it for it in own if it.pollutant.whole.name in ("Toluene", "Xylenes")]
    if solvents and at_most(whole := fsum(it.share.value for it in own), 1):
        text = f"The HAPs in {kind} add up to only {show(Traced(whole, '%'))}. {NOT_A_FRACTION}"
        sheet.doubt(solvents[0], "share", text)


def shares_in(kind: AsphaltKind, ingredients: Sequence[Ingredient]) -> dict[Chemical, Traced]:
    """Each HAP's percentage of the VOC."""
    own: dict[Chemical, Traced] = {it.pollutant: it.share for it in ingredients if it.covers(kind)}
    return own or (_profile() if kind.asphalt == CUTBACK else {})


@cache
def _profile() -> dict[Chemical, Traced]:
    return {
        NamedChemical("").read(name, Ingredient()).value: Stated(
            float(share), "%", _PROFILE.citation
        )
        for name, share in _PROFILE.rows
    }
