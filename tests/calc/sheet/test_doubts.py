"""Doubt as the kit provides it, and the declarations that it refuses."""

from datetime import date

import pytest

import calc
from calc import catalog
from calc.files.exports.packet import packet
from calc.files.text_report import text_report
from calc.sheet import (
    Choice,
    Concentration,
    Conclusion,
    Example,
    Inputs,
    Quantity,
    Table,
    Verdict,
    Worksheet,
    YesNo,
    doubt,
    rule,
)
from calc.sheet.notes import IMPLAUSIBLE, UNCONFIRMED
from tests.support import note_codes

STRIPPER = catalog.worksheet("idaho-air-stripper")
PASSES = Verdict("passes", "It passes", passes=True)


def worksheet_of(inputs, calculate=lambda *_: Conclusion(PASSES, "It is small.", "", ())):
    example = Example("", {}, None, {})
    names = {"title": "", "summary": "", "source": "idaho"}
    return Worksheet("x", **names, inputs=inputs, calculate=calculate, example=example, results={})


class Row(Inputs):
    share = Quantity("Share", "%").usually(at_least=1, or_zero=True)
    whole = Quantity("Whole", "%").optional()

    @doubt("whole")
    def is_more_than_its_share(self):
        return "This is less than its share." if self.whole.value < self.share.value else None


class Rows(Inputs):
    rows = Table("Rows", Row, row_noun="row", most_rows=1000, bulk=True)


def test_a_doubt_far_down_a_long_table_is_found_and_survives_the_cache():
    rows = [{"share": 50}] * 300 + [{"share": 0.5}, {"share": 0}, {"share": 50, "whole": 40}]
    worksheet, cache = worksheet_of(Rows), {}
    for _ in range(2):
        outcome = worksheet.draft({"rows": rows}, cache).outcome
        assert [it.field for it in outcome.doubts] == ["rows[300].share", "rows[302].whole"]
        assert outcome.provisional


def test_a_column_of_slips_marks_every_field_and_makes_one_note():
    outcome = worksheet_of(Rows).run({"rows": [{"share": 0.5}] * 200}).outcome
    assert len(outcome.doubts) == 200
    (note,) = outcome.notes
    assert note.text.startswith("Check “Row 1: Share”. This is 0.5 %")
    assert note.text.endswith("in 199 more rows.")


@pytest.mark.parametrize("kind", [UNCONFIRMED, IMPLAUSIBLE])
def test_a_note_of_a_provisional_kind_makes_a_pass_provisional(kind):
    def calculate(sheet, _):
        sheet.note(kind, "Something may be wrong.")
        return Conclusion(PASSES, "It is small.", "", ())

    outcome = worksheet_of(Inputs, calculate).run({}).outcome
    assert outcome.headline == "Provisional: It passes under Idaho's 1992 draft policy"
    assert [it.code for it in outcome.warnings] == [kind.code]


@pytest.mark.parametrize(
    ("change", "provisional"),
    [
        ({}, False),
        ({"sensitive_receptor": True}, False),
        ({"flow_approved": None}, True),
        ({"flow_approved": False}, True),
        ({"benzene": "4000 ug/m3"}, True),
        ({"flow_approved": None, "control_efficiency": None}, False),  # it fails
    ],
)
def test_every_report_tells_a_provisional_pass_from_a_clean_one(change, provisional):
    inputs = STRIPPER.example.inputs | change
    draft = STRIPPER.run(inputs)
    filed = packet(STRIPPER, draft, date(2026, 1, 1)).partition("<body>")[2]
    assert ("Verdict: Provisional: " in text_report(STRIPPER, draft)) is provisional
    assert ("dw-verdict--provisional" in filed) is provisional
    assert not (provisional and "dw-verdict--pass" in filed)
    assert calc.run(STRIPPER.id, inputs)["conclusion"]["provisional"] is provisional


def test_a_doubt_is_reported_once():
    inputs = STRIPPER.example.inputs | {"benzene": 0}
    assert note_codes(calc.run(STRIPPER.id, inputs)) == ["implausible"]
    assert text_report(STRIPPER, STRIPPER.run(inputs)).count("This is zero") == 1


def test_a_concentration_in_air_is_never_handed_back_in_ppmv():
    class Vent(Inputs):
        benzene = Concentration("Benzene", "g/m3", medium="air")

    with pytest.raises(calc.InputError, match="takes a mass in a volume of air, not ppmv"):
        worksheet_of(Vent).run({"benzene": "15 ppmv"})
    with pytest.raises(TypeError, match="offers ppmv"):
        Concentration("Benzene", "g/m3", medium="air", offered=("g/m3", "ppmv"))


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        (("system", "stripper"), "Use 'air-stripper' or 'sve'"),
        (("system", "Air stripper"), "never is"),
        (("system",), "never is"),
        (("capped", "yes"), "Use True or False"),
        (("sistem", "sve"), "needs a field above it"),
        (("later", True), "needs a field above it"),
    ],
)
def test_a_condition_that_could_never_hold_is_refused(condition, message):
    class Site(Inputs):
        system = Choice("System", {"air-stripper": "Air stripper", "sve": "SVE"})
        capped = YesNo("Capped")
        flow = Quantity("Flow", "L/s").only_when(*condition)
        later = YesNo("Later")

    with pytest.raises(TypeError, match=message):
        worksheet_of(Site)
    with pytest.raises(TypeError, match=message):
        Table("Sites", Site, row_noun="site", most_rows=1)


@pytest.mark.parametrize("mark", [rule, doubt])
def test_a_check_on_a_field_that_does_not_exist_is_refused(mark):
    class Site(Inputs):
        flow = Quantity("Flow", "L/s")
        check = mark("flwo")(lambda _: "Wrong.")

    with pytest.raises(TypeError, match=r"Did you mean flow\?"):
        worksheet_of(Site)
