"""Idaho's air permit screening form for air strippers, lines 1 to 12."""

from calc.idaho.support.outputs import PILOT_RESULT
from calc.outputs import EMISSIONS, Emissions, Emitted
from calc.sheet import (
    NOT_A_FRACTION,
    Bounds,
    Choice,
    Concentration,
    Conclusion,
    Example,
    Heading,
    LinkedAnswers,
    NoteKind,
    Quantity,
    Result,
    Sheet,
    SiteDetails,
    Take,
    Text,
    Traced,
    Verdict,
    Worksheet,
    YesNo,
    confirmation,
    doubt,
    figures_beside,
    is_below,
    larger,
    percent_to_cut,
    rule,
    show,
    smaller,
)

_SENSITIVE_RECEPTOR = NoteKind.warning(
    "sensitive-receptor", "A sensitive receptor is near, so DEQ will look more closely at the risk."
)
_FLOW_NOT_APPROVED = NoteKind.provisional(
    "flow-not-approved", "DEQ has not approved the flow, and a higher one could change the result."
)

_FIGURES = figures_beside(__name__)
LITERS_PER_GALLON = _FIGURES["liters_per_gallon"]
TO_POUNDS_PER_DAY = _FIGURES["to_pounds_per_day"]
PROPERTY_LINE_DIVISOR = _FIGURES["property_line_divisor"]
STRUCTURE_DIVISOR = _FIGURES["structure_divisor"]
ALLOWABLE_CAP = _FIGURES["allowable_cap"]
RECEPTOR_RADIUS = _FIGURES["sensitive_receptor_radius"]

NO_CONTROL_NEEDED = Verdict("no-control-needed", "No emission control is needed", passes=True)
CONTROL_REQUIRED = Verdict("control-required", "Emission control is required", passes=False)
PASSES_WITH_CONTROL = Verdict("passes-with-control", "Passes {rule} with this control", passes=True)
PERMIT_REVIEW = Verdict("permit-review", "An air permit review is needed", passes=False)
OUT_OF_SCOPE = Verdict(None, "The site is outside {rule}", passes=False)

_DISTANCE = Bounds(at_most=500_000)
_LEAST_BENZENE_UNDER_FREE_PRODUCT = 20  # µg/L
_FAR_ENOUGH = (ALLOWABLE_CAP * STRUCTURE_DIVISOR).value


