"""A factor as a row of a table, with the details that help to choose among several."""

from calc.inventory.estimating.library import Factor
from calc.sheet import Result, show_unit
from calc.sheet.display import show_number
from calc.sheet.results import Plain

COLUMNS = {
    "factor_id": Result("Id"),
    "scc": Result("Filed under"),
    "cas": Result("CAS", for_programs=True),
    "pollutant": Result("Pollutant"),
    "factor": Result("Factor", ""),
    "factor_unit": Result("Unit", for_programs=True),
    "measure": Result("Unit"),
    "basis": Result("Basis", for_programs=True),
    "phase": Result("Phase", for_programs=True),
    "control": Result("Control"),
    "notes": Result("Notes"),
    "reference": Result("Reference", for_programs=True),
}
_GIVEN_AS = {"mean": "A mean", "range": "The top of a range", "less than": "Given as “less than”"}


def cells(factor: Factor) -> tuple[Plain, ...]:
    unit = show_unit(factor.unit)
    measure = f"{unit} of {factor.per}" if factor.per else unit
    return (
        factor.id,
        factor.scc or "No code",
        factor.cas,
        factor.pollutant,
        factor.value,
        unit,
        f"× ({factor.formula.text}) {measure}" if factor.formula else measure,
        "controlled" if factor.controlled else "uncontrolled",
        factor.phase or None,
        _control(factor),
        _notes(factor),
        factor.reference,
    )


def in_words(factor: Factor) -> str:
    formula = f" × ({factor.formula.text})" if factor.formula else ""
    control = _control(factor)
    figure = f"{show_number(factor.value)}{formula} {show_unit(factor.unit)}"
    return f"{figure}, {control[0].lower()}{control[1:]}"


def _control(factor: Factor) -> str:
    if not factor.controlled:
        return "Uncontrolled"
    stated = factor.control not in ("", "Not stated")
    return f"Controlled: {factor.control}" if stated else "Controlled"


def _notes(factor: Factor) -> str:
    parts = [
        factor.notes,
        _GIVEN_AS.get(factor.given_as, ""),
        "From {} to {}".format(*map(show_number, factor.printed_range))
        if factor.printed_range
        else "",
        f"Only if {factor.condition.text}" if factor.condition else "",
        factor.definitions,
        "Zero does not show that it is absent" if factor.value == 0 else "",
        factor.reference,
    ]
    return " ".join(f"{it.rstrip('.')}." for it in parts if it)
