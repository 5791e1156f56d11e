import pytest

from calc.sites.computing import State, compute_site
from calc.sites.omissions import with_omissions
from calc.sites.packet import as_saved
from calc.sites.progress import Standing, next_step, site_warnings, standing_of
from calc.sites.saved import read_site, site_as_json
from calc.sites.site import Carried, Run, Site
from tests.calc.sites.support import (
    CANCER_RISK,
    PERMIT,
    RISK,
    cleanup,
    example,
    fed,
    with_flow,
    with_inputs,
)


def risk_in(site, **options):
    return compute_site(site, **options)["risk"]


def cancer_risk(computed):
    return computed.outcome.results["cancer_risk"].value


def test_figures_that_still_hold_leave_a_pass_clean():
    risk = risk_in(cleanup())
    assert (standing_of(risk), risk.origins[0].state) == (Standing.PASSES, State.CURRENT)
    assert cancer_risk(risk) == pytest.approx(CANCER_RISK, rel=1e-3)
    assert next_step(compute_site(cleanup())).text.startswith("Download the packet")


def test_a_change_upstream_makes_the_pass_provisional_and_says_what_changed():
    site = with_flow(cleanup(), "2000 L/s")
    risk = risk_in(site)
    assert risk.outcome.provisional
    assert standing_of(risk) is Standing.STALE
    note = risk.outcome.warnings[0]
    assert (note.code, note.origin) == ("carried-out-of-date", "permit")
    assert "“SVE-1, Benzene”, “Annual emissions” was 0.03476" in note.text
    assert "is now 0.6952" in note.text
    assert next_step(compute_site(site)).updates


def test_updating_takes_the_new_figures_and_the_verdict_follows():
    risk = risk_in(with_flow(cleanup(), "2000 L/s"), updating=True)
    assert cancer_risk(risk) == pytest.approx(20 * CANCER_RISK, rel=1e-3)
    assert risk.outcome.conclusion.verdict.id == "refine"
    assert "carried-updated" in [it.code for it in risk.outcome.warnings]


def test_an_update_that_drops_a_row_does_not_give_a_clean_pass():
    second = [{**row, "point": "SVE-2"} for row in PERMIT["emissions"]]
    both = Run("permit", "nebraska-permit", {**PERMIT, "emissions": PERMIT["emissions"] + second})
    sources = [*RISK["sources"], {**RISK["sources"][0], "source": "SVE-2"}]
    site = Site("", (both, fed(Run("risk", "risk-screening", {"sources": sources}), both)))
    assert standing_of(risk_in(site)) is Standing.PASSES
    site = with_inputs(site, "permit", emissions=PERMIT["emissions"])
    assert standing_of(risk_in(site, updating=True)) is Standing.PROVISIONAL


def test_a_change_that_moves_no_carried_figure_is_not_a_warning():
    site = with_inputs(cleanup(), "permit", site_name="Another name")
    assert standing_of(risk_in(site)) is Standing.PASSES


@pytest.mark.parametrize("updating", [False, True])
@pytest.mark.parametrize(
    ("site", "why"),
    [
        (with_flow(cleanup(), "lots"), "is not finished"),
        (cleanup()._replace(runs=cleanup().runs[1:]), "cleared, removed"),
    ],
)
def test_figures_that_cannot_be_checked_never_give_a_clean_pass(site, why, updating):
    risk = risk_in(site, updating=updating)
    assert risk.outcome.provisional
    assert why in risk.outcome.warnings[0].text


@pytest.mark.slow
def test_being_out_of_date_passes_down_a_chain_and_one_update_mends_it_all():
    aermod = Run("aermod", "dispersion-aermod", example("dispersion-aermod", source_name="SVE-1"))
    screen3 = fed(Run("screen3", "dispersion-screen", {}), aermod)
    permit = Run("permit", "nebraska-permit", PERMIT)
    risk = fed(fed(Run("risk", "risk-screening", {}), screen3), permit)
    site = with_inputs(Site("", (risk, screen3, permit, aermod)), "aermod", height="2 m")
    assert list(compute_site(site)) == ["aermod", "screen3", "permit", "risk"]
    assert risk_in(site).origins[0].state is State.UNCHECKED
    updated = risk_in(site, updating=True)
    assert not updated.is_stale
    assert cancer_risk(updated) > cancer_risk(risk_in(site))


