import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.files.pasted_cells import read_pasted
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
    assert read_pasted(copied.getvalue(), WELLS, "well") == wanted


def test_a_column_can_be_pasted_by_itself():
    assert read_pasted("1\n\n2\n", WELLS, "flow") == [{"flow": "1"}, {"flow": ""}, {"flow": "2"}]


def test_a_header_sets_the_order():
    assert read_pasted("PUMPING RATE\twell\n5\tA", WELLS, "well") == [{"flow": "5", "well": "A"}]


@pytest.mark.parametrize(("text", "complaint"), [("A\t5\t6", "too many"), ('"A\t5', "quotation")])
def test_nothing_is_dropped_unnoticed(text, complaint):
    with pytest.raises(Unreadable, match=complaint):
        read_pasted(text, WELLS, "well")
