import pytest

from calc.idaho.support.offset_table import as_figures
from calc.sheet.cited_tables import read_cited_table

TABLE = "# title: Offsets\n# citation: A source\nSoil,100,200\n10,5,unreadable\n20,6,9\n"


def test_a_later_row_stands_in_for_an_unreadable_cell():
    table = as_figures(read_cited_table(TABLE))
    row = table.first_readable_row(table.rows[0], table.columns[1])
    cell = table.cells[row, table.columns[1]]
    assert (row.value, cell.value, cell.citation) == (20, 9, "A source")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("citation: A source", "", "citation"),
        ("20,6,9", "20,6", "row 20 needs one cell"),
        ("20,6,9", "20,4,9", "4 ft follows 5 ft"),
        ("20,6,9", "20,10,9", "9 ft follows 10 ft"),
        ("100,200", "200,100", "must rise"),
        ("20,6,9", "20,6,unreadable", "readable throughout"),
        ("20,6,9", "20,6,9O", "9O"),
    ],
)
def test_a_slip_in_the_table_is_refused(old, new, message):
    with pytest.raises(ValueError, match=message):
        as_figures(read_cited_table(TABLE.replace(old, new)))
