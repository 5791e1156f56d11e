"""A linked figure follows its origin, and nothing that was typed is lost or passed over."""

import json

import pytest

import calc
from calc.files.saved import applicable_answers
from calc.sheet.problems import Unreadable
from calc.sites.changes import apply
from calc.sites.site import Run
from tests.calc.sites.support import (
    CANCER_RISK,
    RISK,
    cleanup,
    codes,
    computed,
    example,
    is_a_clean_pass,
    linked,
    pressed,
    reopened,
    result,
    rows,
    site_of,
    stack,
    typed,
    with_flow,
)

RISK_ID, REVIEW = "risk-screening", "washington-first-tier"
BENZENE = {"source": "Stack", "pollutant": "Benzene", "annual": "50 lb/yr"}
KILNS = {
    "sources": [
        {"source": name, "scc": "30700701", "activity": "1000 ton"} for name in ("Dryer", "Press")
    ],
    "factors": [
        {"scc": "30700701", "cas": cas, "factor": "0.001 lb/ton", "basis": "uncontrolled"}
        for cas in ("108-88-3", "50-00-0")
    ],
}


def risk_of(site, run_id="risk"):
    return result(site, run_id, "cancer_risk")


def modeled(site, run_id):
    return pytest.approx(result(site, run_id, "unit_concentration"), rel=1e-4)


def estimate(*others):
    return site_of(Run("estimate", "inventory-factors", KILNS), *others)


def one_stack(**risk):
    runs = (
        stack("stack", source_name="Stack"),
        Run("risk", RISK_ID, {"emissions": [BENZENE]} | risk),
    )
    return linked(site_of(*runs), RISK_ID, "stack")


def test_a_linked_figure_is_worked_out_afresh_and_never_stored():
    site = cleanup()
    assert (is_a_clean_pass(site, "risk"), risk_of(site)) == (
        True,
        pytest.approx(CANCER_RISK, 1e-3),
    )
    assert "ton/yr" not in json.dumps(site.as_json())
    changed = with_flow(site, "2000 L/s")
    assert risk_of(changed) == pytest.approx(20 * CANCER_RISK, rel=1e-3)
    assert not is_a_clean_pass(changed, "risk")


def test_a_run_waits_for_an_unfinished_origin_and_keeps_what_was_added():
    site = with_flow(typed(cleanup(), "risk", "emissions[0].hourly", "3 lb/h"), "")
    waiting = computed(site, "risk")
    assert waiting.outcome.conclusion is None
    assert [it.field for it in waiting.problems] == ["links[0]"]
    assert "“Nebraska air permit assessment”, which is not finished" in waiting.problems[0].message
    site = with_flow(typed(site, "risk", "site_name", "Typed meanwhile"), "100 L/s")
    assert rows(site, "risk", "emissions")[0]["hourly"] == "3 lb/h"


def test_a_link_that_two_tabs_left_dangling_gives_no_verdict():
    site = cleanup()
    assert computed(site_of(site.runs["risk"]), "risk").outcome.conclusion is None


def test_two_unnamed_stacks_of_one_height_are_two_sources():
    site = site_of(stack("hot"), stack("cool", gas_temperature="293 K"))
    sources = rows(linked(site, RISK_ID, "hot", "cool"), RISK_ID, "sources")
    assert [it["source"] for it in sources] == ["Stack, 18 m high", "Stack, 18 m high (2)"]
    assert [float(it["unit_concentration"]) for it in sources] == [
        modeled(site, "hot"),
        modeled(site, "cool"),
    ]


@pytest.mark.parametrize("change", [("height", "25 m"), ("source_name", "North stack")])
def test_emissions_follow_a_stack_whose_name_changes(change):
    emissions = [BENZENE | {"source": "Stack, 18 m high"}]
    site = site_of(stack("stack"), Run("risk", RISK_ID, {"emissions": emissions}))
    site = typed(linked(site, RISK_ID, "stack"), "stack", *change)
    [source], [emission] = rows(site, "risk", "sources"), rows(site, "risk", "emissions")
    assert source["source"] == emission["source"] != "Stack, 18 m high"
    assert float(source["unit_concentration"]) == modeled(site, "stack")
    assert computed(site, "risk").problems == []


