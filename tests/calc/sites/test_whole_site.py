"""A limit for the whole site is judged on the whole site, wherever the result appears."""

import json
import re
from datetime import date

import pytest

import calc
from calc.files.exports.packet import packet
from calc.files.saved import applicable_answers
from calc.sheet.worksheet import Worksheet
from calc.sites.changes import apply
from calc.sites.computing import compute_site
from calc.sites.overview import overview
from calc.sites.packet import site_packet
from calc.sites.progress import next_step
from calc.sites.reports import site_json
from calc.sites.site import Run
from tests.calc.sites.support import (
    cleanup,
    codes,
    computed,
    example,
    is_a_clean_pass,
    linked,
    pressed,
    rows,
    site_of,
    stack,
    typed,
)

SMALL = {
    "sources": [{"source": "A", "unit_concentration": 100}],
    "emissions": [{"source": "A", "pollutant": "Benzene", "annual": 5, "hourly": 0.01}],
}


def screening(run_id):
    return Run(run_id, "risk-screening", SMALL)


def assert_provisional_everywhere(site, run_id, words):
    whole, alone = compute_site(site), computed(site, run_id)
    saved_alone = calc.run(alone.run.worksheet, applicable_answers(alone.draft))
    [in_the_json] = [it for it in site_json("", whole)["runs"] if it["id"] == run_id]
    for report in (saved_alone, in_the_json):
        assert report["conclusion"]["provisional"]
        assert any(words in it["text"] for it in report["notes"])
    today = date(2026, 1, 1)
    for html in (
        overview(site, whole),
        site_packet(site, whole, today).partition("<article")[0],
        packet(alone.worksheet, alone.draft, today).partition("<main")[2],
    ):
        assert re.search("Provisional(:|</span>) Below", html)
        assert words in html


@pytest.mark.parametrize("model", [stack("a", source_name="A"), stack("a", height="")])
def test_a_model_that_is_left_out_is_named_even_if_a_row_has_its_name(model):
    site = site_of(model, screening("risk"))
    assert is_a_clean_pass(site_of(screening("risk")), "risk")
    assert_provisional_everywhere(site, "risk", "takes nothing from “SCREEN3 screening model”")
    assert is_a_clean_pass(pressed(site, "risk", "It was only a trial"), "risk")
    typed_in = pressed(site, "risk", "I typed its figures here")
    assert (is_a_clean_pass(typed_in, "risk"), "not-carried" in codes(typed_in, "risk")) == (
        True,
        True,
    )


def test_one_model_of_a_source_does_not_stand_for_another_of_the_same_name():
    site = site_of(stack("tall", source_name="B"), stack("short", source_name="B", height="4 m"))
    site = linked(site.with_runs(screening("risk")), "risk-screening", "tall")
    assert "not-carried" in codes(site, "risk")
    site = pressed(site, "risk", "Link it")
    assert [it["source"] for it in rows(site, "risk", "sources")] == ["A", "B", "B (2)"]


def test_many_runs_that_are_left_out_are_counted_and_none_is_forgotten():
    site = site_of(*(Run(str(n), "dispersion-screen", {}) for n in range(7)), screening("risk"))
    assert "4 more runs" in computed(site, "risk").outcome.warnings[3].text
    for _ in range(7):
        assert not is_a_clean_pass(site, "risk")
        site = pressed(site, "risk", "I typed its figures here")
    assert is_a_clean_pass(site, "risk")


def test_a_new_run_is_not_taken_for_a_removed_one_that_was_checked():
    site = pressed(site_of(stack("a"), screening("risk")), "risk", "I typed its figures here")
    assert not is_a_clean_pass(apply(site, "remove", "a").site.with_runs(stack("a")), "risk")


def test_a_site_split_over_two_runs_has_no_clean_pass_until_one_is_a_trial():
    site = site_of(screening("north"), screening("south"))
    for run_id in site.runs:
        assert_provisional_everywhere(site, run_id, "These limits are for the whole site")
    site = pressed(site, "north", "Mark that as a trial")
    assert is_a_clean_pass(site, "north")
    assert "trial-run" in codes(site, "south")


