"""Idaho's review of a new source's toxic air pollutants: the tiers, and the permit decision."""

from contextlib import suppress
from typing import cast

from calc.idaho.support.ambient_levels import (
    ACCEPTABLE_RISK,
    AIR,
    HARDSHIP_RISK,
    LIFETIME,
    SHORT_TERM,
)
from calc.idaho.tap.decision import (
    ACCEPTABLE,
    BACT,
    BELOW,
    HARDSHIP,
    NEEDS_MODELING,
    PollutantDecision,
    decide,
    worst,
)
from calc.idaho.tap.doubts import check_plausibility
from calc.idaho.tap.health_values import note_health_values
from calc.idaho.tap.inputs import Project
from calc.idaho.tap.model_link import TAKE_MODEL
from calc.idaho.tap.rates import Screened, single, sums_of_isomers
from calc.outputs import MODELED_SOURCE
from calc.sheet import (
    Bar,
    BarChart,
    Conclusion,
    Example,
    Limit,
    NoteKind,
    Result,
    ResultTable,
    Sheet,
    Traced,
    Verdict,
    Worksheet,
    is_below,
    larger,
    show,
    show_per_million,
    total,
    with_unit,
)
from calc.sheet.fields.quantity import given_unit
from calc.sheet.problems import Unanswered, all_of

_COMBINED_RISK = NoteKind.provisional(
    "combined-risk",
    "Each carcinogen passes alone, but their risks together do not. Cut them, or refine the model.",
)
_BELOW_LEVEL_BUT_HIGH = NoteKind.provisional(
    "below-level-but-high",
    "A pollutant is below its screening level, yet its modeled concentration is too high.",
)
_AVERAGED_RATE = NoteKind.provisional(
    "averaged-rate", "A rate is an average over a day or more. Enter the highest hour's."
)
_SHORT_TERM = NoteKind.warning(
    "short-term",
    "The risk over a short project, which DEQ may weigh. The verdict is for a lifetime.",
)

GRANT = Verdict("grant", "Passes {rule}", passes=True)
_VERDICTS = {
    NEEDS_MODELING: Verdict(NEEDS_MODELING, "Modeling is needed", passes=False, undecided=True),
    HARDSHIP: Verdict(HARDSHIP, "A permit needs proof of hardship", passes=False),
    BACT: Verdict(BACT, "A permit needs the best available control", passes=False),
}
_IN_WORDS = {
    BELOW: "Below screening level",
    ACCEPTABLE: "Acceptable",
    NEEDS_MODELING: "Needs modeling",
    HARDSHIP: "Only with hardship",
    BACT: "Needs BACT",
}
_MOST_NAMED = 4
_MOST_BARS = 10


def calculate(sheet: Sheet, project: Project) -> Conclusion:
    for row in project.pollutants:
        with suppress(Unanswered):
            note_health_values(sheet, project, row)
    decided = []
    for row in project.pollutants:
        decided.append(judge(sheet, project, single(project, row)))
        check_plausibility(sheet, project, row)
    isomers = list(sums_of_isomers(it.pollutant for it in decided))
    decided += [judge(sheet, project, together) for together in isomers]
    summarize(sheet, decided)
    add_warnings(sheet, decided)
    if project.project_years is not None and is_below(project.project_years, SHORT_TERM):
        scale_for_a_short_project(sheet, decided, project.project_years)

    failing = [it for it in decided if it.decision not in (BELOW, ACCEPTABLE)]
    if not failing:
        reason = (
            "Every pollutant is below its screening level, or within the level that is accepted."
        )
        return Conclusion(GRANT, reason, "pollutants", _IF_GRANTED)
    decision = worst(*(it.decision for it in failing))
    governing = [it for it in failing if it.decision == decision]
    governing.sort(key=lambda judged: -judged.times_accepted)
    if len(failing) == 1:
        advise_a_rate(sheet, failing[0])
    deciding = governing[0].pollutant.rows[0].path_to("emission_rate")
    steps = _next_steps(failing, in_scope=project.model_in_scope is not False)
    return Conclusion(_VERDICTS[decision], _reason(governing), deciding, steps)


def judge(sheet: Sheet, project: Project, pollutant: Screened) -> PollutantDecision:
    with sheet.about(pollutant.name):
        judged = decide(sheet, project, pollutant)
    list_pollutant(sheet, judged)
    return judged


