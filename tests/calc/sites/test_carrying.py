import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.sites.carrying import left_behind, restore, take, update
from calc.sites.edits import edits
from calc.sites.site import Carried, Run

BLANK = Run("risk", "risk-screening", {})


def stack(origin, name, concentration):
    row = {"source": name, "unit_concentration": concentration, "cautions": None}
    return Carried(origin, {"sources": [row]}, "source")


def emissions(origin, **amounts):
    rows = [{"source": "Vent", "pollutant": name, "annual": it} for name, it in amounts.items()]
    return Carried(origin, {"emissions": rows}, "source pollutant")


def cells(run, table, *columns):
    return [tuple(row.get(it) for it in columns) for row in run.inputs[table]]


def sources(run):
    return cells(run, "sources", "source", "unit_concentration")


def edited(run, table, index, **changes):
    rows = [{**row, **changes} if at == index else row for at, row in enumerate(run.inputs[table])]
    return run._replace(inputs={**run.inputs, table: rows})


def test_a_row_fills_in_the_one_of_its_name_and_keeps_the_other_columns():
    typed = [{}, {"source": "A", "unit_concentration": "1", "profile": "x", "cautions": "old"}]
    run = take(BLANK._replace(inputs={"sources": typed}), stack("model", "A", "5"))
    assert run.inputs["sources"] == [{"source": "A", "unit_concentration": "5", "profile": "x"}]
    assert typed[1]["unit_concentration"] == "1"


def test_two_runs_of_one_worksheet_keep_their_own_rows_under_one_name():
    run = take(take(BLANK, stack("one", "A", "5")), stack("two", "A", "7"), {"one"})
    assert sources(run) == [("A", "5"), ("A", "7")]
    assert sources(update(run, stack("two", "A", "9"), {"one"})) == [("A", "5"), ("A", "9")]
    assert sources(take(run, stack("two", "A", "9"), {"one"})) == [("A", "5"), ("A", "9")]
    assert sources(update(run, stack("one", "A", "7"), {"two"})) == [("A", "7"), ("A", "7")]


def test_another_models_result_for_the_same_source_replaces_the_row_and_its_record():
    run = take(take(BLANK, stack("screen3", "A", "5")), stack("aermod", "A", "7"))
    assert (sources(run), [it.origin for it in run.carried]) == ([("A", "7")], ["aermod"])


def test_a_form_that_is_reused_for_a_second_source_adds_it_and_names_what_stays():
    run, second = take(BLANK, stack("model", "A", "5")), stack("model", "B", "7")
    assert left_behind(run, second) == [("A",)]
    assert sources(take(run, second)) == [("A", "5"), ("B", "7")]


def test_an_update_follows_a_source_that_its_origin_renamed():
    run = update(take(BLANK, stack("model", "Stack, 4 m", "5")), stack("model", "Stack, 9 m", "2"))
    assert sources(run) == [("Stack, 9 m", "2")]


def test_an_update_finds_rows_that_the_user_renamed_and_does_not_double_them():
    run = take(BLANK, emissions("lab", Benzene="1 kg/yr", Toluene="1 kg/yr"))
    for index in (0, 1):
        run = edited(run, "emissions", index, source="Stack")
    assert not edits(run, run.carried[0])
    run = update(run, emissions("lab", Benzene="2 kg/yr", Toluene="3 kg/yr"))
    assert cells(run, "emissions", "source", "pollutant", "annual") == [
        ("Stack", "Benzene", "2 kg/yr"),
        ("Stack", "Toluene", "3 kg/yr"),
    ]


def test_an_update_removes_what_the_origin_no_longer_gives_but_never_a_typed_row():
    typed = {"emissions": [{"source": "Vent", "pollutant": "Styrene", "annual": "2 kg/yr"}]}
    run = take(BLANK._replace(inputs=typed), emissions("lab", Benzene="1 kg/yr", Toluene="2 kg/yr"))
    run = update(run, emissions("lab", Benzene="1 kg/yr", Xylenes="4 kg/yr"))
    assert cells(run, "emissions", "pollutant") == [("Styrene",), ("Benzene",), ("Xylenes",)]


def test_an_update_brings_back_a_carried_row_that_was_deleted():
    run = take(BLANK, stack("model", "A", "5"))._replace(inputs={})
    assert edits(run, run.carried[0])
    assert sources(update(run, stack("model", "A", "6"))) == [("A", "6")]


def test_single_answers_replace_those_of_an_earlier_origin():
    run = take(BLANK, Carried("one", {"rate": "1", "factor": "0.1"}))
    assert update(run, Carried("one", {"rate": "2"})).inputs == {"rate": "2"}
    run = take(run, Carried("two", {"rate": "3", "factor": None}))
    assert (run.inputs, [it.origin for it in run.carried]) == ({"rate": "3"}, ["two"])


def test_a_figure_that_was_typed_over_counts_as_edited():
    run = take(BLANK, stack("model", "A", "5"))
    assert not edits(edited(run, "sources", 0, profile="mine"), run.carried[0])
    assert edits(edited(run, "sources", 0, unit_concentration="4"), run.carried[0])


def test_an_update_keeps_a_correction_in_a_row_that_its_origin_did_not_change():
    run = take(BLANK, emissions("lab", Benzene="1 kg/yr", Toluene="2 kg/yr"))
    run = edited(run, "emissions", 0, annual="50 kg/yr")
    run = update(run, emissions("lab", Benzene="1 kg/yr", Toluene="3 kg/yr"))
    assert cells(run, "emissions", "annual") == [("50 kg/yr",), ("3 kg/yr",)]
    assert cells(restore(run, run.carried[0]), "emissions", "annual") == [
        ("1 kg/yr",),
        ("3 kg/yr",),
    ]


def test_an_update_keeps_a_single_answer_that_was_typed_over_and_refills_a_cleared_one():
    run = take(BLANK, Carried("one", {"rate": "1", "factor": "0.1", "caution": "Hills."}))
    run = run._replace(inputs={"rate": "1", "factor": "0.2"})
    run = update(run, Carried("one", {"rate": "2", "factor": "0.1", "caution": "Hills."}))
    assert run.inputs == {"rate": "2", "factor": "0.2", "caution": "Hills."}


@pytest.mark.parametrize(
    ("typed", "may_understate"),
    [("6 kg/yr", False), ("5.0 kg/yr", False), ("4 kg/yr", True), ("6 g/yr", True), ("", True)],
)
def test_only_a_figure_that_is_plainly_as_large_is_beyond_doubt(typed, may_understate):
    run = edited(take(BLANK, emissions("lab", Benzene="5 kg/yr")), "emissions", 0, annual=typed)
    assert [it.may_understate for it in edits(run, run.carried[0])] == [may_understate]


AMOUNTS = st.dictionaries(
    st.sampled_from(["Benzene", "Toluene", "Xylenes"]), st.sampled_from(["1", "2"]), min_size=1
)


@given(AMOUNTS, AMOUNTS, st.lists(st.tuples(st.sampled_from(["one", "two"]), AMOUNTS), max_size=4))
def test_after_any_updates_the_table_holds_exactly_what_each_origin_gives(first, second, updates):
    latest = {"one": first, "two": second}
    run = take(take(BLANK, emissions("one", **first)), emissions("two", **second), {"one"})
    for origin, amounts in updates:
        run = update(run, emissions(origin, **amounts), latest.keys() - {origin})
        latest[origin] = amounts
    wanted = [*latest["one"].items(), *latest["two"].items()]
    assert sorted(cells(run, "emissions", "pollutant", "annual")) == sorted(wanted)
