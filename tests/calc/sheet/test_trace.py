import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.sheet import Sheet, Traced, larger, smaller, total
from calc.sheet.formula import spreadsheet, written
from calc.sheet.problems import Unanswered
from calc.sheet.trace import Term

VALUES = {"a": 1.7, "b": -3.1, "c": 0.37}
A, B, C = (Term(value, "", name=name, symbol=name) for name, value in VALUES.items())
UNKNOWN = Term(None, "", name="x", symbol="x")


def combined(operation, left, right):
    return left if operation is operator.truediv and right.value == 0 else operation(left, right)


EXPRESSIONS = st.recursive(
    st.sampled_from([A, B, C, Traced(2.0), Traced(-5.0)]),
    lambda inner: (
        st.builds(operator.neg, inner)
        | st.builds(abs, inner)
        | st.builds(
            combined,
            st.sampled_from(
                [operator.add, operator.sub, operator.mul, operator.truediv, larger, smaller]
            ),
            inner,
            inner,
        )
    ),
    max_leaves=8,
)


@given(EXPRESSIONS)
def test_the_formula_shown_is_the_formula_computed(expression):
    for_people = written(expression, lambda term: term.symbol).translate(
        str.maketrans("×÷−", "*/-")
    )
    for text in (for_people, spreadsheet(expression).removeprefix("=")):
        value = eval(text, {"MAX": max, "MIN": min, "ABS": abs}, VALUES)
        assert value == pytest.approx(expression.value, abs=1e-9)


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (A * (B - C), "a × (b − c)"),
        (A * B + C, "a × b + c"),
        (A - (B + C), "a − (b + c)"),
        (A / (B * C), "a ÷ (b × c)"),
        (A / 8.3e-6, "a ÷ (8.3 × 10⁻⁶)"),
        ((A**C) ** 2, "(a^c)^2"),
        (-A * B, "(−a) × b"),
        (-(A**2), "−(a^2)"),
        ((-A) ** 2, "(−a)^2"),
        (C - -A, "c − (−a)"),
        (abs(A - C) / 2, "abs(a − c) ÷ 2"),
        (10**C, "10^c"),
        (1 - A / 100, "1 − a ÷ 100"),
    ],
)
def test_brackets_stand_only_where_they_matter(expression, text):
    assert written(expression, lambda term: term.symbol) == text


@pytest.mark.parametrize("value", [UNKNOWN * 0, larger(A, UNKNOWN), total([A, UNKNOWN]), total([])])
def test_missing_is_not_zero(value):
    assert not value.known
    with pytest.raises(Unanswered):
        bool(Sheet().check("Under?", value, "<", A))


def test_a_traced_value_cannot_slip_into_an_if():
    with pytest.raises(TypeError):
        bool(A)


def test_a_limit_in_another_unit_is_refused():
    with pytest.raises(ValueError, match="compares"):
        Sheet().check("Under?", Traced(1, "lb/day"), "<", Traced(2, "g/s"))


@pytest.mark.parametrize("name", ["lt", "le", "gt", "ge", "eq", "ne"])
def test_comparing_a_traced_value_says_what_to_use_instead(name):
    for operands in ((A, 0), (0, A)):
        with pytest.raises(TypeError, match=r"sheet\.check"):
            getattr(operator, name)(*operands)
