"""Nebraska's thresholds for petroleum cleanups."""

from collections.abc import Iterator

from calc.chemicals.health import library
from calc.chemicals.health.library import Substance
from calc.nebraska.support.pollutant_totals import PETROLEUM_HAPS
from calc.sheet import figures_beside, show, show_per_million, sources
from site_plugins.chemical_pages.entries import hap_standing
from site_plugins.chemical_pages.facts import Emitter, Fact, Limit


def facts(substance: Substance) -> Iterator[Fact]:
    rule = sources.source("nebraska").rule
    if hap_standing(substance) is not None:
        threshold = show(figures_beside("calc.nebraska.permit")["hap_threshold"])
        what = "Emissions at which a petroleum cleanup needs a permit"
        yield Limit(rule, what, threshold, "nebraska/permit/")
    if any(library.find(name) is substance for name in PETROLEUM_HAPS):
        yield Emitter("Cleaning up petroleum in soil or groundwater", "nebraska/permit/")
    if substance.name == "Benzene":
        limit = show_per_million(figures_beside("calc.nebraska.risk")["risk_limit"])
        what = "Cancer risk that a petroleum cleanup may add"
        yield Limit(rule, what, limit, "nebraska/cancer-risk/")