def list_pollutant(sheet: Sheet, judged: PollutantDecision) -> None:
    sheet.row(
        "by_pollutant",
        name=judged.pollutant.name,
        decision=judged.decision,
        outcome=_IN_WORDS[judged.decision],
        emission_rate=with_unit(judged.pollutant.rate, "lb/h"),
        passing_rate=judged.passing_rate,
        concentration=judged.tests[0].concentration if judged.tests else None,
        period=("Annual" if judged.annual else "8-hour") if judged.tests else None,
        risk=judged.risk,
        eight_hour=judged.eight_hour.concentration if judged.annual and judged.eight_hour else None,
    )


def summarize(sheet: Sheet, decided: list[PollutantDecision]) -> None:
    sheet.part("All the pollutants", "Appendix 8")
    passing = sum(it.decision in (BELOW, ACCEPTABLE) for it in decided)
    sheet.result("passing", Traced(passing))
    sheet.result("not_passing", Traced(len(decided) - passing))
    if risks := [it.risk for it in decided if it.risk is not None]:
        highest = sheet.line("", "Highest cancer risk", larger(*risks), "", result="highest_risk")
        highest.show_apart_from(ACCEPTABLE_RISK)
        each = [it.risk for it in decided if it.risk is not None and not it.pollutant.is_a_sum]
        together = sheet.line("", "All the risks together", total(each or risks), "")
        if is_below(ACCEPTABLE_RISK, together) and not is_below(ACCEPTABLE_RISK, highest):
            text = (
                f"Together the carcinogens add a risk of {show_per_million(together)}. The policy "
                "judges each alone, but Idaho's rule also covers them in combination."
            )
            sheet.note(_COMBINED_RISK, text)
    shares = [
        (
            judged.pollutant.rate.value / judged.passing_rate.value * 100,
            judged.pollutant.name,
        )
        for judged in decided
        if judged.passing_rate is not None and judged.passing_rate.value > 0
    ]
    if bars := [Bar.of(name, it, "%") for it, name in sorted(shares, reverse=True)]:
        summary = f"The highest is {bars[0].label}, at {bars[0].text} of the rate that just passes."
        title = "Each rate against the rate that would just pass"
        sheet.chart(BarChart(title, summary, bars[:_MOST_BARS], Limit("Just passes", 100)))


def add_warnings(sheet: Sheet, decided: list[PollutantDecision]) -> None:
    if all(test.refined for it in decided if it.decision != BELOW for test in it.tests):
        sheet.does_not_rest_on(MODELED_SOURCE, [""])  # this form gives its one source no name
    for judged in decided:
        name = judged.pollutant.name
        if judged.decision == BELOW and any(
            test.decision in (HARDSHIP, BACT) for test in judged.tests
        ):
            text = (
                f"{name} is below its screening level, yet its modeled concentration is too high."
            )
            sheet.note(_BELOW_LEVEL_BUT_HIGH, f"{text} Check the level with DEQ.")
        if (given_unit(judged.pollutant.rate) or "").endswith(("/day", "/week", "/yr")):
            text = (
                f"The rate for {name} is spread evenly over every hour. If the source runs part "
                "of the time, its highest hour is more: enter that instead."
            )
            sheet.note(_AVERAGED_RATE, text)


def scale_for_a_short_project(
    sheet: Sheet, decided: list[PollutantDecision], years: Traced
) -> None:
    sheet.part("A short project", "Appendix 7")
    for judged in decided:
        if judged.risk is None or judged.decision == BELOW:
            continue
        name = judged.pollutant.name
        scaled = sheet.line(
            "", f"{name}: risk over the project", judged.risk * years / LIFETIME, ""
        )
        too_high = is_below(ACCEPTABLE_RISK, judged.risk)
        if not too_high:
            ending = "Even a lifetime's risk is acceptable."
        elif sheet.check("Is that under the acceptable risk?", scaled, "<", ACCEPTABLE_RISK):
            ending = "DEQ may accept that, though this verdict rests on a lifetime's risk."
        else:
            ending = "That is a full lifetime's exposure, which DEQ will not accept."
        if judged.eight_hour and judged.eight_hour.decision == BACT:
            ending += " Its 8-hour concentration is too high, however short the project."
        text = f"Over {show(years)}, {name} adds a risk of {show_per_million(scaled)}. {ending}"
        sheet.note(_SHORT_TERM, text)


def advise_a_rate(sheet: Sheet, judged: PollutantDecision) -> None:
    """Not after refined modeling, whose result would have to be entered again."""
    if (
        judged.passing_rate is not None
        and judged.passing_rate.value > 0
        and not judged.pollutant.is_a_sum
        and not any(test.refined for test in judged.tests)
    ):
        sheet.change(
            judged.pollutant.rows[0],
            "emission_rate",
            judged.passing_rate,
            "down",
            "emit {} or less.",
        )


