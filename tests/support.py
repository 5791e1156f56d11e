"""What several groups of tests share."""

import json
import re
from copy import deepcopy
from pathlib import Path

import pytest

import calc
from calc.files.saved import read_document, read_worksheet
from calc.upgrade import upgrade

ROOT = Path(__file__).parents[1]


def upgraded(worksheet_id, inputs):
    """Answers that were written in format 1, as they open today."""
    return upgrade({"format": 1, "worksheet": worksheet_id, "inputs": inputs})["inputs"]


def opened(content):
    """The worksheet in a saved file or a packet, of any format."""
    return read_worksheet(upgrade(read_document(content)))


def _cases_in(path):
    worksheet_id = path.name.partition(".")[0]
    for case in json.loads(path.read_text(encoding="utf-8")):
        yield worksheet_id, case | {"inputs": upgraded(worksheet_id, case["inputs"])}


CASES = [it for path in sorted(ROOT.glob("tests/cases/*.json")) for it in _cases_in(path)]


def errors_from(worksheet_id, inputs):
    with pytest.raises(calc.InputError) as raised:
        calc.run(worksheet_id, inputs)
    return {error["field"]: error["message"] for error in raised.value.errors}


def about(wanted, tolerance=1e-3):
    return wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=tolerance, abs=0)


def note_codes(report):
    return [note["code"] for note in report["notes"]]


def caution_texts(inputs):
    return [caution["text"] for caution in inputs.get("cautions", [])]


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def with_answer(inputs, path, value):
    changed = deepcopy(dict(inputs))
    *parents, last = [int(it) if it.isdigit() else it for it in re.findall(r"\w+", path)]
    holder = changed
    for key in parents:
        holder = holder[key]
    holder[last] = value
    return changed


def slow_if_modeled(worksheet_id):
    """The marks for a test that runs a worksheet. A dispersion model's search takes a second."""
    return [pytest.mark.slow] if worksheet_id.startswith(("dispersion-", "facility-")) else []


def with_change(inputs, change):
    """The answers after a report's advice is followed."""
    for path, typed in {**change["along_with"], change["input"]: change["value"]}.items():
        if row := re.match(r"(\w+)\[(\d+)\]", path):  # it may be a new row
            rows = list(inputs.get(row[1]) or ())
            inputs = {**inputs, row[1]: rows + [{}] * (int(row[2]) + 1 - len(rows))}
        inputs = with_answer(inputs, path, typed)
    return inputs