class Site(SiteDetails):
    receptors = Heading("A. Sensitive receptors")
    sensitive_receptor = YesNo(
        f"Is there a sensitive receptor within {show(RECEPTOR_RADIUS)} of the site?",
        hint="Such as a school, day care center, playground, park, hospital, clinic or "
        "nursing home.",
    )

    water = Heading("B1. The water to be treated")
    flow = Quantity(
        "Water flow into the stripper",
        "gal/min",
        offered=("gal/min", "gal/day", "L/s", "L/min", "m3/h"),
        bounds=Bounds(at_least=0.001, at_most=100_000),
        hint="The rate that you propose to pump at.",
        line="1",
    ).usually(at_least=0.5, mend="Check that the unit is a minute's flow, and not a day's.")
    free_product = YesNo(
        "Is there free product in any well at the site?",
        hint="Free product is fuel present as a separate liquid, not dissolved in the water.",
        line="3",
    )
    benzene_basis = Choice(
        "Where does the benzene result come from?",
        {"pilot-test": "A pilot test", "single-well": "The well with the most benzene"},
        hint="A pilot test must follow DEQ's directions. For a well, use only its latest analysis.",
        line="3",
    )
    benzene = Concentration(
        "Benzene in the ground water",
        "ug/L",
        medium="water",
        offered=("ug/L", "mg/L", "ppb", "ppm"),
        hint="If none was detected, type the reporting limit, such as <1.",
        line="3",
    ).usually(at_least=5, mend="Check whether the laboratory reported it in mg/L.")

    distances = Heading("B2. Distances from the stripper")
    property_line = Quantity(
        "Nearest property line", "ft", offered=("ft", "yd", "m"), bounds=_DISTANCE, line="6a"
    ).usually(at_most=10_000)
    offsite_structure = Quantity(
        "Nearest offsite home or workplace",
        "ft",
        offered=("ft", "yd", "mi", "m", "km"),
        bounds=_DISTANCE,
        hint=f"If there is none within {_FAR_ENOUGH:,g} ft, enter that: farther allows no more.",
        line="6b",
    ).usually(at_most=100_000)

    control = Heading("C. Emission control", "Leave this part blank if you propose no control.")
    control_description = Text(
        "Type of control", hint="Such as two carbon beds in series.", line="8", multiline=True
    ).optional()
    control_efficiency = (
        Quantity(
            "Control efficiency",
            "%",
            bounds=Bounds(above=0, below=100),
            hint="The share of the benzene that the control removes.",
            line="9",
        )
        .usually(at_most=99.9, mend="Use the figure that the maker guarantees.")
        .optional()
    )

    scope = Heading("Conditions of the policy")
    petroleum_cleanup = confirmation(
        "Is this a cleanup of ground water contaminated by petroleum?",
        assumption="this is a petroleum cleanup",
    )
    flow_approved = confirmation(
        "Has DEQ approved the flow?",
        assumption="DEQ has approved the flow",
        hint="It must be enough to control, contain and remove the contamination.",
    )

    @rule("benzene_basis")
    def free_product_needs_a_pilot_test(self) -> str | None:
        if self.free_product and self.benzene_basis != "pilot-test":
            return "With free product in a well, you must run a pilot test. Use its result."
        return None

    @doubt("benzene")
    def free_product_leaves_much_benzene(self) -> str | None:
        if self.free_product and self.benzene.value < _LEAST_BENZENE_UNDER_FREE_PRODUCT:
            return (
                f"{show(self.benzene)} is very little for water beneath free product. "
                "Check whether the laboratory reported it in mg/L."
            )
        return None

    @doubt("offsite_structure")
    def an_offsite_building_is_beyond_the_property_line(self) -> str | None:
        if is_below(self.offsite_structure, self.property_line):
            return (
                f"This is nearer than the property line, {show(self.property_line)} away, so it "
                "would be on your own land. Are the two distances swapped?"
            )
        return None

    @doubt("control_efficiency")
    def the_efficiency_is_a_percentage(self) -> str | None:
        # The paper form takes a fraction on line 9.
        if self.control_efficiency is not None and self.control_efficiency.value < 1:
            return f"This was read as {show(self.control_efficiency)}. {NOT_A_FRACTION}"
        return None


def calculate(sheet: Sheet, site: Site) -> Conclusion:
    uncontrolled = uncontrolled_rate(sheet, site)
    allowable = allowable_rate(sheet, site)
    passes = passes_uncontrolled = sheet.check(
        "Is the uncontrolled rate less than the allowable rate?", uncontrolled, "<", allowable
    )
    needed = efficiency_needed(sheet, uncontrolled, allowable)
    emitted, controlled = uncontrolled, None
    if site.control_efficiency is not None:
        controlled = controlled_rate(sheet, site.control_efficiency, uncontrolled)
        passes_controlled = sheet.check(
            "Is the controlled rate less than the allowable rate?", controlled, "<", allowable
        )
        if not passes_uncontrolled:
            emitted, passes = controlled, passes_controlled

    add_notes(sheet, site)
    give_benzene(sheet, uncontrolled, controlled)
    if site.petroleum_cleanup is False:
        reason = "Idaho's screening is only for ground water contaminated by petroleum."
        return Conclusion(OUT_OF_SCOPE, reason, "petroleum_cleanup", (_ASK_ABOUT_A_PERMIT,))

    if passes:
        say_what_still_passes(sheet, site, emitted, allowable)
    else:
        say_what_would_pass(sheet, site, emitted, allowable, needed)
    if emitted is uncontrolled:
        verdict = NO_CONTROL_NEEDED if passes else CONTROL_REQUIRED
        rate, deciding_input = "Without control", governing_distance(site)
    else:
        verdict = PASSES_WITH_CONTROL if passes else PERMIT_REVIEW
        rate, deciding_input = "With this control", "control_efficiency"
    reason = (
        f"{rate}, the stripper emits {show(emitted)} of benzene. That is "
        f"{'less' if passes else 'not less'} than the {show(allowable)} {_basis(site, allowable)}."
    )
    return Conclusion(verdict, reason, deciding_input, _NEXT_STEPS[verdict])


