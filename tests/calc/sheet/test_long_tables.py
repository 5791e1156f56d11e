"""A long table is read a column at a time, and must give what its rows would."""

import pytest

import calc
from calc.sheet.problems import InputError
from calc.sheet.typed_columns import TypedColumns


def log(count=240, **changed):
    """A reading each five minutes, from 40 °C rising by a tenth."""
    rows = [
        {"time": f"2025-07-14 {n // 12:02}:{n % 12 * 5:02}", "temperature": f"{40 + n / 10} degC"}
        for n in range(count)
    ]
    for index, row in changed.items():
        rows[int(index[1:])] = row
    return rows


def run(rows, *, by_column):
    if by_column:
        names = {name for row in rows for name in row}
        rows = TypedColumns({name: [row.get(name) for row in rows] for name in names})
    return calc.run("roofing-temperature", {"device": "esp", "reference": "70 C", "readings": rows})


@pytest.mark.parametrize("by_column", [False, True])
def test_blank_rows_are_passed_over(by_column):
    report = run([*log(), {}, {"time": " "}], by_column=by_column)
    # The last six hours are the readings from 56.8 to 63.9 °C.
    assert report["results"]["worst_average"]["value"] == pytest.approx(60.35)


@pytest.mark.parametrize("by_column", [False, True])
@pytest.mark.parametrize(
    ("row", "field"),
    [
        ({"time": "2025-07-14 12:30"}, "temperature"),
        ({"time": "noon", "temperature": "50 degC"}, "time"),
        ({"time": "2025-07-14 12:30Z", "temperature": "50 degC"}, "time"),
        ({"time": "2025-07-14 12:30", "temperature": "50 degC", "wind": "3"}, "wind"),
    ],
)
def test_a_fault_far_down_is_placed(by_column, row, field):
    with pytest.raises(InputError) as raised:
        run(log(_150=row), by_column=by_column)
    assert [it.field for it in raised.value.problems] == [f"readings[150].{field}"]