def test_a_run_that_is_only_listed_as_fed_takes_its_figures_when_updating():
    risk = Run("risk", "risk-screening", RISK, carried=(Carried("permit", {}),))
    site = Site("", (risk, cleanup().runs[0]))
    assert "still to be taken" in risk_in(site).outcome.warnings[0].text
    assert standing_of(risk_in(site, updating=True)) is Standing.PASSES


def test_the_next_step_is_a_second_source_that_never_reached_the_screening():
    site = cleanup()
    site = site._replace(runs=(*site.runs, Run("other", "nebraska-permit", PERMIT, "North well")))
    computed = with_omissions(compute_site(site))
    step = next_step(computed)
    assert (step.run.run.id, step.carry.worksheet) == ("other", "risk-screening")
    assert "If it was only a trial, remove it." in step.text
    assert standing_of(computed["risk"]) is Standing.PROVISIONAL


def test_figures_that_were_kept_as_the_users_own_are_not_left_out():
    permit, risk = cleanup().runs
    computed = with_omissions(compute_site(Site("", (permit, risk._replace(carried=())))))
    assert standing_of(computed["risk"]) is Standing.PASSES


def with_benzene_typed(site, annual):
    benzene, *others = site.runs[1].inputs["emissions"]
    return with_inputs(
        site, "risk", emissions=[{**benzene, "annual": annual}] * bool(annual) + others
    )


@pytest.mark.parametrize(("annual", "words"), [("", "deleted"), ("0.02 ton/yr", "typed as 0.02")])
def test_deleting_or_lowering_a_carried_figure_makes_the_pass_provisional(annual, words):
    risk = risk_in(with_benzene_typed(cleanup(), annual), updating=True)
    assert standing_of(risk) is Standing.PROVISIONAL
    assert "“SVE-1, Benzene”" in risk.outcome.warnings[0].text
    assert words in risk.outcome.warnings[0].text


def test_an_update_that_replaces_the_users_own_figure_names_it_and_is_not_a_clean_pass():
    site = with_flow(with_benzene_typed(cleanup(), "2 ton/yr"), "110 L/s")
    risk = risk_in(site, updating=True)
    assert standing_of(risk) is Standing.PROVISIONAL
    assert "typed as 2 ton/yr" in risk.outcome.warnings[0].text


def test_a_form_that_was_reused_for_another_test_run_does_not_replace_the_first_in_silence():
    method = Run("method", "roofing-method-26", example("roofing-method-26", run="1"))
    site = Site("", (method, fed(Run("test", "roofing-saturator", {}), method)))
    site = with_inputs(site, "method", run="2", filter_gain="9 mg")
    assert "in place of “1”" in compute_site(site)["test"].outcome.warnings[0].text
    assert compute_site(site, updating=True)["test"].origins[0].notes[0].provisional


def test_a_loop_in_the_browsers_storage_is_computed_and_saved_as_a_file_that_opens():
    permit, risk = cleanup().runs
    looped = permit._replace(carried=(Carried("risk", {"product": "gasoline"}),))
    computed = compute_site(Site("", (looped, risk)))
    assert all(it.is_stale for it in computed.values())
    assert len(read_site(site_as_json(as_saved("", computed))).runs) == 2


def test_two_runs_with_the_same_names_are_both_counted():
    runs = [Run(key, "nebraska-permit", PERMIT) for key in ("one", "two")]
    risk = risk_in(Site("", (*runs, fed(Run("risk", "risk-screening", RISK), *runs))))
    assert cancer_risk(risk) == pytest.approx(2 * CANCER_RISK, rel=1e-3)


def test_a_site_that_is_split_over_two_runs_of_a_site_wide_limit_is_warned():
    runs = tuple(Run(key, "nebraska-permit", PERMIT) for key in ("one", "two"))
    (warning,) = site_warnings(compute_site(Site("", runs)))
    assert "has 2 runs, and each is judged alone" in warning
    assert site_warnings(compute_site(cleanup())) == []


def test_the_next_step_names_what_an_unfinished_run_needs():
    site = Site("", (Run("a", "idaho-air-stripper", example("idaho-air-stripper", flow="")),))
    assert "Still needed: “Water" in next_step(compute_site(site)).text
