"""The cancer risk equation of sections 3C and 3D, and the decision of section 3E."""

from collections.abc import Iterable
from typing import NamedTuple

from calc.sheet import (
    Bounds,
    Conclusion,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    Traced,
    Verdict,
    figures_beside,
    percent_to_cut,
    show,
    show_per_million,
    total,
)

_FIGURES = figures_beside("calc.nebraska.risk")
AMBIENT_PER_EMISSION = _FIGURES["ambient_per_emission"]
BENZENE_UNIT_RISK = _FIGURES["benzene_unit_risk"]
LIFETIME = _FIGURES["lifetime"]
RISK_LIMIT = _FIGURES["risk_limit"]

APPROVED = Verdict("approved", "The cancer risk is within the limit in {rule}", passes=True)
CONTROLS_REQUIRED = Verdict(
    "controls-required", "Controls or a redesign are required", passes=False
)

RESULTS = {
    "total_risk": Result("Total cancer risk", ""),
    "required_reduction": Result("Cut in emissions needed", "%"),
}
BY_POINT = ResultTable(
    "Risk by emission point",
    {
        "point": Result("Point"),
        "emission_rate": Result("Emission rate", "g/s"),
        "risk": Result("Cancer risk", ""),
    },
)

_IF_OVER_THE_LIMIT = (
    "You must report this to the department's project manager.",
    "You must redesign the system or add emission control, so that the risk is within the limit.",
    "Have the department approve the change before you make it, or follow your "
    "pay-for-performance contract.",
)


def days_field() -> Quantity:
    return (
        Quantity(
            "Time in operation",
            "day",
            offered=("day", "week", "yr"),
            bounds=Bounds(at_least=0.01, at_most=LIFETIME.value),
            hint="Over the whole cleanup, not in one year.",
        )
        .also_titled("operating days", "duration")
        .usually(at_least=28, mend="If you meant years, change the unit. Count the whole cleanup.")
    )


def cancer_risk(emission_rate: Traced, days: Traced) -> Traced:
    """Added lifetime risk from emitting benzene at a rate in g/s: R = ER × Ca × IUR × X / 25550.

    >>> round(cancer_risk(Traced(1), LIFETIME).value, 6)
    0.002851
    """
    return emission_rate * AMBIENT_PER_EMISSION * BENZENE_UNIT_RISK * days / LIFETIME


class SiteRisk(NamedTuple):
    risk: Traced
    reduction: Traced
    passes: bool

    def conclusion(self, remark: str, deciding: str, if_approved: tuple[str, ...]) -> Conclusion:
        reason = (
            f"The added lifetime risk is {show_per_million(self.risk)}, against a limit of "
            f"{show_per_million(RISK_LIMIT)}. {remark}"
        ).strip()
        if self.passes:
            return Conclusion(APPROVED, reason, deciding, if_approved)
        reason += f" The risk must fall by {show(self.reduction)} or more."
        return Conclusion(CONTROLS_REQUIRED, reason, deciding, _IF_OVER_THE_LIMIT)


def site_risk(sheet: Sheet, risks: Iterable[Traced]) -> SiteRisk:
    """Add up the points' risks, and compare the total with the limit."""
    sheet.part("The whole site", "Sections 3C to 3E")
    risk = sheet.line("Rtot", "Total cancer risk", total(risks), "", result="total_risk")
    passes = sheet.check("Is the total within the limit?", risk, "<=", RISK_LIMIT)
    cut = percent_to_cut(risk, RISK_LIMIT)
    reduction = sheet.line(
        "", "Cut in emissions needed", cut, "%", result="required_reduction", rounding="up"
    )
    return SiteRisk(risk, reduction, bool(passes))
