import json
from copy import deepcopy

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.cli import main
from calc.files.saved import read_document
from calc.sheet.problems import InputError
from calc.sites.computing import compute_site
from calc.sites.saved import read_site, site_as_json
from calc.sites.schema import site_schema
from dev.freeze import SAVED
from tests.calc.sites.support import CANCER_RISK, cleanup, with_flow, with_inputs
from tests.support import ROOT, with_answer

GOOD = json.loads(json.dumps(site_as_json(cleanup())))
FROZEN = SAVED / "site-1"


@pytest.fixture
def downwind(capsys, tmp_path):
    def run(site, *flags):
        path = tmp_path / "site.json"
        path.write_text(json.dumps(site if isinstance(site, dict) else site_as_json(site)))
        return main(["run", str(path), *map(str, flags)]), *capsys.readouterr()

    return run


def cancer_risk(printed):
    return json.loads(printed)["runs"][-1]["results"]["cancer_risk"]["value"]


def test_a_site_is_read_back_as_it_was_written():
    assert read_site(GOOD) == cleanup()


def test_the_command_takes_changed_figures_afresh_unless_told_not_to(downwind):
    site = with_flow(cleanup(), "2000 L/s")
    status, out, _ = downwind(site, "--format", "json")
    assert (status, cancer_risk(out)) == (0, pytest.approx(20 * CANCER_RISK, rel=1e-3))
    status, out, _ = downwind(site, "--format", "json", "--as-saved")
    assert (status, cancer_risk(out)) == (0, pytest.approx(CANCER_RISK, rel=1e-3))
    risk = json.loads(out)["runs"][1]
    assert risk["conclusion"]["provisional"]
    assert risk["carried"] == [{"from": "permit", "state": "out_of_date"}]


def test_an_unfinished_run_is_an_error_but_the_rest_is_still_reported(downwind):
    site = with_inputs(cleanup(), "risk", sources=[])
    status, out, _ = downwind(site, "--format", "json")
    report = json.loads(out)
    assert (status, [it["verdict"] for it in report["runs"]]) == (2, ["no-permit", None])
    assert report["errors"][0]["field"].startswith("risk.")
    status, out, err = downwind(site)
    assert (status, "[Not finished]" in out, "risk." in err) == (2, True, True)


def test_the_packet_opens_with_a_summary_and_reruns_to_the_same_figures(downwind, tmp_path, capsys):
    site, packet = cleanup()._replace(name="A <b>station</script>"), tmp_path / "packet.html"
    assert downwind(site, "--format", "html", "--output", packet)[0] == 0
    summary, permit, risk = packet.read_text(encoding="utf-8").split("<article")
    assert "<b>" not in summary
    for words in ("Passes: 2", "No air permit", "Takes figures from part 1 (up to date)", "Signed"):
        assert words in summary
    assert "Part 1. Nebraska" in permit
    assert "The arithmetic" in risk
    assert main(["run", str(packet), "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out) == json.loads(downwind(site, "--format", "json")[1])


def test_a_packet_of_stale_figures_says_so_on_its_first_page(downwind):
    out = downwind(with_flow(cleanup(), "2000 L/s"), "--format", "html", "--as-saved")[1]
    summary = out.partition("<article")[0]
    assert "Out of date: 1" in summary
    assert "Provisional: Below" in summary


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        (["--format", "xlsx"], "--format"),
        (["--from", "other.json"], "--from"),
        (["--table", "emissions=lab.csv"], "--table"),
        (["--table", "permit.emissions=missing.csv"], "permit.emissions"),
    ],
)
def test_a_flag_that_does_not_suit_a_site_is_named(downwind, flags, field):
    status, out, err = downwind(GOOD, *flags)
    assert (status, out, f"- {field}: " in err) == (2, "", True)


@pytest.mark.parametrize(
    ("path", "value", "field"),
    [
        ("format", 2, "format"),
        ("format", True, "format"),
        ("kind", "plant", "kind"),
        ("runs", [], "runs"),
        ("notes", "", "notes"),
        ("runs[0]", 7, "runs[0]"),
        ("runs[1].id", "permit", "runs[1].id"),
        ("runs[0].worksheet", "ohio-permit", "runs[0].worksheet"),
        ("runs[0].inputs.colour", "red", "runs[0].inputs.colour"),
        ("runs[0].inputs.emissions", "none", "runs[0].inputs.emissions"),
        ("runs[1].carried[0].answers.colour", "red", "runs[1].carried[0].answers.colour"),
        ("runs[1].carried", [{"from": "permits"}], "runs[1].carried[0].from"),
        ("runs[1].carried", [{"from": "permit"}] * 2, "runs[1].carried[1].from"),
        ("runs[0].carried", [{"from": "risk"}], "runs[1].carried"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_whole_with_its_place(downwind, path, value, field):
    status, out, _ = downwind(with_answer(GOOD, path, value), "--format", "json")
    assert (status, list(json.loads(out))) == (2, ["errors"])
    assert [it["field"] for it in json.loads(out)["errors"]] == [field]


JUNK = st.sampled_from([None, True, 0, "", "source", "permit", [], [1], [{}], {}, {"value": None}])


@given(st.data())
def test_any_damage_is_refused_or_computed_and_never_crashes(data):
    holder = document = deepcopy(GOOD)
    while True:
        key = data.draw(
            st.sampled_from(list(holder) if type(holder) is dict else range(len(holder)))
        )
        goes_deeper = isinstance(holder[key], dict | list) and data.draw(st.integers(0, 4))
        if not (goes_deeper and holder[key]):
            break
        holder = holder[key]
    holder[key] = data.draw(JUNK)
    try:
        site = read_site(document)
    except InputError as error:
        refused = error.problems
        assert refused
    else:
        assert len(compute_site(site, updating=data.draw(st.booleans()))) == len(site.runs)


@pytest.mark.slow
def test_the_schema_takes_every_sample_and_refuses_an_unknown_input():
    validator = jsonschema.Draft202012Validator(site_schema())
    validator.check_schema(validator.schema)
    for path in (*FROZEN.glob("*.site.json"), *ROOT.glob("docs/tutorials/files/*.json")):
        validator.validate(json.loads(path.read_text(encoding="utf-8")))
    assert validator.is_valid(GOOD)
    assert not validator.is_valid(with_answer(GOOD, "runs[0].inputs.colour", "red"))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["by-hand.site.json", "from-the-page.site.json", "packet.html"])
def test_a_frozen_site_gives_the_results_that_it_gave(name, capsys):
    assert main(["run", str(FROZEN / name), "--format", "json"]) == 0
    runs = json.loads(capsys.readouterr().out)["runs"]
    assert [it["verdict"] for it in runs] == ["no-permit", "no-permit", "below-benchmarks"]
    assert runs[2]["results"]["cancer_risk"]["value"] == pytest.approx(2 * CANCER_RISK, rel=1e-3)


def test_a_worksheet_that_was_saved_in_doubt_stays_provisional_in_its_packet(downwind, tmp_path):
    saved = json.loads((FROZEN / "worksheet-in-doubt.json").read_bytes())
    packet = tmp_path / "packet.html"
    assert downwind(saved, "--format", "html", "--output", packet)[0] == 0
    for document in (saved, read_document(packet.read_bytes())):
        report = json.loads(downwind(document, "--format", "json")[1])
        assert (report["verdict"], report["conclusion"]["provisional"]) == (
            "below-benchmarks",
            True,
        )
