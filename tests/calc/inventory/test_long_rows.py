from hypothesis import given
from hypothesis import strategies as st

from calc.inventory.support.rows_on_demand import RowsOnDemand


@given(st.lists(st.lists(st.tuples(st.integers()), max_size=3), max_size=5), st.slices(15))
def test_rows_on_demand_behave_as_the_whole_list(sources, part):
    rows, whole = RowsOnDemand(sources, len, list), [row for it in sources for row in it]
    assert list(rows) == whole
    assert [rows[it] for it in range(-len(rows), len(rows))] == whole * 2
    assert rows[part] == whole[part]
