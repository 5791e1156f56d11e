"""Nebraska's cancer risk assessment before a remediation system starts (sections 3B to 3E)."""

from calc.nebraska.support import emission_points as common
from calc.nebraska.support.doubts import check_highest_benzene, check_removal
from calc.nebraska.support.emission_points import STRIPPER, SYSTEMS, AtPoint
from calc.nebraska.support.outputs import (
    EMISSION_POINTS,
    PLANNED_CLEANUP,
    Cleanup,
    cleanup,
    point_row,
)
from calc.nebraska.support.risk_equation import (
    APPROVED,
    BY_POINT,
    CONTROLS_REQUIRED,
    RESULTS,
    RISK_LIMIT,
    cancer_risk,
    days_field,
    site_risk,
)
from calc.nebraska.support.scope import RiskScope, more_than_benzene
from calc.sheet import (
    Conclusion,
    Example,
    LabLayout,
    LinkedAnswers,
    Sheet,
    SiteDetails,
    Table,
    Take,
    Traced,
    Worksheet,
    is_below,
    rule,
)


class Point(AtPoint):
    point = common.point_field("Name")
    system = common.system_field()
    flow = common.flow_field("Design flow")
    benzene = common.concentration_field("Highest benzene")
    effluent = common.effluent_field("Benzene left", "The lowest in a stripper's effluent.")
    days = days_field()

    @rule("effluent")
    def a_stripper_adds_no_benzene(self) -> str | None:
        return common.MORE_OUT_THAN_IN if is_below(self.benzene, self.effluent) else None


class Site(RiskScope, SiteDetails):
    points = Table(
        "Emission points",
        Point,
        row_noun="point",
        key="point",
        most_rows=200,
        hint="Add every air stripper and every vapor extraction stack at the site.",
    ).reading_lab_results(
        LabLayout(
            "point", {"benzene": common.INFLUENT, "effluent": common.EFFLUENT}, only="benzene"
        ),
        recorded_in="data_source",
    )
    data_source = common.origin_field().optional()


def calculate(sheet: Sheet, site: Site) -> Conclusion:
    risks = sheet.for_each(site.points, point_risk)
    whole = site_risk(sheet, risks)
    check_highest_benzene(sheet, site.points)
    longest = max((point.days for point in site.points), key=lambda days: days.value)
    sheet.give(PLANNED_CLEANUP, cleanup(site, map(point_row, site.points), longest), ())
    if outside := site.beyond_benzene(sheet, passes=whole.passes):
        return outside
    worst, its_risk = max(zip(site.points, risks, strict=True), key=lambda pair: pair[1].value)
    say_what_just_passes(sheet, worst, its_risk, whole.risk, whole.passes)
    remark = f"{worst.point} adds the most." if len(risks) > 1 else ""
    return whole.conclusion(remark, worst.path_to("benzene"), _IF_APPROVED)


def from_the_permit(given: Cleanup) -> LinkedAnswers:
    cautions = [more_than_benzene(given.other_carcinogens)] if given.other_carcinogens else []
    return LinkedAnswers(given.scope, {"points": given.points}, cautions)


def point_risk(sheet: Sheet, point: Point) -> Traced:
    stripper = point.system == STRIPPER
    title = f"{point.row_title}: {SYSTEMS[point.system].lower()}"
    sheet.part(title, "Section 3C" if stripper else "Section 3D")
    effluent = point.effluent if stripper else None
    rate = common.emission_rate(sheet, point.flow, point.benzene, effluent, "benzene")
    days = sheet.line("X", "Time in operation", point.days)
    risk = sheet.line("R", "Cancer risk", cancer_risk(rate, days), "")
    sheet.row("by_point", point=point.row_title, emission_rate=rate, risk=risk)
    if effluent is not None and rate.known:
        check_removal(sheet, point, point.benzene, effluent)
    return risk


def say_what_just_passes(
    sheet: Sheet, worst: Point, its_risk: Traced, whole: Traced, passes: bool
) -> None:
    """Advise the flow and the time that just pass, at the point that adds the most risk."""
    others = whole - its_risk
    if its_risk.value == 0 or not is_below(others, RISK_LIMIT):
        return
    scale = (RISK_LIMIT - others) / its_risk
    if passes:
        flow, days = "the flow can rise to {}.", "the system can run for up to {}."
    else:
        flow, days = "cut the flow to {} or less.", "run for {} or less."
    sheet.change(worst, "flow", worst.flow * scale, "down", flow)
    sheet.change(worst, "days", worst.days * scale, "down", days)


_IF_APPROVED = (
    "Check the permit thresholds of section 2 as well. Cancer risk is only one of two assessments.",
    "You must summarize these data and calculations in the Remedial Action Plan, or as your "
    "pay-for-performance contract says.",
    "Once the system runs, you must sample it and reassess the risk after each sampling event.",
)

WORKSHEET = Worksheet(
    "nebraska-cancer-risk",
    title="Nebraska cancer risk before start-up",
    summary="Whether benzene from a site's strippers and vapor extraction is within the limit.",
    source="nebraska",
    inputs=Site,
    calculate=calculate,
    gives=(PLANNED_CLEANUP,),
    takes=(Take(EMISSION_POINTS, "Assess the cancer risk", from_the_permit, several=True),),
    judges_whole_site=True,
    results=RESULTS,
    tables={"by_point": BY_POINT},
    verdicts=(APPROVED, CONTROLS_REQUIRED),
    example=Example(
        "An invented site will run an air stripper for five years and vapor extraction for two. "
        "The laboratory reported the water in µg/L and the exhaust air in ppmv.",
        inputs={
            "points": [
                {
                    "point": "AS-1",
                    "system": "air-stripper",
                    "flow": "25 gal/min",
                    "benzene": "1200 ug/L",
                    "effluent": "5 ug/L",
                    "days": "1825 days",
                },
                {
                    "point": "SVE-1",
                    "system": "sve",
                    "flow": "120 cfm",
                    "benzene": "15 ppmv",
                    "days": "730 days",
                },
            ],
            "hazardous_waste_site": False,
            "stationary_source": False,
            "other_carcinogens": False,
        },
        verdict="approved",
        # By hand: 1.8848e-3 g/s gives 3.8383e-7, and 2.7139e-3 g/s gives 2.2106e-7.
        results={"total_risk": 6.0489e-7, "required_reduction": 0},
    ),
)
