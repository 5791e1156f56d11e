"""Small sites whose runs are quick to compute, and what a user does to them."""

import json

from calc import catalog
from calc.sites.changes import apply
from calc.sites.computing import compute_site
from calc.sites.saved import read_site
from calc.sites.site import Run, Site
from tests.support import with_answer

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
STACK = {
    "source_type": "point",
    "emission_rate": "1 g/s",
    "height": "18 m",
    "diameter": "0.5 m",
    "exit_velocity": "10 m/s",
    "stack_outlet": "open",
    "gas_temperature": "400 K",
    "land_use": "rural",
    "nearest_receptor": "100 m",
    "building_nearby": "no",
    "flat_terrain": "yes",
    "agency_accepts_screen3": "yes",
}


def example(worksheet_id, **changes):
    inputs = {**catalog.worksheet(worksheet_id).example.inputs, **changes}
    return Run(worksheet_id, worksheet_id, inputs)


def stack(run_id, **changes):
    return Run(run_id, "dispersion-screen", STACK | changes)


def site_of(*runs):
    return Site("Corner station", runs)


def reopened(site):
    return read_site(json.loads(json.dumps(site.as_json())))


def linked(site, worksheet, *origins):
    """The site after each origin's button for that worksheet was pressed."""
    for origin in origins:
        new_id = f"{worksheet}-2" if worksheet in site.runs else worksheet
        site = apply(site, "link", origin, worksheet=worksheet, new_id=new_id).site
    return reopened(site)


def cleanup():
    runs = Run("permit", "nebraska-permit", PERMIT), Run("risk", "risk-screening", RISK)
    return linked(site_of(*runs), "risk-screening", "permit")


def computed(site, run_id):
    return compute_site(site, only=[run_id])[run_id]


def result(site, run_id, name):
    return computed(site, run_id).outcome.results[name].value


def codes(site, run_id):
    return [note.code for note in computed(site, run_id).outcome.warnings]


def rows(site, run_id, table):
    """A table as the worksheet reads it."""
    return [row for row in computed(site, run_id).draft.typed[table] if row]


def typed(site, run_id, path, answer):
    """The site after something was typed in a run's form, which shows its linked rows."""
    run = computed(site, run_id).run
    return site.with_runs(run._replace(inputs=with_answer(run.inputs, path, answer)))


def with_flow(site, flow):
    emissions = [row | {"flow": flow} for row in site.runs["permit"].inputs["emissions"]]
    return typed(site, "permit", "emissions", emissions)


def pressed(site, run_id, label):
    """The site after the first button with these words beside the run's verdict was pressed."""
    notes = computed(site, run_id).outcome.notes
    change = json.loads(
        next(it.change for note in notes for it in note.actions if it.label == label)
    )
    fresh = {"new_id": "new"} if change["kind"] == "link" else {}
    return reopened(apply(site, **change, **fresh).site)


def is_a_clean_pass(site, run_id):
    outcome = computed(site, run_id).outcome
    return bool(
        outcome.conclusion and outcome.conclusion.verdict.passes and not outcome.provisional
    )
