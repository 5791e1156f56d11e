"""Small sites whose runs are quick to compute."""

from calc import catalog
from calc.sites.carrying import take
from calc.sites.computing import compute_site
from calc.sites.site import Run, Site

VAPOR = {"point": "SVE-1", "system": "sve", "flow": "100 L/s"}
RESULTS = {"Benzene": 10, "Toluene": 30, "Ethylbenzene": 4, "Xylenes": 10, "MTBE": 1, "n-Hexane": 5}
RESULTS["total volatiles"] = sum(RESULTS.values())
PERMIT = {
    "product": "gasoline",
    "commingled": "no",
    "hazardous_waste_site": "no",
    "stationary_source": "no",
    "emissions": [
        {**VAPOR, "pollutant": name, "concentration": f"{amount} mg/m3"}
        for name, amount in RESULTS.items()
    ],
}
RISK = {"sources": [{"source": "SVE-1", "unit_concentration": "100", "source_type": "point"}]}
# Each mg/m³ is 0.1 mg/s. Each g/s gives 100 µg/m³ in an hour, and a tenth of that over a year.
# The unit risks are those of benzene, ethylbenzene and MTBE.
CANCER_RISK = 1e-4 * 100 * 0.1 * (10 * 7.8e-6 + 4 * 2.5e-6 + 1 * 2.6e-7)


def example(worksheet_id, **changes):
    return {**catalog.worksheet(worksheet_id).example.inputs, **changes}


def fed(run, *origins):
    """The run, after each origin's button was pressed."""
    site = Site("", (*origins, run))
    computed = compute_site(Site("", origins))
    for origin in origins:
        run = take(run, computed[origin.id].offer_to(run.worksheet), site.siblings_of(origin))
    return run


def cleanup():
    permit = Run("permit", "nebraska-permit", PERMIT)
    return Site("Corner station", (permit, fed(Run("risk", "risk-screening", RISK), permit)))


def with_inputs(site, run_id, **changes):
    runs = (
        it._replace(inputs={**it.inputs, **changes}) if it.id == run_id else it for it in site.runs
    )
    return site._replace(runs=tuple(runs))


def with_flow(site, flow):
    return with_inputs(
        site, "permit", emissions=[{**it, "flow": flow} for it in PERMIT["emissions"]]
    )
