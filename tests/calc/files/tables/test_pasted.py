import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc import catalog
from calc.files.tables.pasted import is_a_whole_table, paste, read_cells
from calc.sheet import Inputs, Quantity, Table, Text
from calc.sheet.problems import Unreadable


class Well(Inputs):
    well = Text("Name")
    flow = Quantity("Pumping rate", "L/s")


WELLS = Table("Wells", Well, row_noun="well", most_rows=9)
CELL = st.text('ab1,."\t\n ', min_size=1, max_size=6).map(lambda text: f"x{text}x")


@given(st.lists(st.tuples(CELL, CELL), max_size=4))
def test_cells_arrive_as_a_spreadsheet_copies_them(rows):
    copied = io.StringIO()
    csv.writer(copied, dialect="excel-tab").writerows(rows)
    wanted = [{"well": well, "flow": flow} for well, flow in rows]
    assert read_cells(copied.getvalue(), WELLS, "well") == wanted


def test_a_column_can_be_pasted_by_itself():
    assert read_cells("1\n\n2\n", WELLS, "flow") == [{"flow": "1"}, {"flow": ""}, {"flow": "2"}]


def test_a_header_sets_the_order():
    assert read_cells("PUMPING RATE\twell\n5\tA", WELLS, "well") == [{"flow": "5", "well": "A"}]


@pytest.mark.parametrize(("text", "complaint"), [("A\t5\t6", "too many"), ('"A\t5', "quotation")])
def test_nothing_is_dropped_unnoticed(text, complaint):
    with pytest.raises(Unreadable, match=complaint):
        read_cells(text, WELLS, "well")


NEBRASKA = catalog.worksheet("nebraska-cancer-risk")


def pasted(row, column, text):
    return paste(NEBRASKA, {"points": [row]}, ("points", 0, column), text)["points"]


def test_bare_numbers_keep_the_unit_of_the_cell_that_they_start_in():
    assert pasted({"days": "20 years"}, "days", "25\n30") == [
        {"days": {"value": "25", "unit": "yr"}},
        {"days": {"value": "30", "unit": "yr"}},
    ]


def test_a_blank_last_cell_clears_what_was_there():
    [row] = pasted({"effluent": "oops"}, "benzene", "12 ug/L\t\r\n")
    assert row == {"benzene": "12 ug/L", "effluent": ""}


def test_a_value_never_lands_in_a_hidden_box():
    with pytest.raises(Unreadable, match="does not apply there"):
        pasted({"system": "sve", "days": 730}, "flow", "120\t15\t7300")


def test_the_decimal_mark_is_decided_once_for_the_block():
    assert [it["flow"] for it in read_cells("2,5\n1,250", WELLS, "flow")] == ["2.5", "1.250"]


@pytest.mark.parametrize(
    ("text", "whole"),
    [
        ("Well ID\tBenzene (ug/L)\nA\t5", True),
        ("point,flow\nA,5", True),
        ("point\tflow\nA\t5", False),
        ("A\tsve\t5\nB\tsve\t6", False),
    ],
)
def test_a_block_with_titles_of_its_own_is_read_like_a_file(text, whole):
    assert is_a_whole_table(text, NEBRASKA.inputs.fields["points"]) is whole
