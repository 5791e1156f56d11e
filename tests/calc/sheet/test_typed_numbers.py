from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.sheet.display import show_number
from calc.sheet.problems import Unreadable
from calc.sheet.typed.lab_results import read_lab_result
from calc.sheet.typed.numbers import read_number

REAL = st.floats(1e-29, 1e29) | st.floats(-1e29, -1e-29)


@pytest.mark.parametrize(
    ("typed", "value", "rest"),
    [
        ("20gpm", 20, "gpm"),
        ("2,500", 2500, ""),
        ("2,5", 2.5, ""),
        ("0,500", 0.5, ""),
        ("1234,567", 1234.567, ""),
        ("2.500", 2.5, ""),
        ("1,234,567.5 L", 1234567.5, "L"),
        ("1.234,5", 1234.5, ""),
        ("12 500 ug/L", 12500, "ug/L"),
        ("12\u202f500,5", 12500.5, ""),
        ("2.5E+03", 2500, ""),
        ("2,5e-3 g/L", 0.0025, "g/L"),
        ("2.5 x 10^3", 2500, ""),
        ("2.5×10³ft", 2500, "ft"),
        ("8.3*10^(-6)", 8.3e-6, ""),
        ("8.3 x 10-6", 8.3e-6, ""),
        ("10^3", 1000, ""),
        ("10³ L", 1000, "L"),
        (".5", 0.5, ""),
        ("5. ft", 5, "ft"),
        ("−40 °F", -40, "°F"),
        ("80'", 80, "'"),
    ],
)
def test_numbers_as_people_type_them(typed, value, rest):
    number = read_number(typed)
    assert (number.value, number.rest) == (value, rest)


@pytest.mark.parametrize(
    "typed",
    [
        *("", "abc", "nan", "inf", "1e999", "1e-999", "1e", "--5", ">5", "~5"),
        *("20-30", "20 to 30", "1/2", "1 1/2", "80\t120", "4\n000", "20 30", "1:30", "2^3", "5²"),
        *("1,23,456", "1,234,56", "1.2.3", "1,2.5", "2.5 x 103", "8.8 x 10E-9", "2, 500"),
    ],
)
def test_what_is_not_one_clear_number_is_refused(typed):
    with pytest.raises(Unreadable):
        read_number(typed)


@given(REAL)
def test_any_number_reads_back_from_python_and_from_our_own_display(value):
    assert read_number(repr(value)).value == value
    assert read_number(show_number(value, 14)).value == pytest.approx(value, rel=1e-13, abs=0)


@given(st.integers(0, 10**12), st.integers(0, 99), st.sampled_from([",.", ".,", " ,", "'."]))
def test_grouped_numbers_read_alike_in_every_convention(whole, cents, marks):
    typed = f"{whole:,}.{cents:02}".translate(str.maketrans(",.", marks))
    assert read_number(typed).value == float(f"{whole}.{cents:02}")


@given(st.text("0123456789.,' -+eEx×^()⁻³", max_size=14) | st.text(max_size=8))
def test_any_text_is_a_finite_number_or_a_message(typed):
    with suppress(Unreadable):
        assert abs(read_number(typed).value) <= 1e30


@pytest.mark.parametrize(
    ("typed", "amount", "non_detect"),
    [
        ("<0.5", "0.5", True),
        ("nd < 0.5 ug/L", "0.5 ug/L", True),
        ("ND (0.5) ug/L", "0.5 ug/L", True),
        ("ND", "", True),
        ("0.5U", "0.5", True),
        ("0.5 UJ mg/L", "0.5 mg/L", True),
        ("0.7 J", "0.7", False),
        ("0.7 UG/L", "0.7 UG/L", False),
    ],
)
def test_laboratory_qualifiers(typed, amount, non_detect):
    assert read_lab_result(typed) == (amount, non_detect)