def test_emissions_stay_with_their_stacks_when_the_two_swap_names():
    site = estimate(stack("a", source_name="Dryer"), stack("b", source_name="Press", height="9 m"))
    site = typed(site, "estimate", "sources[0].activity", "9000 ton")
    site = linked(site, RISK_ID, "estimate", "a", "b")
    swapped = typed(typed(site, "a", "source_name", "Press"), "b", "source_name", "Dryer")
    assert risk_of(swapped, RISK_ID) == pytest.approx(risk_of(site, RISK_ID), rel=1e-12)


def test_renaming_an_estimates_source_leaves_its_emissions_where_they_were():
    sources = [
        {"source": "Dryer", "unit_concentration": 900},
        {"source": "Press", "unit_concentration": 5},
    ]
    site = linked(estimate(Run("risk", RISK_ID, {"sources": sources})), RISK_ID, "estimate")
    renamed = typed(site, "estimate", "sources[0].source", "Veneer dryer")
    assert risk_of(renamed) == risk_of(site)


def test_a_result_that_moves_to_another_point_does_not_stay_under_the_first():
    site = typed(cleanup(), "permit", "emissions[0].point", "SVE-2")
    assert "“SVE-2” is not among the modeled sources" in computed(site, "risk").problems[0].message


def test_a_stack_that_is_renamed_like_a_typed_source_is_not_merged_with_it():
    site = one_stack(sources=[{"source": "Vent", "unit_concentration": "9000"}])
    renamed = typed(site, "stack", "source_name", "Vent")
    assert [it["source"] for it in rows(renamed, "risk", "sources")] == ["Vent", "Vent (2)"]
    assert risk_of(renamed) == risk_of(site)


def test_a_typed_source_that_meets_a_linked_one_is_a_choice():
    site = one_stack(sources=[{"source": "stack", "unit_concentration": 9000}])
    clash = computed(site, "risk")
    assert clash.outcome.conclusion is None
    assert [it.field for it in clash.problems] == ["sources[0].unit_concentration"]
    assert "is 9000 here" in clash.outcome.warnings[0].text

    [theirs] = rows(pressed(site, "risk", "Use the linked figures"), "risk", "sources")
    assert float(theirs["unit_concentration"]) == modeled(site, "stack")
    kept = pressed(site, "risk", "Keep mine")
    assert rows(kept, "risk", "sources") == [{"source": "Stack", "unit_concentration": 9000}]
    assert "link-replaced" in codes(kept, "risk")
    assert rows(pressed(kept, "risk", "Use the linked figures"), "risk", "sources") == [theirs]


def test_a_typed_rate_that_is_kept_is_not_shrunk_by_the_linked_control():
    own = {"source": "Air stripper", "pollutant": "71-43-2", "uncontrolled_rate": "5 lb/h"}
    site = site_of(example("idaho-air-stripper"), Run("review", REVIEW, {"emissions": [own]}))
    site = linked(site, REVIEW, "idaho-air-stripper")
    assert computed(site, "review").outcome.conclusion is None
    [row] = rows(pressed(site, "review", "Keep mine"), "review", "emissions")
    assert (row["uncontrolled_rate"], row.get("controlled_rate")) == ("5 lb/h", None)


@pytest.mark.parametrize("choice", ["Keep mine", "Use the linked figures"])
def test_a_pollutant_that_is_typed_and_linked_counts_once(choice):
    own = {"source": "dryer", "pollutant": "formaldehyde", "annual": "7 lb/yr", "hourly": "1 lb/h"}
    site = linked(estimate(Run("risk", RISK_ID, {"emissions": [own]})), RISK_ID, "estimate")
    assert "link-clash" in codes(site, "risk")
    settled = rows(pressed(site, "risk", choice), "risk", "emissions")
    [row] = [it for it in settled if it["source"] == "Dryer" and "Formald" in it["pollutant"]]
    assert (len(settled), row["annual"] == "7 lb/yr") == (4, choice == "Keep mine")
    assert row["hourly"] == "1 lb/h"


def test_a_typed_answer_outside_a_table_is_a_choice_too():
    site = linked(
        site_of(stack("stack"), example("idaho-tap-screening")), "idaho-tap-screening", "stack"
    )
    run_id = "idaho-tap-screening"
    assert [it.field for it in computed(site, run_id).problems] == ["unit_concentration"]
    kept, theirs = (pressed(site, run_id, it) for it in ("Keep mine", "Use the linked figures"))
    assert computed(kept, run_id).draft.typed["unit_concentration"] == "150"
    assert float(computed(theirs, run_id).draft.typed["unit_concentration"]) == modeled(
        site, "stack"
    )


