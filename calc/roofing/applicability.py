"""Does the proposed standard cover a facility, and what follows if it does (§ 60.470)?"""

from collections.abc import Iterator
from datetime import date

from calc.roofing.support.facility import (
    LIMITS,
    OPACITY_LIMITS,
    SATURATOR,
    STILL,
    TANK,
    facility_field,
)
from calc.sheet import (
    Bounds,
    Choice,
    Conclusion,
    Date,
    Example,
    Objection,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    SiteDetails,
    Verdict,
    Worksheet,
    YesNo,
    doubt,
    figures_beside,
    is_below,
    show,
    show_date,
)
from calc.sheet.fields.quantity import Amount

RECONSTRUCTION_SHARE = figures_beside(__name__)["reconstruction_share"]
PROPOSED = date(1980, 11, 18)  # § 60.470(b): the day that the Federal Register published it
_MONITORING = figures_beside("calc.roofing.temperature")
_LEAST_USUAL_SHARE = 0.002  # a cost given in thousands has at most half of this
_EARLIEST_USUAL_YEAR = 1940

SUBJECT = Verdict("subject", "It is covered by {rule}", passes=False, undecided=True)
NOT_SUBJECT = Verdict("not-subject", "It is not covered by {rule}", passes=True)

_EXEMPTIONS = {
    "none": "None of these",
    "more-hours": "More hours of operation",
    "routine-work": "Routine maintenance, repair or replacement",
    "higher-rate": "A higher production rate, with no capital spent",
    "designed-alternative": "A fuel or material that it was designed for",
    "control-device": "A control device that benefits the environment",
}


class Cost(Quantity):
    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        return super().read_amount(text.removeprefix("$").strip(), chosen_unit)


class Project(SiteDetails):
    facility = facility_field()
    change = Choice(
        "The work",
        {
            "new": "A new facility",
            "modification": "A change to an existing one",
            "replacement": "Replacing its components",
        },
        synonyms={"reconstruction": "replacement"},
    )
    began = Date("The day that it began")
    replacement_cost = Cost(
        "Cost of the new components", "", hint="Fixed capital cost, in dollars."
    ).only_when("change", "replacement")
    new_facility_cost = (
        Cost(
            "Cost of a comparable new facility",
            "",
            bounds=Bounds(above=0),
            hint="In dollars of the same year.",
        )
        .usually(at_most=1e8, mend="Count this one facility, and not the whole plant.")
        .only_when("change", "replacement")
    )
    feasible = (
        YesNo("Is meeting the standard feasible?", hint="Technically and economically.")
        .defaulting_to("yes", because="as EPA found in general")
        .only_when("change", "replacement")
    )
    emissions_increase = (
        YesNo("Does it raise the hourly emissions?")
        .only_when("change", "modification", "replacement")
        .optional()
    )
    exemption = (
        Choice("Is the rise due only to one of these?", _EXEMPTIONS)
        .defaulting_to("none", because="so no exemption is claimed")
        .only_when("change", "modification", "replacement")
    )
    serves_roofing = YesNo(
        "Does it serve the making of roofing?",
        hint="At a roofing plant, a refinery or an asphalt processor.",
    ).defaulting_to("yes", because="which brings it under the standard")

    @doubt("replacement_cost")
    def both_costs_are_in_dollars(self) -> str | None:
        if self.replacement_cost.value < self.new_facility_cost.value * _LEAST_USUAL_SHARE:
            return (
                "This is tiny beside the cost of a new facility. Give both in whole dollars, "
                "not in thousands or millions."
            )
        return None

    @doubt("began")
    def the_year_is_in_living_memory(self) -> str | None:
        if self.began.year < _EARLIEST_USUAL_YEAR:
            return f"This is in {self.began.year}. Check the year, and give the latest work's date."
        return None

    def objections(self) -> Iterator[Objection]:
        if self.change == "new" or self.emissions_increase is not None or self.began <= PROPOSED:
            return
        costly = self.change == "replacement" and is_below(
            RECONSTRUCTION_SHARE, self.replacement_cost / self.new_facility_cost * 100
        )
        if not (costly and self.feasible) and self.exemption == "none":
            yield Objection(self, "emissions_increase", "The answer hangs on this. Say yes or no.")


def calculate(sheet: Sheet, project: Project) -> Conclusion:
    covered, reason, deciding = _decide(sheet, project)
    if not covered:
        text = "This is the 1980 proposal. Check the rule in force and your state's rules as well."
        return Conclusion(NOT_SUBJECT, reason, deciding, (text,))
    for kind, duty, paragraph in _duties(project.facility):
        sheet.row("duties", kind=kind, duty=duty, paragraph=f"§ {paragraph}")
    return Conclusion(SUBJECT, reason, deciding, ("Plan the tests in the table of what follows.",))


