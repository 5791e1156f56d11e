"""The risk screening of a large site in the browser, beside that of the worked example."""

from pathlib import Path

from calc.chemicals.health import library
from dev.bench.edits import Edits

SOURCES, POLLUTANTS = 20, 100
_MOST_MS = 1000
_POUNDS = [str(pounds) for pounds in range(7, 14)]
EDITS = Edits("risk-screening", "risk/screening/", "emissions[0].annual", "cancer_risk", _POUNDS)


def large_site() -> dict[str, object]:
    """Every source has a profile and emits every pollutant, and no two amounts are the same."""
    carcinogens = [it for it in library.all_substances() if it.unit_risk and it.reference_value]
    profile = "; ".join(f"{50 * step}: {900 / step:.4g}" for step in range(1, 41))
    return {
        "sources": [
            {"source": f"S{source}", "unit_concentration": "900", "profile": profile}
            for source in range(SOURCES)
        ],
        "emissions": [
            {
                "source": f"S{source}",
                "pollutant": carcinogen.name,
                "annual": f"{place + 1}.{source:02}",
            }
            for source in range(SOURCES)
            for place, carcinogen in enumerate(carcinogens[:POLLUTANTS])
        ],
    }


def main(site: Path = Path("site")) -> int:
    name = f"{SOURCES} sources of {POLLUTANTS} pollutants"
    return EDITS.compare(site, name, large_site(), _MOST_MS)
