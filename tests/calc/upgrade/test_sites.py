"""A site that an earlier release saved opens whole, and is never cleaner than it was."""

import json
from copy import deepcopy

import pytest

import calc
from calc.cli import main
from calc.files.saved import read_worksheet
from calc.sites.saved import read_site
from calc.upgrade import upgrade
from calc.upgrade.browser import upgraded_storage
from dev.freeze import SAVED
from tests.calc.sites.support import (
    CANCER_RISK,
    codes,
    computed,
    is_a_clean_pass,
    pressed,
    result,
    rows,
    typed,
)
from tests.support import with_answer

RISK, PERMIT = "risk-screening", "nebraska-permit"


def frozen(name):
    return json.loads((SAVED / "site-1" / name).read_bytes())


def cleanup():
    """A permit, and a screening that holds copies of its six rows."""
    permit, _, risk = (site := frozen("from-the-page.site.json"))["runs"]
    risk["inputs"]["emissions"], risk["carried"] = (
        risk["inputs"]["emissions"][:6],
        risk["carried"][:1],
    )
    return site | {"runs": [permit, risk]}


def opened(document):
    return read_site(json.loads(json.dumps(upgrade(document))))


def risk_of(site):
    return pytest.approx(result(site, RISK, "cancer_risk"), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "site-1/by-hand.site.json",
        "site-1/from-the-page.site.json",
        "site-1/packet.html",
        "site-2/from-the-page.site.json",
        "site-2/packet.html",
    ],
)
def test_a_frozen_site_gives_the_results_that_it_gave(name, capsys):
    assert main(["run", str(SAVED / name), "--format", "json"]) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    assert [it["verdict"] for it in runs] == ["no-permit", "no-permit", "below-benchmarks"]
    assert runs[2]["results"]["cancer_risk"]["value"] == pytest.approx(2 * CANCER_RISK, rel=1e-3)


@pytest.mark.slow
def test_every_kind_of_copy_becomes_a_link_with_the_figures_that_it_gave():
    old = frozen("every-link.site.json")
    site = opened(old)
    for run in old["runs"]:
        assert [*site.runs[run["id"]].links] == [it["from"] for it in run.get("carried", ())]
        assert not [it for it in codes(site, run["id"]) if it.startswith(("carried", "link"))]
    # As the release that saved it computed them.
    for run_id, name, figure in (
        ("risk", "cancer_risk", 3.4636897e-8),
        ("washington", "needing_tbact", 2),
        ("idaho-tap-screening", "highest_risk", 4.6376946e-5),
        ("twin", "unit_concentration", 2637.7957),
        ("paving-projection", "projected", 93_632),
        ("paving-ozone-season", "season", 70_332.203),
        ("roofing-saturator", "rate", 0.027123728),
    ):
        assert result(site, run_id, name) == pytest.approx(figure, rel=1e-6)
    changed = typed(site, "dispersion-aermod", "height", "9 m")
    assert computed(changed, "idaho-tap-screening").problems == []


def test_a_copy_that_still_holds_follows_its_origin_from_now_on():
    site = opened(cleanup())
    assert is_a_clean_pass(site, RISK)
    doubled = typed(site, PERMIT, "emissions[0].concentration", "20 mg/m3")
    assert risk_of(doubled) == CANCER_RISK + 1e-3 * 10 * 7.8e-6


@pytest.mark.parametrize(("annual", "is_clean"), [("0.02 ton/yr", False), ("0.05 ton/yr", True)])
def test_an_edited_copy_stays_as_it_was_typed(annual, is_clean):
    site = opened(with_answer(cleanup(), "runs[1].inputs.emissions[0].annual", annual))
    assert (rows(site, RISK, "emissions")[0]["annual"], is_a_clean_pass(site, RISK)) == (
        annual,
        is_clean,
    )
    assert risk_of(pressed(site, RISK, "Use the linked figures")) == CANCER_RISK


def test_a_copy_whose_origin_has_changed_keeps_its_figure_with_a_caution():
    site = opened(with_answer(cleanup(), "runs[0].inputs.emissions[0].concentration", "11 mg/m3"))
    assert (risk_of(site), "carried-out-of-date" in codes(site, RISK)) == (CANCER_RISK, True)
    assert not is_a_clean_pass(site, RISK)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("runs[1].carried[0].from", "removed:permit"),
        ("runs[0].inputs.product", ""),
        ("runs[1].inputs.emissions[1]", {}),
        ("runs[1].inputs.emissions[1].pollutant", "Styrene"),
    ],
)
def test_copies_that_cannot_be_links_become_the_users_own_with_a_caution(path, value):
    old = with_answer(cleanup(), path, value)
    site = opened(old)
    assert site.runs[RISK].links == {}
    assert site.runs[RISK].inputs["emissions"] == old["runs"][1]["inputs"]["emissions"]
    assert computed(site, RISK).outcome.provisional