def _decide(sheet: Sheet, project: Project) -> tuple[bool, str, str]:
    """Whether it is covered, why, and the input that settles it."""
    rebuilt, not_rebuilt = False, ""
    if project.change == "replacement":
        sheet.part("Reconstruction", "40 CFR 60.15(b), as the preamble gives it")
        share = project.replacement_cost / project.new_facility_cost * 100
        share = sheet.line("", "Share of a new facility's cost", share, "%", result="cost_share")
        costly = not sheet.check(
            "Is that at most the threshold?", share, "<=", RECONSTRUCTION_SHARE
        )
        rebuilt = costly and project.feasible
        why = (
            "meeting the standard is not feasible"
            if costly
            else f"it costs only {show(share)} of a new one"
        )
        not_rebuilt = f"It is not a reconstruction, since {why}. "
    if not project.serves_roofing:
        return (
            False,
            "The proposal covers only what serves the making of roofing.",
            "serves_roofing",
        )
    after = f"after {show_date(PROPOSED)}"
    if project.began <= PROPOSED:
        return False, f"The standard covers only work begun {after}.", "began"
    if project.change == "new":
        return True, f"It is a new facility, begun {after}.", "began"
    if rebuilt:
        reason = (
            f"It is a reconstruction: it costs over {show(RECONSTRUCTION_SHARE)} of a new facility."
        )
        return True, reason, "replacement_cost"
    if project.emissions_increase is False:
        return (
            False,
            f"{not_rebuilt}It raises no emissions, so it is not a modification.",
            "emissions_increase",
        )
    if project.exemption != "none":
        exempt = _EXEMPTIONS[project.exemption].lower()
        return False, f"{not_rebuilt}Any rise in emissions is exempt: {exempt}.", "exemption"
    return (
        True,
        f"It raises emissions and was begun {after}, so it is a modification.",
        "emissions_increase",
    )


def _duties(facility: str) -> Iterator[tuple[str, str, str]]:
    def limit(name: str) -> str:
        return show(LIMITS[name])

    if facility == SATURATOR:
        products = f"{limit('shingle')} of shingle or mineral-surfaced roll, or {limit('felt')}"
        yield "Limit", f"Particulate: {products} of felt or smooth roll", "60.472(a)(1)"
        yield (
            "Limit",
            f"Fugitive emissions: {limit('fugitive_frequency')} of the time",
            "60.472(a)(3)",
        )
    if facility == STILL:
        plain = f"{limit('still')} of asphalt, or {limit('still_catalyst')} with a catalyst"
        oil = f"{limit('still_fuel_oil')} and {limit('still_catalyst_fuel_oil')} on No. 6 fuel oil"
        yield "Limit", f"Particulate: {plain}; {oil}", "60.472(b)(1) to (4)"
    paragraph = {SATURATOR: "(a)(2)", STILL: "(b)(5)", TANK: "(c)"}.get(facility, "(d)")
    yield "Limit", f"Opacity: {show(OPACITY_LIMITS[facility])}", f"60.472{paragraph}"
    if facility == TANK:
        yield "Limit", "If ducted to a saturator's control, its limits while that runs", "60.472(c)"
    yield "Test", "Opacity, by Method 9", "60.8, and the preamble"
    if facility == SATURATOR:
        yield "Test", "Fugitive emissions, by Method 22", "60.474(a)(5)"
    if facility in (SATURATOR, STILL):
        yield "Test", "Particulate, in three runs of Method 26", "60.474(a) and (b)"
        yield (
            "Monitoring",
            "Record the control device's temperature continuously",
            "60.473(a) to (c)",
        )
        yield "Records", f"Keep them for {show(_MONITORING['record_retention'])}", "60.7(d)"
        yield "Report", "Excess emissions each quarter, and the monitor's evaluation", "60.473(d)"
    yield "Records", "Startups, shutdowns and malfunctions", "60.7(b)"
    yield "Report", "Notices of the work, and the results of each test", "60.7 and 60.8"


WORKSHEET = Worksheet(
    "roofing-applicability",
    title="Does the roofing standard apply?",
    summary="Whether new, changed or rebuilt equipment is covered, and what it must then do.",
    source="roofing",
    inputs=Project,
    calculate=calculate,
    verdicts=(SUBJECT, NOT_SUBJECT),
    results={"cost_share": Result("Share of a new facility's cost", "%")},
    tables={
        "duties": ResultTable(
            "What follows",
            {"kind": Result("Kind"), "duty": Result("Duty"), "paragraph": Result("Where")},
        )
    },
    example=Example(
        "An invented plant rebuilds its saturator for $650,000. A new one would cost $1,000,000.",
        inputs={
            "facility": "saturator",
            "change": "replacement",
            "began": "2025-04-14",
            "replacement_cost": "650,000",
            "new_facility_cost": "1,000,000",
            "emissions_increase": False,
        },
        verdict="subject",
        results={"cost_share": 65},
    ),
)
