"""Idaho's 1992 papers: the substances that they name, and the levels that they accept."""

from collections.abc import Iterator

from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.idaho.support.ambient_levels import ACCEPTABLE_RISK, AIR, OEL_DIVISOR
from calc.sheet import figures_beside, show, sources
from calc.sheet.cited_tables import cited_table
from calc.sheet.problems import all_of
from calc.sheet.units import convert
from site_plugins.chemical_pages.entries import in_two_digits
from site_plugins.chemical_pages.facts import Fact, Limit, Listing

_LEVELS = "idaho/ambient-levels/"


def facts(substance: Substance) -> Iterator[Fact]:
    rule = sources.source("idaho").rule
    appendices = {
        appendix.removesuffix("b"): None
        for name, cas, appendix, _ in cited_table("calc.idaho.listed_substances").rows
        if library.find(cas or name) is substance
    }
    if appendices:
        detail = f"{'Appendices' if len(appendices) > 1 else 'Appendix'} {all_of(appendices)}"
        yield Listing("Substances that Idaho named in 1992", detail, "idaho/substances/")
    if substance.unit_risk:
        level = _in_air(ACCEPTABLE_RISK.value / substance.unit_risk.value)
        what = "Yearly average that a new source may add, by EPA's present unit risk"
        yield Limit(rule, what, level, _LEVELS)
    for name, figure, value, _ in cited_table("calc.idaho.published_values").rows:
        if library.find(name) is not substance:
            continue
        if figure == "Workplace limit":
            level = _in_air(convert(float(value), "mg/m3", AIR) / OEL_DIVISOR.value)
            yield Limit(rule, "8-hour average that a new source may add", level, _LEVELS)
        elif substance.unit_risk:  # asbestos has none, since its figure is for a count of fibers
            level = _in_air(ACCEPTABLE_RISK.value / float(value))
            yield Limit(rule, "The same, by the unit risk of 1992", level, _LEVELS)
    if substance.name == "Benzene":
        cap = show(figures_beside("calc.idaho.air_stripper")["allowable_cap"])
        what = "Most that an air stripper may emit without a permit review; less near a neighbor"
        yield Limit(rule, what, cap, "idaho/air-strippers/")


def _in_air(level: float) -> str:
    return f"{in_two_digits(level)} µg/m³"