def give_benzene(sheet: Sheet, uncontrolled: Traced, controlled: Traced | None) -> None:
    """Give the rates, with the doubts about the answers behind them."""
    after = None if controlled is None else controlled.value
    benzene = Emitted("", "Air stripper", "Benzene", uncontrolled.value, after)
    emissions = Emissions("Idaho's air stripper worksheet", uncontrolled.unit, [benzene])
    alone = "This is benzene alone. Add the stripper's other pollutants."
    sheet.give(EMISSIONS, emissions, [alone, *sheet.cautions()])


def from_a_pilot_test(benzene: str) -> LinkedAnswers:
    return LinkedAnswers({"benzene_basis": "pilot-test", "benzene": benzene})


def uncontrolled_rate(sheet: Sheet, site: Site) -> Traced:
    """The benzene emitted in lb/day, taking all that is in the water to reach the air."""
    sheet.part("B1. Benzene emitted without control", "Screening form, lines 1 to 5")
    flow = sheet.line("1", "Water flow", site.flow)
    liters = sheet.line("2", "Flow in liters", flow * LITERS_PER_GALLON, "L/min")
    benzene = sheet.line("3", "Benzene in the water", site.benzene)
    load = sheet.line("4", "Benzene entering the stripper", liters * benzene, "ug/min")
    return sheet.line(
        "5", "Uncontrolled rate", load * TO_POUNDS_PER_DAY, "lb/day", result="uncontrolled"
    )


def allowable_rate(sheet: Sheet, site: Site) -> Traced:
    """The benzene allowed in lb/day, by whichever distance allows more, up to the cap."""
    sheet.part("B2. Benzene allowed", "Screening form, lines 6 and 7")
    boundary = sheet.line("6a", "Distance to the property line", site.property_line)
    structure = sheet.line("6b", "Distance to a home or workplace", site.offsite_structure)
    by_boundary = sheet.line("7a", "Allowed by 6a", boundary / PROPERTY_LINE_DIVISOR, "lb/day")
    by_structure = sheet.line("7b", "Allowed by 6b", structure / STRUCTURE_DIVISOR, "lb/day")
    by_either = sheet.line("7c", "The larger", larger(by_boundary, by_structure), "lb/day")
    return sheet.line(
        "7d", "Allowable rate", smaller(ALLOWABLE_CAP, by_either), "lb/day", result="allowable"
    )


def efficiency_needed(sheet: Sheet, uncontrolled: Traced, allowable: Traced) -> Traced:
    sheet.part("Control needed", "Lines 9 to 12, solved for the efficiency")
    cut = percent_to_cut(uncontrolled, allowable)
    return sheet.line("", "Least efficiency", cut, "%", result="required_efficiency", rounding="up")


def controlled_rate(sheet: Sheet, efficiency: Traced, uncontrolled: Traced) -> Traced:
    sheet.part("C. Benzene emitted with control", "Screening form, lines 9 to 12")
    removed = sheet.line("9", "Share removed", efficiency / 100, "", exact=True)
    escaping = sheet.line("10", "Share that escapes", 1 - removed, "")
    entering = sheet.line("11", "Uncontrolled rate", uncontrolled)
    return sheet.line("12", "Controlled rate", escaping * entering, "lb/day", result="controlled")


def governing_distance(site: Site) -> str:
    by_boundary = site.property_line / PROPERTY_LINE_DIVISOR
    by_structure = site.offsite_structure / STRUCTURE_DIVISOR
    return "property_line" if by_boundary.value >= by_structure.value else "offsite_structure"


def _basis(site: Site, allowable: Traced) -> str:
    if allowable.value == ALLOWABLE_CAP.value:
        return "that is the most allowed at any distance"
    if governing_distance(site) == "property_line":
        return "allowed by the distance to the property line"
    return "allowed by the distance to the nearest home or workplace"


def say_what_still_passes(sheet: Sheet, site: Site, emitted: Traced, allowable: Traced) -> None:
    if emitted.value == 0:
        return
    room = allowable / emitted
    sheet.change(site, "flow", site.flow * room, "down", "The flow can rise to {}.")
    sheet.change(site, "benzene", site.benzene * room, "down", "Benzene can rise to {}.")


