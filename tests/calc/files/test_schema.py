import json

import pytest
from jsonschema import Draft202012Validator

import calc
from calc import catalog
from calc.files.saved import Saved
from calc.files.schema import json_schema
from calc.sheet.intake import Intake
from calc.upgrade import upgrade
from tests.support import CASES, ROOT

every_worksheet = pytest.mark.parametrize("worksheet_id", calc.worksheet_ids())


def validator(worksheet_id):
    return Draft202012Validator(json_schema(catalog.worksheet(worksheet_id)))


def saved(worksheet_id, inputs):
    return json.loads(json.dumps(Saved(worksheet_id, inputs).as_json()))


@every_worksheet
def test_every_example_case_and_frozen_file_validates(worksheet_id):
    schema = validator(worksheet_id)
    schema.check_schema(schema.schema)
    cases = [case["inputs"] for name, case in CASES if name == worksheet_id]
    for inputs in (catalog.worksheet(worksheet_id).example.inputs, *cases):
        # A case may misspell a name on purpose, and then both must refuse it.
        intake = Intake()
        answers = {name: it for name, it in inputs.items() if name != "cautions"}
        intake.read(catalog.worksheet(worksheet_id).inputs(), answers)
        problems = intake.problems
        misspelt = any(it.message.startswith("There is no input called") for it in problems)
        assert schema.is_valid(saved(worksheet_id, inputs)) is not misspelt, inputs
    for path in ROOT.glob(f"tests/saved/format-*/{worksheet_id}*/form.json"):
        schema.validate(upgrade(json.loads(path.read_bytes())))


@every_worksheet
def test_a_misspelt_name_does_not_validate_at_any_depth(worksheet_id):
    worksheet, schema = catalog.worksheet(worksheet_id), validator(worksheet_id)
    for name in worksheet.inputs.fields:
        assert not schema.is_valid(saved(worksheet_id, {f"{name}x": "1"}))
    for name, table in worksheet.input_tables.items():
        for column in table.row.fields:
            assert schema.is_valid(saved(worksheet_id, {name: [{column: "1"}]}))
            assert not schema.is_valid(saved(worksheet_id, {name: [{f"{column}x": "1"}]}))


@pytest.mark.parametrize(
    "spoiled",
    [
        {"format": 3},
        {"inputs": {"cautions": [{"code": "model-caution"}]}},
        {"worksheet": "nebraska-permit"},
        {"flow": "20"},
        {"inputs": {"flow": ["20"]}},
        {"inputs": {"flow": {"value": "20", "units": "L/s"}}},
    ],
)
def test_a_wrong_shape_does_not_validate(spoiled):
    assert not validator("idaho-air-stripper").is_valid(saved("idaho-air-stripper", {}) | spoiled)
