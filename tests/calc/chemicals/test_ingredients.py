import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.chemicals.cas import hyphenated
from calc.chemicals.ingredients import read_ingredient
from calc.inventory.support import bc_list

SHARES = ["", "5%", "10-30%", "10 – 30 %", "<0.1%", ">= 1 - < 5", "2,5 wt%", "1 to 5% w/w", "0.5"]
LAYOUTS = ["{0} {1} {2}", "{1} {0} {2}", "{0} (CAS No. {1}) {2}", "{0}; {2}; CAS# {1}"]


@given(
    st.sampled_from([it for it in bc_list.entries() if it.cas]),
    st.sampled_from(SHARES),
    st.sampled_from(LAYOUTS),
    st.sampled_from(["-", "", "\u2011"]),
)
def test_a_line_gives_back_the_name_and_number_that_it_was_made_from(entry, share, layout, hyphen):
    line = layout.format(entry.name, entry.cas.replace("-", hyphen), share)
    assert read_ingredient(line) == (entry.name, (entry.cas,))


@given(st.text("0123456789-–% .,<()aCAS", max_size=30) | st.text(max_size=30))
def test_nothing_is_made_up(text):
    name, numbers = read_ingredient(text)
    assert name in text
    for number in numbers:
        assert hyphenated(number) == number
        assert number.replace("-", "") in "".join(filter(str.isdigit, text))


@pytest.mark.parametrize(
    ("line", "name", "numbers"),
    [
        ("Aroclor 1254", "Aroclor 1254", ()),
        ("Benzene 10000 ppm", "Benzene", ()),
        ("Benzene 601-020-00-8", "Benzene 601-020-00-8", ()),
        ("Benzene 71-43-2 200-753-7 601-020-00-8 <1%", "Benzene", ("71-43-2",)),
        ("CI 77891 13463-67-7", "CI 77891", ("13463-67-7",)),
        ("• Toluene - 000108-88-3 - 5%", "Toluene", ("108-88-3",)),
        ("Castor oil, 5%", "Castor oil", ()),
        ("temp-00-2", "", ("TEMP-00-2",)),
    ],
)
def test_other_figures_are_not_taken_for_cas_numbers(line, name, numbers):
    assert read_ingredient(line) == (name, numbers)
