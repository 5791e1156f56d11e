"""Our default share of hexavalent chromium is a guess, so it alone must never fail a site."""

from calc.sheet import Conclusion, Verdict, figures_beside, show
from calc.sheet.display import show_quantity
from calc.sheet.precision import rounded

HEXAVALENT_SHARE = figures_beside(__name__)["hexavalent_share"]

_NO_VERDICT = Verdict(None, "No verdict yet", passes=False, undecided=True)


def ask_for_the_share(kept: float, deciding_input: str) -> Conclusion:
    """The conclusion for a site that would not fail with `kept` times the default share."""
    passing = show_quantity(rounded(HEXAVALENT_SHARE.value * kept, 2, "down"), "%")
    reason = (
        f"The result turns on our default, that {show(HEXAVALENT_SHARE)} of the chromium is "
        f"hexavalent, which may be far too high. A share of {passing} or less would pass."
    )
    step = (
        "Ask your agency what share it accepts for this fuel. Enter that as each unit's "
        "“Hexavalent share”, where the equipment is listed."
    )
    return Conclusion(_NO_VERDICT, reason, deciding_input, (step,))
