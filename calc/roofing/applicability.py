"""Whether the roofing standard covers a facility, and what follows if it does (§ 60.470)."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from calc.roofing.support.duties import duties
from calc.roofing.support.editions import IN_FORCE, cite, is_final
from calc.roofing.support.facility import SATURATOR, STILL, TANK, facility_field
from calc.sheet import (
    Bounds,
    Choice,
    Conclusion,
    Date,
    Edition,
    Example,
    NoteKind,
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
    is_below,
    show,
    show_date,
)
from calc.sheet.fields.quantity import Amount

_CHANGE_OF_USE = NoteKind.warning(
    "change-of-use", "The exclusion ends if the facility's use changes."
)
_RECONSTRUCTION_NOTICE = NoteKind.remark(
    "reconstruction-notice", "EPA must be told before work of this cost begins."
)
_LATER_WORK = NoteKind.warning("later-work", "Later work would bring the facility under the rule.")

PROPOSED = date(1980, 11, 18)  # § 60.470(b): the day that the Federal Register published it
NONROOFING_START = date(1981, 5, 26)  # § 60.470(b) as in force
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
    """An amount of money, which may be typed with a dollar sign."""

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
    already_covered = (
        YesNo(
            "Was it built, modified or reconstructed after November 18, 1980, before this work?",
            hint="Whatever it was used for then. For asphalt that is still never used for roofing, "
            "count from May 26, 1981.",
        )
        .only_when("change", "modification", "replacement")
        .since_edition(IN_FORCE)
        .optional()
    )
    serves_roofing = YesNo(
        "Is any of its asphalt or mineral used for roofing?",
        hint="Answer no only if none of it ever is.",
    ).defaulting_to("yes", because="which brings it under the standard")
    at_covered_plant = (
        YesNo(
            "Is it at a kind of plant that the rule covers?",
            hint=(
                "An asphalt roofing plant. For a still or a tank, also a petroleum refinery or any "
                "plant that blows asphalt for asphalt products."
            ),
        )
        .defaulting_to("yes", because="which brings it under the standard")
        .since_edition(IN_FORCE)
    )
    cutback_or_emulsion = (
        YesNo("Does it hold only cutback or emulsified asphalt?")
        .defaulting_to("no", because="so no exclusion is claimed")
        .only_when("facility", TANK)
        .since_edition(IN_FORCE)
    )

    @doubt("at_covered_plant")
    def a_still_or_saturator_makes_its_plant_a_covered_one(self) -> str | None:
        if self.at_covered_plant or self.facility not in (STILL, SATURATOR):
            return None
        return (
            "A plant that blows asphalt for asphalt products, or that makes asphalt roofing, is "
            "covered by definition. Check with the agency before you answer no."
        )

    @doubt("already_covered")
    def an_exclusion_is_no_way_out(self) -> str | None:
        if self.already_covered and not self.at_covered_plant:
            return "If the rule has ever covered it, ask the agency before you claim an exclusion."
        return None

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
        edition = Edition("roofing", self.answer_to("edition"))
        if self.change == "new" or self.emissions_increase is not None or self.already_covered:
            return
        if self.began <= _start_date(edition, self) or _exclusion(edition, self):
            return
        costly = self.change == "replacement" and is_below(
            edition.figures(__name__)["reconstruction_share"],
            self.replacement_cost / self.new_facility_cost * 100,
        )
        if not (costly and self.feasible) and self.exemption == "none":
            yield Objection(self, "emissions_increase", "The answer hangs on this. Say yes or no.")


class Finding(NamedTuple):
    """Whether the facility is covered, why, and the input that settles it."""

    covered: bool
    reason: str
    deciding_input: str


def calculate(sheet: Sheet, project: Project) -> Conclusion:
    rebuilt, why_not = _reconstruction(sheet, project)
    finding = _exclusion(sheet.edition, project)
    if finding is None:
        finding = _by_the_work(sheet, project, rebuilt=rebuilt, why_not_rebuilt=why_not)
        if is_final(sheet) and not finding.covered:
            _name_assumptions(sheet, project, finding)
    elif is_final(sheet):
        text = "The exclusion lasts only while that holds. A change of use can end it."
        sheet.note(_CHANGE_OF_USE, text)
    covered, reason, deciding = finding
    if not covered:
        step = cite(
            sheet,
            proposed="This is the 1980 proposal. Check the rule in force and your state's rules.",
            final="Check your state's rules, and the hazardous air pollutant rules of Part 63.",
        )
        return Conclusion(NOT_SUBJECT, reason, deciding, (step,))
    only_modified = project.change != "new" and not rebuilt
    for kind, duty, paragraph in duties(sheet, project.facility, only_modified=only_modified):
        sheet.row("duties", kind=kind, duty=duty, paragraph=f"§ {paragraph}")
    return Conclusion(SUBJECT, reason, deciding, ("Plan the tests in the table of what follows.",))


def _start_date(edition: Edition, project: Project) -> date:
    """The day after which work must have begun for the standard to cover it."""
    if edition.includes(IN_FORCE) and project.facility in (STILL, TANK):
        return PROPOSED if project.serves_roofing else NONROOFING_START
    return PROPOSED


def _exclusion(edition: Edition, project: Project) -> Finding | None:
    """Why this kind of facility is outside the standard whenever it was built, or else None."""
    if not edition.includes(IN_FORCE):
        reason = "The proposal covers only what serves the making of roofing."
        return None if project.serves_roofing else Finding(False, reason, "serves_roofing")
    if not project.at_covered_plant:
        reason = "It is not at a kind of plant that the rule covers."
        return Finding(False, reason, "at_covered_plant")
    if project.facility == TANK and project.cutback_or_emulsion:
        reason = "The rule leaves out tanks of cutback or emulsified asphalt."
        return Finding(False, reason, "cutback_or_emulsion")
    return None


def _reconstruction(sheet: Sheet, project: Project) -> tuple[bool, str]:
    """Whether the work is a reconstruction, and for any other replacement a sentence on why not."""
    if project.change != "replacement":
        return False, ""
    figures = sheet.edition.figures(__name__)
    citation = cite(
        sheet, proposed="40 CFR 60.15(b), as the preamble gives it", final="40 CFR 60.15(b)"
    )
    sheet.part("Reconstruction", citation)
    share = project.replacement_cost / project.new_facility_cost * 100
    share = sheet.line("", "Share of a new facility's cost", share, "%", result="cost_share")
    if sheet.check("Is that at most the threshold?", share, "<=", figures["reconstruction_share"]):
        return (
            False,
            f"It is not a reconstruction, since it costs only {show(share)} of a new one. ",
        )
    if is_final(sheet):
        text = (
            f"At this cost, notify EPA {show(figures['reconstruction_notice'])} before the work "
            "begins. EPA decides whether it is a reconstruction (§ 60.15(d) and (e))."
        )
        sheet.note(_RECONSTRUCTION_NOTICE, text)
    if project.feasible:
        return True, ""
    return False, "It is not a reconstruction, since meeting the standard is not feasible. "


def _by_the_work(sheet: Sheet, project: Project, *, rebuilt: bool, why_not_rebuilt: str) -> Finding:
    """Whether the work's date and kind bring the facility under the standard."""
    if project.already_covered:
        reason = "Earlier work brought it under the rule, whatever this work does."
        return Finding(True, reason, "already_covered")
    start = _start_date(sheet.edition, project)
    after = f"after {show_date(start)}"
    if project.began <= start:
        scope = "" if start == PROPOSED else "For asphalt that is never used for roofing, "
        reason = f"{scope}the standard covers only work begun {after}."
        return Finding(False, reason[0].upper() + reason[1:], "began")
    if project.change == "new":
        return Finding(True, f"It is a new facility, begun {after}.", "began")
    if rebuilt:
        threshold = show(sheet.edition.figures(__name__)["reconstruction_share"])
        reason = f"It is a reconstruction: it costs over {threshold} of a new facility."
        return Finding(True, reason, "replacement_cost")
    if project.emissions_increase is False:
        reason = f"{why_not_rebuilt}It raises no emissions, so it is not a modification."
        return Finding(False, reason, "emissions_increase")
    if project.exemption != "none":
        exempt = _EXEMPTIONS[project.exemption].lower()
        reason = f"{why_not_rebuilt}Any rise in emissions is exempt: {exempt}."
        return Finding(False, reason, "exemption")
    reason = f"It raises emissions and was begun {after}, so it is a modification."
    return Finding(True, reason, "emissions_increase")


def _name_assumptions(sheet: Sheet, project: Project, finding: Finding) -> None:
    """Add a note for each thing that could still bring the facility under the rule in force."""
    if finding.deciding_input == "began":
        text = "Any later modification or reconstruction would bring it under the rule."
        if project.began > PROPOSED:
            text += " So would any use of its asphalt for roofing."
        sheet.note(_LATER_WORK, text)
        return
    if project.already_covered is None:
        start = show_date(_start_date(sheet.edition, project))
        sheet.unconfirmed(f"it was not built, modified or reconstructed after {start} already.")
    if project.change == "replacement" and not project.feasible:
        sheet.unconfirmed("EPA agrees that meeting the standard is not feasible.")
    if finding.deciding_input == "exemption" and project.exemption == "routine-work":
        sheet.unconfirmed("EPA counts this work as routine for the industry.")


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
            "edition": "in-force",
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
