import json
from copy import deepcopy

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc.cli import main
from calc.files import saved
from calc.sheet.problems import InputError
from calc.sites.computing import compute_site
from calc.sites.saved import read_site
from calc.sites.schema import site_schema
from calc.sites.site import MOST_RUNS, Run, Site
from calc.upgrade import upgrade
from dev.freeze import SAVED
from tests.calc.sites.support import CANCER_RISK, PERMIT, RISK, cleanup, site_of, typed, with_flow
from tests.support import ROOT, with_answer

GOOD = json.loads(json.dumps(cleanup().as_json()))
FORMAT_1 = json.loads((SAVED / "site-1" / "from-the-page.site.json").read_bytes())


@pytest.fixture
def downwind(capsys, tmp_path):
    def run(site, *flags):
        path = tmp_path / "site.json"
        path.write_text(json.dumps(site if isinstance(site, dict) else site.as_json()))
        return main(["run", str(path), *map(str, flags)]), *capsys.readouterr()

    return run


def cancer_risk(printed):
    return json.loads(printed)["runs"][-1]["results"]["cancer_risk"]["value"]


def test_a_site_is_read_back_as_it_was_written():
    assert read_site(GOOD).as_json() == GOOD


def test_the_command_works_out_linked_figures_afresh(downwind):
    status, out, _ = downwind(with_flow(cleanup(), "2000 L/s"), "--format", "json")
    assert (status, cancer_risk(out)) == (0, pytest.approx(20 * CANCER_RISK, rel=1e-3))
    assert json.loads(out)["runs"][1]["carried"] == [{"from": "permit", "state": "current"}]


def test_a_file_replaces_a_tables_typed_rows_and_leaves_its_linked_ones(downwind, tmp_path):
    table = tmp_path / "more.csv"
    table.write_text("Source,Pollutant,Annual emissions (lb/yr)\nSVE-1,Formaldehyde,100\n")
    site = typed(cleanup(), "risk", "emissions[0].hourly", "3 lb/h")
    out = downwind(site, "--format", "json", "--table", f"risk.emissions={table}")[1]
    formaldehyde = 100 * 1.438332e-5 * 100 * 0.1 * 1.064e-5
    assert cancer_risk(out) == pytest.approx(CANCER_RISK + formaldehyde, rel=1e-3)
    assert "3 × " in out


def test_a_typed_figure_is_not_replaced_by_one_from_another_file(downwind, tmp_path):
    permit = tmp_path / "permit.json"
    permit.write_text(json.dumps(saved.Saved("nebraska-permit", PERMIT).as_json()))
    own = [{"source": "SVE-1", "pollutant": "Benzene", "annual": "9000 lb/yr"}]
    risk = saved.Saved("risk-screening", RISK | {"emissions": own}).as_json()
    status, out, _ = downwind(risk, "--from", permit, "--format", "json")
    assert (status, [it["field"] for it in json.loads(out)["errors"]]) == (
        2,
        ["emissions[0].annual"],
    )


def test_an_unfinished_run_is_an_error_but_the_rest_is_still_reported(downwind):
    site = typed(cleanup(), "risk", "sources", [])
    status, out, _ = downwind(site, "--format", "json")
    report = json.loads(out)
    assert (status, [it["verdict"] for it in report["runs"]]) == (2, ["no-permit", None])
    assert report["errors"][0]["field"].startswith("risk.")
    status, out, err = downwind(site)
    assert (status, "[Not finished]" in out, "risk." in err) == (2, True, True)


