"""How much of an asphalt's weight evaporates: by AP-42's mass balance, or from its table."""

from itertools import pairwise

from calc.paving.support.asphalt import CUTBACK, FIGURES, POUNDS_PER_TON, AsphaltKind
from calc.sheet import NoteKind, Sheet, Stated, Traced, show
from calc.sheet.cited_tables import cited_table
from calc.sheet.notes import DEFAULT_USED

_MASS_BALANCE = NoteKind.remark(
    "mass-balance", "AP-42's mass balance was used in place of Table 17.5-1."
)

TABLE = cited_table("calc.paving.evaporation")


def diluent_weight(
    sheet: Sheet, amount: Traced, diluent: Traced, diluent_density: Traced, cement_density: Traced
) -> Traced:
    """The diluent's weight in the unit of `amount`, from AP-42's two equations."""
    by_volume = sheet.line("v", "Diluent by volume", diluent)
    light = sheet.line("ρd", "Density of the diluent", diluent_density)
    heavy = sheet.line("ρc", "Density of asphalt cement", cement_density)
    blend = (by_volume * light + (100 - by_volume) * heavy) / 100
    density = sheet.line("ρ", "Density of the cutback", blend, "kg/L")
    return amount / density * by_volume / 100 * light


def share_evaporated(sheet: Sheet, kind: AsphaltKind, given: Traced | None) -> Traced:
    if given is None:
        text = f"Left blank, the diluent that evaporates is {show(kind.evaporated)} for {kind}."
        sheet.note(DEFAULT_USED, text)
    return sheet.line("e", "Diluent that evaporates", kind.evaporated if given is None else given)


def voc_without_densities(
    sheet: Sheet, kind: AsphaltKind, tons: Traced, diluent: Traced, evaporated: Traced | None
) -> Traced:
    """The VOC in pounds when densities are not known, by Equations 17.5-1 and 17.5-3."""
    amount = sheet.line("W", "Asphalt used", tons * POUNDS_PER_TON, "lb")
    if kind.asphalt != CUTBACK:
        weight = amount * sheet.line("v", "Diluent by volume", diluent) / 100
    elif evaporated is None and (lost := _from_the_table(sheet, kind, diluent)) is not None:
        return sheet.line("E", "VOC", amount * lost / 100, "lb")
    else:
        why = "is outside Table 17.5-1" if evaporated is None else "has its own evaporation"
        text = f"A {kind} with {show(diluent)} diluent {why}, so AP-42's mass balance is used."
        sheet.note(_MASS_BALANCE, text)
        densities = FIGURES[f"{kind.rate}_diluent_density"], FIGURES["cement_density"]
        weight = diluent_weight(sheet, amount, diluent, *densities)
    weight = sheet.line("D", "Weight of diluent", weight, "lb")
    return sheet.line("E", "VOC", weight * share_evaporated(sheet, kind, evaporated) / 100, "lb")


def _from_the_table(sheet: Sheet, kind: AsphaltKind, diluent: Traced) -> Traced | None:
    (row,) = (cells for cure, *cells in TABLE.rows if cure.lower() == kind.rate)
    columns = zip(map(float, TABLE.headings[1:]), map(float, row), strict=True)
    for (low, below), (high, above) in pairwise(columns):
        if low <= diluent.value <= high:
            by_volume = sheet.line("v", "Diluent by volume", diluent)
            first, second = (
                sheet.line(
                    symbol, f"Table 17.5-1 at {at:g} %", Stated(percent, "%", TABLE.citation)
                )
                for symbol, at, percent in (("p1", low, below), ("p2", high, above))
            )
            between = first + (second - first) * (by_volume - low) / (high - low)
            return sheet.line("p", "Cutback that evaporates", between, "%")
    return None
