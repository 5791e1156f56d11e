"""What holds for every worksheet in the catalog. A new one is tested here without an edit."""

import json
import math
import re
from functools import cache
from importlib import import_module
from inspect import getsource

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files import html_report
from calc.files.description import every_input
from calc.files.json_report import json_report
from calc.files.text_report import text_report
from calc.sheet import Example, Inputs, Worksheet, formula
from calc.sheet.fields.quantity import Quantity
from tests.support import CASES, about, errors_from, slow_if_modeled, with_answer, with_change

every_worksheet = pytest.mark.parametrize(
    "worksheet",
    [
        pytest.param(it, id=it.id, marks=slow_if_modeled(it.id))
        for it in catalog.worksheets().values()
    ],
)

SPREADSHEET = {
    "MAX": max,
    "MIN": min,
    "ABS": abs,
    "EXP": math.exp,
    "SQRT": math.sqrt,
    "PI": lambda: math.pi,
}

# One surface has a quarter of a land cover's hours.
SURFACE = {"albedo": 0.2, "bowen_ratio": 0.3, "roughness_length": "0.2 m"}
ONE_SURFACE = {"land_cover": "custom", "moisture": None, "surfaces": [SURFACE]}

JUNK = st.one_of(
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=12),
        lambda inner: (
            st.lists(inner, max_size=2)
            | st.dictionaries(st.sampled_from(["value", "unit", "flow", "x"]), inner, max_size=2)
        ),
        max_leaves=4,
    ),
    st.builds(
        "{}{} {}".format,
        st.sampled_from(["", "", "-", "<", "ND<"]),
        st.sampled_from(["0", "1e-29", "1", "99.9999999999999", "1e29", "1e999", "nan", ""]),
        st.sampled_from(["", "%", "ft", "gpm", "L/s", "g/L", "ppm", "ppmv", "yr", "degF", "/"]),
    ),
)


def example_to_vary(worksheet):
    """The worked example, for a test that reruns it hundreds of times."""
    inputs = dict(worksheet.example.inputs)
    if worksheet.id == "dispersion-aermod":
        # Clear of the building's wake, whose extremes the model's own tests try an hour at a time.
        inputs |= ONE_SURFACE | {"stack_distance": "4000 m"}
    if worksheet.id == "facility-screening":
        inputs = with_answer(inputs | ONE_SURFACE, "stacks[0].stack_distance", "4000 m")
    return inputs


@cache
def complete_runs(worksheet):
    """The example and each case with its draft. Five tests read them, and a model's are slow."""
    cases = (case for name, case in CASES if name == worksheet.id and "error" not in case["expect"])
    every = [example_to_vary(worksheet), *(case["inputs"] for case in cases)]
    return [(inputs, worksheet.run(inputs)) for inputs in every]


@cache
def answer_paths(worksheet_id):
    worksheet = catalog.worksheet(worksheet_id)
    return [*worksheet.run(example_to_vary(worksheet)).intake.answers, *worksheet.inputs.fields]


def others_than(worksheet):
    return [it for it in catalog.worksheets().values() if it is not worksheet]


def numeric_fields(worksheet, inputs, intake):
    """Each quantity that applies, filled in or not: its name, its paths, itself and its unit."""
    for column, field in every_input(worksheet.inputs):
        table, _, name = column.rpartition("[].")
        rows = range(min(len(inputs.get(table) or ()), 12))
        paths = [f"{table}[{row}].{name}" for row in rows] if table else [name]
        paths = [it for it in paths if it not in intake.inapplicable]
        if isinstance(field, Quantity) and paths:
            answer = intake.answers.get(paths[0])
            yield column, paths, field, answer.reading.value.unit if answer else field.unit


def extremes(field, unit):
    """Zero, the smallest and largest numbers that can be typed, and the field's own bounds."""
    bounds = [it for it in field.bounds if it is not None and unit == field.unit]
    return {0, 1e-29, 1e29, *(it * nudge for it in bounds for nudge in (1 - 1e-9, 1, 1 + 1e-9))}