def test_the_packet_opens_with_a_summary_and_reruns_to_the_same_figures(downwind, tmp_path, capsys):
    site, packet = Site("A <b>station</script>", cleanup().runs.values()), tmp_path / "packet.html"
    assert downwind(site, "--format", "html", "--output", packet)[0] == 0
    summary, permit, risk = packet.read_text(encoding="utf-8").split("<article")
    assert "<b>" not in summary
    for words in ("Passes: 2", "No air permit", "Takes figures from part 1", "Signed"):
        assert words in summary
    assert "Part 1. Nebraska" in permit
    assert "The arithmetic" in risk
    assert main(["run", str(packet), "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out) == json.loads(downwind(site, "--format", "json")[1])


def test_no_packet_is_written_that_is_too_large_to_open(downwind, monkeypatch):
    monkeypatch.setattr(saved, "MOST_BYTES", 10_000)
    status, out, err = downwind(GOOD, "--format", "html")
    assert (status, out, "too large to open again" in " ".join(err.split())) == (2, "", True)


@pytest.mark.parametrize("version", [1, 2])
def test_a_site_opens_with_the_most_runs_and_is_refused_with_more(version):
    runs = [Run(str(n), "nebraska-schedule", {}) for n in range(MOST_RUNS + 1)]
    assert len(read_site(upgrade(site_of(*runs[1:]).as_json() | {"format": version})).runs) == 1000
    with pytest.raises(InputError, match="1 to 1,000 runs"):
        read_site(upgrade(site_of(*runs).as_json() | {"format": version}))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_that_goes_too_deep_is_refused_before_it_is_parsed(encoding):
    with pytest.raises(InputError, match="levels deep"):
        saved.read_document(('{"runs":' + "[" * 5000).encode(encoding))
    brackets_in_text = {"name": '\\"' + "[{" * 5000}
    assert saved.read_document(json.dumps(brackets_in_text).encode(encoding)) == brackets_in_text


def test_the_longest_chain_of_links_is_put_in_order():
    models = ("dispersion-aermod", "dispersion-screen")
    runs = [
        {"id": str(n), "worksheet": models[n % 2], "inputs": {}, "links": [{"from": str(n + 1)}]}
        for n in range(MOST_RUNS)
    ]
    del runs[-1]["links"]
    assert read_site(GOOD | {"runs": runs}).in_order()[0].id == str(MOST_RUNS - 1)
    runs[-1]["links"] = [{"from": "0"}]
    with pytest.raises(InputError, match="fed by its own result"):
        read_site(GOOD | {"runs": runs})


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
        ("format", 3, "format"),
        ("format", True, "format"),
        ("kind", "plant", "kind"),
        ("runs", [], "runs"),
        ("notes", "", "notes"),
        ("runs[0]", 7, "runs[0]"),
        ("runs[1].id", "permit", "runs[1].id"),
        ("runs[0].worksheet", "ohio-permit", "runs[0].worksheet"),
        ("runs[0].inputs.colour", "red", "runs[0].inputs.colour"),
        ("runs[0].inputs.emissions", "none", "runs[0].inputs.emissions"),
        ("details", {"colour": "red"}, "details.colour"),
        ("runs[1].trial", "yes", "runs[1].trial"),
        ("runs[1].checked", {"permit": "all"}, "runs[1].checked.permit"),
        ("runs[1].inputs.cautions", [{"text": 1}], "runs[1].inputs.cautions"),
        ("runs[1].links[0].keep", [1], "runs[1].links[0].keep[0]"),
        ("runs[1].links", [{"from": "permit"}, {"from": "nobody"}], "runs[1].links[1].from"),
        ("runs[1].inputs.sources", [{"$from": "stack"}], "runs[1].inputs.sources[0].$from"),
        ("runs[1].inputs.sources", [{"$id": "a"}, {"$id": 2}], "runs[1].inputs.sources[1].$id"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_whole_with_its_place(downwind, path, value, field):
    status, out, _ = downwind(with_answer(GOOD, path, value), "--format", "json")
    assert (status, list(json.loads(out))) == (2, ["errors"])
    assert [it["field"] for it in json.loads(out)["errors"]] == [field]


JUNK = st.sampled_from([None, True, 0, "", "source", "permit", [], [1], [{}], {}, {"value": None}])


@given(st.data())
@settings(max_examples=400)
def test_any_damage_is_refused_or_computed_and_never_crashes(data):
    holder = document = deepcopy(data.draw(st.sampled_from([GOOD, FORMAT_1])))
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
        site = read_site(upgrade(document))
    except InputError as error:
        refused = error.problems
        assert refused
    else:
        assert len(compute_site(site)) == len(site.runs)


@pytest.mark.slow
def test_the_schema_takes_every_sample_and_refuses_an_unknown_input():
    validator = jsonschema.Draft202012Validator(site_schema())
    validator.check_schema(validator.schema)
    for path in (*SAVED.glob("site-*/*.site.json"), *ROOT.glob("docs/tutorials/files/*.json")):
        validator.validate(upgrade(json.loads(path.read_bytes())))
    assert validator.is_valid(GOOD)
    assert not validator.is_valid(with_answer(GOOD, "runs[0].inputs.colour", "red"))