def test_renamed_rows_and_additions_are_kept():
    old = cleanup()
    inputs = old["runs"][1]["inputs"]
    for row in (*inputs["sources"], *inputs["emissions"]):
        row["source"] = "North stack"
    inputs["emissions"][1]["hourly"] = "3 lb/h"
    site = opened(old)
    assert ([*site.runs[RISK].links], risk_of(site)) == ([PERMIT], CANCER_RISK)
    assert rows(site, RISK, "emissions")[1]["hourly"] == "3 lb/h"


def test_a_caution_that_went_with_a_deleted_row_comes_back_and_a_cleared_one_is_checked():
    old = frozen("every-link.site.json")
    [estimate], [review] = (
        [it for it in old["runs"] if it["id"] == key] for key in ("inventory-factors", "washington")
    )
    review |= {
        "inputs": {"emissions": review["inputs"]["emissions"][1:]},
        "carried": review["carried"][1:2],
    }
    cleared = deepcopy(review)
    del review["inputs"]["emissions"][0], cleared["inputs"]["emissions"][0]["cautions"]
    for run, is_open in ((review, True), (cleared, False)):
        notes = computed(opened(old | {"runs": [estimate, run]}), "washington").outcome.notes
        assert {it.provisional for it in notes if "a year's average" in it.text} == {is_open}


def test_a_lone_review_whose_first_row_was_deleted_gets_its_caution_back():
    row = {"source": "Kiln", "pollutant": "Benzene", "uncontrolled_rate": "1e-6 lb/h"}
    inputs = {"emissions": [row | {"carried_from": "Emission factors"}]}
    old = {"format": 1, "worksheet": "washington-first-tier", "inputs": inputs}
    assert calc.run(*read_worksheet(upgrade(old)))["conclusion"]["provisional"]


@pytest.mark.parametrize(("origin", "is_in_doubt"), [("Emission factors", True), ("", False)])
def test_a_lone_screening_gets_no_clean_pass_from_factors_that_may_be_old(origin, is_in_doubt):
    row = {"source": "Drum", "pollutant": "Benzene", "annual": 1, "hourly": 0.001}
    inputs = {
        "sources": [{"source": "Drum", "unit_concentration": 58}],
        "emissions": [row | {"carried_from": origin}],
    }
    old = {"format": 1, "worksheet": "risk-screening", "inputs": inputs}
    conclusion = calc.run(*read_worksheet(upgrade(old)))["conclusion"]
    assert (conclusion["passes"], conclusion["provisional"]) == (True, is_in_doubt)


def test_a_worksheet_that_was_saved_in_doubt_stays_provisional():
    report = calc.run(*read_worksheet(upgrade(frozen("worksheet-in-doubt.json"))))
    assert (report["verdict"], report["conclusion"]["provisional"]) == ("below-benchmarks", True)


def imported(stored, large=None):
    return upgraded_storage(stored, large or {})


def record(worksheet, **inputs):
    return json.dumps({"format": 1, "worksheet": worksheet, "inputs": inputs})


def test_a_browsers_records_become_its_sites_and_always_the_same_ones():
    stored = frozen("browser-storage.json")
    found = imported(stored)
    site = read_site(found.sites[found.current])
    assert (site.name, risk_of(site), found.unreadable) == ("Corner station", 2 * CANCER_RISK, [])
    assert [it.name for it in site.runs.values()] == ["North well", "south", ""]
    assert imported(stored) == found


def test_details_stopwatches_and_long_tables_come_along_and_damage_is_named():
    watch = {"format": 1, "began": 5, "marks": [], "ended": None}
    found = imported(
        {
            "downwind:site-details": (SAVED / "site-details-1.json").read_text(encoding="utf-8"),
            "downwind:idaho-air-stripper": record("idaho-air-stripper", flow="9", site_name="Old"),
            "downwind:idaho-landfarming": record("idaho-landfarming", tph="5", preparer="Another"),
            "downwind:roofing-fugitive:stopwatches": json.dumps(watch),
            "downwind:roofing-temperature": '{"format": 1, "large": 7}',
            "downwind:roofing-opacity": '{"format": 1, "large": 8}',
            "downwind:paving-survey": "{broken",
            "downwind:paving-cutback": record("paving-cutback", colour="red"),
        },
        {
            "downwind:roofing-temperature": record("roofing-temperature", device="afterburner"),
            "downwind:idaho-landfarming": record("idaho-landfarming", tph="6"),
        },
    )
    [document] = found.sites.values()
    assert document.pop("stopwatches") == {"roofing-fugitive": watch}
    assert document["details"] == {"site_name": "North Depot", "preparer": "A. Preparer"}
    assert {it.id: it.inputs for it in read_site(document).runs.values()} == {
        "idaho-air-stripper": {"flow": "9"},
        "idaho-landfarming": {"tph": "5", "preparer": "Another"},
        "idaho-landfarming-recovered": {"tph": "6"},
        "roofing-temperature": {"device": "afterburner", "edition": "proposed-1980"},
    }
    assert [it.removeprefix("downwind:") for it in found.unreadable] == [
        "paving-cutback",
        "paving-survey",
        "roofing-opacity",
    ]