def assert_copes(worksheet, inputs):
    draft = worksheet.draft(inputs)
    html_report.summary(worksheet, draft.outcome, live=True)
    html_report.views(worksheet, draft.outcome, live=True)
    html_report.details(worksheet, draft.outcome)
    if draft.intake.problems:
        assert draft.outcome.conclusion is None
    elif not draft.intake.strays:
        text_report(worksheet, draft)
        report = json.loads(json.dumps(json_report(worksheet, draft), allow_nan=False))
        assert None not in [result["value"] for result in report["results"].values()]


def by_hand(arithmetic):
    """Redo a line from its printed numbers alone."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", arithmetic)
    text = re.sub(r" × 10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", r"e\1", text).replace("≤", "<=").replace("^", "**")
    return eval(text.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹×÷−", "-0123456789*/-")), dict(vars(math)))


@every_worksheet
def test_the_worked_example_gives_its_stated_answers(worksheet):
    report = calc.run(worksheet.id, worksheet.example.inputs)
    assert report["verdict"] == worksheet.example.verdict
    assert worksheet.example.results
    for name, wanted in worksheet.example.results.items():
        assert report["results"][name]["value"] == about(wanted, 1e-4)


@every_worksheet
def test_results_and_verdicts_are_as_declared(worksheet):
    for _, draft in complete_runs(worksheet):
        outcome = draft.outcome
        if outcome.conclusion and outcome.conclusion.verdict.id:
            assert outcome.conclusion.verdict in worksheet.verdicts
        for name, result in outcome.results.items():
            assert result.unit == (worksheet.results[name].unit or "")
        for name, rows in outcome.tables.items():
            units = {key: it.unit or "" for key, it in worksheet.tables[name].columns.items()}
            for row in rows:
                assert row.keys() == units.keys()
                assert all(it.unit == units[key] for key, it in row.items() if it.value is not None)


@every_worksheet
def test_each_line_can_be_redone_by_hand_and_in_a_spreadsheet(worksheet):
    for _, draft in complete_runs(worksheet):
        lines = draft.outcome.lines
        for line in (each for each in lines if each.substituted):
            assert by_hand(line.substituted) == pytest.approx(line.result.value, rel=1e-4, abs=0)
            cells = {term.name: term.value for term in line.expression.terms()}
            cells |= {each.name: each.result.value for each in lines}
            written = formula.spreadsheet(line.expression).removeprefix("=").replace("^", "**")
            recalculated = eval(written, SPREADSHEET, cells)
            assert recalculated == pytest.approx(line.result.value, rel=1e-12, abs=0)
            assert line.citation


@every_worksheet
def test_following_any_suggested_change_passes(worksheet):
    for inputs, draft in complete_runs(worksheet):
        for change in json_report(worksheet, draft)["changes"]:
            changed = with_change(inputs, change)
            assert calc.run(worksheet.id, changed)["conclusion"]["passes"], change


@every_worksheet
def test_leaving_out_a_required_answer_names_it_and_gives_no_verdict(worksheet):
    complete = worksheet.run(worksheet.example.inputs)
    for path, answer in complete.intake.answers.items():
        # Blanking a last row's only cell just makes the table shorter.
        shortens = [it for it in complete.intake.answers if "[" in it][-1:] == [path] and sum(
            it.startswith(path.partition(".")[0]) for it in complete.intake.answers
        ) == 1
        if answer.field.required and not answer.implied and not shortens:
            inputs = with_answer(worksheet.example.inputs, path, " ")
            assert path in errors_from(worksheet.id, inputs)
            partial = worksheet.draft(inputs).outcome
            assert partial.conclusion is None
            # What is still shown must be right, not computed from a zero.
            for name, result in partial.results.items():
                assert result.value in (None, complete.outcome.results[name].value)


@every_worksheet
def test_each_unit_on_offer_is_one_that_the_field_can_read(worksheet):
    example = example_to_vary(worksheet)
    for path, answer in worksheet.run(example).intake.answers.items():
        if isinstance(answer.field, Quantity):
            for unit in answer.field.offered:
                inputs = with_answer(example, path, {"value": 1, "unit": unit})
                messages = " ".join(it.message for it in worksheet.draft(inputs).intake.problems)
                assert "not a unit" not in messages
                assert "cannot be measured" not in messages


@every_worksheet
@given(data=st.data())
def test_no_input_causes_a_crash_or_a_verdict_beside_a_problem(worksheet, data):
    inputs = example_to_vary(worksheet)
    paths = answer_paths(worksheet.id)
    # Cells first, since junk in place of their table leaves no cells to change.
    for path in sorted(data.draw(st.sets(st.sampled_from(paths), max_size=3)), reverse=True):
        inputs = with_answer(inputs, path, data.draw(JUNK))
    assert_copes(worksheet, inputs)


@every_worksheet
def test_zero_tiny_and_huge_in_each_number_cause_no_crash(worksheet):
    """Random junk seldom lands on the one field that is a divisor, so try each in turn."""
    tried = set()
    for inputs, draft in complete_runs(worksheet):
        for column, paths, field, unit in numeric_fields(worksheet, inputs, draft.intake):
            if (column, unit) in tried:
                continue
            tried.add((column, unit))
            for value in extremes(field, unit):
                one_row = every_row = with_answer(inputs, paths[0], {"value": value, "unit": unit})
                assert_copes(worksheet, one_row)
                for path in paths[1:]:
                    every_row = with_answer(every_row, path, {"value": value, "unit": unit})
                if paths[1:]:
                    assert_copes(worksheet, every_row)


@every_worksheet
def test_the_worked_example_is_not_doubted(worksheet):
    outcome = worksheet.run(worksheet.example.inputs).outcome
    assert outcome.doubts == []
    assert not outcome.provisional


@every_worksheet
def test_every_verdict_names_its_rule(worksheet):
    conclusions = [json_report(worksheet, it)["conclusion"] for _, it in complete_runs(worksheet)]
    for headline in (it["headline"] for it in conclusions if it):
        assert re.search(r"'s (\d{4}|undated) |in force in \d{4}", headline), headline


@every_worksheet
def test_whatever_is_carried_or_offered_is_an_answer_that_its_form_can_read(worksheet):
    for carry in calc.run(worksheet.id, worksheet.example.inputs)["carries"]:
        target = catalog.worksheet(carry["worksheet"])
        starts_afresh = any(it.in_a_new_run for it in target.takes if it.label == carry["label"])
        inputs = {} if starts_afresh else target.example.inputs
        for path, typed in carry["inputs"].items():
            inputs = with_answer(inputs, path, typed)
        assert (
            not {it.field for it in target.draft(inputs).intake.problems} & carry["inputs"].keys()
        )


@every_worksheet
def test_each_declared_output_is_given_by_the_example_and_taken_by_another_worksheet(worksheet):
    inputs = example_to_vary(worksheet)
    assert set(worksheet.run(inputs).outcome.gives) == set(worksheet.gives)
    taken = {take.output for other in others_than(worksheet) for take in other.takes}
    assert [it.name for it in worksheet.gives if it not in taken] == []


@every_worksheet
def test_whatever_is_taken_is_given_by_another_worksheet(worksheet):
    on_offer = {output for other in others_than(worksheet) for output in other.gives}
    assert [it.output.name for it in worksheet.takes if it.output not in on_offer] == []


def test_no_two_outputs_have_the_same_name():
    outputs = {output for it in catalog.worksheets().values() for output in it.gives}
    names = sorted(it.name for it in outputs)
    assert names == sorted(set(names))


@every_worksheet
def test_a_worksheets_module_names_no_other_worksheet(worksheet):
    text = getsource(import_module(catalog.index()[worksheet.id].module))
    words = set(re.findall(r"[\w-]+", text))
    assert words & catalog.index().keys() == {worksheet.id}


def test_the_sweep_finds_a_division_by_an_optional_field_that_the_example_leaves_blank():
    class Run(Inputs):
        volume = Quantity("Volume", "L")
        duration = Quantity("Time", "s").optional()

    def calculate(sheet, run):
        if run.duration is not None:
            sheet.line("1", "Flow", run.volume / run.duration, "L/s")

    names = {"title": "", "summary": "", "source": "idaho", "results": {}}
    example = Example("", {"volume": 1}, None, {})
    faulty = Worksheet("faulty", **names, inputs=Run, calculate=calculate, example=example)
    with pytest.raises(ZeroDivisionError):
        test_zero_tiny_and_huge_in_each_number_cause_no_crash(faulty)