def say_what_would_pass(
    sheet: Sheet, site: Site, emitted: Traced, allowable: Traced, needed: Traced
) -> None:
    sheet.change(site, "control_efficiency", needed, "up", "Use a control that removes {} or more.")
    if allowable.value > 0:
        text = "Pump {} or less, if DEQ agrees that this still contains the contamination."
        sheet.change(site, "flow", site.flow * allowable / emitted, "down", text)
    if is_below(emitted, ALLOWABLE_CAP) and emitted.value > 0:
        text = "Place the stripper {} or more from the property line."
        sheet.change(site, "property_line", emitted * PROPERTY_LINE_DIVISOR, "up", text)
        text = "Place the stripper {} or more from any offsite home or workplace."
        sheet.change(site, "offsite_structure", emitted * STRUCTURE_DIVISOR, "up", text)


def add_notes(sheet: Sheet, site: Site) -> None:
    if site.sensitive_receptor:
        text = (
            f"With a sensitive receptor within {show(RECEPTOR_RADIUS)}, DEQ will look more "
            "closely at the risk. That alone does not fail the site."
        )
        sheet.note(_SENSITIVE_RECEPTOR, text)
    if site.flow_approved is False:
        text = "DEQ must approve the flow before you file. A higher flow could change this result."
        sheet.note(_FLOW_NOT_APPROVED, text)


_ASK_ABOUT_A_PERMIT = "Go over the air permit requirements with DEQ."
_FILE = (
    "Document each entry, sign the form and send it to DEQ's permit program.",
    "Enclose what the packet lists under “To attach”.",
)
_AFTER_APPROVAL = (
    "Once approved, you must document your emission rates to DEQ for the first two months of "
    "operation."
)
_NEXT_STEPS = {
    NO_CONTROL_NEEDED: (*_FILE, _AFTER_APPROVAL),
    CONTROL_REQUIRED: (
        "Choose a control and enter its efficiency in part C, or go over the air permit "
        "requirements with DEQ.",
    ),
    PASSES_WITH_CONTROL: (
        *_FILE,
        "Describe the control on line 8. Enclose the maker's specifications, how it will be used "
        "at this site, and evidence of its efficiency.",
        _AFTER_APPROVAL,
    ),
    PERMIT_REVIEW: (
        _ASK_ABOUT_A_PERMIT,
        "The site may still be approved that way, after a fuller risk assessment.",
    ),
}

WORKSHEET = Worksheet(
    "idaho-air-stripper",
    title="Idaho air stripper screening",
    summary="Whether an air stripper at a petroleum cleanup needs benzene control.",
    source="idaho",
    inputs=Site,
    calculate=calculate,
    gives=(EMISSIONS,),
    takes=(Take(PILOT_RESULT, "Screen the air stripper with this result", from_a_pilot_test),),
    results={
        "uncontrolled": Result("Benzene without control", "lb/day"),
        "allowable": Result("Benzene allowed", "lb/day"),
        "required_efficiency": Result("Control needed", "%"),
        "controlled": Result("Benzene with control", "lb/day"),
    },
    verdicts=(NO_CONTROL_NEEDED, CONTROL_REQUIRED, PASSES_WITH_CONTROL, PERMIT_REVIEW),
    example=Example(
        "An invented site pumps 30 gal/min of water that holds 4,000 µg/L of benzene. The "
        "stripper is 80 ft from the property line and 120 ft from a shop, and carbon beds take "
        "90 % of the benzene out of its exhaust.",
        inputs={
            "sensitive_receptor": False,
            "flow": "30 gal/min",
            "free_product": False,
            "benzene_basis": "single-well",
            "benzene": "4000 ug/L",
            "property_line": "80 ft",
            "offsite_structure": "120 ft",
            "control_description": "Two activated carbon beds in series",
            "control_efficiency": "90 %",
            "petroleum_cleanup": True,
            "flow_approved": True,
        },
        verdict="passes-with-control",
        # By hand: 30 × 3.785 × 4000 × 3.18e-6; 80 / 100; 1 − 0.8 / 1.444356; a tenth of line 5.
        results={
            "uncontrolled": 1.444356,
            "allowable": 0.8,
            "required_efficiency": 44.612,
            "controlled": 0.1444356,
        },
    ),
)