def test_two_links_that_give_one_answer_differently_give_no_verdict():
    screening = example("idaho-tap-screening", unit_concentration=None)
    site = site_of(
        stack("a"), stack("b", height="9 m"), screening._replace(links={"a": (), "b": ()})
    )
    found = computed(site, screening.id)
    assert found.outcome.conclusion is None
    assert "disagrees with “SCREEN3 screening model: a” on" in found.problems[0].message


@pytest.mark.parametrize("order", ["ab", "ba"])
def test_typing_one_links_answer_does_not_hide_that_another_differs(order):
    runs = [example("paving-factors")._replace(id="a"), example("paving-cutback")._replace(id="b")]
    alone = linked(site_of(*runs), "paving-projection", "b")
    base = computed(alone, "paving-projection").draft.typed["base"]
    both = example("paving-projection", base=base)._replace(links=dict.fromkeys(order, ()))
    assert [it.field for it in computed(site_of(*runs, both), both.id).problems] == ["base"]


def test_a_typed_row_with_nothing_to_choose_between_becomes_the_linked_one():
    site = one_stack(sources=[{"source": "Stack", "source_type": "point"}])
    assert (len(rows(site, "risk", "sources")), computed(site, "risk").problems) == (1, [])


def test_what_was_added_to_a_linked_row_stays_with_that_row():
    site = typed(cleanup(), "risk", "emissions[1].hourly", "3 lb/h")
    first, *others = with_flow(site, "50 L/s").runs["permit"].inputs["emissions"]
    site = typed(site, "permit", "emissions", [*reversed(others), first][:-1])
    added = {
        it["pollutant"]: it["hourly"] for it in rows(site, "risk", "emissions") if "hourly" in it
    }
    assert added == {"Toluene": "3 lb/h"}


def test_an_areas_own_annual_factor_outlasts_a_change_to_its_model():
    pond = {
        "source_name": "Stack",
        "source_type": "area",
        "emission_rate": "1 g/s",
        "height": "1 m",
    }
    pond |= {"long_side": "20 m", "short_side": "20 m", "wind_angle": 0, "land_use": "rural"}
    site = site_of(
        Run("pond", "dispersion-screen", pond | {"nearest_receptor": "100 m"}),
        Run("risk", RISK_ID, {"emissions": [BENZENE]}),
    )
    site = typed(linked(site, RISK_ID, "pond"), "risk", "sources[0].annual_factor", "0.2")
    [source] = rows(typed(site, "pond", "height", "2 m"), "risk", "sources")
    assert source["annual_factor"] == "0.2"


def test_an_addition_to_a_row_that_has_gone_is_shown_and_is_not_given_to_another():
    site = typed(cleanup(), "risk", "emissions[1].hourly", "3 lb/h")
    site = typed(site, "permit", "emissions[1].pollutant", "Cumene")
    assert not any("hourly" in it for it in rows(site, "risk", "emissions"))
    assert "link-row-gone" in codes(site, "risk")
    assert not is_a_clean_pass(site, "risk")
    assert computed(site, "risk").run.inputs["emissions"][1]["hourly"] == "3 lb/h"


def test_a_linked_rows_pollutant_and_figures_cannot_be_typed_over():
    site = typed(cleanup(), "risk", "emissions[0].pollutant", "Acetone")
    assert rows(site, "risk", "emissions")[0]["pollutant"] == "Benzene"
    lowered = typed(cleanup(), "risk", "emissions[0].annual", "0.001 lb/yr")
    assert computed(lowered, "risk").outcome.conclusion is None


def test_hours_cannot_shrink_a_years_average_a_second_time():
    site = typed(
        linked(estimate(), REVIEW, "estimate"), REVIEW, "emissions[0].hours_per_year", "100"
    )
    assert [it.field for it in computed(site, REVIEW).problems] == ["emissions[0].hours_per_year"]


