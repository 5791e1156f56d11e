"""Nebraska's cancer risk assessment before a remediation system starts (sections 3B to 3E)."""

import re

from calc.chemicals.vapor import BENZENE_MOLECULAR_WEIGHT, grams_per_liter
from calc.nebraska.risk import LIFETIME, RISK_LIMIT, cancer_risk
from calc.nebraska.scope import Scope
from calc.sheet import (
    Bounds,
    Choice,
    Concentration,
    Conclusion,
    Example,
    Inputs,
    Medium,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    SiteDetails,
    Table,
    Text,
    Traced,
    Verdict,
    Worksheet,
    is_below,
    percent_to_cut,
    rule,
    show,
    show_per_million,
    show_unit,
    total,
)

APPROVED = Verdict("approved", "The cancer risk is within the limit", passes=True)
CONTROLS_REQUIRED = Verdict(
    "controls-required", "Controls or a redesign are required", passes=False
)

_UNITS_OF_THE_OTHER_MEDIUM = {"water": r"ft3/(min|h)|/m3", "air": r"gal/|bbl/"}


class Point(Inputs):
    point = Text("Name", hint="Such as AS-1 or SVE-1.")
    system = Choice("System", {"air-stripper": "Air stripper", "sve": "Soil vapor extraction"})
    flow = Quantity(
        "Design flow",
        "L/s",
        offered=("gal/min", "ft3/min", "L/s", "L/min", "m3/h", "m3/s"),
        unit_required=True,
        bounds=Bounds(at_least=0.0001, at_most=100_000),
        hint="Water into a stripper, or exhaust air from vapor extraction.",
    )
    benzene = Concentration(
        "Highest benzene",
        "g/L",
        medium=lambda point: point.medium(),
        offered=("ug/L", "mg/L", "g/L", "ug/m3", "mg/m3", "ppbv", "ppmv"),
        unit_required=True,
        hint="In that water or air. Type a non-detect like <0.5.",
    )
    effluent = (
        Concentration(
            "Benzene left",
            "g/L",
            medium="water",
            subtracted=True,
            offered=("ug/L", "mg/L", "g/L"),
            unit_required=True,
            hint="The lowest in a stripper's effluent. Blank counts as zero.",
        )
        .defaulting_to("0 g/L", because="which errs toward higher emissions")
        .only_when("system", "air-stripper")
    )
    days = Quantity(
        "Time in operation",
        "day",
        offered=("day", "week", "yr"),
        bounds=Bounds(at_least=0.01, at_most=LIFETIME.value),
        hint="Over the whole cleanup, not in one year.",
    )

    def medium(self) -> Medium:
        return "water" if self.system == "air-stripper" else "air"

    @rule("effluent")
    def a_stripper_adds_no_benzene(self) -> str | None:
        if self.system == "air-stripper" and is_below(self.benzene, self.effluent):
            return "This is more benzene than enters the stripper. Check both values and units."
        return None


class Site(Scope, SiteDetails):
    points = Table(
        "Emission points",
        Point,
        row_noun="point",
        key="point",
        most_rows=200,
        hint="Add every air stripper and every vapor extraction stack at the site.",
    )


def calculate(sheet: Sheet, site: Site) -> Conclusion:
    risks = sheet.for_each(site.points, point_risk)

    sheet.part("The whole site", "Sections 3C to 3E")
    risk = sheet.line("Rtot", "Total cancer risk", total(risks), "", result="total_risk")
    passes = sheet.check("Is the total within the limit?", risk, "<=", RISK_LIMIT)
    cut = percent_to_cut(risk, RISK_LIMIT)
    reduction = sheet.line(
        "", "Cut in emissions needed", cut, "%", result="required_reduction", rounding="up"
    )

    referral = site.referral()
    if outside := site.exclusion() or (referral if passes else None):
        return outside
    if referral:
        sheet.note(
            "other-carcinogens", " ".join((referral.reason, *referral.next_steps)), warning=True
        )

    worst, its_risk = max(zip(site.points, risks, strict=True), key=lambda pair: pair[1].value)
    say_what_just_passes(sheet, worst, its_risk, risk, bool(passes))
    reason = (
        f"The added lifetime risk is {show_per_million(risk)}, against a limit of "
        f"{show_per_million(RISK_LIMIT)}."
    )
    if len(risks) > 1:
        reason += f" {worst.point} adds the most."
    if passes:
        return Conclusion(APPROVED, reason, worst.path_to("benzene"), _IF_APPROVED)
    reason += f" The risk must fall by {show(reduction)} or more."
    return Conclusion(CONTROLS_REQUIRED, reason, worst.path_to("benzene"), _IF_NOT)


