"""Say which unit risks came from the library, and where a test that applies may be missing."""

from collections.abc import Iterator
from functools import cache

from calc.chemicals.health import library
from calc.chemicals.health.figures import note_how_metals_count
from calc.chemicals.health.library import Substance
from calc.chemicals.health.unlisted import find_or_accept
from calc.idaho.support import ambient_levels
from calc.idaho.tap.inputs import Pollutant, Project
from calc.sheet import NoteKind, Sheet, show
from calc.sheet.cited_tables import cited_table
from calc.sheet.notes import DEFAULT_USED

_LIBRARY_USED = NoteKind.remark("library-used", "A unit risk came from your own table.")
_ANNUAL_FACTOR_NEEDED = NoteKind.warning(
    "annual-factor-needed",
    "A carcinogen from an area or a volume needs the agency's annual factor.",
)

_APPENDICES_OF_CARCINOGENS = ("1", "2")
_ASBESTOS = "Asbestos"  # Appendix 6's second example of a carcinogen


def note_health_values(sheet: Sheet, project: Project, pollutant: Pollutant) -> None:
    name, substance = pollutant.name, find_or_accept(pollutant.name)
    if "oel" in ambient_levels.offer_published(sheet, pollutant, name):
        sheet.unconfirmed(f"{name} has a published workplace limit, which is not used.")
    unit_risk = project.unit_risk_of(pollutant)
    if unit_risk is None:
        if reason := next(_reasons_to_expect_a_unit_risk(name, substance), None):
            sheet.unconfirmed(f"{name} does not cause cancer. It has no unit risk, but {reason}.")
    elif pollutant.unit_risk is None and project.own_unit_risk_of(pollutant) is not None:
        sheet.note(_LIBRARY_USED, f"{name} takes its unit risk from your own table.")
    elif pollutant.unit_risk is None and substance and substance.unit_risk:
        text = f"The unit risk of {name} is blank, so it is {show(unit_risk)}"
        sheet.note(DEFAULT_USED, f"{text} ({substance.unit_risk.origin}).")
        note_how_metals_count(sheet, [substance])
    if unit_risk is not None and _lacks_an_annual_factor(project, pollutant):
        text = f"{name} is a carcinogen, so it needs the annual factor for this kind of source."
        sheet.note(_ANNUAL_FACTOR_NEEDED, f"{text} Enter your agency's.")


def _reasons_to_expect_a_unit_risk(name: str, substance: Substance | None) -> Iterator[str]:
    if substance and not substance.is_in_library:
        yield "Downwind's library does not have its CAS number"
    elif substance is None:
        for near in library.near_matches(name, most=1):
            if near.unit_risk:
                yield f"it is spelled like {near.name}, which has one"
        yield "Downwind does not know the name. Try its CAS number"
    elif substance.name in _carcinogens_in_the_appendices() or substance.family == _ASBESTOS:
        yield "Idaho's appendices treat it as a carcinogen"


def _lacks_an_annual_factor(project: Project, pollutant: Pollutant) -> bool:
    is_screened = pollutant.refined_annual is None and not pollutant.is_below_screening_level()
    return (
        is_screened and project.source_type in ("volume", "area") and project.annual_factor is None
    )


@cache
def _carcinogens_in_the_appendices() -> set[str]:
    return {
        substance.name
        for name, cas, appendix, _ in cited_table("calc.idaho.listed_substances").rows
        if appendix in _APPENDICES_OF_CARCINOGENS and (substance := library.find(cas or name))
    }
