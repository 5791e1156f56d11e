"""Idaho's screening of toxics, from format 1 to format 2."""

from collections.abc import Mapping
from typing import Any

from calc.chemicals import cas
from calc.chemicals.names import normalized
from calc.idaho.tap.inputs import Project, names_of
from calc.sheet.cautions import Caution, with_cautions
from calc.sheet.display import show_typed
from calc.sheet.intake import Intake
from calc.sheet.notes import unconfirmed
from calc.sheet.problems import Unanswered, printable
from calc.sites.differences import is_blank
from calc.upgrade.answers import rows_in


def upgraded_screening(old: Mapping[str, Any]) -> dict[str, Any]:
    inputs = {name: it for name, it in old.items() if name != "model_cautions"}
    # Before the form asked, only the model's own caution said so.
    is_outside = "The model does not cover" in show_typed(old.get("model_cautions"))
    if is_outside and is_blank(old.get("model_in_scope")):
        inputs["model_in_scope"] = "no"
    rows, cautions = [dict(it) for it in rows_in(old, "pollutants")], []
    for row in rows:
        if not is_blank(refined := row.pop("refined_concentration", None)):
            periods = _periods_meant(row, old)
            row |= dict.fromkeys(periods, refined)
            if len(periods) > 1:
                cautions.append(_stands_for_both(printable(row["name"])))
    return with_cautions(inputs | ({"pollutants": rows} if rows else {}), cautions)


def _periods_meant(row: Mapping[str, Any], old: Mapping[str, Any]) -> list[str]:
    """The columns that a row's one refined concentration stood for.

    It was annual if the answers showed a unit risk, and otherwise over 8 hours. Where only the
    library has a unit risk it stood in for the year too, whose average is never higher.
    """
    listed = {
        key
        for entry in rows_in(old, "library")
        if not is_blank(entry.get("unit_risk"))
        for key in (
            normalized(show_typed(entry.get("name"))),
            cas.hyphenated(show_typed(entry.get("cas"))),
        )
    }
    name = show_typed(row.get("name")).strip()
    has_own = not is_blank(row.get("unit_risk")) or listed & names_of(name)
    if has_own or not is_blank(row.get("refined_eight_hour")):
        return ["refined_annual"]
    if not _has_a_unit_risk(name, old):
        return ["refined_eight_hour"]
    return ["refined_annual"] + ["refined_eight_hour"] * (not is_blank(row.get("oel")))


def _has_a_unit_risk(name: str, old: Mapping[str, Any]) -> bool:
    project = Intake().read(
        Project(), {"pollutants": [{"name": name}], "library": old.get("library")}
    )
    try:
        return project.unit_risk_of(project.pollutants[0]) is not None
    except Unanswered:
        return False


def _stands_for_both(name: str) -> Caution:
    note = unconfirmed(
        f"the one refined concentration that was saved for {name} is its 8-hour average. It stands "
        "for the annual one too, which overstates the risk."
    )
    return Caution(note.code, note.text)