def facility():
    """The worked example without its building, which takes seconds to model."""
    run = example("facility-screening", buildings=[], building_nearby="no")
    [chimney] = run.inputs["stacks"]
    chimney = {name: it for name, it in chimney.items() if not name.startswith("stack_di")}
    return run._replace(id="plant", inputs=run.inputs | {"stacks": [chimney]})


@pytest.mark.parametrize(
    ("other", "code"),
    [
        (stack("other"), "not-carried"),
        (example("idaho-air-stripper")._replace(id="other"), "not-carried"),
        (example("equipment-emissions")._replace(id="other"), "split-site"),
        (screening("other"), "split-site"),
        (facility()._replace(id="other"), "split-site"),
    ],
)
def test_a_facility_has_no_clean_pass_while_the_site_has_sources_elsewhere(other, code):
    site = site_of(facility(), other)
    assert is_a_clean_pass(site_of(facility()), "plant")
    assert not is_a_clean_pass(site, "plant")
    assert [it for it in codes(site, "plant") if it in ("not-carried", "split-site")] == [code]
    assert is_a_clean_pass(site.with_runs(other._replace(trial=True)), "plant")


@pytest.mark.parametrize(
    ("worksheet", "code"),
    [
        ("risk-screening", "split-site"),
        ("washington-first-tier", "split-site"),
        ("equipment-emissions", "split-site"),
        ("idaho-tap-screening", "not-carried"),
    ],
)
def test_a_limit_for_the_whole_site_knows_of_a_facilitys_sources(worksheet, code):
    notes = computed(site_of(facility(), example(worksheet)), worksheet).outcome.notes
    [note] = [it for it in notes if it.code == code]
    assert note.provisional
    assert "Screen a facility" in note.text
    assert "Link it" not in [it.label for it in note.actions]


def test_equipment_split_over_two_runs_is_not_cleanly_a_minor_source():
    boiler = {"units": [{"name": "Boiler", "kind": "gas-boiler", "capacity": "3 MMBtu/h"}]}
    north, south = (Run(it, "equipment-emissions", boiler) for it in ("north", "south"))
    assert is_a_clean_pass(site_of(north), "north")
    assert not is_a_clean_pass(site_of(north, south), "north")
    assert len(site_json("", compute_site(site_of(north, south)))["warnings"]) == 2


def test_the_next_step_goes_to_the_run_that_it_names():
    site = site_of(stack("a"), screening("first")._replace(trial=True), screening("second"))
    step = next_step(compute_site(site))
    assert "Risk screening for a whole site: second" in step.text
    changed = apply(site, **json.loads(step.actions[0].change), new_id="unused")
    assert (changed.go_to, [*changed.site.runs["second"].links]) == ("second", ["a"])
    assert "takes nothing" not in next_step(compute_site(changed.site)).text


def test_the_next_step_names_what_an_unfinished_run_needs():
    step = next_step(compute_site(typed(cleanup(), "permit", "product", "")))
    assert (
        step.text == "Finish “Nebraska air permit assessment”. Still needed: “What was released?”."
    )


def test_a_keystroke_computes_no_origin_again_however_many_there_are(monkeypatch):
    stacks = [stack(str(n), source_name=f"S{n}") for n in range(40)]
    site = site_of(*stacks, screening("risk")._replace(links={it.id: () for it in stacks}))
    compute_site(site)
    asked, draft = [], Worksheet.draft

    def noting(worksheet, typed, *others):
        asked.append(typed.get("source_name", worksheet.id))
        return draft(worksheet, typed, *others)

    monkeypatch.setattr(Worksheet, "draft", noting)
    compute_site(site.with_runs(stack("7", source_name="S7", height="9 m")))
    assert asked == ["S7", "risk-screening"]
