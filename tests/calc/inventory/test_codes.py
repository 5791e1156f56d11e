import pytest

from calc.inventory.support.source_codes import Scc
from calc.sheet import Inputs


@pytest.mark.parametrize(
    "typed", ["3-05-002-05", "0030500205", 30500205, 30500205.0, "30500205.00"]
)
def test_an_scc_is_the_same_however_it_was_stored(typed):
    assert Scc().read(typed, Inputs()).value == "30500205"
