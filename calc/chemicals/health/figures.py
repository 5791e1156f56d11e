"""A substance's health values as cited figures, and the notes that go with using them."""

from collections.abc import Iterable
from functools import cache

from calc.chemicals.health.library import TOTAL_CHROMIUM, HealthValue, Substance, find
from calc.chemicals.names import normalized
from calc.sheet import NoteKind, Sheet
from calc.sheet.cited_tables import cited_table
from calc.sheet.figures import Figure
from calc.sheet.problems import some_of

_CHROMIUM_AS_HEXAVALENT = NoteKind.warning(
    "chromium-as-hexavalent", "Total chromium was judged as hexavalent, its most toxic form."
)
_WHOLE_MASS = NoteKind.remark(
    "whole-mass", "A metal compound counts at its whole mass, which errs high."
)
_STRICTER_FORM = NoteKind.provisional(
    "stricter-form",
    "A name may stand for a substance with stricter values. Name that one, or accept the gap.",
)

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
        sheet.note(_CHROMIUM_AS_HEXAVALENT, text)
    if metals := [it.name for it in used if it.is_metal_compound]:
        text = (
            "A metal compound counts at its whole mass, not only the metal in it, which errs "
            f"high: {some_of(metals, _MOST_NAMED)}."
        )
        sheet.note(_WHOLE_MASS, text)


def note_stricter_forms(sheet: Sheet, substances: Iterable[Substance], question: str) -> None:
    """Say where a name may stand for a stricter substance. `question` settles it."""
    for substance in substances:
        if stricter := _stricter_forms().get(substance):
            text = (
                f"“{substance.name}” may be, or hold, “{stricter}”, which is judged more strictly. "
                f"If it does, enter that share under that name. If not, answer yes to “{question}”"
            )
            sheet.note(_STRICTER_FORM, text)


@cache
def _stricter_forms() -> dict[Substance | None, str]:
    rows = cited_table("calc.chemicals.health.stricter_forms").rows
    return {find(name): stricter for name, stricter in rows}
