"""Laboratory results and flows that are probably slips, judged beside the others at the site."""

from collections.abc import Sequence

from calc.chemicals.vapor import grams_per_liter, molecular_weight
from calc.nebraska.support.emission_points import AtPoint
from calc.sheet import Entered, Sheet, Traced, show
from calc.sheet.precision import difference
from calc.sheet.units import convert

# The highest benzene at a cleanup is seldom under these, and a neighboring unit takes it there.
_LEAST_BENZENE = {"water": (5, "ug/L"), "air": (0.1, "mg/m3")}
_LEAST_STRIPPED_SHARE = 0.5
_EASILY_STRIPPED = {"Benzene", "Toluene", "Ethylbenzene", "Xylenes", "n-Hexane"}
_TRACE = convert(10, "ug/L", "g/L")  # near a reporting limit, results are too rough to compare


def check_removal(
    sheet: Sheet, row: AtPoint, influent: Entered, effluent: Entered, chemical: str = "Benzene"
) -> None:
    """Doubt an effluent that leaves a stripper with little or nothing to emit."""
    if effluent.value == 0:
        return
    removed = difference(influent.value, effluent.value) / influent.value
    if removed == 0 and (chemical == "Benzene" or influent.value > _TRACE):
        text = "This equals the influent, so nothing counts as emitted. Check both."
        sheet.doubt(row, "effluent", text)
    elif (
        chemical in _EASILY_STRIPPED and influent.value > _TRACE and removed < _LEAST_STRIPPED_SHARE
    ):
        text = (
            f"The stripper would remove only {show(Traced(removed * 100, '%'))}, and most remove "
            "nearly all. Check the units of the influent and the effluent."
        )
        sheet.doubt(row, "effluent", text)


def check_highest_benzene(sheet: Sheet, rows: Sequence[AtPoint]) -> None:
    """Doubt the highest benzene in water, or in air, if it is too low to need a cleanup."""
    for medium, (least, unit) in _LEAST_BENZENE.items():
        found = {it: _benzene_by_mass(it) for it in rows if it.medium() == medium}
        row = max(found, key=found.__getitem__, default=None)
        if row is None or row.answer_to("benzene").non_detect:
            continue
        if (highest := convert(found[row], "g/L", unit)) < least:
            text = (
                f"This is {show(Traced(highest, unit))}, which is very little for the highest "
                f"result in {medium} at a cleanup. Check the unit on the laboratory's report."
            )
            sheet.doubt(row, "benzene", text)


def _benzene_by_mass(row: AtPoint) -> float:
    benzene: Entered = row.answer_to("benzene")
    if benzene.unit == "ppmv":
        return grams_per_liter(benzene, molecular_weight("benzene")).value
    return benzene.value