def test_one_sources_unmatched_emissions_are_moved_at_a_time():
    sources = [{"source": "Stack", "unit_concentration": 100}]
    site = linked(estimate(Run("risk", RISK_ID, {"sources": sources})), RISK_ID, "estimate")
    offers = {it.label: it.answers for it in computed(site, "risk").outcome.offers}
    for path, answer in offers["Put the emissions of “Dryer” under “Stack”"].items():
        site = typed(site, "risk", path, answer)
    names = [it["source"] for it in rows(site, "risk", "emissions")]
    assert names == ["Stack", "Stack", "Press", "Press"]

    more = [
        *KILNS["factors"],
        {"scc": "30700701", "cas": "71-43-2", "factor": "0.001 lb/ton", "basis": "uncontrolled"},
    ]
    names = [
        it["source"] for it in rows(typed(site, "estimate", "factors", more), "risk", "emissions")
    ]
    assert names.count("Stack") == 3


def test_two_runs_that_give_the_same_names_both_count_and_say_so():
    site = cleanup()
    site = linked(site.with_runs(site.runs["permit"]._replace(id="south")), RISK_ID, "south")
    assert risk_of(site) == pytest.approx(2 * CANCER_RISK, rel=1e-3)
    assert "link-repeated" in codes(site, "risk")


def test_a_caution_outlasts_any_edit_to_the_rows_and_goes_with_the_run_saved_alone():
    site = linked(estimate(), REVIEW, "estimate")
    assert computed(site, REVIEW).outcome.provisional
    own = apply(site, "unlink", REVIEW, origin="estimate", keep=True).site.runs[REVIEW].inputs
    for inputs in (own, applicable_answers(computed(site, REVIEW).draft)):
        report = calc.run(REVIEW, inputs | {"emissions": inputs["emissions"][1:]})
        assert report["conclusion"]["provisional"]
        assert "a year's average" in report["notes"][0]["text"]


def test_a_checked_caution_still_shows_and_comes_back_if_it_changes():
    site = pressed(linked(estimate(), REVIEW, "estimate"), REVIEW, "I have checked this")
    assert is_a_clean_pass(site, REVIEW)
    assert "The preparer has checked this." in computed(site, REVIEW).outcome.notes[0].text
    renamed = site.with_runs(site.runs["estimate"]._replace(name="Kilns"))
    assert is_a_clean_pass(renamed, REVIEW)

    site = one_stack()
    site = pressed(typed(site, "stack", "receptor_height", "2 m"), "risk", "I have checked this")
    raised = computed(typed(site, "stack", "receptor_height", "3 m"), "risk").outcome.notes
    assert [it.provisional for it in raised if "above the ground" in it.text] == [True]


def test_a_caution_about_a_model_that_the_verdict_does_not_use_cannot_undo_it():
    trace = {"source": "Stack", "pollutant": "Benzene", "uncontrolled_rate": "1e-6 lb/h"}
    site = site_of(
        stack("stack", source_name="Stack", flat_terrain=None),
        Run("w", REVIEW, {"emissions": [trace]}),
    )
    site = linked(site, REVIEW, "stack")
    assert ("model-caution" in codes(site, "w"), is_a_clean_pass(site, "w")) == (True, True)
    assert computed(
        typed(site, "w", "emissions[0].uncontrolled_rate", "0.003"), "w"
    ).outcome.provisional


def test_removing_an_origin_asks_what_becomes_of_its_figures():
    site = typed(cleanup(), "risk", "emissions[0].hourly", "3 lb/h")
    asked = apply(site, "remove", "permit")
    assert asked.site is site
    kept, dropped = (reopened(apply(site, **json.loads(it.change)).site) for it in asked.choices)
    assert (list(kept.runs), risk_of(kept)) == (["risk"], risk_of(site))
    added = {"source": "SVE-1", "pollutant": "Benzene", "hourly": "3 lb/h"}
    assert dropped.runs["risk"].inputs == RISK | {"emissions": [added]}


def test_there_is_nothing_to_keep_from_an_unfinished_origin():
    with pytest.raises(Unreadable, match="no figures to keep"):
        apply(with_flow(cleanup(), ""), "remove", "permit", keep=True)


def test_a_source_opens_in_the_other_model_beside_whatever_is_there():
    site = site_of(example("dispersion-aermod"), stack("dispersion-screen", source_name="Mine"))
    after = linked(site, "dispersion-screen", "dispersion-aermod")
    assert after.runs["dispersion-screen"] == site.runs["dispersion-screen"]
    opened = computed(after, "dispersion-screen-2")
    assert (opened.problems, opened.draft.typed["source_name"]) == ([], "Boiler stack")
    back = apply(
        after, "link", "dispersion-screen-2", worksheet="dispersion-aermod", new_id="unused"
    )
    assert (back.site, back.go_to) == (after, "dispersion-aermod")


