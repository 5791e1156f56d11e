"""What several groups of tests share."""

import json
import re
from copy import deepcopy
from pathlib import Path

import pytest

import calc

ROOT = Path(__file__).parents[1]

CASES = [
    (path.name.partition(".")[0], case)
    for path in sorted((ROOT / "tests" / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def errors_from(worksheet_id, inputs):
    with pytest.raises(calc.InputError) as raised:
        calc.run(worksheet_id, inputs)
    return {error["field"]: error["message"] for error in raised.value.errors}


def about(wanted, tolerance):
    return wanted if isinstance(wanted, str) else pytest.approx(wanted, rel=tolerance, abs=0)


def note_codes(report):
    return [note["code"] for note in report["notes"]]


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
    return [pytest.mark.slow] if worksheet_id.startswith("dispersion-") else []