def _reason(governing: list[PollutantDecision]) -> str:
    first, names = governing[0], [it.pollutant.name for it in governing]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more"]
    if first.decision == NEEDS_MODELING:
        out_of_scope = first.tests and all(it.concentration is not None for it in first.tests)
        why = (
            "the model that was run does not cover this source, so its result may be far too low"
            if out_of_scope
            else "a concentration is not yet known"
        )
        return f"No screening level clears {all_of(names)}, and {why}."
    if first.annual and first.annual.decision == first.decision and first.risk is not None:
        limit = HARDSHIP_RISK if first.decision == BACT else ACCEPTABLE_RISK
        why = f"adds a risk of {show_per_million(first.risk)}, above {show_per_million(limit)}"
    else:
        found = cast("Traced", first.tests[-1].concentration)
        why = f"reaches {show(found)} over 8 hours, which is not within the level that is accepted"
    others = f" The same decision goes for {all_of(names[1:])}." if names[1:] else ""
    return f"{names[0]} {why}.{others}"


def _next_steps(failing: list[PollutantDecision], *, in_scope: bool) -> tuple[str, ...]:
    decisions = {it.decision for it in failing}
    screened = (test for it in failing for test in it.tests if test.decision in (HARDSHIP, BACT))
    unmodeled, modeled = NEEDS_MODELING in decisions, bool(decisions - {NEEDS_MODELING})
    steps = {
        "Run the screening dispersion model, and link its result here.": unmodeled and in_scope,
        "Ask DEQ which model covers this source, and enter its results for each pollutant as "
        "refined concentrations.": not in_scope,
        "Try refined modeling first. It replaces worst-case assumptions with the site's own "
        "conditions; enter its results for each pollutant.": any(not it.refined for it in screened),
        "Or cut each emission rate to below the one that just passes, in the table.": modeled
        and in_scope,
        "DEQ may grant the permit if you use the best available control technology, after weighing "
        "the pollutant, the people nearby and other effects.": BACT in decisions,
        "DEQ may grant the permit if you prove that more control would be a severe "
        "hardship.": HARDSHIP in decisions,
    }
    return tuple(step for step, applies in steps.items() if applies)


_IF_GRANTED = (
    "We suggest filing this packet with the permit application, with the model's if you modeled. "
    "Say where each rate, screening level, unit risk and workplace limit comes from.",
)

WORKSHEET = Worksheet(
    "idaho-tap-screening",
    title="Idaho toxic air pollutant screening",
    summary="Whether a new source's toxic air pollutants pass Idaho's three tiers of review.",
    source="idaho",
    inputs=Project,
    calculate=calculate,
    takes=(TAKE_MODEL,),
    judges_whole_site=True,
    results={
        "passing": Result("Pollutants that pass", ""),
        "not_passing": Result("Pollutants that do not", ""),
        "highest_risk": Result("Highest cancer risk", ""),
    },
    tables={
        "by_pollutant": ResultTable(
            "Each pollutant",
            {
                "name": Result("Pollutant"),
                "decision": Result("Decision", for_programs=True),
                "outcome": Result("Decision"),
                "emission_rate": Result("Emits", "lb/h"),
                "passing_rate": Result("Just passes at", "lb/h"),
                "concentration": Result("Concentration", AIR),
                "period": Result("Average"),
                "risk": Result("Cancer risk", ""),
                "eight_hour": Result("Also, 8-hour", AIR),
            },
            hides_blank_columns=True,
        )
    },
    verdicts=(GRANT, *_VERDICTS.values()),
    example=Example(
        "An invented plant emits benzene and cyanide from one stack, which the screening model "
        "puts at 150 µg/m³ for each g/s. The unit risk and workplace limit are the source's.",
        inputs={
            "pollutants": [
                {"name": "Benzene", "emission_rate": "0.05 lb/h", "unit_risk": "8.3e-6"},
                {"name": "Cyanide", "emission_rate": "1.2 lb/h", "oel": "5 mg/m3"},
            ],
            "unit_concentration": "150",
            "source_type": "point",
        },
        verdict="grant",
        # By hand: 0.05 lb/h is 0.0062999 g/s; times 150, 0.08 and 8.3e-6.
        results={"highest_risk": 6.27469e-7, "passing": 2},
    ),
)
