"""The kinds of equipment that EPA's current factors show to emit a substance."""

from collections.abc import Iterator
from functools import cache

from calc.chemicals.health.library import Substance
from calc.emission_factors.library import all_factors
from calc.equipment.support.pollutants import NITROGEN_DIOXIDE, NOX, pollutant_of
from site_plugins.chemical_pages.facts import Emitter, Fact

_PAGES = {"1": "boilers", "2": "engines", "3": "asphalt"}
"""By the first digit of the source classification code."""


def facts(substance: Substance) -> Iterator[Fact]:
    yield from _emitters().get(substance.name, ())


@cache
def _emitters() -> dict[str, dict[Emitter, None]]:
    found: dict[str, dict[Emitter, None]] = {}
    for factor in all_factors():
        pollutant = pollutant_of(factor)
        name = (NITROGEN_DIOXIDE if pollutant == NOX else pollutant).name
        # A size or a dryer's fuel follows the comma, and makes no other kind for a reader.
        kind = factor.description.partition(",")[0]
        found.setdefault(name, {})[Emitter(kind, f"equipment/{_PAGES[factor.scc[0]]}/")] = None
    return found
