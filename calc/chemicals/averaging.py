"""Persistence factors, which turn a modeled 1-hour concentration into a longer average."""

from calc.sheet import Bounds, Quantity, figures_beside, show

SOURCE_TYPES = {"point": "Stack", "volume": "Volume", "area": "Area"}
STACK_FACTORS = figures_beside(__name__)
"""By the name of the input that can replace each."""

_LOWEST_USUAL = {
    "three_hour_factor": 0.5,
    "eight_hour_factor": 0.3,
    "daily_factor": 0.12,
    "annual_factor": 0.02,
}


def factor_field(name: str, period: str) -> Quantity:
    hint = f"For a stack, blank means EPA's {show(STACK_FACTORS[name])}."
    field = Quantity(f"{period} factor", "", bounds=Bounds(at_least=0.001, at_most=1), hint=hint)
    mend = f"EPA's for a stack is {show(STACK_FACTORS[name])}. Is this another period's factor?"
    return field.usually(at_least=_LOWEST_USUAL[name], mend=mend)
