"""Every note is declared once, and fires. notes.json has answers that bring each about."""

import ast
import json
from pathlib import Path

import pytest

from calc import catalog
from calc.cli.table_files import TableRead
from calc.cli.whole_site import _with_strays_noted
from calc.files.tables import account
from calc.files.text_report import text_report
from calc.sheet.notes import Weight
from calc.sites.saved import read_site
from calc.sites.site import Run
from calc.upgrade import upgrade
from site_plugins.rendering.note_reference import declared_notes, note_reference
from tests.calc.dispersion import test_aermod as aermod
from tests.calc.dispersion import test_screen as screen3
from tests.calc.files.tables.support import read
from tests.calc.sites.support import (
    PERMIT,
    RISK,
    cleanup,
    computed,
    example,
    linked,
    pressed,
    site_of,
    stack,
    typed,
    with_flow,
)
from tests.calc.upgrade import test_sites as format_1
from tests.support import ROOT, with_answer

SAMPLES = json.loads(Path(__file__).with_name("notes.json").read_bytes())
SCREENING = "risk-screening"
BENZENE = {"source": "SVE-1", "pollutant": "Benzene", "annual": "1"}


def screening_of(*runs, **inputs):
    site = site_of(*runs, Run("risk", SCREENING, inputs))
    return linked(site, SCREENING, *(it.id for it in runs))


def clash():
    return screening_of(Run("permit", "nebraska-permit", PERMIT), **RISK, emissions=[BENZENE])


def two_screenings(*, trial=False):
    run = Run("risk", SCREENING, RISK | {"emissions": [BENZENE]})
    return site_of(run._replace(trial=trial), run._replace(id="other"))


def linked_twice():
    site = cleanup()
    return linked(site.with_runs(site.runs["permit"]._replace(id="south")), SCREENING, "south")


def row_gone():
    site = typed(cleanup(), "risk", "emissions[1].hourly", "3 lb/h")
    return typed(site, "permit", "emissions[1].pollutant", "Cumene")


def old_site(path, answer):
    return read_site(upgrade(with_answer(format_1.cleanup(), path, answer)))


def notes_of(site, run_id="risk"):
    return computed(site, run_id).outcome.notes


def with_a_stray_answer():
    run = example("nebraska-cancer-risk", guidance_approved="yes")
    return _with_strays_noted(computed(site_of(run), run.id)).outcome.notes


def with_many_estimates():
    sources = [{"source": f"S{n}", "scc": "50100101", "activity": "1 ton"} for n in range(50)]
    return catalog.worksheet("inventory-factors").run({"sources": sources}).outcome.notes


def after_the_permit():
    site = site_of(Run("permit", "nebraska-permit", PERMIT))
    return notes_of(linked(site, "nebraska-cancer-risk", "permit"), "nebraska-cancer-risk")


def modeled(worksheet, inputs):
    return lambda: catalog.worksheet(worksheet).run(inputs).outcome.notes


def from_a_file(text, **choices):
    """The notes that come with a file of emissions."""
    found = read(catalog.worksheet(SCREENING).input_tables["emissions"], text, **choices)
    cautions = account.cautions(found, "rates.csv", "emissions")
    return [TableRead("emissions", found).note(), *(it.as_note() for it in cautions)]


def in_the_other_model():
    old = {"format": 1, "worksheet": aermod.SCREEN3}
    old["inputs"] = aermod.COOL | {"model_to_carry": "aermod"}
    return catalog.worksheet(aermod.AERMOD).run(upgrade(old)["inputs"]).outcome.notes


WITH_A_COUNT = "Source,Pollutant,Emissions (lb/yr),Qty\nSVE-1,Benzene,1,4\n"
WITH_FUGITIVES = "Source,Pollutant,Stack (lb/yr),Fugitive (lb/yr)\nSVE-1,Benzene,1,4\n"
SHORE = {"fumigation": "yes", "distance_to_shore": "4 km"}

