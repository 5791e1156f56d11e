"""The hazardous air pollutants that cutback asphalt gives off."""

from collections.abc import Iterator

from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.sheet.cited_tables import cited_table
from site_plugins.chemical_pages.facts import Emitter, Fact


def facts(substance: Substance) -> Iterator[Fact]:
    if any(
        library.find(row[0]) is substance for row in cited_table("calc.paving.hap_profile").rows
    ):
        yield Emitter("Paving with cutback asphalt", "paving/hazardous-pollutants/")