def point_risk(sheet: Sheet, point: Point) -> Traced:
    if point.system == "air-stripper":
        sheet.part(f"{point.row_title}: air stripper", "Section 3C")
        emitted = stripper_emissions(sheet, point)
    else:
        sheet.part(f"{point.row_title}: soil vapor extraction", "Section 3D")
        emitted = extraction_emissions(sheet, point)
    rate = sheet.line("ER", "Emission rate", emitted, "g/s")
    days = sheet.line("X", "Time in operation", point.days)
    risk = sheet.line("R", "Cancer risk", cancer_risk(rate, days), "")
    sheet.row("by_point", point=point.row_title, emission_rate=rate, risk=risk)
    query_likely_slips(sheet, point, rate)
    return risk


def stripper_emissions(sheet: Sheet, point: Point) -> Traced:
    flow = sheet.line("Q", "Water flow", point.flow)
    influent = sheet.line("Cbi", "Benzene in the influent", point.benzene)
    effluent = sheet.line("Cbe", "Benzene in the effluent", point.effluent)
    return flow * (influent - effluent)


def extraction_emissions(sheet: Sheet, point: Point) -> Traced:
    flow = sheet.line("Q", "Exhaust air flow", point.flow)
    benzene: Traced = point.benzene
    if benzene.unit == "ppmv":
        by_volume = sheet.line("Cv", "Benzene by volume", benzene)
        benzene = grams_per_liter(by_volume, BENZENE_MOLECULAR_WEIGHT)
    return flow * sheet.line("Cb", "Benzene in the exhaust", benzene, "g/L")


def query_likely_slips(sheet: Sheet, point: Point, rate: Traced) -> None:
    """Entries that are possible, but more often mean that the wrong figure was copied."""
    medium = point.medium()
    for answer in (point.flow, point.benzene):
        if answer.amount and re.search(_UNITS_OF_THE_OTHER_MEDIUM[medium], answer.amount.unit):
            text = (
                f"{point.row_title}: {answer.symbol} is in {show_unit(answer.amount.unit)}, "
                f"an unusual unit for {medium}. Check that this figure is for the {medium}."
            )
            sheet.note("unusual-unit", text, warning=True)
    if rate.known and rate.value == 0 and point.benzene.value > 0:
        text = f"{point.row_title} removes no benzene as entered. Check its influent and effluent."
        sheet.note("no-removal", text, warning=True)


def say_what_just_passes(
    sheet: Sheet, worst: Point, its_risk: Traced, site_risk: Traced, passes: bool
) -> None:
    """Risk is proportional to flow and to time, so scale either at the point that adds the most."""
    others = site_risk - its_risk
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
_IF_NOT = (
    "You must report this to the department's project manager.",
    "You must redesign the system or add emission control, so that the risk is within the limit.",
    "Have the department approve the change before you make it, or follow your "
    "pay-for-performance contract.",
)

WORKSHEET = Worksheet(
    "nebraska-cancer-risk",
    title="Nebraska cancer risk before start-up",
    summary="Whether benzene from a site's strippers and vapor extraction is within the limit.",
    source="nebraska",
    inputs=Site,
    calculate=calculate,
    results={
        "total_risk": Result("Total cancer risk", ""),
        "required_reduction": Result("Cut in emissions needed", "%"),
    },
    tables={
        "by_point": ResultTable(
            "Risk by emission point",
            {
                "point": Result("Point"),
                "emission_rate": Result("Emission rate", "g/s"),
                "risk": Result("Cancer risk", ""),
            },
        )
    },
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