OTHER_WAYS = {
    "cavity-nearby": modeled(
        aermod.SCREEN3, screen3.WORKSHEET.example.inputs | {"nearest_receptor": "143 m"}
    ),
    "cool-jet": modeled(aermod.AERMOD, aermod.COOL),
    "far-from-shore": modeled(aermod.SCREEN3, screen3.STACK | {"height": "60 m"} | SHORE),
    "file-doubt": lambda: from_a_file(WITH_FUGITIVES),
    "file-warning": lambda: from_a_file(WITH_A_COUNT, extra_columns={"Qty": "skip"}),
    "fumigation-not-applicable": modeled(aermod.SCREEN3, screen3.STACK | {"height": "5 m"} | SHORE),
    "governing-hour": modeled(aermod.AERMOD, aermod.COOL),
    "higher-beyond": modeled(aermod.AERMOD, aermod.HOT | {"farthest_receptor": "60 m"}),
    "light-winds-left-out": modeled(aermod.AERMOD, aermod.COOL | {"minimum_wind": "1 m/s"}),
    "model-changed": in_the_other_model,
    "not-covered": modeled(aermod.AERMOD, aermod.COOL | {"building_nearby": "yes"}),
    "one-wind-angle": modeled(aermod.SCREEN3, screen3.AREA | {"wind_angle": 90}),
    "raised-receptor": modeled(aermod.SCREEN3, screen3.AREA | {"receptor_height": "10 m"}),
    "receptor-too-near": modeled(aermod.SCREEN3, screen3.VOLUME | {"nearest_receptor": "9 m"}),
    "table-read": lambda: from_a_file(WITH_FUGITIVES),
    "terrain-cut-off": modeled(
        aermod.SCREEN3, screen3.VOLUME | {"terrain": screen3.steps((200, 30))}
    ),
    "carried": lambda: notes_of(cleanup()),
    "carried-edited": lambda: notes_of(
        old_site("runs[1].inputs.emissions[0].annual", "0.00001 ton/yr"), SCREENING
    ),
    "carried-out-of-date": lambda: notes_of(
        old_site("runs[0].inputs.emissions[0].concentration", "11 mg/m3"), SCREENING
    ),
    "carried-unchecked": lambda: notes_of(old_site("runs[0].inputs.product", None), SCREENING),
    "estimate-caution": lambda: notes_of(screening_of(example("idaho-air-stripper"))),
    "link-caution": after_the_permit,
    "link-clash": lambda: notes_of(clash()),
    "link-repeated": lambda: notes_of(linked_twice()),
    "link-replaced": lambda: notes_of(pressed(clash(), "risk", "Keep mine")),
    "link-row-gone": lambda: notes_of(row_gone()),
    "link-waiting": lambda: notes_of(with_flow(cleanup(), None)),
    "model-caution": lambda: notes_of(screening_of(stack("stack", flat_terrain=None))),
    "not-applicable": with_a_stray_answer,
    "not-carried": lambda: notes_of(cleanup().with_runs(example("idaho-air-stripper"))),
    "split-site": lambda: notes_of(two_screenings()),
    "too-many-to-carry": with_many_estimates,
    "trial-run": lambda: notes_of(two_screenings(trial=True)),
}


@pytest.mark.parametrize("kind", declared_notes(), ids=lambda kind: kind.code)
def test_a_declared_note_fires_with_its_weight(kind):
    if sample := SAMPLES.get(kind.code):
        notes = catalog.worksheet(sample["worksheet"]).run(sample["inputs"]).outcome.notes
    else:
        notes = OTHER_WAYS[kind.code]()
    weights = {(it.warning, it.provisional) for it in notes if it.code == kind.code}
    assert weights == {(kind.weight is not Weight.REMARK, kind.weight is Weight.PROVISIONAL)}


def test_the_reference_lists_the_notes_that_have_a_test_and_no_others():
    listed = {line.split("`")[1] for line in note_reference().splitlines() if "`" in line}
    assert listed == SAMPLES.keys() | OTHER_WAYS.keys()


def test_no_note_is_made_from_a_bare_code():
    bare = [
        f"{path}:{call.lineno}"
        for path in ROOT.glob("calc/**/*.py")
        for call in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(call, ast.Call)
        and ast.unparse(call.func) in ("sheet.note", "Note", "Caution")
        and call.args
        and isinstance(call.args[0], ast.Constant)
    ]
    assert bare == []


def test_only_what_could_undo_a_pass_goes_along_a_link():
    sample = SAMPLES["sensitive-receptor"]
    inputs = sample["inputs"] | {"flow_approved": "no"}
    notes = notes_of(screening_of(Run("stripper", sample["worksheet"], inputs)))
    cautions = " ".join(it.text for it in notes if it.provisional)
    assert "must approve the flow" in cautions
    assert "sensitive receptor" not in cautions


def test_the_defaults_are_in_one_list_of_their_own():
    worksheet = catalog.worksheet(SCREENING)
    report = text_report(worksheet, worksheet.run(worksheet.example.inputs))
    defaults, notes = report.partition("Defaults used")[2].split("Notes", 1)
    for default in ("highest hour is blank", "annual factor is blank"):
        assert (default in defaults, default in notes) == (True, False)
