"""A substance's health values as cited figures, and the notes that go with using them."""

from collections.abc import Iterable
from functools import cache

from calc.chemicals.health.library import TOTAL_CHROMIUM, HealthValue, Substance, find
from calc.chemicals.names import normalized
from calc.sheet import Sheet
from calc.sheet.cited_tables import cited_table
from calc.sheet.figures import Figure
from calc.sheet.problems import some_of

KINDS = {
    "unit_risk": ("Unit risk", "URE", "per ug/m3"),
    "reference_value": ("Chronic reference value", "RfC", "ug/m3"),
    "acute_benchmark": ("Lowest acute benchmark", "AB", "ug/m3"),
}
"""The label, symbol and unit of each kind of value, by its name in `Substance`."""

_MOST_NAMED = 6


def health_figure(substance: Substance, kind: str) -> Figure | None:
    """One of a substance's values, for use in a formula. None if the library has none."""
    found: HealthValue | None = getattr(substance, kind)
    if found is None:
        return None
    label, symbol, unit = KINDS[kind]
    entry = {
        "label": f"{label}, {substance.name}",
        "symbol": symbol,
        "value": found.value,
        "unit": unit,
        "citation": found.origin,
    }
    return Figure(f"{kind}_{normalized(substance.name).replace(',', '_')}", entry)


def note_how_metals_count(sheet: Sheet, substances: Iterable[Substance]) -> None:
    """Say where the library's values are applied to more than the metal that they are for."""
    used = [it for it in substances if it.has_values]
    if any(it.cas == TOTAL_CHROMIUM for it in used):
        text = (
            "Total chromium counts as hexavalent, its most toxic form. If you know the split, "
            "enter hexavalent and trivalent chromium on rows of their own."
        )
        sheet.note("chromium-as-hexavalent", text, warning=True)
    if metals := [it.name for it in used if it.is_metal_compound]:
        text = (
            "A metal compound counts at its whole mass, not only the metal in it, which errs "
            f"high: {some_of(metals, _MOST_NAMED)}."
        )
        sheet.note("whole-mass", text)


def note_stricter_forms(sheet: Sheet, substances: Iterable[Substance]) -> None:
    """Make a pass provisional where a name may stand for a substance with stricter values."""
    for substance in substances:
        if stricter := _stricter_forms().get(substance):
            text = (
                f"“{substance.name}” may be, or hold, “{stricter}”, which is judged more strictly. "
                "If it does, enter that share under that name."
            )
            sheet.note("stricter-form", text, provisional=True)


@cache
def _stricter_forms() -> dict[Substance | None, str]:
    rows = cited_table("calc.chemicals.health.stricter_forms").rows
    return {find(name): stricter for name, stricter in rows}
