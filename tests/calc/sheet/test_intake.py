from datetime import date

import pytest

from calc.sheet import Choice, Date, Inputs, Quantity, Table, Text, YesNo
from calc.sheet.intake import Intake
from calc.sheet.problems import Unanswered


class Reading(Inputs):
    temperature = Quantity("Temperature", "degC")


class Stack(Inputs):
    shape = Choice("Shape", {"round": "A circle", "square": "A square"})
    capped = YesNo("Capped?").only_when("shape", "round")
    gap = Quantity("Gap", "m").only_when("capped", True)
    height = Quantity("Height", "m").defaulting_to("10 m", because="the usual height")
    name = Text("Name").optional()
    built = Date("Built").optional()
    readings = Table("Readings", Reading, row_noun="reading", most_rows=3).optional()


def read(**typed):
    intake = Intake()
    return intake.read(Stack(), {"shape": "square"} | typed), intake


def problem_fields(intake):
    return [problem.field for problem in intake.problems]


def test_answers_are_typed_and_echoed():
    stack, intake = read(shape="A CIRCLE", capped="Yes", gap="1 ft", built="3/14/2025", name=7)
    assert (stack.shape, stack.capped, stack.built, stack.name) == (
        "round",
        True,
        date(2025, 3, 14),
        "7",
    )
    assert intake.answers["gap"].reading.echo == "1 ft = 0.3048 m"


def test_a_default_that_was_used_is_noted():
    stack, intake = read()
    assert stack.height.value == 10
    assert [note.code for note in intake.notes] == ["default-used"]
    assert read(height=10)[1].notes == []


def test_a_bad_answer_does_not_fall_back_on_the_default():
    assert not read(height="tall")[0].height.known


def test_a_missing_yes_or_no_is_not_taken_for_no():
    stack, intake = read(shape="round")
    assert problem_fields(intake) == ["capped"]
    with pytest.raises(Unanswered):
        _ = stack.capped


def test_fields_that_do_not_apply_are_set_aside_all_down_the_chain():
    _, intake = read(gap="1 m")
    assert intake.inapplicable == ["capped", "gap"]
    assert (intake.problems, [stray.field for stray in intake.strays]) == ([], ["gap"])


@pytest.mark.parametrize(
    ("typed", "meters"),
    [
        ({"value": "10", "unit": "ft"}, 3.048),
        ({"value": "2 km", "unit": "ft"}, 2000),
        ({"value": "", "unit": "ft"}, 10),
    ],
)
def test_a_chosen_unit_applies_unless_the_text_names_one(typed, meters):
    assert read(height=typed)[0].height.value == pytest.approx(meters)


def test_blank_rows_are_skipped_and_the_others_keep_their_places():
    stack, intake = read(readings=[{}, {"temperature": "212 °F"}, {"temperature": "hot"}])
    assert stack.readings[0].temperature.value == pytest.approx(100)
    assert [(it.field, it.label) for it in intake.problems] == [
        ("readings[2].temperature", "Reading 3: Temperature")
    ]
    assert read(readings=[{}])[0].readings is None


def test_a_misspelt_name_gets_a_suggestion():
    assert "Did you mean height?" in read(hieght=3)[1].problems[0].message


@pytest.mark.parametrize("name", ["\x1b[2J", "\ud800", "x" * 2001, ["a"]])
def test_text_that_cannot_be_shown_safely_is_refused(name):
    assert problem_fields(read(name=name)[1]) == ["name"]


def test_a_field_cannot_take_a_name_that_the_kit_uses():
    with pytest.raises(TypeError, match="answers"):
        type("Bad", (Inputs,), {"answers": Text("Answers")})


def test_a_subclass_may_place_its_fields_among_the_inherited_ones():
    class Pipe(Inputs):
        length = Quantity("Length", "m")
        flow = Quantity("Flow", "L/s")

    class ShortPipe(Pipe):
        cost = Quantity("Cost", "")
        width = Quantity("Width", "m").placed_after("length")
        flow = Quantity("Flow", "L/min").placed_after("width")

    assert list(ShortPipe.fields) == ["cost", "length", "width", "flow"]
    assert ShortPipe.fields["flow"].unit == "L/min"
