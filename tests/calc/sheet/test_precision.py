from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.sheet import Sheet, Traced, show
from calc.sheet.display import show_number
from calc.sheet.precision import at_most, below, difference, just_past, rounded
from calc.sheet.typed.numbers import read_number

POSITIVE = st.floats(1e-12, 1e12)


def test_float_noise_cannot_flip_a_tie():
    assert 0.1 + 0.2 > 0.3
    assert at_most(0.1 + 0.2, 0.3)
    assert not below(0.3, 0.1 + 0.2)
    assert difference(0.3, 0.1 + 0.2) == 0


@given(POSITIVE, st.integers(1, 8))
def test_just_past_is_strictly_past_by_no_more_than_one_step(value, digits):
    step = float(Decimal(10) ** (Decimal(f"{value:.14e}").adjusted() - digits + 1))
    assert 0 < just_past(value, digits, "up") - value <= step * 1.001
    assert 0 < value - just_past(value, digits, "down") <= step * 1.001


def test_directed_rounding_leaves_a_round_number_alone():
    assert [rounded(it, 4, "up") for it in (25.0, 0.1 + 0.2, 62.32142, 0)] == [25, 0.3, 62.33, 0]


@given(POSITIVE, st.integers(1, 11), st.sampled_from([-1, 1]))
def test_a_value_is_shown_on_its_true_side_of_the_limit(limit, closeness, side):
    sheet = Sheet()
    value = sheet.line("1", "Value", Traced(limit * (1 + side * 10**-closeness)))
    bound = sheet.line("2", "Limit", Traced(limit))
    sheet.check("Under?", value, "<", bound)
    in_working = [line.result.text for line in sheet.outcome(None, {}, complete=True).lines[:2]]
    for texts in ([show(value), show(bound)], in_working):
        shown_value, shown_limit = (read_number(text).value for text in texts)
        assert (shown_value - shown_limit) * side > 0


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (1500, "1,500"), (9999.7, "10,000"), (-0.25, "−0.25"), (1e-6, "1 × 10⁻⁶")],
)
def test_numbers_as_people_read_them(value, text):
    assert show_number(value) == text