def test_a_second_origin_gets_its_own_run_of_a_form_with_room_for_one():
    site = site_of(example("paving-factors"), example("paving-cutback"))
    site = linked(site, "paving-projection", "paving-factors", "paving-cutback")
    assert [[*it.links] for it in site.by_worksheet["paving-projection"]] == [
        ["paving-factors"],
        ["paving-cutback"],
    ]


def test_a_code_that_was_looked_up_becomes_the_users_own_row():
    site = linked(
        site_of(example("inventory-factor-finder")), "inventory-factors", "inventory-factor-finder"
    )
    run = site.runs["inventory-factors"]
    assert (run.links, list(run.inputs["sources"][0])) == ({}, ["source", "scc"])


def test_one_choice_settles_every_typed_figure_that_meets_one_link():
    own = [
        {"source": "SVE-1", "pollutant": name, "annual": "9 lb/yr", "hourly": "1 lb/h"}
        for name in ("Benzene", "Toluene", "Ethylbenzene", "Xylenes")
    ]
    site = cleanup()
    site = site.with_runs(site.runs["risk"]._replace(inputs=RISK | {"emissions": own}))
    clash = computed(site, "risk")
    assert [it.field for it in clash.problems] == [f"emissions[{n}].annual" for n in range(4)]
    assert codes(site, "risk").count("link-clash") == 1
    assert "; and 3 more" in clash.outcome.warnings[0].text

    kept = pressed(site, "risk", "Keep mine")
    assert [it["annual"] for it in rows(kept, "risk", "emissions")].count("9 lb/yr") == 4
    [replaced] = [it for it in computed(kept, "risk").outcome.notes if it.code == "link-replaced"]
    assert replaced.text.count("Annual emissions” is 9 lb/yr here") == 3
    assert replaced.text.endswith("; and 1 more.")
    for before in (site, kept):
        after = pressed(before, "risk", "Use the linked figures")
        assert risk_of(after) == pytest.approx(CANCER_RISK, rel=1e-3)
        assert [it.get("hourly") for it in rows(after, "risk", "emissions")].count("1 lb/h") == 4


def test_a_typed_row_that_only_repeats_a_linked_one_is_a_choice_too():
    site = one_stack()
    twin = {"source": "Stack", "source_type": "point"}
    site = typed(site, "risk", "sources", [*computed(site, "risk").run.inputs["sources"], twin])
    assert "gives this row too" in computed(site, "risk").problems[0].message
    assert risk_of(pressed(site, "risk", "Keep mine")) == risk_of(one_stack())


def test_two_rows_with_one_id_both_count():
    site = linked(estimate(), REVIEW, "estimate")
    sources = [row | {"$id": "1"} for row in KILNS["sources"]]
    site = reopened(typed(site, "estimate", "sources", sources))
    names = [it["source"] for it in rows(site, REVIEW, "emissions")]
    assert sorted(names) == ["Dryer", "Dryer", "Press", "Press"]


def test_keeping_two_typed_rows_for_one_linked_row_keeps_both():
    own = [{"source": "SVE-1", "pollutant": "Benzene", "annual": it} for it in ("900", "2")]
    site = cleanup()
    site = site.with_runs(site.runs["risk"]._replace(inputs=RISK | {"emissions": own}))
    kept = pressed(site, "risk", "Keep mine")
    benzene = [
        it["annual"] for it in rows(kept, "risk", "emissions") if it["pollutant"] == "Benzene"
    ]
    assert (sorted(benzene), computed(kept, "risk").problems) == (["2", "900"], [])


def test_taking_linked_figures_in_a_new_clash_leaves_those_that_were_kept():
    site = pressed(typed(cleanup(), "risk", "emissions[0].annual", "9000"), "risk", "Keep mine")
    site = typed(site, "risk", "emissions[1].annual", "1")
    assert {"link-clash", "link-replaced"} <= set(codes(site, "risk"))
    benzene, toluene, *_ = rows(
        pressed(site, "risk", "Use the linked figures"), "risk", "emissions"
    )
    assert (benzene["annual"], toluene) == ("9000", rows(cleanup(), "risk", "emissions")[1])
